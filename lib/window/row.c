/*
 * Changes to one row. The halves of a wide character always change together, even where a
 * subwindow's edge runs between them: the other half is then the parent's cell next to the edge.
 */
#include "window/draw.h"

void vtc_row_touch_outward(WINDOW *win, int y, int from, int to)
{
    for (;; win = win->parent) {
        vtc_window_touch(win, y, vtc_max(from, 0), vtc_min(to, win->cols));
        if (from >= 0 && to <= win->cols)
            return;
        y += win->parent_y;
        from += win->parent_x;
        to += win->parent_x;
    }
}

/* curses(3XCURSES): what is left of a character that is overwritten becomes the background. */
void vtc_row_erase_wide(WINDOW *win, int y, int x)
{
    vtc_cell *cells = win->rows[y].cells;
    cells[x - 1] = cells[x] = win->background;
    vtc_row_touch_outward(win, y, x - 1, x + 1);
}

void vtc_row_fill(WINDOW *win, int y, int from, int to, vtc_cell cell)
{
    if (from < to)
        vtc_cells_fill(vtc_row_open(win, y, from, to), cell, 0, to - from);
}

int vtc_row_character_start(const WINDOW *win, int y, int x)
{
    return x > 0 && win->rows[y].cells[x] & VTC_RIGHT_HALF ? x - 1 : x;
}

int vtc_row_combine(WINDOW *win, int y, int x, uint32_t mark)
{
    vtc_cell *cells = win->rows[y].cells;
    uint32_t glyph = vtc_glyph_combine(vtc_cell_glyph(cells[x]), (wchar_t)mark);
    if (!glyph)
        return ERR;
    int from = cells[x] & VTC_RIGHT_HALF ? x - 1 : x;
    int to = cells[x] & VTC_LEFT_HALF ? x + 2 : x + 1;
    for (int i = from; i < to; i++)
        cells[i] = (cells[i] & ~VTC_GLYPH_MASK) | glyph;
    vtc_row_touch_outward(win, y, from, to);
    return OK;
}
