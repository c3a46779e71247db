/*
 * Line drawing. smacs either designates the graphics set as G0 (ESC ( 0), or shifts to G1 (SO),
 * which enacs must then have designated.
 */
#include "probe/ansi.h"
#include "probe/pen_trial.h"

#include <string.h>

static const char *const standard_smacs[] = {"\033(0", "\016"};

/* g1_ready: G1 is the graphics set already, as after enacs. */
static void begin(struct vtp_probe_run *run, bool g1_ready)
{
    vtp_pen_trial_begin(run, (struct vtp_pen){0});
    if (g1_ready)
        vtp_trial_add_bytes(run, VTP_ANSI_GRAPHICS_AS_G1);
}

/* Whether the entry's string `exit` ends the line drawing begun by `start`, or by smacs if NULL. */
static bool ends_line_drawing(struct vtp_probe_run *run, const char *exit, const char *start)
{
    begin(run, true);
    if (start)
        vtp_trial_add_bytes(run, start);
    else
        vtp_trial_add_cap(run, "smacs", NULL);
    vtp_trial_end_preamble(run);
    if (!vtp_trial_add_cap(run, exit, NULL))
        return false;
    vtp_pen_trial_expect_lines(run, false);
    return vtp_trial_matches(run);
}

static bool ends_only_the_other_form(struct vtp_probe_run *run, const char *exit)
{
    return !ends_line_drawing(run, exit, NULL) &&
           (ends_line_drawing(run, exit, standard_smacs[0]) ||
            ends_line_drawing(run, exit, standard_smacs[1]));
}

static void try_smacs(struct vtp_probe_run *run, bool g1_ready)
{
    begin(run, g1_ready);
    vtp_trial_send(run, NULL);
    vtp_pen_trial_expect_lines(run, true);
}

static bool smacs_draws_lines(struct vtp_probe_run *run)
{
    vtp_trial_add_cap(run, "smacs", NULL);
    vtp_pen_trial_expect_lines(run, true);
    return vtp_trial_matches(run);
}

static bool smacs_needs_enacs(struct vtp_probe_run *run)
{
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    if (smacs_draws_lines(run))
        return false;
    vtp_trial_begin_initialised(run);
    return !smacs_draws_lines(run);
}

static void probe_smacs(struct vtp_probe_run *run)
{
    try_smacs(run, true);
    vtp_trial_judge(run, VTP_FACET_GLYPHS);
    /* If smacs designates a G1 that the terminal does not know, the lines came from our own G1. */
    if (run->passes && g_str_has_prefix(run->play.unknown, "\033)")) {
        try_smacs(run, false);
        vtp_trial_judge(run, VTP_FACET_GLYPHS);
    }
    if (!run->passes || !ends_only_the_other_form(run, "rmacs"))
        return;
    /* smacs and rmacs disagree. Blame smacs only if sgr0 or a missing enacs points to it too. */
    if (ends_only_the_other_form(run, "sgr0")) {
        try_smacs(run, true);
        vtp_probe_fail(run, "smacs starts line drawing in a way that neither rmacs nor sgr0 ends");
    } else if (!vtp_caps_find(run->caps, "enacs") && smacs_needs_enacs(run)) {
        try_smacs(run, false);
        vtp_probe_fail(run, "smacs shifts to G1, but no enacs or is2 makes that the graphics set");
    }
}

static void probe_rmacs(struct vtp_probe_run *run)
{
    const bool shifts = ends_line_drawing(run, "rmacs", standard_smacs[1]);
    if (!vtp_trial_can_read(run, VTP_FACET_GLYPHS))
        return;
    if (!vtp_caps_passed(run->caps, "smacs") && !shifts &&
        !ends_line_drawing(run, "rmacs", standard_smacs[0])) {
        vtp_probe_unverified(run, "what it has to end is not known, since smacs did not pass");
        return;
    }
    begin(run, true);
    if (!vtp_pen_trial_start_line_drawing(run))
        vtp_trial_add_bytes(run, standard_smacs[shifts]);
    vtp_pen_trial_expect_lines(run, true);
    run->check_preamble = true;
    vtp_trial_send(run, NULL);
    vtp_pen_trial_expect_lines(run, false);
    vtp_trial_judge(run, VTP_FACET_GLYPHS);
}

static void probe_absent_enacs(struct vtp_probe_run *run)
{
    if (!vtp_caps_passed(run->caps, "smacs") || !smacs_needs_enacs(run))
        return;
    begin(run, false);
    vtp_trial_end_preamble(run);
    if (!smacs_draws_lines(run))
        vtp_probe_fail(run, "the entry lacks enacs, but smacs shifts to G1, and no init string "
                            "makes that the graphics set");
}

static void probe_enacs(struct vtp_probe_run *run)
{
    if (!run->capability) {
        probe_absent_enacs(run);
        return;
    }
    begin(run, false);
    vtp_trial_send(run, NULL);
    vtp_pen_trial_expect_lines(run, false);
    if (vtp_caps_passed(run->caps, "smacs")) {
        g_string_append(run->label, ", text, smacs and more text, begun");
        vtp_trial_add_cap(run, "smacs", NULL);
        vtp_pen_trial_expect_lines(run, true);
    }
    vtp_trial_judge(run, VTP_FACET_GLYPHS);
}

static void try_glyphs(struct vtp_probe_run *run, const char *pairs, size_t count)
{
    begin(run, false);
    vtp_trial_mode(run, VTP_MODE_LINE_DRAWING, true);
    vtp_trial_type(run, "q");
    vtp_trial_end_preamble(run);
    g_string_printf(run->label, "the pair \"%.2s\"", pairs);
    for (int i = 0; i < (int)count; i++) {
        if (i > 0 && i % 8 == 0)
            vtp_trial_move(run, i / 8 % VTP_TARGET_SMALL.rows, 8);
        g_string_append_c(run->bytes, pairs[2 * i + 1]);
        vtp_model_type(&run->expected, (const char[]){pairs[2 * i], '\0'});
    }
}

/* The pairs that this terminal can show: the VT100's glyphs, mapped to ASCII. */
static GString *checkable_pairs(struct vtp_probe_run *run, const char *acsc)
{
    GString *pairs = g_string_new(NULL);
    for (const char *pair = acsc; *pair; pair += 2) {
        if (vtp_model_glyph(pair[0]) && g_ascii_isprint(pair[1]))
            g_string_append_len(pairs, pair, 2);
        else if (vtp_model_glyph(pair[0]))
            vtp_probe_unverified(run,
                                 "it maps glyphs to bytes of a code page, not to the VT100's set");
    }
    return pairs;
}

static bool names_glyph(const char *acsc, char name)
{
    for (const char *pair = acsc; *pair; pair += 2) {
        if (pair[0] == name)
            return true;
    }
    return false;
}

/* No trial can find a pair with a wrong name: it draws nothing, as programs never look it up. */
static void check_names(struct vtp_probe_run *run, const char *acsc)
{
    static const char other_names[] = "+,-.0hi"; /* terminfo(5), "Line Graphics" */
    static const char box[] = "jklmqx";
    for (const char *pair = acsc; *pair; pair += 2) {
        const bool known = vtp_model_glyph(pair[0]) || strchr(other_names, pair[0]);
        if (!known && vtp_model_glyph(pair[1]) && !names_glyph(acsc, pair[1]))
            vtp_probe_reject(run, "the pair \"%.2s\" names no glyph; it should be \"%c%c\"", pair,
                             pair[1], pair[1]);
    }
    for (const char *name = box; *name && names_glyph(acsc, 'q'); name++) {
        if (!names_glyph(acsc, *name))
            vtp_probe_reject(run, "acsc has no pair for \"%c\", so boxes mix lines with ASCII",
                             *name);
    }
}

static void probe_acsc(struct vtp_probe_run *run)
{
    const char *acsc = run->capability->string;
    if (strlen(acsc) % 2 != 0) {
        vtp_probe_reject(run, "acsc has an odd number of characters, so one pair is incomplete");
        return;
    }
    g_autoptr(GString) pairs = checkable_pairs(run, acsc);
    const char *smacs = vtp_caps_string(run->caps, "smacs");
    if (!smacs || (!vtp_caps_passed(run->caps, "smacs") && strchr(smacs, 'm')))
        vtp_probe_unverified(run, "no smacs selects the VT100's graphics set");
    if (pairs->len == 0)
        vtp_probe_unverified(run, "it maps none of the VT100's glyphs");
    if (run->why_unverified || !vtp_trial_can_read(run, VTP_FACET_GLYPHS))
        return;

    check_names(run, acsc);
    try_glyphs(run, pairs->str, pairs->len / 2);
    if (vtp_trial_matches(run)) {
        run->passes++;
        return;
    }
    for (size_t i = 0; i < pairs->len; i += 2) {
        try_glyphs(run, pairs->str + i, 1);
        vtp_trial_judge(run, VTP_FACET_GLYPHS);
    }
}

const struct vtp_probe vtp_probe_line_drawing[] = {
    VTP_STRING("smacs", 0, "\\E(0", "starts line drawing", probe_smacs,
               .traits = VTP_PROBE_MAY_BE_EMPTY),
    VTP_STRING("rmacs", 0, "\\E(B", "ends line drawing", probe_rmacs,
               .traits = VTP_PROBE_MAY_BE_EMPTY),
    VTP_STRING("enacs", 0, "\\E(B\\E)0", "prepares the terminal for smacs", probe_enacs,
               .traits = VTP_PROBE_PASSIVE | VTP_PROBE_WHEN_ABSENT),
    VTP_STRING("acsc", 0, "``aaffggiijjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~",
               "pairs each glyph's VT100 name with the character that draws it", probe_acsc,
               .traits = VTP_PROBE_MAY_BE_EMPTY),
    {0},
};
