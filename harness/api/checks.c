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
    g_autofree char *unknown = vtp_terminal_unknown_note(vt->terminal);
    if (unknown)
        g_string_append_printf(report, "%s\n", unknown);
}

bool vtp_api_fail_with(vtproof *vt, const GError *error)
{
    GString *report = g_string_new(NULL);
    vtp_text_append_visible(report, error->message, -1);
    if (vtp_error_status(error) == VTP_FAILED) {
        vtp_diff_print(g_string_append_c(report, '\n'), NULL, vtp_terminal_screen(vt->terminal),
                       NULL);
        vtp_api_append_unknown(vt, report);
    }
    return vtp_api_fail_report(vt, report);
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

bool vtp_api_check_cell(vtproof *vt, int row, int col)
{
    g_autoptr(GError) error = NULL;
    return vtp_size_check_pos(vtp_terminal_size(vt->terminal), (struct vtp_pos){row, col},
                              &error) ||
           vtp_api_fail_with(vt, error);
}
