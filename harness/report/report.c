#include "report/report.h"

#include "base/paths.h"
#include "report/baseline.h"

#include <string.h>

static void free_baseline(void *item)
{
    vtp_baseline_free(item);
}

struct vtp_report *vtp_report_new(enum vtp_report_kind kind, bool strict)
{
    struct vtp_report *report = g_new(struct vtp_report, 1);
    *report = (struct vtp_report){
        .kind = kind,
        .strict = strict,
        .results = vtp_result_array_new(),
        .ports = vtp_result_details_new(),
        .remarks = g_ptr_array_new_with_free_func(g_free),
        .baselines = g_ptr_array_new_with_free_func(free_baseline),
        .stale = vtp_result_array_new(),
    };
    return report;
}

void vtp_report_free(struct vtp_report *report)
{
    if (!report)
        return;
    g_ptr_array_unref(report->results);
    g_ptr_array_unref(report->ports);
    g_ptr_array_unref(report->remarks);
    g_ptr_array_unref(report->baselines);
    g_ptr_array_unref(report->stale);
    g_free(report);
}

const char *vtp_report_command(const struct vtp_report *report)
{
    static const char *const names[] = {
        [VTP_REPORT_CHECK] = "check",
        [VTP_REPORT_COMPARE] = "compare",
        [VTP_REPORT_TERMINFO] = "terminfo",
    };
    return names[report->kind];
}

/* With a port, it is the list that ships for that port. */
static bool read_baseline(struct vtp_report *report, const char *path, const char *port,
                          GError **error)
{
    struct vtp_text_file *file = vtp_text_file_read(path, error);
    struct vtp_baseline *baseline = file ? vtp_baseline_parse(file, port, error) : NULL;
    if (!baseline)
        return false;
    baseline->shipped = port != NULL;
    g_ptr_array_add(report->baselines, baseline);
    return true;
}

bool vtp_report_add_baseline(struct vtp_report *report, const char *path, GError **error)
{
    return read_baseline(report, path, NULL, error);
}

bool vtp_report_add_port(struct vtp_report *report, const char *name, const char *version,
                         GError **error)
{
    g_ptr_array_add(report->ports, vtp_result_detail_new(name, version));
    g_autofree char *suite = vtp_paths_suite(NULL);
    if (report->kind != VTP_REPORT_CHECK || !suite || strchr(name, '/'))
        return true;
    g_autofree char *lower_name = g_ascii_strdown(name, -1);
    g_autofree char *path = g_strdup_printf("%s/ports/%s.txt", suite, lower_name);
    return !g_file_test(path, G_FILE_TEST_EXISTS) || read_baseline(report, path, name, error);
}

const char *vtp_report_port_version(const struct vtp_report *report, const char *port)
{
    for (guint i = 0; i < report->ports->len; i++) {
        const struct vtp_detail *known = report->ports->pdata[i];
        if (g_strcmp0(known->label, port) == 0)
            return known->text && *known->text ? known->text : NULL;
    }
    return NULL;
}

void vtp_report_add_remark(struct vtp_report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(report->remarks, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static void mark_known(struct vtp_result *result, const struct vtp_deviation *row)
{
    if (*row->version && strcmp(row->version, "-") != 0)
        vtp_result_set_verdict(result, VTP_VERDICT_KNOWN, "%s (%s)", row->reason, row->version);
    else
        vtp_result_set_verdict(result, VTP_VERDICT_KNOWN, "%s", row->reason);
}

static void apply_baselines(const struct vtp_report *report, struct vtp_result *result)
{
    const struct vtp_deviation *covers = NULL;
    g_autofree char *near_miss = NULL;
    for (guint i = 0; i < report->baselines->len; i++) {
        struct vtp_baseline *baseline = report->baselines->pdata[i];
        const struct vtp_listing listing = vtp_baseline_observe(baseline, result);
        covers = covers ? covers : listing.covers;
        if (listing.lacks_crashes && !near_miss)
            near_miss = g_strdup_printf("%s:%d", baseline->file->path, listing.lacks_crashes->line);
    }
    if (result->verdict != VTP_VERDICT_FAIL)
        return;
    if (covers)
        mark_known(result, covers);
    else if (near_miss)
        vtp_result_add_detail(result->findings->pdata[result->findings->len - 1], "baseline",
                              "%s lists this scenario, but only a row that says 'crashes' covers "
                              "a crash or a hang",
                              near_miss);
}

/* Why the row should go, or NULL. */
static const char *staleness(const struct vtp_report *report, const struct vtp_baseline *baseline,
                             const struct vtp_deviation *row)
{
    if (row->failed)
        return NULL;
    /* A shipped list speaks of the whole suite; a user's, of what that user runs. */
    if (row->passed)
        return baseline->shipped && report->partial && !row->scope.scenario
                   ? NULL
                   : "is listed as a known deviation, but it passed";
    const bool should_have_run = report->kind == VTP_REPORT_CHECK && !report->partial &&
                                 !row->scope.term && (baseline->shipped || !row->scope.port);
    return should_have_run && !row->skipped ? "is listed as a known deviation, but matches nothing"
                                            : NULL;
}

static void find_stale(const struct vtp_report *report, const struct vtp_baseline *baseline)
{
    for (guint i = 0; i < baseline->deviations->len; i++) {
        const struct vtp_deviation *row = baseline->deviations->pdata[i];
        const char *why = staleness(report, baseline, row);
        if (!why)
            continue;
        g_autoptr(GString) name = g_string_new(NULL);
        vtp_baseline_print_scope(name, &row->scope);
        struct vtp_result *note = vtp_result_new(name->str);
        note->file = g_strdup(baseline->file->path);
        note->line = row->line;
        note->port = g_strdup(row->scope.port);
        vtp_result_add_finding(note, true, "%s %s; remove this line", name->str, why)->line =
            row->line;
        g_ptr_array_add(report->stale, note);
    }
}

void vtp_report_close(struct vtp_report *report)
{
    for (guint i = 0; i < report->results->len; i++) {
        struct vtp_result *result = report->results->pdata[i];
        apply_baselines(report, result);
        report->counts[result->verdict]++;
    }
    for (guint i = 0; i < report->baselines->len; i++)
        find_stale(report, report->baselines->pdata[i]);
}

static bool verdict_fails(const struct vtp_report *report, enum vtp_verdict verdict)
{
    return verdict == VTP_VERDICT_FAIL ||
           (report->strict && (verdict == VTP_VERDICT_KNOWN || verdict == VTP_VERDICT_NOTE));
}

bool vtp_report_fails(const struct vtp_report *report, const struct vtp_result *result)
{
    return verdict_fails(report, result->verdict);
}

bool vtp_report_passed(const struct vtp_report *report)
{
    for (enum vtp_verdict verdict = 0; verdict < VTP_VERDICT_COUNT; verdict++) {
        if (report->counts[verdict] > 0 && verdict_fails(report, verdict))
            return false;
    }
    return !report->strict || report->stale->len == 0;
}
