#include "snapshot/pen.h"

#include "base/error.h"
#include "base/spelling.h"
#include "snapshot/geometry.h"

#include <string.h>

enum {
    LAST_BASIC_COLOR = 7,
};

static const struct {
    const char *name;
    uint16_t attribute;
    uint16_t underline;
} words[] = {
    {"bold", VTP_BOLD, 0},
    {"dim", VTP_DIM, 0},
    {"italic", VTP_ITALIC, 0},
    {"underline", 0, VTP_UNDERLINE_SINGLE},
    {"double-underline", 0, VTP_UNDERLINE_DOUBLE},
    {"curly-underline", 0, VTP_UNDERLINE_CURLY},
    {"dotted-underline", 0, VTP_UNDERLINE_DOTTED},
    {"dashed-underline", 0, VTP_UNDERLINE_DASHED},
    {"blink", VTP_BLINK, 0},
    {"reverse", VTP_REVERSE, 0},
    {"conceal", VTP_CONCEAL, 0},
    {"strike", VTP_STRIKE, 0},
    {"overline", VTP_OVERLINE, 0},
    {"plain", 0, 0},
};

static const struct {
    const char *name;
    uint32_t rgb;
} colors[] = {
    {"black", 0x000000},        {"red", 0xcd0000},
    {"green", 0x00cd00},        {"yellow", 0xcdcd00},
    {"blue", 0x0000ee},         {"magenta", 0xcd00cd},
    {"cyan", 0x00cdcd},         {"white", 0xe5e5e5},
    {"bright-black", 0x7f7f7f}, {"bright-red", 0xff0000},
    {"bright-green", 0x00ff00}, {"bright-yellow", 0xffff00},
    {"bright-blue", 0x5c5cff},  {"bright-magenta", 0xff00ff},
    {"bright-cyan", 0x00ffff},  {"bright-white", 0xffffff},
};

static void print_color(GString *out, const char *name, uint32_t color)
{
    uint32_t value = color & VTP_COLOR_VALUE;
    if (color & VTP_COLOR_RGB)
        g_string_append_printf(out, "%s=#%06x ", name, value);
    else if (color && value < G_N_ELEMENTS(colors))
        g_string_append_printf(out, "%s=%s%s ", name, color & VTP_COLOR_HUE ? "~" : "",
                               colors[value].name);
    else if (color)
        g_string_append_printf(out, "%s=%u ", name, value);
}

void vtp_pen_print(GString *out, struct vtp_pen pen)
{
    size_t start = out->len;
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if ((pen.attributes & words[i].attribute) ||
            (pen.underline && pen.underline == words[i].underline))
            g_string_append_printf(out, "%s ", words[i].name);
    print_color(out, "fg", pen.fg);
    print_color(out, "bg", pen.bg);
    print_color(out, "ul", pen.underline_color);
    if (out->len == start)
        g_string_append(out, "plain");
    else
        g_string_truncate(out, out->len - 1);
}

static bool parse_color(const char *text, uint32_t *color, GError **error)
{
    const char *end = text;
    int index;
    if (vtp_read_number(&end, &index) && !*end && index <= 0xff) {
        *color = VTP_COLOR_INDEXED | (uint32_t)index;
        return true;
    }
    if (text[0] == '#' && strspn(text + 1, "0123456789abcdefABCDEF") == 6 && !text[7]) {
        *color = VTP_COLOR_RGB | (uint32_t)g_ascii_strtoull(text + 1, NULL, 16);
        return true;
    }
    for (uint32_t i = 0; i < G_N_ELEMENTS(colors); i++) {
        if (g_ascii_strcasecmp(text, colors[i].name) == 0) {
            *color = VTP_COLOR_INDEXED | i;
            return true;
        }
    }
    if (g_ascii_strcasecmp(text, "default") == 0) {
        *color = VTP_COLOR_DEFAULT;
        return true;
    }

    struct vtp_spelling spelling = {.word = text};
    for (size_t i = 0; i < G_N_ELEMENTS(colors); i++)
        vtp_spelling_offer(&spelling, colors[i].name);
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT, "unknown colour '%s'%s", text,
                         *hint ? hint : "; write a name, a number up to 255 or #rrggbb");
}

static bool parse_color_or_hue(const char *text, uint32_t *color, GError **error)
{
    if (text[0] != '~')
        return parse_color(text, color, error);
    if (!parse_color(text + 1, color, error))
        return false;
    if (*color < VTP_COLOR_INDEXED || *color > (VTP_COLOR_INDEXED | LAST_BASIC_COLOR))
        return vtp_error_set(error, VTP_BAD_INPUT, "'~' goes only before the eight basic colours");
    *color |= VTP_COLOR_HUE;
    return true;
}

bool vtp_pen_parse_word(struct vtp_pen *pen, const char *word, GError **error)
{
    const struct {
        const char *prefix;
        uint32_t *color;
    } settings[] = {{"fg=", &pen->fg}, {"bg=", &pen->bg}, {"ul=", &pen->underline_color}};
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        if (g_ascii_strncasecmp(word, settings[i].prefix, 3) == 0)
            return parse_color_or_hue(word + 3, settings[i].color, error);

    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        if (g_ascii_strcasecmp(word, words[i].name) == 0) {
            pen->attributes |= words[i].attribute;
            if (words[i].underline)
                pen->underline = words[i].underline;
            return true;
        }
    }

    struct vtp_spelling spelling = {.word = word};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        vtp_spelling_offer(&spelling, words[i].name);
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT, "unknown style '%s'%s", word,
                         *hint ? hint : "; write a style as in bold, reverse, fg=red or bg=200");
}

static uint32_t cube_level(uint32_t step)
{
    return step ? 55 + 40 * step : 0;
}

uint32_t vtp_pen_color_rgb(uint32_t color, uint32_t fallback)
{
    enum {
        CUBE = 16,
        GREYS = 232
    };
    uint32_t value = color & VTP_COLOR_VALUE;
    if (!(color & VTP_COLOR_INDEXED))
        return color ? value : fallback;
    if (value < CUBE)
        return colors[value].rgb;
    if (value >= GREYS)
        return (8 + 10 * (value - GREYS)) * 0x010101;
    value -= CUBE;
    return cube_level(value / 36) << 16 | cube_level(value / 6 % 6) << 8 | cube_level(value % 6);
}

/* The number of a basic colour has a bit for each of red, green and blue. */
static uint32_t hue_of(uint32_t color)
{
    enum {
        DARKEST = 0x40
    };
    if ((color & VTP_COLOR_INDEXED) && (color & VTP_COLOR_VALUE) < G_N_ELEMENTS(colors))
        return color & LAST_BASIC_COLOR;

    uint32_t rgb = vtp_pen_color_rgb(color, 0);
    uint32_t channels[] = {rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff};
    uint32_t largest = MAX(MAX(channels[0], channels[1]), channels[2]);
    uint32_t hue = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(channels) && largest >= DARKEST; i++)
        hue |= (uint32_t)(2 * channels[i] > largest) << i;
    return hue;
}

static uint32_t take_hue(uint32_t color, uint32_t wanted)
{
    return color && (wanted & VTP_COLOR_HUE) && hue_of(color) == hue_of(wanted) ? wanted : color;
}

struct vtp_pen vtp_pen_take_hues(struct vtp_pen pen, struct vtp_pen wanted)
{
    pen.fg = take_hue(pen.fg, wanted.fg);
    pen.bg = take_hue(pen.bg, wanted.bg);
    pen.underline_color = take_hue(pen.underline_color, wanted.underline_color);
    return pen;
}

struct vtp_ink vtp_pen_ink(struct vtp_pen pen, struct vtp_ink defaults)
{
    struct vtp_ink ink = {vtp_pen_color_rgb(pen.fg, defaults.fg),
                          vtp_pen_color_rgb(pen.bg, defaults.bg)};
    if (pen.attributes & VTP_DIM) /* halfway to the background */
        ink.fg = (ink.fg >> 1 & 0x7f7f7f) + (ink.bg >> 1 & 0x7f7f7f);
    if (pen.attributes & VTP_REVERSE)
        ink = (struct vtp_ink){ink.bg, ink.fg};
    if (pen.attributes & VTP_CONCEAL)
        ink.fg = ink.bg;
    return ink;
}
