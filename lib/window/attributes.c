/* The window's rendition, and changing that of text already there. */
#include "window/draw.h"
#include "window/forms.h"

int wattr_on(WINDOW *win, attr_t attrs, void *opts)
{
    int pair = attrs & A_COLOR ? vtc_pair_argument((short)PAIR_NUMBER(attrs), opts) : 0;
    if (!win || !vtc_pair_is_valid(pair))
        return ERR;
    win->rendition = vtc_rendition_over(vtc_rendition_make(attrs, pair), win->rendition);
    return OK;
}

/* Naming any colour pair turns off whichever is on. */
int wattr_off(WINDOW *win, attr_t attrs, void *opts)
{
    (void)opts;
    if (!win)
        return ERR;
    win->rendition &= ~((attrs & VTC_ATTR_MASK) | (attrs & A_COLOR ? VTC_PAIR_MASK : 0));
    return OK;
}

int wattr_set(WINDOW *win, attr_t attrs, short pair, void *opts)
{
    int number = vtc_pair_argument(pair, opts);
    if (!win || !vtc_pair_is_valid(number))
        return ERR;
    win->rendition = vtc_rendition_make(attrs, number);
    return OK;
}

int wattr_get(WINDOW *win, attr_t *attrs, short *pair, void *opts)
{
    if (!win)
        return ERR;
    int number = vtc_rendition_pair(win->rendition);
    if (attrs)
        *attrs = vtc_rendition_to_attr(win->rendition);
    if (pair)
        *pair = (short)vtc_min(number, SHRT_MAX);
    if (opts)
        *(int *)opts = number;
    return OK;
}

int wcolor_set(WINDOW *win, short pair, void *opts)
{
    int number = vtc_pair_argument(pair, opts);
    if (!win || number < 0 || number >= win->context->pairs)
        return ERR;
    win->rendition = vtc_rendition_make(win->rendition, number);
    return OK;
}

int wattron(WINDOW *win, int attrs)
{
    return wattr_on(win, (attr_t)attrs, NULL);
}

int wattroff(WINDOW *win, int attrs)
{
    return wattr_off(win, (attr_t)attrs, NULL);
}

int wattrset(WINDOW *win, int attrs)
{
    return wattr_set(win, (attr_t)attrs, (short)PAIR_NUMBER(attrs), NULL);
}

int wstandout(WINDOW *win)
{
    return wattr_on(win, A_STANDOUT, NULL);
}

int wstandend(WINDOW *win)
{
    return wattr_set(win, A_NORMAL, 0, NULL);
}

int getattrs(const WINDOW *win)
{
    return win ? (int)vtc_rendition_to_attr(win->rendition) : 0;
}

/* Counts columns, as ncurses does, but never gives the halves of a character two renditions. */
int wchgat(WINDOW *win, int n, attr_t attrs, short pair, const void *opts)
{
    int number = vtc_pair_argument(pair, opts);
    if (!win || !vtc_pair_is_valid(number))
        return ERR;
    if (n == 0 || n < -1)
        return OK;
    vtc_cell *cells = win->rows[win->y].cells;
    int from = win->x;
    int to = n < 0 ? win->cols : from + vtc_min(n, win->cols - from);
    if (cells[from] & VTC_RIGHT_HALF)
        from--;
    if (cells[to - 1] & VTC_LEFT_HALF)
        to++;
    for (int x = from; x < to; x++)
        cells[x] = vtc_cell_make((uint32_t)cells[x], vtc_rendition_make(attrs, number));
    vtc_row_touch_outward(win, win->y, from, to);
    return vtc_window_changed(win, OK);
}

VTC_STDSCR_FORM(attron, (int attrs), (attrs))
VTC_STDSCR_FORM(attroff, (int attrs), (attrs))
VTC_STDSCR_FORM(attrset, (int attrs), (attrs))
VTC_STDSCR_FORM(attr_on, (attr_t attrs, void *opts), (attrs, opts))
VTC_STDSCR_FORM(attr_off, (attr_t attrs, void *opts), (attrs, opts))
VTC_STDSCR_FORM(attr_set, (attr_t attrs, short pair, void *opts), (attrs, pair, opts))
VTC_STDSCR_FORM(attr_get, (attr_t * attrs, short *pair, void *opts), (attrs, pair, opts))
VTC_STDSCR_FORM(color_set, (short pair, void *opts), (pair, opts))
VTC_STDSCR_FORM_VOID(standout)
VTC_STDSCR_FORM_VOID(standend)
VTC_FORMS(chgat, (int n, attr_t attrs, short pair, const void *opts), (n, attrs, pair, opts))
