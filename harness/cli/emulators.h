/* The flags that choose emulators, which check, render and terminfo share. */
#ifndef VTP_CLI_EMULATORS_H
#define VTP_CLI_EMULATORS_H

#include "emulator/emulator.h"

/* Start with {0}. */
struct vtp_emulator_flags {
    GPtrArray *choices; /* what the command line named, in its order; NULL if nothing */
};

/* Adds --emulator and --adapter to a group. One command line can be parsed at a time. */
void vtp_emulator_flags_add(struct vtp_emulator_flags *flags, GOptionGroup *group);
/* An array that owns the emulators that were named, or the built-in one alone. */
GPtrArray *vtp_emulator_flags_open(const struct vtp_emulator_flags *flags, GError **error);
void vtp_emulator_flags_clear(struct vtp_emulator_flags *flags);

#endif
