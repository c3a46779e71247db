/* The form of what an ECMA-48 terminal is sent: sequences that are cut short, and stray text. */
#include "probe/escapes.h"
#include "probe/rules/review.h"
#include "probe/signature.h"

#include <string.h>

/* These begin a control string that another capability ends. */
static const char *const openers[] = {"tsl", "TS", "Swd", "scsd", "defc", "sbim", NULL};
/* These write text, or give it to the terminal in a form of its own. */
static const char *const writers[] = {"rep", "pfkey", "pfloc", "pfx", "pfxl", "pln", "dispc", NULL};

/* What is left of a control sequence that has lost its ESC, its backslash or its bracket. */
static const char remnant[] = "^((\\\\?[Ee]|\\\\?0?33)?\\[[?>=]?[\\d;:]* ?[A-Za-z@`]|"
                              "[?>=]?\\d*[;:]\\d[\\d;:]*[A-Za-z]|\\?\\d+[hl]|\\\\[Ee]|E[(\\]])";

static void check_text(struct vtp_review *review, const char *name, const char *text,
                       const struct vtp_escape *before)
{
    g_autofree char *run = g_strndup(text, vtp_escapes_text_length(text));
    /* ESC and a digit is a whole sequence, so "\E49m" leaves "9m". */
    const bool lost_bracket = (g_ascii_isdigit(before->kind) || before->kind == '?') &&
                              vtp_escapes_match("^[\\d;]*[A-Za-z@]$", run);
    /* Other terminals have escape sequences of their own, whose arguments look like text. */
    const bool has_no_arguments = before->kind == 0 || before->kind == '[';
    const bool stray = (!g_ascii_isalpha(before->kind) && vtp_escapes_match(remnant, run)) ||
                       (review->caps->modern && has_no_arguments && *run != ' ');
    if (lost_bracket || stray)
        vtp_review_fail(review, name, "%s prints the text \"%s\"%s", name, run,
                        lost_bracket ? "; a [ is missing after \\E" : "");
}

static void check_control_sequence(struct vtp_review *review, const char *name,
                                   const struct vtp_escape *escape)
{
    g_autofree char *body = g_strndup(escape->body, escape->length);
    /* The next ESC cancels it, which costs an init string only one of its many settings. */
    if (escape->interrupted && vtp_escapes_match("^[?>=]?[\\d;:]*$", body))
        vtp_review_report(review, !vtp_escapes_match("^[ir]s\\d$", name), name,
                          "%s has a sequence with no final character, \\E[%s", name, body);
    else if (vtp_escapes_match("^[\\d;]*\\d[?>=][hl]$", body))
        vtp_review_fail(review, name, "%s has the private marker after the number, in \\E[%s", name,
                        body);
    else if (vtp_escapes_match("^(\\d+;)*[13567](;\\d+)+[hl]$", body))
        vtp_review_warn(review, name,
                        "%s sends \\E[%s, which looks like DEC's modes without their ?", name,
                        body);
    else if (vtp_escapes_match("^[?>=]?[\\d;:]* +[\\d;]", body))
        vtp_review_fail(review, name, "%s has a blank before a number, in \\E[%s", name, body);
    else if (strchr(body, '-') && vtp_escapes_match("(^|[;:])-\\d", body))
        vtp_review_fail(review, name, "%s sends a negative number, in \\E[%s", name, body);
}

static void check_bytes(struct vtp_review *review, const char *name, const char *bytes)
{
    const char *end = bytes + strlen(bytes);
    const bool may_write = g_strv_contains(writers, name);
    struct vtp_escape last = {.finished = true};
    for (const char *at = bytes; at < end;) {
        const size_t text = vtp_escapes_text_length(at);
        if (text > 0) {
            if (!may_write)
                check_text(review, name, at, &last);
            at += text;
            continue;
        }
        last = vtp_escapes_next(&at, end);
        if (last.kind == '[')
            check_control_sequence(review, name, &last);
    }
    /* ESC P, ESC X, ESC ^ and ESC _ are whole sequences on some terminals. */
    const bool is_osc = last.kind == ']' && g_ascii_isdigit(*last.body);
    const bool is_csi = last.kind == '[' && strspn(last.body, "0123456789:;<=>?") == last.length;
    if (!last.finished && !g_strv_contains(openers, name) &&
        (is_csi || last.kind == 0 || is_osc || review->caps->modern))
        vtp_review_fail(review, name,
                        "%s ends inside an escape sequence, which swallows what follows", name);
}

static void check_with(struct vtp_review *review, const char *name, const int *params)
{
    g_autofree char *bytes = vtp_review_bytes(review, name, params);
    if (bytes)
        check_bytes(review, name, bytes);
}

static void check_output(struct vtp_review *review, const struct vtp_capability *capability)
{
    /* A trial has seen all that these do. The byte of a %c may be anything. */
    if (vtp_caps_passed(review->caps, capability->name) || strstr(capability->string, "%c"))
        return;
    if (vtp_escapes_match("\033(%i)?%p\\d%d", capability->string))
        vtp_review_fail(review, capability->name, "%s lacks the [ between \\E and its parameter",
                        capability->name);
    g_autofree char *bytes = vtp_caps_sample(review->caps, capability->name);
    if (bytes)
        check_bytes(review, capability->name, bytes);
}

static void check_each_attribute(struct vtp_review *review, const struct vtp_capability *capability)
{
    for (int i = 0; i <= VTP_CAPS_PARAMS && capability->string && !strstr(capability->string, "%c");
         i++) {
        int params[VTP_CAPS_PARAMS + 1] = {0};
        params[i] = 1;
        check_with(review, "sgr", params);
    }
}

/* A field of fixed width overflows at the far end of the range. */
static void check_last_color(struct vtp_review *review, const struct vtp_capability *capability)
{
    const int last = vtp_caps_number(review->caps, "colors") - 1;
    if (last <= 0 || !capability->string || strstr(capability->string, "%c"))
        return;
    check_with(review, capability->name, (int[VTP_CAPS_PARAMS]){0});
    check_with(review, capability->name, (int[VTP_CAPS_PARAMS]){last, 1000, 1000, 1000});
}

/* console_codes(4): the palette's sequence has exactly seven hexadecimal digits. */
static void check_linux_palette(struct vtp_review *review,
                                const struct vtp_capability *capability G_GNUC_UNUSED)
{
    static const int levels[] = {0, 20, 500, 1000};
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++) {
        const int level = levels[i];
        g_autofree char *bytes =
            vtp_review_bytes(review, "initc", (int[VTP_CAPS_PARAMS]){1, level, level, level});
        if (bytes && g_str_has_prefix(bytes, "\033]P") &&
            !vtp_escapes_match("^\033]P[[:xdigit:]]{7}($|\033)", bytes))
            vtp_review_fail(review, "initc",
                            "for a level of %d, initc sends \"%s\" after \\E]P, and not seven "
                            "hexadecimal digits",
                            level, bytes + strlen("\033]P"));
    }
}

/* The status line's two strings, with text between them, must end whatever they begin. */
static void check_status_line_ends(struct vtp_review *review,
                                   const struct vtp_capability *capability)
{
    g_autofree char *opener = vtp_caps_sample(review->caps, capability->name);
    g_autofree char *closer = vtp_review_bytes(review, "fsl", NULL);
    if (!opener || !closer || !vtp_escapes_match("\033]\\d", opener))
        return;
    g_autofree char *whole = g_strconcat(opener, "text", closer, NULL);
    if (vtp_escapes_is_unfinished(whole, strlen(whole)))
        vtp_review_fail(review, "fsl", "fsl does not end the control string that %s begins",
                        capability->name);
}

/* A few old keyboards do send a bare CSI and a number, but not beside keys that end in a tilde. */
static bool has_tilde_keys(const struct vtp_review *review)
{
    for (guint i = 0; i < review->caps->list->len; i++) {
        const struct vtp_capability *key =
            &g_array_index(review->caps->list, struct vtp_capability, i);
        if (*key->name == 'k' && key->string && g_str_has_suffix(key->string, "~"))
            return true;
    }
    return false;
}

static void check_key(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    const char *string = capability->string;
    if (strcmp(name, "kmous") != 0 && vtp_escapes_match("^(\033\\[|\233)[\\d;]*$|^\033O$", string))
        vtp_review_report(review,
                          has_tilde_keys(review) && g_ascii_isdigit(string[strlen(string) - 1]),
                          name, "%s is cut short: its sequence has no final character", name);
    else if (g_ascii_isgraph(*string) &&
             vtp_escapes_match("^(\\\\?[Ee]|\\\\?0?33|\\^\\[)?(\\[.|O[A-Za-z]$)", string))
        vtp_review_fail(review, name, "%s starts with text, where \\E was meant", name);
    else if (vtp_escapes_match("^(\033[[O]|\233|\217)[\\d;]*[A-Za-z~][ \t]", string))
        vtp_review_fail(review, name, "%s has a blank after its sequence", name);
    else if (vtp_escapes_match("^\033\\d([\\d;]*[~$^@]|[\\d;]+[a-z])$", string))
        vtp_review_fail(review, name, "%s lacks the [ after \\E", name);
}

const struct vtp_entry_rule vtp_rules_sequences[] = {
    VTP_RULE(check_output, .subject = VTP_RULE_OUTPUTS, .scope = VTP_RULE_ANSI),
    VTP_RULE(check_each_attribute, .names = "sgr", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_last_color, .names = "setaf setab setf setb initc", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_linux_palette, .names = "initc", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_status_line_ends, .names = "tsl TS", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_key, .subject = VTP_RULE_KEYS, .scope = VTP_RULE_ANSI),
    {0},
};
