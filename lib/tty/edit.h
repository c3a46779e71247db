/*
 * Hardware editing: scrolling rows, and inserting or deleting characters. Each has a cost, which
 * is VTC_CANNOT or more if the entry has no way. `blank` is as for vtc_pen_prepare_erase.
 */
#ifndef VTC_TTY_EDIT_H
#define VTC_TTY_EDIT_H

#include "tty/state.h"

/* Rows top to bottom, both included, move up by `amount`, or down if it is negative. */
struct vtc_scroll {
    int top, bottom;
    int amount;
};

bool vtc_edit_can_scroll(struct vtc_tty *tty);
/*
 * goal is where the cursor is likely to be needed next. The cost includes the motion from where it
 * is now, and that to the goal, though vtc_edit_scroll leaves the second to the caller.
 */
int vtc_edit_scroll_cost(struct vtc_tty *tty, struct vtc_scroll scroll, struct vtc_cursor goal);
void vtc_edit_scroll(struct vtc_tty *tty, struct vtc_scroll scroll, struct vtc_cursor goal,
                     vtc_cell blank);

/* The rest of the row moves left by `amount`, or right if it is negative. Without the motion. */
int vtc_edit_shift_cost(struct vtc_tty *tty, int amount);
void vtc_edit_shift(struct vtc_tty *tty, int row, int col, int amount, vtc_cell blank);

#endif
