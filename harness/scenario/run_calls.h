/* Runs a scenario of curses calls on a port. */
#ifndef VTP_SCENARIO_RUN_CALLS_H
#define VTP_SCENARIO_RUN_CALLS_H

#include "scenario/run_state.h"

/* Why the port cannot run the scenario, or NULL. The caller frees it. */
char *vtp_calls_obstacle(const struct vtp_run_state *state);

/* An error of status VTP_FAILED fails the scenario at trial->line; any other ends the run. */
bool vtp_calls_run(struct vtp_run_state *state, GError **error);

#endif
