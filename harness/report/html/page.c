/*
 * The HTML report: one file that loads nothing. It is all written here as markup, and the script
 * only shows and hides parts, so no text from a scenario or a screen is ever inside a script.
 */
#include "report/explain.h"
#include "report/formats.h"
#include "report/groups.h"
#include "report/html/camps.h"
#include "report/html/card.h"
#include "report/markup.h"
#include "report/matrix.h"

#include "report/page_assets.h"

#include <string.h>

enum {
    MATRIX_COLUMNS = 16, /* beyond this a table of rules is too wide to read */
    OPEN_CARDS = 20,     /* failures that are unfolded at first */
    OPEN_DISAGREEMENTS = 5,
};

/* Failures first. */
static const enum vtp_verdict verdict_order[] = {
    VTP_VERDICT_FAIL, VTP_VERDICT_KNOWN, VTP_VERDICT_NOTE,
    VTP_VERDICT_PASS, VTP_VERDICT_SKIP,  VTP_VERDICT_UNVERIFIED,
};

struct html_page {
    GString *out;
    const struct vtp_report *report;
    const struct vtp_matrix *matrix;
    bool only_programs;       /* the page then names no port, and comes to the screens at once */
    GHashTable *card_numbers; /* a result that has a card, to the number in its anchor */
};

static bool has_card(const struct vtp_result *result)
{
    return result->findings->len > 0 || result->warnings->len > 0 || result->frames->len > 0;
}

static guint card_number(const struct html_page *page, const struct vtp_result *result)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(page->card_numbers, result));
}

static void write_badge(GString *out, enum vtp_verdict verdict)
{
    const char *name = vtp_result_verdict_name(verdict);
    g_string_append_printf(out, "<span class=\"badge %s\">%s</span>", name, name);
}

static void write_head(const struct html_page *page)
{
    const struct vtp_report *report = page->report;
    const char *command = vtp_report_command(report);
    g_autoptr(GString) counts = g_string_new(NULL);
    vtp_explain_counts(counts, report->counts);
    g_string_append_printf(
        page->out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        "img-src data:; "
        "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
        "<title>vtproof %s: %s</title>\n<style>\n%s</style>\n"
        "<header><h1>vtproof %s</h1><p class=\"tally %s\">%s%s</p>\n",
        command, counts->str, page_css, command, vtp_report_passed(report) ? "pass" : "fail",
        counts->str, report->strict ? " (strict)" : "");
    for (guint i = 0; i < report->remarks->len; i++)
        vtp_markup_between(page->out, "<p class=\"message\">", report->remarks->pdata[i], "</p>\n");
    for (guint i = 0; i < report->stale->len; i++) {
        g_autoptr(GString) words = g_string_new(NULL);
        vtp_explain_result(words, report->stale->pdata[i], "", false);
        vtp_markup_between(page->out, "<p class=\"message known\">", words->str, "</p>\n");
    }
    g_string_append(page->out, "</header>\n<main>\n");
}

/* "3.3a, with ncurses 6.4": the emulator's, and then the port's. */
static void write_versions(const struct html_page *page, const struct vtp_column *column)
{
    const char *port = vtp_report_port_version(page->report, column->port);
    const char *emulator = vtp_report_emulator_version(page->report, column->emulator);
    const bool with_emulators = page->report->emulators->len > 1 || column->emulator;
    g_autoptr(GString) words = g_string_new(emulator);
    if (port)
        g_string_append_printf(words, "%s%s%s", emulator ? ", " : "", with_emulators ? "with " : "",
                               port);
    if (words->len > 0)
        vtp_markup_between(page->out, " <span class=\"quiet\">", words->str, "</span>");
}

static void write_totals(const struct html_page *page)
{
    GString *out = page->out;
    const bool with_bytes = page->report->kind == VTP_REPORT_CHECK && !page->only_programs;
    g_string_append(out, "<div class=\"table\"><table id=\"totals\"><tr><td>");
    for (size_t i = 0; i < G_N_ELEMENTS(verdict_order); i++)
        vtp_markup_between(out, "<th scope=\"col\">", vtp_result_verdict_name(verdict_order[i]),
                           "");
    if (with_bytes)
        g_string_append_printf(out, "<th scope=\"col\">bytes, %zu scenarios",
                               page->matrix->common_scenarios);
    for (guint i = 0; i < page->matrix->columns->len; i++) {
        const struct vtp_column *column = page->matrix->columns->pdata[i];
        vtp_markup_between(out, "\n<tr><th scope=\"row\">", column->label, "");
        write_versions(page, column);
        for (size_t j = 0; j < G_N_ELEMENTS(verdict_order); j++) {
            const size_t count = column->counts[verdict_order[j]];
            g_string_append_printf(out, "<td class=\"%s\">%zu",
                                   count ? vtp_result_verdict_name(verdict_order[j]) : "quiet",
                                   count);
        }
        if (with_bytes)
            g_string_append_printf(out, "<td>%zu", column->common_bytes);
    }
    g_string_append(out, "</table></div>\n");
}

static void write_filter(GString *out)
{
    g_string_append(out, "<form id=\"filter\" role=\"search\">"
                         "<label><input type=\"checkbox\" id=\"failures\"> Failures only</label>"
                         "<label>Name <input type=\"search\" id=\"name\"></label>"
                         "<span class=\"quiet\"><kbd>f</kbd> failures <kbd>/</kbd> name "
                         "<kbd>j</kbd> <kbd>k</kbd> results <kbd>&larr;</kbd> <kbd>&rarr;</kbd> "
                         "steps</span></form>\n");
}

/* Opens an element that the filter can hide. The caller closes its tag. */
static void begin_item(GString *out, const char *tag, const char *name, bool fails)
{
    g_string_append_printf(out, "<%s%s", tag, fails ? " data-fails" : "");
    vtp_markup_between(out, " data-name=\"", name, "\"");
}

static void write_matrix_row(const struct html_page *page, const char *rule)
{
    g_autoptr(GString) cells = g_string_new(NULL);
    bool fails = false;
    for (guint i = 0; i < page->matrix->columns->len; i++) {
        const struct vtp_column *column = page->matrix->columns->pdata[i];
        const struct vtp_result *worst = g_hash_table_lookup(column->worst, rule);
        g_string_append(cells, "<td>");
        if (!worst)
            continue;
        fails |= vtp_report_fails(page->report, worst);
        if (has_card(worst))
            g_string_append_printf(cells, "<a href=\"#r%u\">", card_number(page, worst));
        write_badge(cells, worst->verdict);
        g_string_append(cells, has_card(worst) ? "</a>" : "");
    }
    begin_item(page->out, "tr", rule, fails);
    vtp_markup_between(page->out, "><th scope=\"row\">", rule, cells->str);
    g_string_append_c(page->out, '\n');
}

static void write_matrix(const struct html_page *page)
{
    const GPtrArray *columns = page->matrix->columns;
    if (columns->len == 0 || columns->len > MATRIX_COLUMNS)
        return;
    g_string_append_printf(page->out,
                           "<details id=\"matrix\"%s><summary><h2>Matrix</h2></summary>"
                           "<div class=\"table\"><table><thead><tr><td>",
                           columns->len > 1 ? " open" : "");
    for (guint i = 0; i < columns->len; i++)
        vtp_markup_between(page->out, "<th scope=\"col\">",
                           ((const struct vtp_column *)columns->pdata[i])->label, "");
    g_string_append(page->out, "<tbody>\n");
    for (guint i = 0; i < page->matrix->rules->len; i++)
        write_matrix_row(page, page->matrix->rules->pdata[i]);
    g_string_append(page->out, "</table></div></details>\n");
}

static void write_card(const struct html_page *page, const struct vtp_result *result)
{
    const guint number = card_number(page, result);
    const bool fails = vtp_report_fails(page->report, result);
    const bool is_open = fails || (page->only_programs && vtp_report_passed(page->report));
    g_autoptr(GString) title = g_string_new(NULL);
    struct vtp_result titled = *result;
    if (page->only_programs)
        titled.port = NULL;
    vtp_explain_title(title, &titled);
    g_autofree char *name = g_strjoin(" ", title->str, result->rule, NULL);
    begin_item(page->out, "details class=\"card\"", name, fails);
    g_string_append_printf(page->out, " id=\"r%u\"%s><summary>", number,
                           is_open && number <= OPEN_CARDS ? " open" : "");
    write_badge(page->out, result->verdict);
    vtp_markup_between(page->out, " ", title->str, "</summary>\n");
    vtp_card_write_body(page->out, result);
    g_string_append(page->out, "</details>\n");
}

static void write_disagreements(const struct html_page *page)
{
    g_autoptr(GPtrArray) found = vtp_disagreements_find(page->report);
    if (found->len == 0)
        return;
    g_string_append_printf(page->out,
                           "<details id=\"disagreements\" open><summary><h2>Where emulators "
                           "disagree: %u</h2></summary>\n",
                           found->len);
    for (guint i = 0; i < found->len; i++) {
        const struct vtp_disagreement *disagreement = found->pdata[i];
        g_autoptr(GString) title = g_string_new(NULL);
        g_autoptr(GString) dissenters = g_string_new(NULL);
        bool fails = false;
        for (guint j = 0; j < disagreement->camps->len; j++) {
            const struct vtp_camp *camp = &g_array_index(disagreement->camps, struct vtp_camp, j);
            if (!camp->finding)
                continue;
            fails |= vtp_report_fails(page->report, camp->result);
            g_string_append_printf(dissenters, "%s%s", dissenters->len ? ", " : "",
                                   camp->emulators->str);
        }
        vtp_disagreement_title(title, disagreement);
        g_autofree char *name =
            g_strjoin(" ", title->str, dissenters->str, disagreement->result->rule, NULL);
        begin_item(page->out, "details class=\"card\"", name, fails);
        vtp_markup_between(page->out, i < OPEN_DISAGREEMENTS ? " open><summary>" : "><summary>",
                           title->str, " ");
        vtp_markup_between(page->out, fails ? "<span class=\"fail\">" : "<span class=\"known\">",
                           dissenters->str, "</span></summary>\n");
        vtp_camps_write(page->out, disagreement);
        g_string_append(page->out, "</details>\n");
    }
    g_string_append(page->out, "</details>\n");
}

/* Results with nothing to unfold share a line for each reason. */
static void write_plain_results(const struct html_page *page, const struct vtp_column *column,
                                enum vtp_verdict verdict)
{
    g_autoptr(GPtrArray) groups = vtp_groups_by_reason(column->results, verdict);
    for (guint i = 0; i < groups->len; i++) {
        const struct vtp_group *group = groups->pdata[i];
        g_autoptr(GString) names = g_string_new(NULL);
        for (guint j = 0; j < group->results->len; j++) {
            const struct vtp_result *result = group->results->pdata[j];
            if (!has_card(result))
                g_string_append(g_string_append_c(names, ' '), result->name);
        }
        if (names->len == 0)
            continue;
        g_autofree char *name = g_strconcat(column->label, names->str, NULL);
        begin_item(page->out, "div class=\"plain\"", name,
                   vtp_report_fails(page->report, group->first));
        write_badge(g_string_append_c(page->out, '>'), verdict);
        vtp_markup_between(page->out, " <b>", column->label, "</b> ");
        vtp_markup_text(page->out, vtp_explain_gist(group->first));
        vtp_markup_between(page->out, "<p class=\"quiet\">", names->str, "</p></div>\n");
    }
}

static GPtrArray *number_cards(const struct html_page *page)
{
    GPtrArray *cards = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(verdict_order); i++) {
        for (guint j = 0; j < page->report->results->len; j++) {
            struct vtp_result *result = page->report->results->pdata[j];
            if (result->verdict != verdict_order[i] || !has_card(result))
                continue;
            g_ptr_array_add(cards, result);
            g_hash_table_insert(page->card_numbers, result, GUINT_TO_POINTER(cards->len));
        }
    }
    return cards;
}

static bool has_only_programs(const struct vtp_report *report)
{
    for (guint i = 0; i < report->results->len; i++)
        if (!((const struct vtp_result *)report->results->pdata[i])->is_program)
            return false;
    return report->results->len > 0;
}

/* A lone column's label starts with its port. */
static void drop_port_from_label(struct vtp_column *column)
{
    g_autofree char *whole = column->label;
    const char *slash = strchr(whole, '/');

    column->label = g_strdup(slash ? slash + 1 : whole);
}

void vtp_html_write(GString *out, const struct vtp_report *report, struct vtp_report_style style)
{
    (void)style;
    g_autoptr(vtp_matrix) matrix = vtp_matrix_new(report);
    g_autoptr(GHashTable) card_numbers = g_hash_table_new(NULL, NULL);
    const struct html_page page = {.out = out,
                                   .report = report,
                                   .matrix = matrix,
                                   .only_programs = has_only_programs(report),
                                   .card_numbers = card_numbers};
    const bool has_tables = !page.only_programs || matrix->columns->len > 1;
    g_autoptr(GPtrArray) cards = number_cards(&page);

    if (!has_tables)
        drop_port_from_label(matrix->columns->pdata[0]);
    write_head(&page);
    if (has_tables)
        write_totals(&page);
    write_filter(out);
    if (has_tables)
        write_matrix(&page);
    write_disagreements(&page);
    g_string_append(out, "<h2>Results</h2>\n<p id=\"nothing\" hidden>Nothing matches.</p>\n");
    for (guint i = 0; i < cards->len; i++)
        write_card(&page, cards->pdata[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(verdict_order); i++) {
        for (guint j = 0; j < matrix->columns->len; j++)
            write_plain_results(&page, matrix->columns->pdata[j], verdict_order[i]);
    }
    g_string_append_printf(out, "</main>\n<script>\n%s</script>\n</html>\n", page_js);
}
