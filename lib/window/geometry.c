/* Subwindows, and moving and resizing. A subwindow always lies within its parent. */
#include "window/draw.h"

#include <stdlib.h>

static bool lies_within(const WINDOW *parent, int lines, int cols, int y, int x)
{
    return y >= 0 && x >= 0 && lines > 0 && cols > 0 && lines <= parent->lines - y &&
           cols <= parent->cols - x;
}

static void point_into_parent(WINDOW *win)
{
    for (int y = 0; y < win->lines; y++)
        win->rows[y].cells = win->parent->rows[win->parent_y + y].cells + win->parent_x;
}

/* Keeps the cursor and the scrolling region inside; a region that reached the bottom still does. */
static void set_size(WINDOW *win, int lines, int cols)
{
    if (win->bottom >= lines || win->bottom == win->lines - 1)
        win->bottom = lines - 1;
    win->top = vtc_min(win->top, lines - 1);
    win->lines = lines;
    win->cols = cols;
    vtc_window_set_cursor(win, vtc_min(win->y, lines - 1), vtc_min(win->x, cols - 1));
    win->changed = VTC_NO_SPAN;
    touchwin(win);
}

static void follow_parent(WINDOW *win)
{
    const WINDOW *parent = win->parent;
    win->parent_y = vtc_min(win->parent_y, parent->lines - 1);
    win->parent_x = vtc_min(win->parent_x, parent->cols - 1);
    int lines = vtc_min(win->lines, parent->lines - win->parent_y);
    int cols = vtc_min(win->cols, parent->cols - win->parent_x);
    if (lines != win->lines || cols != win->cols)
        set_size(win, lines, cols);
    point_into_parent(win);
}

/* Descendants are newer than the window, and each is newer than its parent. */
static void update_descendants(const WINDOW *win)
{
    if (win->children == 0)
        return;
    for (WINDOW *newer = win->previous; newer; newer = newer->previous)
        if (newer->parent)
            follow_parent(newer);
}

WINDOW *derwin(WINDOW *parent, int lines, int cols, int y, int x)
{
    if (!parent || y < 0 || x < 0)
        return NULL;
    lines = lines ? lines : parent->lines - y;
    cols = cols ? cols : parent->cols - x;
    if (!lies_within(parent, lines, cols, y, x))
        return NULL;
    WINDOW *win = vtc_window_new_without_cells(parent->context, lines, cols, parent->begin_y + y,
                                               parent->begin_x + x);
    if (!win)
        return NULL;
    win->parent = parent;
    win->parent_y = y;
    win->parent_x = x;
    win->is_pad = parent->is_pad;
    win->rendition = parent->rendition;
    win->background = parent->background;
    parent->children++;
    point_into_parent(win);
    return win;
}

WINDOW *subwin(WINDOW *parent, int lines, int cols, int y, int x)
{
    if (!parent || y < 0 || x < 0)
        return NULL;
    return derwin(parent, lines, cols, y - parent->begin_y, x - parent->begin_x);
}

WINDOW *subpad(WINDOW *parent, int lines, int cols, int y, int x)
{
    return is_pad(parent) ? derwin(parent, lines, cols, y, x) : NULL;
}

int mvwin(WINDOW *win, int y, int x)
{
    if (!win || win->is_pad || y < 0 || x < 0 || y > win->context->lines - win->lines ||
        x > win->context->cols - win->cols)
        return ERR;
    win->begin_y = y;
    win->begin_x = x;
    return touchwin(win);
}

/* Shows another part of the parent, at the same place on the screen. */
int mvderwin(WINDOW *win, int y, int x)
{
    if (!win || !win->parent || !lies_within(win->parent, win->lines, win->cols, y, x))
        return ERR;
    wsyncup(win);
    win->parent_y = y;
    win->parent_x = x;
    point_into_parent(win);
    update_descendants(win);
    return OK;
}

/* Fills new storage with as much of the window as fits, and its background around that. */
static void copy_resized(const WINDOW *win, struct vtc_row *rows, vtc_cell *storage, int lines,
                         int cols)
{
    vtc_cells_fill(storage, win->background, 0, lines * cols);
    for (int y = 0; y < lines; y++) {
        rows[y].cells = storage + y * cols;
        if (y < win->lines)
            vtc_cells_copy(rows[y].cells, win->rows[y].cells, vtc_min(cols, win->cols));
    }
}

int wresize(WINDOW *win, int lines, int cols)
{
    if (!win || !vtc_window_size_is_valid(lines, cols))
        return ERR;
    if (lines == win->lines && cols == win->cols)
        return OK;
    if (win->parent && !lies_within(win->parent, lines, cols, win->parent_y, win->parent_x))
        return ERR;
    struct vtc_row *rows = malloc((size_t)lines * sizeof *rows);
    if (!rows)
        return ERR;
    if (!win->parent) {
        vtc_cell *storage = malloc((size_t)lines * (size_t)cols * sizeof *storage);
        if (!storage) {
            free(rows);
            return ERR;
        }
        copy_resized(win, rows, storage, lines, cols);
        free(win->storage);
        win->storage = storage;
    }
    free(win->rows);
    win->rows = rows;
    set_size(win, lines, cols);
    if (win->parent)
        point_into_parent(win);
    update_descendants(win);
    return OK;
}

void wcursyncup(WINDOW *win)
{
    for (; win && win->parent; win = win->parent)
        wmove(win->parent, win->y + win->parent_y, win->x + win->parent_x);
}
