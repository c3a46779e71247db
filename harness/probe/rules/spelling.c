/* Slips of the keyboard in a source: lost commas, unknown names and files, and malformed delays. */
#include "lib/terminfo/format.h"
#include "probe/escapes.h"
#include "probe/rules/review.h"
#include "probe/signature.h"

#include <string.h>

static bool is_known(const char *name, size_t length)
{
    g_autofree char *copy = g_strndup(name, length);
    if (*copy == 'k')
        return vtp_escapes_match("^k(f\\d+|[a-z]{2,4}\\d?|[abc]\\d|[A-Z]{2,3}\\d?)$", copy);
    return vtp_signature_of(copy).use != VTP_USE_UNKNOWN || strcmp(copy, "use") == 0;
}

/* The start of the longest known name that ends at `end`, or NULL. */
static const char *name_before(const char *string, const char *end)
{
    const char *start = end;
    while (start > string && g_ascii_isalnum(start[-1]))
        start--;
    /* A name of two letters turns up by chance, unless a blank sets it apart. */
    const ptrdiff_t shortest = start > string && start[-1] == ' ' ? 2 : 3;
    for (; end - start >= shortest; start++) {
        if (start > string && is_known(start, (size_t)(end - start)))
            return start;
    }
    return NULL;
}

static void check_lost_comma(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *string = capability->string;
    if (!string)
        return;
    for (const char *at = strpbrk(string, "=#@"); at; at = strpbrk(at + 1, "=#@")) {
        const bool has_value = *at == '=' ? at[1] : *at == '#' ? g_ascii_isdigit(at[1]) : !at[1];
        const char *name = has_value ? name_before(string, at) : NULL;
        if (name) {
            vtp_review_fail(review, capability->name,
                            "%s holds the next capability, %.*s: a comma is missing before it",
                            capability->name, (int)(at - name), name);
            return;
        }
    }
}

static void check_name(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    if (vtp_signature_of(name).use != VTP_USE_UNKNOWN)
        return;
    /* Every short name is near some other. */
    const char *nearest = strlen(name) > 3 ? vtp_signature_nearest(name) : NULL;
    if (nearest && !vtp_caps_find(review->caps, nearest))
        vtp_review_warn(review, name, "no manual has a capability %s; did you mean %s?", name,
                        nearest);
    else
        vtp_review_warn(review, name, "no manual has a capability %s, so few programs will use it",
                        name);
}

/* ncurses sends what is not a well-formed delay as text. */
static void check_delay_syntax(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (!strpbrk(capability->string, "$>"))
        return;
    g_autofree char *bytes = vtp_caps_sample(review->caps, capability->name);
    if (bytes &&
        vtp_escapes_match("\\$<[\\d.*/]*\\d|\\$<[^>\033]+>|(<\\$?|\\$)\\d[\\d.]*[*/]*>$", bytes))
        vtp_review_fail(review, capability->name,
                        "%s has a malformed delay, which is sent as text; write it as $<5>, "
                        "$<2.5*> or $<100/>",
                        capability->name);
}

static const char *find_delay(const char *string, struct vtc_pad *pad, size_t *length)
{
    for (const char *at = strchr(string, '$'); at; at = strchr(at + 1, '$')) {
        if ((*length = vtc_pad_parse(at, pad)) > 0)
            return at;
    }
    return NULL;
}

static void check_key_delay(struct vtp_review *review, const struct vtp_capability *capability)
{
    struct vtc_pad pad;
    size_t length;
    if (find_delay(capability->string, &pad, &length))
        vtp_review_fail(review, capability->name,
                        "%s has a delay, which no key sends, so the key is never recognised",
                        capability->name);
}

static void check_flash_delay(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *string = capability->string;
    struct vtc_pad pad;
    size_t length;
    const char *delay = string ? find_delay(string, &pad, &length) : NULL;
    if (delay && (delay == string || !delay[length]))
        vtp_review_warn(review, "flash",
                        "flash has its delay at one end, not while the screen is changed");
    else if (string && vtp_escapes_match("\\?5[hl](\033\\[|\233)\\?5[hl]", string) && !delay)
        vtp_review_warn(review, "flash", "flash has no delay, so it may be too short to see");
    else if (delay && !pad.mandatory && vtp_caps_find(review->caps, "xon"))
        vtp_review_warn(review, "flash",
                        "flash's delay has no /, so with xon a library may leave it out");
}

static void check_file(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (capability->string && !g_file_test(capability->string, G_FILE_TEST_EXISTS))
        vtp_review_warn(review, capability->name,
                        "%s names %s, which this system lacks, so tput init or reset fails",
                        capability->name, capability->string);
}

/* What is left when a character of the notation is lost or doubled, or termcap's is used. */
static void check_notation(struct vtp_review *review, const struct vtp_capability *capability)
{
    static const char *const slips[][2] = {
        {"^\\d+(\\.\\d)?\\*?[\001-\037]", "starts with a number, as a delay does in termcap"},
        {"^E[[-~!-Z]|^[^\001-\037%]*\\\\[Ee0]", "has an E or a backslash where \\E may be meant"},
        {"^\\^[@-_]", "starts with a ^ where a control character may be meant"},
        {"\\$<[\\d./]+>\\$<", "has two delays in a row"},
        {"\\$<[\\d.*/]+>[ \t]+$|^(?!.*%[-:\\d.]*s).*%[;?te]  ", "has stray blanks"},
        {"%[dc;t?e|&+*/-](p[1-9]%|\\{\\d+\\}%)|%p[1-9](\\{\\d+\\}|'.'%|p[1-9]|[dc]($|[;$]))",
         "seems to have lost a %"},
        {"%p[12](?!.*%p[12]).*%i|%i.*%i", "has a %i that comes too late to have any effect"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(slips); i++) {
        if (vtp_escapes_match(slips[i][0], capability->string))
            vtp_review_warn(review, capability->name, "%s %s", capability->name, slips[i][1]);
    }
}

const struct vtp_entry_rule vtp_rules_spelling[] = {
    VTP_RULE(check_lost_comma, .subject = VTP_RULE_ALL),
    VTP_RULE(check_name, .subject = VTP_RULE_ALL),
    VTP_RULE(check_delay_syntax, .subject = VTP_RULE_OUTPUTS),
    VTP_RULE(check_key_delay, .subject = VTP_RULE_KEYS),
    VTP_RULE(check_flash_delay, .names = "flash"),
    VTP_RULE(check_file, .names = "if rf"),
    VTP_RULE(check_notation, .subject = VTP_RULE_OUTPUTS),
    {0},
};
