/* Random names of capabilities, and strings for tparm and tputs. */
#ifndef VTP_REGRESSION_DRAW_TERMINFO_H
#define VTP_REGRESSION_DRAW_TERMINFO_H

#include "regression/author.h"

/* Appends an argument, unless the role is none of those. */
bool vtp_draw_terminfo(struct vtp_author *author, GString *out, enum vtp_role role);

#endif
