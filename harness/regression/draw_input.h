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

/* Each of these adds input, and the reads that take it. */
void vtp_draw_input_and_reads(struct vtp_author *author, const GString *bytes, int count);
void vtp_draw_input_clicks(struct vtp_author *author);
/* The characters that signal, which only raw mode makes text of. */
void vtp_draw_input_signal_keys(struct vtp_author *author);
/* A line that is edited as it is typed, and read a key at a time. */
void vtp_draw_input_edited_line(struct vtp_author *author);
/* More than a buffer of a usual size holds, typed or pushed back. */
void vtp_draw_input_flood(struct vtp_author *author);
/* Nothing, or the start of a key, so that the read runs out of time on the simulated clock. */
void vtp_draw_input_timeout(struct vtp_author *author);
/* A read without input, during which a signal arrives. */
void vtp_draw_input_interrupted(struct vtp_author *author);

/* Append the key with that number, counting round: of the entry, or of any usual terminal. */
void vtp_draw_input_entry_key(struct vtp_author *author, GString *out, int number);
void vtp_draw_input_usual_key(struct vtp_author *author, GString *out, int number);

#endif
