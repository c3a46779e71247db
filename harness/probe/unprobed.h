/* What can be said of a capability that no trial covers. */
#ifndef VTP_PROBE_UNPROBED_H
#define VTP_PROBE_UNPROBED_H

#include "probe/probe_run.h"

/* Leaves it unverified, unless its string cannot be expanded. */
void vtp_unprobed_judge(struct vtp_probe_run *run);

#endif
