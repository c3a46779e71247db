/* A screen as a self-contained picture. */
#ifndef VTP_SNAPSHOT_SVG_H
#define VTP_SNAPSHOT_SVG_H

#include "snapshot/screen.h"

void vtp_svg_print(GString *out, const struct vtp_screen *screen);

#endif
