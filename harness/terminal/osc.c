#include "terminal/osc.h"

#include "terminal/replies.h"

#include <string.h>

enum {
    OSC_TITLE_AND_ICON = 0,
    OSC_ICON = 1,
    OSC_TITLE = 2,
    OSC_PALETTE = 4,
    OSC_FOREGROUND = 10,
    OSC_BACKGROUND = 11,
    OSC_CURSOR = 12,
    OSC_CLIPBOARD = 52,
    OSC_RESET = 100, /* added to the number that sets a colour */
};

static void replace(char **text, const char *value)
{
    g_free(*text);
    *text = g_utf8_make_valid(value, -1);
}

/* One to four hexadecimal digits, as eight bits. */
static bool parse_channel(const char *text, size_t digits, bool scaled, uint32_t *color)
{
    uint32_t value = 0;
    if (digits < 1 || digits > 4 || strspn(text, "0123456789abcdefABCDEF") < digits)
        return false;
    for (size_t i = 0; i < digits; i++)
        value = value << 4 | (uint32_t)g_ascii_xdigit_value(text[i]);
    value = scaled ? value * 0xffff / ((1U << 4 * digits) - 1) : value << (16 - 4 * digits);
    *color = *color << 8 | value >> 8;
    return true;
}

/* XParseColor's rgb:r/g/b and #rgb. Colour names need an X server. */
static bool parse_color(const char *text, uint32_t *color)
{
    bool scaled = g_str_has_prefix(text, "rgb:");
    if (!scaled && text[0] != '#')
        return false;
    uint32_t value = 0;
    text += scaled ? 4 : 1;
    size_t third = strlen(text) / 3;
    for (int i = 0; i < 3; i++) {
        size_t digits = scaled ? strcspn(text, "/") : third;
        if (!parse_channel(text, digits, scaled, &value))
            return false;
        text += digits + (scaled && i < 2 && text[digits]);
    }
    if (*text == '\0')
        *color = VTP_COLOR_RGB | value;
    return *text == '\0';
}

/* Sets color, or for "?" reports it, with the terminator that the query had. */
static bool set_or_report(struct vtp_terminal *terminal, const struct vtp_token *token,
                          const char *name, const char *spec, uint32_t *color, uint32_t fallback)
{
    if (strcmp(spec, "?") != 0)
        return parse_color(spec, color);
    uint32_t rgb = vtp_pen_color_rgb(*color, fallback);
    vtp_replies_add(terminal, "\033]%s;rgb:%04x/%04x/%04x%s", name, (rgb >> 16) * 0x101,
                    (rgb >> 8 & 0xff) * 0x101, (rgb & 0xff) * 0x101,
                    token->bytes[token->length - 1] == '\a' ? "\a" : "\033\\");
    return true;
}

static bool parse_index(const char *text, int *index)
{
    guint64 value = 0;
    bool valid = g_ascii_string_to_unsigned(text, 10, 0, VTP_PALETTE_SIZE - 1, &value, NULL);
    *index = (int)value;
    return valid;
}

static bool set_palette(struct vtp_terminal *terminal, const struct vtp_token *token,
                        char *const *fields)
{
    for (; fields[0]; fields += 2) {
        int index;
        if (!fields[1] || !parse_index(fields[0], &index))
            return false;
        g_autofree char *name = g_strdup_printf("%d;%d", OSC_PALETTE, index);
        uint32_t fallback = vtp_pen_color_rgb(VTP_COLOR_INDEXED | (uint32_t)index, 0);
        if (!set_or_report(terminal, token, name, fields[1], &terminal->palette[index], fallback))
            return false;
    }
    return true;
}

static bool reset_palette(struct vtp_terminal *terminal, char *const *fields)
{
    if (!fields[0])
        memset(terminal->palette, 0, sizeof terminal->palette);
    for (; fields[0]; fields++) {
        int index;
        if (!parse_index(fields[0], &index))
            return false;
        terminal->palette[index] = VTP_COLOR_DEFAULT;
    }
    return true;
}

static uint32_t *dynamic_color(struct vtp_terminal *terminal, int number)
{
    uint32_t *colors[] = {&terminal->default_fg, &terminal->default_bg,
                          &terminal->modes.cursor_color};
    return number >= OSC_FOREGROUND && number <= OSC_CURSOR ? colors[number - OSC_FOREGROUND]
                                                            : NULL;
}

/* Each further field goes to the next colour. */
static bool set_dynamic_colors(struct vtp_terminal *terminal, const struct vtp_token *token,
                               int number, char *const *fields)
{
    for (; fields[0]; fields++, number++) {
        uint32_t *color = dynamic_color(terminal, number);
        uint32_t fallback = number == OSC_BACKGROUND ? VTP_INK_DEFAULT.bg : VTP_INK_DEFAULT.fg;
        g_autofree char *name = g_strdup_printf("%d", number);
        if (!color || !set_or_report(terminal, token, name, fields[0], color, fallback))
            return false;
    }
    return true;
}

bool vtp_osc_apply(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    g_auto(GStrv) parts = g_strsplit(token->payload, ";", 2);
    int number;
    if (!parts[0] || !parse_index(parts[0], &number))
        return false;
    const char *text = parts[1] ? parts[1] : "";
    g_auto(GStrv) fields = g_strsplit(text, ";", -1);

    if (number == OSC_TITLE_AND_ICON || number == OSC_TITLE)
        replace(&terminal->title, text);
    else if (number == OSC_PALETTE)
        return set_palette(terminal, token, fields);
    else if (number == OSC_RESET + OSC_PALETTE)
        return reset_palette(terminal, fields);
    else if (dynamic_color(terminal, number))
        return set_dynamic_colors(terminal, token, number, fields);
    else if (dynamic_color(terminal, number - OSC_RESET))
        *dynamic_color(terminal, number - OSC_RESET) = VTP_COLOR_DEFAULT;
    else if (number == OSC_CLIPBOARD && g_strv_length(fields) == 2 && fields[1][0] != '?')
        replace(&terminal->clipboard, fields[1]);
    else
        return number == OSC_ICON;
    return true;
}
