#include "window/draw.h"
#include "window/forms.h"

static int erase_from_cursor(WINDOW *win, int last_row)
{
    for (int y = win->y; y <= last_row; y++)
        vtc_row_fill(win, y, y == win->y ? win->x : 0, win->cols, win->background);
    return vtc_window_changed(win, OK);
}

int wclrtoeol(WINDOW *win)
{
    /* curs_clear(3X): an error where the cursor is about to wrap; the last character stays. */
    if (!win || (win->wrapped && win->y == win->lines - 1))
        return ERR;
    win->wrapped = false;
    return erase_from_cursor(win, win->y);
}

int wclrtobot(WINDOW *win)
{
    return win ? erase_from_cursor(win, win->lines - 1) : ERR;
}

int werase(WINDOW *win)
{
    return wmove(win, 0, 0) == ERR ? ERR : wclrtobot(win);
}

int wclear(WINDOW *win)
{
    return clearok(win, TRUE) == ERR ? ERR : werase(win);
}

VTC_STDSCR_FORM_VOID(erase)
VTC_STDSCR_FORM_VOID(clear)
VTC_STDSCR_FORM_VOID(clrtobot)
VTC_STDSCR_FORM_VOID(clrtoeol)
