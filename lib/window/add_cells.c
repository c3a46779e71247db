/*
 * The addchstr family: no wrapping, no controls, no move of the cursor. As in ncurses, a chtype is
 * copied as it is, while a complex character takes on the window's rendition.
 */
#include "window/draw.h"
#include "window/forms.h"

int waddchnstr(WINDOW *win, const chtype *chars, int n)
{
    if (!win || !chars)
        return ERR;
    int room = win->cols - win->x;
    int count = n < 0 ? room : vtc_min(n, room);
    for (int i = 0; i < count && chars[i] & A_CHARTEXT; i++)
        vtc_row_put(win, win->y, win->x + i, vtc_text_cell_of_chtype(win->context, chars[i]), 1);
    return vtc_window_changed(win, OK);
}

int waddchstr(WINDOW *win, const chtype *chars)
{
    return waddchnstr(win, chars, -1);
}

int wadd_wchnstr(WINDOW *win, const cchar_t *chars, int n)
{
    if (!win || !chars)
        return ERR;
    for (int i = 0, x = win->x; (n < 0 || i < n) && x < win->cols && chars[i].chars[0]; i++) {
        vtc_cell cell;
        int width = vtc_text_cell_of_cchar(win->context, &chars[i], &cell);
        if (width == ERR)
            return vtc_window_changed(win, ERR);
        /* add_wchstr(3NCURSES): the background fills the columns of what does not fit. */
        if (x + width > win->cols)
            vtc_row_fill(win, win->y, x, win->cols, win->background);
        else
            vtc_row_put(win, win->y, x, vtc_window_render(win, cell), width);
        x += width;
    }
    return vtc_window_changed(win, OK);
}

int wadd_wchstr(WINDOW *win, const cchar_t *chars)
{
    return wadd_wchnstr(win, chars, -1);
}

VTC_FORMS(addchstr, (const chtype *chars), (chars))
VTC_FORMS(addchnstr, (const chtype *chars, int n), (chars, n))
VTC_FORMS(add_wchstr, (const cchar_t *chars), (chars))
VTC_FORMS(add_wchnstr, (const cchar_t *chars, int n), (chars, n))
