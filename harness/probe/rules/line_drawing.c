/* smacs, rmacs and enacs against each other, and acsc against the character set that they select.
 */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

static const char box[] = "lmkjtuvwqxn";

static bool any_init_has(const struct vtp_review *review, const char *bytes)
{
    static const char *const names[] = {"enacs", "smacs", "is1", "is2", "is3", "smcup"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *string = vtp_caps_string(review->caps, names[i]);
        if (string && strstr(string, bytes))
            return true;
    }
    return false;
}

/* ISO 2022 has two ways to draw lines: SO and SI shift between sets, and ESC ( replaces one. */
static void check_shifts(struct vtp_review *review,
                         const struct vtp_capability *capability G_GNUC_UNUSED)
{
    g_autofree char *smacs = vtp_review_bytes(review, "smacs", NULL);
    g_autofree char *rmacs = vtp_review_bytes(review, "rmacs", NULL);
    g_autofree char *enacs = vtp_review_bytes(review, "enacs", NULL);
    if (!smacs || !rmacs)
        return;
    const bool shifts = strcmp(smacs, "\016") == 0;
    const bool replaces = strcmp(smacs, "\033(0") == 0;
    if ((shifts && strcmp(rmacs, "\033(B") == 0) || (replaces && strcmp(rmacs, "\017") == 0))
        vtp_review_fail(review, "rmacs", "rmacs does not end the line drawing that smacs starts");
    else if (replaces && enacs && strstr(enacs, "\033)0"))
        vtp_review_warn(review, "enacs", "enacs prepares G1, which smacs does not use");
    else if (shifts && !review->fragment && !vtp_caps_find(review->caps, "enacs"))
        vtp_review_warn(review, "smacs", "smacs shifts to G1, but %s makes that the graphics set",
                        any_init_has(review, "\033)") ? "only an init string, and no enacs,"
                                                      : "no enacs");
}

/* A terminal with the VT100's scrolling region has its line drawing too, or all but a few do. */
static void check_no_lines(struct vtp_review *review,
                           const struct vtp_capability *capability G_GNUC_UNUSED)
{
    if (vtp_caps_passed(review->caps, "csr") && !vtp_caps_find(review->caps, "acsc") &&
        !vtp_caps_find(review->caps, "smacs"))
        vtp_review_warn(review, "acsc", "the entry has no acsc, so boxes are drawn in ASCII");
}

static void check_acsc(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *acsc = capability->string ? capability->string : "";
    if (strlen(acsc) % 2 != 0) {
        vtp_review_fail(review, "acsc",
                        "acsc has an odd number of characters, so one pair is incomplete");
        return;
    }
    if (!*acsc && vtp_caps_find(review->caps, "smacs"))
        vtp_review_warn(review, "acsc", "acsc is empty, so nothing is drawn with smacs");
    char glyphs[UCHAR_MAX + 1] = {0};
    for (const char *pair = acsc; *pair; pair += 2) {
        char *glyph = &glyphs[(unsigned char)pair[0]];
        if (*glyph && *glyph != pair[1])
            vtp_review_warn(review, "acsc", "acsc has two different pairs for \"%c\"", pair[0]);
        *glyph = pair[1];
    }
    if (glyphs['I'] && !glyphs['i'])
        vtp_review_warn(review, "acsc", "acsc has a pair for \"I\", but the lantern is \"i\"");
    char missing[sizeof box] = "";
    for (const char *line = box; *line; line++) {
        if (!glyphs[(unsigned char)*line])
            missing[strlen(missing)] = *line;
    }
    if (*acsc && strcmp(missing, box) == 0)
        vtp_review_warn(review, "acsc", "acsc has none of the lines of a box");
    else if (*missing && *acsc)
        vtp_review_warn(review, "acsc",
                        "acsc has no pair for \"%s\", so boxes mix lines with ASCII", missing);
}

/* The two common character sets, as acsc would give the glyphs that leave no choice. */
static const char vt100_set[] = "``aaffggjjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~";
static const char pc_set[] = "j\331k\277l\332m\300n\305q\304t\303u\264v\301w\302x\263"
                             "0\333f\370g\361y\363z\362{\343}\234";

static char glyph_in(const char *pairs, char name)
{
    for (; pairs[0] && pairs[1]; pairs += 2) {
        if (pairs[0] == name)
            return pairs[1];
    }
    return '\0';
}

/* Whether most of the lines of a box are that set's. */
static bool follows(const char *acsc, const char *set)
{
    size_t same = 0;
    for (const char *line = box; *line; line++)
        same += glyph_in(acsc, *line) == glyph_in(set, *line);
    return 2 * same > strlen(box);
}

static void check_glyphs(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *acsc = capability->string ? capability->string : "";
    const bool is_vt100 = follows(acsc, vt100_set);
    const char *set = is_vt100 ? vt100_set : follows(acsc, pc_set) ? pc_set : "";
    g_autoptr(GString) odd = g_string_new(NULL);
    g_autoptr(GString) unnamed = g_string_new(NULL);
    for (const char *pair = acsc; pair[0] && pair[1]; pair += 2) {
        if (glyph_in(set, pair[0]) && glyph_in(set, pair[0]) != pair[1])
            g_string_append_c(odd, pair[0]);
        /* terminfo(5), "Line Graphics"; capitals are ncurses' thick and double lines. */
        if ((pair[0] < '`' || pair[0] > '~') && !strchr("+,-.0", pair[0]) &&
            !g_ascii_isupper(pair[0]))
            g_string_append_c(unnamed, pair[0]);
    }
    g_autofree char *notation = vtp_escapes_notation(unnamed->str, unnamed->len);
    if (odd->len > 0)
        vtp_review_warn(review, "acsc", "acsc follows the %s character set, except for \"%s\"",
                        is_vt100 ? "VT100's" : "PC's", odd->str);
    if (unnamed->len > 0)
        vtp_review_warn(review, "acsc", "acsc has a pair for \"%s\", which names no glyph",
                        notation);
}

static void check_selected_set(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *acsc = capability->string ? capability->string : "";
    g_autofree char *smacs = vtp_review_bytes(review, "smacs", NULL);
    g_autofree char *enacs = vtp_review_bytes(review, "enacs", NULL);
    if (!smacs)
        return;
    if (follows(acsc, vt100_set) && vtp_escapes_match("^\033\\[1[12]m$", smacs))
        vtp_review_warn(review, "acsc",
                        "acsc is for the VT100's character set, but smacs selects a PC's font");
    else if (follows(acsc, pc_set) &&
             (strstr(smacs, "\033(0") || (*smacs == '\016' && enacs && strstr(enacs, "\033)0"))))
        vtp_review_warn(review, "acsc",
                        "acsc is for the PC's character set, but smacs selects the VT100's");
}

const struct vtp_entry_rule vtp_rules_line_drawing[] = {
    VTP_RULE(check_shifts, .names = "smacs"),
    VTP_RULE(check_no_lines, .names = "csr", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_acsc, .names = "acsc"),
    VTP_RULE(check_glyphs, .names = "acsc"),
    VTP_RULE(check_selected_set, .names = "acsc", .scope = VTP_RULE_ANSI),
    {0},
};
