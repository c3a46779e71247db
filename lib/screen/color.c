/* Starting colour, and the default colours, which are those of pair 0. */
#include "screen/state.h"

static bool has_string(const SCREEN *screen, enum unibi_string cap)
{
    return vtc_entry_string(screen->terminal->entry, cap) != NULL;
}

int start_color(void)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen)
        return ERR;
    vtc_variables_apply(screen->terminal);
    struct vtc_colors *colors = &screen->colors;
    if (colors->count > 0 || !vtc_tty_has_colors(screen->tty))
        return OK;
    if (!vtc_pairs_set(screen, 0, colors->default_foreground, colors->default_background))
        return ERR;
    int pairs = vtc_entry_number(screen->terminal->entry, unibi_max_pairs);
    screen->context.pairs = vtc_min(vtc_max(pairs, 0), VTC_MAX_PAIRS);
    vtc_update_start_color(screen->update, screen->context.pairs);
    colors->count = vtc_entry_number(screen->terminal->entry, unibi_max_colors);
    vtc_screen_set_globals(screen);
    return OK;
}

int assume_default_colors(int foreground, int background)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || has_string(screen, unibi_initialize_pair) ||
        !(has_string(screen, unibi_orig_pair) || has_string(screen, unibi_orig_colors)))
        return ERR;
    int count = vtc_entry_number(screen->terminal->entry, unibi_max_colors);
    foreground = vtc_max(foreground, -1);
    background = vtc_max(background, -1);
    struct vtc_colors *colors = &screen->colors;
    if (foreground >= count || background >= count ||
        (colors->count > 0 && !vtc_pairs_set(screen, 0, foreground, background)))
        return ERR;
    colors->defaults = true;
    colors->default_foreground = foreground;
    colors->default_background = background;
    return OK;
}

int use_default_colors(void)
{
    return assume_default_colors(-1, -1);
}
