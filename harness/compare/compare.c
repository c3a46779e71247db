/*
 * Each program is one task. A worker answers with no result if the ports agree, and otherwise with
 * one whose name says what kind of difference it is and whose first detail is the scenario.
 */
#include "compare/compare.h"

#include "base/error.h"
#include "base/file.h"
#include "compare/describe.h"
#include "compare/generate.h"
#include "compare/shrink.h"
#include "result/jobs.h"

#include <errno.h>
#include <string.h>

#define UNREPEATABLE "unrepeatable"

/* The differences of one name, and the shortest of them. */
struct group {
    struct vtp_result *result;
    guint32 seed;
    size_t count;
};

struct compare_run {
    const struct vtp_compare *compare;
    GPtrArray *groups;
    struct vtp_compare_counts counts;
};

static guint32 seed_of(const struct compare_run *run, size_t task)
{
    return run->compare->seed + (guint32)task;
}

static struct vtp_result *new_result(const struct vtp_compare_setup *setup, const char *name,
                                     int side)
{
    struct vtp_result *result = vtp_result_new(name);
    result->port = g_strdup(vtp_port_name(setup->ports[side]));
    result->term = g_strdup(vtp_entry_name(setup->entry));
    return result;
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
    struct vtp_result *result = new_result(setup, name, !reference);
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
    const struct compare_run *run = context;
    struct vtp_result *result = new_result(&run->compare->setup, "crash-in-process", 1);
    vtp_result_add_finding(result, false, "the process that runs the built-in core %s", cause);
    return result;
}

static struct vtp_finding *finding_of(const struct vtp_result *result)
{
    return result->findings->pdata[0];
}

static const char *scenario_of(const struct vtp_result *result)
{
    const GPtrArray *details = finding_of(result)->details;
    return details->len > 0 ? ((const struct vtp_detail *)details->pdata[0])->text : "";
}

static struct group *find_group(struct compare_run *run, const char *name)
{
    for (guint i = 0; i < run->groups->len; i++) {
        struct group *group = run->groups->pdata[i];
        if (strcmp(group->result->name, name) == 0)
            return group;
    }
    struct group *group = g_new0(struct group, 1);
    g_ptr_array_add(run->groups, group);
    return group;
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
        struct group *group = find_group(run, result->name);
        if (group->count++ == 0 ||
            strlen(scenario_of(result)) < strlen(scenario_of(group->result))) {
            vtp_result_free(group->result);
            group->result = g_ptr_array_steal_index(results, 0);
            group->seed = seed_of(run, task);
        }
    }
    if (run->compare->progress)
        run->compare->progress(run->compare->context, task + 1);
    return true;
}

static void free_group(void *group)
{
    vtp_result_free(((struct group *)group)->result);
    g_free(group);
}

static int compare_groups(const void *first, const void *second)
{
    const struct group *a = *(struct group *const *)first;
    const struct group *b = *(struct group *const *)second;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return strcmp(a->result->name, b->result->name);
}

static bool save(const struct vtp_compare *compare, const struct group *group, GError **error)
{
    struct vtp_result *result = group->result;
    g_autofree char *name = g_strconcat(result->name, ".vt", NULL);
    g_autofree char *comment = g_strdup_printf("# With TERM=%s and seed %u, %s.", result->term,
                                               group->seed, finding_of(result)->message);
    g_autofree char *text =
        g_strconcat(g_strdelimit(comment, "\r\n", ' '), "\n", scenario_of(result), NULL);
    result->file = g_build_filename(compare->folder, name, NULL);
    if (g_mkdir_with_parents(compare->folder, 0777) != 0)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make %s: %s; name another with --save",
                             compare->folder, g_strerror(errno));
    return vtp_file_replace(result->file, text, strlen(text), error);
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
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func(free_group);
    struct compare_run run = {.compare = compare, .groups = groups};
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
        !check_port(setup->ports[1], setup->entry, error) || !vtp_jobs_run(&jobs, error))
        return false;

    g_ptr_array_sort(groups, compare_groups);
    for (guint i = 0; i < groups->len; i++) {
        struct group *group = groups->pdata[i];
        if (*scenario_of(group->result) && !save(compare, group, error))
            return false;
        vtp_result_add_detail(finding_of(group->result), "programs", "%zu", group->count);
        vtp_result_add_detail(finding_of(group->result), "seed", "%u", group->seed);
        g_ptr_array_add(results, g_steal_pointer(&group->result));
    }
    if (run.counts.agreed > 0)
        g_ptr_array_add(results, new_result(setup, "agreement", 1));
    *counts = run.counts;
    return true;
}
