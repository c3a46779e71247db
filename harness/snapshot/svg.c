/* Every character is placed by its own x, so that the picture lines up in any monospace font. */
#include "snapshot/svg.h"

enum {
    CELL_WIDTH = 9,
    CELL_HEIGHT = 18,
    FONT_SIZE = 15,
    BASELINE = 14,
    BORDER = 9,
};

static int x_of(int col)
{
    return BORDER + col * CELL_WIDTH;
}

static int y_of(int row)
{
    return BORDER + row * CELL_HEIGHT;
}

static void print_character(GString *out, uint32_t character)
{
    if (character == '<' || character == '>' || character == '&')
        g_string_append_printf(out, "&#%u;", character);
    else if (character == 0xfffe || character == 0xffff) /* XML does not allow them */
        g_string_append(out, "\ufffd");
    else
        g_string_append_unichar(out, character);
}

static void print_line(GString *out, struct vtp_rect run, int offset, uint32_t rgb,
                       const char *dashes)
{
    g_string_append_printf(out, "<path d=\"M%d %d.5H%d\" stroke=\"#%06x\"", x_of(run.left),
                           y_of(run.top) + offset, x_of(run.right + 1), rgb);
    if (dashes)
        g_string_append_printf(out, " stroke-dasharray=\"%s\"", dashes);
    g_string_append(out, "/>\n");
}

static void print_curl(GString *out, struct vtp_rect run, uint32_t rgb)
{
    g_string_append_printf(out, "<path fill=\"none\" stroke=\"#%06x\" d=\"M%d %d", rgb,
                           x_of(run.left), y_of(run.top) + BASELINE + 2);
    for (int col = run.left; col <= run.right; col++)
        g_string_append(out, "q2.25-3 4.5 0t4.5 0");
    g_string_append(out, "\"/>\n");
}

static void print_lines(GString *out, struct vtp_rect run, struct vtp_pen pen, uint32_t fg)
{
    static const char *const dashes[] = {
        [VTP_UNDERLINE_DOTTED] = "1 2", [VTP_UNDERLINE_DASHED] = "6 3"};
    uint32_t rgb = vtp_pen_color_rgb(pen.underline_color, fg);
    if (pen.underline == VTP_UNDERLINE_CURLY)
        print_curl(out, run, rgb);
    else if (pen.underline)
        print_line(out, run, BASELINE + 1, rgb, dashes[pen.underline]);
    if (pen.underline == VTP_UNDERLINE_DOUBLE)
        print_line(out, run, BASELINE + 3, rgb, NULL);
    if (pen.attributes & VTP_STRIKE)
        print_line(out, run, CELL_HEIGHT / 2, fg, NULL);
    if (pen.attributes & VTP_OVERLINE)
        print_line(out, run, 0, fg, NULL);
}

/*
 * Viewers may collapse spaces, and a list of x values counts code units. So each ASCII word, and
 * each other character, gets an element of its own.
 */
static bool joins_word(const struct vtp_cell *cell)
{
    return cell->chars[0] > ' ' && cell->chars[0] < 0x7f && !cell->chars[1];
}

static void print_text(GString *out, const struct vtp_cell *cells, struct vtp_rect run, uint32_t fg)
{
    if (vtp_cell_is_space(&cells[run.left]))
        return;
    uint16_t attributes = cells[run.left].pen.attributes;
    g_string_append(out, "<text x=\"");
    for (int col = run.left; col <= run.right && cells[col].width; col++)
        g_string_append_printf(out, "%s%d", col > run.left ? " " : "", x_of(col));
    g_string_append_printf(out, "\" y=\"%d\" fill=\"#%06x\"%s%s>", y_of(run.top) + BASELINE, fg,
                           attributes & VTP_BOLD ? " font-weight=\"bold\"" : "",
                           attributes & VTP_ITALIC ? " font-style=\"italic\"" : "");
    for (int col = run.left; col <= run.right; col++)
        for (int i = 0; i < VTP_CELL_CHARS && cells[col].chars[i]; i++)
            print_character(out, cells[col].chars[i]);
    g_string_append(out, "</text>\n");
}

static void print_run(GString *out, const struct vtp_cell *cells, struct vtp_rect run)
{
    struct vtp_pen pen = cells[run.left].pen;
    struct vtp_ink ink = vtp_pen_ink(pen, VTP_INK_DEFAULT);
    if (ink.bg != VTP_INK_DEFAULT.bg)
        g_string_append_printf(
            out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#%06x\"/>\n",
            x_of(run.left), y_of(run.top), vtp_rect_cells(run) * CELL_WIDTH, CELL_HEIGHT, ink.bg);
    if (pen.attributes & VTP_CONCEAL)
        return;
    for (int col = run.left, last; col <= run.right; col = last + 1) {
        last = col + MAX(cells[col].width, 1) - 1;
        while (joins_word(&cells[col]) && last < run.right && joins_word(&cells[last + 1]))
            last++;
        print_text(out, cells, vtp_rect_in_row(run.top, col, last), ink.fg);
    }
    print_lines(out, run, pen, ink.fg);
}

void vtp_svg_print(GString *out, const struct vtp_screen *screen)
{
    int width = x_of(screen->cols) + BORDER;
    int height = y_of(screen->rows) + BORDER;
    g_string_append_printf(out,
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                           "viewBox=\"0 0 %d %d\" role=\"img\" font-size=\"%d\" "
                           "font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n"
                           "<rect width=\"%d\" height=\"%d\" rx=\"6\" fill=\"#%06x\"/>\n",
                           width, height, width, height, FONT_SIZE, width, height,
                           VTP_INK_DEFAULT.bg);
    for (int row = 0; row < screen->rows; row++) {
        const struct vtp_cell *cells = vtp_screen_cell(screen, row, 0);
        for (int col = 0, last; col < screen->cols; col = last + 1) {
            last = col;
            while (last + 1 < screen->cols && vtp_pen_equal(cells[last + 1].pen, cells[col].pen))
                last++;
            print_run(out, cells, vtp_rect_in_row(row, col, last));
        }
    }
    if (!screen->cursor_hidden && !screen->cursor_masked)
        g_string_append_printf(out,
                               "<rect x=\"%d.5\" y=\"%d.5\" width=\"%d\" height=\"%d\" "
                               "fill=\"none\" stroke=\"#%06x\"/>\n",
                               x_of(screen->cursor.col), y_of(screen->cursor.row), CELL_WIDTH - 1,
                               CELL_HEIGHT - 1, VTP_INK_DEFAULT.fg);
    g_string_append(out, "</svg>\n");
}
