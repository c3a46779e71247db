#include "regression/pinpoint.h"

#include "driver/digest.h"
#include "language/call_parser.h"

#include <stdlib.h>
#include <string.h>

/* Runs a listing whose lines from `first` on are questions, and drops those that do not matter. */
static bool keep_telling_question(const struct vtp_builds *builds, struct vtp_listing *listing,
                                  guint first, struct vtp_change *change, GError **error)
{
    if (!vtp_change_find(builds, listing, VTP_DIGEST_TTY, change, error))
        return false;
    if (change->kind == VTP_CHANGE_NONE)
        return true;
    g_array_set_size(listing->lines, change->line + 1);
    if (change->line <= first)
        return true;

    g_autoptr(vtp_listing) shorter = vtp_listing_copy(listing);
    guint start = change->line;
    while (start > first && vtp_listing_line(listing, start)->needs_previous)
        start--;
    g_array_remove_range(shorter->lines, first, start - first);
    if (!vtp_change_find(builds, shorter, VTP_DIGEST_TTY, change, error))
        return false;
    if (change->kind == VTP_CHANGE_NONE)
        return vtp_change_find(builds, listing, VTP_DIGEST_TTY, change, error);
    vtp_listing_swap(listing, shorter);
    return true;
}

static void add_question(struct vtp_listing *listing, const struct vtp_row *row, const char *window,
                         struct vtp_pos pos)
{
    g_autoptr(GString) text = g_string_new(row->name);

    for (size_t i = 0; row->parameters[i]; i++) {
        g_string_append(text, i ? ", " : "(");
        if (row->parameters[i] == VTP_ROLE_ROW || row->parameters[i] == VTP_ROLE_COLUMN)
            g_string_append_printf(text, "%d", i == 1 ? pos.row : pos.col);
        else
            vtp_role_append_value(text, row->parameters[i], 0, window, i);
    }
    if (row->traits & VTP_CONSTANT)
        vtp_listing_add(listing, VTP_LINE_EXPRESSION, "%s", text->str);
    else
        vtp_listing_add(listing, VTP_LINE_STATEMENT, "%s%s)", text->str,
                        *row->parameters ? "" : "(");
    if (strstr(text->str, "&cell"))
        vtp_listing_add(listing, VTP_LINE_STATEMENT,
                        "getcchar(&cell, wide, &attrs, &pair, &options)")
            ->needs_previous = true;
}

/* The same questions as the digest asks. */
static void add_questions(const struct vtp_builds *builds, struct vtp_listing *listing,
                          const char *const *names, const char *window, struct vtp_size size)
{
    for (; *names; names++) {
        const struct vtp_row *row = vtp_builds_row(builds, *names);
        const bool by_line = row && row->parameters[1] == VTP_ROLE_ROW;
        const bool by_cell = by_line && row->parameters[2] == VTP_ROLE_COLUMN;

        for (int y = 0; row && y < (by_line ? MIN(size.rows, VTP_DIGEST_ROWS) : 1); y++)
            for (int x = 0; x < (by_cell ? MIN(size.cols, VTP_DIGEST_COLUMNS) : 1); x++)
                add_question(listing, row, window, (struct vtp_pos){y, x});
    }
}

/* 0 by 0 if the old build cannot say. */
static bool measure_window(const struct vtp_builds *builds, const struct vtp_listing *listing,
                           const char *window, struct vtp_size *size, GError **error)
{
    g_autoptr(vtp_listing) longer = vtp_listing_copy(listing);

    vtp_listing_add(longer, VTP_LINE_STATEMENT, "getmaxyx(%s, y, x)", window);

    g_autoptr(vtp_runnable) runnable = vtp_runnable_new(builds, longer, VTP_DIGEST_TTY);
    g_autoptr(vtp_record) record = vtp_record_run(runnable, builds->ports[VTP_OLD], error);
    *size = (struct vtp_size){0};
    if (record && record->lines->len > listing->lines->len) {
        char *rest;

        size->rows = (int)strtol(vtp_record_line(record, listing->lines->len)->outputs, &rest, 10);
        size->cols = (int)strtol(rest + strspn(rest, ", "), NULL, 10);
    }
    return record != NULL;
}

bool vtp_pinpoint_in_window(const struct vtp_builds *builds, struct vtp_listing *listing,
                            struct vtp_change *change, GError **error)
{
    const struct vtp_line line = *vtp_listing_line(listing, change->line);
    const char *window = line.window ? line.window : "stdscr";
    const guint first = change->line + 1;
    g_autoptr(vtp_listing) whole = vtp_listing_copy(listing);
    struct vtp_size size;

    g_array_set_size(listing->lines, first);
    /* A crash may have been in reading the window. */
    if (change->kind == VTP_CHANGE_WINDOW || change->kind == VTP_CHANGE_CRASH) {
        if (!measure_window(builds, listing, window, &size, error))
            return false;
        add_questions(builds, listing, vtp_record_state_queries, window, size);
        if (line.reads_cells)
            add_questions(builds, listing, vtp_record_cell_queries, window, size);
    }
    if (!keep_telling_question(builds, listing, first, change, error))
        return false;
    if (change->kind != VTP_CHANGE_NONE)
        return true;
    vtp_listing_swap(listing, whole);
    return vtp_change_find(builds, listing, VTP_DIGEST_TTY, change, error);
}

static void read_cell(struct vtp_listing *listing, const char *cell)
{
    static const char *const parts[] = {"wide", "attrs", "pair"};

    vtp_listing_add(listing, VTP_LINE_STATEMENT, "getcchar(&%s, wide, &attrs, &pair, NULL)", cell);
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        vtp_listing_add(listing, VTP_LINE_EXPRESSION, "%s", parts[i])->needs_previous = true;
}

static void read_variable(struct vtp_listing *listing, const struct vtp_variable *variable)
{
    if (variable->type != VTP_TYPE_CCHAR) {
        vtp_listing_add(listing, VTP_LINE_EXPRESSION, "%s", variable->name);
    } else if (!variable->is_array) {
        read_cell(listing, variable->name);
    } else {
        for (int i = 0; i < VTP_DIGEST_COLUMNS; i++) {
            g_autofree char *element = g_strdup_printf("%s[%d]", variable->name, i);

            read_cell(listing, element);
        }
    }
}

static bool differs_in_outputs_alone(const struct vtp_change *change)
{
    return change->kind == VTP_CHANGE_VALUE &&
           strcmp(vtp_record_line(change->records[VTP_OLD], change->line)->value,
                  vtp_record_line(change->records[VTP_NEW], change->line)->value) == 0;
}

bool vtp_pinpoint_in_variables(const struct vtp_builds *builds, struct vtp_listing *listing,
                               struct vtp_change *change, GError **error)
{
    if (!differs_in_outputs_alone(change))
        return true;
    g_array_set_size(listing->lines, change->line + 1);

    const guint first = listing->lines->len;
    g_autoptr(vtp_runnable) runnable = vtp_runnable_new(builds, listing, VTP_DIGEST_TTY);
    g_auto(GStrv) words = g_strsplit_set(vtp_listing_last(listing)->text, "(&[, )", -1);
    for (char **word = words; *word; word++) {
        const struct vtp_variable *variable =
            g_hash_table_lookup(vtp_runnable_script(runnable)->by_name, *word);

        if (variable)
            read_variable(listing, variable);
    }
    for (guint i = first - 1; i < listing->lines->len; i++)
        vtp_listing_line(listing, i)->ignores_outputs = true;
    return keep_telling_question(builds, listing, first, change, error);
}
