/* The record of changes, and passing it between a subwindow and its ancestors. */
#include "window/draw.h"

int wtouchln(WINDOW *win, int start, int count, int changed)
{
    if (!win || count < 0 || start < 0 || start >= win->lines)
        return ERR;
    int end = start + vtc_min(count, win->lines - start);
    struct vtc_span span = changed ? (struct vtc_span){0, win->cols} : VTC_NO_SPAN;
    for (int y = start; y < end; y++)
        win->rows[y].changed = span;
    if (changed && count > 0)
        vtc_span_extend(&win->changed, start, end);
    return OK;
}

int touchline(WINDOW *win, int start, int count)
{
    return wtouchln(win, start, count, TRUE);
}

int touchwin(WINDOW *win)
{
    return wtouchln(win, 0, INT_MAX, TRUE);
}

int untouchwin(WINDOW *win)
{
    if (!win)
        return ERR;
    vtc_window_untouch(win);
    return OK;
}

bool is_linetouched(WINDOW *win, int line)
{
    return win && line >= 0 && line < win->lines && !vtc_span_is_empty(win->rows[line].changed);
}

bool is_wintouched(WINDOW *win)
{
    if (!win)
        return false;
    for (int y = win->changed.from; y < win->changed.to; y++)
        if (is_linetouched(win, y))
            return true;
    return false;
}

void wsyncup(WINDOW *win)
{
    for (; win && win->parent; win = win->parent) {
        for (int y = win->changed.from; y < win->changed.to; y++) {
            struct vtc_span span = win->rows[y].changed;
            if (!vtc_span_is_empty(span))
                vtc_window_touch(win->parent, y + win->parent_y, span.from + win->parent_x,
                                 span.to + win->parent_x);
        }
    }
}

void wsyncdown(WINDOW *win)
{
    if (!win || !win->parent)
        return;
    wsyncdown(win->parent);
    for (int y = 0; y < win->lines; y++) {
        struct vtc_span span = win->parent->rows[y + win->parent_y].changed;
        int from = vtc_max(span.from - win->parent_x, 0);
        int to = vtc_min(span.to - win->parent_x, win->cols);
        if (from < to)
            vtc_window_touch(win, y, from, to);
    }
}
