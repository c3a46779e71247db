/* The colour capabilities against each other: terminfo(5), "Color Handling". */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

enum {
    BASIC_COLORS = 8,
    PALETTE_COLORS = 256,
    NCV_LIMIT = 1 << 16,
};

static bool has(const struct vtp_review *review, const char *name)
{
    return vtp_caps_find(review->caps, name);
}

static char *color_bytes(const struct vtp_review *review, const char *name, int color)
{
    return vtp_review_bytes(review, name, (int[VTP_CAPS_PARAMS]){color});
}

static void check_ccc(struct vtp_review *review,
                      const struct vtp_capability *capability G_GNUC_UNUSED)
{
    if (!has(review, "initc") && !has(review, "initp"))
        vtp_review_fail(review, "ccc",
                        "ccc says that colours can be redefined, but the entry has neither initc "
                        "nor initp to do it with");
}

static void check_redefining(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (!has(review, "ccc"))
        vtp_review_warn(review, capability->name,
                        "the entry has %s but no ccc, so programs will not redefine colours",
                        capability->name);
}

static void check_colors(struct vtp_review *review, const struct vtp_capability *capability)
{
    const int colors = capability->number;
    const int pairs = vtp_caps_number(review->caps, "pairs");
    if (colors <= 1 || vtp_caps_failed(review->caps, "pairs"))
        return;
    if (!has(review, "setaf") && !has(review, "setf") && !has(review, "scp") &&
        !has(review, "setcolor") && !vtp_caps_failed(review->caps, "setaf"))
        vtp_review_fail(review, "colors", "colors is %d, but no string selects a colour", colors);
    else if (pairs < 0)
        vtp_review_warn(review, "colors", "the entry has colors but no pairs, so curses uses none");
    else if (pairs < colors && !has(review, "initp") && !has(review, "RGB"))
        vtp_review_warn(review, "pairs", "pairs is %d, too few for the %d colours", pairs, colors);
    else if (pairs > (gint64)colors * colors + 2 * colors + 1)
        vtp_review_warn(review, "pairs", "pairs is %d, more than %d colours can make", pairs,
                        colors);
    else if (pairs < MIN((gint64)colors * colors, G_MAXINT16) &&
             vtp_caps_passed(review->caps, "setaf") && vtp_caps_passed(review->caps, "setab"))
        vtp_review_warn(review, "pairs",
                        "pairs is %d, though setaf and setab can make %" G_GINT64_FORMAT, pairs,
                        (gint64)colors * colors);
    if (pairs > 0 && !has(review, "op") && !has(review, "oc"))
        vtp_review_warn(
            review, "colors",
            "the entry has colors, but neither op nor oc, so they stay after a program");
}

/* These mean nothing without colours, which suggests that some were cancelled or forgotten. */
static void check_needs_colors(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (!has(review, "colors") && !vtp_caps_failed(review->caps, "colors"))
        vtp_review_warn(review, capability->name,
                        "the entry has %s but no colors, so curses uses none", capability->name);
}

static void check_ncv(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (capability->number >= NCV_LIMIT)
        vtp_review_fail(review, "ncv", "ncv is %d, but only its low 16 bits name attributes",
                        capability->number);
}

/* setf numbers blue 1 and red 4, and setaf the other way round. */
static void check_order(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    const char *ansi = strcmp(name, "setf") == 0 ? "setaf" : "setab";
    g_autofree char *blue = color_bytes(review, name, 1);
    g_autofree char *red = color_bytes(review, ansi, 1);
    if (blue && red && strcmp(blue, red) == 0 && strchr(capability->string, '%'))
        vtp_review_fail(review, name, "%s(1) is blue and %s(1) is red, but they send the same",
                        name, ansi);
    else if (blue && vtp_escapes_match("^(\033\\[|\233)[34]1m$", blue))
        vtp_review_fail(review, name, "%s(1) is blue, but it sends ECMA-48's red; this is %s", name,
                        ansi);
}

static void check_each_color(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    if (!capability->string || !strchr(capability->string, '%'))
        return;
    /* The probe of setf and setb tries only the first eight. */
    if (vtp_caps_passed(review->caps, name) && g_str_has_prefix(name, "seta"))
        return;
    /* Curses turns to setf and setb only if there is no setaf. */
    const bool is_used = g_str_has_prefix(name, "seta") || !has(review, "setaf");
    const int count = MIN(vtp_caps_number(review->caps, "colors"), PALETTE_COLORS);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int color = 0; color < count; color++) {
        char *bytes = color_bytes(review, name, color);
        void *earlier;
        if (!bytes)
            return;
        const bool repeated = g_hash_table_lookup_extended(seen, bytes, NULL, &earlier);
        const bool overruns = color == BASIC_COLORS && vtp_escapes_match("^\033\\[[34]8m$", bytes);
        g_hash_table_insert(seen, bytes, GINT_TO_POINTER(color));
        if (overruns)
            vtp_review_report(review, is_used, name,
                              "colors is %d, but %s runs out of SGR's colours at 8", count, name);
        else if (repeated)
            vtp_review_warn(review, name, "%s sends the same for the colours %d and %d", name,
                            GPOINTER_TO_INT(earlier), color);
        if (overruns || repeated)
            return;
    }
}

/* A colour string that also resets the pen, or sets an attribute that ncv does not give up. */
static void check_side_effects(struct vtp_review *review, const struct vtp_capability *capability)
{
    static const struct {
        const char *pattern;
        const char *effect;
        int ncv;
    } effects[] = {
        {"^\033\\[0;[\\d;]*m$", "ends every attribute", 0},
        {"^\033\\[(1;[34]\\d|[34]\\d;1)m$", "sets bold", 1 << 5},
        {"^\033\\[(2;[34]\\d|[34]\\d;2)m$", "sets dim", 1 << 4},
        {"^\033\\[(4;[34]\\d|[34]\\d;4)m$", "sets underlining", 1 << 1},
        {"^\033\\[(5;[34]\\d|[34]\\d;5)m$", "sets blinking", 1 << 3},
        {"^\033\\[(7;[34]\\d|[34]\\d;7)m$", "sets reverse video", 1 << 2},
    };
    const int ncv = MAX(vtp_caps_number(review->caps, "ncv"), 0);
    const int last = CLAMP(vtp_caps_number(review->caps, "colors"), 1, 2 * BASIC_COLORS) - 1;
    g_autofree char *first_bytes = color_bytes(review, capability->name, 0);
    g_autofree char *last_bytes = color_bytes(review, capability->name, last);
    for (size_t i = 0; i < G_N_ELEMENTS(effects) && first_bytes && last_bytes; i++) {
        if (!(ncv & effects[i].ncv) && (vtp_escapes_match(effects[i].pattern, first_bytes) ||
                                        vtp_escapes_match(effects[i].pattern, last_bytes)))
            vtp_review_warn(review, capability->name, "%s also %s, and ncv does not allow for that",
                            capability->name, effects[i].effect);
    }
}

/* user_caps(5): as a string, it gives the bits of red, green and blue. */
static void check_rgb(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (capability->string && !vtp_escapes_match("^([1-9]\\d*/){2}[1-9]\\d*$", capability->string))
        vtp_review_fail(review, "RGB", "RGB is not three numbers of bits, such as 8/8/8");
}

/* AX and XT promise that SGR 39 and 49 bring back the default colours. */
static void check_default_colors(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autofree char *op = vtp_review_bytes(review, "op", NULL);
    if (op && vtp_escapes_match("[[;][34][0-7][;m]", op))
        vtp_review_warn(review, "op", "op sets fixed colours, though %s promises default ones",
                        capability->name);
}

/* Where setf and setaf send the same sequences, they differ only in red and blue. */
static void check_against_ansi(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    const char *ansi = strcmp(name, "setf") == 0 ? "setaf" : "setab";
    const int count = MIN(vtp_caps_number(review->caps, "colors"), 2 * BASIC_COLORS);
    int same = 0;
    int odd = -1;
    for (int color = count - 1; color >= 0; color--) {
        g_autofree char *own = color_bytes(review, name, color);
        g_autofree char *other =
            color_bytes(review, ansi, (color & ~5) | (color & 1) << 2 | (color & 4) >> 2);
        if (own && g_strcmp0(own, other) == 0)
            same++;
        else
            odd = color;
    }
    if (odd >= 0 && 2 * same >= count && !vtp_review_has_warning(review, name))
        vtp_review_warn(review, name,
                        "%s agrees with %s on other colours, but not on its colour %d", name, ansi,
                        odd);
}

const struct vtp_entry_rule vtp_rules_colors[] = {
    VTP_RULE(check_ccc, .names = "ccc", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_redefining, .names = "initc initp", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_colors, .names = "colors", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_needs_colors, .names = "pairs setf scp", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_ncv, .names = "ncv"),
    VTP_RULE(check_order, .names = "setf setb"),
    VTP_RULE(check_each_color, .names = "setaf setab setf setb"),
    VTP_RULE(check_side_effects, .names = "setaf setab setf setb"),
    VTP_RULE(check_rgb, .names = "RGB"),
    VTP_RULE(check_default_colors, .names = "AX XT"),
    VTP_RULE(check_against_ansi, .names = "setf setb"),
    {0},
};
