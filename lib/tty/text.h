/* Cells to characters: the encoding, line drawing and its fallbacks. */
#ifndef VTC_TTY_TEXT_H
#define VTC_TTY_TEXT_H

#include "tty/state.h"

/* Reads acsc. The pen's rules come first. */
void vtc_text_learn_acs(struct vtc_tty *tty);

/* Writes whole characters at the cursor, which is known. They end within the row. */
void vtc_text_put(struct vtc_tty *tty, const vtc_cell *cells, int count);

/* Of writing one cell count times with rep; VTC_CANNOT unless it is plain ASCII. */
int vtc_text_repeat_cost(struct vtc_tty *tty, vtc_cell cell, int count);
/* The repeats end before the last column, where terminals differ. */
void vtc_text_repeat(struct vtc_tty *tty, vtc_cell cell, int count);

#endif
