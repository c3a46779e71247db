/*
 * The rows that have left the screen. printed.h reads them.
 *
 * A terminal has two histories, so that a wrapped line stays in one piece in each. The first has
 * what left the top of the normal screen, which is the scrollback, and what a clear erased there.
 * The second has the rest: rows that left the alternate screen, a scrolling region or the bottom.
 */
#ifndef VTP_TERMINAL_HISTORY_H
#define VTP_TERMINAL_HISTORY_H

#include "terminal/grid.h"

enum {
    VTP_HISTORY_ROWS = 10000, /* the most that each history holds */
    VTP_HISTORY_CELLS = 1000000,
};

enum vtp_history_kind {
    VTP_HISTORY_MAIN,
    VTP_HISTORY_OTHER,
    VTP_HISTORIES,
};

struct vtp_kept_row {
    struct vtp_cell *cells;
    int length;    /* without the blanks at its end, unless it wraps */
    bool wraps;    /* its line goes on in the next row */
    bool scrolled; /* it went into the scrollback; if not, a user could no longer see it */
};

/* All zeros at first. Rows are numbered from 0 in the order that they came. */
struct vtp_history {
    struct vtp_kept_row *ring;
    uint64_t first; /* those before it were dropped */
    uint64_t end;
    uint64_t first_new;           /* those before it came before the last mark */
    uint64_t first_in_scrollback; /* those before it came before the last ED 3 */
    size_t cell_count;
    /* If the last row wraps, where on a screen its line goes on. */
    const struct vtp_grid *open_grid;
    int open_row;
};

void vtp_history_clear(struct vtp_history *history);

static inline struct vtp_kept_row *vtp_history_row(const struct vtp_history *history,
                                                   uint64_t number)
{
    return &history->ring[number % VTP_HISTORY_ROWS];
}

/* Keeps the cells of area, which is about to scroll up and away. The rows below take its place. */
void vtp_history_add_scrolled(struct vtp_history *history, const struct vtp_grid *grid,
                              struct vtp_rect area, bool is_scrollback);
/* Keeps the cells of area, which is about to be lost in another way. */
void vtp_history_add_lost(struct vtp_history *history, const struct vtp_grid *grid,
                          struct vtp_rect area);

/* Whether the history's last line goes on in this row. */
static inline bool vtp_history_leads_to(const struct vtp_history *history,
                                        const struct vtp_grid *grid, int row)
{
    return history->open_grid == grid && history->open_row == row;
}

/* The history's last line no longer goes on anywhere. */
void vtp_history_end_line(struct vtp_history *history);

#endif
