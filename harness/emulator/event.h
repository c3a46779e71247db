/* Input as a scenario or a test gives it: an event that would get lost is an error. */
#ifndef VTP_EMULATOR_EVENT_H
#define VTP_EMULATOR_EVENT_H

#include "emulator/emulator.h"

/*
 * Appends what the emulator sends. It fails with VTP_FAILED if the program has not asked for such
 * events or could not tell the key from another, and as vtp_emulator_refuse() does if the emulator
 * cannot make the event.
 */
bool vtp_event_encode(struct vtp_emulator *emulator, const struct vtp_event *event, GString *out,
                      GError **error);

#endif
