/* A screen as a self-contained picture. */
#ifndef VTP_SCREEN_SVG_H
#define VTP_SCREEN_SVG_H

#include "screen/screen.h"

void vtp_svg_print(GString *out, const struct vtp_screen *screen);

#endif
