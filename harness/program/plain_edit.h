/*
 * Tells an input that only edits or moves from a command, which may start work. It is a plain edit
 * if it is text that the screen has gained, or a key such as an arrow, and if the screen has gained
 * no other letter, as it would with "Saving".
 */
#ifndef VTP_PROGRAM_PLAIN_EDIT_H
#define VTP_PROGRAM_PLAIN_EDIT_H

#include "snapshot/screen.h"

enum {
    /* Each character of ASCII is a kind. The others share as many kinds again. */
    VTP_PLAIN_EDIT_KINDS = 256,
};

/* How many characters of each kind were typed, and were on the screen before. */
struct vtp_plain_edit {
    int typed[VTP_PLAIN_EDIT_KINDS];
    int before[VTP_PLAIN_EDIT_KINDS];
};

/* Call it before the input is sent. False if no screen could show it to be a plain edit. */
bool vtp_plain_edit_begin(struct vtp_plain_edit *edit, const struct vtp_screen *screen,
                          const char *bytes, size_t length);
bool vtp_plain_edit_is_shown(const struct vtp_plain_edit *edit, const struct vtp_screen *screen);

#endif
