/* What the terminal sends for a `type`, `key`, `paste`, mouse or focus line. */
#ifndef VTP_SCENARIO_INPUT_H
#define VTP_SCENARIO_INPUT_H

#include "emulator/emulator.h"
#include "scenario/action.h"

/* Appends the input of that index, of vtp_action_input_count(). Fails as vtp_event_encode(). */
bool vtp_scenario_input(const struct vtp_action *action, guint index, struct vtp_emulator *emulator,
                        GString *out, GError **error);

#endif
