/*
 * Colour pairs. The tty keeps their colours. Here each pair in use is chained into a bucket by its
 * colours, so that find_pair and alloc_pair can find it. Pair 0 is in no chain, so 0 ends one.
 */
#include "screen/state.h"

#include <stdlib.h>
#include <string.h>

enum use {
    FREE,
    DEFINED,   /* by init_pair */
    ALLOCATED, /* by alloc_pair, which may take it back */
};

struct vtc_pair_link {
    uint16_t next;
    uint8_t use;
};

static uint16_t *bucket_for(SCREEN *screen, int foreground, int background)
{
    uint32_t hash = ((uint32_t)foreground * 0x9e3779b1U + (uint32_t)background) * 0x85ebca6bU;
    return &screen->colors.buckets[(hash >> 16) % VTC_PAIR_BUCKETS];
}

static enum use use_of(const struct vtc_colors *colors, int pair)
{
    return pair > 0 && pair < colors->pair_limit ? (enum use)colors->links[pair].use : FREE;
}

static void release(SCREEN *screen, int pair)
{
    struct vtc_colors *colors = &screen->colors;
    if (use_of(colors, pair) == FREE)
        return;
    int foreground = 0;
    int background = 0;
    vtc_tty_pair(screen->tty, pair, &foreground, &background);
    uint16_t *link = bucket_for(screen, foreground, background);
    while (*link != pair)
        link = &colors->links[*link].next;
    *link = colors->links[pair].next;
    colors->links[pair].use = FREE;
    colors->pairs_in_use--;
}

static bool make_room(struct vtc_colors *colors, int pair)
{
    if (pair < colors->pair_limit)
        return true;
    int limit = vtc_min(2 * pair + 1, VTC_MAX_PAIRS);
    struct vtc_pair_link *links = realloc(colors->links, (size_t)limit * sizeof *links);
    if (!links)
        return false;
    memset(links + colors->pair_limit, 0, (size_t)(limit - colors->pair_limit) * sizeof *links);
    colors->links = links;
    colors->pair_limit = limit;
    return true;
}

/* terminfo(5): a terminal of the HP kind is told each pair's colours, and selects pairs. */
static void send_pair(SCREEN *screen, int pair, int foreground, int background)
{
    if (!vtc_entry_string(screen->terminal->entry, unibi_initialize_pair))
        return;
    struct vtc_param params[7] = {{.number = pair}};
    int rgb[6];
    vtc_palette_rgb(screen, foreground, rgb);
    vtc_palette_rgb(screen, background, rgb + 3);
    for (int i = 0; i < 6; i++)
        params[i + 1].number = rgb[i];
    vtc_tty_put_with(screen->tty, unibi_initialize_pair, params, 7);
}

bool vtc_pairs_set(SCREEN *screen, int pair, int foreground, int background)
{
    struct vtc_colors *colors = &screen->colors;
    if (!make_room(colors, pair))
        return false;
    release(screen, pair);
    if (!vtc_update_set_pair(screen->update, pair, foreground, background))
        return false;
    if (pair > 0) {
        uint16_t *bucket = bucket_for(screen, foreground, background);
        colors->links[pair] = (struct vtc_pair_link){*bucket, DEFINED};
        *bucket = (uint16_t)pair;
        colors->pairs_in_use++;
    }
    if (foreground >= 0 && background >= 0)
        send_pair(screen, pair, foreground, background);
    return true;
}

static bool is_color(const struct vtc_colors *colors, int color)
{
    return color < colors->count && (color >= 0 || colors->defaults);
}

int init_extended_pair(int pair, int foreground, int background)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || pair < (screen->colors.defaults ? 0 : 1) || pair >= screen->context.pairs ||
        !is_color(&screen->colors, foreground) || !is_color(&screen->colors, background))
        return ERR;
    if (pair == 0) /* color(3NCURSES): only assume_default_colors changes it */
        return OK;
    return vtc_status(
        vtc_pairs_set(screen, pair, vtc_max(foreground, -1), vtc_max(background, -1)));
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
    int colors[2];
    if (extended_pair_content(pair, &colors[0], &colors[1]) == ERR)
        return ERR;
    if (foreground)
        *foreground = (short)vtc_min(colors[0], SHRT_MAX);
    if (background)
        *background = (short)vtc_min(colors[1], SHRT_MAX);
    return OK;
}

int find_pair(int foreground, int background)
{
    SCREEN *screen = vtc_current_screen;
    foreground = vtc_max(foreground, -1);
    background = vtc_max(background, -1);
    for (int pair = screen ? *bucket_for(screen, foreground, background) : 0; pair > 0;
         pair = screen->colors.links[pair].next) {
        int found[2];
        vtc_tty_pair(screen->tty, pair, &found[0], &found[1]);
        if (found[0] == foreground && found[1] == background)
            return pair;
    }
    return ERR;
}

/* Pairs are handed out in a circle, so when all are in use the next one is the oldest. */
int alloc_pair(int foreground, int background)
{
    SCREEN *screen = vtc_current_screen;
    int pair = find_pair(foreground, background);
    if (!screen || pair != ERR)
        return pair;
    struct vtc_colors *colors = &screen->colors;
    int count = screen->context.pairs - 1;
    enum use sought = colors->pairs_in_use < count ? FREE : ALLOCATED;
    for (int i = 0; i < count; i++) {
        pair = (colors->last_allocated + i) % count + 1;
        if (use_of(colors, pair) != sought)
            continue;
        if (init_extended_pair(pair, foreground, background) == ERR)
            return ERR;
        colors->links[pair].use = ALLOCATED;
        return colors->last_allocated = pair;
    }
    return ERR;
}

int free_pair(int pair)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || use_of(&screen->colors, pair) == FREE)
        return ERR;
    release(screen, pair);
    return OK;
}

void reset_color_pairs(void)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen)
        return;
    struct vtc_colors *colors = &screen->colors;
    for (int pair = 1; pair < colors->pair_limit; pair++) {
        int old[2];
        release(screen, pair);
        if (vtc_tty_pair(screen->tty, pair, &old[0], &old[1]))
            vtc_update_set_pair(screen->update, pair, 0, 0);
    }
    colors->last_allocated = 0;
    touchwin(screen->standard);
}
