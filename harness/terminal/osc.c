#include "terminal/osc.h"

#include "terminal/replies.h"
#include "terminal/unimplemented.h"

#include <string.h>

enum {
    OSC_TITLE_AND_ICON = 0,
    OSC_ICON = 1,
    OSC_TITLE = 2,
    OSC_PALETTE = 4,
    OSC_HYPERLINK = 8,
    OSC_FOREGROUND = 10,
    OSC_BACKGROUND = 11,
    OSC_CURSOR = 12,
    OSC_LAST_COLOR = 19, /* from 13 on they are those of the mouse pointer, the selection ... */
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

/* The reply has the terminator that the query had. */
static void report_color(struct vtp_terminal *terminal, const struct vtp_token *token,
                         const char *prefix, int number, uint32_t rgb)
{
    vtp_replies_add(terminal, "\033]%s%d;rgb:%04x/%04x/%04x%s", prefix, number, (rgb >> 16) * 0x101,
                    (rgb >> 8 & 0xff) * 0x101, (rgb & 0xff) * 0x101,
                    token->bytes[token->length - 1] == '\a' ? "\a" : "\033\\");
}

/* Sets a colour, or resets it if spec is NULL. False if spec cannot be read. */
static bool set_color(uint32_t *color, const char *spec)
{
    if (!spec)
        *color = VTP_COLOR_DEFAULT;
    return !spec || parse_color(spec, color);
}

/* Whether xterm may know this colour although we do not: "red", or "rgbi:1/0/0". */
static bool is_color_name(const char *spec)
{
    return spec && g_ascii_isalpha(*spec) && !g_str_has_prefix(spec, "rgb:");
}

static bool parse_index(const char *text, int *index)
{
    guint64 value = 0;
    bool valid = g_ascii_string_to_unsigned(text, 10, 0, VTP_PALETTE_SIZE - 1, &value, NULL);
    *index = (int)value;
    return valid;
}

static bool set_palette_entry(struct vtp_terminal *terminal, int index, const char *spec)
{
    vtp_unimplemented_set(terminal, is_color_name(spec), VTP_SETTING_PALETTE "%d", index);
    return set_color(&terminal->palette[index], spec);
}

static bool set_palette(struct vtp_terminal *terminal, const struct vtp_token *token,
                        char *const *fields)
{
    bool known = true;
    for (; fields[0]; fields += 2) {
        int index;
        if (!fields[1] || !parse_index(fields[0], &index))
            return false;
        if (strcmp(fields[1], "?") == 0)
            report_color(terminal, token, "4;", index, vtp_state_palette(terminal, index));
        else
            known &= set_palette_entry(terminal, index, fields[1]);
    }
    return known;
}

static bool reset_palette(struct vtp_terminal *terminal, char *const *fields)
{
    if (!fields[0]) {
        memset(terminal->palette, 0, sizeof terminal->palette);
        vtp_unimplemented_reset(terminal, VTP_SETTING_PALETTE);
    }
    for (; fields[0]; fields++) {
        int index;
        if (!parse_index(fields[0], &index))
            return false;
        set_palette_entry(terminal, index, NULL);
    }
    return true;
}

static bool is_dynamic_color(int number)
{
    return number >= OSC_FOREGROUND && number <= OSC_LAST_COLOR;
}

/* NULL for those that we do not keep. */
static uint32_t *dynamic_color(struct vtp_terminal *terminal, int number)
{
    uint32_t *colors[] = {&terminal->default_colors.fg, &terminal->default_colors.bg,
                          &terminal->modes.cursor_color};
    return number <= OSC_CURSOR ? colors[number - OSC_FOREGROUND] : NULL;
}

static bool set_dynamic_color(struct vtp_terminal *terminal, int number, const char *spec)
{
    uint32_t *color = dynamic_color(terminal, number);
    vtp_unimplemented_set(terminal, color ? is_color_name(spec) : spec != NULL,
                          "the colour of OSC %d changed", number);
    return color && set_color(color, spec);
}

/* Each further field goes to the next colour. */
static bool set_dynamic_colors(struct vtp_terminal *terminal, const struct vtp_token *token,
                               int number, char *const *fields)
{
    bool known = true;
    for (; fields[0] && is_dynamic_color(number); fields++, number++) {
        const uint32_t *color = dynamic_color(terminal, number);
        uint32_t fallback = number == OSC_BACKGROUND ? VTP_INK_DEFAULT.bg : VTP_INK_DEFAULT.fg;
        if (strcmp(fields[0], "?") != 0)
            known &= set_dynamic_color(terminal, number, fields[0]);
        else if (color)
            report_color(terminal, token, "", number, vtp_pen_color_rgb(*color, fallback));
        else
            known = false;
    }
    return known;
}

static bool set_titles(struct vtp_terminal *terminal, int number, const char *text)
{
    if (number != OSC_TITLE)
        replace(&terminal->titles.text[VTP_TITLE_ICON], text);
    if (number != OSC_ICON)
        replace(&terminal->titles.text[VTP_TITLE_WINDOW], text);
    return true;
}

/* The text is parameters, a semicolon and the target, which may have semicolons of its own. */
static bool set_link(struct vtp_terminal *terminal, const char *text)
{
    const char *separator = strchr(text, ';');
    if (!separator || !separator[1])
        terminal->link = VTP_LINK_NONE;
    else if (terminal->features.links)
        terminal->link = vtp_links_add(&terminal->links, separator + 1);
    else
        terminal->link = VTP_LINK_UNRECORDED;
    return terminal->features.links;
}

bool vtp_osc_apply(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    g_auto(GStrv) parts = g_strsplit(token->payload, ";", 2);
    int number;
    if (!parts[0] || !parse_index(parts[0], &number))
        return false;
    const char *text = parts[1] ? parts[1] : "";
    g_auto(GStrv) fields = g_strsplit(text, ";", -1);

    if (number == OSC_TITLE_AND_ICON || number == OSC_ICON || number == OSC_TITLE)
        return set_titles(terminal, number, text);
    if (number == OSC_PALETTE)
        return set_palette(terminal, token, fields);
    if (number == OSC_RESET + OSC_PALETTE)
        return reset_palette(terminal, fields);
    if (is_dynamic_color(number))
        return set_dynamic_colors(terminal, token, number, fields);
    if (is_dynamic_color(number - OSC_RESET))
        return set_dynamic_color(terminal, number - OSC_RESET, NULL);
    if (number == OSC_HYPERLINK)
        return set_link(terminal, text);
    if (number != OSC_CLIPBOARD || g_strv_length(fields) != 2 || fields[1][0] == '?')
        return false;
    replace(&terminal->clipboard, fields[1]);
    return true;
}
