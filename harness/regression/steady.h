/* A build that differs from itself is no measure for another. */
#ifndef VTP_REGRESSION_STEADY_H
#define VTP_REGRESSION_STEADY_H

#include "regression/record.h"

/*
 * Counts the first lines in which the old build does as it did for `record`, whatever its unset
 * memory holds and wherever that lies. The record was made with the same digests.
 */
bool vtp_steady_lines(const struct vtp_builds *builds, const struct vtp_listing *listing,
                      struct vtp_record *record, enum vtp_digests digests, guint *count,
                      GError **error);

#endif
