/* The steps of an update, in their order. */
#ifndef VTC_UPDATE_STEPS_H
#define VTC_UPDATE_STEPS_H

#include "update/state.h"

/* stale.c: marks the cells of shown that wredrawln or init_pair has put in doubt. */
void vtc_stale_mark(struct vtc_update *update);

/* clear.c: clears the terminal. */
void vtc_clear_screen(struct vtc_update *update);

/* scroll.c: scrolls the rows that moved, where that is cheaper than painting them. */
void vtc_scroll_moved_rows(struct vtc_update *update);

/* clear.c: the row from which it pays to erase to the end of the screen, or the number of rows. */
int vtc_clear_find_bottom(const struct vtc_update *update);
void vtc_clear_bottom(struct vtc_update *update, int row);

/*
 * shift.c: inserts or deletes characters, where that is cheaper than painting them. span runs from
 * the row's first difference to its last. Returns whether it did.
 */
bool vtc_shift_row(struct vtc_update *update, int row, struct vtc_span span);

/* paint.c: sends what still differs in a row. False if the screen's last cell is out of reach. */
bool vtc_paint_row(struct vtc_update *update, int row);

/* print.c: stands in for all steps after the first where the cursor cannot be addressed. */
void vtc_print_changes(struct vtc_update *update, bool all);
void vtc_print_end_line(struct vtc_update *update);

#endif
