/* Modes that are switched on and off, the cursor's looks, and the bell. */
#include "probe/trial.h"

#include <string.h>

/* A string that shows or hides the cursor may change these too. */
static const uint64_t cursor_looks = VTP_FACET_SHAPE | VTP_FACET_MODE(VTP_MODE_CURSOR_BLINK);

static void prepare_switch(struct vtp_probe_run *run, bool from, int parameter, bool to)
{
    vtp_trial_begin_inside(run);
    vtp_trial_mode(run, run->probe->mode, from);
    vtp_trial_send_numbers(run, parameter, 0);
    run->expected.modes.on[run->probe->mode] = to;
}

/* Starts from both states of the mode, to catch a string that toggles it. */
static void try_switch(struct vtp_probe_run *run, int parameter, bool to)
{
    for (int same = 0; same <= 1; same++) {
        prepare_switch(run, same ? to : !to, parameter, to);
        if (run->probe->mode == VTP_MODE_CURSOR_VISIBLE)
            run->ignored |= cursor_looks;
        if (!same || run->passes)
            vtp_trial_judge(run, VTP_FACET_MODE(run->probe->mode));
    }
}

static void probe_switch(struct vtp_probe_run *run)
{
    try_switch(run, 0, run->probe->on);
}

static void probe_sync(struct vtp_probe_run *run)
{
    /* A terminal that takes the older form, DCS = 1 s, need not report it as a mode. */
    if (run->target->live && strstr(run->capability->string, "\033P=")) {
        vtp_probe_unverified(run, "only the form that sets mode 2026 can be read back");
        return;
    }
    try_switch(run, 1, true);
    try_switch(run, 2, false);
}

static void probe_margin_mode(struct vtp_probe_run *run)
{
    probe_switch(run);
    prepare_switch(run, !run->probe->on, 0, run->probe->on);
    vtp_trial_move(run, 4, run->expected.screen->cols - 2);
    vtp_trial_type(run, "wxyz");
    /* Terminals differ on where they report a cursor that has written in the last column. */
    vtp_trial_add_bytes(run, "\r");
    vtp_model_move(&run->expected, run->expected.screen->cursor.row, 0);
    vtp_trial_judge(run, VTP_FACET_CURSOR);
}

/* terminfo(5): cnorm undoes cvvis too, so the cursor must end up the same with or without it. */
static void probe_cnorm(struct vtp_probe_run *run)
{
    probe_switch(run);
    prepare_switch(run, true, 0, true);
    if (!vtp_caps_passed(run->caps, "cvvis") || !vtp_trial_play(run))
        return;
    const struct vtp_modes normal = run->actual.modes;
    vtp_trial_begin_inside(run);
    vtp_trial_add_cap(run, "cvvis", NULL);
    run->preamble_unmodelled = true;
    vtp_trial_send(run, NULL);
    g_string_assign(run->label, "cvvis and cnorm");
    run->expected.modes = normal;
    vtp_trial_judge(run, cursor_looks);
}

static void probe_ss(struct vtp_probe_run *run)
{
    for (int shape = 6; shape >= 1; shape--) {
        vtp_trial_begin_inside(run);
        vtp_trial_send_numbers(run, shape, 0);
        run->expected.modes.cursor_shape = shape;
        run->ignored |= VTP_FACET_MODE(VTP_MODE_CURSOR_BLINK);
        vtp_trial_judge(run, VTP_FACET_SHAPE);
    }
}

/* Entries differ on whether the initial style is 0, a blinking block or a steady one. */
static void probe_se(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_add_bytes(run, "\033[6 q");
    run->preamble_unmodelled = true;
    vtp_trial_send(run, NULL);
    run->ignored |= VTP_FACET_MODE(VTP_MODE_CURSOR_BLINK);
    if (vtp_trial_play(run) && run->actual.modes.cursor_shape <= 2)
        run->expected.modes.cursor_shape = run->actual.modes.cursor_shape;
    vtp_trial_judge(run, VTP_FACET_SHAPE);
}

static void probe_xm(struct vtp_probe_run *run)
{
    static const enum vtp_mode tracking[] = {VTP_MODE_MOUSE_X10, VTP_MODE_MOUSE_CLICK,
                                             VTP_MODE_MOUSE_DRAG, VTP_MODE_MOUSE_MOVE};
    const uint64_t needs = VTP_FACET_MODE(VTP_MODE_MOUSE_CLICK);
    vtp_trial_begin_inside(run);
    vtp_trial_send_numbers(run, 1, 0);
    if (!vtp_trial_play(run))
        return;
    /* Any kind of tracking will do, in any encoding. */
    bool *expected = run->expected.modes.on;
    bool tracks = false;
    for (size_t i = 0; i < G_N_ELEMENTS(tracking); i++)
        tracks |= expected[tracking[i]] = run->actual.modes.on[tracking[i]];
    expected[VTP_MODE_MOUSE_CLICK] |= !tracks;
    run->ignored |= VTP_FACET_MODE(VTP_MODE_MOUSE_UTF8) | VTP_FACET_MODE(VTP_MODE_MOUSE_SGR) |
                    VTP_FACET_MODE(VTP_MODE_MOUSE_URXVT) | VTP_FACET_MODE(VTP_MODE_FOCUS);
    vtp_trial_judge(run, needs);

    vtp_trial_begin_inside(run);
    vtp_trial_add_cap(run, "XM", (struct vtc_param[VTC_FORMAT_PARAMS]){{.number = 1}});
    run->preamble_unmodelled = true;
    vtp_trial_send_numbers(run, 0, 0);
    vtp_trial_judge(run, needs);
}

static void probe_bel(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_send(run, NULL);
    run->expected.rang = true;
    vtp_trial_judge(run, VTP_FACET_BELL);
}

/* An entry for a screen in reverse video flashes the other way. */
static void probe_flash(struct vtp_probe_run *run)
{
    const bool reversed = vtp_trial_begin_initialised(run) && vtp_trial_play(run) &&
                          run->actual.modes.on[VTP_MODE_REVERSE_VIDEO];
    vtp_trial_begin_inside(run);
    vtp_trial_mode(run, VTP_MODE_REVERSE_VIDEO, reversed);
    vtp_trial_send(run, NULL);
    run->expected.flashed = true;
    vtp_trial_judge(run, VTP_FACET_FLASH);
    if (run->passes && !strstr(run->capability->string, "$<"))
        vtp_probe_unverified(run,
                             "with no delay such as $<100/>, the flash may be too short to see");
}

/* clear(1) sends it with clear, so it may erase the screen as well. */
static void probe_e3(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_send(run, NULL);
    run->expected.scrollback_erased = true;
    run->ignored |= VTP_FACET_CURSOR;
    vtp_trial_allow_erasing(run);
    vtp_trial_judge(run, VTP_FACET_SCROLLBACK);
}

#define SWITCH(probe, which, state) (probe), .mode = (which), .on = (state)

const struct vtp_probe vtp_probe_modes[] = {
    VTP_STRING("smam", 0, "\\E[?7h", "turns on automatic margins",
               SWITCH(probe_margin_mode, VTP_MODE_AUTOWRAP, true)),
    VTP_STRING("rmam", 0, "\\E[?7l", "turns off automatic margins",
               SWITCH(probe_margin_mode, VTP_MODE_AUTOWRAP, false)),
    VTP_STRING("civis", 0, "\\E[?25l", "hides the cursor",
               SWITCH(probe_switch, VTP_MODE_CURSOR_VISIBLE, false)),
    VTP_STRING("cvvis", 0, "\\E[?12;25h", "shows the cursor, and makes it stand out",
               SWITCH(probe_switch, VTP_MODE_CURSOR_VISIBLE, true), .traits = VTP_PROBE_PASSIVE),
    VTP_STRING("cnorm", 0, "\\E[?12l\\E[?25h", "undoes civis and cvvis",
               SWITCH(probe_cnorm, VTP_MODE_CURSOR_VISIBLE, true)),
    VTP_STRING("Ss", 1, "\\E[%p1%d q", "sets the cursor's style, from 1 to 6", probe_ss),
    VTP_STRING("Se", 0, "\\E[0 q", "restores the cursor's initial style", probe_se),
    VTP_STRING("smm", 0, "\\E[?1034h", "turns on meta mode",
               SWITCH(probe_switch, VTP_MODE_META, true)),
    VTP_STRING("rmm", 0, "\\E[?1034l", "turns off meta mode",
               SWITCH(probe_switch, VTP_MODE_META, false)),
    VTP_STRING("BE", 0, "\\E[?2004h", "turns on bracketed paste",
               SWITCH(probe_switch, VTP_MODE_BRACKETED_PASTE, true)),
    VTP_STRING("BD", 0, "\\E[?2004l", "turns off bracketed paste",
               SWITCH(probe_switch, VTP_MODE_BRACKETED_PASTE, false)),
    VTP_STRING("fe", 0, "\\E[?1004h", "turns on focus events",
               SWITCH(probe_switch, VTP_MODE_FOCUS, true)),
    VTP_STRING("fd", 0, "\\E[?1004l", "turns off focus events",
               SWITCH(probe_switch, VTP_MODE_FOCUS, false)),
    VTP_STRING("Sync", 1, "\\E[?2026%?%p1%{1}%-%tl%eh%;",
               "begins a frame with 1, and ends it with 2", probe_sync,
               .mode = VTP_MODE_SYNCHRONIZED),
    VTP_STRING("XM", 1, "\\E[?1006;1000%?%p1%{1}%=%th%el%;",
               "turns the mouse on with 1, and off with 0", probe_xm, .traits = VTP_PROBE_PASSIVE),
    VTP_STRING("bel", 0, "^G", "rings the bell", probe_bel),
    VTP_STRING("flash", 0, "\\E[?5h$<100/>\\E[?5l", "flashes the screen", probe_flash),
    VTP_STRING("E3", 0, "\\E[3J", "erases the scrollback", probe_e3),
    {0},
};
