/*
 * Keeps a scenario's calls within the limits of docs/limits.md, on every port alike. The checks
 * come before the call, so the port has not yet taken the memory or the time.
 *
 * A check returns 0 if a limit is passed, and `refusal` then names the limit.
 */
#ifndef VTP_DRIVER_LIMIT_H
#define VTP_DRIVER_LIMIT_H

#include "table.h"

/* Start with {0}. */
struct vtp_limit {
    void **windows; /* those that calls have made or resized, and not deleted */
    size_t window_count;
    long long least_saved; /* the cells of the smallest window in a file; 0 if there is none */
    int allows_oversize;   /* see vtp_machine_allow_oversize() */
    char refusal[128];
};

void vtp_limit_clear(struct vtp_limit *limit);

void vtp_limit_forget_window(struct vtp_limit *limit, const void *window);

int vtp_limit_allows_number(struct vtp_limit *limit, enum vtp_role role, int number);
/* Counts the windows that would grow with the screen too. */
int vtp_limit_allows_screen(struct vtp_limit *limit, int rows, int cols);
int vtp_limit_allows_call(struct vtp_limit *limit, const struct vtp_row *row,
                          const struct vtp_value *in);
/* After the call. It checks again, since only a file's contents say what getwin will make. */
int vtp_limit_note_call(struct vtp_limit *limit, const struct vtp_row *row,
                        const struct vtp_value *in, const struct vtp_value *out);

#endif
