/* Random keyboard input, and what keeps a read from waiting. */
#ifndef VTP_REGRESSION_DRAW_INPUT_H
#define VTP_REGRESSION_DRAW_INPUT_H

#include "regression/author.h"

/* Discards the input that earlier lines may have left. */
void vtp_draw_input_flush(struct vtp_author *author);
/* Adds a `send` that ends in a newline, after which any one read returns in any mode. */
void vtp_draw_input_line(struct vtp_author *author);

/*
 * Adds a `send` that may end in the middle of a key or a character, and the lines after which reads
 * from the present window do not wait. Returns about how many reads it takes to use it up.
 */
int vtp_draw_input_without_waiting(struct vtp_author *author);
/* The same with whole reports of the mouse. A read then waits a millisecond at most. */
void vtp_draw_input_clicks(struct vtp_author *author);

#endif
