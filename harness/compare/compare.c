/*
 * Each program is one task. A worker answers with no result if the ports agree, and otherwise with
 * one whose name says what kind of difference it is and whose first detail is the scenario.
 */
#include "compare/compare.h"

#include "base/error.h"
#include "compare/describe.h"
#include "compare/findings.h"
#include "compare/generate.h"
#include "compare/shrink.h"
#include "result/jobs.h"

#include <string.h>

#define UNREPEATABLE "unrepeatable"

struct compare_run {
    const struct vtp_compare *compare;
    struct vtp_findings *findings;
    struct vtp_compare_counts counts;
};

static guint32 seed_of(const struct compare_run *run, size_t task)
{
    return run->compare->seed + (guint32)task;
}

static struct vtp_result *describe(const struct vtp_compare_setup *setup,
                                   const struct vtp_random_program *program,
                                   struct vtp_difference *difference, bool is_chance)
{
    const int reference = vtp_describe_reference(difference);
    const bool is_note = is_chance || difference->kind == VTP_DIFFERENCE_SHARED_CRASH;
    g_autofree char *name =
        is_chance ? g_strdup(UNREPEATABLE) : vtp_describe_name(program, difference);
    g_autofree char *summary = vtp_describe_summary(setup, difference);
    g_autofree char *scenario = vtp_describe_scenario(program, difference);
    struct vtp_result *result =
        vtp_findings_new_result(name, setup->ports[!reference], setup->entry);
    struct vtp_finding *finding =
        vtp_result_add_finding(result, is_note, "%s%s",
                               is_chance ? "both ports vary from run to run; once, " : "", summary);
    vtp_result_add_detail(finding, "scenario", "%s", scenario);
    if (difference->kind > VTP_DIFFERENCE_VALUE) {
        finding->expected = g_steal_pointer(&difference->sides[0].screen);
        finding->actual = g_steal_pointer(&difference->sides[1].screen);
    }
    return result;
}

static bool compare_program(const struct vtp_compare_setup *setup, guint32 seed, GPtrArray *results,
                            GError **error)
{
    g_autoptr(vtp_random_program) program = vtp_generate(setup, seed, error);
    g_auto(vtp_difference) difference = {0};
    bool is_chance = false;
    if (!program || !vtp_difference_find(setup, program, &difference, error))
        return false;
    if (difference.kind == VTP_DIFFERENCE_NONE)
        return true;
    g_array_set_size(program->calls, difference.call + 1);
    if (difference.kind != VTP_DIFFERENCE_SHARED_CRASH &&
        !vtp_difference_is_chance(setup, program, &is_chance, error))
        return false;
    /* The shrinker can only follow a difference that shows every time. */
    if (!is_chance && !vtp_shrink(setup, program, &difference, error))
        return false;
    g_ptr_array_add(results, describe(setup, program, &difference, is_chance));
    return true;
}

static bool work(void *context, size_t task, GPtrArray *results, GError **error)
{
    const struct compare_run *run = context;
    if (compare_program(&run->compare->setup, seed_of(run, task), results, error))
        return true;
    g_prefix_error(error, "seed %u: ", seed_of(run, task));
    return false;
}

static void leave(void *context)
{
    const struct compare_run *run = context;
    vtp_port_end_idle_drivers(run->compare->setup.ports[0]);
    vtp_port_end_idle_drivers(run->compare->setup.ports[1]);
}

/* The built-in core runs in the worker, so a program that crashes it ends the worker unshrunk. */
static struct vtp_result *lost(void *context, G_GNUC_UNUSED size_t task, G_GNUC_UNUSED int step,
                               const char *cause)
{
    const struct vtp_compare_setup *setup = &((const struct compare_run *)context)->compare->setup;
    struct vtp_result *result =
        vtp_findings_new_result("crash-in-process", setup->ports[1], setup->entry);
    vtp_result_add_finding(result, false, "the process that runs the built-in core %s", cause);
    return result;
}

static bool deliver(void *context, size_t task, GPtrArray *results, G_GNUC_UNUSED GError **error)
{
    struct compare_run *run = context;
    if (results->len == 0) {
        run->counts.agreed++;
    } else {
        const struct vtp_result *result = results->pdata[0];
        if (strcmp(result->name, UNREPEATABLE) == 0)
            run->counts.unrepeatable++;
        else if (result->verdict == VTP_VERDICT_NOTE)
            run->counts.shared_crashes++;
        vtp_findings_add(run->findings, g_ptr_array_steal_index(results, 0), seed_of(run, task));
    }
    if (run->compare->progress)
        run->compare->progress(run->compare->context, task + 1);
    return true;
}

/* Refuses a port that could not run even an empty program on the entry. */
static bool check_port(const struct vtp_port *port, const struct vtp_entry *entry, GError **error)
{
    g_autoptr(vtp_script) script = vtp_script_new();
    g_autofree char *obstacle =
        vtp_port_obstacle(port, &(struct vtp_session_setup){.script = script, .entry = entry});
    return !obstacle || vtp_error_set(error, VTP_CANNOT_RUN, "%s on %s: %s", vtp_port_name(port),
                                      vtp_entry_name(entry), obstacle);
}

bool vtp_compare_run(const struct vtp_compare *compare, GPtrArray *results,
                     struct vtp_compare_counts *counts, GError **error)
{
    const struct vtp_compare_setup *setup = &compare->setup;
    g_autoptr(vtp_findings) findings = vtp_findings_new();
    struct compare_run run = {.compare = compare, .findings = findings};
    const struct vtp_jobs jobs = {
        .task_count = compare->count,
        .worker_count = compare->jobs,
        .context = &run,
        .work = work,
        .leave = leave,
        .lost = lost,
        .deliver = deliver,
    };
    if (!check_port(setup->ports[0], setup->entry, error) ||
        !check_port(setup->ports[1], setup->entry, error) || !vtp_jobs_run(&jobs, error) ||
        !vtp_findings_save(findings, compare->folder, results, error))
        return false;
    if (run.counts.agreed > 0)
        g_ptr_array_add(results,
                        vtp_findings_new_result("agreement", setup->ports[1], setup->entry));
    *counts = run.counts;
    return true;
}
