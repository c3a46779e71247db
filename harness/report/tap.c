/* TAP version 13. A known deviation is a TODO, and explanations are comments. */
#include "base/text.h"
#include "report/explain.h"
#include "report/formats.h"

/* A # would start a directive: meson takes it for one even after a backslash. */
static void append_escaped(GString *out, GString *text)
{
    g_string_replace(text, "\\", "\\\\", 0);
    g_string_replace(text, "#", "\\x23", 0);
    g_string_append(out, text->str);
}

static void append_directive(GString *out, const char *directive, const struct vtp_result *result)
{
    g_autoptr(GString) reason = g_string_new(NULL);
    vtp_text_append_visible(reason, vtp_explain_gist(result), -1);
    append_escaped(g_string_append(out, directive), reason);
}

static void write_test(GString *out, const struct vtp_report *report,
                       const struct vtp_result *result, guint number)
{
    const bool fails = vtp_report_fails(report, result);
    const bool known = result->verdict == VTP_VERDICT_KNOWN;
    g_string_append_printf(out, "%s %u - ", fails || known ? "not ok" : "ok", number);
    g_autoptr(GString) title = g_string_new(NULL);
    vtp_explain_title(title, result);
    append_escaped(out, title);

    if (known && !fails)
        append_directive(out, " # TODO known: ", result);
    else if (result->verdict == VTP_VERDICT_SKIP)
        append_directive(out, " # SKIP ", result);
    else if (result->verdict == VTP_VERDICT_UNVERIFIED && !fails)
        append_directive(out, " # SKIP unverified: ", result);
    g_string_append_c(out, '\n');
    if (fails || result->verdict == VTP_VERDICT_NOTE || result->warnings->len > 0)
        vtp_explain_result(out, result, "#   ", false);
}

void vtp_tap_write(GString *out, const struct vtp_report *report, struct vtp_report_style style)
{
    (void)style;
    /* A stale deviation is a test only where it fails the run. */
    const guint count = report->results->len;
    g_string_append_printf(out, "TAP version 13\n1..%u\n",
                           count + (report->strict ? report->stale->len : 0));
    for (guint i = 0; i < count; i++)
        write_test(out, report, report->results->pdata[i], i + 1);
    for (guint i = 0; i < report->stale->len; i++) {
        if (report->strict)
            write_test(out, report, report->stale->pdata[i], count + i + 1);
        else
            vtp_explain_result(out, report->stale->pdata[i], "# ", false);
    }
    for (guint i = 0; i < report->remarks->len; i++) {
        g_auto(GStrv) lines = g_strsplit(report->remarks->pdata[i], "\n", -1);
        for (char **line = lines; *line; line++) {
            vtp_text_append_visible(g_string_append(out, "# "), *line, -1);
            g_string_append_c(out, '\n');
        }
    }
    vtp_explain_counts(g_string_append(out, "# "), report->counts);
    g_string_append_c(out, '\n');
}
