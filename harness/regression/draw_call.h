/* Adds random calls to a program, from any row of the call table. */
#ifndef VTP_REGRESSION_DRAW_CALL_H
#define VTP_REGRESSION_DRAW_CALL_H

#include "regression/author.h"

/*
 * Whether a call fits this place in a program. Some come before initscr(), or change the screen,
 * the terminal or the process; and without a screen there is nothing to read or delete.
 */
bool vtp_draw_call_fits(const struct vtp_author *author, const struct vtp_row *row);
/*
 * Adds a call of one of the row's forms, and the lines that it needs. It is about the present
 * window if that suits it, and a window that it makes becomes the present one.
 */
void vtp_draw_call(struct vtp_author *author, const struct vtp_row *row);
/*
 * The same with a null pointer, or a number far out of range, if the row's roles list any. Little
 * can be expected of the port afterwards.
 */
void vtp_draw_extreme_call(struct vtp_author *author, const struct vtp_row *row);
/* Adds a call for each of the row's boundaries: the near ones, or the extreme ones. */
void vtp_draw_every_boundary(struct vtp_author *author, const struct vtp_row *row, bool extreme);
/* Adds a line after which all the cells of the window with this name are compared. */
void vtp_draw_cell_comparison(struct vtp_author *author, const char *window);

#endif
