/* What a window's cell has to look like on the terminal, worked out from terminfo(5) alone. */
#include "rig.h"

#include <string.h>
#include <wchar.h>

static const struct {
    attr_t attr;
    enum unibi_string cap;
    int ncv_bit;
    uint16_t shows; /* 0 for underline, which the emulator keeps apart */
} attributes[] = {
    {.attr = A_UNDERLINE, .cap = unibi_enter_underline_mode, .ncv_bit = 1, .shows = 0},
    {.attr = A_REVERSE, .cap = unibi_enter_reverse_mode, .ncv_bit = 2, .shows = VTP_REVERSE},
    {.attr = A_BLINK, .cap = unibi_enter_blink_mode, .ncv_bit = 3, .shows = VTP_BLINK},
    {.attr = A_DIM, .cap = unibi_enter_dim_mode, .ncv_bit = 4, .shows = VTP_DIM},
    {.attr = A_BOLD, .cap = unibi_enter_bold_mode, .ncv_bit = 5, .shows = VTP_BOLD},
    {.attr = A_INVIS, .cap = unibi_enter_secure_mode, .ncv_bit = 6, .shows = VTP_CONCEAL},
    {.attr = A_ITALIC, .cap = unibi_enter_italics_mode, .ncv_bit = 15, .shows = VTP_ITALIC},
    {.attr = A_STANDOUT, .cap = unibi_enter_standout_mode, .ncv_bit = 0, .shows = VTP_REVERSE},
};

static const struct {
    char letter, ascii;
    uint32_t unicode;
} lines[] = {
    {'j', '+', 0x2518}, {'k', '+', 0x2510}, {'l', '+', 0x250c}, {'m', '+', 0x2514},
    {'n', '+', 0x253c}, {'q', '-', 0x2500}, {'x', '|', 0x2502},
};

static const char *string(enum unibi_string cap)
{
    return unibi_get_str(rig.entry, cap);
}

static bool sgr_takes(int parameter)
{
    const char *sgr = string(unibi_set_attributes);
    return sgr && parameter <= 9 && strstr(sgr, (char[]){'%', 'p', (char)('0' + parameter), '\0'});
}

static uint32_t color_of(int number)
{
    if (number < 0)
        return VTP_COLOR_DEFAULT;
    bool direct = unibi_get_num(rig.entry, unibi_max_colors) > 256 && number >= 8;
    return (direct ? VTP_COLOR_RGB : VTP_COLOR_INDEXED) | (uint32_t)number;
}

static struct vtp_pen pen_of(attr_t attrs, int pair)
{
    int fg = -1;
    int bg = -1;
    if (COLORS > 0)
        extended_pair_content(pair, &fg, &bg);
    struct vtp_pen pen = {.fg = color_of(fg), .bg = color_of(bg)};
    bool colored = pair != 0 && (fg >= 0 || bg >= 0);
    int ncv = colored ? MAX(unibi_get_num(rig.entry, unibi_no_color_video), 0) : 0;
    const char *smso = string(unibi_enter_standout_mode);

    for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
        bool offered = string(attributes[i].cap) || sgr_takes(attributes[i].ncv_bit + 1);
        if (!(attrs & attributes[i].attr) || !offered || ncv & 1 << attributes[i].ncv_bit)
            continue;
        if (attributes[i].attr == A_STANDOUT && smso && strstr(smso, "[3m"))
            pen.attributes |= VTP_ITALIC;
        else if (attributes[i].shows)
            pen.attributes |= attributes[i].shows;
        else
            pen.underline = VTP_UNDERLINE_SINGLE;
    }
    return pen;
}

static uint32_t line_of(wchar_t letter)
{
    bool switches = string(unibi_enter_alt_charset_mode) && string(unibi_exit_alt_charset_mode);
    bool drawn = MB_CUR_MAX > 1 || (string(unibi_acs_chars) && (switches || sgr_takes(9)));
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        if (lines[i].letter == letter)
            return drawn ? lines[i].unicode : (uint32_t)lines[i].ascii;
    return (uint32_t)letter;
}

/* For a right half, the character that it is a half of. */
static struct vtp_cell cell_of(WINDOW *win, int y, int x)
{
    int old_y = getcury(win);
    int old_x = getcurx(win);
    cchar_t value;
    assert_int_equal(mvwin_wch(win, y, x, &value), OK);
    wmove(win, old_y, old_x);

    wchar_t chars[CCHARW_MAX + 1] = {0};
    attr_t attrs = 0;
    short short_pair = 0;
    int pair = 0;
    getcchar(&value, chars, &attrs, &short_pair, &pair);
    struct vtp_cell cell = {.pen = pen_of(attrs, pair), .width = wcwidth(chars[0]) == 2 ? 2 : 1};
    for (int i = 0; i < VTP_CELL_CHARS; i++)
        cell.chars[i] = (uint32_t)chars[i];
    if (attrs & A_ALTCHARSET)
        cell.chars[0] = line_of(chars[0]);
    return cell;
}

static void describe(GString *out, const struct vtp_cell *cell)
{
    g_string_append_c(out, '"');
    vtp_cell_append_text(out, cell);
    g_string_append(out, "\" ");
    vtp_pen_print(out, cell->pen);
}

const char *rig_cell_difference(WINDOW *win, int y, int x, int row, int col)
{
    struct vtp_cell expected = cell_of(win, y, x);
    const struct vtp_cell *actual = rig_cell(row, col);
    if (actual->width == 0)
        actual--;
    if (vtp_cell_equal(&expected, actual))
        return NULL;
    g_autoptr(GString) words = g_string_new("expected ");
    describe(words, &expected);
    g_string_append(words, ", shown ");
    describe(words, actual);
    return text_format("at %d,%d: %s", row, col, words->str);
}

static const char *state_difference(void)
{
    const struct vtp_modes *modes = vtp_terminal_modes(rig.terminal);
    struct vtp_pos cursor = vtp_terminal_cursor(rig.terminal);
    if (!is_leaveok(newscr) && (cursor.row != getcury(newscr) || cursor.col != getcurx(newscr)))
        return text_format("the cursor is at %d,%d, not %d,%d", cursor.row, cursor.col,
                           getcury(newscr), getcurx(newscr));
    if (!is_leaveok(newscr) && vtp_terminal_wrap_pending(rig.terminal))
        return "the cursor is about to wrap";
    if (modes->margins.top != 0 || modes->margins.bottom != getmaxy(newscr) - 1)
        return "a scrolling region is left set";
    if (modes->on[VTP_MODE_INSERT] || modes->on[VTP_MODE_LINE_DRAWING])
        return "insert mode or line drawing is left on";
    if (modes->on[VTP_MODE_AUTOWRAP] != (bool)unibi_get_bool(rig.entry, unibi_auto_right_margin))
        return "wrapping is not as the entry says";
    if (vtp_terminal_pen(rig.terminal).attributes != 0)
        return "attributes are left on";
    return NULL;
}

const char *rig_difference(bool corner_may_be_blank)
{
    int rows = getmaxy(newscr);
    int cols = getmaxx(newscr);
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < cols; x++) {
            const char *difference = rig_cell_difference(newscr, y, x, y, x);
            bool corner = y == rows - 1 && x >= cols - cell_of(newscr, y, cols - 1).width;
            if (difference && !(corner && corner_may_be_blank))
                return difference;
        }
    }
    return state_difference();
}
