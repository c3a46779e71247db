/* Which key of a real keyboard a capability names. */
#ifndef VTP_PROBE_LIVE_KEY_NAMES_H
#define VTP_PROBE_LIVE_KEY_NAMES_H

#include "probe/target.h"

enum vtp_key_group {
    VTP_KEYS_FIXED,    /* the name leaves no doubt */
    VTP_KEYS_FUNCTION, /* kf13 and up: each terminal has its own way to type them */
    VTP_KEYS_KEYPAD,   /* entries lay the keypad out in several ways */
    VTP_KEYS_OTHER,    /* a PC has no such key, so any editing key may stand for it */
};

/* *usual is the key that xterm has for it. Its name is NULL if there is none. */
enum vtp_key_group vtp_live_key_find(const char *capability, struct vtp_keystroke *usual);
/* Of struct vtp_keystroke: the keys that may stand for a capability, the likeliest first. */
GArray *vtp_live_key_candidates(const char *capability);
/* "Ctrl+Shift+F1". The caller frees it. */
char *vtp_live_key_describe(struct vtp_keystroke key);

#endif
