/* Searching, filling and copying rows of cells. Columns run from `from` to before `to`. */
#ifndef VTC_WINDOW_CELLS_H
#define VTC_WINDOW_CELLS_H

#include "window/cell.h"

#include <string.h>

/* The first column in which the rows differ, or `to`. */
static inline int vtc_cells_first_difference(const vtc_cell *a, const vtc_cell *b, int from, int to)
{
    int x = from;
    while (x + 4 <= to &&
           !((a[x] ^ b[x]) | (a[x + 1] ^ b[x + 1]) | (a[x + 2] ^ b[x + 2]) | (a[x + 3] ^ b[x + 3])))
        x += 4;
    while (x < to && a[x] == b[x])
        x++;
    return x;
}

/* The column after the last in which the rows differ, or `from`. */
static inline int vtc_cells_difference_end(const vtc_cell *a, const vtc_cell *b, int from, int to)
{
    int x = to;
    while (x - 4 >= from && !((a[x - 1] ^ b[x - 1]) | (a[x - 2] ^ b[x - 2]) |
                              (a[x - 3] ^ b[x - 3]) | (a[x - 4] ^ b[x - 4])))
        x -= 4;
    while (x > from && a[x - 1] == b[x - 1])
        x--;
    return x;
}

/* The first column that does not hold `cell`, or `to`. */
static inline int vtc_cells_run_end(const vtc_cell *a, vtc_cell cell, int from, int to)
{
    int x = from;
    while (x + 4 <= to &&
           !((a[x] ^ cell) | (a[x + 1] ^ cell) | (a[x + 2] ^ cell) | (a[x + 3] ^ cell)))
        x += 4;
    while (x < to && a[x] == cell)
        x++;
    return x;
}

/* The column from which on there is only `cell`. */
static inline int vtc_cells_run_start(const vtc_cell *a, vtc_cell cell, int from, int to)
{
    int x = to;
    while (x - 4 >= from &&
           !((a[x - 1] ^ cell) | (a[x - 2] ^ cell) | (a[x - 3] ^ cell) | (a[x - 4] ^ cell)))
        x -= 4;
    while (x > from && a[x - 1] == cell)
        x--;
    return x;
}

static inline void vtc_cells_fill(vtc_cell *a, vtc_cell cell, int from, int to)
{
#pragma GCC unroll 4
    for (int x = from; x < to; x++)
        a[x] = cell;
}

/* Copies at least one cell; half a wide character at either end becomes a blank. */
static inline void vtc_cells_copy(vtc_cell *target, const vtc_cell *source, int count)
{
    memcpy(target, source, (size_t)count * sizeof *target);
    if (target[0] & VTC_RIGHT_HALF)
        target[0] = vtc_cell_blanked(target[0]);
    if (target[count - 1] & VTC_LEFT_HALF)
        target[count - 1] = vtc_cell_blanked(target[count - 1]);
}

#endif
