#include "terminal/replies.h"

#include "terminal/sgr.h"

#include <string.h>

enum {
    UNREAD_BYTES = 64 * 1024,
    XTERM_PATCH = 379,
    ASK_STATUS = 5, /* the parameters of DSR */
    ASK_POSITION = 6,
    ASK_MACRO_CHECKSUM = 63,
};

void vtp_replies_add(struct vtp_terminal *terminal, const char *format, ...)
{
    if (terminal->replies->len >= UNREAD_BYTES)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(terminal->replies, format, arguments);
    va_end(arguments);
}

bool vtp_replies_attributes(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    if (vtp_token_param(token, 0, 0) != 0)
        return false;
    if (token->leader == '>')
        vtp_replies_add(terminal, "\033[>41;%d;0c", XTERM_PATCH);
    else if (token->leader == '=')
        vtp_replies_add(terminal, "\033P!|00000000\033\\");
    else /* a VT420 with selective erase, horizontal scrolling, colour and rectangles */
        vtp_replies_add(terminal, "\033[?64;6;21;22;28c");
    return true;
}

bool vtp_replies_version(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    vtp_replies_add(terminal, "\033P>|XTerm(%d)\033\\", XTERM_PATCH);
    return true;
}

/* DECDSR asks about devices and features, nearly all of which the terminal lacks. */
static bool reply_device_status(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    static const char *const replies[] = {
        [15] = "?13n",                        /* no printer */
        [25] = "?21n",                        /* no keys can be defined */
        [26] = "?27;1;0;0n",                  /* a North American keyboard, ready */
        [53] = "?53n",                        /* no locator */
        [55] = "?53n",       [56] = "?57;0n", /* nor a type of one */
        [62] = "0000*{",                      /* no space for macros */
        [75] = "?70n",                        /* no errors on the line */
        [85] = "?83n",                        /* a single session */
    };
    const size_t what = (size_t)vtp_token_param(token, 0, 0);
    if (what == ASK_MACRO_CHECKSUM)
        vtp_replies_add(terminal, "\033P%d!~0000\033\\", vtp_token_param(token, 1, 0));
    else if (what < G_N_ELEMENTS(replies) && replies[what])
        vtp_replies_add(terminal, "\033[%s", replies[what]);
    else
        return false;
    return true;
}

bool vtp_replies_status(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_pos origin = vtp_state_origin(terminal);
    int row = MAX(terminal->cursor.row - origin.row, 0) + 1;
    int col = MAX(terminal->cursor.col - origin.col, 0) + 1;
    int what = vtp_token_param(token, 0, 0);
    if (what == ASK_POSITION && token->leader)
        vtp_replies_add(terminal, "\033[?%d;%d;1R", row, col);
    else if (what == ASK_POSITION)
        vtp_replies_add(terminal, "\033[%d;%dR", row, col);
    else if (what == ASK_STATUS && !token->leader)
        vtp_replies_add(terminal, "\033[0n");
    else
        return token->leader && reply_device_status(terminal, token);
    return true;
}

/* The modes of ECMA-48 7.2 for forms and their transmission, which xterm never leaves either. */
static bool is_block_mode_setting(int number)
{
    static const char numbers[] = {1, 5, 7, 10, 11, 13, 14, 15, 16, 17, 18, 19};
    return number <= G_MAXINT8 && memchr(numbers, number, sizeof numbers);
}

bool vtp_replies_mode(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    enum {
        UNKNOWN,
        SET,
        RESET,
        ALWAYS_SET,
        ALWAYS_RESET,
    };
    int number = vtp_token_param(token, 0, 0);
    enum vtp_mode mode = vtp_mode_find(token->leader == '?', number);
    int value = UNKNOWN;
    if (mode != VTP_MODE_COUNT)
        value = terminal->modes.on[mode] ? SET : RESET;
    else if (!token->leader && is_block_mode_setting(number))
        value = ALWAYS_RESET;
    else if (vtp_state_is_grapheme_mode(terminal, token->leader == '?', number))
        value = terminal->features.graphemes == VTP_GRAPHEMES_ON ? ALWAYS_SET
                : terminal->asks_for_graphemes                   ? SET
                                                                 : RESET;
    vtp_replies_add(terminal, "\033[%s%d;%d$y", token->leader ? "?" : "", number, value);
    return true;
}

bool vtp_replies_key_modifiers(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    if (vtp_token_param(token, 0, 0) != VTP_OPTION_OTHER_KEYS)
        return false;
    vtp_replies_add(terminal, "\033[>%d;%dm", VTP_OPTION_OTHER_KEYS,
                    terminal->modes.modify_other_keys);
    return true;
}

/* DECRQSS */
static void reply_setting(struct vtp_terminal *terminal, const char *name)
{
    const struct vtp_modes *modes = &terminal->modes;
    g_autoptr(GString) value = g_string_new(NULL);
    if (strcmp(name, "m") == 0)
        vtp_sgr_encode(value, terminal->pen);
    else if (strcmp(name, "r") == 0)
        g_string_printf(value, "%d;%d", modes->margins.top + 1, modes->margins.bottom + 1);
    else if (strcmp(name, "s") == 0)
        g_string_printf(value, "%d;%d", modes->margins.left + 1, modes->margins.right + 1);
    else if (strcmp(name, " q") == 0)
        g_string_printf(value, "%d",
                        modes->cursor_shape ? modes->cursor_shape : VTP_CURSOR_STEADY_BLOCK);
    else if (strcmp(name, "\"q") == 0)
        g_string_printf(value, "%d", terminal->protects);
    else if (strcmp(name, "*x") == 0)
        g_string_printf(value, "%d", terminal->changes_rectangle ? VTP_EXTENT_RECTANGLE : 0);
    vtp_replies_add(terminal, "\033P%d$r%s%s\033\\", value->len > 0, value->str,
                    value->len ? name : "");
}

bool vtp_replies_device_string(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    if (g_str_has_prefix(token->payload, "$q"))
        reply_setting(terminal, token->payload + 2);
    else if (g_str_has_prefix(token->payload, "+q")) /* XTGETTCAP: programs fall back on terminfo */
        vtp_replies_add(terminal, "\033P0+r\033\\");
    else
        return false;
    return true;
}
