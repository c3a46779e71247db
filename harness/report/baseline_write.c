#include "report/baseline_write.h"

#include "base/text.h"
#include "report/baseline.h"
#include "report/explain.h"

#include <string.h>

enum {
    REASON_CHARACTERS = 200
};

static const char heading[] =
    "# Known deviations: RULE [in SCENARIO] [on TERM] [crashes] | VERSION | REASON\n"
    "format 2\n";

static struct vtp_baseline *open_list(const char *path, GError **error)
{
    struct vtp_text_file *file = g_file_test(path, G_FILE_TEST_EXISTS)
                                     ? vtp_text_file_read(path, error)
                                     : vtp_text_file_decode(path, heading, strlen(heading), error);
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

static char *scope_column(const struct vtp_baseline *list, const struct vtp_result *result,
                          bool name_term)
{
    const struct vtp_scope scope = {
        .rule = result->rule ? result->rule : "-",
        .scenario = vtp_result_is_capability(result) ? NULL : result->name,
        .term = name_term ? result->term : NULL,
        .crashes = result->crashed && list->last_format > 1,
    };
    GString *column = g_string_new(NULL);
    vtp_baseline_print_scope(column, &scope);
    return g_string_free(column, FALSE);
}

static void end_row(GString *row, const struct vtp_report *report, const struct vtp_result *result)
{
    const char *known_version = vtp_report_port_version(report, result->port);
    g_autofree char *version = g_strdup(known_version ? known_version : "");
    append_column(row, g_strdelimit(version, "|", '/'));
    append_column(row, vtp_explain_gist(result));
    g_string_append_c(row, '\n');
}

/* Appends what belongs at the end of the list, and returns the number of rows in it. */
static guint append_new_rows(GString *text, const struct vtp_report *report,
                             struct vtp_baseline *list)
{
    const bool name_terms = report->kind == VTP_REPORT_TERMINFO || has_several_terms(report);
    const char *port = list->last_port;
    const bool name_ports = report->kind == VTP_REPORT_CHECK && (port || report->ports->len > 1);
    g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < report->results->len; i++) {
        const struct vtp_result *result = report->results->pdata[i];
        if (vtp_baseline_observe(list, result).covers || result->verdict != VTP_VERDICT_FAIL)
            continue;
        g_autofree char *scope = scope_column(list, result, name_terms);
        const char *own_port = name_ports ? result->port : NULL;
        /* Two files can give a scenario the same name, and a list may not repeat a row. */
        if (!g_hash_table_add(written, g_strjoin("\n", scope, own_port, NULL)))
            continue;
        if (own_port && g_strcmp0(port, own_port) != 0) {
            port = own_port;
            vtp_baseline_print_name(g_string_append(text, "port "), port);
            g_string_append_c(text, '\n');
        }
        end_row(g_string_append(text, scope), report, result);
    }
    return g_hash_table_size(written);
}

/* An array of struct vtp_text_edit that takes out the rows that are shown to pass. */
static GArray *removals(const struct vtp_report *report, const struct vtp_baseline *list)
{
    GArray *edits = g_array_new(FALSE, FALSE, sizeof(struct vtp_text_edit));
    for (guint i = 0; i < list->deviations->len; i++) {
        const struct vtp_deviation *row = list->deviations->pdata[i];
        if (row->passed && !row->failed && (row->scope.scenario || !report->partial))
            g_array_append_vals(edits, &(struct vtp_text_edit){row->line - 1, 1, ""}, 1);
    }
    return edits;
}

bool vtp_accept_failures(struct vtp_report *report, const char *path, GError **error)
{
    g_autoptr(vtp_baseline) list = open_list(path, error);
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
