/* Reads the title from the terminal's window, which may add words of its own to it. */
#ifndef VTP_PROBE_WINDOW_TITLE_H
#define VTP_PROBE_WINDOW_TITLE_H

#include "probe/window/camera.h"

/* Sets a title that no probe expects. False if the window does not come to show it. */
bool vtp_title_reset(struct vtp_camera *camera);

/*
 * Waits for the window's title to have `expected` in it, and then leaves that as it is. If it is
 * empty, waits for `earlier` to go. Otherwise it stores the window's title there.
 */
void vtp_title_read(struct vtp_camera *camera, const char *earlier,
                    char expected[VTP_TERM_STATE_TEXT]);

#endif
