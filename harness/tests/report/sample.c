#include "sample.h"

struct vtp_result *sample_add(struct vtp_report *report, const char *port, const char *rule,
                              const char *name, enum vtp_verdict verdict)
{
    struct vtp_result *result = vtp_result_new(name);
    result->file = g_strconcat(name, ".vt", NULL);
    result->rule = g_strdup(rule);
    result->port = g_strdup(port);
    result->term = g_strdup("xterm");
    if (verdict == VTP_VERDICT_FAIL || verdict == VTP_VERDICT_NOTE)
        vtp_result_add_finding(result, verdict == VTP_VERDICT_NOTE, "it scrolled")->line = 7;
    else if (verdict != VTP_VERDICT_PASS)
        vtp_result_set_verdict(result, verdict, "no csr");
    g_ptr_array_add(report->results, result);
    return result;
}

const char *sample_write(const struct vtp_report *report, vtp_format_writer *writer)
{
    g_autoptr(GString) out = g_string_new(NULL);
    writer(out, report, (struct vtp_report_style){0});
    return text_format("%s", out->str);
}
