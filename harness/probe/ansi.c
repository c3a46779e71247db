#include "probe/ansi.h"

void vtp_ansi_mode(GString *out, enum vtp_mode mode, bool on)
{
    if (mode == VTP_MODE_LINE_DRAWING)
        g_string_append(out, on ? "\033(0" : "\033(B\017");
    else if (mode == VTP_MODE_KEYPAD)
        g_string_append(out, on ? "\033=" : "\033>");
    else if (vtp_mode_number(mode))
        g_string_append_printf(out, "\033[%s%c", vtp_mode_number(mode), on ? 'h' : 'l');
}

void vtp_ansi_move(GString *out, int row, int col)
{
    g_string_append_printf(out, "\033[%d;%dH", row + 1, col + 1);
}

/* base is 30 for the foreground, 40 for the background and 50 for underlines. */
static void append_color(GString *out, unsigned base, uint32_t color)
{
    const unsigned value = color & VTP_COLOR_VALUE;
    if (color & VTP_COLOR_RGB)
        g_string_append_printf(out, ";%u;2;%u;%u;%u", base + 8, value >> 16, value >> 8 & 0xff,
                               value & 0xff);
    else if (color && value < 8 && base < 50)
        g_string_append_printf(out, ";%u", base + value);
    else if (color)
        g_string_append_printf(out, ";%u;5;%u", base + 8, value);
}

void vtp_ansi_pen(GString *out, struct vtp_pen pen)
{
    static const struct {
        enum vtp_attribute attribute;
        const char *parameter;
    } attributes[] = {
        {VTP_BOLD, ";1"},    {VTP_DIM, ";2"},     {VTP_ITALIC, ";3"}, {VTP_BLINK, ";5"},
        {VTP_REVERSE, ";7"}, {VTP_CONCEAL, ";8"}, {VTP_STRIKE, ";9"}, {VTP_OVERLINE, ";53"},
    };
    g_string_append(out, "\033[0");
    for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
        if (pen.attributes & attributes[i].attribute)
            g_string_append(out, attributes[i].parameter);
    }
    if (pen.underline == VTP_UNDERLINE_SINGLE)
        g_string_append(out, ";4");
    else if (pen.underline)
        g_string_append_printf(out, ";4:%d", pen.underline);
    append_color(out, 30, pen.fg);
    append_color(out, 40, pen.bg);
    append_color(out, 50, pen.underline_color);
    g_string_append_c(out, 'm');
}

void vtp_ansi_paint(GString *out, const struct vtp_screen *screen)
{
    for (int row = 0; row < screen->rows; row++) {
        vtp_ansi_move(out, row, 0);
        for (int col = 0; col < screen->cols - (row == screen->rows - 1); col++)
            g_string_append_c(out, (char)vtp_screen_cell(screen, row, col)->chars[0]);
    }
    g_string_append(out, "\033[H");
}
