/* Reads from an entry which attributes it can show, and which capabilities are safe to combine. */
#include "tty/pen.h"

enum {
    NCV_ITALIC = 1 << 15,
    MAX_LENGTH = 96,
};

struct expanded_cap {
    char bytes[MAX_LENGTH];
    size_t length; /* 0 if there is no such capability */
};

const struct vtc_attribute vtc_pen_attributes[VTC_ATTRIBUTES] = {
    {A_STANDOUT, VTC_OP_STANDOUT_ON, VTC_OP_STANDOUT_OFF},
    {A_UNDERLINE, VTC_OP_UNDERLINE_ON, VTC_OP_UNDERLINE_OFF},
    {A_REVERSE, VTC_OP_REVERSE_ON, VTC_OP_NONE},
    {A_BLINK, VTC_OP_BLINK_ON, VTC_OP_NONE},
    {A_DIM, VTC_OP_DIM_ON, VTC_OP_NONE},
    {A_BOLD, VTC_OP_BOLD_ON, VTC_OP_NONE},
    {A_INVIS, VTC_OP_INVISIBLE_ON, VTC_OP_NONE},
    {A_PROTECT, VTC_OP_PROTECT_ON, VTC_OP_NONE},
    {A_ALTCHARSET, VTC_OP_ALTCHARSET_ON, VTC_OP_ALTCHARSET_OFF},
    {A_ITALIC, VTC_OP_ITALIC_ON, VTC_OP_ITALIC_OFF},
};

static struct expanded_cap expand(const struct vtc_caps *caps, enum unibi_string cap,
                                  const struct vtc_param *params, size_t count)
{
    struct expanded_cap text = {.length = 0};
    struct vtc_expansion out = {.bytes = text.bytes, .capacity = sizeof text.bytes};
    if (vtc_caps_expand(caps, cap, params, count, &out))
        text.length = out.length;
    return text;
}

static struct expanded_cap text_of(const struct vtc_caps *caps, enum vtc_op op)
{
    return expand(caps, vtc_caps_source(caps, op), NULL, 0);
}

/* sgr with one parameter on, or with none if index is negative. */
static struct expanded_cap sgr_with(const struct vtc_caps *caps, int index)
{
    struct vtc_param params[VTC_SGR_PARAMS] = {{0, NULL}};
    if (index >= 0)
        params[index].number = 1;
    return expand(caps, unibi_set_attributes, params, VTC_SGR_PARAMS);
}

static bool same(const struct expanded_cap *a, const struct expanded_cap *b)
{
    return a->length > 0 && a->length == b->length && memcmp(a->bytes, b->bytes, a->length) == 0;
}

/* ECMA-48 8.3.117: SGR whose first parameter is 0 or missing cancels every rendition. */
static bool holds_sgr_0(const struct expanded_cap *text)
{
    const char *end = text->bytes + text->length;
    for (const char *p = text->bytes; p < end; p++) {
        if (*p != '\233' && !(*p == '[' && p > text->bytes && p[-1] == '\033'))
            continue;
        const char *q = p + 1;
        while (q < end && *q == '0')
            q++;
        if (q < end && *q != ';' && *q != 'm')
            continue;
        while (q < end && (*q == ';' || (*q >= '0' && *q <= '9')))
            q++;
        if (q < end && *q == 'm')
            return true;
    }
    return false;
}

/* On many terminals rmso and rmul are one string, which turns everything off. */
static bool resets_all(const struct vtc_caps *caps, enum vtc_op op)
{
    struct expanded_cap text = text_of(caps, op);
    if (holds_sgr_0(&text))
        return true;
    struct expanded_cap plain = text_of(caps, VTC_OP_PLAIN);
    if (same(&text, &plain))
        return true;
    if (op != VTC_OP_STANDOUT_OFF && op != VTC_OP_UNDERLINE_OFF)
        return false;
    struct expanded_cap other =
        text_of(caps, op == VTC_OP_STANDOUT_OFF ? VTC_OP_UNDERLINE_OFF : VTC_OP_STANDOUT_OFF);
    return same(&text, &other);
}

static enum vtc_op find_reset(const struct vtc_caps *caps)
{
    static const enum vtc_op candidates[] = {VTC_OP_PLAIN, VTC_OP_STANDOUT_OFF,
                                             VTC_OP_UNDERLINE_OFF};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++)
        if (resets_all(caps, candidates[i]))
            return candidates[i];
    return VTC_OP_NONE;
}

/* sgr0 often holds rmacs, which need not be sent while the alternate set is known to be off. */
static void trim_reset(const struct vtc_caps *caps, struct vtc_pen_rules *rules)
{
    struct expanded_cap reset = text_of(caps, rules->reset);
    struct expanded_cap rmacs = text_of(caps, VTC_OP_ALTCHARSET_OFF);
    if (rmacs.length == 0 || rmacs.length >= reset.length || !holds_sgr_0(&reset) ||
        holds_sgr_0(&rmacs))
        return;
    if (memcmp(reset.bytes, rmacs.bytes, rmacs.length) == 0)
        rules->reset_skip = rmacs.length;
    else if (memcmp(reset.bytes + reset.length - rmacs.length, rmacs.bytes, rmacs.length) == 0)
        rules->reset_cut = rmacs.length;
}

static void learn_attribute(struct vtc_caps *caps, struct vtc_pen_rules *rules, int index,
                            const struct expanded_cap *plain_sgr)
{
    const struct vtc_attribute *attribute = &vtc_pen_attributes[index];
    bool has_on = vtc_caps_has(caps, attribute->on);
    bool has_off = vtc_caps_has(caps, attribute->off);
    if (has_off && !resets_all(caps, attribute->off))
        rules->own_exit |= attribute->attr;

    /* terminfo(5) does not promise that sgr0 leaves the alternate character set. */
    bool can_reset = rules->reset != VTC_OP_NONE || plain_sgr->length > 0;
    bool by_itself = has_on && (has_off || (can_reset && attribute->attr != A_ALTCHARSET));
    if (by_itself)
        rules->supported |= attribute->attr;

    /* Only ECMA-48 says that one attribute's string leaves the others on. */
    if (index < VTC_SGR_PARAMS && plain_sgr->length > 0 && !(by_itself && caps->ecma48)) {
        struct expanded_cap with = sgr_with(caps, index);
        if (with.length > 0 && !same(&with, plain_sgr)) {
            rules->supported |= attribute->attr;
            rules->needs_sgr |= attribute->attr;
        }
    }
}

/* Standout is mostly another name for reverse or italics, and then the two end together. */
static void learn_standout(const struct vtc_caps *caps, struct vtc_pen_rules *rules)
{
    rules->standout_as = A_STANDOUT;
    struct expanded_cap standout = text_of(caps, VTC_OP_STANDOUT_ON);
    for (int i = 1; i < VTC_ATTRIBUTES; i++) {
        struct expanded_cap other = text_of(caps, vtc_pen_attributes[i].on);
        if (same(&standout, &other) && rules->supported & vtc_pen_attributes[i].attr)
            rules->standout_as = vtc_pen_attributes[i].attr;
    }
}

static attr_t not_with_color(const struct vtc_entry *entry)
{
    int ncv = vtc_max(vtc_entry_number(entry, unibi_no_color_video), 0);
    attr_t attrs = ncv & NCV_ITALIC ? A_ITALIC : A_NORMAL;
    for (int i = 0; i < VTC_SGR_PARAMS; i++)
        if (ncv & 1 << i)
            attrs |= vtc_pen_attributes[i].attr;
    return attrs;
}

void vtc_pen_learn_rules(struct vtc_tty *tty)
{
    struct vtc_caps *caps = &tty->caps;
    struct vtc_pen_rules rules = {.reset = find_reset(caps)};
    struct expanded_cap plain_sgr = sgr_with(caps, -1);
    for (int i = 0; i < VTC_ATTRIBUTES; i++)
        learn_attribute(caps, &rules, i, &plain_sgr);
    /* With xmc every change of attributes takes up cells, which would displace the text. */
    if (vtc_entry_number(caps->entry, unibi_magic_cookie_glitch) > 0)
        rules.supported = A_NORMAL;
    learn_standout(caps, &rules);
    trim_reset(caps, &rules);

    struct expanded_cap reset = rules.reset == VTC_OP_NONE ? plain_sgr : text_of(caps, rules.reset);
    rules.reset_uncolors = holds_sgr_0(&reset);
    struct expanded_cap op = text_of(caps, VTC_OP_DEFAULT_COLORS);
    rules.op_is_obscure = !memchr(op.bytes, 'm', op.length);
    rules.op_resets = resets_all(caps, VTC_OP_DEFAULT_COLORS);
    rules.not_with_color = not_with_color(caps->entry);
    rules.moves_safely = vtc_entry_flag(caps->entry, unibi_move_standout_mode);
    /* Elsewhere bold may be reverse video, and the alternate set may have a glyph for space. */
    rules.unseen_on_space = caps->ecma48 ? A_BOLD | A_DIM | A_ITALIC | A_ALTCHARSET : A_NORMAL;
    tty->rules = rules;
}
