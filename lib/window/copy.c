/* Copying between windows: copywin, overlay and overwrite; and touchoverlap. */
#include "window/draw.h"

#include <stdlib.h>

/* Text laid over a window takes on the attributes of its background. */
static vtc_cell laid_over(const WINDOW *target, vtc_cell cell)
{
    vtc_rendition rendition = vtc_cell_rendition(target->background);
    return vtc_cell_make((uint32_t)cell, vtc_rendition_over(vtc_cell_rendition(cell), rendition));
}

/*
 * Returns whether the row changed. curses(3XCURSES), examples 4 and 5: a wide character that the
 * edge of the copy cuts is copied whole, or becomes background where the target has no room for it.
 */
static bool copy_row(WINDOW *target, int y, int x, const vtc_cell *cells, int count,
                     bool transparent)
{
    bool changed = false;
    for (int i = 0; i < count; i++) {
        if ((cells[i] & VTC_RIGHT_HALF && i > 0) || cells[i] == target->rows[y].cells[x + i] ||
            (transparent && vtc_cell_glyph(cells[i]) == ' '))
            continue;
        vtc_cell cell = transparent ? laid_over(target, cells[i]) : cells[i];
        int width = cell & VTC_HALVES ? 2 : 1;
        int start = cell & VTC_RIGHT_HALF ? x - 1 : x + i;
        bool fits = start >= 0 && start + width <= target->cols;
        if (fits)
            vtc_row_put(target, y, start, cell & ~VTC_HALVES, width);
        else if (!transparent)
            vtc_row_put(target, y, x + i, target->background, 1);
        changed |= fits || !transparent;
    }
    return changed;
}

static bool holds(const WINDOW *win, int y, int x, int lines, int cols)
{
    return y >= 0 && x >= 0 && lines <= win->lines - y && cols <= win->cols - x;
}

int copywin(const WINDOW *source, WINDOW *target, int source_top, int source_left, int top,
            int left, int bottom, int right, int transparent)
{
    if (!source || !target || top < 0 || left < 0 || bottom < top || right < left ||
        bottom >= target->lines || right >= target->cols)
        return ERR;
    int lines = bottom - top + 1;
    int cols = right - left + 1;
    if (!holds(source, source_top, source_left, lines, cols))
        return ERR;

    /* The windows may share cells, so all are read before any is written. */
    vtc_cell *cells = malloc((size_t)lines * (size_t)cols * sizeof *cells);
    if (!cells)
        return ERR;
    for (int y = 0; y < lines; y++)
        memcpy(cells + y * cols, source->rows[source_top + y].cells + source_left,
               (size_t)cols * sizeof *cells);
    bool changed = false;
    for (int y = 0; y < lines; y++)
        changed |= copy_row(target, top + y, left, cells + y * cols, cols, transparent);
    free(cells);
    if (changed)
        touchline(target, top, lines);
    return vtc_window_changed(target, OK);
}

/* The cells of the screen that both windows cover. It has no lines or no columns if none are. */
static struct vtc_rect overlap(const WINDOW *a, const WINDOW *b)
{
    struct vtc_rect both = {.y = vtc_max(a->begin_y, b->begin_y),
                            .x = vtc_max(a->begin_x, b->begin_x)};
    both.lines = vtc_max(vtc_min(a->begin_y + a->lines, b->begin_y + b->lines) - both.y, 0);
    both.cols = vtc_max(vtc_min(a->begin_x + a->cols, b->begin_x + b->cols) - both.x, 0);
    return both;
}

static int copy_overlap(const WINDOW *source, WINDOW *target, bool transparent)
{
    if (!source || !target)
        return ERR;
    struct vtc_rect both = overlap(source, target);
    int top = both.y - target->begin_y;
    int left = both.x - target->begin_x;
    return copywin(source, target, both.y - source->begin_y, both.x - source->begin_x, top, left,
                   top + both.lines - 1, left + both.cols - 1, transparent);
}

/* From BSD curses: marks the part of target that source covers as changed. */
int touchoverlap(const WINDOW *source, WINDOW *target)
{
    if (!source || !target)
        return ERR;
    struct vtc_rect both = overlap(source, target);
    int left = both.x - target->begin_x;
    for (int y = 0; both.cols > 0 && y < both.lines; y++)
        vtc_window_touch(target, both.y - target->begin_y + y, left, left + both.cols);
    return OK;
}

int overlay(const WINDOW *source, WINDOW *target)
{
    return copy_overlap(source, target, true);
}

int overwrite(const WINDOW *source, WINDOW *target)
{
    return copy_overlap(source, target, false);
}
