#include "snapshot/diff.h"

#include <string.h>

enum {
    PAGE_WIDTH = 100, /* screens stand side by side if both fit */
    GAP = 3,
    CONTEXT_ROWS = 2, /* of a tall screen, only the rows near a difference are shown */
    TALL_ROWS = 30,
    LISTED = 8, /* differences of each sort that are put into words */
};

#define MARK_EXPECTED "\033[30;42m"
#define MARK_ACTUAL "\033[97;41m"
#define MARK_END "\033[0m"

struct side {
    const struct vtp_screen *screen;
    const struct vtp_screen *other; /* NULL if nothing is to be marked */
    const char *label;
    const char *mark;
};

static struct vtp_diff_options with_defaults(const struct vtp_diff_options *given)
{
    struct vtp_diff_options options = given ? *given : (struct vtp_diff_options){0};
    options.indent = options.indent ? options.indent : "";
    options.expected_label = options.expected_label ? options.expected_label : "expected";
    options.actual_label = options.actual_label ? options.actual_label : "actual";
    return options;
}

static const struct vtp_cell *cell_or_null(const struct vtp_screen *screen, int row, int col)
{
    return row < screen->rows && col < screen->cols ? vtp_screen_cell(screen, row, col) : NULL;
}

static bool half_differs(const struct vtp_screen *a, const struct vtp_screen *b, int row, int col)
{
    const struct vtp_cell *first = cell_or_null(a, row, col);
    const struct vtp_cell *second = cell_or_null(b, row, col);
    return first && second ? !vtp_cell_equal(first, second) : first != second;
}

bool vtp_diff_cell_differs(const struct vtp_screen *expected, const struct vtp_screen *actual,
                           struct vtp_pos pos)
{
    const struct vtp_cell *cell = cell_or_null(actual, pos.row, pos.col);
    const bool is_long_cluster = cell && cell->width == 2 && cell[1].chars[0];
    return half_differs(expected, actual, pos.row, pos.col) ||
           (cell && cell->width == 0 && half_differs(expected, actual, pos.row, pos.col - 1)) ||
           (is_long_cluster && half_differs(expected, actual, pos.row, pos.col + 1));
}

static bool is_marked(const struct side *side, int row, int col)
{
    return side->other && cell_or_null(side->screen, row, col) &&
           vtp_diff_cell_differs(side->other, side->screen, (struct vtp_pos){row, col});
}

static bool row_differs(const struct side *side, int row)
{
    for (int col = 0; side->other && col < MAX(side->screen->cols, side->other->cols); col++)
        if (half_differs(side->screen, side->other, row, col))
            return true;
    return false;
}

static bool is_shown(const struct side *side, int row)
{
    if (!side->other || side->screen->rows <= TALL_ROWS)
        return true;
    for (int near = MAX(row - CONTEXT_ROWS, 0); near <= row + CONTEXT_ROWS; near++)
        if (row_differs(side, near))
            return true;
    return false;
}

static void pad(GString *out, int count)
{
    for (int i = 0; i < count; i++)
        g_string_append_c(out, ' ');
}

static void end_line(GString *out)
{
    while (out->len > 0 && out->str[out->len - 1] == ' ')
        g_string_truncate(out, out->len - 1);
    g_string_append_c(out, '\n');
}

static void print_cells(GString *out, const struct side *side, int row, bool color)
{
    bool marking = false;
    if (row >= side->screen->rows) {
        pad(out, side->screen->cols + 2);
        return;
    }
    g_string_append_c(out, '|');
    for (int col = 0; col < side->screen->cols; col++) {
        if (color && marking != is_marked(side, row, col)) {
            marking = !marking;
            g_string_append(out, marking ? side->mark : MARK_END);
        }
        vtp_cell_append_text(out, vtp_screen_cell(side->screen, row, col));
    }
    g_string_append(out, marking ? MARK_END "|" : "|");
}

static void print_carets(GString *out, const struct side *side, int row)
{
    for (int col = -1; col <= side->screen->cols; col++)
        g_string_append_c(out, col >= 0 && is_marked(side, row, col) ? '^' : ' ');
}

static int side_width(const struct side *side)
{
    return MAX(side->screen->cols + 2, (int)g_utf8_strlen(side->label, -1));
}

static void print_row(GString *out, const struct side *sides, int count, int row, int digits,
                      const struct vtp_diff_options *options)
{
    bool differs = row_differs(&sides[0], row);
    g_string_append_printf(out, "%s%c %*d ", options->indent, differs ? '>' : ' ', digits, row);
    for (int i = 0; i < count; i++) {
        print_cells(out, &sides[i], row, options->color);
        pad(out, side_width(&sides[i]) - sides[i].screen->cols - 2 + GAP);
    }
    end_line(out);
    if (!differs || options->color)
        return;
    g_string_append_printf(out, "%s  %*s ", options->indent, digits, "");
    for (int i = 0; i < count; i++) {
        print_carets(out, &sides[i], row);
        pad(out, side_width(&sides[i]) - sides[i].screen->cols - 2 + GAP);
    }
    end_line(out);
}

static void print_sides(GString *out, const struct side *sides, int count,
                        const struct vtp_diff_options *options)
{
    int rows = MAX(sides[0].screen->rows, sides[count - 1].screen->rows);
    int digits = 1 + (rows > 10) + (rows > 100);
    g_string_append_printf(out, "%s  %*s ", options->indent, digits, "");
    for (int i = 0; i < count; i++) {
        g_string_append(out, sides[i].label);
        pad(out, side_width(&sides[i]) - (int)g_utf8_strlen(sides[i].label, -1) + GAP);
    }
    end_line(out);
    bool skipping = false;
    if (options->row_count)
        rows = MIN(rows, options->first_row + options->row_count);
    for (int row = options->first_row; row < rows; row++) {
        bool shown = is_shown(&sides[0], row);
        if (shown)
            print_row(out, sides, count, row, digits, options);
        else if (!skipping)
            g_string_append_printf(out, "%s  %*s ...\n", options->indent, digits, "");
        skipping = !shown;
    }
}

void vtp_diff_print(GString *out, const struct vtp_screen *expected,
                    const struct vtp_screen *actual, const struct vtp_diff_options *options)
{
    struct vtp_diff_options full = with_defaults(options);
    const struct side sides[] = {
        {.screen = expected, .other = actual, .label = full.expected_label, .mark = MARK_EXPECTED},
        {.screen = actual, .other = expected, .label = full.actual_label, .mark = MARK_ACTUAL},
    };
    if (!expected) {
        print_sides(out, &sides[1], 1, &full);
        if (!actual->cursor_masked) {
            g_string_append_printf(out, "%scursor ", full.indent);
            vtp_screen_print_cursor(out, actual);
            end_line(out);
        }
        return;
    }
    int margin = (int)strlen(full.indent) + (int)sizeof "> 00";
    if (margin + side_width(&sides[0]) + GAP + side_width(&sides[1]) <= PAGE_WIDTH) {
        print_sides(out, sides, 2, &full);
    } else {
        print_sides(out, &sides[0], 1, &full);
        print_sides(out, &sides[1], 1, &full);
    }
    vtp_diff_describe(out, expected, actual, &full);
}

void vtp_diff_print_update(GString *out, const struct vtp_snapshot *old,
                           const struct vtp_screen *written)
{
    const struct vtp_diff_options options = {.indent = "  ",
                                             .expected_label = "before",
                                             .actual_label = "written",
                                             .first_row = old->form.first_row,
                                             .row_count = old->form.row_count};
    g_autoptr(vtp_screen) before = vtp_snapshot_expected(old, written);
    vtp_diff_print(out, before, written, &options);
}

void vtp_diff_keep_nearest(struct vtp_nearest_screen *nearest, const struct vtp_snapshot *snapshot,
                           const struct vtp_screen *candidate)
{
    g_autoptr(vtp_screen) expected = vtp_snapshot_expected(snapshot, candidate);
    if (!expected)
        return;
    int differences = !vtp_screen_cursor_equal(expected, candidate);
    for (int row = 0; row < candidate->rows; row++)
        for (int col = 0; col < candidate->cols; col++)
            differences += half_differs(expected, candidate, row, col);
    if (nearest->screen && nearest->differences < differences)
        return;
    vtp_screen_free(nearest->screen);
    *nearest = (struct vtp_nearest_screen){vtp_screen_copy(candidate), differences};
}

/* A difference that the rows themselves do not show. */
struct aspect {
    const char *name;
    bool (*differs)(const struct vtp_cell *a, const struct vtp_cell *b);
    void (*print)(GString *out, const struct vtp_cell *cell);
};

static bool shows_change_of_pen(const struct vtp_cell *cell, struct vtp_pen pen)
{
    struct vtp_cell restyled = *cell;
    restyled.pen = pen;
    return !vtp_cell_equal(cell, &restyled);
}

static bool style_differs(const struct vtp_cell *a, const struct vtp_cell *b)
{
    return shows_change_of_pen(a, b->pen) && shows_change_of_pen(b, a->pen);
}

static void print_style(GString *out, const struct vtp_cell *cell)
{
    vtp_pen_print(out, vtp_cell_visible_pen(cell));
}

/* Other kinds of space, and combining marks, are easy to overlook. */
static bool text_differs_subtly(const struct vtp_cell *a, const struct vtp_cell *b)
{
    return !vtp_cell_equal(a, b) && !vtp_cell_same_text(a, b) &&
           (a->chars[0] == b->chars[0] ||
            (g_unichar_isspace(a->chars[0]) && g_unichar_isspace(b->chars[0])));
}

static void print_code_points(GString *out, const struct vtp_cell *cell)
{
    for (int i = 0; i < VTP_CELL_CHARS && cell->chars[i]; i++)
        g_string_append_printf(out, "%sU+%04X", i ? " " : "", cell->chars[i]);
}

static char *contrast(const struct aspect *aspect, const struct vtp_cell *expected,
                      const struct vtp_cell *actual, const struct vtp_diff_options *options)
{
    if (!aspect->differs(expected, actual))
        return NULL;
    GString *text = g_string_new(options->expected_label);
    aspect->print(g_string_append_c(text, ' '), expected);
    g_string_append_printf(text, ", %s ", options->actual_label);
    aspect->print(text, actual);
    return g_string_free(text, FALSE);
}

static void describe_aspect(GString *out, const struct aspect *aspect,
                            const struct vtp_screen *expected, const struct vtp_screen *actual,
                            const struct vtp_diff_options *options)
{
    int cols = MIN(expected->cols, actual->cols);
    int count = 0;
    for (int row = 0; row < MIN(expected->rows, actual->rows); row++) {
        const struct vtp_cell *wanted = vtp_screen_cell(expected, row, 0);
        const struct vtp_cell *found = vtp_screen_cell(actual, row, 0);
        g_autofree char *run = NULL;
        for (int col = 0, first = 0; col <= cols; col++) {
            g_autofree char *here =
                col < cols ? contrast(aspect, &wanted[col], &found[col], options) : NULL;
            if (g_strcmp0(here, run) == 0)
                continue;
            if (run && ++count <= LISTED) {
                g_string_append_printf(out, "%s%s at ", options->indent, aspect->name);
                vtp_rect_print(
                    out,
                    (struct vtp_rect){.top = row, .left = first, .bottom = row, .right = col - 1});
                g_string_append_printf(out, ": %s\n", run);
            }
            g_free(run);
            run = g_steal_pointer(&here);
            first = col;
        }
    }
    if (count > LISTED)
        g_string_append_printf(out, "%s... and %d more in %s\n", options->indent, count - LISTED,
                               aspect->name);
}

void vtp_diff_describe(GString *out, const struct vtp_screen *expected,
                       const struct vtp_screen *actual, const struct vtp_diff_options *options)
{
    static const struct aspect aspects[] = {
        {"text", text_differs_subtly, print_code_points},
        {"style", style_differs, print_style},
    };
    struct vtp_diff_options full = with_defaults(options);
    if (!vtp_size_equal(vtp_screen_size(expected), vtp_screen_size(actual)))
        g_string_append_printf(out, "%ssize: %s %dx%d, %s %dx%d\n", full.indent,
                               full.expected_label, expected->cols, expected->rows,
                               full.actual_label, actual->cols, actual->rows);
    for (size_t i = 0; i < G_N_ELEMENTS(aspects); i++)
        describe_aspect(out, &aspects[i], expected, actual, &full);
    if (!vtp_screen_cursor_equal(expected, actual)) {
        g_string_append_printf(out, "%scursor: %s ", full.indent, full.expected_label);
        vtp_screen_print_cursor(out, expected);
        g_string_append_printf(out, ", %s ", full.actual_label);
        vtp_screen_print_cursor(out, actual);
        end_line(out);
    }
}
