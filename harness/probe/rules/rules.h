/* Runs every rule on one entry. */
#ifndef VTP_PROBE_RULES_RULES_H
#define VTP_PROBE_RULES_RULES_H

#include "probe/caps.h"

/* Adds failures and warnings to the probes' results, and makes any result that is missing. */
void vtp_rules_apply(struct vtp_caps *caps, GPtrArray *results);

#endif
