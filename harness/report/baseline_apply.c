#include "report/baseline_apply.h"

#include "base/text.h"
#include "report/baseline.h"

#include <string.h>

#define OWN_BASELINE "--write-baseline with a new file records a list of your own in its place"

static void mark_known(struct vtp_result *result, const struct vtp_deviation *row)
{
    if (*row->version && strcmp(row->version, "-") != 0)
        vtp_result_set_verdict(result, VTP_VERDICT_KNOWN, "%s (%s)", row->reason, row->version);
    else
        vtp_result_set_verdict(result, VTP_VERDICT_KNOWN, "%s", row->reason);
}

/* Under a complete list, each finding needs a row of its own, even if it is only a note. */
static void judge_findings(struct vtp_result *result, const struct vtp_baseline_rows *rows)
{
    const struct vtp_deviation *first_failure = NULL;
    const struct vtp_finding *first_new = NULL;

    for (guint i = 0; i < result->findings->len; i++) {
        struct vtp_finding *finding = result->findings->pdata[i];
        const struct vtp_deviation *row = vtp_baseline_rows_find(rows, finding);

        if (finding->excused)
            continue;
        if (!row) {
            finding->advisory = false;
            first_new = first_new ? first_new : finding;
        } else if (!finding->advisory && !first_failure) {
            first_failure = row;
        }
    }
    if (!first_new) {
        if (first_failure)
            mark_known(result, first_failure);
        return;
    }
    for (guint i = 0; i < result->findings->len; i++) {
        struct vtp_finding *finding = result->findings->pdata[i];
        const struct vtp_deviation *row = vtp_baseline_rows_find(rows, finding);

        if (row)
            vtp_result_add_detail(finding, "baseline", "known, from %s:%d", row->list->file->path,
                                  row->line);
    }
    vtp_result_set_verdict(result, VTP_VERDICT_FAIL, "not in the baseline: %.*s",
                           (int)strcspn(first_new->message, "\n"), first_new->message);
}

static void fail_new_skip(struct vtp_result *result)
{
    g_autofree char *reason = g_steal_pointer(&result->reason);

    vtp_result_add_finding(result, false,
                           "%s, and the baseline does not list this scenario as skipped", reason);
}

static void explain_crash(struct vtp_result *result, const struct vtp_deviation *row)
{
    struct vtp_finding *last = result->findings->pdata[result->findings->len - 1];

    if (row->list->shipped)
        vtp_result_add_detail(
            last, "baseline",
            "the shipped list has this scenario, but not as a crash or a hang; " OWN_BASELINE);
    else
        vtp_result_add_detail(
            last, "baseline",
            "%s:%d lists this scenario, but only a row that says 'crashes' covers "
            "a crash or a hang",
            row->list->file->path, row->line);
}

/* Returns whether a shipped row was all that kept the result from failing. */
static bool judge_result(const struct vtp_report *report, struct vtp_result *result, bool complete)
{
    g_auto(vtp_baseline_rows) rows = {0};

    for (guint i = 0; i < report->baselines->len; i++)
        vtp_baseline_observe(report->baselines->pdata[i], result, &rows);

    const bool failed = result->verdict == VTP_VERDICT_FAIL;
    if (rows.covers) {
        if (failed)
            mark_known(result, rows.covers);
        return failed && rows.covers->list->shipped;
    }
    if (failed && rows.lacks_crashes)
        explain_crash(result, rows.lacks_crashes);
    if (complete && result->port_lacks && !vtp_baseline_rows_find(&rows, NULL))
        fail_new_skip(result);
    else if (complete && vtp_result_was_observed(result))
        judge_findings(result, &rows);
    return false;
}

/* Why the row should go, or NULL. */
static const char *staleness(const struct vtp_report *report, const struct vtp_deviation *row)
{
    const bool shipped = row->list->shipped;

    if (row->needed)
        return NULL;
    if (row->ran && row->scope.exact)
        return row->sighting.skipped ? "but it ran" : "but that was not seen";
    /* A shipped list speaks of the whole suite; a user's, of what that user runs. */
    if (row->ran)
        return shipped && report->partial && !row->scope.scenario ? NULL : "but it passed";
    const bool should_have_run = report->kind == VTP_REPORT_CHECK && !report->partial &&
                                 !row->scope.term && !row->scope.emulator &&
                                 (shipped || !row->scope.port);
    return should_have_run && !row->skipped ? "but matches nothing" : NULL;
}

static void find_stale(const struct vtp_report *report, const struct vtp_baseline *baseline)
{
    for (guint i = 0; i < baseline->deviations->len; i++) {
        const struct vtp_deviation *row = baseline->deviations->pdata[i];
        const char *why = staleness(report, row);
        if (!why)
            continue;
        g_autoptr(GString) name = g_string_new(NULL);
        vtp_baseline_print_scope(name, &row->scope, row->sighting);
        struct vtp_result *note = vtp_result_new(name->str);
        note->file = g_strdup(baseline->file->path);
        note->line = row->line;
        note->port = g_strdup(row->scope.port);
        struct vtp_finding *finding = vtp_result_add_finding(
            note, true, "%s is listed as a known deviation, %s; %s", name->str, why,
            baseline->shipped ? "this is the shipped list: " OWN_BASELINE : "remove this line");
        finding->line = row->line;
        g_ptr_array_add(report->stale, note);
    }
}

void vtp_baselines_apply(struct vtp_report *report)
{
    GPtrArray *lists = report->baselines;
    bool complete = false;
    bool has_own = false;
    size_t by_shipped = 0;

    for (guint i = 0; i < lists->len; i++) {
        const struct vtp_baseline *list = lists->pdata[i];
        complete |= list->complete && !list->shipped;
        has_own |= !list->shipped;
    }
    for (guint i = lists->len; complete && i-- > 0;)
        if (((const struct vtp_baseline *)lists->pdata[i])->shipped)
            g_ptr_array_remove_index(lists, i);
    for (guint i = 0; i < report->results->len; i++)
        by_shipped += judge_result(report, report->results->pdata[i], complete);
    for (guint i = 0; i < lists->len; i++)
        find_stale(report, lists->pdata[i]);
    if (has_own && by_shipped > 0)
        g_ptr_array_add(report->remarks,
                        g_strdup_printf("the shipped list accepted %zu failure%s; " OWN_BASELINE,
                                        by_shipped, vtp_text_plural(by_shipped)));
}
