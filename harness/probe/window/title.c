#include "probe/window/title.h"

#include <poll.h>
#include <string.h>

enum {
    POLL_MILLISECONDS = 50,
    POLLS = 12, /* each after a frame, so that a slow terminal gets more time */
};

static const char neutral[] = "untitled by vtproof";

static bool await_title(struct vtp_camera *camera, const char *text, bool present)
{
    for (int i = 0; i < POLLS; i++) {
        g_autofree char *title = vtp_desktop_title(camera->desktop);
        if ((strstr(title, text) != NULL) == present)
            return true;
        poll(NULL, 0, POLL_MILLISECONDS);
        vtp_shot_free(vtp_camera_shoot(camera, "", VTP_EXPOSURE_QUICK));
    }
    return false;
}

bool vtp_title_reset(struct vtp_camera *camera)
{
    g_autofree char *bytes = g_strdup_printf("\033]2;%s\033\\", neutral);
    return vtp_live_tty_send(camera->tty, bytes) && await_title(camera, neutral, true);
}

void vtp_title_read(struct vtp_camera *camera, const char *earlier,
                    char expected[VTP_TERM_STATE_TEXT])
{
    /* A terminal may answer an empty title with a default of its own. */
    if (*expected ? await_title(camera, expected, true)
                  : await_title(camera, neutral, false) && await_title(camera, earlier, false))
        return;
    g_autofree char *title = vtp_desktop_title(camera->desktop);
    g_strlcpy(expected, strstr(title, neutral) ? "unchanged" : title, VTP_TERM_STATE_TEXT);
}
