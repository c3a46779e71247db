/*
 * A scenario has no digests, and cannot check all that a call stored at once. So these add lines
 * that read one thing each, and keep the one in which the builds differ. If none does, the change
 * is whatever else the listing shows, which may be nothing.
 */
#ifndef VTP_REGRESSION_PINPOINT_H
#define VTP_REGRESSION_PINPOINT_H

#include "regression/change.h"

/* For a change that was found with digests of windows. */
bool vtp_pinpoint_in_window(const struct vtp_builds *builds, struct vtp_listing *listing,
                            struct vtp_change *change, GError **error);
/* Does nothing unless the change is in what a call stored. */
bool vtp_pinpoint_in_variables(const struct vtp_builds *builds, struct vtp_listing *listing,
                               struct vtp_change *change, GError **error);

#endif
