/* The files that people write: scenarios, snapshots and baselines. */
#include "targets.h"

#include "base/error.h"
#include "report/baseline.h"
#include "scenario/export.h"
#include "scenario/include.h"
#include "scenario/run.h"
#include "snapshot/diff.h"
#include "snapshot/snapshot.h"

#include <string.h>

static void check_refusal(const GError *error)
{
    g_assert_nonnull(error);
    g_assert_cmpint(error->code, ==, VTP_BAD_INPUT);
    g_assert_true(g_str_has_prefix(error->message, "input:"));
}

/* The parser itself would read the file that such a line names. */
static bool may_include(const char *bytes, size_t length)
{
    g_autoptr(vtp_text_file) file = vtp_text_file_decode("input", bytes, length, NULL);
    for (int i = 0; file && i < file->line_count; i++)
        if (vtp_include_is_line(file->lines[i]))
            return true;
    return false;
}

void fuzz_scenario(const char *bytes, size_t length)
{
    if (may_include(bytes, length))
        return;

    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_scenario) scenario = vtp_scenario_parse("name", "input", bytes, length, &error);
    if (!scenario) {
        check_refusal(error);
        return;
    }
    g_autoptr(GString) program = g_string_new(NULL);
    vtp_export_print(program, scenario, NULL);
}

/* A fuzzer's scenario must start no program and name no file. */
static bool is_contained(const struct vtp_scenario *scenario)
{
    for (int i = 0; i < scenario->file->line_count; i++) {
        g_autofree char *line = g_ascii_strdown(scenario->file->lines[i], -1);
        if (strstr(line, "scr_"))
            return false;
    }
    return !scenario->spawns;
}

/* Runs what parses, so that the core gets every kind of argument. */
void fuzz_calls(const char *bytes, size_t length)
{
    enum {
        QUICK_CELLS = 4000
    };
    if (may_include(bytes, length))
        return;

    g_autoptr(vtp_scenario) scenario = vtp_scenario_parse("name", "input", bytes, length, NULL);
    if (!scenario || !is_contained(scenario) ||
        scenario->size.cols * scenario->size.rows > QUICK_CELLS)
        return;
    g_autoptr(vtp_port) port = vtp_port_builtin();
    g_autoptr(vtp_entry) entry = vtp_entry_load("xterm-256color", NULL);
    vtp_result_free(
        vtp_run_scenario(scenario, &(struct vtp_run_setup){.port = port, .entry = entry}, NULL));
}

static struct vtp_snapshot *parse_snapshot(const char *bytes, size_t length, GError **error)
{
    g_autoptr(vtp_text_file) file = vtp_text_file_decode("input", bytes, length, error);
    return file ? vtp_snapshot_parse(file->lines, file->line_count, "input", 1, 0, error) : NULL;
}

/* What was read prints as something that reads the same. */
void fuzz_snapshot(const char *bytes, size_t length)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_snapshot) snapshot = parse_snapshot(bytes, length, &error);
    if (!snapshot)
        check_refusal(error);
    if (!snapshot || !snapshot->screen)
        return;
    g_autoptr(GString) printed = g_string_new(NULL);
    vtp_snapshot_print(printed, snapshot->screen, "");
    g_autoptr(vtp_snapshot) again = parse_snapshot(printed->str, printed->len, &error);
    g_assert_no_error(error);
    g_assert_true(vtp_snapshot_matches(again, snapshot->screen));

    g_autoptr(vtp_screen) blank = vtp_screen_new((struct vtp_size){4, 2});
    g_autoptr(vtp_screen) expected = vtp_snapshot_expected(snapshot, blank);
    vtp_diff_print(printed, expected, blank, &(struct vtp_diff_options){0});
}

static struct vtp_baseline *parse_baseline(const char *bytes, size_t length, GError **error)
{
    struct vtp_text_file *file = vtp_text_file_decode("input", bytes, length, error);
    return file ? vtp_baseline_parse(file, NULL, error) : NULL;
}

/* Each row's scope prints as something that reads the same. */
void fuzz_baseline(const char *bytes, size_t length)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_baseline) baseline = parse_baseline(bytes, length, &error);
    if (!baseline)
        check_refusal(error);
    for (guint i = 0; baseline && i < baseline->deviations->len; i++) {
        struct vtp_scope scope = ((struct vtp_deviation *)baseline->deviations->pdata[i])->scope;
        scope.port = NULL;
        g_autoptr(GString) row = g_string_new(scope.exact ? "format 3\n" : "format 2\n");
        vtp_baseline_print_scope(row, &scope, (struct vtp_sighting){0});
        g_string_append(row, " | 1 | reason");
        g_autoptr(vtp_baseline) again = parse_baseline(row->str, row->len, &error);
        g_assert_no_error(error);
        g_assert_true(g_hash_table_contains(again->by_scope, &scope));
    }
}
