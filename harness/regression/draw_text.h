/* Random characters, strings and renditions. Each function appends one argument. */
#ifndef VTP_REGRESSION_DRAW_TEXT_H
#define VTP_REGRESSION_DRAW_TEXT_H

#include "regression/author.h"

/* One that fits a short, or any. */
int vtp_draw_pair(struct vtp_author *author);
int vtp_draw_extended_pair(struct vtp_author *author);
/* Appends an `opts` argument. Now and then it has a pair, which a new line sets. */
void vtp_draw_options(struct vtp_author *author, GString *out, int percent);
/* A character of the kinds that the program uses. */
gunichar vtp_draw_code_point(struct vtp_author *author);
/* Appends UTF-8 that fills about so many columns, without quotes. */
void vtp_draw_plain_text(struct vtp_author *author, GString *out, int columns);

/* For the roles that hold attributes or text. A cchar_t is made by a line of its own first. */
void vtp_draw_attributes(struct vtp_author *author, GString *out, enum vtp_role role);
void vtp_draw_character(struct vtp_author *author, GString *out, enum vtp_role role);
void vtp_draw_characters(struct vtp_author *author, GString *out, enum vtp_role role);
void vtp_draw_string(struct vtp_author *author, GString *out, enum vtp_role role);

/* A power of two from 32 to `largest`: the size of a buffer that a port might have. */
int vtp_draw_buffer_size(struct vtp_author *author, int largest);
/* If a literal starts there, repeats its text until it about fills such a buffer. */
void vtp_draw_longer_string(struct vtp_author *author, GString *out, size_t start);

#endif
