/* Rewrites a scenario's screen blocks, and nothing else. */
#ifndef VTP_SCENARIO_UPDATE_H
#define VTP_SCENARIO_UPDATE_H

#include "result/result.h"
#include "scenario/scenario.h"
#include "scenario/step.h"

/* The blocks that are to change. */
struct vtp_update;

struct vtp_update *vtp_update_new(void);
void vtp_update_free(struct vtp_update *update);

/* Whether the new blocks alone pass the limit on the size of a file. */
bool vtp_update_is_too_large(const struct vtp_update *update);

/*
 * Notes that the block of a `screen` step is to show actual. It must be in the scenario's own file.
 * Call it in the order of the steps.
 */
void vtp_update_add(struct vtp_update *update, const struct vtp_scenario *scenario,
                    const struct vtp_step *step, const struct vtp_snapshot *old,
                    const struct vtp_screen *actual);

/* Takes remark, which may be NULL: a line to print below the differences. */
void vtp_update_set_remark(struct vtp_update *update, char *remark);

/* Writes the file atomically, tells result what changed, and moves its line numbers to match. */
bool vtp_update_save(const struct vtp_update *update, const struct vtp_scenario *scenario,
                     struct vtp_result *result, GError **error);

#endif
