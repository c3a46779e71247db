/* Runs a scenario of curses calls on a port. */
#ifndef VTP_SCENARIO_RUN_CALLS_H
#define VTP_SCENARIO_RUN_CALLS_H

#include "scenario/run_state.h"

/* Why the port cannot run the scenario, or NULL. The caller frees it. */
char *vtp_run_calls_obstacle(const struct vtp_run_state *run);

/* An error of status VTP_FAILED fails the scenario at run->line; any other ends the run. */
bool vtp_run_calls(struct vtp_run_state *run, GError **error);

#endif
