/* A key in words, for emulators that have key code of their own. */
#ifndef VTP_EMULATOR_KEY_NAME_H
#define VTP_EMULATOR_KEY_NAME_H

#include "terminal/input.h"

/* One name for each named key: "Enter" for Return too. NULL for a character. */
const char *vtp_key_name(struct vtp_key key);
/* What the key would type without Ctrl and Alt, such as "A" for Shift+a; else "". Free it. */
char *vtp_key_text(struct vtp_key key);

#endif
