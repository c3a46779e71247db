/*
 * When no terminal is named, the probes run on an xterm, and the entry may be for another terminal.
 * This decides whether a difference from xterm is a fault all the same.
 */
#ifndef VTP_PROBE_DEPARTURES_H
#define VTP_PROBE_DEPARTURES_H

#include "probe/caps.h"

/* `differing` has the results that failed for what xterm did. Those in doubt become unverified. */
void vtp_departures_excuse(struct vtp_caps *caps, const GPtrArray *differing, bool met_unknown,
                           const char *remedy);

#endif
