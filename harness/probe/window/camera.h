/*
 * Takes pictures of a terminal's cells. A terminal does not say when it has drawn a frame, so each
 * frame ends with a marker: a few coloured cells in the bottom row, which spell a new number.
 */
#ifndef VTP_PROBE_WINDOW_CAMERA_H
#define VTP_PROBE_WINDOW_CAMERA_H

#include "probe/live_tty.h"
#include "probe/window/desktop.h"

enum {
    /* The cells at the end of the bottom row that the camera overwrites. The cursor rests in the
     * last. */
    VTP_CAMERA_CELLS = 7,
};

struct vtp_camera {
    struct vtp_desktop *desktop;
    struct vtp_live_tty *tty;
    int seconds; /* how long to wait for a frame */

    /* Set by vtp_camera_aim(). */
    struct vtp_size size;
    struct vtp_area area; /* of all the cells, on the desktop */
    int marker;
};

/* A tile is the hash of a cell's pixels. That of a blinking cell covers both of its phases. */
struct vtp_shot {
    struct vtp_picture *picture;
    uint64_t tiles[]; /* row by row */
};

enum vtp_exposure {
    VTP_EXPOSURE_QUICK,    /* as soon as the marker shows */
    VTP_EXPOSURE_SETTLED,  /* once two frames in a row are the same */
    VTP_EXPOSURE_BLINKING, /* settled, in each phase of blinking text */
};

/* Finds the cells on the desktop, and makes their window the desktop's chosen one. */
bool vtp_camera_aim(struct vtp_camera *camera, GError **error);
/* Waits until the tty has another size, or for as long as for a frame. Then aim again. */
void vtp_camera_await_resize(const struct vtp_camera *camera);
/* Whether text with SGR 5 really blinks. It takes a second or two to tell. */
bool vtp_camera_sees_blinking(struct vtp_camera *camera);

/* Appends a new marker. The caller sends it. */
void vtp_camera_end_frame(struct vtp_camera *camera, GString *out);
/* Waits for that marker. NULL if it does not show, or the picture does not settle. */
struct vtp_shot *vtp_camera_take(struct vtp_camera *camera, enum vtp_exposure exposure);
/* Both of those, after these bytes. */
struct vtp_shot *vtp_camera_shoot(struct vtp_camera *camera, const char *bytes,
                                  enum vtp_exposure exposure);
void vtp_shot_free(struct vtp_shot *shot);

/* Where a cell is on the desktop. */
struct vtp_area vtp_camera_cell(const struct vtp_camera *camera, struct vtp_pos at);

typedef struct vtp_shot vtp_shot;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_shot, vtp_shot_free)

#endif
