/* Random names of capabilities, and strings for tparm and tputs. */
#ifndef VTP_REGRESSION_DRAW_TERMINFO_H
#define VTP_REGRESSION_DRAW_TERMINFO_H

#include "regression/author.h"

/* Appends an argument, unless the role is none of those. */
bool vtp_draw_terminfo(struct vtp_author *author, GString *out, enum vtp_role role);
/* A port finds any but the program's own in its database, if it has one. */
const struct vtp_entry *vtp_draw_terminfo_entry(struct vtp_author *author);

#endif
