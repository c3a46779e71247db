#include "record/display.h"

#include "record/console.h"

#include <string.h>

/* base is 30 for the foreground, and 40 for the background. */
static void append_color(GString *out, int base, uint32_t color)
{
    const int value = (int)(color & VTP_COLOR_VALUE);

    if (color & VTP_COLOR_RGB)
        g_string_append_printf(out, ";%d;2;%d;%d;%d", base + 8, value >> 16, value >> 8 & 0xff,
                               value & 0xff);
    else if (color != VTP_COLOR_DEFAULT && value >= 16)
        g_string_append_printf(out, ";%d;5;%d", base + 8, value);
    else if (color != VTP_COLOR_DEFAULT)
        g_string_append_printf(out, ";%d", value < 8 ? base + value : base + 60 + value - 8);
}

static void append_pen(GString *out, struct vtp_pen pen)
{
    static const int codes[] = {1, 2, 3, 5, 7, 8, 9, 53}; /* by the bits of enum vtp_attribute */

    g_string_append(out, pen.underline ? "\033[0;4" : "\033[0");
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++)
        if (pen.attributes & 1U << i)
            g_string_append_printf(out, ";%d", codes[i]);
    append_color(out, 30, pen.fg);
    append_color(out, 40, pen.bg);
    g_string_append_c(out, 'm');
}

static void append_move(GString *out, struct vtp_pos pos)
{
    g_string_append_printf(out, "\033[%d;%dH", pos.row + 1, pos.col + 1);
}

static void append_row_changes(GString *out, const struct vtp_display *display,
                               const struct vtp_screen *screen, int row)
{
    const struct vtp_cell *cells = vtp_screen_cell(screen, row, 0);
    const struct vtp_cell *shown = vtp_screen_cell(display->shown, row, 0);
    const struct vtp_pen *pen = NULL;
    int cursor = -1;

    for (int col = 0, width; col < screen->cols; col += width) {
        width = CLAMP(cells[col].width, 1, screen->cols - col);
        const int last = col + width - 1;
        if (last >= display->size.cols || (vtp_cell_equal(&cells[col], &shown[col]) &&
                                           vtp_cell_equal(&cells[last], &shown[last])))
            continue;
        if (cursor != col)
            append_move(out, (struct vtp_pos){row, col});
        if (!pen || !vtp_pen_equal(*pen, cells[col].pen))
            append_pen(out, *(pen = &cells[col].pen));
        for (int i = col; i <= last; i++)
            vtp_cell_append_text(out, &cells[i]);
        /* Terminals disagree on the widths of other characters. */
        cursor = vtp_cell_text_bytes(&cells[col]) == 1 ? col + 1 : -1;
    }
}

/* The private mode that reports all that the program wants of the mouse; 0 if it wants nothing. */
static int mouse_mode(const struct vtp_modes *modes)
{
    if (modes->on[VTP_MODE_MOUSE_MOVE])
        return 1003;
    if (modes->on[VTP_MODE_MOUSE_DRAG])
        return 1002;
    return modes->on[VTP_MODE_MOUSE_CLICK] || modes->on[VTP_MODE_MOUSE_X10] ? 1000 : 0;
}

/* A terminal that does not know the last three may show them, so they go only when they change. */
static void append_mode_changes(GString *out, const struct vtp_modes *old,
                                const struct vtp_modes *modes)
{
    if (mouse_mode(old) != mouse_mode(modes) && mouse_mode(old))
        g_string_append_printf(out, "\033[?%dl", mouse_mode(old));
    if (mouse_mode(old) != mouse_mode(modes) && mouse_mode(modes))
        g_string_append_printf(out, "\033[?%dh", mouse_mode(modes));
    if (old->on[VTP_MODE_FOCUS] != modes->on[VTP_MODE_FOCUS])
        g_string_append(out, modes->on[VTP_MODE_FOCUS] ? "\033[?1004h" : "\033[?1004l");
    if (old->cursor_shape != modes->cursor_shape)
        g_string_append_printf(out, "\033[%d q", modes->cursor_shape);
    if (old->modify_other_keys != modes->modify_other_keys)
        g_string_append_printf(out, "\033[>4;%dm", modes->modify_other_keys);
    if (!old->keyboard_flags != !modes->keyboard_flags)
        g_string_append_printf(out, "\033[=%du", modes->keyboard_flags != 0);
}

static void follow_modes(GString *out, struct vtp_display *display, const struct vtp_modes *modes)
{
    /* A signal handler reads one of these while the other is written. */
    static char undo[2][64];
    static int next;
    g_autoptr(GString) bytes = g_string_new(NULL);

    append_mode_changes(out, &display->modes, modes);
    display->modes = *modes;
    append_mode_changes(bytes, modes, &(struct vtp_modes){0});
    g_strlcpy(undo[next], bytes->str, sizeof undo[next]);
    vtp_console_set_undo(undo[next]);
    next = !next;
}

static void add_notice(struct vtp_screen *screen, struct vtp_size visible, const char *notice)
{
    const int cols = MIN(screen->cols, visible.cols);
    const int start = MAX(cols - (int)strlen(notice), 0);
    struct vtp_cell *cells = vtp_screen_edit(screen, MIN(screen->rows, visible.rows) - 1, 0);

    if (start > 0 && cells[start].width == 0)
        cells[start - 1] = VTP_CELL_BLANK;
    for (int col = start; col < cols; col++)
        cells[col] = (struct vtp_cell){
            .chars = {(uint32_t)notice[col - start]}, .pen.attributes = VTP_REVERSE, .width = 1};
}

void vtp_display_update(struct vtp_display *display, struct vtp_terminal *terminal,
                        const char *notice)
{
    struct vtp_screen *screen = vtp_screen_copy(vtp_terminal_screen(terminal));
    g_autoptr(GString) out = g_string_new(NULL);

    if (notice)
        add_notice(screen, display->size, notice);
    follow_modes(out, display, vtp_terminal_modes(terminal));
    if (!display->shown ||
        !vtp_size_equal(vtp_screen_size(display->shown), vtp_screen_size(screen))) {
        vtp_screen_free(display->shown);
        display->shown = vtp_screen_new(vtp_screen_size(screen));
        g_string_append(out, "\033[m\033[2J");
    }
    for (int row = 0; row < MIN(screen->rows, display->size.rows); row++)
        append_row_changes(out, display, screen, row);
    if (out->len > 0 || !vtp_screen_cursor_equal(display->shown, screen)) {
        g_string_prepend(out, "\033[?25l");
        append_move(out, screen->cursor);
        g_string_append(out, screen->cursor_hidden ? "" : "\033[?25h");
        vtp_console_write(out);
    }
    vtp_screen_free(display->shown);
    display->shown = screen;
}

void vtp_display_forget(struct vtp_display *display)
{
    g_autoptr(GString) out = g_string_new(NULL);

    follow_modes(out, display, &(struct vtp_modes){0});
    vtp_console_write(out);
    g_clear_pointer(&display->shown, vtp_screen_free);
}
