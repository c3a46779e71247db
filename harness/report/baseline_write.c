#include "report/baseline_write.h"

#include "base/text.h"
#include "report/baseline.h"
#include "report/explain.h"

#include <string.h>

enum {
    REASON_CHARACTERS = 200
};

/* The differences of compare depend on its seed, so they are listed by their kind alone. */
static const char *heading(const struct vtp_report *report)
{
    return report->kind == VTP_REPORT_COMPARE
               ? "# Known deviations: RULE [in SCENARIO] [on TERM] [crashes] | VERSION | REASON\n"
                 "format 2\n"
               : "# Known deviations: RULE [in SCENARIO] [on TERM] [at LINE] saw DIGEST | VERSION "
                 "| REASON\n"
                 "format 3\n";
}

static struct vtp_baseline *open_list(const char *path, const char *if_new, GError **error)
{
    struct vtp_text_file *file = g_file_test(path, G_FILE_TEST_EXISTS)
                                     ? vtp_text_file_read(path, error)
                                     : vtp_text_file_decode(path, if_new, strlen(if_new), error);
    return file ? vtp_baseline_parse(file, NULL, error) : NULL;
}

static bool has_several_terms(const struct vtp_report *report)
{
    const struct vtp_result *const *results = (void *)report->results->pdata;
    for (guint i = 1; i < report->results->len; i++) {
        if (g_strcmp0(results[i]->term, results[0]->term) != 0)
            return true;
    }
    return false;
}

static void append_column(GString *row, const char *text)
{
    g_autoptr(GString) visible = g_string_new(NULL);
    vtp_text_append_visible(visible, text, (gssize)strcspn(text, "\n"));
    g_autofree char *cut =
        g_utf8_substring(visible->str, 0, MIN(g_utf8_strlen(visible->str, -1), REASON_CHARACTERS));
    g_string_append_printf(row, " | %s", *g_strstrip(cut) ? cut : "-");
}

/* The rows that go at the end of a list. */
struct new_rows {
    const struct vtp_report *report;
    struct vtp_baseline *list;
    bool name_terms;
    bool name_ports;
    const char *port; /* of the last `port` line */
    int format;       /* of the last `format` line */
    GString *text;
    GHashTable *written; /* each row's port and first column */
};

/* A row names the emulator unless it is about the port. finding is NULL for the whole result. */
static const char *emulator_at_fault(const struct vtp_result *result,
                                     const struct vtp_finding *finding)
{
    bool differs = vtp_result_is_capability(result);

    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *each = result->findings->pdata[i];
        differs |= (!finding || each == finding) && each->emulator_differs && !each->excused;
    }
    return differs ? result->emulator : NULL;
}

static void add_row(struct new_rows *rows, const struct vtp_result *result,
                    const struct vtp_finding *finding, const char *reason)
{
    const struct vtp_sighting sighting = vtp_sighting_of(finding);
    const struct vtp_scope scope = {
        .rule = result->rule ? result->rule : "-",
        .scenario = vtp_result_is_capability(result) ? NULL : result->name,
        .term = rows->name_terms ? result->term : NULL,
        .emulator = emulator_at_fault(result, finding),
        .crashes = (result->crashed || result->emulator_failed) && rows->format > 1 &&
                   !rows->list->complete,
        .exact = rows->list->complete,
    };
    const char *port = rows->name_ports ? result->port : NULL;
    g_autoptr(GString) key = g_string_new(port);

    /* Two files can give a scenario the same name, and a list may not repeat a row. */
    vtp_baseline_print_scope(
        g_string_append_c(key, '\n'), &scope,
        (struct vtp_sighting){.skipped = sighting.skipped, .digest = sighting.digest});
    if (!g_hash_table_add(rows->written, g_strdup(key->str)))
        return;
    if (scope.exact && rows->format != VTP_BASELINE_EXACT_FORMAT) {
        rows->format = VTP_BASELINE_EXACT_FORMAT;
        g_string_append_printf(rows->text, "format %d\n", rows->format);
    }
    if (port && g_strcmp0(rows->port, port) != 0) {
        rows->port = port;
        vtp_baseline_print_name(g_string_append(rows->text, "port "), port);
        g_string_append_c(rows->text, '\n');
    }

    const char *known_version = scope.emulator
                                    ? vtp_report_emulator_version(rows->report, scope.emulator)
                                    : vtp_report_port_version(rows->report, result->port);
    g_autofree char *version = g_strdup(known_version ? known_version : "");
    vtp_baseline_print_scope(rows->text, &scope, sighting);
    append_column(rows->text, g_strdelimit(version, "|", '/'));
    append_column(rows->text, reason);
    g_string_append_c(rows->text, '\n');
}

/* The reason that the user gave in an older list, so that it moves to the new one; or NULL. */
static const char *earlier_reason(const struct vtp_report *report, const struct vtp_result *result)
{
    g_auto(vtp_baseline_rows) found = {0};

    for (guint i = 0; i < report->baselines->len; i++)
        if (!((const struct vtp_baseline *)report->baselines->pdata[i])->shipped)
            vtp_baseline_observe(report->baselines->pdata[i], result, &found);
    return found.covers ? found.covers->reason : NULL;
}

static void add_rows_for(struct new_rows *rows, const struct vtp_result *result)
{
    g_auto(vtp_baseline_rows) found = {0};

    vtp_baseline_observe(rows->list, result, &found);
    if (found.covers)
        return;
    if (!rows->list->complete) {
        if (result->verdict == VTP_VERDICT_FAIL)
            add_row(rows, result, NULL, vtp_explain_gist(result));
        return;
    }
    if (result->port_lacks && !vtp_baseline_rows_find(&found, NULL))
        add_row(rows, result, NULL, result->reason);

    const char *earlier = earlier_reason(rows->report, result);
    for (guint i = 0; vtp_result_was_observed(result) && i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];

        if (!finding->excused && !vtp_baseline_rows_find(&found, finding))
            add_row(rows, result, finding,
                    earlier && !finding->advisory ? earlier : finding->message);
    }
}

/* Appends what belongs at the end of the list, and returns the number of rows in it. */
static guint append_new_rows(GString *text, const struct vtp_report *report,
                             struct vtp_baseline *list)
{
    g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    struct new_rows rows = {
        .report = report,
        .list = list,
        .name_terms = report->kind == VTP_REPORT_TERMINFO || has_several_terms(report),
        .name_ports =
            report->kind == VTP_REPORT_CHECK && (list->last_port || report->ports->len > 1),
        .port = list->last_port,
        .format = list->last_format,
        .text = text,
        .written = written,
    };

    for (guint i = 0; i < report->results->len; i++)
        add_rows_for(&rows, report->results->pdata[i]);
    return g_hash_table_size(written);
}

/* An array of struct vtp_text_edit that takes out the rows that are shown to pass. */
static GArray *removals(const struct vtp_report *report, const struct vtp_baseline *list)
{
    GArray *edits = g_array_new(FALSE, FALSE, sizeof(struct vtp_text_edit));
    for (guint i = 0; i < list->deviations->len; i++) {
        const struct vtp_deviation *row = list->deviations->pdata[i];
        if (row->ran && !row->needed && (row->scope.scenario || !report->partial))
            g_array_append_vals(edits, &(struct vtp_text_edit){row->line - 1, 1, ""}, 1);
    }
    return edits;
}

bool vtp_baseline_write(struct vtp_report *report, const char *path, GError **error)
{
    g_autoptr(vtp_baseline) list = open_list(path, heading(report), error);
    if (!list)
        return false;
    g_autoptr(GString) rows = g_string_new(NULL);
    const guint added = append_new_rows(rows, report, list);
    g_autoptr(GArray) removed = removals(report, list);
    vtp_text_file_edit(list->file, (void *)removed->data, removed->len);
    vtp_text_file_splice(list->file, list->file->line_count, 0, rows->str);
    if (!vtp_text_file_save(list->file, error))
        return false;
    vtp_report_add_remark(report, "wrote %s: %u added, %u removed; use it with --baseline", path,
                          added, removed->len);
    return vtp_report_add_baseline(report, path, error);
}
