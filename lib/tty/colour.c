#include "tty/colour.h"

#include <stdlib.h>

enum {
    FIRST_PAIR_COUNT = 16,
    DIRECT_COLOUR_COST = 18, /* ESC [ 38:2::255:255:255 m */
};

bool vtc_colour_set_pair(struct vtc_pairs *pairs, int pair, struct vtc_pen_colours colours)
{
    if (pair >= pairs->count) {
        int count = vtc_max(pair + 1, vtc_max(2 * pairs->count, FIRST_PAIR_COUNT));
        struct vtc_pair *table = realloc(pairs->table, (size_t)count * sizeof *table);
        if (!table)
            return false;
        memset(table + pairs->count, 0, (size_t)(count - pairs->count) * sizeof *table);
        pairs->table = table;
        pairs->count = count;
    }
    pairs->table[pair] = (struct vtc_pair){colours, true};
    return true;
}

void vtc_colour_release(struct vtc_pairs *pairs)
{
    free(pairs->table);
}

static int number_for(const struct vtc_caps *caps, int colour)
{
    if (caps->colours != VTC_COLOURS_OLD || colour >= 16)
        return colour;
    return (colour & ~5) | (colour & 1) << 2 | (colour & 4) >> 2;
}

int vtc_colour_cost(struct vtc_caps *caps, enum vtc_op op, int colour)
{
    if (colour >= VTC_CAPS_KEPT_COLOURS)
        return DIRECT_COLOUR_COST;
    return vtc_caps_cost(caps, op, number_for(caps, colour));
}

void vtc_colour_put(struct vtc_caps *caps, enum vtc_op op, int colour)
{
    if (colour >= VTC_CAPS_KEPT_COLOURS)
        vtc_caps_send_two(caps, vtc_caps_source(caps, op), colour, 0);
    else
        vtc_caps_put(caps, op, number_for(caps, colour));
}
