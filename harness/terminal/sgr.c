#include "terminal/sgr.h"

#include "terminal/settings.h"

enum {
    SGR_RESET = 0,
    SGR_UNDERLINE = 4,
    SGR_FONT = 10,
    SGR_DOUBLE_UNDERLINE = 21,
    SGR_NO_UNDERLINE = 24,
};

/* The tens of a colour's code say what it is for, and the units which colour it is. */
enum {
    TENS_FG = 3,
    TENS_BG = 4,
    TENS_UNDERLINE = 5, /* it has no basic colours: 50 to 57 mean other things */
    TENS_BRIGHT = 6,    /* added to TENS_FG or TENS_BG */
    BASIC_COLORS = 8,
    UNITS_EXTENDED = 8, /* one of the two forms below follows */
    UNITS_DEFAULT = 9,
    FORM_RGB = 2,
    FORM_INDEXED = 5,
};

static const struct {
    uint16_t set;
    uint16_t clear;
} attributes[] = {
    [1] = {.set = VTP_BOLD},
    [2] = {.set = VTP_DIM},
    [22] = {.clear = VTP_BOLD | VTP_DIM},
    [3] = {.set = VTP_ITALIC},
    [23] = {.clear = VTP_ITALIC},
    [5] = {.set = VTP_BLINK},
    [6] = {.set = VTP_BLINK},
    [25] = {.clear = VTP_BLINK},
    [7] = {.set = VTP_REVERSE},
    [27] = {.clear = VTP_REVERSE},
    [8] = {.set = VTP_CONCEAL},
    [28] = {.clear = VTP_CONCEAL},
    [9] = {.set = VTP_STRIKE},
    [29] = {.clear = VTP_STRIKE},
    [53] = {.set = VTP_OVERLINE},
    [55] = {.clear = VTP_OVERLINE},
};

static uint32_t *color_of(struct vtp_pen *pen, int code)
{
    if (code / 10 == TENS_UNDERLINE)
        return &pen->underline_color;
    return code / 10 == TENS_FG || code / 10 == TENS_FG + TENS_BRIGHT ? &pen->fg : &pen->bg;
}

static bool is_color(int code, int units)
{
    return code / 10 >= TENS_FG && code / 10 <= TENS_UNDERLINE && code % 10 == units;
}

static bool is_basic_color(int code, int added_tens)
{
    int tens = code / 10 - added_tens;
    return (tens == TENS_FG || tens == TENS_BG) && code % 10 < BASIC_COLORS;
}

/* values are what follows 38, 48 or 58: 5 and an index, or 2, perhaps a colour space, and RGB. */
static bool set_color(uint32_t *color, const int *values, int count)
{
    bool indexed = count == 2 && values[0] == FORM_INDEXED;
    if (!indexed && (count < 4 || values[0] != FORM_RGB))
        return false;
    const int *parts = values + (count > 4 ? 2 : 1);
    uint32_t value = 0;
    for (int i = 0; i < (indexed ? 1 : 3); i++) {
        if (parts[i] > 0xff)
            return false;
        value = value << 8 | (uint32_t)MAX(parts[i], 0);
    }
    *color = (indexed ? VTP_COLOR_INDEXED : VTP_COLOR_RGB) | value;
    return true;
}

static bool apply_attribute(struct vtp_pen *pen, int code)
{
    if (code >= (int)G_N_ELEMENTS(attributes))
        return false;
    pen->attributes =
        (uint16_t)((pen->attributes | attributes[code].set) & ~attributes[code].clear);
    return attributes[code].set || attributes[code].clear;
}

static bool apply_code(struct vtp_pen *pen, int code)
{
    if (code == SGR_RESET)
        *pen = (struct vtp_pen){0};
    else if (is_basic_color(code, 0))
        *color_of(pen, code) = VTP_COLOR_INDEXED | (uint32_t)(code % 10);
    else if (is_basic_color(code, TENS_BRIGHT))
        *color_of(pen, code) = VTP_COLOR_INDEXED | (uint32_t)(code % 10 + BASIC_COLORS);
    else if (is_color(code, UNITS_DEFAULT))
        *color_of(pen, code) = VTP_COLOR_DEFAULT;
    else if (code == SGR_UNDERLINE)
        pen->underline = VTP_UNDERLINE_SINGLE;
    else if (code == SGR_DOUBLE_UNDERLINE)
        pen->underline = VTP_UNDERLINE_DOUBLE;
    else if (code == SGR_NO_UNDERLINE)
        pen->underline = VTP_UNDERLINE_NONE;
    else
        return apply_attribute(pen, code);
    return true;
}

/* How many of the parameters after params[index] belong to it. */
static int count_arguments(const struct vtp_token *token, int index)
{
    int left = token->count - index - 1;
    int count = 0;
    while (count < left && token->subparam >> (index + count + 1) & 1)
        count++;
    if (count > 0 || left == 0 || !is_color(token->params[index], UNITS_EXTENDED))
        return count;
    int form = token->params[index + 1];
    return MIN(left, form == FORM_RGB ? 4 : 1 + (form == FORM_INDEXED));
}

static bool apply(struct vtp_pen *pen, int code, const int *arguments, int count)
{
    if (is_color(code, UNITS_EXTENDED))
        return set_color(color_of(pen, code), arguments, count);
    if (code == SGR_UNDERLINE && count == 1 && arguments[0] <= VTP_UNDERLINE_DASHED) {
        pen->underline = (uint16_t)MAX(arguments[0], 0);
        return true;
    }
    return count == 0 && apply_code(pen, code);
}

static bool is_font(int code)
{
    return code >= SGR_FONT && code <= SGR_FONT + VTP_FONT_PC_HIGH;
}

static void set_font(struct vtp_terminal *terminal, int code)
{
    struct vtp_charsets sets = terminal->charsets;
    sets.font = (enum vtp_font)(code - SGR_FONT);
    vtp_settings_set_charsets(terminal, sets);
}

bool vtp_sgr_apply(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    bool known = true;
    for (int i = 0; i < token->count; i++) {
        int code = MAX(token->params[i], 0);
        int count = count_arguments(token, i);
        if (is_font(code) && terminal->options.pc_charset)
            set_font(terminal, code);
        else if (code != SGR_FONT)
            known &= apply(&terminal->pen, code, token->params + i + 1, count);
        i += count;
    }
    return known;
}

static void encode_color(GString *out, uint32_t color, uint32_t tens)
{
    uint32_t value = color & VTP_COLOR_VALUE;
    if (color == VTP_COLOR_DEFAULT)
        return;
    if (color & VTP_COLOR_RGB)
        g_string_append_printf(out, ";%u%d:%d::%u:%u:%u", tens, UNITS_EXTENDED, FORM_RGB,
                               value >> 16, value >> 8 & 0xff, value & 0xff);
    else if (tens == TENS_UNDERLINE || value >= 2 * BASIC_COLORS)
        g_string_append_printf(out, ";%u%d:%d:%u", tens, UNITS_EXTENDED, FORM_INDEXED, value);
    else
        g_string_append_printf(out, ";%u%u", value < BASIC_COLORS ? tens : tens + TENS_BRIGHT,
                               value % BASIC_COLORS);
}

void vtp_sgr_encode(GString *out, struct vtp_pen pen)
{
    g_string_append_printf(out, "%d", SGR_RESET);
    for (size_t code = 0; code < G_N_ELEMENTS(attributes); code++) {
        if (pen.attributes & attributes[code].set)
            g_string_append_printf(out, ";%zu", code);
        pen.attributes &= (uint16_t)~attributes[code].set; /* blink has two codes */
    }
    if (pen.underline)
        g_string_append_printf(out, ";%d", SGR_UNDERLINE);
    if (pen.underline > VTP_UNDERLINE_SINGLE)
        g_string_append_printf(out, ":%d", pen.underline);
    encode_color(out, pen.fg, TENS_FG);
    encode_color(out, pen.bg, TENS_BG);
    encode_color(out, pen.underline_color, TENS_UNDERLINE);
}

/* What a code turns on shows on a plain pen, and what it turns off on a full one. */
static void describe_code(GString *out, int code, const int *arguments, int count)
{
    struct vtp_pen on = {0};
    struct vtp_pen off = {.attributes = UINT16_MAX, .underline = VTP_UNDERLINE_SINGLE};
    if (is_font(code)) {
        g_string_append(out, code == SGR_FONT ? "primary font" : "PC font");
    } else if (!apply(&on, code, arguments, count)) {
        g_string_append_printf(out, "unknown %d", code);
    } else if (code == SGR_RESET || !vtp_pen_equal(on, (struct vtp_pen){0})) {
        vtp_pen_print(out, on);
    } else if (is_color(code, UNITS_DEFAULT)) {
        static const char *const names[] = {"fg", "bg", "ul"};
        g_string_append_printf(out, "%s=default", names[code / 10 - TENS_FG]);
    } else {
        apply(&off, code, arguments, count);
        g_string_append(out, "no ");
        vtp_pen_print(out, (struct vtp_pen){.attributes = (uint16_t)~off.attributes,
                                            .underline = !off.underline});
    }
}

void vtp_sgr_describe(GString *out, const struct vtp_token *token)
{
    for (int i = 0; i < token->count; i++) {
        int count = count_arguments(token, i);
        if (i > 0)
            g_string_append(out, ", ");
        describe_code(out, MAX(token->params[i], 0), token->params + i + 1, count);
        i += count;
    }
}
