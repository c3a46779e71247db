/* Which key a capability names, and what xterm sends for it. */
#ifndef VTP_PROBE_XTERM_KEYS_H
#define VTP_PROBE_XTERM_KEYS_H

#include "terminal/input.h"

bool vtp_xterm_keys_find(const char *name, struct vtp_key *key);
/* The string for a capability that names a paste or a change of focus; NULL for any other. */
const char *vtp_xterm_keys_event(const char *name);

/* The caller frees it. */
char *vtp_xterm_keys_press(const struct vtp_modes *modes, struct vtp_key key);
bool vtp_xterm_keys_sends(const struct vtp_modes *modes, struct vtp_key key, const char *string);
/* Whether the key would send this string only if `mode` were toggled. */
bool vtp_xterm_keys_needs_switch(const struct vtp_modes *modes, enum vtp_mode mode,
                                 struct vtp_key key, const char *string);

#endif
