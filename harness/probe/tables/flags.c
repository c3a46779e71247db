/*
 * The flags that say how the terminal behaves. Each has steps of standard sequences, whose result
 * matches the model exactly when the flag is true of the terminal.
 */
#include "probe/trial.h"

static void write_past_the_margin(struct vtp_probe_run *run)
{
    g_string_assign(run->label, "text that runs past the last column");
    run->expected.modes.on[VTP_MODE_AUTOWRAP] = true;
    run->ignored |= VTP_FACET_MODE(VTP_MODE_AUTOWRAP);
    vtp_trial_move(run, 2, run->expected.screen->cols - 2);
    run->start = run->expected.screen->cursor;
    vtp_trial_type(run, "wxyz");
}

static void end_a_full_line(struct vtp_probe_run *run)
{
    g_string_assign(run->label, "a character in the last column, then CR and LF,");
    vtp_trial_mode(run, VTP_MODE_AUTOWRAP, true);
    vtp_trial_move(run, 2, run->expected.screen->cols - 1);
    run->start = run->expected.screen->cursor;
    vtp_trial_type(run, "x");
    vtp_trial_add_bytes(run, "\r\n");
    vtp_model_move(&run->expected, 3, 0);
}

static void back_over_the_margin(struct vtp_probe_run *run)
{
    g_string_assign(run->label, "cub1");
    vtp_trial_move(run, 3, 0);
    run->start = run->expected.screen->cursor;
    vtp_trial_add_cap_or(run, "cub1", "\b");
    vtp_model_move(&run->expected, 2, run->expected.screen->cols - 1);
}

static void type_and_move(struct vtp_probe_run *run)
{
    vtp_trial_type(run, "w");
    vtp_trial_move(run, 4, 7);
    vtp_trial_type(run, "x");
    vtp_trial_add_bytes(run, "\r\n");
    vtp_model_move(&run->expected, 5, 0);
    vtp_trial_type(run, "y");
}

static void move_while_inserting(struct vtp_probe_run *run)
{
    vtp_trial_mode(run, VTP_MODE_INSERT, true);
    vtp_trial_type(run, "v");
    vtp_trial_end_preamble(run);
    run->check_preamble = true;
    g_string_assign(run->label, "moves in insert mode, begun");
    type_and_move(run);
}

static void move_in_standout(struct vtp_probe_run *run)
{
    vtp_trial_pen(run, (struct vtp_pen){.attributes = VTP_REVERSE});
    vtp_trial_end_preamble(run);
    g_string_assign(run->label, "moves in standout mode, begun");
    type_and_move(run);
}

/* The flag may be true of the terminal as it starts, or as the entry's is2 leaves it. */
static bool flag_is_true(struct vtp_probe_run *run, void (*steps)(struct vtp_probe_run *),
                         bool initialised)
{
    if (initialised)
        vtp_trial_begin_initialised(run);
    else
        vtp_trial_begin(run, VTP_TRIAL_SMALL);
    vtp_trial_end_preamble(run);
    steps(run);
    return vtp_trial_matches(run);
}

/* What leaving out a flag that is true does to programs. */
struct cost {
    const char *text;
    bool is_fault; /* else it is a warning */
};

static const struct cost only_speed = {.text = "that costs only speed"};

static void report_absence(struct vtp_probe_run *run, struct cost cost)
{
    const bool warns = !cost.is_fault && vtp_target_is_named(run->target);
    run->played = false;
    run->passes += warns;
    (warns ? vtp_probe_warn : vtp_probe_fail)(run,
                                              "the entry lacks %s, but on this terminal %s; %s",
                                              run->probe->name, run->probe->meaning, cost.text);
}

/*
 * An absent flag is judged only if the entry has the capability `matters_with`; otherwise there is
 * no result.
 */
static void judge_flag(struct vtp_probe_run *run, void (*steps)(struct vtp_probe_run *),
                       uint64_t needs, const char *matters_with, struct cost cost)
{
    if ((!run->capability && !vtp_caps_find(run->caps, matters_with)) ||
        !vtp_trial_can_read(run, needs))
        return;
    if (run->capability) {
        if (!flag_is_true(run, steps, false) && !flag_is_true(run, steps, true))
            flag_is_true(run, steps, false);
        vtp_trial_judge(run, needs);
    } else if (flag_is_true(run, steps, true) && flag_is_true(run, steps, false)) {
        report_absence(run, cost);
    } else if (!run->why_unobserved) {
        run->passes++;
    }
}

static void probe_am(struct vtp_probe_run *run)
{
    judge_flag(run, write_past_the_margin, VTP_FACET_CURSOR, "cup",
               (struct cost){"programs will lose track of the cursor in the last column", true});
}

static void probe_xenl(struct vtp_probe_run *run)
{
    judge_flag(run, end_a_full_line, VTP_FACET_CURSOR, "am",
               (struct cost){"programs will lose track of the cursor after a full line", true});
}

static void probe_bw(struct vtp_probe_run *run)
{
    judge_flag(run, back_over_the_margin, VTP_FACET_CURSOR, "cub1", only_speed);
}

static void probe_mir(struct vtp_probe_run *run)
{
    judge_flag(run, move_while_inserting, VTP_FACET_TEXT, "smir", only_speed);
}

static void probe_msgr(struct vtp_probe_run *run)
{
    judge_flag(run, move_in_standout, VTP_FACET_PEN, "smso", only_speed);
}

/* Each way to make blanks, with its standard sequence. */
static const struct erasure {
    const char *name;
    const char *bytes;
    struct {
        struct vtp_pos cursor;
        struct vtp_pos blank; /* one of the cells that it blanks */
    } at;
} erasures[] = {
    {"el", "\033[K", {{4, 7}, {4, 9}}},
    {"el1", "\033[1K", {{4, 7}, {4, 2}}},
    {"ed", "\033[J", {{4, 0}, {6, 2}}},
    {"clear", "\033[2J", {{4, 0}, {2, 2}}},
    {"ech", "\033[3X", {{4, 7}, {4, 8}}},
    {"ich", "\033[3@", {{4, 7}, {4, 8}}},
    {"dch1", "\033[P\033[P\033[P\033[P", {{4, 7}, {4, -4}}},
    {"il1", "\033[L", {{4, 0}, {4, 2}}},
    {"dl1", "\033[M", {{4, 0}, {-1, 2}}},
    {"ind", "\n", {{-1, 0}, {-1, 2}}},
    {"indn", "\033[2S", {{-1, 0}, {-2, 2}}},
    {"ri", "\033M", {{0, 0}, {0, 2}}},
    {"rin", "\033[2T", {{0, 0}, {1, 2}}},
};

/* Negative coordinates count from the far edge. */
static struct vtp_pos on_screen(const struct vtp_screen *screen, struct vtp_pos at)
{
    return (struct vtp_pos){(at.row + screen->rows) % screen->rows,
                            (at.col + screen->cols) % screen->cols};
}

/* Whether the erasure makes a blank that lacks the pen's background. */
static bool loses_background(struct vtp_probe_run *run, const struct erasure *erasure)
{
    const struct vtp_pen blue = {.bg = VTP_COLOR_INDEXED | 4};
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    const struct vtp_pos from = on_screen(run->expected.screen, erasure->at.cursor);
    const struct vtp_pos blank = on_screen(run->expected.screen, erasure->at.blank);
    vtp_trial_pen(run, blue);
    vtp_trial_move(run, from.row, from.col);
    vtp_trial_end_preamble(run);
    vtp_trial_add_bytes(run, erasure->bytes);
    vtp_trial_mark_row_ends(run);
    if (!vtp_trial_play(run))
        return false;

    /* Judge only this cell. The erasure's own probe judges the others. */
    const struct vtp_cell *cell = vtp_screen_cell(run->actual.screen, blank.row, blank.col);
    vtp_term_state_copy(&run->expected, &run->actual);
    vtp_screen_edit(run->expected.screen, blank.row, blank.col)->pen = blue;
    return cell->chars[0] == ' ' && cell->pen.bg != blue.bg;
}

static void probe_bce(struct vtp_probe_run *run)
{
    const bool has_colors =
        vtp_caps_string(run->caps, "setab") || vtp_caps_string(run->caps, "setb");
    if (!run->capability && (!has_colors || !vtp_caps_string(run->caps, "el")))
        return;
    if (!vtp_trial_can_read(run, VTP_FACET_STYLES))
        return;
    const struct erasure *exception = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(erasures) && !exception; i++) {
        if ((i == 0 || vtp_caps_string(run->caps, erasures[i].name)) &&
            loses_background(run, &erasures[i]))
            exception = &erasures[i];
    }
    if (run->why_unverified || (!exception && run->why_unobserved))
        return;
    run->played = exception;
    if (run->capability && exception)
        vtp_probe_fail(run, "the blanks that %s makes do not take the background colour",
                       exception->name);
    else if (!run->capability && !exception)
        report_absence(run,
                       (struct cost){.text = "programs will paint coloured areas with spaces"});
    else
        run->passes++;
}

#define BEHAVIOUR(...) VTP_FLAG(__VA_ARGS__, .traits = VTP_PROBE_WHEN_ABSENT)

const struct vtp_probe vtp_probe_flags[] = {
    BEHAVIOUR("am", "text wraps at the right margin", probe_am),
    BEHAVIOUR("xenl", "a newline after a full line is not doubled", probe_xenl),
    BEHAVIOUR("bw", "cub1 wraps from the first column to the row above", probe_bw),
    BEHAVIOUR("mir", "it is safe to move in insert mode", probe_mir),
    BEHAVIOUR("msgr", "it is safe to move in standout mode", probe_msgr),
    BEHAVIOUR("bce", "erased cells take the background colour", probe_bce),
    {0},
};
