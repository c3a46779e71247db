/* JUnit XML: a suite for each column. It has no times: equal runs give equal files. */
#include "report/explain.h"
#include "report/formats.h"
#include "report/markup.h"
#include "report/matrix.h"

static bool shows_as_skipped(const struct vtp_report *report, const struct vtp_result *result)
{
    return (!vtp_result_was_observed(result) || result->verdict == VTP_VERDICT_KNOWN) &&
           !vtp_report_fails(report, result);
}

static void write_counts(GString *out, const struct vtp_report *report, const GPtrArray *results,
                         guint further_failures, bool with_skipped)
{
    guint failures = further_failures;
    guint skipped = 0;
    for (guint i = 0; i < results->len; i++) {
        failures += vtp_report_fails(report, results->pdata[i]);
        skipped += shows_as_skipped(report, results->pdata[i]);
    }
    g_string_append_printf(out, " tests=\"%u\" failures=\"%u\" errors=\"0\"",
                           results->len + further_failures, failures);
    if (with_skipped)
        g_string_append_printf(out, " skipped=\"%u\"", skipped);
    g_string_append(out, ">\n");
}

static void write_outcome(GString *out, const struct vtp_report *report,
                          const struct vtp_result *result)
{
    g_autoptr(GString) explanation = g_string_new(NULL);
    vtp_explain_result(explanation, result, "", false);
    const char *verdict = vtp_result_verdict_name(result->verdict);
    if (vtp_report_fails(report, result)) {
        const bool warned = result->findings->len == 0 && result->warnings->len > 0;
        g_string_append_printf(out, "      <failure type=\"%s\"", warned ? "warning" : verdict);
        vtp_markup_between(out, " message=\"",
                           warned ? result->warnings->pdata[0] : vtp_explain_gist(result), "\">");
        vtp_markup_between(out, "", explanation->str, "</failure>\n");
        return;
    }
    if (shows_as_skipped(report, result)) {
        g_string_append_printf(out, "      <skipped message=\"%s: ", verdict);
        vtp_markup_between(out, "", vtp_explain_gist(result), "\"/>\n");
    }
    if (result->findings->len > 0 || result->warnings->len > 0)
        vtp_markup_between(out, "      <system-out>", explanation->str, "</system-out>\n");
}

static void write_case(GString *out, const struct vtp_report *report, const char *suite,
                       const struct vtp_result *result, bool by_schema)
{
    vtp_markup_between(out, "    <testcase classname=\"", suite, "\"");
    vtp_markup_between(out, " name=\"", result->name, "\"");
    if (result->file && !by_schema)
        vtp_markup_between(out, " file=\"", result->file, "\"");
    if (result->verdict == VTP_VERDICT_PASS && result->warnings->len == 0) {
        g_string_append(out, "/>\n");
        return;
    }
    write_outcome(g_string_append(out, ">\n"), report, result);
    g_string_append(out, "    </testcase>\n");
}

static void write_cases(GString *out, const struct vtp_report *report, const char *suite,
                        const GPtrArray *results, bool by_schema)
{
    vtp_markup_between(out, "  <testsuite name=\"", suite, "\"");
    write_counts(out, report, results, 0, true);
    for (guint i = 0; i < results->len; i++)
        write_case(out, report, suite, results->pdata[i], by_schema);
}

static void write_remarks(GString *out, const struct vtp_report *report)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; !report->strict && i < report->stale->len; i++)
        vtp_explain_result(text, report->stale->pdata[i], "", false);
    for (guint i = 0; i < report->remarks->len; i++)
        g_string_append_printf(text, "%s\n", (const char *)report->remarks->pdata[i]);
    if (text->len > 0)
        vtp_markup_between(out, "    <system-out>", text->str, "</system-out>\n");
}

/* by_schema leaves out two attributes that junit-10.xsd of Jenkins' xUnit plugin refuses. */
static void write_suites(GString *out, const struct vtp_report *report, bool by_schema)
{
    const guint stale_failures = report->strict ? report->stale->len : 0;
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(out, "<testsuites name=\"vtproof %s\"", vtp_report_command(report));
    write_counts(out, report, report->results, stale_failures, !by_schema);

    g_autoptr(vtp_matrix) matrix = vtp_matrix_new(report);
    for (guint i = 0; i < matrix->columns->len; i++) {
        const struct vtp_column *column = matrix->columns->pdata[i];
        g_autofree char *suite =
            column->port ? g_strjoin(".", column->port, column->term, column->emulator, NULL)
                         : g_strjoin(".", column->term, column->emulator, NULL);
        write_cases(out, report, suite, column->results, by_schema);
        if (i == 0)
            write_remarks(out, report);
        g_string_append(out, "  </testsuite>\n");
    }
    if (stale_failures > 0) {
        write_cases(out, report, "stale deviations", report->stale, by_schema);
        g_string_append(out, "  </testsuite>\n");
    }
    g_string_append(out, "</testsuites>\n");
}

void vtp_junit_write(GString *out, const struct vtp_report *report, struct vtp_report_style style)
{
    (void)style;
    write_suites(out, report, false);
}

void vtp_xunit_write(GString *out, const struct vtp_report *report, struct vtp_report_style style)
{
    (void)style;
    write_suites(out, report, true);
}
