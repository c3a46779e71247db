/* A build that differs from itself is no measure for another. */
#ifndef VTP_REGRESSION_STEADY_H
#define VTP_REGRESSION_STEADY_H

#include "regression/record.h"

/*
 * Counts the first lines in which the old build does as it did for `record`, whatever its unset
 * memory holds and wherever that lies. The record was made with digests of windows.
 */
bool vtp_steady_lines(const struct vtp_builds *builds, const struct vtp_listing *listing,
                      struct vtp_record *record, guint *count, GError **error);

/* Whether the old build does the same in all the listing, down to each cell after each line. */
bool vtp_steady_throughout(const struct vtp_builds *builds, const struct vtp_listing *listing,
                           bool *is_steady, GError **error);

/* Whether it does the same when each of its functions is given a filled stack. This is slow. */
bool vtp_steady_on_wiped_stack(const struct vtp_builds *builds, const struct vtp_listing *listing,
                               bool *is_steady, GError **error);

/*
 * Whether the old build survives ordinary calls in place of the listing's last line. If it does
 * not, the lines before have already spoilt it, and it may have got through that line by luck.
 */
bool vtp_steady_before_last_line(const struct vtp_builds *builds, const struct vtp_listing *listing,
                                 bool *is_steady, GError **error);

#endif
