#include "probe/window/picture.h"

#include <string.h>

struct vtp_picture *vtp_picture_new(int width, int height)
{
    struct vtp_picture *picture =
        g_malloc0(sizeof *picture + (size_t)width * (size_t)height * sizeof *picture->pixels);
    picture->width = width;
    picture->height = height;
    return picture;
}

struct vtp_area vtp_picture_difference(const struct vtp_picture *a, const struct vtp_picture *b)
{
    int left = a->width;
    int right = -1;
    int top = a->height;
    int bottom = -1;
    for (int y = 0; y < a->height; y++) {
        const uint32_t *first = vtp_picture_row(a, y);
        const uint32_t *second = vtp_picture_row(b, y);
        if (memcmp(first, second, (size_t)a->width * sizeof *first) == 0)
            continue;
        top = MIN(top, y);
        bottom = y;
        for (int x = 0; x < left; x++)
            left = first[x] == second[x] ? left : x;
        for (int x = a->width - 1; x > right; x--)
            right = first[x] == second[x] ? right : x;
    }
    if (bottom < 0)
        return (struct vtp_area){0};
    return (struct vtp_area){
        .x = left, .y = top, .width = right - left + 1, .height = bottom - top + 1};
}

int vtp_picture_count(const struct vtp_picture *picture, struct vtp_area area, uint32_t color)
{
    int count = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        const uint32_t *row = vtp_picture_row(picture, y) + area.x;
        for (int x = 0; x < area.width; x++)
            count += row[x] == color;
    }
    return count;
}

/* FNV-1a on whole pixels, with a shift that carries the high bits back down. */
uint64_t vtp_picture_hash(const struct vtp_picture *picture, struct vtp_area area)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (int y = area.y; y < area.y + area.height; y++) {
        const uint32_t *row = vtp_picture_row(picture, y) + area.x;
        for (int x = 0; x < area.width; x++)
            hash = (hash ^ row[x]) * 0x100000001b3;
        hash ^= hash >> 29;
    }
    return hash;
}
