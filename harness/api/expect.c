/* Expectations, and the reports of those that fail. */
#include "api/handle.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "base/text_file.h"
#include "program/unrestored.h"
#include "snapshot/diff.h"
#include "snapshot/snapshot.h"
#include "terminal/decode.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#define UPDATE_VARIABLE "VTPROOF_UPDATE"

enum {
    LISTED = 30, /* effects, and pieces of output */
};

struct screen_comparison {
    vtproof *vt;
    const struct vtp_snapshot *snapshot;
};

static bool screen_matches(void *context)
{
    const struct screen_comparison *comparison = context;
    return vtp_snapshot_matches(comparison->snapshot,
                                vtp_terminal_screen(comparison->vt->terminal));
}

/* cause says why waiting ended, and may be NULL. */
static bool report_difference(vtproof *vt, const struct vtp_snapshot *snapshot, const char *name,
                              const GError *cause, const char *advice)
{
    const struct vtp_screen *actual = vtp_terminal_screen(vt->terminal);
    g_autoptr(vtp_screen) expected = vtp_snapshot_expected(snapshot, actual);
    GString *report =
        g_string_new(expected ? "the screen differs from " : "there is no screen in ");
    vtp_text_append_visible(report, name, -1);
    if (cause)
        vtp_text_append_visible(g_string_append(report, ": "), cause->message, -1);
    vtp_diff_print(g_string_append_c(report, '\n'), expected, actual, NULL);
    return vtp_api_fail_report(vt, g_string_append(report, advice));
}

static bool expect_match(vtproof *vt, const struct vtp_snapshot *snapshot, const char *name,
                         const char *advice)
{
    struct screen_comparison comparison = {vt, snapshot};
    g_autoptr(GError) cause = NULL;
    if (!vt->program || !snapshot->screen)
        return vtp_api_settle(vt) &&
               (screen_matches(&comparison) || report_difference(vt, snapshot, name, NULL, advice));
    if (vtp_program_wait(vt->program, screen_matches, &comparison, &cause))
        return vtp_api_check_for_crash(vt);
    if (!screen_matches(&comparison))
        return report_difference(vt, snapshot, name, cause, advice);
    g_prefix_error(&cause, "the screen matches, but the program did not settle: ");
    return vtp_api_fail_with(vt, cause);
}

static struct vtp_snapshot *parse_from(const struct vtp_text_file *file, int first, int cols,
                                       GError **error)
{
    return vtp_snapshot_parse(file->lines + first, file->line_count - first, file->path, first + 1,
                              cols, error);
}

static struct vtp_snapshot *parse(const struct vtp_text_file *file, GError **error)
{
    return parse_from(file, 0, VTP_SNAPSHOT_ANY_WIDTH, error);
}

bool vtproof_expect_screen(vtproof *vt, const char *snapshot)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_text_file) file =
        vtp_text_file_decode("snapshot", snapshot, strlen(snapshot), &error);
    g_autoptr(vtp_snapshot) parsed = file ? parse(file, &error) : NULL;
    return parsed ? expect_match(vt, parsed, "the snapshot", "") : vtp_api_fail_with(vt, error);
}

static bool make_folder_for(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return g_mkdir_with_parents(folder, 0777) == 0 ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot make %s: %s", folder, g_strerror(errno));
}

static bool update(vtproof *vt, struct vtp_text_file *file, GError **error)
{
    /* Comments at the top of the file stay there. */
    int heading = 0;
    while (heading < file->line_count && file->lines[heading][0] == '#')
        heading++;

    const struct vtp_screen *actual = vtp_terminal_screen(vt->terminal);
    g_autoptr(vtp_snapshot) old = parse_from(file, heading, VTP_SNAPSHOT_ANY_WIDTH, NULL);
    if (old && vtp_snapshot_matches(old, actual))
        return true;
    if (!old && !(old = parse_from(file, heading, VTP_SNAPSHOT_MASKS_ONLY, error)))
        return false;

    g_autoptr(GString) text = g_string_new(NULL);
    vtp_snapshot_print_update(text, old, actual, "");
    vtp_text_file_splice(file, heading, file->line_count - heading, text->str);
    if (!make_folder_for(file->path, error) || !vtp_text_file_save(file, error))
        return false;

    /* A mask that was kept may lie outside the new screen. */
    g_autoptr(vtp_snapshot) written = parse(file, error);
    return written != NULL;
}

bool vtproof_expect_snapshot(vtproof *vt, const char *path)
{
    g_autoptr(GError) error = NULL;
    bool exists = g_file_test(path, G_FILE_TEST_EXISTS);
    g_autoptr(vtp_text_file) file =
        exists ? vtp_text_file_read(path, &error) : vtp_text_file_decode(path, "", 0, &error);
    if (!file)
        return vtp_api_fail_with(vt, error);
    if (g_strcmp0(g_getenv(UPDATE_VARIABLE), "1") == 0)
        return vtp_api_settle(vt) && (update(vt, file, &error) || vtp_api_fail_with(vt, error));

    g_autoptr(vtp_snapshot) snapshot = parse(file, &error);
    g_autofree char *name = g_strconcat(path, exists ? "" : ", which does not exist", NULL);
    if (!snapshot)
        return vtp_api_fail_with(vt, error);
    return expect_match(vt, snapshot, name,
                        "If the actual screen is right, run again with " UPDATE_VARIABLE "=1.");
}

static void append_history(GString *report, vtproof *vt)
{
    const GArray *effects = vtp_terminal_effects(vt->terminal);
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
    g_autofree char *unrestored = vtp_unrestored_describe(
        vt->terminal, &vt->first_modes, vt->program ? vtp_program_pty(vt->program) : NULL);
    return !unrestored || vtp_api_fail(vt, "the terminal was left with %s", unrestored);
}
