/* Runs a scenario that spawns programs. */
#ifndef VTP_SCENARIO_RUN_PROGRAM_H
#define VTP_SCENARIO_RUN_PROGRAM_H

#include "scenario/run_state.h"

/* An error of status VTP_FAILED fails the scenario at run->line; any other ends the run. */
bool vtp_run_program(struct vtp_run_state *run, GError **error);

#endif
