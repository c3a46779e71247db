/* Opens screens, and changes between them in the middle of a program. */
#ifndef VTP_REGRESSION_DRAW_SCREEN_H
#define VTP_REGRESSION_DRAW_SCREEN_H

#include "regression/author.h"

/*
 * Adds some of the calls that come before a screen is opened. Those in `groups`, which has a bit
 * for each enum vtp_call_group, are likelier, and `subject` is certain. That may be NULL.
 */
void vtp_draw_screen_early_calls(struct vtp_author *author, guint64 groups,
                                 const struct vtp_row *subject);
/* Adds the newterm() that stands in place of initscr(). */
void vtp_draw_screen_first(struct vtp_author *author);
/* After that: opens another screen, turns to one, or deletes one. Some screen is then current. */
void vtp_draw_screen_change(struct vtp_author *author, guint64 groups);

#endif
