/* Printing snapshots and matching them. snapshot_parse.c reads them. */
#include "snapshot/snapshot.h"

#include "snapshot/mask.h"

void vtp_snapshot_free(struct vtp_snapshot *snapshot)
{
    if (!snapshot)
        return;
    vtp_screen_free(snapshot->screen);
    g_ptr_array_unref(snapshot->masks);
    g_ptr_array_unref(snapshot->kept_lines);
    g_free(snapshot);
}

struct vtp_screen *vtp_snapshot_expected(const struct vtp_snapshot *snapshot,
                                         const struct vtp_screen *actual)
{
    struct vtp_screen *expected = vtp_screen_copy(snapshot->screen);
    if (expected)
        vtp_mask_apply(snapshot->masks, expected, actual);
    return expected;
}

bool vtp_snapshot_matches(const struct vtp_snapshot *snapshot, const struct vtp_screen *actual)
{
    if (!snapshot->screen)
        return false;
    if (snapshot->masks->len == 0)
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

static void print(GString *out, const struct vtp_screen *screen, bool with_cursor,
                  const char *indent)
{
    for (int row = 0; row < screen->rows; row++) {
        g_string_append_printf(out, "%s|", indent);
        vtp_screen_append_row(out, screen, row);
        g_string_append(out, "|\n");
    }
    if (with_cursor && !screen->cursor_masked) {
        g_string_append_printf(out, "%scursor ", indent);
        vtp_screen_print_cursor(out, screen);
        g_string_append_c(out, '\n');
    }
    for (int row = 0; row < screen->rows; row++)
        print_styles(out, screen, row, indent);
}

void vtp_snapshot_print(GString *out, const struct vtp_screen *screen, const char *indent)
{
    print(out, screen, true, indent ? indent : "");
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
    print(out, screen, !old->omits_cursor, indent);
    for (guint i = 0; i < old->kept_lines->len; i++)
        g_string_append_printf(out, "%s%s\n", indent, (const char *)old->kept_lines->pdata[i]);
}
