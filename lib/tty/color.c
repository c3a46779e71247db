#include "tty/color.h"

#include <stdlib.h>

enum {
    FIRST_PAIR_COUNT = 16,
    DIRECT_COLOR_COST = 18, /* ESC [ 38:2::255:255:255 m */
};

bool vtc_color_set_pair(struct vtc_pairs *pairs, int pair, struct vtc_pen_colors colors)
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
    pairs->table[pair] = (struct vtc_pair){colors, true};
    return true;
}

void vtc_color_release(struct vtc_pairs *pairs)
{
    free(pairs->table);
}

static int number_for(const struct vtc_caps *caps, int color)
{
    if (caps->colors != VTC_COLORS_OLD || color >= 16)
        return color;
    return (color & ~5) | (color & 1) << 2 | (color & 4) >> 2;
}

int vtc_color_cost(struct vtc_caps *caps, enum vtc_op op, int color)
{
    if (color >= VTC_CAPS_KEPT_COLORS)
        return DIRECT_COLOR_COST;
    return vtc_caps_cost(caps, op, number_for(caps, color));
}

void vtc_color_put(struct vtc_caps *caps, enum vtc_op op, int color)
{
    if (color >= VTC_CAPS_KEPT_COLORS)
        vtc_caps_send_two(caps, vtc_caps_source(caps, op), color, 0);
    else
        vtc_caps_put(caps, op, number_for(caps, color));
}
