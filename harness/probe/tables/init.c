/* Init and reset strings, and the alternate screen. */
#include "probe/trial.h"

#include <string.h>

/* The facets that these strings may set freely, since no other capability depends on them. */
static uint64_t free_facets(const struct vtp_probe_run *run)
{
    static const enum vtp_mode modes[] = {
        VTP_MODE_CURSOR_KEYS,  VTP_MODE_KEYPAD,       VTP_MODE_SMOOTH_SCROLL,
        VTP_MODE_AUTOREPEAT,   VTP_MODE_CURSOR_BLINK, VTP_MODE_REVERSE_VIDEO,
        VTP_MODE_REVERSE_WRAP, VTP_MODE_META,         VTP_MODE_BACKSPACE_IS_BS,
    };
    uint64_t facets = VTP_FACET_CURSOR | VTP_FACET_SHAPE | VTP_FACET_FLASH | VTP_FACET_TITLE |
                      VTP_FACET_SCROLLBACK;
    for (size_t i = 0; i < G_N_ELEMENTS(modes); i++)
        facets |= VTP_FACET_MODE(modes[i]);
    /* Unless the capability `it` is 8, tput sets the tab stops itself. */
    if (vtp_caps_number(run->caps, "it") != 8)
        facets |= VTP_FACET_TABS;
    if (!vtp_caps_find(run->caps, "am"))
        facets |= VTP_FACET_MODE(VTP_MODE_AUTOWRAP);
    return facets;
}

static bool mentions_alternate_screen(const struct vtp_probe_run *run, const char *name)
{
    const char *string = vtp_caps_string(run->caps, name);
    return string && (strstr(string, "1049") || strstr(string, "47h") || strstr(string, "47l"));
}

/* terminfo(5): these leave the terminal in "modes consistent with the rest of the description". */
static void try_init(struct vtp_probe_run *run, uint64_t ignored)
{
    vtp_trial_begin(run, VTP_TRIAL_FULL_SIZE);
    vtp_trial_move(run, VTP_TRIAL_START.row, VTP_TRIAL_START.col);
    vtp_trial_send(run, NULL);
    run->ignored |= ignored | free_facets(run);
    /* A live trial starts on the alternate screen, and a reset may well leave that. */
    if (run->expected.modes.on[VTP_MODE_ALTERNATE_SCREEN]) {
        run->ignored |= VTP_FACET_MODE(VTP_MODE_ALTERNATE_SCREEN);
        if (mentions_alternate_screen(run, run->probe->name))
            run->ignored |= VTP_FACET_TEXT;
    }
    vtp_trial_allow_erasing(run);
    vtp_trial_judge(run, VTP_FACET_TEXT | VTP_FACET_PEN | VTP_FACET_MODE(VTP_MODE_INSERT));
}

static void probe_init(struct vtp_probe_run *run)
{
    try_init(run, 0);
}

/* Turns on what a crashed program could leave on with this entry. Returns those facets. */
static uint64_t add_leftovers(struct vtp_probe_run *run)
{
    static const struct {
        const char *name;
        const char *bytes;
        uint64_t facet;
    } leftovers[] = {
        {"csr", "\033[3;6r", VTP_FACET_MARGINS},
        {"smso", "\033[7m", VTP_FACET_PEN},
        {"smir", "\033[4h", VTP_FACET_MODE(VTP_MODE_INSERT)},
        {"smacs", "\033(0", VTP_FACET_MODE(VTP_MODE_LINE_DRAWING)},
        {"civis", "\033[?25l", VTP_FACET_MODE(VTP_MODE_CURSOR_VISIBLE)},
    };
    uint64_t facets = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(leftovers); i++) {
        if (vtp_caps_string(run->caps, leftovers[i].name)) {
            vtp_trial_add_bytes(run, leftovers[i].bytes);
            facets |= leftovers[i].facet;
        }
    }
    return facets;
}

/*
 * terminfo(5) says that these reset "from a totally unknown state". They do that together, so it is
 * checked with the last one that the entry has. Even a VT100's do not undo everything, so falling
 * short is a warning, not a failure.
 */
static void probe_reset(struct vtp_probe_run *run)
{
    /* Where a reset string is absent, reset(1) sends the init string. */
    static const char *const steps[][2] = {{"rs1", "is1"}, {"rs2", "is2"}, {"rs3", "is3"}};
    probe_init(run);
    if (!run->passes || run->target->live)
        return;
    vtp_trial_begin(run, VTP_TRIAL_FULL_SIZE);
    const uint64_t facets = add_leftovers(run);
    vtp_trial_end_preamble(run);
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        const bool present = vtp_caps_string(run->caps, steps[i][0]);
        if (present && strcmp(steps[i][0], run->probe->name) > 0)
            return;
        vtp_trial_add_cap(run, steps[i][!present], NULL);
    }
    if (!vtp_trial_play(run))
        return;
    const uint64_t left = vtp_term_state_differences(&run->expected, &run->actual) & facets;
    if (!left)
        return;
    g_autofree char *how = vtp_term_state_describe(&run->expected, &run->actual, left);
    vtp_probe_unverified(run, "the reset strings do not undo all that a program can leave: %s",
                         how);
    vtp_probe_warn(run,
                   "%s and the other reset strings do not undo all that a program can leave: %s",
                   run->probe->name, how);
}

/* Whether smcup or rmcup switches to or from the alternate screen. */
static bool uses_alternate_screen(const struct vtp_probe_run *run)
{
    return mentions_alternate_screen(run, "smcup") || mentions_alternate_screen(run, "rmcup");
}

/* The user's screen may hold anything, so it is read first, and that is what must come back. */
static bool begin_at_the_shell(struct vtp_probe_run *run)
{
    for (int pass = 0; pass < 2; pass++) {
        vtp_trial_begin(run, VTP_TRIAL_PRIMARY);
        if (!run->target->live)
            vtp_trial_move(run, 4, 0);
        vtp_trial_type(run, "$ shell");
        if (pass == 0 && !vtp_trial_play(run))
            return false;
    }
    vtp_term_state_set_screen(&run->expected, run->actual.screen);
    return true;
}

static void probe_smcup(struct vtp_probe_run *run)
{
    if (!uses_alternate_screen(run)) {
        probe_init(run);
        return;
    }
    /* On a live terminal, the alternate screen still holds the last trial. */
    if (!run->target->live)
        try_init(run, VTP_FACET_MODE(VTP_MODE_ALTERNATE_SCREEN));
    if (!begin_at_the_shell(run))
        return;
    vtp_trial_send(run, NULL);
    g_string_append(run->label, ", text and a return to the main screen, begun");
    vtp_trial_add_bytes(run, "\rprogram\033[?47l\033[?1049l");
    run->ignored |= free_facets(run);
    vtp_trial_judge(run, VTP_FACET_TEXT);
}

static void probe_rmcup(struct vtp_probe_run *run)
{
    if (!uses_alternate_screen(run)) {
        probe_init(run);
        return;
    }
    if (!begin_at_the_shell(run))
        return;
    const size_t shell_length = run->bytes->len;
    const bool own = vtp_caps_passed(run->caps, "smcup");
    if (!own || !vtp_trial_add_cap(run, "smcup", NULL))
        vtp_trial_add_bytes(run, "\033[?1049h");
    const bool saves_cursor = own && strstr(run->bytes->str + shell_length, "1049h");
    vtp_trial_add_bytes(run, "\033[2;1Hprogram");
    run->preamble_unmodelled = true;
    vtp_trial_send(run, NULL);
    run->ignored |= free_facets(run);
    if (saves_cursor)
        run->ignored &= ~(uint64_t)VTP_FACET_CURSOR;
    vtp_trial_judge(run, VTP_FACET_TEXT);
}

#define INIT(probe) (probe), .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY

static const char consistent[] = "leaves the terminal as the rest of the entry describes it";

const struct vtp_probe vtp_probe_init[] = {
    VTP_STRING("is1", 0, NULL, consistent, INIT(probe_init)),
    VTP_STRING("is2", 0, "\\E[!p\\E[?3;4l\\E[4l\\E>", consistent, INIT(probe_init)),
    VTP_STRING("is3", 0, NULL, consistent, INIT(probe_init)),
    VTP_STRING("rs1", 0, "\\Ec", consistent, INIT(probe_reset)),
    VTP_STRING("rs2", 0, "\\E[!p\\E[?3;4l\\E[4l\\E>", consistent, INIT(probe_reset)),
    VTP_STRING("rs3", 0, NULL, consistent, INIT(probe_reset)),
    VTP_STRING("smcup", 0, "\\E[?1049h", "sets the shell's screen aside for a full-screen program",
               INIT(probe_smcup)),
    VTP_STRING("rmcup", 0, "\\E[?1049l", "brings back the screen that smcup set aside",
               INIT(probe_rmcup)),
    {0},
};
