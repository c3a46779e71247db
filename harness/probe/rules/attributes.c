/* sgr against the single attributes and sgr0. */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

/* What each of sgr's parameters stands for. */
static const char *const singles[VTP_CAPS_PARAMS] = {"smso", "smul",  "rev",  "blink", "dim",
                                                     "bold", "invis", "prot", "smacs"};

/* Whether `whole` has the bytes of `part` in their order, but for SGR's optional 0 and ;. */
static bool includes(const char *whole, const char *part)
{
    for (; *part; part++) {
        const char *found = strchr(whole, *part);
        if (found)
            whole = found + 1;
        else if (*part != '0' && *part != ';')
            return false;
    }
    return true;
}

/* Whether each number of `part` is also one of `whole`, in any order. */
static bool has_numbers_of(const char *whole, const char *part)
{
    for (const char *at = part; (at = strpbrk(at, "123456789")); at += strspn(at, "0123456789")) {
        g_autofree char *pattern =
            g_strdup_printf("[^1-9]%.*s\\D", (int)strspn(at, "0123456789"), at);
        if (!vtp_escapes_match(pattern, whole))
            return false;
    }
    return true;
}

static bool both_passed(const struct vtp_review *review, const char *a, const char *b)
{
    return vtp_caps_passed(review->caps, a) && vtp_caps_passed(review->caps, b);
}

static void check_sgr_parameter(struct vtp_review *review, int index, const char *plain)
{
    int params[VTP_CAPS_PARAMS] = {0};
    params[index] = 1;
    const char *name = singles[index];
    g_autofree char *bytes = vtp_review_bytes(review, "sgr", params);
    g_autofree char *single = vtp_review_bytes(review, name, NULL);
    if (!bytes)
        return;
    const bool acts = strcmp(bytes, plain) != 0;
    if (acts && !review->fragment && !vtp_caps_find(review->caps, name))
        vtp_review_warn(review, "sgr",
                        "sgr acts on parameter %d, but the entry has no %s, so curses does not "
                        "offer that attribute",
                        index + 1, name);
    else if (single && !acts && !includes(plain, single))
        vtp_review_fail(review, "sgr",
                        "sgr ignores parameter %d, though the entry has %s; curses sets "
                        "attributes with sgr, so this one is lost",
                        index + 1, name);
    else if (single && !includes(bytes, single) &&
             !(both_passed(review, "sgr", name) && has_numbers_of(bytes, single)))
        vtp_review_warn(review, "sgr", "with parameter %d, sgr does not send what %s does",
                        index + 1, name);
}

/* A terminal that needs time for an attribute needs it however that is sent. */
static void check_sgr_delay(struct vtp_review *review, const struct vtp_capability *capability)
{
    for (int i = 0; i < VTP_CAPS_PARAMS && capability->string; i++) {
        const char *single = vtp_caps_string(review->caps, singles[i]);
        if (single && strstr(single, "$<") && !strstr(capability->string, "$<")) {
            vtp_review_warn(review, "sgr", "sgr has no delay, though %s has one", singles[i]);
            return;
        }
    }
}

static void check_sgr(struct vtp_review *review,
                      const struct vtp_capability *capability G_GNUC_UNUSED)
{
    g_autofree char *plain = vtp_review_bytes(review, "sgr", (int[VTP_CAPS_PARAMS]){0});
    if (!plain)
        return;
    for (int i = 0; i < VTP_CAPS_PARAMS; i++)
        check_sgr_parameter(review, i, plain);
    g_autofree char *reset = vtp_review_bytes(review, "sgr0", NULL);
    if (reset && !(includes(plain, reset) && includes(reset, plain)))
        vtp_review_warn(review, "sgr0", "sgr0 does not send what sgr does with no attributes");
}

/* Line drawing is one of the attributes of sgr, and sgr0 turns off all of those. */
static void check_sgr0_ends_lines(struct vtp_review *review,
                                  const struct vtp_capability *capability)
{
    g_autofree char *rmacs = vtp_review_bytes(review, "rmacs", NULL);
    g_autofree char *reset = vtp_review_bytes(review, "sgr0", NULL);
    g_autofree char *plain = vtp_review_bytes(review, "sgr", (int[VTP_CAPS_PARAMS]){0});
    if (capability->string && !*capability->string)
        vtp_review_warn(review, "sgr0", "sgr0 is empty, so it turns nothing off");
    if (!rmacs || !reset)
        return;
    const bool is_shift = vtp_escapes_match("^(\017|\033\\(B)$", rmacs);
    if (strcmp(reset, rmacs) == 0 && !strchr(reset, 'm'))
        vtp_review_warn(review, "sgr0", "sgr0 is only rmacs, so termcap programs get nothing");
    else if (plain && is_shift && strstr(plain, rmacs) && !strstr(reset, rmacs))
        vtp_review_fail(review, "sgr0", "sgr0 leaves line drawing on, though sgr ends it");
    else if (!vtp_caps_find(review->caps, "sgr") && is_shift && !strstr(reset, rmacs))
        vtp_review_warn(review, "sgr0", "sgr0 leaves line drawing on, so only rmacs ends it");
}

static void check_exit(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autofree char *bytes = vtp_review_bytes(review, capability->name, NULL);
    g_autofree char *reset = vtp_review_bytes(review, "sgr0", NULL);
    g_autofree char *rmacs = vtp_review_bytes(review, "rmacs", NULL);
    if (!bytes || !reset)
        return;
    g_autoptr(GString) trimmed = g_string_new(reset);
    if (rmacs)
        g_string_replace(trimmed, rmacs, "", 1);
    /* Where sgr0 has further parts, one string for two exits is the part for attributes. */
    g_autofree char *rmso = vtp_review_bytes(review, "rmso", NULL);
    g_autofree char *rmul = vtp_review_bytes(review, "rmul", NULL);
    const bool is_shared = g_strcmp0(rmso, bytes) == 0 && g_strcmp0(rmul, bytes) == 0;
    if ((is_shared && strstr(reset, bytes)) || strcmp(bytes, reset) == 0 ||
        strcmp(bytes, trimmed->str) == 0 || vtp_escapes_match("(\033\\[|\233)0?m", bytes))
        vtp_review_warn(review, capability->name, "%s ends every attribute, and not only its own",
                        capability->name);
}

const struct vtp_entry_rule vtp_rules_attributes[] = {
    VTP_RULE(check_sgr0_ends_lines, .names = "sgr0"),
    VTP_RULE(check_sgr, .names = "sgr"),
    VTP_RULE(check_sgr_delay, .names = "sgr"),
    VTP_RULE(check_exit, .names = "rmso rmul ritm rmxx"),
    {0},
};
