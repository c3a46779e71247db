/* Modes that are switched on and off, the cursor's looks, and the bell. */
#include "terminfo/scene.h"

#include <string.h>

static const uint64_t looks = VTP_FACET_SHAPE | VTP_FACET_MODE(VTP_MODE_CURSOR_BLINK);

static void stage_switch(struct vtp_exam *exam, bool from, int parameter, bool to)
{
    vtp_scene_begin(exam);
    vtp_scene_mode(exam, exam->probe->mode, from);
    vtp_exam_send_numbers(exam, parameter, 0);
    exam->expected.modes.on[exam->probe->mode] = to;
}

/* From either state, so that a string which toggles shows. */
static void try_switch(struct vtp_exam *exam, int parameter, bool to, uint64_t ignored)
{
    for (int same = 0; same <= 1; same++) {
        stage_switch(exam, same ? to : !to, parameter, to);
        exam->ignored |= ignored;
        if (!same || exam->held)
            vtp_exam_judge(exam, VTP_FACET_MODE(exam->probe->mode));
    }
}

static void probe_switch(struct vtp_exam *exam)
{
    try_switch(exam, 0, exam->probe->on, 0);
}

static void probe_sync(struct vtp_exam *exam)
{
    try_switch(exam, 1, true, 0);
    try_switch(exam, 2, false, 0);
}

static void probe_margin_mode(struct vtp_exam *exam)
{
    probe_switch(exam);
    stage_switch(exam, !exam->probe->on, 0, exam->probe->on);
    vtp_scene_move(exam, 4, exam->expected.screen->cols - 2);
    vtp_scene_type(exam, "wxyz");
    vtp_exam_judge(exam, VTP_FACET_CURSOR);
}

static void probe_visibility(struct vtp_exam *exam)
{
    try_switch(exam, 0, exam->probe->on, looks);
}

/* terminfo(5): cnorm undoes cvvis too, so the cursor looks the same with or without that. */
static void probe_cnorm(struct vtp_exam *exam)
{
    probe_visibility(exam);
    stage_switch(exam, true, 0, true);
    if (!vtp_claims_sound(exam->claims, "cvvis") || !vtp_exam_play(exam))
        return;
    const struct vtp_modes normal = exam->actual.modes;
    vtp_scene_begin(exam);
    vtp_scene_borrow(exam, "cvvis", NULL);
    exam->unmodelled = true;
    vtp_exam_send(exam, NULL);
    g_string_assign(exam->call, "cvvis and cnorm");
    exam->expected.modes = normal;
    vtp_exam_judge(exam, looks);
}

static void probe_ss(struct vtp_exam *exam)
{
    for (int shape = 6; shape >= 1; shape--) {
        vtp_scene_begin(exam);
        vtp_exam_send_numbers(exam, shape, 0);
        exam->expected.modes.cursor_shape = shape;
        exam->ignored |= VTP_FACET_MODE(VTP_MODE_CURSOR_BLINK);
        vtp_exam_judge(exam, VTP_FACET_SHAPE);
    }
}

/* Entries differ on whether the initial style is 0, a blinking block or a steady one. */
static void probe_se(struct vtp_exam *exam)
{
    vtp_scene_begin(exam);
    vtp_scene_bytes(exam, "\033[6 q");
    exam->unmodelled = true;
    vtp_exam_send(exam, NULL);
    exam->ignored |= VTP_FACET_MODE(VTP_MODE_CURSOR_BLINK);
    if (vtp_exam_play(exam) && exam->actual.modes.cursor_shape <= 2)
        exam->expected.modes.cursor_shape = exam->actual.modes.cursor_shape;
    vtp_exam_judge(exam, VTP_FACET_SHAPE);
}

static void probe_xm(struct vtp_exam *exam)
{
    static const enum vtp_mode tracking[] = {VTP_MODE_MOUSE_X10, VTP_MODE_MOUSE_CLICK,
                                             VTP_MODE_MOUSE_DRAG, VTP_MODE_MOUSE_MOVE};
    const uint64_t needs = VTP_FACET_MODE(VTP_MODE_MOUSE_CLICK);
    vtp_scene_begin(exam);
    vtp_exam_send_numbers(exam, 1, 0);
    if (!vtp_exam_play(exam))
        return;
    /* Any kind of tracking will do, in any encoding. */
    bool *expected = exam->expected.modes.on;
    bool tracks = false;
    for (size_t i = 0; i < G_N_ELEMENTS(tracking); i++)
        tracks |= expected[tracking[i]] = exam->actual.modes.on[tracking[i]];
    expected[VTP_MODE_MOUSE_CLICK] |= !tracks;
    exam->ignored |= VTP_FACET_MODE(VTP_MODE_MOUSE_UTF8) | VTP_FACET_MODE(VTP_MODE_MOUSE_SGR) |
                     VTP_FACET_MODE(VTP_MODE_MOUSE_URXVT) | VTP_FACET_MODE(VTP_MODE_FOCUS);
    vtp_exam_judge(exam, needs);

    vtp_scene_begin(exam);
    vtp_scene_borrow(exam, "XM", (struct vtc_param[VTC_FORMAT_PARAMS]){{.number = 1}});
    exam->unmodelled = true;
    vtp_exam_send_numbers(exam, 0, 0);
    vtp_exam_judge(exam, needs);
}

static void probe_bel(struct vtp_exam *exam)
{
    vtp_scene_begin(exam);
    vtp_exam_send(exam, NULL);
    exam->expected.rang = true;
    vtp_exam_judge(exam, VTP_FACET_BELL);
}

/* An entry for a screen in reverse video flashes the other way. */
static void probe_flash(struct vtp_exam *exam)
{
    const bool reversed = vtp_scene_begin_initialised(exam) && vtp_exam_play(exam) &&
                          exam->actual.modes.on[VTP_MODE_REVERSE_VIDEO];
    vtp_scene_begin(exam);
    vtp_scene_mode(exam, VTP_MODE_REVERSE_VIDEO, reversed);
    vtp_exam_send(exam, NULL);
    exam->expected.flashed = true;
    vtp_exam_judge(exam, VTP_FACET_FLASH);
    if (exam->held && !strstr(exam->claim->string, "$<"))
        vtp_exam_doubt(exam, "with no delay such as $<100/>, the flash may be too short to see");
}

/* clear(1) sends it with clear, so it may erase the screen as well. */
static void probe_e3(struct vtp_exam *exam)
{
    vtp_scene_begin(exam);
    vtp_exam_send(exam, NULL);
    exam->expected.scrollback_erased = true;
    exam->ignored |= VTP_FACET_CURSOR;
    vtp_scene_allow_erasing(exam);
    vtp_exam_judge(exam, VTP_FACET_SCROLLBACK);
}

#define SWITCH(probe, which, state) .run = (probe), .mode = (which), .on = (state)

const struct vtp_probe vtp_probe_modes[] = {
    {"smam", 0, "\\E[?7h", "turns on automatic margins",
     SWITCH(probe_margin_mode, VTP_MODE_AUTOWRAP, true)},
    {"rmam", 0, "\\E[?7l", "turns off automatic margins",
     SWITCH(probe_margin_mode, VTP_MODE_AUTOWRAP, false)},
    {"civis", 0, "\\E[?25l", "hides the cursor",
     SWITCH(probe_visibility, VTP_MODE_CURSOR_VISIBLE, false)},
    {"cvvis", 0, "\\E[?12;25h", "shows the cursor, and makes it stand out",
     SWITCH(probe_visibility, VTP_MODE_CURSOR_VISIBLE, true), .traits = VTP_PROBE_PASSIVE},
    {"cnorm", 0, "\\E[?12l\\E[?25h", "undoes civis and cvvis",
     SWITCH(probe_cnorm, VTP_MODE_CURSOR_VISIBLE, true)},
    {"Ss", 1, "\\E[%p1%d q", "sets the cursor's style, from 1 to 6", .run = probe_ss},
    {"Se", 0, "\\E[2 q", "restores the cursor's initial style", .run = probe_se},
    {"smm", 0, "\\E[?1034h", "turns on meta mode", SWITCH(probe_switch, VTP_MODE_META, true)},
    {"rmm", 0, "\\E[?1034l", "turns off meta mode", SWITCH(probe_switch, VTP_MODE_META, false)},
    {"BE", 0, "\\E[?2004h", "turns on bracketed paste",
     SWITCH(probe_switch, VTP_MODE_BRACKETED_PASTE, true)},
    {"BD", 0, "\\E[?2004l", "turns off bracketed paste",
     SWITCH(probe_switch, VTP_MODE_BRACKETED_PASTE, false)},
    {"fe", 0, "\\E[?1004h", "turns on focus events", SWITCH(probe_switch, VTP_MODE_FOCUS, true)},
    {"fd", 0, "\\E[?1004l", "turns off focus events", SWITCH(probe_switch, VTP_MODE_FOCUS, false)},
    {"Sync", 1, "\\E[?2026%?%p1%{1}%-%tl%eh%;", "begins a frame with 1, and ends it with 2",
     .run = probe_sync, .mode = VTP_MODE_SYNCHRONIZED},
    {"XM", 1, "\\E[?1006;1000%?%p1%{1}%=%th%el%;", "turns the mouse on with 1, and off with 0",
     .run = probe_xm, .traits = VTP_PROBE_PASSIVE},
    {"bel", 0, "^G", "rings the bell", .run = probe_bel},
    {"flash", 0, "\\E[?5h$<100/>\\E[?5l", "flashes the screen", .run = probe_flash},
    {"E3", 0, "\\E[3J", "erases the scrollback", .run = probe_e3},
    {0},
};
