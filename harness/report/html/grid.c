/*
 * A row is a series of runs, each a box as wide as its cells. A character beyond ASCII has a box
 * of its own, so that the columns line up whatever font draws it.
 */
#include "report/html/grid.h"

#include "report/markup.h"

struct grid {
    const struct vtp_screen *screen;
    const guint8 *marks;
};

static enum vtp_mark mark_at(struct grid grid, int row, int col)
{
    return grid.marks ? grid.marks[row * grid.screen->cols + col] : VTP_MARK_NONE;
}

static bool has_cursor(const struct vtp_screen *screen, int row, int col, int width)
{
    return !screen->cursor_hidden && !screen->cursor_masked && screen->cursor.row == row &&
           screen->cursor.col >= col && screen->cursor.col < col + width;
}

static bool stands_alone(const struct vtp_screen *screen, int row, int col)
{
    const struct vtp_cell *cell = vtp_screen_cell(screen, row, col);
    return cell->chars[0] >= 0x80 || cell->chars[1] != 0 || has_cursor(screen, row, col, 1);
}

static int run_width(struct grid grid, int row, int col)
{
    const struct vtp_screen *screen = grid.screen;
    const struct vtp_cell *first = vtp_screen_cell(screen, row, col);
    if (stands_alone(screen, row, col))
        return MAX(first->width, 1);
    int end = col + 1;
    while (end < screen->cols && !stands_alone(screen, row, end) &&
           vtp_pen_equal(vtp_screen_cell(screen, row, end)->pen, first->pen) &&
           mark_at(grid, row, end) == mark_at(grid, row, col))
        end++;
    return end - col;
}

static void write_lines(GString *out, struct vtp_pen pen, struct vtp_ink ink)
{
    static const char *const underlines[] = {
        [VTP_UNDERLINE_NONE] = "",
        [VTP_UNDERLINE_SINGLE] = " underline",
        [VTP_UNDERLINE_DOUBLE] = " underline double",
        [VTP_UNDERLINE_CURLY] = " underline wavy",
        [VTP_UNDERLINE_DOTTED] = " underline dotted",
        [VTP_UNDERLINE_DASHED] = " underline dashed",
    };
    if (!pen.underline && !(pen.attributes & (VTP_STRIKE | VTP_OVERLINE)))
        return;
    g_string_append_printf(
        out, ";text-decoration:%s%s%s #%06x", pen.attributes & VTP_STRIKE ? " line-through" : "",
        pen.attributes & VTP_OVERLINE ? " overline" : "", underlines[pen.underline],
        vtp_pen_color_rgb(pen.underline_color, ink.fg));
}

static void write_style(GString *out, struct vtp_pen pen, int width)
{
    const struct vtp_ink plain = VTP_INK_DEFAULT;
    const struct vtp_ink ink = vtp_pen_ink(pen, plain);
    g_string_append_printf(out, " style=\"width:%dch", width);
    if (ink.fg != plain.fg)
        g_string_append_printf(out, ";color:#%06x", ink.fg);
    if (ink.bg != plain.bg)
        g_string_append_printf(out, ";background-color:#%06x", ink.bg);
    if (pen.attributes & VTP_BOLD)
        g_string_append(out, ";font-weight:bold");
    if (pen.attributes & VTP_ITALIC)
        g_string_append(out, ";font-style:italic");
    write_lines(out, pen, ink);
    g_string_append_c(out, '"');
}

static void write_run(GString *out, struct grid grid, struct vtp_pos start, int width)
{
    const enum vtp_mark mark = mark_at(grid, start.row, start.col);
    const bool cursor = has_cursor(grid.screen, start.row, start.col, width);
    g_string_append(out, "<span");
    if (mark || cursor)
        g_string_append_printf(out, " class=\"%s%s\"", vtp_marks_name(mark),
                               cursor ? " cursor" : "");
    write_style(out, vtp_screen_cell(grid.screen, start.row, start.col)->pen, width);

    g_autoptr(GString) text = g_string_new(NULL);
    for (int col = start.col; col < MIN(start.col + width, grid.screen->cols); col++)
        vtp_cell_append_text(text, vtp_screen_cell(grid.screen, start.row, col));
    vtp_markup_between(out, ">", text->str, "</span>");
}

void vtp_grid_write(GString *out, const struct vtp_screen *screen, const guint8 *marks)
{
    const struct grid grid = {screen, marks};
    g_string_append_printf(out, "<div class=\"screen\" style=\"color:#%06x;background:#%06x\">",
                           VTP_INK_DEFAULT.fg, VTP_INK_DEFAULT.bg);
    for (int row = 0; row < screen->rows; row++) {
        g_string_append(out, "<div>");
        for (int col = 0, width; col < screen->cols; col += width) {
            width = run_width(grid, row, col);
            write_run(out, grid, (struct vtp_pos){row, col}, width);
        }
        g_string_append(out, "</div>");
    }
    g_string_append(out, "</div>\n");
}
