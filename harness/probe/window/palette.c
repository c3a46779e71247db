#include "probe/window/palette.h"

#include <stdlib.h>
#include <string.h>

enum {
    TOLERANCE = 8, /* of 255, for rounding and blending */
};

bool vtp_palette_is_misreported(struct vtp_camera *camera, const char *scene)
{
    g_autofree char *bytes = g_strconcat(scene, "\033[2;1H\033[41m   \033[m", NULL);
    g_autoptr(vtp_shot) shot = vtp_camera_shoot(camera, bytes, VTP_EXPOSURE_SETTLED);
    g_autoptr(GString) query = g_string_new("\033]4;1;?\033\\");
    g_autoptr(GString) answer = g_string_new(NULL);
    if (!shot || !vtp_live_tty_exchange(camera->tty, query, answer, NULL))
        return false;
    const struct vtp_area cell = vtp_camera_cell(camera, (struct vtp_pos){1, 1});
    const uint32_t drawn = vtp_picture_row(
        shot->picture,
        cell.y - camera->area.y + cell.height / 2)[cell.x - camera->area.x + cell.width / 2];
    /* "rgb:RRRR/GGGG/BBBB", of which the first two digits of each count. */
    const char *at = strstr(answer->str, "rgb:");
    at = at ? strchr(at, ':') : NULL;
    for (int shift = 16; shift >= 0 && at && at[1] && at[2]; shift -= 8, at = strchr(at + 1, '/')) {
        const int reported = g_ascii_xdigit_value(at[1]) * 16 + g_ascii_xdigit_value(at[2]);
        if (abs(reported - (int)(drawn >> shift & 0xff)) > TOLERANCE)
            return true;
    }
    return false;
}
