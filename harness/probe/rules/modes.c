/* The modes that strings set, against their partners, the flags and the init and reset strings. */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

/* The init strings, and then the reset strings, each in the order that tput sends them. */
static const char *const setups[][3] = {{"is1", "is2", "is3"}, {"rs1", "rs2", "rs3"}};

/* If that series leaves the mode so, the string that has the last word on it; else NULL. */
static const char *setup_that_leaves(const struct vtp_review *review, size_t series,
                                     const char *mode, enum vtp_setting setting)
{
    g_autoptr(GString) all = g_string_new(NULL);
    const char *by = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(setups[0]); i++) {
        /* Where a reset string is absent, the init string is sent in its place. */
        const char *name = setups[vtp_caps_find(review->caps, setups[series][i]) ? series : 0][i];
        g_autofree char *bytes = vtp_caps_expand(review->caps, name, NULL);
        if (bytes && vtp_escapes_setting(bytes, mode) != VTP_SETTING_NONE)
            by = name;
        g_string_append(all, bytes ? bytes : "");
    }
    return by && vtp_escapes_setting(all->str, mode) == setting ? by : NULL;
}

static bool sets(const struct vtp_review *review, const char *name, const char *mode,
                 enum vtp_setting setting)
{
    g_autofree char *bytes = vtp_review_bytes(review, name, NULL);
    return bytes && vtp_escapes_setting(bytes, mode) == setting;
}

/* A full-screen program sends smcup after the init strings, so that can make a flag true. */
static void check_wrapping(struct vtp_review *review,
                           const struct vtp_capability *capability G_GNUC_UNUSED)
{
    const bool am = vtp_caps_find(review->caps, "am");
    const enum vtp_setting wanted = am ? VTP_SETTING_ON : VTP_SETTING_OFF;
    const enum vtp_setting contrary = am ? VTP_SETTING_OFF : VTP_SETTING_ON;
    /* With xenl, or without am, curses does not count on where the cursor is after a full line. */
    const bool matters = am && !vtp_caps_find(review->caps, "xenl");
    if (vtp_caps_failed(review->caps, "am") || sets(review, "smcup", "?7", wanted))
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(setups); i++) {
        const char *by = setup_that_leaves(review, i, "?7", contrary);
        if (by)
            vtp_review_report(review, matters, by, "%s turns wrapping %s, but the entry %s am", by,
                              am ? "off" : "on", am ? "has" : "lacks");
    }
    if (sets(review, "smcup", "?7", contrary))
        vtp_review_report(review, matters, "smcup", "smcup turns wrapping %s, but the entry %s am",
                          am ? "off" : "on", am ? "has" : "lacks");
}

static void check_width(struct vtp_review *review, const struct vtp_capability *capability)
{
    enum {
        NARROW = 80,
        WIDE = 132,
    };
    const int cols = capability->number;
    /* Mode 3 is DEC's. It may mean something else to a terminal without DEC's scrolling region. */
    const bool is_dec = vtp_caps_passed(review->caps, "csr");
    if (cols != NARROW && cols != WIDE)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(setups); i++) {
        const char *by =
            setup_that_leaves(review, i, "?3", cols == WIDE ? VTP_SETTING_OFF : VTP_SETTING_ON);
        if (by)
            vtp_review_report(review, is_dec, by, "%s selects %d columns, but cols is %d", by,
                              NARROW + WIDE - cols, cols);
    }
}

static void check_region(struct vtp_review *review, const struct vtp_capability *capability)
{
    const int lines = vtp_caps_number(review->caps, "lines");
    g_autofree char *bytes = vtp_review_bytes(review, capability->name, NULL);
    g_autofree char *bottom = bytes && lines > 0
                                  ? vtp_escapes_capture("\033\\[1?;(\\d+)r(?!.*\\[[\\d;]*r)", bytes)
                                  : NULL;
    const gint64 rows = bottom ? g_ascii_strtoll(bottom, NULL, 10) : 0;
    if (rows > 0 && rows < lines)
        vtp_review_fail(review, capability->name,
                        "%s limits scrolling to %s lines, but lines is %d", capability->name,
                        bottom, lines);
}

/* The mode that a string of one sequence sets or resets, such as "?25"; else NULL. */
static char *sole_mode(const char *bytes, enum vtp_setting *setting)
{
    char *mode = bytes ? vtp_escapes_capture("^(?:\033\\[|\233)([?>=]?\\d+)[hl]$", bytes) : NULL;
    if (mode)
        *setting = vtp_escapes_setting(bytes, mode);
    return mode;
}

/* Programs take it that these modes are off when they start. */
static void check_left_on(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autofree char *bytes = vtp_review_bytes(review, capability->name, NULL);
    enum vtp_setting setting;
    g_autofree char *mode = sole_mode(bytes, &setting);
    for (size_t i = 0; i < G_N_ELEMENTS(setups) && mode; i++) {
        const char *by = setup_that_leaves(review, i, mode, setting);
        if (by)
            vtp_review_fail(review, by, "%s leaves the terminal as %s does", by, capability->name);
    }
}

static bool is_screen_mode(const char *mode)
{
    return vtp_escapes_match("^\\?(47|1047|1049)$", mode);
}

/* DECRC brings back the pen, the character sets and the origin mode, as well as the position. */
static void check_restored(struct vtp_review *review, const struct vtp_capability *capability)
{
    static const char setting[] = "\033[()][0B]|\017|[[\233]([\\d;]*m|\\?([\\d;]*;)?6[;l])";
    g_autofree char *bytes = vtp_review_bytes(review, capability->name, NULL);
    g_autofree char *between = bytes ? vtp_escapes_capture("\0337(.*?)\0338", bytes) : NULL;
    if (between && vtp_escapes_match(setting, between))
        vtp_review_warn(review, capability->name,
                        "%s resets attributes or modes between \\E7 and \\E8, which restores them",
                        capability->name);
}

static void check_undone(struct vtp_review *review, const char *on, const char *off)
{
    g_autofree char *start = vtp_review_bytes(review, on, NULL);
    g_autofree char *end = vtp_review_bytes(review, off, NULL);
    if (!start || !end)
        return;
    enum vtp_setting setting;
    g_autofree char *sole = sole_mode(start, &setting);
    g_autofree char *sole_end = sole_mode(end, &(enum vtp_setting){0});
    if (sole && sole_end && vtp_escapes_setting(end, sole) == setting && strcmp(on, "cvvis") != 0) {
        vtp_review_fail(review, off, "%s sets mode %s as %s does, and so undoes nothing", off, sole,
                        on);
        return;
    }
    g_auto(GStrv) modes = vtp_escapes_modes(start);
    for (char **mode = modes; *mode; mode++) {
        const bool matters = sole || vtp_escapes_setting(start, *mode) == VTP_SETTING_ON;
        if (matters && vtp_escapes_setting(end, *mode) == VTP_SETTING_NONE &&
            !(vtp_caps_passed(review->caps, on) && vtp_caps_passed(review->caps, off)))
            vtp_review_report(review, is_screen_mode(*mode) && !strstr(end, "47l"), off,
                              "%s changes mode %s, and %s does not change it back", on, *mode, off);
    }
    if (vtp_escapes_match("\\[22(;\\d+)*t", start) != vtp_escapes_match("\\[23(;\\d+)*t", end))
        vtp_review_fail(review, off, "%s and %s do not save and restore the title as a pair", on,
                        off);
}

static void check_partners(struct vtp_review *review,
                           const struct vtp_capability *capability G_GNUC_UNUSED)
{
    static const char *const partners[][2] = {
        {"smcup", "rmcup"}, {"smkx", "rmkx"}, {"smir", "rmir"}, {"smam", "rmam"},
        {"smm", "rmm"},     {"BE", "BD"},     {"fe", "fd"},     {"civis", "cnorm"},
        {"cvvis", "cnorm"}, {"smsc", "rmsc"}, {"smln", "rmln"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(partners); i++)
        check_undone(review, partners[i][0], partners[i][1]);
}

/* ncurses reads a mouse report in the form that kmous begins, and XM has to ask for that form. */
static void check_mouse(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autofree char *on = vtp_review_bytes(review, "XM", (int[VTP_CAPS_PARAMS]){1});
    const char *report = vtp_caps_string(review->caps, "xm");
    const char *start = capability->string ? capability->string : "";
    if (on && vtp_escapes_setting(on, "?1006") == VTP_SETTING_ON && strcmp(start, "\033[M") == 0)
        vtp_review_fail(review, "kmous", "XM selects SGR reports, which start with \\E[<");
    else if (report && strcspn(report, "%") >= strlen(start) && !g_str_has_prefix(report, start))
        vtp_review_warn(review, "xm", "xm describes reports that do not start with kmous");
}

static void check_cursor_reset(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (capability->string && vtp_escapes_match("^\033\\[[12] q$", capability->string))
        vtp_review_warn(review, "Se",
                        "Se forces a block in place of the user's own style; \\E[0 q restores that "
                        "in most terminals");
}

static void check_very_visible(struct vtp_review *review,
                               const struct vtp_capability *capability G_GNUC_UNUSED)
{
    g_autofree char *bytes = vtp_review_bytes(review, "cvvis", NULL);
    g_autofree char *normal = vtp_review_bytes(review, "cnorm", NULL);
    if (bytes && normal && strcmp(bytes, normal) == 0)
        vtp_review_warn(review, "cvvis", "cvvis is the same as cnorm, so nothing stands out");
}

static void check_queries(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (vtp_caps_find(review->caps, "NQ"))
        vtp_review_fail(review, capability->name,
                        "the entry has %s, but its NQ says that the terminal answers no query",
                        capability->name);
}

/* user_caps(5): these are regular expressions. */
static void check_answer_form(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autoptr(GRegex) form =
        capability->string ? g_regex_new(capability->string, G_REGEX_RAW, 0, NULL) : NULL;
    if (!form || g_str_has_prefix(capability->string, "\033["))
        vtp_review_warn(review, capability->name,
                        "%s is read as a regular expression, in which [ is written \\\\[ and a "
                        "backslash \\\\\\\\",
                        capability->name);
}

const struct vtp_entry_rule vtp_rules_modes[] = {
    VTP_RULE(check_wrapping, .subject = VTP_RULE_ENTRY, .scope = VTP_RULE_ANSI | VTP_RULE_WHOLE),
    VTP_RULE(check_width, .names = "cols", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_region, .names = "is1 is2 is3 rs1 rs2 rs3 smcup", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_restored, .names = "is1 is2 is3 rs1 rs2 rs3", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_left_on, .names = "smir civis BE fe", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_partners, .subject = VTP_RULE_ENTRY, .scope = VTP_RULE_ANSI),
    VTP_RULE(check_mouse, .names = "kmous"),
    VTP_RULE(check_cursor_reset, .names = "Se"),
    VTP_RULE(check_very_visible, .names = "cvvis"),
    VTP_RULE(check_queries, .names = "u6 u7 u8 u9"),
    VTP_RULE(check_answer_form, .names = "rv xr"),
    {0},
};
