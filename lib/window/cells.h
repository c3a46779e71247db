/* Searches along rows of cells. Each looks at the columns from..to, without `to`. */
#ifndef VTC_WINDOW_CELLS_H
#define VTC_WINDOW_CELLS_H

#include "window/cell.h"

/* The first column in which the rows differ, or `to`. */
static inline int vtc_first_difference(const vtc_cell *a, const vtc_cell *b, int from, int to)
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
static inline int vtc_difference_end(const vtc_cell *a, const vtc_cell *b, int from, int to)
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
static inline int vtc_run_end(const vtc_cell *a, vtc_cell cell, int from, int to)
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
static inline int vtc_run_start(const vtc_cell *a, vtc_cell cell, int from, int to)
{
    int x = to;
    while (x - 4 >= from &&
           !((a[x - 1] ^ cell) | (a[x - 2] ^ cell) | (a[x - 3] ^ cell) | (a[x - 4] ^ cell)))
        x -= 4;
    while (x > from && a[x - 1] == cell)
        x--;
    return x;
}

static inline void vtc_fill(vtc_cell *a, vtc_cell cell, int from, int to)
{
#pragma GCC unroll 4
    for (int x = from; x < to; x++)
        a[x] = cell;
}

#endif
