/* The table of colour pairs, and the capabilities that select a colour. */
#ifndef VTC_TTY_COLOR_H
#define VTC_TTY_COLOR_H

#include "tty/caps.h"

enum {
    VTC_DEFAULT_COLOR = -1,
};

struct vtc_pen_colors {
    int foreground, background;
};

#define VTC_DEFAULT_COLORS ((struct vtc_pen_colors){VTC_DEFAULT_COLOR, VTC_DEFAULT_COLOR})

struct vtc_pair {
    struct vtc_pen_colors colors;
    bool is_set;
};

/* Grows to the highest pair that was set. All zeros is an empty table. */
struct vtc_pairs {
    struct vtc_pair *table;
    int count;
    int usable; /* COLOR_PAIRS; 0 before start_color */
};

bool vtc_color_set_pair(struct vtc_pairs *pairs, int pair, struct vtc_pen_colors colors);
void vtc_color_release(struct vtc_pairs *pairs);

static inline bool vtc_color_pair_is_set(const struct vtc_pairs *pairs, int pair)
{
    return pair < pairs->count && pairs->table[pair].is_set;
}

/*
 * As in ncurses, a usable pair that was never set is black on black, and any other looks like pair
 * 0. That has the default colours until it is set.
 */
static inline struct vtc_pen_colors vtc_color_of_pair(const struct vtc_pairs *pairs, int pair)
{
    if (vtc_color_pair_is_set(pairs, pair))
        return pairs->table[pair].colors;
    if (pair == 0)
        return VTC_DEFAULT_COLORS;
    if (pair < pairs->usable)
        return (struct vtc_pen_colors){0, 0};
    return vtc_color_pair_is_set(pairs, 0) ? pairs->table[0].colors : VTC_DEFAULT_COLORS;
}

static inline bool vtc_color_equal(struct vtc_pen_colors a, struct vtc_pen_colors b)
{
    return a.foreground == b.foreground && a.background == b.background;
}

/* op is VTC_OP_FOREGROUND or VTC_OP_BACKGROUND, and colour is not the default. */
int vtc_color_cost(struct vtc_caps *caps, enum vtc_op op, int color);
void vtc_color_put(struct vtc_caps *caps, enum vtc_op op, int color);

#endif
