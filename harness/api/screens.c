/*
 * Screen expectations, and snapshot files.
 *
 * A screen may match a frame that is only passing by. That is right if another expectation follows
 * and describes a later frame, which cannot be known yet. So such an expectation succeeds but stays
 * open, and the next input or the end has to confirm it against the settled screen.
 */
#include "api/handle.h"

#include "base/error.h"
#include "base/text.h"
#include "base/text_file.h"
#include "emulator/match.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define UPDATE_VARIABLE "VTPROOF_UPDATE"

static struct vtp_snapshot *parse_from(struct vtp_snapshot_form form,
                                       const struct vtp_text_file *file, int first, int cols,
                                       GError **error)
{
    return vtp_snapshot_parse_form(form, file->lines + first, file->line_count - first, file->path,
                                   first + 1, cols, error);
}

static struct vtp_snapshot *parse(struct vtp_snapshot_form form, const struct vtp_text_file *file,
                                  GError **error)
{
    return parse_from(form, file, 0, VTP_SNAPSHOT_ANY_WIDTH, error);
}

/* The comments at the top of a file, which an update leaves there. */
static int heading_lines(const struct vtp_text_file *file)
{
    int count = 0;
    while (count < file->line_count && file->lines[count][0] == '#')
        count++;
    return count;
}

/* Rows that cannot be read are no obstacle here, since they are about to be replaced. */
static struct vtp_snapshot *parse_for_update(struct vtp_snapshot_form form,
                                             const struct vtp_text_file *file, GError **error)
{
    struct vtp_snapshot *old =
        parse_from(form, file, heading_lines(file), VTP_SNAPSHOT_ANY_WIDTH, NULL);
    return old ? old : parse_from(form, file, heading_lines(file), VTP_SNAPSHOT_MASKS_ONLY, error);
}

static struct vtp_text_file *read_or_start(const char *path, GError **error)
{
    return g_file_test(path, G_FILE_TEST_EXISTS) ? vtp_text_file_read(path, error)
                                                 : vtp_text_file_decode(path, "", 0, error);
}

static bool make_folder_for(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return g_mkdir_with_parents(folder, 0777) == 0 ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot make %s: %s", folder, g_strerror(errno));
}

/* Makes the expectation's file show screen, and prints the difference. */
static bool rewrite(const vtproof *vt, const struct vtp_screen *screen, GError **error)
{
    const char *path = vt->open_screen.path_to_update;
    const struct vtp_snapshot_form form = vt->open_screen.snapshot->form;
    g_autoptr(vtp_text_file) file = read_or_start(path, error);
    g_autoptr(vtp_snapshot) old = file ? parse_for_update(form, file, error) : NULL;
    if (!old)
        return false;

    const int heading = heading_lines(file);
    g_autoptr(GString) text = g_string_new(NULL);
    vtp_snapshot_print_update(text, old, screen, "");
    vtp_text_file_splice(file, heading, file->line_count - heading, text->str);
    if (!make_folder_for(path, error) || !vtp_text_file_save(file, error))
        return false;
    vtp_text_append_visible(g_string_assign(text, "vtproof: updated "), path, -1);
    vtp_diff_print_update(g_string_append_c(text, '\n'), old, screen);
    vtp_api_append_unknown(vt, text);
    (void)fputs(text->str, stderr);

    /* A mask that was kept may lie outside the new screen. */
    g_autoptr(vtp_snapshot) written = parse(form, file, error);
    return written != NULL;
}

static bool screen_matches(void *context)
{
    vtproof *vt = context;
    struct vtp_api_screen *expected = &vt->open_screen;
    if (expected->path_to_update) {
        g_autoptr(vtp_screen) actual = vtp_match_actual(vt->emulator, expected->snapshot);
        vtp_diff_keep_nearest(&expected->nearest, expected->snapshot, actual);
    }
    return vtp_match_snapshot(vt->emulator, expected->snapshot);
}

/* cause says why waiting ended, and may be NULL. */
static bool report_difference(vtproof *vt, const GError *cause)
{
    const struct vtp_api_screen *open = &vt->open_screen;
    g_autoptr(vtp_screen) actual = vtp_match_actual(vt->emulator, open->snapshot);
    g_autoptr(vtp_screen) expected = vtp_match_expected(vt->emulator, open->snapshot);
    GString *report = g_string_new(open->matched ? "only a passing frame matched "
                                   : expected    ? "the screen differs from "
                                                 : "there is no screen in ");
    vtp_text_append_visible(report, open->name, -1);
    if (cause)
        vtp_text_append_visible(g_string_append(report, ": "), cause->message, -1);
    g_string_append_c(report, '\n');
    if (!open->snapshot->form.scrollback)
        vtp_api_append_scrollback(vt, report);
    vtp_diff_print(report, expected, actual, NULL);
    vtp_api_append_unknown(vt, report);
    if (open->is_file && vtp_emulator_is_builtin(vt->emulator))
        g_string_append(report,
                        "If the actual screen is right, run again with " UPDATE_VARIABLE "=1.");
    return vtp_api_fail_report(vt, report);
}

/* The expectation did not hold: reports that, or else updates its file. cause may be NULL. */
static bool fail_or_update(vtproof *vt, const GError *cause)
{
    struct vtp_api_screen *open = &vt->open_screen;
    g_autoptr(GError) error = NULL;
    if (!vtp_api_check_emulator(vt))
        return false;
    if (cause && screen_matches(vt)) {
        vtp_error_set(&error, VTP_FAILED, "the screen matches, but the program did not settle: %s",
                      cause->message);
        return vtp_api_fail_with(vt, error);
    }
    if (!open->path_to_update)
        return report_difference(vt, cause);
    if (vt->program && !vtp_program_settle(vt->program, &error))
        return vtp_api_fail_with(vt, error);
    if (!vtp_api_check_for_crash(vt))
        return false;

    g_autoptr(vtp_screen) actual = vtp_match_actual(vt->emulator, open->snapshot);
    return screen_matches(vt) || rewrite(vt, actual, &error) || vtp_api_fail_with(vt, error);
}

/* Whether a frame that has gone was more like the snapshot than the screen that is there now. */
static bool nearest_has_passed(vtproof *vt)
{
    const struct vtp_screen *nearest = vt->open_screen.nearest.screen;
    g_autoptr(vtp_screen) actual = vtp_match_actual(vt->emulator, vt->open_screen.snapshot);
    return nearest && !vtp_screen_equal(nearest, actual);
}

/* Whether the snapshot's size lets it match at all. It must have rows. */
static bool fits(const struct vtp_snapshot *snapshot, struct vtp_size size)
{
    return snapshot->screen->cols == size.cols &&
           (snapshot->screen->rows == size.rows || snapshot->form.row_count ||
            snapshot->form.scrollback);
}

/* Judges vt->open_screen, and leaves it open only if a later call has yet to decide about it. */
static bool expect(vtproof *vt)
{
    struct vtp_api_screen *open = &vt->open_screen;
    const struct vtp_screen *wanted = open->snapshot->screen;
    g_autoptr(GError) cause = NULL;
    bool held = false;
    bool stays_open = false;
    if (!vt->program || !wanted ||
        (open->path_to_update && !fits(open->snapshot, vtp_emulator_size(vt->emulator)))) {
        held = vtp_api_settle(vt) && (screen_matches(vt) || fail_or_update(vt, NULL));
    } else if (vtp_program_wait(vt->program, screen_matches, vt, &cause)) {
        held = vtp_api_check_for_crash(vt);
        stays_open = held && vtp_program_frame_may_pass(vt->program);
        open->matched = vtp_screen_copy(vtp_emulator_screen(vt->emulator));
    } else {
        held = fail_or_update(vt, cause);
        stays_open = held && nearest_has_passed(vt);
    }

    g_autofree char *unshown = held ? vtp_match_unshown(vt->emulator, open->snapshot) : NULL;
    if (!stays_open)
        vtp_api_close_screen(vt);
    return held && vtp_api_check_shown(vt, unshown);
}

bool vtp_api_expect_later_frame(vtproof *vt)
{
    const struct vtp_api_screen *open = &vt->open_screen;
    g_autoptr(GError) error = NULL;
    /* A file was just updated with the last screen, but turns out to stand for an earlier one. */
    const bool too_late = open->snapshot && !open->matched;
    if (too_late && rewrite(vt, open->nearest.screen, &error))
        vtp_error_set(&error, VTP_CANNOT_RUN,
                      "%s now has the passing frame that was most like it; run again to judge "
                      "the frames after that one",
                      open->name);
    vtp_api_close_screen(vt);
    return !error || vtp_api_fail_with(vt, error);
}

bool vtproof_confirm_screen(vtproof *vt)
{
    g_autoptr(GError) cause = NULL;
    if (vt->unreported_error) {
        vt->error = g_steal_pointer(&vt->unreported_error);
        vt->unverified = false;
        return false;
    }

    const bool held = !vt->open_screen.matched ||
                      vtp_program_wait_settled(vt->program, screen_matches, vt, &cause) ||
                      fail_or_update(vt, cause);
    vtp_api_close_screen(vt);
    return held;
}

static bool make_form(vtproof *vt, unsigned flags, int first_row, int row_count,
                      struct vtp_snapshot_form *form)
{
    const int rows = vtp_emulator_size(vt->emulator).rows;

    *form = (struct vtp_snapshot_form){
        .text_only = flags & VTPROOF_TEXT_ONLY,
        .first_row = first_row,
        .row_count = row_count,
        .clusters = vt->features.graphemes == VTP_GRAPHEMES_ON,
        .scrollback = flags & VTPROOF_SCROLLBACK,
    };
    if (flags & ~(unsigned)(VTPROOF_TEXT_ONLY | VTPROOF_SCROLLBACK))
        return vtp_api_fail(vt,
                            "this function takes only VTPROOF_TEXT_ONLY and VTPROOF_SCROLLBACK");
    if (first_row < 0 || row_count < 0 || row_count > rows - first_row || (first_row && !row_count))
        return vtp_api_fail(vt, "%d rows from row %d are not a part of the screen's %d", row_count,
                            first_row, rows);
    return !form->scrollback || !row_count ||
           vtp_api_fail(vt, "VTPROOF_SCROLLBACK judges all rows; give 0 for both numbers");
}

bool vtproof_expect_screen(vtproof *vt, const char *snapshot)
{
    return vtproof_expect_screen_part(vt, snapshot, 0, 0, 0);
}

bool vtproof_expect_snapshot(vtproof *vt, const char *path)
{
    return vtproof_expect_snapshot_part(vt, path, 0, 0, 0);
}

bool vtproof_expect_screen_part(vtproof *vt, const char *snapshot, unsigned flags, int first_row,
                                int row_count)
{
    struct vtp_snapshot_form form;
    g_autoptr(GError) error = NULL;
    if (!make_form(vt, flags, first_row, row_count, &form) || !vtp_api_expect_later_frame(vt))
        return false;

    g_autoptr(vtp_text_file) file =
        vtp_text_file_decode("snapshot", snapshot, strlen(snapshot), &error);
    struct vtp_snapshot *parsed = file ? parse(form, file, &error) : NULL;
    if (!parsed)
        return vtp_api_fail_with(vt, error);
    vt->open_screen = (struct vtp_api_screen){.snapshot = parsed, .name = g_strdup("the snapshot")};
    return expect(vt);
}

bool vtproof_expect_snapshot_part(vtproof *vt, const char *path, unsigned flags, int first_row,
                                  int row_count)
{
    const bool updating =
        g_strcmp0(g_getenv(UPDATE_VARIABLE), "1") == 0 && vtp_emulator_is_builtin(vt->emulator);
    const bool exists = g_file_test(path, G_FILE_TEST_EXISTS);
    struct vtp_snapshot_form form;
    g_autoptr(GError) error = NULL;
    if (!make_form(vt, flags, first_row, row_count, &form) || !vtp_api_expect_later_frame(vt))
        return false;

    g_autoptr(vtp_text_file) file = read_or_start(path, &error);
    struct vtp_snapshot *parsed =
        file ? (updating ? parse_for_update : parse)(form, file, &error) : NULL;
    if (!parsed)
        return vtp_api_fail_with(vt, error);

    /* The file may be written later, when the test is in another folder. */
    g_autofree char *folder = g_get_current_dir();
    vt->open_screen = (struct vtp_api_screen){
        .snapshot = parsed,
        .name = g_strconcat(path, exists ? "" : ", which does not exist", NULL),
        .is_file = true,
        .path_to_update =
            updating ? g_build_filename(g_path_is_absolute(path) ? "" : folder, path, NULL) : NULL,
    };
    return expect(vt);
}
