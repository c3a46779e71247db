/* Adds calls on more text than a port's fixed buffers hold. */
#ifndef VTP_REGRESSION_DRAW_LONG_H
#define VTP_REGRESSION_DRAW_LONG_H

#include "regression/author.h"

/* Text that runs over the end of a buffer of a usual size, inside a pad that holds all of it. */
void vtp_draw_long_text(struct vtp_author *author);
/* Calls on a line that is longer than a port's buffers, and than the digest reads. */
void vtp_draw_long_line(struct vtp_author *author);
/* More strings than a termcap entry could hold, one after another in one area. */
void vtp_draw_long_area(struct vtp_author *author);

#endif
