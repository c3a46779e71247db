#include "tty/pen.h"

#define UNKNOWN_COLORS ((struct vtc_pen_colors){VTC_UNKNOWN, VTC_UNKNOWN})

static bool is_default(struct vtc_pen_colors colors)
{
    return vtc_color_equal(colors, VTC_DEFAULT_COLORS);
}

/* What this terminal makes of a rendition. */
static struct vtc_pen pen_for(const struct vtc_tty *tty, vtc_rendition rendition)
{
    const struct vtc_pen_rules *rules = &tty->rules;
    int pair = vtc_rendition_pair(rendition);
    if (pair >= tty->pairs.usable && !vtc_color_pair_is_set(&tty->pairs, pair))
        pair = 0;
    struct vtc_pen pen = {rendition & VTC_ATTR_MASK, vtc_color_of_pair(&tty->pairs, pair)};
    if (tty->caps.colors == VTC_COLORS_BY_PAIR)
        pen.colors = (struct vtc_pen_colors){pair ? pair : VTC_DEFAULT_COLOR, VTC_DEFAULT_COLOR};
    if (pen.attrs == A_NORMAL)
        return pen;

    if (pen.attrs & A_STANDOUT & ~rules->supported)
        pen.attrs |= rules->fallback;
    attr_t barred = pen.attrs & rules->not_with_color;
    if (barred && pair != 0 && !is_default(pen.colors)) {
        pen.attrs &= ~barred;
        if (barred & A_REVERSE && pen.colors.foreground >= 0 && pen.colors.background >= 0)
            pen.colors = (struct vtc_pen_colors){pen.colors.background, pen.colors.foreground};
    }
    pen.attrs &= rules->supported;
    if (pen.attrs & A_STANDOUT)
        pen.attrs = (pen.attrs & ~A_STANDOUT) | rules->standout_as;
    return pen;
}

static bool needs_default(struct vtc_pen_colors from, struct vtc_pen_colors to)
{
    return (to.foreground == VTC_DEFAULT_COLOR && from.foreground != VTC_DEFAULT_COLOR) ||
           (to.background == VTC_DEFAULT_COLOR && from.background != VTC_DEFAULT_COLOR);
}

static int colors_cost(struct vtc_caps *caps, struct vtc_pen_colors from, struct vtc_pen_colors to)
{
    int cost = 0;
    if (needs_default(from, to)) {
        cost = vtc_caps_cost(caps, VTC_OP_DEFAULT_COLORS, 1);
        from = VTC_DEFAULT_COLORS;
    }
    if (to.foreground != from.foreground)
        cost += vtc_color_cost(caps, VTC_OP_FOREGROUND, to.foreground);
    if (to.background != from.background)
        cost += vtc_color_cost(caps, VTC_OP_BACKGROUND, to.background);
    return cost;
}

static void restore_default_colors(struct vtc_tty *tty)
{
    struct vtc_caps *caps = &tty->caps;
    if (vtc_caps_has(caps, VTC_OP_DEFAULT_COLORS)) {
        vtc_caps_put(caps, VTC_OP_DEFAULT_COLORS, 1);
        if (tty->rules.op_resets)
            tty->pen.attrs &= A_ALTCHARSET;
    } else if (caps->colors == VTC_COLORS_BY_PAIR) {
        vtc_color_put(caps, VTC_OP_FOREGROUND, 0);
    } else {
        vtc_color_put(caps, VTC_OP_FOREGROUND, COLOR_WHITE);
        vtc_color_put(caps, VTC_OP_BACKGROUND, COLOR_BLACK);
    }
    tty->pen.colors = VTC_DEFAULT_COLORS;
}

static void put_colors(struct vtc_tty *tty, struct vtc_pen_colors to)
{
    if (needs_default(tty->pen.colors, to))
        restore_default_colors(tty);
    if (to.foreground != tty->pen.colors.foreground)
        vtc_color_put(&tty->caps, VTC_OP_FOREGROUND, to.foreground);
    if (to.background != tty->pen.colors.background)
        vtc_color_put(&tty->caps, VTC_OP_BACKGROUND, to.background);
    tty->pen.colors = to;
}

static int switches_cost(struct vtc_caps *caps, attr_t on, attr_t off)
{
    int cost = 0;
    for (const struct vtc_attribute *a = vtc_pen_attributes; on | off; a++) {
        if (on & a->attr)
            cost += vtc_caps_cost(caps, a->on, 1);
        if (off & a->attr)
            cost += vtc_caps_cost(caps, a->off, 1);
        on &= ~a->attr;
        off &= ~a->attr;
    }
    return cost;
}

static void switch_on(struct vtc_tty *tty, attr_t attrs)
{
    tty->pen.attrs |= attrs;
    for (const struct vtc_attribute *a = vtc_pen_attributes; attrs; attrs &= ~a++->attr)
        if (attrs & a->attr)
            vtc_caps_put(&tty->caps, a->on, 1);
}

static void switch_off(struct vtc_tty *tty, attr_t attrs)
{
    tty->pen.attrs &= ~attrs;
    for (const struct vtc_attribute *a = vtc_pen_attributes; attrs; attrs &= ~a++->attr)
        if (attrs & a->attr)
            vtc_caps_put(&tty->caps, a->off, 1);
}

static struct vtc_pen_colors colors_after_reset(const struct vtc_tty *tty)
{
    bool uncolored = tty->rules.reset_uncolors || is_default(tty->pen.colors);
    return uncolored ? VTC_DEFAULT_COLORS : UNKNOWN_COLORS;
}

static bool put_sgr(struct vtc_tty *tty, attr_t attrs)
{
    /* The rest are left to their own capabilities, with which sgr may disagree. */
    attrs &= tty->rules.needs_sgr;
    struct vtc_param params[VTC_SGR_PARAMS];
    for (int i = 0; i < VTC_SGR_PARAMS; i++)
        params[i] = (struct vtc_param){(attrs & vtc_pen_attributes[i].attr) != 0, NULL};
    if (!tty->caps.ecma48 && tty->pen.attrs & A_ITALIC)
        switch_off(tty, A_ITALIC);
    if (tty->pen.attrs & A_ALTCHARSET & ~tty->rules.needs_sgr)
        switch_off(tty, A_ALTCHARSET);
    if (!vtc_caps_send(&tty->caps, unibi_set_attributes, params, VTC_SGR_PARAMS, 1))
        return false;

    tty->pen = (struct vtc_pen){attrs, colors_after_reset(tty)};
    return true;
}

static void put_reset(struct vtc_tty *tty)
{
    const struct vtc_pen_rules *rules = &tty->rules;
    if (rules->reset == VTC_OP_NONE) {
        if (!put_sgr(tty, A_NORMAL))
            switch_off(tty, tty->pen.attrs);
        return;
    }
    switch_off(tty, tty->pen.attrs & A_ALTCHARSET);
    const struct vtc_sequence *reset = &tty->caps.known[rules->reset][1];
    if (vtc_caps_has(&tty->caps, rules->reset) && reset->length > 0)
        vtc_sink_put(&tty->sink, reset->bytes + rules->reset_skip,
                     reset->length - rules->reset_skip - rules->reset_cut);
    else
        vtc_caps_put(&tty->caps, rules->reset, 1);
    tty->pen = (struct vtc_pen){A_NORMAL, colors_after_reset(tty)};
}

/* Either starts afresh from a reset, or turns off just what has to go. */
static bool reset_is_better(struct vtc_tty *tty, struct vtc_pen to)
{
    const struct vtc_pen_rules *rules = &tty->rules;
    struct vtc_caps *caps = &tty->caps;
    attr_t off = tty->pen.attrs & ~to.attrs;
    attr_t kept = tty->pen.attrs & to.attrs;
    bool uncolor = needs_default(tty->pen.colors, to.colors);
    if (!off && !uncolor)
        return false;
    /* rmso may end whatever standout is made of, and rmul or ritm may be a part of that. */
    bool entangled = (off | kept) & A_STANDOUT && off & ~A_ALTCHARSET && kept & ~A_ALTCHARSET;
    if (off & ~rules->own_exit || entangled)
        return true;
    if (uncolor && rules->reset_uncolors && rules->op_is_obscure)
        return true;

    int piecemeal = switches_cost(caps, 0, off) + colors_cost(caps, tty->pen.colors, to.colors);
    int afresh = vtc_caps_cost(caps, rules->reset, 1) -
                 (int)(rules->reset_skip + rules->reset_cut) +
                 switches_cost(caps, kept, tty->pen.attrs & A_ALTCHARSET) +
                 colors_cost(caps, colors_after_reset(tty), to.colors);
    return afresh < piecemeal;
}

static void make_known(struct vtc_tty *tty)
{
    const struct vtc_pen_rules *rules = &tty->rules;
    tty->pen.attrs = rules->supported;
    tty->pen.colors = tty->caps.colors == VTC_COLORS_NONE ? VTC_DEFAULT_COLORS : UNKNOWN_COLORS;
    if (!(rules->needs_sgr & A_ALTCHARSET && put_sgr(tty, A_NORMAL)) && rules->supported)
        put_reset(tty);
    tty->pen_known = true;
}

static void change_to(struct vtc_tty *tty, struct vtc_pen to)
{
    if (!tty->pen_known)
        make_known(tty);

    bool uncolor = needs_default(tty->pen.colors, to.colors);
    bool by_sgr = (tty->pen.attrs | to.attrs) & tty->rules.needs_sgr;
    if (by_sgr && uncolor && !tty->rules.reset_uncolors)
        restore_default_colors(tty);
    if (by_sgr && (tty->pen.attrs != to.attrs || uncolor))
        put_sgr(tty, to.attrs);
    else if (!by_sgr && reset_is_better(tty, to))
        put_reset(tty);
    else
        switch_off(tty, tty->pen.attrs & ~to.attrs);

    put_colors(tty, to.colors);
    switch_on(tty, to.attrs & ~tty->pen.attrs);
    tty->rendition = VTC_NO_RENDITION;
}

void vtc_pen_forget(struct vtc_tty *tty)
{
    tty->pen_known = false;
    tty->rendition = VTC_NO_RENDITION;
}

void vtc_pen_change(struct vtc_tty *tty, vtc_rendition rendition)
{
    change_to(tty, pen_for(tty, rendition));
    tty->rendition = rendition;
}

void vtc_pen_set_plain(struct vtc_tty *tty)
{
    change_to(tty, (struct vtc_pen){A_NORMAL, VTC_DEFAULT_COLORS});
}

bool vtc_pen_suits_space(const struct vtc_tty *tty, vtc_rendition rendition)
{
    if (rendition == tty->rendition)
        return true;
    attr_t attrs = (rendition & VTC_ATTR_MASK) | tty->pen.attrs;
    int pair = vtc_rendition_pair(rendition);
    return tty->pen_known && !(attrs & ~tty->rules.unseen_on_space) &&
           tty->pen.colors.background == vtc_color_of_pair(&tty->pairs, pair).background;
}

/*
 * Terminals disagree on whether erasing applies reverse or underline, and some have bce without
 * saying so. So the pen is always made to look like the blank.
 */
void vtc_pen_prepare_erase(struct vtc_tty *tty, vtc_cell blank)
{
    if (!vtc_pen_can_erase_to(tty, blank))
        vtc_pen_set_plain(tty);
    else if (!vtc_pen_suits_space(tty, vtc_cell_rendition(blank)))
        vtc_pen_change(tty, vtc_cell_rendition(blank) & VTC_PAIR_MASK);
}

void vtc_pen_drop_attributes(struct vtc_tty *tty)
{
    if (tty->pen_known && tty->pen.attrs != A_NORMAL)
        change_to(tty, (struct vtc_pen){A_NORMAL, tty->pen.colors});
}
