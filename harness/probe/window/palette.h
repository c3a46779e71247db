/* Holds a terminal's reports of its palette (OSC 4) against the colours that it draws. */
#ifndef VTP_PROBE_WINDOW_PALETTE_H
#define VTP_PROBE_WINDOW_PALETTE_H

#include "probe/window/camera.h"

/* Whether it reports one colour and draws another. `scene` resets the terminal. */
bool vtp_palette_is_misreported(struct vtp_camera *camera, const char *scene);

#endif
