/* Adds calls to a program that it has already made. */
#ifndef VTP_REGRESSION_DRAW_REPEAT_H
#define VTP_REGRESSION_DRAW_REPEAT_H

#include "regression/author.h"

/* An earlier call, word for word, since the port may have kept its answer. */
void vtp_draw_repeat_once(struct vtp_author *author);
/* What adds up from call to call may reach a limit. */
void vtp_draw_repeat_often(struct vtp_author *author);
/* Adds the first calls of that function once more, word for word. */
void vtp_draw_repeat_calls(struct vtp_author *author, const struct vtp_row *row, int most);

#endif
