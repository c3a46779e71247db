/* Printing snapshots and matching them. snapshot_parse.c reads them. */
#include "snapshot/snapshot.h"

#include "snapshot/cluster.h"
#include "snapshot/mask.h"

#include <string.h>

void vtp_snapshot_free(struct vtp_snapshot *snapshot)
{
    if (!snapshot)
        return;
    vtp_screen_free(snapshot->screen);
    g_ptr_array_unref(snapshot->masks);
    g_ptr_array_unref(snapshot->kept_lines);
    g_free(snapshot);
}

/* The snapshot's rows in their place among the other rows of actual. */
static struct vtp_screen *among_other_rows(const struct vtp_snapshot *snapshot,
                                           const struct vtp_screen *actual)
{
    const struct vtp_screen *part = snapshot->screen;
    struct vtp_screen *whole =
        vtp_screen_new((struct vtp_size){part->cols, MAX(part->rows, actual->rows)});
    for (int row = 0; row < whole->rows; row++) {
        const struct vtp_screen *from =
            row >= snapshot->form.first_row && row < part->rows ? part : actual;
        if (row < from->rows && from->cols == whole->cols)
            memcpy(vtp_screen_edit(whole, row, 0), vtp_screen_cell(from, row, 0),
                   (size_t)whole->cols * sizeof(struct vtp_cell));
    }
    whole->cursor = part->cursor;
    whole->cursor_hidden = part->cursor_hidden;
    whole->cursor_masked = part->cursor_masked;
    return whole;
}

static struct vtp_screen *without_styles(const struct vtp_screen *screen)
{
    struct vtp_screen *plain = vtp_screen_copy(screen);
    for (int i = 0; i < plain->rows * plain->cols; i++)
        plain->cells[i].pen = (struct vtp_pen){0};
    return plain;
}

static void copy_styles(struct vtp_screen *to, const struct vtp_screen *from)
{
    for (int row = 0; row < MIN(to->rows, from->rows); row++)
        for (int col = 0; col < MIN(to->cols, from->cols); col++)
            vtp_screen_edit(to, row, col)->pen = vtp_screen_cell(from, row, col)->pen;
}

struct vtp_screen *vtp_snapshot_expected(const struct vtp_snapshot *snapshot,
                                         const struct vtp_screen *actual)
{
    if (!snapshot->screen)
        return NULL;
    /* A pattern may move text along its row, so styles must not count while it is applied. */
    g_autoptr(vtp_screen) plain = snapshot->form.text_only ? without_styles(actual) : NULL;
    struct vtp_screen *expected = snapshot->form.row_count
                                      ? among_other_rows(snapshot, plain ? plain : actual)
                                      : vtp_screen_copy(snapshot->screen);
    vtp_mask_apply(snapshot->masks, expected, plain ? plain : actual);
    if (plain)
        copy_styles(expected, actual);
    return expected;
}

bool vtp_snapshot_matches(const struct vtp_snapshot *snapshot, const struct vtp_screen *actual)
{
    if (!snapshot->screen)
        return false;
    if (snapshot->masks->len == 0 && !snapshot->form.text_only && !snapshot->form.row_count)
        return vtp_screen_equal(snapshot->screen, actual);
    g_autoptr(vtp_screen) expected = vtp_snapshot_expected(snapshot, actual);
    return vtp_screen_equal(expected, actual);
}

static bool looks_the_same_in(const struct vtp_cell *cell, struct vtp_pen pen)
{
    struct vtp_cell drawn = *cell;
    drawn.pen = pen;
    return vtp_pen_equal(vtp_cell_visible_pen(cell), vtp_cell_visible_pen(&drawn));
}

/* A style line runs on through spaces that would look the same in its style, to need fewer lines.
 */
static int end_of_range(const struct vtp_cell *cells, int cols, int first, struct vtp_pen *pen)
{
    bool only_spaces = true;
    int last = first;
    *pen = vtp_cell_visible_pen(&cells[first]);
    for (int col = first; col < cols; col++) {
        struct vtp_pen own = vtp_cell_visible_pen(&cells[col]);
        if (only_spaces && !vtp_cell_is_space(&cells[col])) {
            only_spaces = false;
            if (looks_the_same_in(&cells[first], own))
                *pen = own;
        }
        if (!looks_the_same_in(&cells[col], *pen))
            break;
        if (!vtp_cell_is_blank(&cells[col]))
            last = col;
    }
    return last;
}

static void print_styles(GString *out, const struct vtp_screen *screen, int row, const char *indent)
{
    const struct vtp_cell *cells = vtp_screen_cell(screen, row, 0);
    for (int col = 0; col < screen->cols; col++) {
        struct vtp_pen pen = vtp_cell_visible_pen(&cells[col]);
        if (vtp_pen_equal(pen, (struct vtp_pen){0}))
            continue;
        int last = end_of_range(cells, screen->cols, col, &pen);
        g_string_append_printf(out, "%sstyle ", indent);
        vtp_rect_print(out, vtp_rect_in_row(row, col, last));
        vtp_pen_print(g_string_append_c(out, ' '), pen);
        g_string_append_c(out, '\n');
        col = last;
    }
}

/* Nothing if the rows read rightly as they are, one line if that is enough, or one for each. */
static void print_clusters(GString *out, const struct vtp_screen *screen, struct vtp_rect rows,
                           bool assumed, const char *indent)
{
    g_autoptr(GString) each = g_string_new(NULL);
    for (int row = rows.top; row <= rows.bottom; row++) {
        const struct vtp_cell *cells = vtp_screen_cell(screen, row, 0);
        for (int col = 0; col < screen->cols; col++)
            if (cells[col].width == 2 && vtp_cluster_is_joined(&cells[col]))
                g_string_append_printf(each, "%scluster %d,%d %d\n", indent, row, col,
                                       vtp_cluster_of(&cells[col]).count);
    }
    const bool joins = (assumed || each->len > 0) && vtp_cluster_joins_fit(screen, rows);
    if (joins != assumed)
        g_string_append_printf(out, "%sclusters %s\n", indent, joins ? "on" : "off");
    if (!joins)
        g_string_append(out, each->str);
}

static struct vtp_rect rows_of(struct vtp_snapshot_form form, const struct vtp_screen *screen)
{
    struct vtp_rect rows = vtp_rect_of_size(vtp_screen_size(screen));
    if (form.row_count) {
        rows.top = form.first_row;
        rows.bottom = MIN(rows.bottom, form.first_row + form.row_count - 1);
    }
    return rows;
}

static void print(GString *out, const struct vtp_screen *screen, struct vtp_snapshot_form form,
                  bool with_cursor, const char *indent)
{
    const struct vtp_rect rows = rows_of(form, screen);
    for (int row = rows.top; row <= rows.bottom; row++) {
        g_string_append_printf(out, "%s|", indent);
        vtp_screen_append_row(out, screen, row);
        g_string_append(out, "|\n");
    }
    if (with_cursor && !screen->cursor_masked) {
        g_string_append_printf(out, "%scursor ", indent);
        vtp_screen_print_cursor(out, screen);
        g_string_append_c(out, '\n');
    }
    print_clusters(out, screen, rows, form.clusters, indent);
    for (int row = rows.top; row <= rows.bottom && !form.text_only; row++)
        print_styles(out, screen, row, indent);
}

void vtp_snapshot_print(GString *out, const struct vtp_screen *screen, const char *indent)
{
    print(out, screen, (struct vtp_snapshot_form){0}, true, indent ? indent : "");
}

void vtp_snapshot_print_update(GString *out, const struct vtp_snapshot *old,
                               const struct vtp_screen *actual, const char *indent)
{
    indent = indent ? indent : "";
    g_autoptr(vtp_screen) screen = vtp_screen_copy(actual);
    if (old->screen && old->screen->cols == screen->cols)
        for (int i = 0; i < MIN(old->screen->rows, screen->rows) * screen->cols; i++)
            screen->cells[i].pen =
                vtp_pen_take_hues(screen->cells[i].pen, old->screen->cells[i].pen);
    /* A part does not begin to judge a cursor that is elsewhere. */
    const bool with_cursor =
        old->has_cursor ||
        (!old->omits_cursor &&
         (!old->form.row_count || vtp_rect_contains(rows_of(old->form, screen), screen->cursor)));
    print(out, screen, old->form, with_cursor, indent);
    for (guint i = 0; i < old->kept_lines->len; i++)
        g_string_append_printf(out, "%s%s\n", indent, (const char *)old->kept_lines->pdata[i]);
}
