/* Shows a person how two screens differ. */
#ifndef VTP_SNAPSHOT_DIFF_H
#define VTP_SNAPSHOT_DIFF_H

#include "snapshot/snapshot.h"

/* All zeros is a good default. */
struct vtp_diff_options {
    const char *indent;
    bool color;
    const char *expected_label; /* default "expected" */
    const char *actual_label;   /* default "actual" */
    int first_row;
    int row_count; /* only so many rows from first_row are shown; 0 for all */
};

/*
 * Appends both screens with the differing cells marked, then vtp_diff_describe()'s lines. With a
 * NULL expected, it shows actual alone. Every line ends with '\n'.
 */
void vtp_diff_print(GString *out, const struct vtp_screen *expected,
                    const struct vtp_screen *actual, const struct vtp_diff_options *options);

/* The same for a snapshot that an update has replaced with written. */
void vtp_diff_print_update(GString *out, const struct vtp_snapshot *old,
                           const struct vtp_screen *written);

/* In words, a line each: how the size, the styles and the cursor differ. */
void vtp_diff_describe(GString *out, const struct vtp_screen *expected,
                       const struct vtp_screen *actual, const struct vtp_diff_options *options);

/* Whether to mark this cell. One that only one of the screens has differs. */
bool vtp_diff_cell_differs(const struct vtp_screen *expected, const struct vtp_screen *actual,
                           struct vtp_pos pos);

/* Of the screens that it has been shown, the one most like a snapshot. Start with {0}. */
struct vtp_nearest_screen {
    struct vtp_screen *screen; /* the caller frees it */
    int differences;
};

/* Keeps a copy of candidate, unless an earlier one was nearer or the snapshot has no rows. */
void vtp_diff_keep_nearest(struct vtp_nearest_screen *nearest, const struct vtp_snapshot *snapshot,
                           const struct vtp_screen *candidate);

#endif
