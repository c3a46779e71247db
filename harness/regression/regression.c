/*
 * Programs run in rounds. Between two rounds their differences are examined, and the calls that
 * crash both builds are learnt, so that the outcome does not depend on the number of workers.
 *
 * A worker tells what it saw in results whose names are the words below, and whose reasons say of
 * what.
 */
#include "regression/regression.h"

#include "compare/findings.h"
#include "regression/examine.h"
#include "regression/explore.h"
#include "result/jobs.h"

#include <string.h>

#define SAW_RUN "ran"
#define SAW_CHANGE "change"
#define SAW_SHARED_CRASH "shared crash"
#define SAW_OLD_CRASH "old crash"
#define SAW_UNSTEADY "unsteady"
#define SAW_MISHAP "mishap"
#define SAW_STALL "stall"
#define SAW_SURVIVAL "survived"

enum {
    FIRST_ROUND = 16, /* programs; each later round has twice as many, up to the next */
    LARGEST_ROUND = 128,

    /* Shrinking takes far longer than finding, so only so many are examined. */
    EXAMINED_OF_A_KIND = 12,
    EXAMINED_AFTER_PROOF = 2,
    EXAMINED_AT_ONCE = 2,
    ENOUGH_PROVEN = 8,
    ENOUGH_DIFFERING = 40,

    ENOUGH_CRASHES = 8,
    CRASHES_FOR_A_STALL = 4,
};

struct suspect {
    guint32 seed;

    char *kind; /* the kind of change, and the function at which it showed */
};

struct regression_run {
    const struct vtp_regression *regression;
    struct vtp_regression_counts counts;
    gint64 deadline;
    guint32 first_seed;   /* of this round */
    GArray *suspects;     /* of this round */
    GHashTable *examined; /* how many of each suspect's kind */
    size_t proven_count;
    GHashTable *mishaps;   /* how often each risk has crashed the old build, or made it vary */
    GHashTable *survivors; /* and how often it has not */
    GHashTable *avoided;
    struct vtp_findings *findings;
};

static guint count_of(GHashTable *counts, const char *key)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(counts, key));
}

static void set_count(GHashTable *counts, const char *key, guint count)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's way to keep a number */
    g_hash_table_insert(counts, g_strdup(key), GUINT_TO_POINTER(count));
}

static void count_up(GHashTable *counts, const char *key)
{
    set_count(counts, key, count_of(counts, key) + 1);
}

static void tell(GPtrArray *results, const char *what, const char *about)
{
    struct vtp_result *result = vtp_result_new(what);

    result->reason = g_strdup(about);
    g_ptr_array_add(results, result);
}

static void tell_list(GPtrArray *results, const char *what, GPtrArray *risks)
{
    g_ptr_array_add(risks, NULL);

    g_autofree char *lines = g_strjoinv("\n", (char **)risks->pdata);
    tell(results, what, lines);
}

static void count_list(GHashTable *counts, const char *lines, guint weight)
{
    g_auto(GStrv) risks = g_strsplit_set(lines, "\n", -1);

    for (char **risk = risks; *risk; risk++)
        set_count(counts, *risk, count_of(counts, *risk) + weight);
}

static bool explore(void *context, size_t task, GPtrArray *results, GError **error)
{
    const struct regression_run *run = context;
    g_auto(vtp_exploration) exploration = {0};
    const struct vtp_change *change = &exploration.change;

    if (run->deadline && run->counts.programs + task > 0 && g_get_monotonic_time() > run->deadline)
        return true;
    if (!vtp_explore(run->regression->builds, run->avoided, run->first_seed + (guint32)task,
                     &exploration, error))
        return false;
    tell(results, SAW_RUN, "");
    if (change->kind != VTP_CHANGE_NONE) {
        const char *text = vtp_listing_line(exploration.listing, change->line)->text;
        g_autofree char *kind =
            g_strdup_printf("%d %.*s", change->kind, (int)strcspn(text, "(\""), text);

        tell(results, SAW_CHANGE, kind);
    }
    for (size_t i = 0; i < exploration.counts.shared_crashes; i++)
        tell(results, SAW_SHARED_CRASH, "");
    for (size_t i = 0; i < exploration.counts.old_crashes; i++)
        tell(results, SAW_OLD_CRASH, "");
    for (size_t i = 0; i < exploration.counts.unsteady; i++)
        tell(results, SAW_UNSTEADY, "");
    tell_list(results, SAW_MISHAP, exploration.mishaps);
    tell_list(results, SAW_STALL, exploration.stalls);
    tell_list(results, SAW_SURVIVAL, exploration.survivors);
    return true;
}

static void add_suspect(struct regression_run *run, guint32 seed, const char *kind)
{
    const struct suspect suspect = {seed, g_strdup(kind)};

    run->counts.differing++;
    g_array_append_val(run->suspects, suspect);
}

static bool hear(void *context, size_t task, GPtrArray *results, G_GNUC_UNUSED GError **error)
{
    struct regression_run *run = context;
    const guint32 seed = run->first_seed + (guint32)task;

    for (guint i = 0; i < results->len; i++) {
        const struct vtp_result *result = results->pdata[i];

        if (result->verdict == VTP_VERDICT_FAIL) {
            vtp_findings_add(run->findings, g_ptr_array_steal_index(results, i), seed);
        } else if (strcmp(result->name, SAW_RUN) == 0) {
            run->regression->progress(run->regression->context, ++run->counts.programs);
        } else if (strcmp(result->name, SAW_SURVIVAL) == 0) {
            count_list(run->survivors, result->reason, 1);
        } else if (strcmp(result->name, SAW_MISHAP) == 0) {
            count_list(run->mishaps, result->reason, 1);
        } else if (strcmp(result->name, SAW_STALL) == 0) {
            count_list(run->mishaps, result->reason, CRASHES_FOR_A_STALL);
        } else if (strcmp(result->name, SAW_CHANGE) == 0) {
            add_suspect(run, seed, result->reason);
        } else {
            run->counts.mishaps.shared_crashes += strcmp(result->name, SAW_SHARED_CRASH) == 0;
            run->counts.mishaps.old_crashes += strcmp(result->name, SAW_OLD_CRASH) == 0;
            run->counts.mishaps.unsteady += strcmp(result->name, SAW_UNSTEADY) == 0;
        }
    }
    return true;
}

static bool examine(void *context, size_t task, GPtrArray *results, GError **error)
{
    const struct regression_run *run = context;
    const struct vtp_builds *builds = run->regression->builds;
    g_auto(vtp_exploration) exploration = {0};

    return vtp_explore(builds, run->avoided,
                       g_array_index(run->suspects, struct suspect, task).seed, &exploration,
                       error) &&
           (exploration.change.kind == VTP_CHANGE_NONE ||
            vtp_examine(builds, exploration.listing, &exploration.change, results, error));
}

static bool keep_verdict(void *context, size_t task, GPtrArray *results,
                         G_GNUC_UNUSED GError **error)
{
    struct regression_run *run = context;
    const struct suspect *suspect = &g_array_index(run->suspects, struct suspect, task);

    /* It did not happen again. */
    if (results->len == 0) {
        run->counts.differing--;
        set_count(run->examined, suspect->kind, count_of(run->examined, suspect->kind) - 1);
        return true;
    }

    struct vtp_result *result = g_ptr_array_steal_index(results, 0);
    run->proven_count += result->verdict == VTP_VERDICT_FAIL;
    vtp_findings_add(run->findings, result, suspect->seed);
    return true;
}

static void end_drivers(void *context)
{
    const struct regression_run *run = context;

    vtp_port_end_idle_drivers(run->regression->builds->ports[VTP_OLD]);
    vtp_port_end_idle_drivers(run->regression->builds->ports[VTP_NEW]);
}

static struct vtp_result *lose_worker(void *context, G_GNUC_UNUSED size_t task,
                                      G_GNUC_UNUSED int step, const char *cause)
{
    const struct vtp_builds *builds = ((const struct regression_run *)context)->regression->builds;

    struct vtp_result *result =
        vtp_findings_new_result("lost-worker", builds->ports[VTP_NEW], builds->entries->pdata[0]);

    vtp_result_add_finding(result, false, "a process of vtproof itself %s", cause);
    return result;
}

/*
 * What is avoided is never compared again, so it takes good evidence: a call has to go wrong far
 * more often than not, and in several programs unless its argument is extreme.
 */
static void learn(struct regression_run *run)
{
    GHashTableIter iterator;
    void *risk;

    g_hash_table_iter_init(&iterator, run->mishaps);
    while (g_hash_table_iter_next(&iterator, &risk, NULL)) {
        const guint mishaps = count_of(run->mishaps, risk);

        if ((mishaps >= ENOUGH_CRASHES || vtp_listing_is_extreme(risk)) &&
            mishaps > 3 * count_of(run->survivors, risk))
            g_hash_table_add(run->avoided, g_strdup(risk));
    }
}

static bool has_found_enough(const struct regression_run *run)
{
    return run->proven_count >= ENOUGH_PROVEN ||
           (run->proven_count > 0 && run->counts.differing >= ENOUGH_DIFFERING);
}

/* Drops the suspects of kinds that have had their turns, and says how many come next. */
static size_t choose_suspects(struct regression_run *run)
{
    size_t chosen = 0;

    while (chosen < MIN(run->suspects->len, EXAMINED_AT_ONCE)) {
        const char *kind = g_array_index(run->suspects, struct suspect, chosen).kind;

        if (count_of(run->examined, kind) >=
            (run->proven_count ? EXAMINED_AFTER_PROOF : EXAMINED_OF_A_KIND)) {
            g_array_remove_index(run->suspects, (guint)chosen);
            run->counts.unexamined++;
        } else {
            count_up(run->examined, kind);
            chosen++;
        }
    }
    return chosen;
}

static bool run_round(struct regression_run *run, size_t programs, GError **error)
{
    struct vtp_jobs jobs = {
        .task_count = programs,
        .worker_count = run->regression->jobs,
        .context = run,
        .work = explore,
        .leave = end_drivers,
        .lost = lose_worker,
        .deliver = hear,
    };

    if (!vtp_jobs_run(&jobs, error))
        return false;
    jobs.work = examine;
    jobs.deliver = keep_verdict;
    /* Until one is proven, each might be the only real one. */
    for (const size_t proven = run->proven_count; (jobs.task_count = choose_suspects(run)) > 0;) {
        if (!vtp_jobs_run(&jobs, error))
            return false;
        g_array_remove_range(run->suspects, 0,
                             run->proven_count > proven ? run->suspects->len
                                                        : (guint)jobs.task_count);
    }
    learn(run);
    run->first_seed += (guint32)programs;
    return true;
}

static bool run_rounds(struct regression_run *run, GError **error)
{
    size_t left = run->regression->count;

    for (size_t size = FIRST_ROUND; left > 0; size = MIN(2 * size, LARGEST_ROUND)) {
        if (run->deadline && run->counts.programs > 0 && g_get_monotonic_time() > run->deadline)
            break;
        if ((run->counts.stopped_early = has_found_enough(run)))
            break;
        if (!run_round(run, MIN(size, left), error))
            return false;
        left -= MIN(size, left);
    }
    return true;
}

static void clear_suspect(void *suspect)
{
    g_free(((struct suspect *)suspect)->kind);
}

static GHashTable *new_string_table(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

bool vtp_regression_run(const struct vtp_regression *regression, GPtrArray *results,
                        struct vtp_regression_counts *counts, GError **error)
{
    g_autoptr(GArray) suspects = g_array_new(FALSE, FALSE, sizeof(struct suspect));
    g_autoptr(GHashTable) examined = new_string_table();
    g_autoptr(GHashTable) mishaps = new_string_table();
    g_autoptr(GHashTable) survivors = new_string_table();
    g_autoptr(GHashTable) avoided = new_string_table();
    g_autoptr(vtp_findings) findings = vtp_findings_new();
    struct regression_run run = {
        .regression = regression,
        .deadline = regression->seconds
                        ? g_get_monotonic_time() + (gint64)regression->seconds * G_USEC_PER_SEC
                        : 0,
        .first_seed = regression->seed,
        .suspects = suspects,
        .examined = examined,
        .mishaps = mishaps,
        .survivors = survivors,
        .avoided = avoided,
        .findings = findings,
    };

    g_array_set_clear_func(suspects, clear_suspect);
    if (!run_rounds(&run, error) ||
        !vtp_findings_save(findings, regression->folder, results, error))
        return false;
    *counts = run.counts;
    counts->avoided_calls = g_hash_table_size(avoided);
    if (counts->programs > counts->differing)
        g_ptr_array_add(results,
                        vtp_findings_new_result("agreement", regression->builds->ports[VTP_NEW],
                                                regression->builds->entries->pdata[0]));
    return true;
}
