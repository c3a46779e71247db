/* Init and reset strings, and the alternate screen. */
#include "probe/preamble.h"

#include <string.h>

/* What an entry may set up as it likes, since nothing else in it says otherwise. */
static uint64_t matters_of_taste(const struct vtp_probe_run *run)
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
    /* With any other it, tput sets the tab stops itself. */
    if (vtp_capabilities_number(run->capabilities, "it") != 8)
        facets |= VTP_FACET_TABS;
    return vtp_capabilities_find(run->capabilities, "am")
               ? facets
               : facets | VTP_FACET_MODE(VTP_MODE_AUTOWRAP);
}

static bool mentions_alternate_screen(const struct vtp_probe_run *run, const char *name)
{
    const char *string = vtp_capabilities_string(run->capabilities, name);
    return string && (strstr(string, "1049") || strstr(string, "47h") || strstr(string, "47l"));
}

/* terminfo(5): these leave the terminal in "modes consistent with the rest of the description". */
static void try_init(struct vtp_probe_run *run, uint64_t ignored)
{
    vtp_probe_run_begin(run, VTP_PROBE_RUN_FULL_SIZE);
    vtp_preamble_move(run, VTP_PREAMBLE_START.row, VTP_PREAMBLE_START.col);
    vtp_probe_run_send(run, NULL);
    run->ignored |= ignored | matters_of_taste(run);
    /* A live trial starts on the alternate screen, and a reset may well leave that. */
    if (run->expected.modes.on[VTP_MODE_ALTERNATE_SCREEN]) {
        run->ignored |= VTP_FACET_MODE(VTP_MODE_ALTERNATE_SCREEN);
        if (mentions_alternate_screen(run, run->probe->name))
            run->ignored |= VTP_FACET_TEXT;
    }
    vtp_preamble_allow_erasing(run);
    vtp_probe_run_judge(run, VTP_FACET_TEXT | VTP_FACET_PEN | VTP_FACET_MODE(VTP_MODE_INSERT));
}

static void probe_init(struct vtp_probe_run *run)
{
    try_init(run, 0);
}

/* What a program that dies can leave behind, by the entry's own capabilities. */
static uint64_t disorder(struct vtp_probe_run *run)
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
        if (vtp_capabilities_string(run->capabilities, leftovers[i].name)) {
            vtp_preamble_bytes(run, leftovers[i].bytes);
            facets |= leftovers[i].facet;
        }
    }
    return facets;
}

/*
 * terminfo(5) has these reset "from a totally unknown state", which they do together, so the last
 * answers for all. A VT100's own fall short, so one that does is not failed, but does not pass.
 */
static void probe_reset(struct vtp_probe_run *run)
{
    /* Where a reset string is absent, reset(1) sends the init string. */
    static const char *const steps[][2] = {{"rs1", "is1"}, {"rs2", "is2"}, {"rs3", "is3"}};
    probe_init(run);
    if (!run->held || run->target->live)
        return;
    vtp_probe_run_begin(run, VTP_PROBE_RUN_FULL_SIZE);
    const uint64_t facets = disorder(run);
    vtp_probe_run_mark(run);
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        const bool present = vtp_capabilities_string(run->capabilities, steps[i][0]);
        if (present && strcmp(steps[i][0], run->probe->name) > 0)
            return;
        vtp_preamble_borrow(run, steps[i][!present], NULL);
    }
    if (!vtp_probe_run_play(run))
        return;
    const uint64_t left = vtp_view_differences(&run->expected, &run->actual) & facets;
    if (!left)
        return;
    g_autofree char *how = vtp_view_describe(&run->expected, &run->actual, left);
    vtp_probe_run_doubt(run, "the reset strings do not undo all that a program can leave: %s", how);
}

/* Whether either string switches to or from it. */
static bool uses_alternate_screen(const struct vtp_probe_run *run)
{
    return mentions_alternate_screen(run, "smcup") || mentions_alternate_screen(run, "rmcup");
}

/* The user's own screen may hold anything, so what has to come back is what was read from it. */
static bool begin_at_the_shell(struct vtp_probe_run *run)
{
    for (int pass = 0; pass < 2; pass++) {
        vtp_probe_run_begin(run, VTP_PROBE_RUN_PRIMARY);
        if (!run->target->live)
            vtp_preamble_move(run, 4, 0);
        vtp_preamble_type(run, "$ shell");
        if (pass == 0 && !vtp_probe_run_play(run))
            return false;
    }
    vtp_view_set_screen(&run->expected, run->actual.screen);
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
    vtp_probe_run_send(run, NULL);
    g_string_append(run->call, ", text and a return to the main screen, begun");
    vtp_preamble_bytes(run, "\rprogram\033[?47l\033[?1049l");
    run->ignored |= matters_of_taste(run);
    vtp_probe_run_judge(run, VTP_FACET_TEXT);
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
    const bool own = vtp_capabilities_sound(run->capabilities, "smcup");
    if (!own || !vtp_preamble_borrow(run, "smcup", NULL))
        vtp_preamble_bytes(run, "\033[?1049h");
    const bool saves_cursor = own && strstr(run->bytes->str + shell_length, "1049h");
    vtp_preamble_bytes(run, "\033[2;1Hprogram");
    run->unmodelled = true;
    vtp_probe_run_send(run, NULL);
    run->ignored |= matters_of_taste(run);
    if (saves_cursor)
        run->ignored &= ~(uint64_t)VTP_FACET_CURSOR;
    vtp_probe_run_judge(run, VTP_FACET_TEXT);
}

#define SETUP(probe) .run = (probe), .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY

static const char consistent[] = "leaves the terminal as the rest of the entry describes it";

const struct vtp_probe vtp_probe_setup[] = {
    {"is1", 0, NULL, consistent, SETUP(probe_init)},
    {"is2", 0, "\\E[!p\\E[?3;4l\\E[4l\\E>", consistent, SETUP(probe_init)},
    {"is3", 0, NULL, consistent, SETUP(probe_init)},
    {"rs1", 0, "\\Ec", consistent, SETUP(probe_reset)},
    {"rs2", 0, "\\E[!p\\E[?3;4l\\E[4l\\E>", consistent, SETUP(probe_reset)},
    {"rs3", 0, NULL, consistent, SETUP(probe_reset)},
    {"smcup", 0, "\\E[?1049h", "sets the shell's screen aside for a full-screen program",
     SETUP(probe_smcup)},
    {"rmcup", 0, "\\E[?1049l", "brings back the screen that smcup set aside", SETUP(probe_rmcup)},
    {0},
};
