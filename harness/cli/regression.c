#include "cli/regression.h"

#include "base/text.h"
#include "driver/table.h"

struct regression_progress {
    struct vtp_reporting *reporting;
    const struct vtp_regression *regression;
    gint64 start;
};

bool vtp_cli_regression_check(const struct vtp_reporting *reporting, size_t port_count,
                              GError **error)
{
    if (port_count != 2)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--regression needs two ports: the old build, and then the new one");
    /* It stops when it has found enough, so known differences could hide new ones. */
    return (!reporting->baselines && !reporting->write_baseline) ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "with --regression the old build is the baseline; to get past a change "
                         "that you meant, use --without");
}

static void show_progress(void *context, size_t done)
{
    const struct regression_progress *progress = context;
    const size_t seconds = (size_t)progress->regression->seconds;
    const size_t elapsed = (size_t)((g_get_monotonic_time() - progress->start) / G_USEC_PER_SEC);

    vtp_reporting_progress(progress->reporting, seconds ? MIN(elapsed, seconds) : done,
                           seconds ? seconds : progress->regression->count);
}

/* No scenario can fail for these, since `check` skips what a port lacks. */
static void note_lost_rows(const struct vtp_builds *builds, GPtrArray *results)
{
    const char *new = vtp_port_name(builds->ports[VTP_NEW]);
    g_autoptr(GString) names = g_string_new(NULL);

    for (size_t i = 0; i < vtp_table_length; i++)
        if (vtp_port_has(builds->ports[VTP_OLD], vtp_table[i].name) &&
            !vtp_port_has(builds->ports[VTP_NEW], vtp_table[i].name))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", vtp_table[i].name);
    if (names->len == 0)
        return;

    struct vtp_result *result = vtp_result_new("lacking");
    result->port = g_strdup(new);
    result->term = g_strdup(vtp_entry_name(builds->entries->pdata[0]));
    vtp_result_add_finding(result, true, "%s no longer has %s", new, names->str);
    g_ptr_array_add(results, result);
}

static void remark_on_calls(struct vtp_report *report, size_t count, const char *what)
{
    if (count > 0)
        vtp_report_add_remark(report, "%zu call%s left out, which %s", count,
                              count == 1 ? " was" : "s were", what);
}

static void remark_on_changed_rows(struct vtp_report *report, const GPtrArray *rows)
{
    enum {
        MOST_NAMES = 8
    };
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < MIN(rows->len, MOST_NAMES); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               ((const struct vtp_row *)rows->pdata[i])->name);
    if (rows->len > MOST_NAMES)
        g_string_append_printf(names, " and %u more", rows->len - MOST_NAMES);
    if (rows->len > 0)
        vtp_report_add_remark(
            report, "the programs favoured the calls that lead to changed code: %s", names->str);
}

static void summarise(struct vtp_report *report, const struct vtp_regression *regression,
                      const struct vtp_regression_counts *counts)
{
    const struct vtp_builds *builds = regression->builds;

    vtp_report_add_remark(
        report, "%s and %s agree on %zu of %zu programs, from seed %u, on %u terminfo entr%s",
        vtp_port_name(builds->ports[VTP_OLD]), vtp_port_name(builds->ports[VTP_NEW]),
        counts->programs - counts->differing, counts->programs, regression->seed,
        builds->entries->len, builds->entries->len == 1 ? "y" : "ies");
    remark_on_changed_rows(report, builds->changed_rows);
    if (counts->unexamined > 0)
        vtp_report_add_remark(report,
                              "%zu of the others resembled earlier ones, and went unexamined",
                              counts->unexamined);
    if (counts->stopped_early)
        vtp_report_add_remark(report, "the run stopped there, since these differences would hide "
                                      "others; --without gets past them");
    remark_on_calls(report, counts->mishaps.shared_crashes, "crashed or hung both builds");
    remark_on_calls(
        report, counts->mishaps.old_crashes,
        "crashed or hung the old build alone; name the builds the other way round to see them");
    remark_on_calls(report, counts->mishaps.unsteady, "made the old build differ from itself");
    if (counts->avoided_calls > 0)
        vtp_report_add_remark(report, "later programs avoided %zu kind%s of such calls",
                              counts->avoided_calls, vtp_text_plural(counts->avoided_calls));
}

bool vtp_cli_regression_run(struct vtp_reporting *reporting, struct vtp_regression *regression,
                            GError **error)
{
    struct vtp_port *const *ports = regression->builds->ports;
    struct regression_progress progress = {reporting, regression, g_get_monotonic_time()};
    g_autoptr(GPtrArray) results = vtp_result_array_new();
    struct vtp_regression_counts counts;

    regression->jobs = reporting->jobs;
    regression->progress = show_progress;
    regression->context = &progress;
    for (int build = VTP_OLD; build <= (ports[VTP_OLD] != ports[VTP_NEW]); build++)
        if (!vtp_report_add_port(reporting->report, vtp_port_name(ports[build]),
                                 vtp_port_version(ports[build]), error))
            return false;
    if (!vtp_regression_run(regression, results, &counts, error))
        return false;
    note_lost_rows(regression->builds, results);
    reporting->report->partial = true;
    summarise(reporting->report, regression, &counts);
    vtp_reporting_add(reporting, results, counts.programs, counts.programs);
    return true;
}
