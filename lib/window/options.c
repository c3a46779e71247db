/* Options, the cursor, and the getters of an opaque window. */
#include "window/draw.h"
#include "window/forms.h"

/* clang-format off */
#define OPTION(name) \
    int name(WINDOW *win, bool on) { if (win) win->name = on; return win ? OK : ERR; }
#define VOID_OPTION(name) \
    void name(WINDOW *win, bool on) { if (win) win->name = on; }
#define GETTER(type, name, value, if_null) \
    type name(const WINDOW *win) { return win ? (value) : (if_null); }

OPTION(clearok)
OPTION(idlok)
OPTION(leaveok)
OPTION(scrollok)
OPTION(syncok)
VOID_OPTION(idcok)
VOID_OPTION(immedok)

GETTER(bool, is_cleared, win->clearok, false)
GETTER(bool, is_idcok, win->idcok, false)
GETTER(bool, is_idlok, win->idlok, false)
GETTER(bool, is_immedok, win->immedok, false)
GETTER(bool, is_keypad, win->keypad, false)
GETTER(bool, is_leaveok, win->leaveok, false)
GETTER(bool, is_nodelay, win->delay == 0, false)
GETTER(bool, is_notimeout, win->notimeout, false)
GETTER(bool, is_pad, win->is_pad, false)
GETTER(bool, is_scrollok, win->scrollok, false)
GETTER(bool, is_subwin, win->parent != NULL, false)
GETTER(bool, is_syncok, win->syncok, false)
GETTER(int, wgetdelay, win->delay, 0)
GETTER(WINDOW *, wgetparent, win->parent, NULL)
GETTER(int, getcury, win->y, ERR)
GETTER(int, getcurx, win->x, ERR)
GETTER(int, getbegy, win->begin_y, ERR)
GETTER(int, getbegx, win->begin_x, ERR)
GETTER(int, getmaxy, win->lines, ERR)
GETTER(int, getmaxx, win->cols, ERR)
GETTER(int, getpary, win->parent_y, ERR)
GETTER(int, getparx, win->parent_x, ERR)
/* clang-format on */

int wmove(WINDOW *win, int y, int x)
{
    if (!win || y < 0 || y >= win->lines || x < 0 || x >= win->cols)
        return ERR;
    /* addch(3NCURSES): a move abandons a character that was coming a byte at a time. */
    if (y != win->y || x != win->x)
        win->partial.missing = 0;
    vtc_window_set_cursor(win, y, x);
    win->moved = true;
    return OK;
}

/* The region need not hold the cursor. Like ncurses, it refuses a region of one line. */
int wsetscrreg(WINDOW *win, int top, int bottom)
{
    if (!win || top < 0 || bottom <= top || bottom >= win->lines)
        return ERR;
    win->top = top;
    win->bottom = bottom;
    return OK;
}

int wgetscrreg(const WINDOW *win, int *top, int *bottom)
{
    if (!win || !top || !bottom)
        return ERR;
    *top = win->top;
    *bottom = win->bottom;
    return OK;
}

VTC_STDSCR_FORM(move, (int y, int x), (y, x))
VTC_STDSCR_FORM(setscrreg, (int top, int bottom), (top, bottom))
