/* Function keys come in series, such as \EOP to \EOS, in which a slip stands out. */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

enum {
    LAST_KEY = 63,
    NAME_BYTES = 8,
};

static const char *function_key(const struct vtp_review *review, int number)
{
    char name[NAME_BYTES];
    g_snprintf(name, sizeof name, "kf%d", number);
    return number < 1 || vtp_caps_failed(review->caps, name) ? NULL
                                                             : vtp_caps_string(review->caps, name);
}

/* If b is a with one byte greater by `steps`, a with that byte greater by `by`; else NULL. */
static char *step(const char *a, const char *b, int steps, int by)
{
    if (!a || !b || strlen(a) != strlen(b))
        return NULL;
    size_t at = 0;
    while (a[at] && a[at] == b[at])
        at++;
    if (!a[at] || b[at] - a[at] != steps || strcmp(a + at + 1, b + at + 1) != 0)
        return NULL;
    char *next = g_strdup(a);
    next[at] = (char)(a[at] + by);
    return next;
}

/* The string with every run of digits as one 0. */
static char *shape_of(const char *string)
{
    GString *shape = g_string_new(NULL);
    for (const char *at = string; *at; at++) {
        if (!g_ascii_isdigit(*at) || !g_ascii_isdigit(at[1]))
            g_string_append_c(shape, g_ascii_isdigit(*at) ? '0' : *at);
    }
    return g_string_free(shape, FALSE);
}

static bool same_shape(const char *a, const char *b)
{
    g_autofree char *first = a ? shape_of(a) : NULL;
    g_autofree char *second = b ? shape_of(b) : NULL;
    return first && g_strcmp0(first, second) == 0;
}

static void check_key(struct vtp_review *review, int number)
{
    char name[NAME_BYTES];
    g_snprintf(name, sizeof name, "kf%d", number);
    const char *own = function_key(review, number);
    const char *before = function_key(review, number - 1);
    const char *after = function_key(review, number + 1);
    /* F3 with a modifier may be spelt as a number, since CSI R is the cursor's report. */
    if (!before || !after || (own && g_str_has_prefix(own, "\033[13;")) ||
        vtp_caps_passed(review->caps, name))
        return;
    g_autofree char *between = step(before, after, 2, 1);
    if (between && g_strcmp0(own, between) != 0 &&
        (own || !vtp_caps_have_key(review->caps, between))) {
        g_autofree char *notation = vtp_escapes_notation(between, strlen(between));
        vtp_review_warn(review, name, "%s %s the series of its neighbours, which suggests %s", name,
                        own ? "breaks" : "is missing from", notation);
    } else if (own && same_shape(before, after) && !same_shape(before, own)) {
        vtp_review_warn(review, name, "%s has another form than the keys on both sides of it",
                        name);
    }
}

/* Keys that are labelled from F1 are sometimes entered from kf0, which shifts them all. */
static void check_first(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autofree char *follows = step(capability->string, function_key(review, 1), 1, 0);
    if (follows && !vtp_caps_find(review->caps, "lf0") && !strchr(capability->string, '0'))
        vtp_review_warn(review, "kf0",
                        "the series of function keys starts at kf0, so kf1 may be the second key; "
                        "if the first is labelled F0, say so with lf0");
}

static void check_series(struct vtp_review *review,
                         const struct vtp_capability *capability G_GNUC_UNUSED)
{
    for (int number = 2; number < LAST_KEY; number++)
        check_key(review, number);
}

const struct vtp_entry_rule vtp_rules_key_series[] = {
    VTP_RULE(check_series, .subject = VTP_RULE_ENTRY),
    VTP_RULE(check_first, .names = "kf0"),
    {0},
};
