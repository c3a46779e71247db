#include "scenario/batch.h"

#include "result/jobs.h"

static size_t emulator_count(const struct vtp_batch *batch)
{
    return batch->emulators ? batch->emulators->len : 1;
}

static size_t runs_of_a_scenario(const struct vtp_batch *batch)
{
    return (size_t)MAX(batch->ports->len, 1) * batch->entries->len * emulator_count(batch);
}

static size_t run_count(const struct vtp_batch *batch)
{
    return batch->scenarios->len * runs_of_a_scenario(batch);
}

static const struct vtp_scenario *scenario_of(const struct vtp_batch *batch, size_t task)
{
    return batch->scenarios->pdata[task / runs_of_a_scenario(batch)];
}

static struct vtp_run_setup setup_of(const struct vtp_batch *batch, size_t task)
{
    struct vtp_run_setup setup = batch->setup;

    if (batch->emulators)
        setup.emulator = batch->emulators->pdata[task % batch->emulators->len];
    task /= emulator_count(batch);
    if (batch->ports->len > 0)
        setup.port = batch->ports->pdata[task / batch->entries->len % batch->ports->len];
    setup.entry = batch->entries->pdata[task % batch->entries->len];
    return setup;
}

static bool work(void *batch, size_t task, GPtrArray *results, GError **error)
{
    const struct vtp_run_setup setup = setup_of(batch, task);
    struct vtp_result *result = vtp_run_scenario(scenario_of(batch, task), &setup, error);

    if (result)
        g_ptr_array_add(results, result);
    return result != NULL;
}

static void leave(void *context)
{
    const struct vtp_batch *batch = context;

    for (guint i = 0; i < batch->ports->len; i++)
        vtp_port_end_idle_drivers(batch->ports->pdata[i]);
    for (guint i = 0; batch->emulators && i < batch->emulators->len; i++)
        vtp_emulator_stop(batch->emulators->pdata[i]);
}

static struct vtp_result *lost(void *batch, size_t task, int line, const char *cause)
{
    const struct vtp_run_setup setup = setup_of(batch, task);

    return vtp_run_lost(scenario_of(batch, task), &setup, line, cause);
}

static bool deliver(void *context, size_t task, GPtrArray *results, GError **error G_GNUC_UNUSED)
{
    const struct vtp_batch *batch = context;

    batch->deliver(batch->context, results, task + 1, run_count(batch));
    return true;
}

bool vtp_batch_run(struct vtp_batch *batch, GError **error)
{
    const struct vtp_jobs jobs = {
        .task_count = run_count(batch),
        .worker_count = batch->worker_count,
        .context = batch,
        .work = work,
        .leave = leave,
        .lost = lost,
        .deliver = deliver,
    };

    return vtp_jobs_run(&jobs, error);
}
