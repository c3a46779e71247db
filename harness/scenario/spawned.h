/* Runs a scenario that spawns programs. */
#ifndef VTP_SCENARIO_SPAWNED_H
#define VTP_SCENARIO_SPAWNED_H

#include "scenario/trial.h"

/* An error of status VTP_FAILED fails the scenario at trial->line; any other ends the run. */
bool vtp_spawned_run(struct vtp_trial *trial, GError **error);

#endif
