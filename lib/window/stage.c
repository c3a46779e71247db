/* Bringing a window's changes onto the picture that the next update will show. */
#include "window/draw.h"

#include <string.h>

/* Copies count cells to column x, but only from the first new one to the last. */
static void stage_cells(WINDOW *target, int y, int x, const vtc_cell *cells, int count)
{
    const vtc_cell *old = target->rows[y].cells + x;
    if (memcmp(old, cells, (size_t)count * sizeof *cells) == 0)
        return;
    int from = vtc_cells_first_difference(old, cells, 0, count);
    int to = vtc_cells_difference_end(old, cells, from, count);
    /* Halves are equal only in pairs, so this trimming cuts no character. */
    vtc_cells_copy(vtc_row_open(target, y, x + from, x + to), cells + from, to - from);
}

void vtc_window_stage(WINDOW *target, int y, int x, WINDOW *win, struct vtc_rect from, bool all)
{
    int down = y - from.y;
    int across = x - from.x;
    int top = vtc_max(vtc_max(from.y, 0), -down);
    int left = vtc_max(vtc_max(from.x, 0), -across);
    int bottom = vtc_min(vtc_min(from.y + from.lines, win->lines), target->lines - down);
    int right = vtc_min(vtc_min(from.x + from.cols, win->cols), target->cols - across);
    struct vtc_span rows = {top, bottom};
    if (!all)
        rows = (struct vtc_span){vtc_max(top, win->changed.from), vtc_min(bottom, win->changed.to)};

    /* Such rows hold no half of a wide character, and leave none behind. */
    bool same_width = !win->parent && right - left == win->cols && win->cols == target->cols;

    for (int i = rows.from; i < rows.to; i++) {
        struct vtc_row *row = &win->rows[i];
        int start = all ? left : vtc_max(left, row->changed.from);
        int end = all ? right : vtc_min(right, row->changed.to);
        row->changed = VTC_NO_SPAN;
        if (start >= end)
            continue;
        /* A row that scrolled differs nearly throughout, so looking for where would not pay. */
        if (same_width && end - start == win->cols && i >= win->scrolled.from &&
            i < win->scrolled.to) {
            vtc_window_touch(target, i + down, start, end);
            memcpy(target->rows[i + down].cells, row->cells, (size_t)end * sizeof *row->cells);
            continue;
        }
        if (start > left && row->cells[start] & VTC_RIGHT_HALF)
            start--;
        if (end < right && row->cells[end - 1] & VTC_LEFT_HALF)
            end++;
        stage_cells(target, i + down, start + across, row->cells + start, end - start);
    }
    win->scrolled = VTC_NO_SPAN;
    if (top <= win->changed.from && win->changed.to <= bottom)
        win->changed = VTC_NO_SPAN;
}
