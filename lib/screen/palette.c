/* What colour numbers look like: init_color and color_content. Components run from 0 to 1000. */
#include "screen/state.h"

#include <stdlib.h>
#include <string.h>

enum {
    FULL = 1000,
    NORMAL = 680, /* of the first eight colours, which leaves room for bright ones */
    MAX_PALETTE = 1 << 16,
};

struct vtc_rgb {
    bool set;
    int parts[3];
};

/* user_caps(5): RGB says that a colour number is red, green and blue bits. False if it is not. */
static bool direct_bits(const SCREEN *screen, int bits[3])
{
    const struct vtc_entry *entry = screen->terminal->entry;
    int width = 0;
    while (width < 31 && (screen->colors.count - 1) >> width)
        width++;
    int each = vtc_entry_ext_number(entry, "RGB");
    const char *list = vtc_entry_ext_string(entry, "RGB");
    bits[0] = bits[1] = bits[2] = each;
    if (vtc_entry_ext_flag(entry, "RGB")) {
        bits[0] = bits[1] = (width + 2) / 3;
        bits[2] = width - 2 * bits[0];
    }
    for (int i = 0; list && i < 3; i++) {
        char *end = NULL;
        bits[i] = (int)(strtol(list, &end, 10) & 0xff);
        list = *end == '/' ? end + 1 : NULL;
    }
    for (int i = 0; i < 3; i++)
        if (bits[i] <= 0 || bits[i] > 15)
            return false;
    return true;
}

void vtc_palette_rgb(const SCREEN *screen, int color, int rgb[3])
{
    const struct vtc_colors *colors = &screen->colors;
    int bits[3];
    if (color < colors->palette_size && colors->palette[color].set) {
        memcpy(rgb, colors->palette[color].parts, sizeof colors->palette->parts);
    } else if (direct_bits(screen, bits)) {
        for (int i = 2; i >= 0; color >>= bits[i--]) {
            int most = (1 << bits[i]) - 1;
            rgb[i] = FULL * (color & most) / most;
        }
    } else {
        for (int i = 0; i < 3; i++)
            rgb[i] = color >> i & 1 ? (color < 8 ? NORMAL : FULL) : 0;
    }
}

/* Tektronix's model, for entries with hls: hue in degrees from blue, the others in percent. */
static void to_hls(const int rgb[3], struct vtc_param hls[3])
{
    int top = 0;
    int least = rgb[0];
    for (int i = 1; i < 3; i++) {
        top = rgb[i] > rgb[top] ? i : top;
        least = rgb[i] < least ? rgb[i] : least;
    }
    int range = rgb[top] - least;
    int sum = rgb[top] + least;
    hls[0].number =
        range ? (120 * (top + 1) + 60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / range) % 360
              : 0;
    hls[1].number = sum / 20;
    hls[2].number = range ? 100 * range / (sum < FULL ? sum : 2 * FULL - sum) : 0;
}

static void send_color(SCREEN *screen, int color)
{
    const int *rgb = screen->colors.palette[color].parts;
    struct vtc_param params[4] = {
        {.number = color}, {.number = rgb[0]}, {.number = rgb[1]}, {.number = rgb[2]}};
    if (vtc_entry_flag(screen->terminal->entry, unibi_hue_lightness_saturation))
        to_hls(rgb, params + 1);
    vtc_tty_put_with(screen->tty, unibi_initialize_color, params, 4);
}

void vtc_palette_send(SCREEN *screen)
{
    for (int color = 0; color < screen->colors.palette_size; color++)
        if (screen->colors.palette[color].set)
            send_color(screen, color);
}

static bool make_room(SCREEN *screen, int color)
{
    struct vtc_colors *colors = &screen->colors;
    if (color < colors->palette_size)
        return true;
    int size = 2 * color + 16;
    struct vtc_rgb *palette = realloc(colors->palette, (size_t)size * sizeof *palette);
    if (!palette)
        return false;
    memset(palette + colors->palette_size, 0,
           (size_t)(size - colors->palette_size) * sizeof *palette);
    colors->palette = palette;
    colors->palette_size = size;
    vtc_signals_prepare(screen);
    return true;
}

static bool is_component(int value)
{
    return value >= 0 && value <= FULL;
}

int init_extended_color(int color, int red, int green, int blue)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || color < 0 || color >= screen->colors.count || color >= MAX_PALETTE ||
        !is_component(red) || !is_component(green) || !is_component(blue) ||
        !vtc_entry_format(screen->terminal->entry, unibi_initialize_color) ||
        !make_room(screen, color))
        return ERR;
    screen->colors.palette[color] = (struct vtc_rgb){true, {red, green, blue}};
    if (!screen->ended)
        send_color(screen, color);
    return vtc_status(vtc_tty_flush(screen->tty));
}

int init_color(short color, short red, short green, short blue)
{
    return init_extended_color(color, red, green, blue);
}

int extended_color_content(int color, int *red, int *green, int *blue)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || color < 0 || color >= screen->colors.count)
        return ERR;
    int rgb[3];
    vtc_palette_rgb(screen, color, rgb);
    int *parts[] = {red, green, blue};
    for (int i = 0; i < 3; i++)
        if (parts[i])
            *parts[i] = rgb[i];
    return OK;
}

int color_content(short color, short *red, short *green, short *blue)
{
    int rgb[3];
    if (extended_color_content(color, &rgb[0], &rgb[1], &rgb[2]) == ERR)
        return ERR;
    short *parts[] = {red, green, blue};
    for (int i = 0; i < 3; i++)
        if (parts[i])
            *parts[i] = (short)rgb[i];
    return OK;
}
