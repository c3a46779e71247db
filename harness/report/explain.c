#include "report/explain.h"

#include "base/text.h"
#include "emulator/emulator.h"
#include "snapshot/diff.h"
#include "terminal/decode.h"

#include <string.h>

const char *vtp_explain_emulator(const struct vtp_result *result)
{
    return result->emulator ? result->emulator : VTP_EMULATOR_BUILTIN;
}

void vtp_explain_title(GString *out, const struct vtp_result *result)
{
    g_autoptr(GString) setting = g_string_new(NULL);
    if (result->port)
        g_string_append_printf(setting, ", %s", result->port);
    if (result->term && strcmp(result->term, result->name) != 0)
        g_string_append_printf(setting, ", %s", result->term);
    if (result->emulator)
        g_string_append_printf(setting, ", in %s", result->emulator);
    if (setting->len > 0)
        g_string_append_c(g_string_overwrite(setting, 0, " ("), ')');
    vtp_text_append_visible(out, result->name, -1);
    vtp_text_append_visible(out, setting->str, -1);
}

bool vtp_explain_place(GString *out, const struct vtp_result *result,
                       const struct vtp_finding *finding)
{
    if (!result->file)
        return false;
    if (finding && finding->included_file) {
        vtp_text_append_visible(out, finding->included_file, -1);
        g_string_append_printf(out, ":%d", finding->included_line);
        return true;
    }
    vtp_text_append_visible(out, result->file, -1);
    const int line = finding && finding->line ? finding->line : result->line;
    if (line > 0)
        g_string_append_printf(out, ":%d", line);
    return true;
}

const char *vtp_explain_gist(const struct vtp_result *result)
{
    if (result->reason)
        return result->reason;
    const struct vtp_finding *gravest = NULL;
    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];
        if (!gravest || (gravest->advisory && !finding->advisory))
            gravest = finding;
    }
    return gravest ? gravest->message : "";
}

const char *vtp_explain_gist_in_emulator(const struct vtp_result *result)
{
    const char *gist = vtp_explain_gist(result);
    g_autofree char *prefix = g_strconcat(vtp_explain_emulator(result), ": ", NULL);
    return g_str_has_prefix(gist, prefix) ? gist + strlen(prefix) : gist;
}

/* Ends the line. Further lines of text start with indent. */
static void append_lines(GString *out, const char *text, const char *indent)
{
    for (;;) {
        const size_t length = strcspn(text, "\n");
        vtp_text_append_visible(out, text, (gssize)length);
        g_string_append_c(out, '\n');
        text += length;
        if (!text[0] || !text[1])
            return;
        text++;
        g_string_append(out, indent);
    }
}

static void explain_details(GString *out, const GPtrArray *details, const char *indent)
{
    size_t width = 0;
    for (guint i = 0; i < details->len; i++)
        width = MAX(width, strlen(((const struct vtp_detail *)details->pdata[i])->label));
    g_autofree char *hanging = g_strdup_printf("%s%*s", indent, (int)width + 2, "");
    for (guint i = 0; i < details->len; i++) {
        const struct vtp_detail *detail = details->pdata[i];
        vtp_text_append_visible(g_string_append(out, indent), detail->label, -1);
        g_string_append_printf(out, ":%*s", (int)(width - strlen(detail->label)) + 1, "");
        append_lines(out, detail->text, hanging);
    }
}

static void explain_bytes(GString *out, GBytes *bytes, const char *indent)
{
    size_t length = 0;
    const char *data = g_bytes_get_data(bytes, &length);
    if (length == 0) {
        g_string_append_printf(out, "%sno bytes were sent\n", indent);
        return;
    }
    g_autofree char *deeper = g_strconcat(indent, "  ", NULL);
    g_string_append_printf(out, "%s%zu byte%s sent:\n", indent, length, vtp_text_plural(length));
    vtp_decode_print(out, data, length, VTP_EXPLAIN_SEQUENCES, deeper);
}

static void explain_finding(GString *out, const struct vtp_result *result,
                            const struct vtp_finding *finding, const char *indent, bool color)
{
    g_autofree char *deeper = g_strconcat(indent, "  ", NULL);
    if (vtp_explain_place(g_string_append(out, indent), result, finding))
        g_string_append(out, ": ");
    if (finding->source) {
        append_lines(out, finding->source + strspn(finding->source, " \t"), deeper);
        g_string_append(out, deeper);
    }
    append_lines(out, finding->message, deeper);
    explain_details(out, finding->details, deeper);
    if (finding->scrollback)
        vtp_diff_print(out, NULL, finding->scrollback,
                       &(struct vtp_diff_options){
                           .indent = deeper, .color = color, .actual_label = "scrolled off"});
    if (finding->actual)
        vtp_diff_print(out, finding->expected, finding->actual,
                       &(struct vtp_diff_options){.indent = deeper, .color = color});
    if (finding->bytes)
        explain_bytes(out, finding->bytes, deeper);
}

void vtp_explain_result(GString *out, const struct vtp_result *result, const char *indent,
                        bool color)
{
    /* A capability is its own rule, and its name is in the title. */
    if (result->rule && strcmp(result->rule, result->name) != 0) {
        g_autofree char *rule = g_strconcat("rule ", result->rule, result->rule_text ? ": " : NULL,
                                            result->rule_text, NULL);
        append_lines(g_string_append(out, indent), rule, indent);
    } else if (result->rule_text) {
        append_lines(g_string_append(out, indent), result->rule_text, indent);
    }
    if (result->reason) {
        g_string_append_printf(out, "%s%s: ", indent, vtp_result_verdict_name(result->verdict));
        append_lines(out, result->reason, indent);
    }
    for (guint i = 0; i < result->findings->len; i++)
        explain_finding(out, result, result->findings->pdata[i], indent, color);
    for (guint i = 0; i < result->warnings->len; i++) {
        if (vtp_explain_place(g_string_append(out, indent), result, NULL))
            g_string_append(out, ": ");
        append_lines(g_string_append(out, "warning: "), result->warnings->pdata[i], indent);
    }
}

void vtp_explain_counts(GString *out, const size_t counts[VTP_VERDICT_COUNT])
{
    static const struct {
        enum vtp_verdict verdict;
        const char *words;
    } others[] = {
        {VTP_VERDICT_KNOWN, "known"},
        {VTP_VERDICT_NOTE, "with notes"},
        {VTP_VERDICT_SKIP, "skipped"},
        {VTP_VERDICT_UNVERIFIED, "unverified"},
    };
    g_string_append_printf(out, "%zu passed, %zu failed", counts[VTP_VERDICT_PASS],
                           counts[VTP_VERDICT_FAIL]);
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
        if (counts[others[i].verdict] > 0)
            g_string_append_printf(out, ", %zu %s", counts[others[i].verdict], others[i].words);
    }
}
