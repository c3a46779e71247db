#include "probe/window/cursor_style.h"

#include "probe/window/gestures.h"

enum {
    SHAPES = G_N_ELEMENTS((struct vtp_cursor_styles){0}.shapes),
    LOOKS = 10, /* at a cursor that may be blinking */
};

/* Typing also starts a blinking cursor's visible phase. */
static uint64_t read_tile(struct vtp_camera *camera, const char *bytes)
{
    g_autoptr(vtp_shot) shot = vtp_gestures_take_focus(camera)
                                   ? vtp_camera_shoot(camera, bytes, VTP_EXPOSURE_SETTLED)
                                   : NULL;
    return shot ? shot->tiles[camera->size.rows * camera->size.cols - 1] : 0;
}

static uint64_t read_visible_tile(const struct vtp_cursor_styles *styles, struct vtp_camera *camera,
                                  const char *bytes)
{
    uint64_t tile = styles->hidden;
    for (int i = 0; i < LOOKS && tile == styles->hidden; i++)
        tile = read_tile(camera, bytes);
    vtp_desktop_focus(camera->desktop, false);
    return tile;
}

bool vtp_cursor_style_calibrate(struct vtp_cursor_styles *styles, struct vtp_camera *camera,
                                const char *scene)
{
    styles->hidden = read_tile(camera, "\033[?25l");
    for (int shape = 0; shape < SHAPES; shape++) {
        g_autofree char *bytes = g_strdup_printf("%s\033[%d q", scene, 2 * shape);
        styles->shapes[shape] = read_visible_tile(styles, camera, bytes);
        if (!styles->shapes[shape] || styles->shapes[shape] == styles->hidden)
            return false;
    }
    const uint64_t *shapes = styles->shapes;
    return shapes[1] != shapes[2] && shapes[2] != shapes[3] && shapes[3] != shapes[1];
}

int vtp_cursor_style_read(const struct vtp_cursor_styles *styles, struct vtp_camera *camera,
                          int expected)
{
    const uint64_t tile = read_visible_tile(styles, camera, "\033[?25h");
    if (expected >= 0 && (expected + 1) / 2 < SHAPES && tile == styles->shapes[(expected + 1) / 2])
        return expected;
    for (int shape = 0; shape < SHAPES; shape++) {
        if (tile == styles->shapes[shape])
            return 2 * shape;
    }
    return -1;
}
