/* A rectangle of pixels, as one allocation. Free it with g_free(). */
#ifndef VTP_PROBE_WINDOW_PICTURE_H
#define VTP_PROBE_WINDOW_PICTURE_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* In pixels, from the top left corner. */
struct vtp_area {
    int x;
    int y;
    int width;
    int height;
};

struct vtp_picture {
    int width;
    int height;
    uint32_t pixels[]; /* 0xRRGGBB, row by row */
};

/* All black. */
struct vtp_picture *vtp_picture_new(int width, int height);

static inline const uint32_t *vtp_picture_row(const struct vtp_picture *picture, int y)
{
    return picture->pixels + (size_t)y * (size_t)picture->width;
}

/* The smallest area that holds every difference of two pictures of one size; or an empty one. */
struct vtp_area vtp_picture_difference(const struct vtp_picture *a, const struct vtp_picture *b);
/* How many of the area's pixels have this colour. */
int vtp_picture_count(const struct vtp_picture *picture, struct vtp_area area, uint32_t color);
/* The same for equal pixels, wherever the area is. */
uint64_t vtp_picture_hash(const struct vtp_picture *picture, struct vtp_area area);

/* A whole PNG file. */
GBytes *vtp_picture_png(const struct vtp_picture *picture);

typedef struct vtp_picture vtp_picture;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_picture, g_free)

#endif
