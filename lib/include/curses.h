/*
 * X/Open Curses, base and enhanced, with the common extensions of ncurses.
 * Constants have the values that ncurses gives them.
 */
#ifndef VTCURSES_CURSES_H
#define VTCURSES_CURSES_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <wchar.h>

#include "vtcurses_dropin.h"
#include "vtcurses_link_check.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#define VTCURSES_PRINTF(string, first) __attribute__((__format__(__printf__, string, first)))
#define VTCURSES_SCANF(string, first) __attribute__((__format__(__scanf__, string, first)))
#else
#define VTCURSES_PRINTF(string, first)
#define VTCURSES_SCANF(string, first)
#endif

#define _XOPEN_CURSES 1

#define OK 0
#define ERR (-1)
#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

typedef struct vtc_window WINDOW;
typedef struct vtc_screen SCREEN;

/* A byte, a colour pair below 256, and attributes. */
typedef unsigned int chtype;
typedef chtype attr_t;

/* One spacing character, up to four combining ones, and a rendition. */
#define CCHARW_MAX 5
typedef struct {
    attr_t attr;
    wchar_t chars[CCHARW_MAX];
    int ext_color;
} cchar_t;

#define A_NORMAL 0U
#define A_CHARTEXT 0x000000ffU
#define A_COLOR 0x0000ff00U
#define A_ATTRIBUTES 0xffffff00U
#define A_STANDOUT 0x00010000U
#define A_UNDERLINE 0x00020000U
#define A_REVERSE 0x00040000U
#define A_BLINK 0x00080000U
#define A_DIM 0x00100000U
#define A_BOLD 0x00200000U
#define A_ALTCHARSET 0x00400000U
#define A_INVIS 0x00800000U
#define A_PROTECT 0x01000000U
#define A_HORIZONTAL 0x02000000U
#define A_LEFT 0x04000000U
#define A_LOW 0x08000000U
#define A_RIGHT 0x10000000U
#define A_TOP 0x20000000U
#define A_VERTICAL 0x40000000U
#define A_ITALIC 0x80000000U

#define WA_NORMAL A_NORMAL
#define WA_ATTRIBUTES A_ATTRIBUTES
#define WA_STANDOUT A_STANDOUT
#define WA_UNDERLINE A_UNDERLINE
#define WA_REVERSE A_REVERSE
#define WA_BLINK A_BLINK
#define WA_DIM A_DIM
#define WA_BOLD A_BOLD
#define WA_ALTCHARSET A_ALTCHARSET
#define WA_INVIS A_INVIS
#define WA_PROTECT A_PROTECT
#define WA_HORIZONTAL A_HORIZONTAL
#define WA_LEFT A_LEFT
#define WA_LOW A_LOW
#define WA_RIGHT A_RIGHT
#define WA_TOP A_TOP
#define WA_VERTICAL A_VERTICAL
#define WA_ITALIC A_ITALIC

#define COLOR_PAIR(pair) ((chtype)(pair) << 8 & A_COLOR)
#define PAIR_NUMBER(attrs) ((int)(((chtype)(attrs)&A_COLOR) >> 8))

#define COLOR_BLACK 0
#define COLOR_RED 1
#define COLOR_GREEN 2
#define COLOR_YELLOW 3
#define COLOR_BLUE 4
#define COLOR_MAGENTA 5
#define COLOR_CYAN 6
#define COLOR_WHITE 7

/* Line drawing. The refresh picks Unicode, the alternate character set or ASCII. */
extern chtype acs_map[];
#define VTCURSES_ACS(letter) ((chtype)(letter) | A_ALTCHARSET)
#define ACS_ULCORNER VTCURSES_ACS('l')
#define ACS_LLCORNER VTCURSES_ACS('m')
#define ACS_URCORNER VTCURSES_ACS('k')
#define ACS_LRCORNER VTCURSES_ACS('j')
#define ACS_LTEE VTCURSES_ACS('t')
#define ACS_RTEE VTCURSES_ACS('u')
#define ACS_BTEE VTCURSES_ACS('v')
#define ACS_TTEE VTCURSES_ACS('w')
#define ACS_HLINE VTCURSES_ACS('q')
#define ACS_VLINE VTCURSES_ACS('x')
#define ACS_PLUS VTCURSES_ACS('n')
#define ACS_S1 VTCURSES_ACS('o')
#define ACS_S3 VTCURSES_ACS('p')
#define ACS_S7 VTCURSES_ACS('r')
#define ACS_S9 VTCURSES_ACS('s')
#define ACS_DIAMOND VTCURSES_ACS('`')
#define ACS_CKBOARD VTCURSES_ACS('a')
#define ACS_DEGREE VTCURSES_ACS('f')
#define ACS_PLMINUS VTCURSES_ACS('g')
#define ACS_BULLET VTCURSES_ACS('~')
#define ACS_LARROW VTCURSES_ACS(',')
#define ACS_RARROW VTCURSES_ACS('+')
#define ACS_DARROW VTCURSES_ACS('.')
#define ACS_UARROW VTCURSES_ACS('-')
#define ACS_BOARD VTCURSES_ACS('h')
#define ACS_LANTERN VTCURSES_ACS('i')
#define ACS_BLOCK VTCURSES_ACS('0')
#define ACS_LEQUAL VTCURSES_ACS('y')
#define ACS_GEQUAL VTCURSES_ACS('z')
#define ACS_PI VTCURSES_ACS('{')
#define ACS_NEQUAL VTCURSES_ACS('|')
#define ACS_STERLING VTCURSES_ACS('}')
#define ACS_BSSB ACS_ULCORNER
#define ACS_SSBB ACS_LLCORNER
#define ACS_BBSS ACS_URCORNER
#define ACS_SBBS ACS_LRCORNER
#define ACS_SSSB ACS_LTEE
#define ACS_SBSS ACS_RTEE
#define ACS_SSBS ACS_BTEE
#define ACS_BSSS ACS_TTEE
#define ACS_BSBS ACS_HLINE
#define ACS_SBSB ACS_VLINE
#define ACS_SSSS ACS_PLUS

extern const cchar_t vtcurses_wacs[128];
#define VTCURSES_WACS(letter) (&vtcurses_wacs[letter])
#define WACS_ULCORNER VTCURSES_WACS('l')
#define WACS_LLCORNER VTCURSES_WACS('m')
#define WACS_URCORNER VTCURSES_WACS('k')
#define WACS_LRCORNER VTCURSES_WACS('j')
#define WACS_LTEE VTCURSES_WACS('t')
#define WACS_RTEE VTCURSES_WACS('u')
#define WACS_BTEE VTCURSES_WACS('v')
#define WACS_TTEE VTCURSES_WACS('w')
#define WACS_HLINE VTCURSES_WACS('q')
#define WACS_VLINE VTCURSES_WACS('x')
#define WACS_PLUS VTCURSES_WACS('n')
#define WACS_S1 VTCURSES_WACS('o')
#define WACS_S3 VTCURSES_WACS('p')
#define WACS_S7 VTCURSES_WACS('r')
#define WACS_S9 VTCURSES_WACS('s')
#define WACS_DIAMOND VTCURSES_WACS('`')
#define WACS_CKBOARD VTCURSES_WACS('a')
#define WACS_DEGREE VTCURSES_WACS('f')
#define WACS_PLMINUS VTCURSES_WACS('g')
#define WACS_BULLET VTCURSES_WACS('~')
#define WACS_LARROW VTCURSES_WACS(',')
#define WACS_RARROW VTCURSES_WACS('+')
#define WACS_DARROW VTCURSES_WACS('.')
#define WACS_UARROW VTCURSES_WACS('-')
#define WACS_BOARD VTCURSES_WACS('h')
#define WACS_LANTERN VTCURSES_WACS('i')
#define WACS_BLOCK VTCURSES_WACS('0')
#define WACS_LEQUAL VTCURSES_WACS('y')
#define WACS_GEQUAL VTCURSES_WACS('z')
#define WACS_PI VTCURSES_WACS('{')
#define WACS_NEQUAL VTCURSES_WACS('|')
#define WACS_STERLING VTCURSES_WACS('}')
#define WACS_T_ULCORNER VTCURSES_WACS('L')
#define WACS_T_LLCORNER VTCURSES_WACS('M')
#define WACS_T_URCORNER VTCURSES_WACS('K')
#define WACS_T_LRCORNER VTCURSES_WACS('J')
#define WACS_T_LTEE VTCURSES_WACS('T')
#define WACS_T_RTEE VTCURSES_WACS('U')
#define WACS_T_BTEE VTCURSES_WACS('V')
#define WACS_T_TTEE VTCURSES_WACS('W')
#define WACS_T_HLINE VTCURSES_WACS('Q')
#define WACS_T_VLINE VTCURSES_WACS('X')
#define WACS_T_PLUS VTCURSES_WACS('N')
#define WACS_D_ULCORNER VTCURSES_WACS('C')
#define WACS_D_LLCORNER VTCURSES_WACS('D')
#define WACS_D_URCORNER VTCURSES_WACS('B')
#define WACS_D_LRCORNER VTCURSES_WACS('A')
#define WACS_D_LTEE VTCURSES_WACS('F')
#define WACS_D_RTEE VTCURSES_WACS('G')
#define WACS_D_BTEE VTCURSES_WACS('H')
#define WACS_D_TTEE VTCURSES_WACS('I')
#define WACS_D_HLINE VTCURSES_WACS('R')
#define WACS_D_VLINE VTCURSES_WACS('Y')
#define WACS_D_PLUS VTCURSES_WACS('E')
#define WACS_BSSB WACS_ULCORNER
#define WACS_SSBB WACS_LLCORNER
#define WACS_BBSS WACS_URCORNER
#define WACS_SBBS WACS_LRCORNER
#define WACS_SSSB WACS_LTEE
#define WACS_SBSS WACS_RTEE
#define WACS_SSBS WACS_BTEE
#define WACS_BSSS WACS_TTEE
#define WACS_BSBS WACS_HLINE
#define WACS_SBSB WACS_VLINE
#define WACS_SSSS WACS_PLUS
#define WACS_BTTB WACS_T_ULCORNER
#define WACS_TTBB WACS_T_LLCORNER
#define WACS_BBTT WACS_T_URCORNER
#define WACS_TBBT WACS_T_LRCORNER
#define WACS_TTTB WACS_T_LTEE
#define WACS_TBTT WACS_T_RTEE
#define WACS_TTBT WACS_T_BTEE
#define WACS_BTTT WACS_T_TTEE
#define WACS_BTBT WACS_T_HLINE
#define WACS_TBTB WACS_T_VLINE
#define WACS_TTTT WACS_T_PLUS
#define WACS_BDDB WACS_D_ULCORNER
#define WACS_DDBB WACS_D_LLCORNER
#define WACS_BBDD WACS_D_URCORNER
#define WACS_DBBD WACS_D_LRCORNER
#define WACS_DDDB WACS_D_LTEE
#define WACS_DBDD WACS_D_RTEE
#define WACS_DDBD WACS_D_BTEE
#define WACS_BDDD WACS_D_TTEE
#define WACS_BDBD WACS_D_HLINE
#define WACS_DBDB WACS_D_VLINE
#define WACS_DDDD WACS_D_PLUS

#define KEY_CODE_YES 0400
#define KEY_MIN 0401
#define KEY_BREAK 0401
#define KEY_DOWN 0402
#define KEY_UP 0403
#define KEY_LEFT 0404
#define KEY_RIGHT 0405
#define KEY_HOME 0406
#define KEY_BACKSPACE 0407
#define KEY_F0 0410
#define KEY_F(n) (KEY_F0 + (n))
#define KEY_DL 0510
#define KEY_IL 0511
#define KEY_DC 0512
#define KEY_IC 0513
#define KEY_EIC 0514
#define KEY_CLEAR 0515
#define KEY_EOS 0516
#define KEY_EOL 0517
#define KEY_SF 0520
#define KEY_SR 0521
#define KEY_NPAGE 0522
#define KEY_PPAGE 0523
#define KEY_STAB 0524
#define KEY_CTAB 0525
#define KEY_CATAB 0526
#define KEY_ENTER 0527
#define KEY_SRESET 0530
#define KEY_RESET 0531
#define KEY_PRINT 0532
#define KEY_LL 0533
#define KEY_A1 0534
#define KEY_A3 0535
#define KEY_B2 0536
#define KEY_C1 0537
#define KEY_C3 0540
#define KEY_BTAB 0541
#define KEY_BEG 0542
#define KEY_CANCEL 0543
#define KEY_CLOSE 0544
#define KEY_COMMAND 0545
#define KEY_COPY 0546
#define KEY_CREATE 0547
#define KEY_END 0550
#define KEY_EXIT 0551
#define KEY_FIND 0552
#define KEY_HELP 0553
#define KEY_MARK 0554
#define KEY_MESSAGE 0555
#define KEY_MOVE 0556
#define KEY_NEXT 0557
#define KEY_OPEN 0560
#define KEY_OPTIONS 0561
#define KEY_PREVIOUS 0562
#define KEY_REDO 0563
#define KEY_REFERENCE 0564
#define KEY_REFRESH 0565
#define KEY_REPLACE 0566
#define KEY_RESTART 0567
#define KEY_RESUME 0570
#define KEY_SAVE 0571
#define KEY_SBEG 0572
#define KEY_SCANCEL 0573
#define KEY_SCOMMAND 0574
#define KEY_SCOPY 0575
#define KEY_SCREATE 0576
#define KEY_SDC 0577
#define KEY_SDL 0600
#define KEY_SELECT 0601
#define KEY_SEND 0602
#define KEY_SEOL 0603
#define KEY_SEXIT 0604
#define KEY_SFIND 0605
#define KEY_SHELP 0606
#define KEY_SHOME 0607
#define KEY_SIC 0610
#define KEY_SLEFT 0611
#define KEY_SMESSAGE 0612
#define KEY_SMOVE 0613
#define KEY_SNEXT 0614
#define KEY_SOPTIONS 0615
#define KEY_SPREVIOUS 0616
#define KEY_SPRINT 0617
#define KEY_SREDO 0620
#define KEY_SREPLACE 0621
#define KEY_SRIGHT 0622
#define KEY_SRSUME 0623
#define KEY_SSAVE 0624
#define KEY_SSUSPEND 0625
#define KEY_SUNDO 0626
#define KEY_SUSPEND 0627
#define KEY_UNDO 0630
#define KEY_MOUSE 0631
#define KEY_RESIZE 0632
#define KEY_MAX 0777

/* A mouse event, at a cell of the terminal. `id` and `z` are 0. */
typedef unsigned int mmask_t;
typedef struct {
    short id;
    int x, y, z;
    mmask_t bstate;
} MEVENT;

/* Each button has five bits of a mask. `bits` are those of button 1. */
#define VTCURSES_BUTTON(button, bits) ((bits) << 5 * ((button)-1))
#define BUTTON1_RELEASED 0x01U
#define BUTTON1_PRESSED 0x02U
#define BUTTON1_CLICKED 0x04U
#define BUTTON1_DOUBLE_CLICKED 0x08U
#define BUTTON1_TRIPLE_CLICKED 0x10U
#define BUTTON2_RELEASED VTCURSES_BUTTON(2, BUTTON1_RELEASED)
#define BUTTON2_PRESSED VTCURSES_BUTTON(2, BUTTON1_PRESSED)
#define BUTTON2_CLICKED VTCURSES_BUTTON(2, BUTTON1_CLICKED)
#define BUTTON2_DOUBLE_CLICKED VTCURSES_BUTTON(2, BUTTON1_DOUBLE_CLICKED)
#define BUTTON2_TRIPLE_CLICKED VTCURSES_BUTTON(2, BUTTON1_TRIPLE_CLICKED)
#define BUTTON3_RELEASED VTCURSES_BUTTON(3, BUTTON1_RELEASED)
#define BUTTON3_PRESSED VTCURSES_BUTTON(3, BUTTON1_PRESSED)
#define BUTTON3_CLICKED VTCURSES_BUTTON(3, BUTTON1_CLICKED)
#define BUTTON3_DOUBLE_CLICKED VTCURSES_BUTTON(3, BUTTON1_DOUBLE_CLICKED)
#define BUTTON3_TRIPLE_CLICKED VTCURSES_BUTTON(3, BUTTON1_TRIPLE_CLICKED)
#define BUTTON4_RELEASED VTCURSES_BUTTON(4, BUTTON1_RELEASED)
#define BUTTON4_PRESSED VTCURSES_BUTTON(4, BUTTON1_PRESSED)
#define BUTTON4_CLICKED VTCURSES_BUTTON(4, BUTTON1_CLICKED)
#define BUTTON4_DOUBLE_CLICKED VTCURSES_BUTTON(4, BUTTON1_DOUBLE_CLICKED)
#define BUTTON4_TRIPLE_CLICKED VTCURSES_BUTTON(4, BUTTON1_TRIPLE_CLICKED)
#define BUTTON5_RELEASED VTCURSES_BUTTON(5, BUTTON1_RELEASED)
#define BUTTON5_PRESSED VTCURSES_BUTTON(5, BUTTON1_PRESSED)
#define BUTTON5_CLICKED VTCURSES_BUTTON(5, BUTTON1_CLICKED)
#define BUTTON5_DOUBLE_CLICKED VTCURSES_BUTTON(5, BUTTON1_DOUBLE_CLICKED)
#define BUTTON5_TRIPLE_CLICKED VTCURSES_BUTTON(5, BUTTON1_TRIPLE_CLICKED)
#define BUTTON_CTRL 0x02000000U
#define BUTTON_SHIFT 0x04000000U
#define BUTTON_ALT 0x08000000U
#define ALL_MOUSE_EVENTS 0x0fffffffU
#define REPORT_MOUSE_POSITION 0x10000000U
#define BUTTON_RELEASE(state, button) ((state)&VTCURSES_BUTTON(button, BUTTON1_RELEASED))
#define BUTTON_PRESS(state, button) ((state)&VTCURSES_BUTTON(button, BUTTON1_PRESSED))
#define BUTTON_CLICK(state, button) ((state)&VTCURSES_BUTTON(button, BUTTON1_CLICKED))
#define BUTTON_DOUBLE_CLICK(state, button) ((state)&VTCURSES_BUTTON(button, BUTTON1_DOUBLE_CLICKED))
#define BUTTON_TRIPLE_CLICK(state, button) ((state)&VTCURSES_BUTTON(button, BUTTON1_TRIPLE_CLICKED))

#define getyx(win, y, x) ((y) = getcury(win), (x) = getcurx(win))
#define getbegyx(win, y, x) ((y) = getbegy(win), (x) = getbegx(win))
#define getmaxyx(win, y, x) ((y) = getmaxy(win), (x) = getmaxx(win))
#define getparyx(win, y, x) ((y) = getpary(win), (x) = getparx(win))
#define getsyx(y, x) vtcurses_getsyx(&(y), &(x))

/* ---- Windows: what needs no terminal ---- */

extern WINDOW *stdscr;
extern int TABSIZE;

/* Making, moving and copying */
WINDOW *subwin(WINDOW *parent, int lines, int cols, int y, int x);
WINDOW *derwin(WINDOW *parent, int lines, int cols, int y, int x);
WINDOW *subpad(WINDOW *parent, int lines, int cols, int y, int x);
WINDOW *dupwin(WINDOW *win);
int delwin(WINDOW *win);
int mvwin(WINDOW *win, int y, int x);
int mvderwin(WINDOW *win, int y, int x);
int wresize(WINDOW *win, int lines, int cols);
int overlay(const WINDOW *source, WINDOW *target);
int overwrite(const WINDOW *source, WINDOW *target);
int copywin(const WINDOW *source, WINDOW *target, int source_top, int source_left, int top,
            int left, int bottom, int right, int transparent);
int putwin(WINDOW *win, FILE *file);
WINDOW *getwin(FILE *file);

/* Options */
int clearok(WINDOW *win, bool on);
int idlok(WINDOW *win, bool on);
void idcok(WINDOW *win, bool on);
void immedok(WINDOW *win, bool on);
int leaveok(WINDOW *win, bool on);
int scrollok(WINDOW *win, bool on);
int syncok(WINDOW *win, bool on);
int setscrreg(int top, int bottom);
int wsetscrreg(WINDOW *win, int top, int bottom);
int wgetscrreg(const WINDOW *win, int *top, int *bottom);
bool is_cleared(const WINDOW *win);
bool is_idcok(const WINDOW *win);
bool is_idlok(const WINDOW *win);
bool is_immedok(const WINDOW *win);
bool is_keypad(const WINDOW *win);
bool is_leaveok(const WINDOW *win);
bool is_nodelay(const WINDOW *win);
bool is_notimeout(const WINDOW *win);
bool is_pad(const WINDOW *win);
bool is_scrollok(const WINDOW *win);
bool is_subwin(const WINDOW *win);
bool is_syncok(const WINDOW *win);
int wgetdelay(const WINDOW *win);
WINDOW *wgetparent(const WINDOW *win);

/* The cursor and the window's place */
int move(int y, int x);
int wmove(WINDOW *win, int y, int x);
int getcury(const WINDOW *win);
int getcurx(const WINDOW *win);
int getbegy(const WINDOW *win);
int getbegx(const WINDOW *win);
int getmaxy(const WINDOW *win);
int getmaxx(const WINDOW *win);
int getpary(const WINDOW *win);
int getparx(const WINDOW *win);

/* Attributes and backgrounds. `opts`, unless NULL, points to an int that stands for the pair. */
int attron(int attrs);
int wattron(WINDOW *win, int attrs);
int attroff(int attrs);
int wattroff(WINDOW *win, int attrs);
int attrset(int attrs);
int wattrset(WINDOW *win, int attrs);
int attr_on(attr_t attrs, void *opts);
int wattr_on(WINDOW *win, attr_t attrs, void *opts);
int attr_off(attr_t attrs, void *opts);
int wattr_off(WINDOW *win, attr_t attrs, void *opts);
int attr_set(attr_t attrs, short pair, void *opts);
int wattr_set(WINDOW *win, attr_t attrs, short pair, void *opts);
int attr_get(attr_t *attrs, short *pair, void *opts);
int wattr_get(WINDOW *win, attr_t *attrs, short *pair, void *opts);
int color_set(short pair, void *opts);
int wcolor_set(WINDOW *win, short pair, void *opts);
int standout(void);
int wstandout(WINDOW *win);
int standend(void);
int wstandend(WINDOW *win);
int getattrs(const WINDOW *win);
int chgat(int n, attr_t attrs, short pair, const void *opts);
int wchgat(WINDOW *win, int n, attr_t attrs, short pair, const void *opts);
int mvchgat(int y, int x, int n, attr_t attrs, short pair, const void *opts);
int mvwchgat(WINDOW *win, int y, int x, int n, attr_t attrs, short pair, const void *opts);
int bkgd(chtype ch);
int wbkgd(WINDOW *win, chtype ch);
void bkgdset(chtype ch);
void wbkgdset(WINDOW *win, chtype ch);
chtype getbkgd(WINDOW *win);
int bkgrnd(const cchar_t *wch);
int wbkgrnd(WINDOW *win, const cchar_t *wch);
void bkgrndset(const cchar_t *wch);
void wbkgrndset(WINDOW *win, const cchar_t *wch);
int getbkgrnd(cchar_t *wch);
int wgetbkgrnd(WINDOW *win, cchar_t *wch);
int setcchar(cchar_t *wch, const wchar_t *text, attr_t attrs, short pair, const void *opts);
int getcchar(const cchar_t *wch, wchar_t *text, attr_t *attrs, short *pair, void *opts);

/* Adding text */
int addch(chtype ch);
int waddch(WINDOW *win, chtype ch);
int mvaddch(int y, int x, chtype ch);
int mvwaddch(WINDOW *win, int y, int x, chtype ch);
int addstr(const char *text);
int waddstr(WINDOW *win, const char *text);
int mvaddstr(int y, int x, const char *text);
int mvwaddstr(WINDOW *win, int y, int x, const char *text);
int addnstr(const char *text, int n);
int waddnstr(WINDOW *win, const char *text, int n);
int mvaddnstr(int y, int x, const char *text, int n);
int mvwaddnstr(WINDOW *win, int y, int x, const char *text, int n);
int add_wch(const cchar_t *wch);
int wadd_wch(WINDOW *win, const cchar_t *wch);
int mvadd_wch(int y, int x, const cchar_t *wch);
int mvwadd_wch(WINDOW *win, int y, int x, const cchar_t *wch);
int addwstr(const wchar_t *text);
int waddwstr(WINDOW *win, const wchar_t *text);
int mvaddwstr(int y, int x, const wchar_t *text);
int mvwaddwstr(WINDOW *win, int y, int x, const wchar_t *text);
int addnwstr(const wchar_t *text, int n);
int waddnwstr(WINDOW *win, const wchar_t *text, int n);
int mvaddnwstr(int y, int x, const wchar_t *text, int n);
int mvwaddnwstr(WINDOW *win, int y, int x, const wchar_t *text, int n);
int addchstr(const chtype *chars);
int waddchstr(WINDOW *win, const chtype *chars);
int mvaddchstr(int y, int x, const chtype *chars);
int mvwaddchstr(WINDOW *win, int y, int x, const chtype *chars);
int addchnstr(const chtype *chars, int n);
int waddchnstr(WINDOW *win, const chtype *chars, int n);
int mvaddchnstr(int y, int x, const chtype *chars, int n);
int mvwaddchnstr(WINDOW *win, int y, int x, const chtype *chars, int n);
int add_wchstr(const cchar_t *chars);
int wadd_wchstr(WINDOW *win, const cchar_t *chars);
int mvadd_wchstr(int y, int x, const cchar_t *chars);
int mvwadd_wchstr(WINDOW *win, int y, int x, const cchar_t *chars);
int add_wchnstr(const cchar_t *chars, int n);
int wadd_wchnstr(WINDOW *win, const cchar_t *chars, int n);
int mvadd_wchnstr(int y, int x, const cchar_t *chars, int n);
int mvwadd_wchnstr(WINDOW *win, int y, int x, const cchar_t *chars, int n);
int echochar(chtype ch);
int wechochar(WINDOW *win, chtype ch);
int echo_wchar(const cchar_t *wch);
int wecho_wchar(WINDOW *win, const cchar_t *wch);
int printw(const char *format, ...) VTCURSES_PRINTF(1, 2);
int wprintw(WINDOW *win, const char *format, ...) VTCURSES_PRINTF(2, 3);
int mvprintw(int y, int x, const char *format, ...) VTCURSES_PRINTF(3, 4);
int mvwprintw(WINDOW *win, int y, int x, const char *format, ...) VTCURSES_PRINTF(4, 5);
int vw_printw(WINDOW *win, const char *format, va_list arguments) VTCURSES_PRINTF(2, 0);
int vwprintw(WINDOW *win, const char *format, va_list arguments) VTCURSES_PRINTF(2, 0);

/* Inserting and deleting */
int insch(chtype ch);
int winsch(WINDOW *win, chtype ch);
int mvinsch(int y, int x, chtype ch);
int mvwinsch(WINDOW *win, int y, int x, chtype ch);
int insstr(const char *text);
int winsstr(WINDOW *win, const char *text);
int mvinsstr(int y, int x, const char *text);
int mvwinsstr(WINDOW *win, int y, int x, const char *text);
int insnstr(const char *text, int n);
int winsnstr(WINDOW *win, const char *text, int n);
int mvinsnstr(int y, int x, const char *text, int n);
int mvwinsnstr(WINDOW *win, int y, int x, const char *text, int n);
int ins_wch(const cchar_t *wch);
int wins_wch(WINDOW *win, const cchar_t *wch);
int mvins_wch(int y, int x, const cchar_t *wch);
int mvwins_wch(WINDOW *win, int y, int x, const cchar_t *wch);
int ins_wstr(const wchar_t *text);
int wins_wstr(WINDOW *win, const wchar_t *text);
int mvins_wstr(int y, int x, const wchar_t *text);
int mvwins_wstr(WINDOW *win, int y, int x, const wchar_t *text);
int ins_nwstr(const wchar_t *text, int n);
int wins_nwstr(WINDOW *win, const wchar_t *text, int n);
int mvins_nwstr(int y, int x, const wchar_t *text, int n);
int mvwins_nwstr(WINDOW *win, int y, int x, const wchar_t *text, int n);
int delch(void);
int wdelch(WINDOW *win);
int mvdelch(int y, int x);
int mvwdelch(WINDOW *win, int y, int x);
int insertln(void);
int winsertln(WINDOW *win);
int deleteln(void);
int wdeleteln(WINDOW *win);
int insdelln(int n);
int winsdelln(WINDOW *win, int n);
int scrl(int n);
int wscrl(WINDOW *win, int n);
int scroll(WINDOW *win);

/* Erasing */
int erase(void);
int werase(WINDOW *win);
int clear(void);
int wclear(WINDOW *win);
int clrtobot(void);
int wclrtobot(WINDOW *win);
int clrtoeol(void);
int wclrtoeol(WINDOW *win);

/* Borders and lines */
int border(chtype left, chtype right, chtype top, chtype bottom, chtype top_left, chtype top_right,
           chtype bottom_left, chtype bottom_right);
int wborder(WINDOW *win, chtype left, chtype right, chtype top, chtype bottom, chtype top_left,
            chtype top_right, chtype bottom_left, chtype bottom_right);
int border_set(const cchar_t *left, const cchar_t *right, const cchar_t *top, const cchar_t *bottom,
               const cchar_t *top_left, const cchar_t *top_right, const cchar_t *bottom_left,
               const cchar_t *bottom_right);
int wborder_set(WINDOW *win, const cchar_t *left, const cchar_t *right, const cchar_t *top,
                const cchar_t *bottom, const cchar_t *top_left, const cchar_t *top_right,
                const cchar_t *bottom_left, const cchar_t *bottom_right);
int box(WINDOW *win, chtype vertical, chtype horizontal);
int box_set(WINDOW *win, const cchar_t *vertical, const cchar_t *horizontal);
int hline(chtype ch, int n);
int whline(WINDOW *win, chtype ch, int n);
int mvhline(int y, int x, chtype ch, int n);
int mvwhline(WINDOW *win, int y, int x, chtype ch, int n);
int vline(chtype ch, int n);
int wvline(WINDOW *win, chtype ch, int n);
int mvvline(int y, int x, chtype ch, int n);
int mvwvline(WINDOW *win, int y, int x, chtype ch, int n);
int hline_set(const cchar_t *wch, int n);
int whline_set(WINDOW *win, const cchar_t *wch, int n);
int mvhline_set(int y, int x, const cchar_t *wch, int n);
int mvwhline_set(WINDOW *win, int y, int x, const cchar_t *wch, int n);
int vline_set(const cchar_t *wch, int n);
int wvline_set(WINDOW *win, const cchar_t *wch, int n);
int mvvline_set(int y, int x, const cchar_t *wch, int n);
int mvwvline_set(WINDOW *win, int y, int x, const cchar_t *wch, int n);

/* Reading back */
chtype inch(void);
chtype winch(WINDOW *win);
chtype mvinch(int y, int x);
chtype mvwinch(WINDOW *win, int y, int x);
int instr(char *text);
int winstr(WINDOW *win, char *text);
int mvinstr(int y, int x, char *text);
int mvwinstr(WINDOW *win, int y, int x, char *text);
int innstr(char *text, int n);
int winnstr(WINDOW *win, char *text, int n);
int mvinnstr(int y, int x, char *text, int n);
int mvwinnstr(WINDOW *win, int y, int x, char *text, int n);
int inchstr(chtype *chars);
int winchstr(WINDOW *win, chtype *chars);
int mvinchstr(int y, int x, chtype *chars);
int mvwinchstr(WINDOW *win, int y, int x, chtype *chars);
int inchnstr(chtype *chars, int n);
int winchnstr(WINDOW *win, chtype *chars, int n);
int mvinchnstr(int y, int x, chtype *chars, int n);
int mvwinchnstr(WINDOW *win, int y, int x, chtype *chars, int n);
int in_wch(cchar_t *wch);
int win_wch(WINDOW *win, cchar_t *wch);
int mvin_wch(int y, int x, cchar_t *wch);
int mvwin_wch(WINDOW *win, int y, int x, cchar_t *wch);
int inwstr(wchar_t *text);
int winwstr(WINDOW *win, wchar_t *text);
int mvinwstr(int y, int x, wchar_t *text);
int mvwinwstr(WINDOW *win, int y, int x, wchar_t *text);
int innwstr(wchar_t *text, int n);
int winnwstr(WINDOW *win, wchar_t *text, int n);
int mvinnwstr(int y, int x, wchar_t *text, int n);
int mvwinnwstr(WINDOW *win, int y, int x, wchar_t *text, int n);
int in_wchstr(cchar_t *chars);
int win_wchstr(WINDOW *win, cchar_t *chars);
int mvin_wchstr(int y, int x, cchar_t *chars);
int mvwin_wchstr(WINDOW *win, int y, int x, cchar_t *chars);
int in_wchnstr(cchar_t *chars, int n);
int win_wchnstr(WINDOW *win, cchar_t *chars, int n);
int mvin_wchnstr(int y, int x, cchar_t *chars, int n);
int mvwin_wchnstr(WINDOW *win, int y, int x, cchar_t *chars, int n);

/* The record of changes */
int touchwin(WINDOW *win);
int untouchwin(WINDOW *win);
int touchline(WINDOW *win, int start, int count);
int touchoverlap(const WINDOW *source, WINDOW *target);
int wtouchln(WINDOW *win, int start, int count, int changed);
bool is_linetouched(WINDOW *win, int line);
bool is_wintouched(WINDOW *win);
void wsyncup(WINDOW *win);
void wsyncdown(WINDOW *win);
void wcursyncup(WINDOW *win);

/* ---- Screens: what needs a terminal ---- */

extern WINDOW *curscr;
extern WINDOW *newscr;
extern int LINES;
extern int COLS;
extern int COLORS;
extern int COLOR_PAIRS;
extern int ESCDELAY;
extern char ttytype[];

/* Starting and stopping */
WINDOW *initscr(void);
SCREEN *newterm(const char *type, FILE *output, FILE *input);
SCREEN *set_term(SCREEN *screen);
void delscreen(SCREEN *screen);
int endwin(void);
bool isendwin(void);
void filter(void);
void nofilter(void);
void use_env(bool on);
void use_tioctl(bool on);
int use_extended_names(bool on);
int ripoffline(int line, int (*init)(WINDOW *win, int cols));
WINDOW *newwin(int lines, int cols, int y, int x);
WINDOW *newpad(int lines, int cols);
int resizeterm(int lines, int cols);
int resize_term(int lines, int cols);
bool is_term_resized(int lines, int cols);
int set_tabsize(int size);
int use_legacy_coding(int level);

/* These only call the function, use_screen with that screen current. They take no lock. */
typedef int (*NCURSES_SCREEN_CB)(SCREEN *screen, void *data);
typedef int (*NCURSES_WINDOW_CB)(WINDOW *win, void *data);
int use_screen(SCREEN *screen, NCURSES_SCREEN_CB function, void *data);
int use_window(WINDOW *win, NCURSES_WINDOW_CB function, void *data);

/* Refreshing */
int refresh(void);
int wrefresh(WINDOW *win);
int wnoutrefresh(WINDOW *win);
int doupdate(void);
int prefresh(WINDOW *pad, int pad_y, int pad_x, int top, int left, int bottom, int right);
int pnoutrefresh(WINDOW *pad, int pad_y, int pad_x, int top, int left, int bottom, int right);
int pechochar(WINDOW *pad, chtype ch);
int pecho_wchar(WINDOW *pad, const cchar_t *wch);
int redrawwin(WINDOW *win);
int wredrawln(WINDOW *win, int start, int count);
int curs_set(int visibility);
void setsyx(int y, int x);
void vtcurses_getsyx(int *y, int *x);
int beep(void);
int flash(void);
int napms(int milliseconds);
int delay_output(int milliseconds);
int scr_dump(const char *path);
int scr_restore(const char *path);
int scr_init(const char *path);
int scr_set(const char *path);

/* Colour */
int start_color(void);
bool has_colors(void);
bool can_change_color(void);
int init_pair(short pair, short foreground, short background);
int pair_content(short pair, short *foreground, short *background);
int init_color(short color, short red, short green, short blue);
int color_content(short color, short *red, short *green, short *blue);
int init_extended_pair(int pair, int foreground, int background);
int extended_pair_content(int pair, int *foreground, int *background);
int init_extended_color(int color, int red, int green, int blue);
int extended_color_content(int color, int *red, int *green, int *blue);
int use_default_colors(void);
int assume_default_colors(int foreground, int background);
void reset_color_pairs(void);
int alloc_pair(int foreground, int background);
int find_pair(int foreground, int background);
int free_pair(int pair);

/* Modes */
int cbreak(void);
int nocbreak(void);
int raw(void);
int noraw(void);
int echo(void);
int noecho(void);
int nl(void);
int nonl(void);
int is_cbreak(void);
int is_raw(void);
int is_echo(void);
int is_nl(void);
int halfdelay(int tenths);
int intrflush(WINDOW *win, bool on);
int meta(WINDOW *win, bool on);
void qiflush(void);
void noqiflush(void);
int def_prog_mode(void);
int def_shell_mode(void);
int reset_prog_mode(void);
int reset_shell_mode(void);
int savetty(void);
int resetty(void);
#define crmode() cbreak()
#define nocrmode() nocbreak()
#define saveterm() def_prog_mode()
#define fixterm() reset_prog_mode()
#define resetterm() reset_shell_mode()

/* Input */
int keypad(WINDOW *win, bool on);
int nodelay(WINDOW *win, bool on);
int notimeout(WINDOW *win, bool on);
void timeout(int milliseconds);
void wtimeout(WINDOW *win, int milliseconds);
int typeahead(int fd);
int flushinp(void);
int set_escdelay(int milliseconds);
int get_escdelay(void);
int getch(void);
int wgetch(WINDOW *win);
int mvgetch(int y, int x);
int mvwgetch(WINDOW *win, int y, int x);
int get_wch(wint_t *wch);
int wget_wch(WINDOW *win, wint_t *wch);
int mvget_wch(int y, int x, wint_t *wch);
int mvwget_wch(WINDOW *win, int y, int x, wint_t *wch);
int getstr(char *text);
int wgetstr(WINDOW *win, char *text);
int mvgetstr(int y, int x, char *text);
int mvwgetstr(WINDOW *win, int y, int x, char *text);
int getnstr(char *text, int n);
int wgetnstr(WINDOW *win, char *text, int n);
int mvgetnstr(int y, int x, char *text, int n);
int mvwgetnstr(WINDOW *win, int y, int x, char *text, int n);
int get_wstr(wint_t *text);
int wget_wstr(WINDOW *win, wint_t *text);
int mvget_wstr(int y, int x, wint_t *text);
int mvwget_wstr(WINDOW *win, int y, int x, wint_t *text);
int getn_wstr(wint_t *text, int n);
int wgetn_wstr(WINDOW *win, wint_t *text, int n);
int mvgetn_wstr(int y, int x, wint_t *text, int n);
int mvwgetn_wstr(WINDOW *win, int y, int x, wint_t *text, int n);
int ungetch(int ch);
int unget_wch(wchar_t wch);
int scanw(const char *format, ...) VTCURSES_SCANF(1, 2);
int wscanw(WINDOW *win, const char *format, ...) VTCURSES_SCANF(2, 3);
int mvscanw(int y, int x, const char *format, ...) VTCURSES_SCANF(3, 4);
int mvwscanw(WINDOW *win, int y, int x, const char *format, ...) VTCURSES_SCANF(4, 5);
int vw_scanw(WINDOW *win, const char *format, va_list arguments) VTCURSES_SCANF(2, 0);
int vwscanw(WINDOW *win, const char *format, va_list arguments) VTCURSES_SCANF(2, 0);
int has_key(int key);
int define_key(const char *sequence, int key);
int key_defined(const char *sequence);
char *keybound(int key, int count);
int keyok(int key, bool on);
const char *keyname(int key);
const char *key_name(wchar_t wch);
const char *unctrl(chtype ch);
wchar_t *wunctrl(cchar_t *wch);

/* The mouse */
mmask_t mousemask(mmask_t mask, mmask_t *old_mask);
bool has_mouse(void);
int getmouse(MEVENT *event);
int ungetmouse(MEVENT *event);
int mouseinterval(int milliseconds);
bool wenclose(const WINDOW *win, int y, int x);
bool mouse_trafo(int *y, int *x, bool to_screen);
bool wmouse_trafo(const WINDOW *win, int *y, int *x, bool to_screen);

/* Soft labels */
int slk_init(int format);
int slk_set(int number, const char *label, int justify);
int slk_wset(int number, const wchar_t *label, int justify);
char *slk_label(int number);
int slk_refresh(void);
int slk_noutrefresh(void);
int slk_clear(void);
int slk_restore(void);
int slk_touch(void);
int slk_attron(chtype attrs);
int slk_attroff(chtype attrs);
int slk_attrset(chtype attrs);
int slk_attr_on(attr_t attrs, void *opts);
int slk_attr_off(attr_t attrs, void *opts);
int slk_attr_set(attr_t attrs, short pair, void *opts);
attr_t slk_attr(void);
int slk_color(short pair);
int extended_slk_color(int pair);

/* The terminal; term.h has the rest */
int baudrate(void);
char erasechar(void);
char killchar(void);
int erasewchar(wchar_t *wch);
int killwchar(wchar_t *wch);
bool has_ic(void);
bool has_il(void);
char *longname(void);
char *termname(void);
chtype termattrs(void);
attr_t term_attrs(void);
int mvcur(int old_y, int old_x, int y, int x);
int vidattr(chtype attrs);
int vidputs(chtype attrs, int (*put)(int));
int vid_attr(attr_t attrs, short pair, void *opts);
int vid_puts(attr_t attrs, short pair, void *opts, int (*put)(int));
int tigetflag(const char *name);
int tigetnum(const char *name);
char *tigetstr(const char *name);
char *tparm(const char *string, ...);
char *tiparm(const char *string, ...);
int putp(const char *string);

VTCURSES_CHECKED(WINDOW *, initscr, (void), ())
VTCURSES_CHECKED(SCREEN *, newterm, (const char *type, FILE *output, FILE *input),
                 (type, output, input))

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
