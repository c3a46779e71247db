/* Scrolling, and inserting and deleting lines. */
#include "window/draw.h"
#include "window/forms.h"

#include <stdlib.h>
#include <string.h>

static void reverse(struct vtc_row *rows, int count)
{
    for (int i = 0, j = count - 1; i < j; i++, j--) {
        vtc_cell *cells = rows[i].cells;
        rows[i].cells = rows[j].cells;
        rows[j].cells = cells;
    }
}

void vtc_window_rotate_rows(WINDOW *win, int from, int to, int n)
{
    struct vtc_row *rows = win->rows + from;
    int count = to - from;
    int up = n < 0 ? count + n : n;
    reverse(rows, up);
    reverse(rows + up, count - up);
    reverse(rows, count);
}

/* Cells that another window shares have to stay where they are, so their contents move. */
static void copy_rows(WINDOW *win, int top, int count, int n)
{
    struct vtc_row *rows = win->rows + top;
    size_t bytes = (size_t)win->cols * sizeof(vtc_cell);
    for (int i = 0; i < count; i++)
        vtc_row_open(win, top + i, 0, win->cols);
    if (n > 0)
        for (int i = 0; i + n < count; i++)
            memcpy(rows[i].cells, rows[i + n].cells, bytes);
    else
        for (int i = count - 1; i + n >= 0; i--)
            memcpy(rows[i].cells, rows[i + n].cells, bytes);
}

void vtc_scroll_rows(WINDOW *win, int top, int bottom, int n)
{
    int count = bottom - top + 1;
    int blank = n > -count && n < count ? abs(n) : count;
    if (win->parent || win->children > 0)
        copy_rows(win, top, count, n > 0 ? blank : -blank);
    else
        vtc_window_rotate_rows(win, top, bottom + 1, n > 0 ? blank : -blank);

    int first_blank = n > 0 ? bottom + 1 - blank : top;
    for (int y = first_blank; y < first_blank + blank; y++)
        vtc_cells_fill(win->rows[y].cells, win->background, 0, win->cols);
    wtouchln(win, top, count, TRUE);
    win->scrolled = (struct vtc_span){top, bottom + 1};
}

int wscrl(WINDOW *win, int n)
{
    if (!win || !win->scrollok)
        return ERR;
    if (n == 0)
        return OK;
    vtc_scroll_rows(win, win->top, win->bottom, n);
    return vtc_window_changed(win, OK);
}

int scroll(WINDOW *win)
{
    return wscrl(win, 1);
}

/* Reaches the bottom of the window, whatever the scrolling region. */
int winsdelln(WINDOW *win, int n)
{
    if (!win)
        return ERR;
    if (n == 0)
        return OK;
    vtc_scroll_rows(win, win->y, win->lines - 1, n == INT_MIN ? INT_MAX : -n);
    return vtc_window_changed(win, n > 0 ? vtc_window_insertion_result(win) : OK);
}

int winsertln(WINDOW *win)
{
    return winsdelln(win, 1);
}

int wdeleteln(WINDOW *win)
{
    return winsdelln(win, -1);
}

VTC_STDSCR_FORM(scrl, (int n), (n))
VTC_STDSCR_FORM(insdelln, (int n), (n))
VTC_STDSCR_FORM_VOID(insertln)
VTC_STDSCR_FORM_VOID(deleteln)
