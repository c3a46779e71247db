/*
 * What terminfo(5) says that each operation does, as changes to a view. No escape sequence is
 * involved, so an expectation never comes from the terminal that it judges.
 */
#ifndef VTP_PROBE_MODEL_H
#define VTP_PROBE_MODEL_H

#include "probe/view.h"

/* The screen that every trial starts from: no cell has the same text as one near it. */
struct vtp_screen *vtp_model_pattern(struct vtp_size size);

/* The glyph that a character of the VT100's graphics set stands for in acsc, or 0. */
uint32_t vtp_model_glyph(char name);

struct vtp_rect vtp_model_whole(const struct vtp_view *view);
void vtp_model_move(struct vtp_view *view, int row, int col);
/* ASCII text, with the pen, the character set, insert mode and automatic margins. */
void vtp_model_type(struct vtp_view *view, const char *text);

/* These blank cells with the pen's background, as on a terminal with bce. */
void vtp_model_erase(struct vtp_view *view, struct vtp_rect area);
/* Moves the rows from top to the bottom margin up by count; down if it is negative. */
void vtp_model_scroll(struct vtp_view *view, int top, int count);
/* Moves the text from the cursor on left by count; right if it is negative. */
void vtp_model_shift(struct vtp_view *view, int count);

#endif
