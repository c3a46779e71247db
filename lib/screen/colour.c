/* Starting colour, and colour pairs by number. The tty keeps their colours. */
#include "screen/state.h"

static bool has_string(const SCREEN *screen, enum unibi_string cap)
{
    return vtc_entry_string(screen->terminal->entry, cap) != NULL;
}

bool has_colors(void)
{
    struct vtc_tty *tty = cur_term ? vtc_terminal_tty(cur_term) : NULL;
    return tty && vtc_tty_has_colours(tty);
}

/* terminfo(5): a terminal of the HP kind is told each pair's colours, and selects pairs. */
static void send_pair(SCREEN *screen, int pair, int foreground, int background)
{
    struct vtc_param params[7] = {{.number = pair}};
    int rgb[6];
    vtc_palette_rgb(screen, foreground, rgb);
    vtc_palette_rgb(screen, background, rgb + 3);
    for (int i = 0; i < 6; i++)
        params[i + 1].number = rgb[i];
    vtc_tty_put_with(screen->tty, unibi_initialize_pair, params, 7);
}

static bool set_pair(SCREEN *screen, int pair, int foreground, int background)
{
    if (!vtc_pairs_set(screen, pair, foreground, background))
        return false;
    if (foreground >= 0 && background >= 0 && has_string(screen, unibi_initialize_pair))
        send_pair(screen, pair, foreground, background);
    return true;
}

int start_color(void)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen)
        return ERR;
    struct vtc_colours *colours = &screen->colours;
    if (colours->count > 0 || !vtc_tty_has_colours(screen->tty))
        return OK;
    if (!set_pair(screen, 0, colours->default_foreground, colours->default_background))
        return ERR;
    int pairs = vtc_entry_number(screen->terminal->entry, unibi_max_pairs);
    screen->context.pairs = pairs < VTC_MAX_PAIRS ? pairs : VTC_MAX_PAIRS;
    colours->count = vtc_entry_number(screen->terminal->entry, unibi_max_colors);
    vtc_screen_publish(screen);
    return OK;
}

int assume_default_colors(int foreground, int background)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || has_string(screen, unibi_initialize_pair) ||
        !(has_string(screen, unibi_orig_pair) || has_string(screen, unibi_orig_colors)))
        return ERR;
    int count = vtc_entry_number(screen->terminal->entry, unibi_max_colors);
    foreground = foreground < 0 ? -1 : foreground;
    background = background < 0 ? -1 : background;
    struct vtc_colours *colours = &screen->colours;
    if (foreground >= count || background >= count ||
        (colours->count > 0 && !set_pair(screen, 0, foreground, background)))
        return ERR;
    colours->defaults = true;
    colours->default_foreground = foreground;
    colours->default_background = background;
    return OK;
}

int use_default_colors(void)
{
    return assume_default_colors(-1, -1);
}

static bool is_colour(const struct vtc_colours *colours, int colour)
{
    return colour < colours->count && (colour >= 0 || colours->defaults);
}

int init_extended_pair(int pair, int foreground, int background)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || pair < (screen->colours.defaults ? 0 : 1) || pair >= screen->context.pairs ||
        !is_colour(&screen->colours, foreground) || !is_colour(&screen->colours, background))
        return ERR;
    return vtc_status(
        set_pair(screen, pair, foreground < 0 ? -1 : foreground, background < 0 ? -1 : background));
}

int init_pair(short pair, short foreground, short background)
{
    return init_extended_pair(pair, foreground, background);
}

int extended_pair_content(int pair, int *foreground, int *background)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || pair < 0 || pair >= screen->context.pairs)
        return ERR;
    int unwanted = 0;
    vtc_tty_pair(screen->tty, pair, foreground ? foreground : &unwanted,
                 background ? background : &unwanted);
    return OK;
}

int pair_content(short pair, short *foreground, short *background)
{
    int colours[2];
    if (extended_pair_content(pair, &colours[0], &colours[1]) == ERR)
        return ERR;
    if (foreground)
        *foreground = (short)(colours[0] < SHRT_MAX ? colours[0] : SHRT_MAX);
    if (background)
        *background = (short)(colours[1] < SHRT_MAX ? colours[1] : SHRT_MAX);
    return OK;
}
