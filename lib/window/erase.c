/* Erasing to the end of the line or of the window. */
#include "window/draw.h"
#include "window/forms.h"

/* clear(3NCURSES): an error where the cursor is about to wrap; the last character stays. */
bool vtc_erase_rest_of_line(WINDOW *win)
{
    if (win->wrapped && win->y == win->lines - 1)
        return false;
    win->wrapped = false;
    vtc_row_fill(win, win->y, win->x, win->cols, win->background);
    return true;
}

int wclrtoeol(WINDOW *win)
{
    return win && vtc_erase_rest_of_line(win) ? vtc_window_changed(win, OK) : ERR;
}

int wclrtobot(WINDOW *win)
{
    if (!win)
        return ERR;
    for (int y = win->y; y < win->lines; y++)
        vtc_row_fill(win, y, y == win->y ? win->x : 0, win->cols, win->background);
    return vtc_window_changed(win, OK);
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
