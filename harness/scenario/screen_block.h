/*
 * The lines below a `screen` step. A snapshot is many times the size of its text, so a scenario
 * keeps none: each is parsed once to check it, and again when its turn comes.
 */
#ifndef VTP_SCENARIO_SCREEN_BLOCK_H
#define VTP_SCENARIO_SCREEN_BLOCK_H

#include "scenario/scenario.h"
#include "scenario/step.h"
#include "snapshot/snapshot.h"

/* Finds the block of step, notes it there, and checks it against a terminal of that size. */
bool vtp_screen_block_parse(struct vtp_step *step, const struct vtp_scenario *scenario,
                            struct vtp_size size, GError **error);

struct vtp_snapshot *vtp_screen_block_snapshot(const struct vtp_step *step,
                                               const struct vtp_scenario *scenario, GError **error);

#endif
