/* Making and freeing windows. */
#include "window/draw.h"

#include <stdlib.h>

WINDOW *stdscr;
int TABSIZE = VTC_DEFAULT_TAB_SIZE;

void vtc_context_init(struct vtc_context *context, int lines, int cols, bool utf8)
{
    *context =
        (struct vtc_context){.lines = lines, .cols = cols, .utf8 = utf8, .map_newline = true};
    vtc_glyph_retain();
}

/* A subwindow is newer than its parent, so it goes first. */
void vtc_context_release(struct vtc_context *context)
{
    for (WINDOW *win = context->windows, *next; win; win = next) {
        next = win->next;
        vtc_window_free(win);
    }
    vtc_glyph_release();
}

bool vtc_window_size_is_valid(int lines, int cols)
{
    return lines > 0 && cols > 0 && lines <= VTC_MAX_EXTENT && cols <= VTC_MAX_EXTENT &&
           (long)lines * cols <= VTC_MAX_CELLS;
}

WINDOW *vtc_window_new_without_cells(struct vtc_context *context, int lines, int cols, int y, int x)
{
    if (!vtc_window_size_is_valid(lines, cols) || y < 0 || x < 0 || y > VTC_MAX_EXTENT ||
        x > VTC_MAX_EXTENT)
        return NULL;
    WINDOW *win = malloc(sizeof *win);
    struct vtc_row *rows = malloc((size_t)lines * sizeof *rows);
    if (!win || !rows) {
        free(win);
        free(rows);
        return NULL;
    }
    *win = (WINDOW){
        .rows = rows,
        .changed = VTC_NO_SPAN,
        .lines = lines,
        .cols = cols,
        .begin_y = y,
        .begin_x = x,
        .bottom = lines - 1,
        .background = VTC_BLANK,
        .idcok = true,
        .delay = -1,
        .parent_y = -1,
        .parent_x = -1,
        .context = context,
        .next = context->windows,
    };
    if (win->next)
        win->next->previous = win;
    context->windows = win;
    touchwin(win);
    return win;
}

WINDOW *vtc_window_new(struct vtc_context *context, int lines, int cols, int y, int x)
{
    WINDOW *win = vtc_window_new_without_cells(context, lines, cols, y, x);
    if (!win)
        return NULL;
    win->storage = malloc((size_t)lines * (size_t)cols * sizeof *win->storage);
    if (!win->storage) {
        vtc_window_free(win);
        return NULL;
    }
    vtc_cells_fill(win->storage, VTC_BLANK, 0, lines * cols);
    for (int row = 0; row < lines; row++)
        win->rows[row].cells = win->storage + row * cols;
    return win;
}

void vtc_window_free(WINDOW *win)
{
    if (win->context->before_free)
        win->context->before_free(win);
    if (win->next)
        win->next->previous = win->previous;
    *(win->previous ? &win->previous->next : &win->context->windows) = win->next;
    if (win->parent)
        win->parent->children--;
    if (win == stdscr)
        stdscr = NULL;
    free(win->storage);
    free(win->rows);
    free(win);
}

int delwin(WINDOW *win)
{
    if (!win || win->is_fixed || win->children > 0)
        return ERR;
    touchwin(win->parent);
    vtc_window_free(win);
    return OK;
}

WINDOW *dupwin(WINDOW *win)
{
    if (!win)
        return NULL;
    WINDOW *copy = vtc_window_new(win->context, win->lines, win->cols, win->begin_y, win->begin_x);
    if (!copy)
        return NULL;
    const WINDOW own = *copy;
    *copy = *win;
    copy->rows = own.rows;
    copy->storage = own.storage;
    copy->next = own.next;
    copy->previous = NULL;
    copy->parent = NULL;
    copy->parent_y = copy->parent_x = -1;
    copy->children = 0;
    copy->is_fixed = false;
    for (int y = 0; y < win->lines; y++) {
        vtc_cells_copy(copy->rows[y].cells, win->rows[y].cells, win->cols);
        copy->rows[y].changed = win->rows[y].changed;
    }
    return copy;
}
