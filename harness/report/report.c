#include "report/report.h"

#include "base/paths.h"
#include "report/baseline.h"
#include "report/baseline_apply.h"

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
        .emulators = vtp_result_details_new(),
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
    g_ptr_array_unref(report->emulators);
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

void vtp_report_add_emulator(struct vtp_report *report, const char *name, const char *version)
{
    g_ptr_array_add(report->emulators, vtp_result_detail_new(name, version));
}

static const char *version_of(const GPtrArray *versions, const char *name)
{
    for (guint i = 0; i < versions->len; i++) {
        const struct vtp_detail *known = versions->pdata[i];
        if (g_strcmp0(known->label, name) == 0)
            return known->text && *known->text ? known->text : NULL;
    }
    return NULL;
}

const char *vtp_report_port_version(const struct vtp_report *report, const char *port)
{
    return version_of(report->ports, port);
}

const char *vtp_report_emulator_version(const struct vtp_report *report, const char *emulator)
{
    return version_of(report->emulators, emulator);
}

void vtp_report_add_remark(struct vtp_report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(report->remarks, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void vtp_report_close(struct vtp_report *report)
{
    vtp_baselines_apply(report);
    for (guint i = 0; i < report->results->len; i++) {
        const struct vtp_result *result = report->results->pdata[i];
        report->counts[result->verdict]++;
        report->warnings += result->warnings->len;
    }
}

static bool verdict_fails(const struct vtp_report *report, enum vtp_verdict verdict)
{
    /* Nearly every terminfo entry has some capability that cannot be verified. */
    if (verdict == VTP_VERDICT_UNVERIFIED)
        return report->strict && report->kind == VTP_REPORT_CHECK;
    return verdict == VTP_VERDICT_FAIL ||
           (report->strict && (verdict == VTP_VERDICT_KNOWN || verdict == VTP_VERDICT_NOTE));
}

bool vtp_report_fails(const struct vtp_report *report, const struct vtp_result *result)
{
    return verdict_fails(report, result->verdict) || (report->strict && result->warnings->len > 0);
}

bool vtp_report_passed(const struct vtp_report *report)
{
    for (enum vtp_verdict verdict = 0; verdict < VTP_VERDICT_COUNT; verdict++) {
        if (report->counts[verdict] > 0 && verdict_fails(report, verdict))
            return false;
    }
    return !report->strict || (report->stale->len == 0 && report->warnings == 0);
}
