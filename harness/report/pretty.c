/* For a person at a terminal. The failures and the tally come last, where the eye lands. */
#include "base/text.h"
#include "report/explain.h"
#include "report/formats.h"
#include "report/groups.h"
#include "report/matrix.h"
#include "report/pretty_disagreements.h"

#include <string.h>

enum {
    LINE_COLUMNS = 100,
    NAMES_IN_A_GROUP = 4, /* scenarios; capabilities are short enough to list whole */
    ENTRIES_IN_FULL = 20,
};

struct text_page {
    GString *out;
    const struct vtp_report *report;
    struct vtp_report_style style;
};

static void begin_color(const struct text_page *page, enum vtp_verdict verdict)
{
    static const char *const colors[VTP_VERDICT_COUNT] = {
        [VTP_VERDICT_PASS] = "32", [VTP_VERDICT_NOTE] = "36",      [VTP_VERDICT_KNOWN] = "33",
        [VTP_VERDICT_SKIP] = "2",  [VTP_VERDICT_UNVERIFIED] = "2", [VTP_VERDICT_FAIL] = "1;31",
    };
    if (page->style.color)
        g_string_append_printf(page->out, "\033[%sm", colors[verdict]);
}

static void end_color(const struct text_page *page)
{
    if (page->style.color)
        g_string_append(page->out, "\033[m");
}

static const char *verdict_word(enum vtp_verdict verdict)
{
    return verdict == VTP_VERDICT_FAIL ? "FAIL" : vtp_result_verdict_name(verdict);
}

static void print_verdict(const struct text_page *page, enum vtp_verdict verdict, int width)
{
    begin_color(page, verdict);
    g_string_append_printf(page->out, "%*s", width, verdict_word(verdict));
    end_color(page);
}

static int shown_width(const char *text)
{
    g_autoptr(GString) visible = g_string_new(NULL);
    vtp_text_append_visible(visible, text, -1);
    int width = 0;
    for (const char *next = visible->str; *next; next = g_utf8_next_char(next))
        width += ABS(vtp_text_width(g_utf8_get_char(next)));
    return width;
}

static void print_spaces(const struct text_page *page, int count)
{
    g_string_append_printf(page->out, "%*s", MAX(count, 0), "");
}

static void end_paragraph(const struct text_page *page)
{
    if (page->out->len >= 2 && !g_str_has_suffix(page->out->str + page->out->len - 2, "\n\n"))
        g_string_append_c(page->out, '\n');
}

static void print_in_full(const struct text_page *page, const struct vtp_result *result)
{
    end_paragraph(page);
    const bool warned = result->findings->len == 0 && result->warnings->len > 0;
    print_verdict(page, warned ? VTP_VERDICT_FAIL : result->verdict, 0);
    vtp_explain_title(g_string_append_c(page->out, ' '), result);
    vtp_explain_result(g_string_append_c(page->out, '\n'), result, "  ", page->style.color);
    end_paragraph(page);
}

static void print_names(const struct text_page *page, const GPtrArray *results, guint most)
{
    int used = 0;
    for (guint i = 0; i < MIN(results->len, most); i++) {
        const char *name = ((const struct vtp_result *)results->pdata[i])->name;
        const int width = shown_width(name) + 1;
        if (used == 0 || used + width > LINE_COLUMNS) {
            g_string_append(page->out, used ? "\n   " : "   ");
            used = 3;
        }
        vtp_text_append_visible(g_string_append_c(page->out, ' '), name, -1);
        used += width;
    }
    if (results->len > most)
        g_string_append_printf(page->out, " and %u more", results->len - most);
    g_string_append_c(page->out, '\n');
}

static void print_groups(const struct text_page *page, const struct vtp_column *column,
                         enum vtp_verdict verdict, bool name_column)
{
    g_autoptr(GPtrArray) groups = vtp_groups_by_reason(column->results, verdict);
    for (guint i = 0; i < groups->len; i++) {
        const struct vtp_group *group = groups->pdata[i];
        const bool names_emulator =
            name_column && column->emulator && g_str_has_suffix(column->label, column->emulator);
        const char *gist = names_emulator ? vtp_explain_gist_in_emulator(group->first)
                                          : vtp_explain_gist(group->first);
        print_verdict(page, verdict, 0);
        if (name_column)
            vtp_text_append_visible(g_string_append(page->out, " on "), column->label, -1);
        if (*gist)
            vtp_text_append_visible(g_string_append(page->out, ": "), gist,
                                    (gssize)strcspn(gist, "\n"));
        g_string_append_c(page->out, '\n');
        const bool whole = page->style.verbose || !vtp_result_is_scenario(group->first);
        print_names(page, group->results, whole ? G_MAXUINT : NAMES_IN_A_GROUP);
    }
}

/* What does not fail the run. Known deviations and notes are in full only on request. */
static void print_asides(const struct text_page *page, const struct vtp_column *column,
                         bool name_column)
{
    if (page->style.verbose)
        print_groups(page, column, VTP_VERDICT_PASS, name_column);
    print_groups(page, column, VTP_VERDICT_SKIP, name_column);
    if (!page->report->strict || page->report->kind != VTP_REPORT_CHECK)
        print_groups(page, column, VTP_VERDICT_UNVERIFIED, name_column);
    if (!page->style.verbose && !page->report->strict) {
        print_groups(page, column, VTP_VERDICT_NOTE, name_column);
        print_groups(page, column, VTP_VERDICT_KNOWN, name_column);
    }
}

static void print_failures(const struct text_page *page, const GPtrArray *results)
{
    for (guint i = 0; i < results->len; i++) {
        const struct vtp_result *result = results->pdata[i];
        if (vtp_report_fails(page->report, result) ||
            (page->style.verbose && result->findings->len > 0))
            print_in_full(page, result);
    }
}

static int column_width(const struct vtp_column *column)
{
    int widest = MAX(shown_width(column->label), 8);
    for (guint i = 0; i < column->results->len; i++) {
        const struct vtp_result *result = column->results->pdata[i];
        widest = MAX(widest, shown_width(verdict_word(result->verdict)));
    }
    return widest + 2;
}

static void print_row_name(const struct text_page *page, const char *name, int width)
{
    vtp_text_append_visible(g_string_append_c(page->out, '\n'), name, -1);
    print_spaces(page, width - shown_width(name));
}

static void print_matrix(const struct text_page *page, const struct vtp_matrix *matrix)
{
    const struct vtp_column *const *columns = (void *)matrix->columns->pdata;
    const guint count = matrix->columns->len;
    g_autofree char *bytes = g_strdup_printf("bytes, %zu scenarios", matrix->common_scenarios);
    int width = shown_width(bytes);
    for (guint row = 0; row < matrix->rules->len; row++)
        width = MAX(width, shown_width(matrix->rules->pdata[row]));

    g_string_append_printf(page->out, "%-*s", width, "rule");
    for (guint i = 0; i < count; i++) {
        print_spaces(page, column_width(columns[i]) - shown_width(columns[i]->label));
        vtp_text_append_visible(page->out, columns[i]->label, -1);
    }
    for (guint row = 0; row < matrix->rules->len; row++) {
        const char *rule = matrix->rules->pdata[row];
        print_row_name(page, rule, width);
        for (guint i = 0; i < count; i++) {
            const struct vtp_result *worst = g_hash_table_lookup(columns[i]->worst, rule);
            print_verdict(page, worst ? worst->verdict : VTP_VERDICT_SKIP,
                          column_width(columns[i]));
        }
    }
    print_row_name(page, bytes, width);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(page->out, "%*zu", column_width(columns[i]),
                               columns[i]->common_bytes);
    g_string_append(page->out, "\n\n");
}

static void print_column_counts(const struct text_page *page, const struct vtp_column *column)
{
    vtp_text_append_visible(page->out, column->label, -1);
    vtp_explain_counts(g_string_append(page->out, ": "), column->counts);
    g_string_append_c(page->out, '\n');
}

static void print_disagreements(const struct text_page *page)
{
    g_autoptr(GString) text = g_string_new(NULL);
    vtp_pretty_write_disagreements(text, page->report, page->style);
    if (text->len > 0)
        end_paragraph(page);
    g_string_append(page->out, text->str);
}

static void print_scenarios(const struct text_page *page, const struct vtp_matrix *matrix)
{
    const bool several = matrix->columns->len > 1;
    if (several && page->report->kind == VTP_REPORT_CHECK)
        print_matrix(page, matrix);
    for (guint i = 0; i < matrix->columns->len; i++)
        print_asides(page, matrix->columns->pdata[i], several);
    print_disagreements(page);
    print_failures(page, page->report->results);
    end_paragraph(page);
    for (guint i = 0; several && i < matrix->columns->len; i++)
        print_column_counts(page, matrix->columns->pdata[i]);
}

static GPtrArray *failures_of(const struct text_page *page, const struct vtp_column *entry,
                              bool scenarios)
{
    GPtrArray *failures = g_ptr_array_new();
    for (guint i = 0; i < entry->results->len; i++) {
        struct vtp_result *result = entry->results->pdata[i];
        if (vtp_result_is_scenario(result) == scenarios && vtp_report_fails(page->report, result))
            g_ptr_array_add(failures, result);
    }
    return failures;
}

static void print_failed_scenarios(const struct text_page *page, const GPtrArray *scenarios)
{
    if (scenarios->len == 0)
        return;
    print_verdict(page, VTP_VERDICT_FAIL, 0);
    g_string_append_printf(page->out, ": %u of the suite's scenarios; --verbose shows them\n",
                           scenarios->len);
    print_names(page, scenarios, NAMES_IN_A_GROUP);
}

/* Under --strict they are failures, and are printed as such. */
static void print_warnings(const struct text_page *page, const struct vtp_column *entry,
                           bool name_entry)
{
    for (guint i = 0; i < entry->results->len; i++) {
        const struct vtp_result *result = entry->results->pdata[i];
        for (guint k = 0; k < result->warnings->len && !vtp_report_fails(page->report, result);
             k++) {
            begin_color(page, VTP_VERDICT_KNOWN);
            g_string_append(page->out, "warning");
            end_color(page);
            if (name_entry)
                vtp_text_append_visible(g_string_append(page->out, " on "), entry->label, -1);
            if (result->file)
                vtp_explain_place(g_string_append(page->out, " at "), result, NULL);
            vtp_text_append_visible(g_string_append(page->out, ": "), result->warnings->pdata[k],
                                    -1);
            g_string_append_c(page->out, '\n');
        }
    }
}

static void print_entry_failures(const struct text_page *page, const struct vtp_column *entry,
                                 bool in_brief)
{
    g_autoptr(GPtrArray) capabilities = failures_of(page, entry, false);
    g_autoptr(GPtrArray) scenarios = failures_of(page, entry, true);
    if (in_brief) {
        if (capabilities->len > 0)
            print_names(page, capabilities, G_MAXUINT);
        print_failed_scenarios(page, scenarios);
    } else if (capabilities->len > 0 && !page->style.verbose) {
        /* One wrong string can fail hundreds of scenarios, which would bury their cause. */
        print_failed_scenarios(page, scenarios);
        print_failures(page, capabilities);
    } else {
        print_failures(page, entry->results);
    }
}

/* The tally adds capabilities and scenarios up, so an entry that has both shows them apart. */
static void print_entry_counts(const struct text_page *page, const struct vtp_column *entry,
                               bool alone)
{
    size_t capabilities[VTP_VERDICT_COUNT] = {0};
    size_t scenarios[VTP_VERDICT_COUNT] = {0};
    bool has_scenarios = false;
    for (guint i = 0; i < entry->results->len; i++) {
        const struct vtp_result *result = entry->results->pdata[i];
        (vtp_result_is_scenario(result) ? scenarios : capabilities)[result->verdict]++;
        has_scenarios |= vtp_result_is_scenario(result);
    }
    if (!has_scenarios) {
        if (!alone)
            print_column_counts(page, entry);
        return;
    }
    vtp_text_append_visible(page->out, entry->label, -1);
    vtp_explain_counts(g_string_append(page->out, ", capabilities: "), capabilities);
    vtp_text_append_visible(g_string_append_c(page->out, '\n'), entry->label, -1);
    vtp_explain_counts(g_string_append(page->out, ", scenarios: "), scenarios);
    g_string_append_c(page->out, '\n');
}

static void print_entry(const struct text_page *page, const struct vtp_column *entry,
                        guint entry_count)
{
    const struct vtp_result *first = entry->results->pdata[0];
    if (entry->results->len == 1 && !first->rule && !vtp_result_was_observed(first)) {
        vtp_text_append_visible(page->out, entry->label, -1);
        g_string_append(page->out, ": ");
        print_verdict(page, first->verdict, 0);
        vtp_text_append_visible(g_string_append(page->out, ": "), vtp_explain_gist(first), -1);
        g_string_append_c(page->out, '\n');
    } else if (entry_count > ENTRIES_IN_FULL && !page->style.verbose) {
        print_entry_counts(page, entry, false);
        print_entry_failures(page, entry, true);
    } else {
        end_paragraph(page);
        print_asides(page, entry, entry_count > 1);
        print_warnings(page, entry, entry_count > 1);
        print_entry_failures(page, entry, false);
        print_entry_counts(page, entry, entry_count == 1);
    }
}

static void print_ending(const struct text_page *page)
{
    const struct vtp_report *report = page->report;
    for (guint i = 0; i < report->stale->len; i++)
        vtp_explain_result(page->out, report->stale->pdata[i], "", page->style.color);
    for (guint i = 0; i < report->remarks->len; i++) {
        vtp_text_append_visible_lines(page->out, report->remarks->pdata[i]);
        g_string_append_c(page->out, '\n');
    }
    const bool passed = vtp_report_passed(report);
    if (!passed && report->counts[VTP_VERDICT_FAIL] == 0)
        g_string_append_printf(page->out, "--strict counts known deviations and %s as failures\n",
                               report->warnings > 0 ? "warnings"
                               : report->kind == VTP_REPORT_CHECK &&
                                       report->counts[VTP_VERDICT_UNVERIFIED]
                                   ? "unverified scenarios"
                                   : "notes");
    const enum vtp_verdict tone = !passed                            ? VTP_VERDICT_FAIL
                                  : report->counts[VTP_VERDICT_PASS] ? VTP_VERDICT_PASS
                                                                     : VTP_VERDICT_SKIP;
    begin_color(page, tone);
    vtp_explain_counts(page->out, report->counts);
    if (report->warnings > 0)
        g_string_append_printf(page->out, ", %zu warning%s", report->warnings,
                               vtp_text_plural(report->warnings));
    end_color(page);
    g_string_append_c(page->out, '\n');
}

void vtp_pretty_write(GString *out, const struct vtp_report *report, struct vtp_report_style style)
{
    const struct text_page page = {out, report, style};
    g_autoptr(vtp_matrix) matrix = vtp_matrix_new(report);
    if (report->kind == VTP_REPORT_TERMINFO) {
        for (guint i = 0; i < matrix->columns->len; i++)
            print_entry(&page, matrix->columns->pdata[i], matrix->columns->len);
        print_disagreements(&page);
    } else {
        print_scenarios(&page, matrix);
    }
    print_ending(&page);
}
