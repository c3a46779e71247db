/* A part of a snapshot that is not judged: a rectangle, or whatever a pattern matches in a row. */
#ifndef VTP_SNAPSHOT_MASK_H
#define VTP_SNAPSHOT_MASK_H

#include "snapshot/screen.h"

struct vtp_mask {
    struct vtp_rect area; /* if there is no pattern */
    GRegex *pattern;
};

void vtp_mask_free(void *mask);

/* Marks the cells of expected in which actual may differ, and moves its cursor along with its row.
 */
void vtp_mask_apply(const GPtrArray *masks, struct vtp_screen *expected,
                    const struct vtp_screen *actual);

#endif
