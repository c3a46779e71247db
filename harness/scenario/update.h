/* Rewrites a scenario's screen blocks, and nothing else. */
#ifndef VTP_SCENARIO_UPDATE_H
#define VTP_SCENARIO_UPDATE_H

#include "result/result.h"
#include "scenario/scenario.h"
#include "scenario/step.h"

/* An empty list of changes, for the two functions below. Free it with g_array_unref(). */
GArray *vtp_update_new(void);

/* Notes that the block of a `screen` step is to show actual. Call it in the order of the steps. */
void vtp_update_add(GArray *changes, const struct vtp_scenario *scenario,
                    const struct vtp_step *step, const struct vtp_snapshot *old,
                    const struct vtp_screen *actual);

/* Writes the file atomically, counts the blocks in result, and moves its line numbers to match. */
bool vtp_update_save(const GArray *changes, const struct vtp_scenario *scenario,
                     struct vtp_result *result, GError **error);

#endif
