/*
 * Settles the result of a run on an emulator other than the built-in one, so that the port answers
 * only for its own faults. docs/emulators.md has the rules.
 */
#ifndef VTP_SCENARIO_BLAME_H
#define VTP_SCENARIO_BLAME_H

#include "scenario/run_state.h"

/*
 * After the last step: if the emulator has failed, that takes the place of what was found after it.
 */
void vtp_blame_failure(struct vtp_run_state *run);
/*
 * Marks the findings that on_builtin, the same scenario's result on the built-in terminal, does not
 * have, and finds their causes. A known fault excuses a port, but not a program. It starts the
 * emulator anew.
 */
bool vtp_blame_findings(struct vtp_run_state *run, const struct vtp_result *on_builtin,
                        GError **error);

#endif
