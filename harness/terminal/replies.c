#include "terminal/replies.h"

#include "terminal/osc.h"
#include "terminal/settings.h"

#include <string.h>

enum {
    UNREAD_BYTES = 64 * 1024,
    XTERM_PATCH = 379,
    CELL_WIDTH = 8, /* in pixels */
    CELL_HEIGHT = 16,
};

void vtp_reply(struct vtp_terminal *terminal, const char *format, ...)
{
    if (terminal->replies->len >= UNREAD_BYTES)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(terminal->replies, format, arguments);
    va_end(arguments);
}

bool vtp_reply_attributes(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    if (vtp_token_param(token, 0, 0) != 0)
        return false;
    if (token->leader == '>')
        vtp_reply(terminal, "\033[>41;%d;0c", XTERM_PATCH);
    else if (token->leader == '=')
        vtp_reply(terminal, "\033P!|00000000\033\\");
    else
        vtp_reply(terminal, "\033[?64;1;2;6;9;15;16;17;18;21;22;28c");
    return true;
}

bool vtp_reply_version(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    vtp_reply(terminal, "\033P>|XTerm(%d)\033\\", XTERM_PATCH);
    return true;
}

bool vtp_reply_status(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_pos origin = vtp_state_origin(terminal);
    int row = MAX(terminal->cursor.row - origin.row, 0) + 1;
    int col = MAX(terminal->cursor.col - origin.col, 0) + 1;
    int what = vtp_token_param(token, 0, 0);
    if (what == 6 && token->leader)
        vtp_reply(terminal, "\033[?%d;%d;1R", row, col);
    else if (what == 6)
        vtp_reply(terminal, "\033[%d;%dR", row, col);
    else if (what == 5 && !token->leader)
        vtp_reply(terminal, "\033[0n");
    else
        return false;
    return true;
}

bool vtp_reply_mode(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    enum {
        UNKNOWN,
        SET,
        RESET
    };
    int number = vtp_token_param(token, 0, 0);
    enum vtp_mode mode = vtp_settings_find_mode(token->leader == '?', number);
    int value = UNKNOWN;
    if (mode != VTP_MODE_COUNT)
        value = terminal->modes.on[mode] ? SET : RESET;
    vtp_reply(terminal, "\033[%s%d;%d$y", token->leader ? "?" : "", number, value);
    return true;
}

bool vtp_reply_window(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    enum {
        PIXELS = 14,
        CELL_PIXELS = 16,
        CELLS = 18,
        SCREEN_CELLS = 19,
        PUSH = 22,
        POP = 23
    };
    enum {
        ICON_ONLY = 1
    };
    struct vtp_size size = terminal->size;
    int what = vtp_token_param(token, 0, 0);
    if (what == PIXELS)
        vtp_reply(terminal, "\033[4;%d;%dt", size.rows * CELL_HEIGHT, size.cols * CELL_WIDTH);
    else if (what == CELL_PIXELS)
        vtp_reply(terminal, "\033[6;%d;%dt", CELL_HEIGHT, CELL_WIDTH);
    else if (what == CELLS || what == SCREEN_CELLS)
        vtp_reply(terminal, "\033[%d;%d;%dt", what - 10, size.rows, size.cols);
    else if (what != PUSH && what != POP)
        return false;
    else if (vtp_token_param(token, 1, 0) != ICON_ONLY)
        (what == PUSH ? vtp_osc_push_title : vtp_osc_pop_title)(terminal);
    return true;
}

static void append_color(GString *out, uint32_t color, int base)
{
    uint32_t value = color & VTP_COLOR_VALUE;
    if (color & VTP_COLOR_RGB)
        g_string_append_printf(out, ";%d:2::%u:%u:%u", base + 8, value >> 16, value >> 8 & 0xff,
                               value & 0xff);
    else if (color && value < 16 && base < 50)
        g_string_append_printf(out, ";%u", (uint32_t)base + value % 8 + (value >= 8 ? 60 : 0));
    else if (color)
        g_string_append_printf(out, ";%d:5:%u", base + 8, value);
}

static void append_pen(GString *out, struct vtp_pen pen)
{
    static const int codes[] = {1, 2, 3, 5, 7, 8, 9, 53}; /* in the order of enum vtp_attribute */
    g_string_append_c(out, '0');
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++)
        if (pen.attributes >> i & 1)
            g_string_append_printf(out, ";%d", codes[i]);
    if (pen.underline == VTP_UNDERLINE_SINGLE)
        g_string_append(out, ";4");
    else if (pen.underline)
        g_string_append_printf(out, ";4:%d", pen.underline);
    append_color(out, pen.fg, 30);
    append_color(out, pen.bg, 40);
    append_color(out, pen.underline_color, 50);
}

/* DECRQSS */
static void reply_setting(struct vtp_terminal *terminal, const char *name)
{
    const struct vtp_modes *modes = &terminal->modes;
    g_autoptr(GString) value = g_string_new(NULL);
    if (strcmp(name, "m") == 0)
        append_pen(value, terminal->pen);
    else if (strcmp(name, "r") == 0)
        g_string_printf(value, "%d;%d", modes->margins.top + 1, modes->margins.bottom + 1);
    else if (strcmp(name, "s") == 0)
        g_string_printf(value, "%d;%d", modes->margins.left + 1, modes->margins.right + 1);
    else if (strcmp(name, " q") == 0)
        g_string_printf(value, "%d", modes->cursor_shape ? modes->cursor_shape : 2);
    vtp_reply(terminal, "\033P%d$r%s%s\033\\", value->len > 0, value->str, value->len ? name : "");
}

bool vtp_reply_device_string(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    if (g_str_has_prefix(token->payload, "$q"))
        reply_setting(terminal, token->payload + 2);
    else if (g_str_has_prefix(token->payload, "+q")) /* XTGETTCAP: programs fall back on terminfo */
        vtp_reply(terminal, "\033P0+r\033\\");
    else
        return false;
    return true;
}
