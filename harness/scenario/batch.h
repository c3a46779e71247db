/* Runs every scenario on every port, entry and emulator, in worker processes. */
#ifndef VTP_SCENARIO_BATCH_H
#define VTP_SCENARIO_BATCH_H

#include "scenario/run.h"

struct vtp_batch {
    const GPtrArray *scenarios;
    const GPtrArray *ports; /* may be empty if every scenario spawns a program */
    const GPtrArray *entries;
    const GPtrArray *emulators; /* NULL for the built-in one alone */
    struct vtp_run_setup setup; /* all but its port, entry and emulator */
    int worker_count;
    /* Gets each run's results, and may steal them: by scenario, port, entry and emulator. */
    void (*deliver)(void *context, GPtrArray *results, size_t runs_done, size_t run_count);
    void *context;
};

bool vtp_batch_run(struct vtp_batch *batch, GError **error);

#endif
