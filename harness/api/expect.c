/* Expectations about effects and about how a program ends. */
#include "api/handle.h"

#include "base/error.h"
#include "program/unrestored.h"
#include "terminal/decode.h"

#include <limits.h>

enum {
    LISTED = 30, /* effects, and pieces of output */
};

static void append_history(GString *report, vtproof *vt)
{
    const GArray *effects = vtp_emulator_effects(vt->emulator);
    guint index = 0;
    g_string_append(report, effects->len ? "effects:\n" : "effects: none\n");
    for (int listed = 0; listed < LISTED && index < effects->len; listed++) {
        struct vtp_effect effect = vtp_effect_next_joined(effects, &index);
        vtp_effect_describe(g_string_append(report, "  "), &effect);
        g_string_append_c(report, '\n');
    }
    if (index < effects->len)
        g_string_append(report, "  ...\n");
    g_string_append_printf(report, "bytes sent: %zu\n", vt->output_length);
    vtp_decode_print(report, vt->output->str, vt->output->len, LISTED, "  ");
}

bool vtproof_expect_count(vtproof *vt, enum vtproof_effect_kind kind, long least, long most)
{
    long count = vtproof_count(vt, kind);
    if (count < 0 || (count >= least && count <= most))
        return count >= 0;
    GString *report = g_string_new(
        kind == VTPROOF_PAINT ? "painted cells" : vtp_effect_name((enum vtp_effect_kind)kind));
    if (least == most)
        g_string_append_printf(report, ": expected %ld", least);
    else if (most == LONG_MAX)
        g_string_append_printf(report, ": expected at least %ld", least);
    else if (least <= 0)
        g_string_append_printf(report, ": expected at most %ld", most);
    else
        g_string_append_printf(report, ": expected %ld to %ld", least, most);
    g_string_append_printf(report, ", actual %ld\n", count);
    append_history(report, vt);
    return vtp_api_fail_report(vt, report);
}

bool vtproof_expect_exit(vtproof *vt, int status)
{
    const int actual = vtproof_wait_exit(vt);
    if (actual < 0 || actual == status)
        return actual >= 0;
    g_autofree char *ending_text = vtp_pty_describe(vtp_program_pty(vt->program));
    g_autoptr(GError) error = NULL;
    vtp_error_set(&error, VTP_FAILED, "expected exit status %d, but the program %s", status,
                  ending_text);
    return vtp_api_fail_with(vt, error);
}

bool vtproof_expect_restored(vtproof *vt)
{
    if (!vtp_api_settle(vt))
        return false;

    struct vtp_tty_state tty;
    if (vt->program)
        vtp_unrestored_read_tty(vtp_emulator_size(vt->emulator), vtp_program_pty(vt->program),
                                &tty);
    g_autofree char *unrestored = vtp_unrestored_list_on(vt->emulator, vt->program ? &tty : NULL);
    return !unrestored || vtp_api_fail(vt, "the terminal was left with %s", unrestored);
}
