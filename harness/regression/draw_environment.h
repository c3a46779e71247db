/* The variables of the environment that the ports' manuals name. */
#ifndef VTP_REGRESSION_DRAW_ENVIRONMENT_H
#define VTP_REGRESSION_DRAW_ENVIRONMENT_H

#include "regression/author.h"

/* Adds a line that sets one of them. */
void vtp_draw_environment(struct vtp_author *author);

#endif
