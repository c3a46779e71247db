/* Finds out whether a change is real, and makes a short scenario of it. */
#ifndef VTP_REGRESSION_EXAMINE_H
#define VTP_REGRESSION_EXAMINE_H

#include "regression/change.h"
#include "result/result.h"

/*
 * Takes a change that vtp_explore() found. Adds a failed result with the scenario as its first
 * detail, or a note that says why the change is no fault of the new build, or nothing.
 */
bool vtp_examine(const struct vtp_builds *builds, struct vtp_listing *listing,
                 struct vtp_change *change, GPtrArray *results, GError **error);

#endif
