/*
 * Line drawing. smacs either designates the graphics set as G0 (ESC ( 0), or shifts to G1 (SO),
 * which enacs must then have designated.
 */
#include "terminfo/ansi.h"
#include "terminfo/style.h"

#include <string.h>

static const char *const standard_smacs[] = {"\033(0", "\016"};

static void begin(struct vtp_exam *exam, bool g1_ready)
{
    vtp_style_begin(exam, (struct vtp_pen){0});
    if (g1_ready)
        vtp_scene_bytes(exam, VTP_ANSI_GRAPHICS_AS_G1);
}

/* Whether the exit ends the line drawing that these bytes start; with NULL, that smacs starts. */
static bool ends(struct vtp_exam *exam, const char *exit, const char *start)
{
    begin(exam, true);
    if (start)
        vtp_scene_bytes(exam, start);
    else
        vtp_scene_borrow(exam, "smacs", NULL);
    vtp_exam_mark(exam);
    if (!vtp_scene_borrow(exam, exit, NULL))
        return false;
    vtp_style_expect_lines(exam, false);
    return vtp_exam_holds(exam);
}

static bool ends_only_the_other_form(struct vtp_exam *exam, const char *exit)
{
    return !ends(exam, exit, NULL) &&
           (ends(exam, exit, standard_smacs[0]) || ends(exam, exit, standard_smacs[1]));
}

static void try_smacs(struct vtp_exam *exam, bool g1_ready)
{
    begin(exam, g1_ready);
    vtp_exam_send(exam, NULL);
    vtp_style_expect_lines(exam, true);
}

static bool smacs_draws_lines(struct vtp_exam *exam)
{
    vtp_scene_borrow(exam, "smacs", NULL);
    vtp_style_expect_lines(exam, true);
    return vtp_exam_holds(exam);
}

static bool smacs_needs_enacs(struct vtp_exam *exam)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    if (smacs_draws_lines(exam))
        return false;
    vtp_scene_begin_initialised(exam);
    return !smacs_draws_lines(exam);
}

static void probe_smacs(struct vtp_exam *exam)
{
    try_smacs(exam, true);
    vtp_exam_judge(exam, VTP_FACET_GLYPHS);
    /* Where smacs designates a G1 that the terminal does not know, the lines were the scene's. */
    if (exam->held && g_str_has_prefix(exam->play.unknown, "\033)")) {
        try_smacs(exam, false);
        vtp_exam_judge(exam, VTP_FACET_GLYPHS);
    }
    if (!exam->held || !ends_only_the_other_form(exam, "rmacs"))
        return;
    /* It takes a second witness to tell that smacs is the odd one out, and not rmacs. */
    if (ends_only_the_other_form(exam, "sgr0")) {
        try_smacs(exam, true);
        vtp_exam_fail(exam, "smacs starts line drawing in a way that neither rmacs nor sgr0 ends");
    } else if (!vtp_claims_find(exam->claims, "enacs") && smacs_needs_enacs(exam)) {
        try_smacs(exam, false);
        vtp_exam_fail(exam, "smacs shifts to G1, but no enacs or is2 makes that the graphics set");
    }
}

static void probe_rmacs(struct vtp_exam *exam)
{
    const bool shifts = ends(exam, "rmacs", standard_smacs[1]);
    if (!vtp_exam_can_read(exam, VTP_FACET_GLYPHS))
        return;
    if (!vtp_claims_sound(exam->claims, "smacs") && !shifts &&
        !ends(exam, "rmacs", standard_smacs[0])) {
        vtp_exam_doubt(exam, "what it has to end is not known, since smacs did not pass");
        return;
    }
    begin(exam, true);
    if (!vtp_style_start_line_drawing(exam))
        vtp_scene_bytes(exam, standard_smacs[shifts]);
    vtp_style_expect_lines(exam, true);
    exam->elaborate = true;
    vtp_exam_send(exam, NULL);
    vtp_style_expect_lines(exam, false);
    vtp_exam_judge(exam, VTP_FACET_GLYPHS);
}

static void probe_absent_enacs(struct vtp_exam *exam)
{
    if (!vtp_claims_sound(exam->claims, "smacs") || !smacs_needs_enacs(exam))
        return;
    begin(exam, false);
    vtp_exam_mark(exam);
    if (!smacs_draws_lines(exam))
        vtp_exam_fail(exam, "the entry lacks enacs, but smacs shifts to G1, and no init string "
                            "makes that the graphics set");
}

static void probe_enacs(struct vtp_exam *exam)
{
    if (!exam->claim) {
        probe_absent_enacs(exam);
        return;
    }
    begin(exam, false);
    vtp_exam_send(exam, NULL);
    vtp_style_expect_lines(exam, false);
    if (vtp_claims_sound(exam->claims, "smacs")) {
        g_string_append(exam->call, ", text, smacs and more text, begun");
        vtp_scene_borrow(exam, "smacs", NULL);
        vtp_style_expect_lines(exam, true);
    }
    vtp_exam_judge(exam, VTP_FACET_GLYPHS);
}

static void try_glyphs(struct vtp_exam *exam, const char *pairs, size_t count)
{
    begin(exam, false);
    vtp_scene_mode(exam, VTP_MODE_LINE_DRAWING, true);
    vtp_scene_type(exam, "q");
    vtp_exam_mark(exam);
    g_string_printf(exam->call, "the pair \"%.2s\"", pairs);
    for (int i = 0; i < (int)count; i++) {
        if (i > 0 && i % 8 == 0)
            vtp_scene_move(exam, i / 8 % VTP_TARGET_SMALL.rows, 8);
        g_string_append_c(exam->bytes, pairs[2 * i + 1]);
        vtp_model_type(&exam->expected, (const char[]){pairs[2 * i], '\0'});
    }
}

/* The pairs that this terminal can show: the VT100's glyphs, mapped to ASCII. */
static GString *checkable_pairs(struct vtp_exam *exam, const char *acsc)
{
    GString *pairs = g_string_new(NULL);
    for (const char *pair = acsc; *pair; pair += 2) {
        if (vtp_model_glyph(pair[0]) && g_ascii_isprint(pair[1]))
            g_string_append_len(pairs, pair, 2);
        else if (vtp_model_glyph(pair[0]))
            vtp_exam_doubt(exam, "it maps glyphs to bytes of a code page, not to the VT100's set");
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

/* A pair under a wrong name draws nothing wrong: programs just never find the glyph. */
static void check_names(struct vtp_exam *exam, const char *acsc)
{
    static const char other_names[] = "+,-.0hi"; /* terminfo(5), "Line Graphics" */
    static const char box[] = "jklmqx";
    for (const char *pair = acsc; *pair; pair += 2) {
        const bool known = vtp_model_glyph(pair[0]) || strchr(other_names, pair[0]);
        if (!known && vtp_model_glyph(pair[1]) && !names_glyph(acsc, pair[1]))
            vtp_exam_reject(exam, "the pair \"%.2s\" names no glyph; it should be \"%c%c\"", pair,
                            pair[1], pair[1]);
    }
    for (const char *name = box; *name && names_glyph(acsc, 'q'); name++) {
        if (!names_glyph(acsc, *name))
            vtp_exam_reject(exam, "acsc has no pair for \"%c\", so boxes mix lines with ASCII",
                            *name);
    }
}

static void probe_acsc(struct vtp_exam *exam)
{
    const char *acsc = exam->claim->string;
    if (strlen(acsc) % 2 != 0) {
        vtp_exam_reject(exam, "acsc has an odd number of characters, so one pair is incomplete");
        return;
    }
    g_autoptr(GString) pairs = checkable_pairs(exam, acsc);
    const char *smacs = vtp_claims_string(exam->claims, "smacs");
    if (!smacs || (!vtp_claims_sound(exam->claims, "smacs") && strchr(smacs, 'm')))
        vtp_exam_doubt(exam, "no smacs selects the VT100's graphics set");
    if (pairs->len == 0)
        vtp_exam_doubt(exam, "it maps none of the VT100's glyphs");
    if (exam->doubt || !vtp_exam_can_read(exam, VTP_FACET_GLYPHS))
        return;

    check_names(exam, acsc);
    try_glyphs(exam, pairs->str, pairs->len / 2);
    if (vtp_exam_holds(exam)) {
        exam->held++;
        return;
    }
    for (size_t i = 0; i < pairs->len; i += 2) {
        try_glyphs(exam, pairs->str + i, 1);
        vtp_exam_judge(exam, VTP_FACET_GLYPHS);
    }
}

const struct vtp_probe vtp_probe_charset[] = {
    {"smacs", 0, "\\E(0", "starts line drawing", .run = probe_smacs,
     .traits = VTP_PROBE_MAY_BE_EMPTY},
    {"rmacs", 0, "\\E(B", "ends line drawing", .run = probe_rmacs,
     .traits = VTP_PROBE_MAY_BE_EMPTY},
    {"enacs", 0, "\\E(B\\E)0", "prepares the terminal for smacs", .run = probe_enacs,
     .traits = VTP_PROBE_PASSIVE | VTP_PROBE_WHEN_ABSENT},
    {"acsc", 0, "``aaffggiijjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~",
     "pairs each glyph's VT100 name with the character that draws it", .run = probe_acsc,
     .traits = VTP_PROBE_MAY_BE_EMPTY},
    {0},
};
