/*
 * What terminfo(5) says that each operation does, as changes to a terminal state. No escape
 * sequence is involved, so an expectation never comes from the terminal that it judges.
 */
#ifndef VTP_PROBE_MODEL_H
#define VTP_PROBE_MODEL_H

#include "probe/term_state.h"

/* The screen that every trial starts from: no cell has the same text as one near it. */
struct vtp_screen *vtp_model_pattern(struct vtp_size size);

/* The glyph that a character of the VT100's graphics set stands for in acsc, or 0. */
uint32_t vtp_model_glyph(char name);

struct vtp_rect vtp_model_whole(const struct vtp_term_state *state);
void vtp_model_move(struct vtp_term_state *state, int row, int col);
/* Types ASCII text, obeying the pen, the character set, insert mode and automatic margins. */
void vtp_model_type(struct vtp_term_state *state, const char *text);

/* These blank cells with the pen's background, as on a terminal with bce. */
void vtp_model_erase(struct vtp_term_state *state, struct vtp_rect area);
/* Erases count cells of the cursor's row, from col on. */
void vtp_model_erase_in_row(struct vtp_term_state *state, int col, int count);
/* Moves the rows from top to the bottom margin up by count; down if it is negative. */
void vtp_model_scroll(struct vtp_term_state *state, int top, int count);
/* Moves the text from the cursor on left by count; right if it is negative. */
void vtp_model_shift(struct vtp_term_state *state, int count);

#endif
