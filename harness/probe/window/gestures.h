/* Does what a user would, and reads from the tty what the terminal sends for it. */
#ifndef VTP_PROBE_WINDOW_GESTURES_H
#define VTP_PROBE_WINDOW_GESTURES_H

#include "probe/window/camera.h"

/* Gives the window the focus, and discards all input so far. False as for the next function. */
bool vtp_gestures_take_focus(struct vtp_camera *camera);
/*
 * Sets `sent`. False if the terminal no longer sends what is typed: a key may have opened a menu or
 * another window. The window is left with the focus.
 */
bool vtp_gestures_make(struct vtp_camera *camera, const struct vtp_gesture *gesture, GString *sent);

/*
 * A terminal that does not report a mode may still show it in what it sends: its Up key shows the
 * mode of the cursor keys. This finds which of the wanted modes do, and returns their facets.
 * `scene` resets the terminal.
 */
uint64_t vtp_gestures_find_modes(struct vtp_camera *camera, const char *scene, uint64_t wanted);
/* Reads some of those modes. False if the terminal no longer sends what is typed. */
bool vtp_gestures_read_modes(struct vtp_camera *camera, uint64_t facets, struct vtp_modes *modes);

#endif
