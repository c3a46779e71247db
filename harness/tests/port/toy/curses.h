/*
 * The smallest curses that a driver can be built on, with the oddities of real ports: no wide
 * characters, no terminfo, and functions that are missing in each way that one can be.
 */
#ifndef TOY_CURSES_H
#define TOY_CURSES_H

typedef struct toy_window WINDOW;
typedef unsigned long chtype;
typedef chtype attr_t;

#define OK 1 /* so that nothing can count on its being 0 */
#define ERR 0
#define A_CHARTEXT 0xffUL
#define A_COLOR 0xff00UL
#define A_ALTCHARSET 0x10000UL
#define A_BOLD (1UL << 30)
#define A_ATTRIBUTES (~A_CHARTEXT)
#define PAIR_NUMBER(attrs) (((attrs)&A_COLOR) >> 8)
#define KEY_F0 1000
#define getmaxyx(win, y, x) ((void)(win), (y) = 6, (x) = 20)

extern WINDOW *stdscr, *curscr;

WINDOW *initscr(void);
int waddch(WINDOW *win, chtype ch);
int wrefresh(WINDOW *win);
#define refresh() wrefresh(stdscr)
chtype winch(WINDOW *win);

int idcok(WINDOW *win, int on);     /* should be void */
void scrollok(WINDOW *win, int on); /* should be int */
int wmove(WINDOW *win, int y);      /* has too few parameters */
int wclear(WINDOW *win);            /* is not in the library */
#define clear() wclear(stdscr)
#define erase() werase(stdscr) /* calls what is not declared */

/* These go wrong when they are called. */
int beep(void);
int flash(void);
int doupdate(void);
int endwin(void);
int napms(int milliseconds);

/* It waits by looking and napping in turn. */
int wgetch(WINDOW *win);

/* These fork, or tell of their process. */
int delay_output(int orphan);
int getbegy(WINDOW *win);
char *termname(void);

#endif
