/* Copying between windows: copywin, overlay and overwrite. */
#include "window/draw.h"

#include <stdlib.h>

/* Text laid over a window takes on the attributes of its background. */
static vtc_cell laid_over(const WINDOW *target, vtc_cell cell)
{
    vtc_rendition rendition = vtc_cell_rendition(target->background);
    return vtc_cell_make((uint32_t)cell, vtc_rendition_over(vtc_cell_rendition(cell), rendition));
}

/* Returns whether the row changed. */
static bool copy_row(WINDOW *target, int y, int x, const vtc_cell *cells, int count,
                     bool transparent)
{
    bool changed = false;
    for (int i = 0; i < count; i++) {
        if (cells[i] & VTC_RIGHT_HALF || (transparent && vtc_cell_glyph(cells[i]) == ' '))
            continue;
        if (cells[i] != target->rows[y].cells[x + i]) {
            vtc_cell cell = transparent ? laid_over(target, cells[i]) : cells[i];
            vtc_row_put(target, y, x + i, cell & ~VTC_HALVES, cell & VTC_LEFT_HALF ? 2 : 1);
            changed = true;
        }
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
        vtc_cells_copy(cells + y * cols, source->rows[source_top + y].cells + source_left, cols);
    bool changed = false;
    for (int y = 0; y < lines; y++)
        changed |= copy_row(target, top + y, left, cells + y * cols, cols, transparent);
    free(cells);
    if (changed)
        touchline(target, top, lines);
    return vtc_window_changed(target, OK);
}

static int copy_overlap(const WINDOW *source, WINDOW *target, bool transparent)
{
    if (!source || !target)
        return ERR;
    int top = vtc_max(source->begin_y, target->begin_y);
    int left = vtc_max(source->begin_x, target->begin_x);
    int bottom = vtc_min(source->begin_y + source->lines, target->begin_y + target->lines) - 1;
    int right = vtc_min(source->begin_x + source->cols, target->begin_x + target->cols) - 1;
    return copywin(source, target, top - source->begin_y, left - source->begin_x,
                   top - target->begin_y, left - target->begin_x, bottom - target->begin_y,
                   right - target->begin_x, transparent);
}

int overlay(const WINDOW *source, WINDOW *target)
{
    return copy_overlap(source, target, true);
}

int overwrite(const WINDOW *source, WINDOW *target)
{
    return copy_overlap(source, target, false);
}
