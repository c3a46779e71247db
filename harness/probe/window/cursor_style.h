/* Reads the cursor's style from its pixels. Most terminals show it only while they have the focus.
 */
#ifndef VTP_PROBE_WINDOW_CURSOR_STYLE_H
#define VTP_PROBE_WINDOW_CURSOR_STYLE_H

#include "probe/window/camera.h"

/* The tiles of a cursor. */
struct vtp_cursor_styles {
    uint64_t hidden;
    uint64_t shapes[4]; /* the default, a block, an underline and a bar */
};

/* False if DECSCUSR does not give three different shapes. `scene` resets the terminal. */
bool vtp_cursor_style_calibrate(struct vtp_cursor_styles *styles, struct vtp_camera *camera,
                                const char *scene);
/*
 * DECSCUSR's parameter for the cursor that shows, or -1. Blinking is not watched, so of two styles
 * with one shape it gives the expected one.
 */
int vtp_cursor_style_read(const struct vtp_cursor_styles *styles, struct vtp_camera *camera,
                          int expected);

#endif
