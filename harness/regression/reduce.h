/* Makes a listing shorter and simpler while the builds still differ in it. */
#ifndef VTP_REGRESSION_REDUCE_H
#define VTP_REGRESSION_REDUCE_H

#include "regression/change.h"

/* The listing ends at the change's line afterwards, and the change is of the same kind or plainer.
 */
bool vtp_reduce(const struct vtp_builds *builds, struct vtp_listing *listing,
                struct vtp_change *change, GError **error);

#endif
