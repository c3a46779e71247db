/* What a named terminal can do, and its entry does not offer to programs. */
#ifndef VTP_PROBE_UNUSED_H
#define VTP_PROBE_UNUSED_H

#include "probe/caps.h"

/* For vtp_caps_extend(): the usual strings of common capabilities that the entry lacks. */
char **vtp_unused_strings(const struct vtp_caps *caps);

#endif
