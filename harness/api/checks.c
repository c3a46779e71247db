/* The failures, notes and checks that all functions share. */
#include "api/handle.h"

#include "base/error.h"
#include "base/text.h"

#include <stdio.h>

const char *vtp_api_keep(vtproof *vt, GString *text)
{
    const char *kept = g_string_chunk_insert_const(vt->strings, text->str);
    g_string_free(text, TRUE);
    return kept;
}

bool vtp_api_fail_report(vtproof *vt, GString *report)
{
    if (g_str_has_suffix(report->str, "\n"))
        g_string_truncate(report, report->len - 1);
    vt->error = vtp_api_keep(vt, report);
    vt->unverified = false;
    return false;
}

bool vtp_api_fail(vtproof *vt, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    GString *report = g_string_new(NULL);
    vtp_text_append_visible(report, message, -1);
    return vtp_api_fail_report(vt, report);
}

void vtp_api_append_unknown(const vtproof *vt, GString *report)
{
    g_autofree char *unknown = vtp_emulator_unknown_note(vt->emulator);
    if (unknown)
        g_string_append_printf(report, "%s\n", unknown);
}

void vtp_api_append_scrollback(const vtproof *vt, GString *report)
{
    g_autoptr(vtp_screen) rows =
        vtp_printed_scrollback(vtp_emulator_reference(vt->emulator), VTP_PRINTED_REPORTED_ROWS);
    if (rows)
        vtp_diff_print(report, NULL, rows,
                       &(struct vtp_diff_options){.actual_label = "scrolled off"});
}

bool vtp_api_fail_with(vtproof *vt, const GError *error)
{
    if (error->domain == VTP_UNVERIFIED) {
        vtp_api_fail(vt, "unverified: %s", error->message);
        vt->unverified = true;
        return false;
    }
    /* Whatever else went wrong may have come of that. */
    if (vtp_error_status(error) == VTP_FAILED && !vtp_api_check_emulator(vt))
        return false;

    GString *report = g_string_new(NULL);
    vtp_text_append_visible(report, error->message, -1);
    if (vtp_error_status(error) == VTP_FAILED) {
        vtp_api_append_scrollback(vt, g_string_append_c(report, '\n'));
        vtp_diff_print(report, NULL, vtp_emulator_screen(vt->emulator), NULL);
        vtp_api_append_unknown(vt, report);
    }
    return vtp_api_fail_report(vt, report);
}

bool vtp_api_check_shown(vtproof *vt, const char *unshown)
{
    if (!unshown)
        return true;

    g_autofree char *deed = g_strconcat("show ", unshown, NULL);
    g_autoptr(GError) error = NULL;
    vtp_emulator_refuse(vt->emulator, deed, &error);
    return vtp_api_fail_with(vt, error);
}

bool vtp_api_check_can(vtproof *vt, enum vtp_ability ability, const char *unshown)
{
    return vtp_api_check_shown(vt, vtp_emulator_can(vt->emulator, ability) ? NULL : unshown);
}

/* The screen is read now, so that a failure cannot come to light later, behind a blank one. */
bool vtp_api_check_emulator(vtproof *vt)
{
    g_autoptr(GError) error = NULL;
    if (!vtp_emulator_is_builtin(vt->emulator))
        vtp_emulator_screen(vt->emulator);
    return vtp_emulator_check(vt->emulator, &error) || vtp_api_fail(vt, "%s", error->message);
}

void vtp_api_note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GString) visible = g_string_new(NULL);
    vtp_text_append_visible(visible, message, -1);
    (void)fprintf(stderr, "vtproof: note: %s\n", visible->str);
}

void vtp_api_close_screen(vtproof *vt)
{
    struct vtp_api_screen *open = &vt->open_screen;
    vtp_snapshot_free(open->snapshot);
    vtp_screen_free(open->matched);
    vtp_screen_free(open->nearest.screen);
    g_free(open->name);
    g_free(open->path_to_update);
    *open = (struct vtp_api_screen){0};
}

bool vtp_api_check_for_crash(vtproof *vt)
{
    g_autoptr(GError) error = NULL;
    if (!vtp_api_check_emulator(vt))
        return false;
    return !vt->program || vt->exit_reported || vtp_program_check_for_crash(vt->program, &error) ||
           vtp_api_fail_with(vt, error);
}

bool vtp_api_settle(vtproof *vt)
{
    g_autoptr(GError) error = NULL;
    if (vt->program && !vtp_program_settle(vt->program, &error))
        return vtp_api_fail_with(vt, error);
    return vtp_api_check_for_crash(vt);
}

bool vtp_api_need_program(vtproof *vt)
{
    return vt->program || vtp_api_fail(vt, "there is no program; call vtproof_spawn() first");
}

bool vtp_api_check_cell(vtproof *vt, int row, int col)
{
    g_autoptr(GError) error = NULL;
    return vtp_size_check_pos(vtp_emulator_size(vt->emulator), (struct vtp_pos){row, col},
                              &error) ||
           vtp_api_fail_with(vt, error);
}
