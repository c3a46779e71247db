/* The cheapest way to get the cursor from one cell to another. */
#ifndef VTC_TTY_MOTION_H
#define VTC_TTY_MOTION_H

#include "tty/state.h"

/* Cells of the destination's row, from column `from` on, that may be printed again to pass them. */
struct vtc_reprint {
    const vtc_cell *cells;
    int from;
};

int vtc_motion_cost(struct vtc_tty *tty, struct vtc_cursor from, struct vtc_cursor to);

/* reprint may be NULL. */
void vtc_motion_travel(struct vtc_tty *tty, struct vtc_cursor to,
                       const struct vtc_reprint *reprint);

static inline bool vtc_motion_is_at(const struct vtc_tty *tty, int row, int col)
{
    return tty->cursor.row == row && tty->cursor.col == col;
}

static inline void vtc_motion_go(struct vtc_tty *tty, int row, int col)
{
    if (!vtc_motion_is_at(tty, row, col))
        vtc_motion_travel(tty, (struct vtc_cursor){row, col}, NULL);
}

/* Records that text was written up to, not including, this column. */
static inline void vtc_motion_advance_to(struct vtc_tty *tty, int col)
{
    tty->cursor.col = col;
    /* Entries are too often wrong about am to rely on where that leaves the cursor. */
    if (col >= tty->cols && !(tty->wraps_late && tty->feeds_by_newline))
        tty->cursor = VTC_CURSOR_UNKNOWN;
}

#endif
