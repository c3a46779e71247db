#include "run_text.h"

#include <string.h>

enum {
    PATIENT_SECONDS = 120, /* a busy machine may need more than the default for a step */
};

struct vtp_result *run_text(const char *text, bool frames)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_scenario) scenario = vtp_scenario_parse("t", "t.vt", text, strlen(text), &error);
    if (!scenario) {
        fail_msg("%s", error->message);
        return NULL;
    }

    g_autoptr(vtp_entry) entry = vtp_entry_load("xterm-256color", NULL);
    g_autoptr(vtp_port) port = vtp_port_builtin();
    const struct vtp_run_setup setup = {
        .port = port, .entry = entry, .frames = frames, .step_seconds = PATIENT_SECONDS};
    struct vtp_result *result = vtp_run_scenario(scenario, &setup, &error);
    if (!result)
        fail_msg("%s", error->message);
    return result;
}

const char *outcome_of(const char *text)
{
    g_autoptr(vtp_result) result = run_text(text, false);
    g_autoptr(GString) out = g_string_new(vtp_result_verdict_name(result->verdict));

    g_string_append_printf(out, "\n%s", result->reason ? result->reason : "");
    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];

        g_string_append_printf(out, "%d: %s\n", finding->line, finding->message);
        for (guint d = 0; d < finding->details->len; d++) {
            const struct vtp_detail *detail = finding->details->pdata[d];
            g_string_append_printf(out, "  %s: %s\n", detail->label, detail->text);
        }
    }
    return text_format("%s", out->str);
}

const char *outcome_at_time_limit(const char *text, const char *part)
{
    for (int seconds = 1;; seconds *= 4) {
        const char *outcome = outcome_of(text_format("timeout %d\n%s", seconds, text));
        const bool ran_out = strstr(outcome, "waited ") || strstr(outcome, "still busy after ");

        if (strstr(outcome, part) || !ran_out || seconds >= 16)
            return outcome;
    }
}
