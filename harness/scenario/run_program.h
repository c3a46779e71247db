/* Runs a scenario that spawns programs. */
#ifndef VTP_SCENARIO_RUN_PROGRAM_H
#define VTP_SCENARIO_RUN_PROGRAM_H

#include "scenario/run_state.h"

/* An error of status VTP_FAILED fails the scenario at trial->line; any other ends the run. */
bool vtp_spawned_run(struct vtp_run_state *state, GError **error);

#endif
