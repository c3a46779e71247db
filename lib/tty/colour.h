/* The table of colour pairs, and the capabilities that select a colour. */
#ifndef VTC_TTY_COLOUR_H
#define VTC_TTY_COLOUR_H

#include "tty/caps.h"

enum {
    VTC_DEFAULT_COLOUR = -1,
};

struct vtc_pen_colours {
    int foreground, background;
};

#define VTC_DEFAULT_COLOURS ((struct vtc_pen_colours){VTC_DEFAULT_COLOUR, VTC_DEFAULT_COLOUR})

struct vtc_pair {
    struct vtc_pen_colours colours;
    bool is_set;
};

/* Grows to the highest pair that was set. All zeros is an empty table. */
struct vtc_pairs {
    struct vtc_pair *table;
    int count;
};

bool vtc_colour_set_pair(struct vtc_pairs *pairs, int pair, struct vtc_pen_colours colours);
void vtc_colour_release(struct vtc_pairs *pairs);

/* A pair that was never set is black on black, as in ncurses; pair 0 has the default colours. */
static inline struct vtc_pen_colours vtc_colour_of_pair(const struct vtc_pairs *pairs, int pair)
{
    if (pair < pairs->count && pairs->table[pair].is_set)
        return pairs->table[pair].colours;
    return pair == 0 ? VTC_DEFAULT_COLOURS : (struct vtc_pen_colours){0, 0};
}

static inline bool vtc_colour_equal(struct vtc_pen_colours a, struct vtc_pen_colours b)
{
    return a.foreground == b.foreground && a.background == b.background;
}

/* op is VTC_OP_FOREGROUND or VTC_OP_BACKGROUND, and colour is not the default. */
int vtc_colour_cost(struct vtc_caps *caps, enum vtc_op op, int colour);
void vtc_colour_put(struct vtc_caps *caps, enum vtc_op op, int colour);

#endif
