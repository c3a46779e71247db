/* Keys, the mouse, pasting and focus, through libvterm's own code for them. */
#ifndef VTP_EMULATOR_LIBVTERM_INPUT_H
#define VTP_EMULATOR_LIBVTERM_INPUT_H

#include "emulator/emulator.h"
#include "emulator/libvterm/screen.h"

/* Appends to the screen's output. False if libvterm has no such key. */
bool vtp_vterm_input(struct vtp_vterm_screen *screen, const struct vtp_event *event);

#endif
