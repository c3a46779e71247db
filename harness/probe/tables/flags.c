/*
 * The flags that say how the terminal behaves. Each has a scene of standard sequences that turns
 * out as the model says if, and only if, the flag is true of the terminal.
 */
#include "probe/preamble.h"

static void write_past_the_margin(struct vtp_probe_run *run)
{
    g_string_assign(run->call, "text that runs past the last column");
    run->expected.modes.on[VTP_MODE_AUTOWRAP] = true;
    run->ignored |= VTP_FACET_MODE(VTP_MODE_AUTOWRAP);
    vtp_preamble_move(run, 2, run->expected.screen->cols - 2);
    run->start = run->expected.screen->cursor;
    vtp_preamble_type(run, "wxyz");
}

static void end_a_full_line(struct vtp_probe_run *run)
{
    g_string_assign(run->call, "a character in the last column, then CR and LF,");
    vtp_preamble_mode(run, VTP_MODE_AUTOWRAP, true);
    vtp_preamble_move(run, 2, run->expected.screen->cols - 1);
    run->start = run->expected.screen->cursor;
    vtp_preamble_type(run, "x");
    vtp_preamble_bytes(run, "\r\n");
    vtp_model_move(&run->expected, 3, 0);
}

static void back_over_the_margin(struct vtp_probe_run *run)
{
    g_string_assign(run->call, "cub1");
    vtp_preamble_move(run, 3, 0);
    run->start = run->expected.screen->cursor;
    if (!vtp_capabilities_sound(run->capabilities, "cub1") ||
        !vtp_preamble_borrow(run, "cub1", NULL))
        vtp_preamble_bytes(run, "\b");
    vtp_model_move(&run->expected, 2, run->expected.screen->cols - 1);
}

static void type_and_move(struct vtp_probe_run *run)
{
    vtp_preamble_type(run, "w");
    vtp_preamble_move(run, 4, 7);
    vtp_preamble_type(run, "x");
    vtp_preamble_bytes(run, "\r\n");
    vtp_model_move(&run->expected, 5, 0);
    vtp_preamble_type(run, "y");
}

static void move_while_inserting(struct vtp_probe_run *run)
{
    vtp_preamble_mode(run, VTP_MODE_INSERT, true);
    vtp_preamble_type(run, "v");
    vtp_probe_run_mark(run);
    run->elaborate = true;
    g_string_assign(run->call, "moves in insert mode, begun");
    type_and_move(run);
}

static void move_in_standout(struct vtp_probe_run *run)
{
    vtp_preamble_pen(run, (struct vtp_pen){.attributes = VTP_REVERSE});
    vtp_probe_run_mark(run);
    g_string_assign(run->call, "moves in standout mode, begun");
    type_and_move(run);
}

/* The flag may be true of the terminal as it starts, or as the entry's is2 leaves it. */
static bool behaves(struct vtp_probe_run *run, void (*scene)(struct vtp_probe_run *),
                    bool initialised)
{
    if (initialised)
        vtp_preamble_begin_initialised(run);
    else
        vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
    vtp_probe_run_mark(run);
    scene(run);
    return vtp_probe_run_holds(run);
}

/* cost says what leaving the flag out does to programs. */
static void judge_flag(struct vtp_probe_run *run, void (*scene)(struct vtp_probe_run *),
                       uint64_t needs, const char *cost)
{
    if (!vtp_probe_run_can_read(run, needs))
        return;
    if (run->capability) {
        if (!behaves(run, scene, false) && !behaves(run, scene, true))
            behaves(run, scene, false);
        vtp_probe_run_judge(run, needs);
    } else if (behaves(run, scene, true) && behaves(run, scene, false)) {
        run->played = false;
        vtp_probe_run_fail(run, "the entry lacks %s, but on this terminal %s; %s", run->probe->name,
                           run->probe->meaning, cost);
    } else {
        run->held++;
    }
}

static bool lacks(const struct vtp_probe_run *run, const char *name)
{
    return !vtp_capabilities_string(run->capabilities, name);
}

/* Where a flag is absent and cannot matter, its probe holds no trial, and there is no result. */

static void probe_am(struct vtp_probe_run *run)
{
    if (run->capability || !lacks(run, "cup"))
        judge_flag(run, write_past_the_margin, VTP_FACET_CURSOR,
                   "programs will lose track of the cursor in the last column");
}

static void probe_xenl(struct vtp_probe_run *run)
{
    if (run->capability || vtp_capabilities_find(run->capabilities, "am"))
        judge_flag(run, end_a_full_line, VTP_FACET_CURSOR,
                   "programs will lose track of the cursor after a full line");
}

static void probe_bw(struct vtp_probe_run *run)
{
    if (run->capability || !lacks(run, "cub1"))
        judge_flag(run, back_over_the_margin, VTP_FACET_CURSOR, "that costs only speed");
}

static void probe_mir(struct vtp_probe_run *run)
{
    if (run->capability || vtp_capabilities_find(run->capabilities, "smir"))
        judge_flag(run, move_while_inserting, VTP_FACET_TEXT, "that costs only speed");
}

static void probe_msgr(struct vtp_probe_run *run)
{
    if (run->capability || !lacks(run, "smso"))
        judge_flag(run, move_in_standout, VTP_FACET_PEN, "that costs only speed");
}

/* Every way to make blanks: its standard sequence, from where, and one cell that it makes. */
static const struct erasure {
    const char *name;
    const char *bytes;
    struct vtp_pos from;
    struct vtp_pos blank;
} erasures[] = {
    {"el", "\033[K", {4, 7}, {4, 9}},
    {"el1", "\033[1K", {4, 7}, {4, 2}},
    {"ed", "\033[J", {4, 0}, {6, 2}},
    {"clear", "\033[2J", {4, 0}, {2, 2}},
    {"ech", "\033[3X", {4, 7}, {4, 8}},
    {"ich", "\033[3@", {4, 7}, {4, 8}},
    {"dch1", "\033[P\033[P\033[P\033[P", {4, 7}, {4, -4}},
    {"il1", "\033[L", {4, 0}, {4, 2}},
    {"dl1", "\033[M", {4, 0}, {-1, 2}},
    {"ind", "\n", {-1, 0}, {-1, 2}},
    {"indn", "\033[2S", {-1, 0}, {-2, 2}},
    {"ri", "\033M", {0, 0}, {0, 2}},
    {"rin", "\033[2T", {0, 0}, {1, 2}},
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
    vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
    const struct vtp_pos from = on_screen(run->expected.screen, erasure->from);
    const struct vtp_pos blank = on_screen(run->expected.screen, erasure->blank);
    vtp_preamble_pen(run, blue);
    vtp_preamble_move(run, from.row, from.col);
    vtp_probe_run_mark(run);
    vtp_preamble_bytes(run, erasure->bytes);
    vtp_preamble_fence(run);
    if (!vtp_probe_run_play(run))
        return false;

    /* The rest of the screen is for the erasure's own probe to judge. */
    const struct vtp_cell *cell = vtp_screen_cell(run->actual.screen, blank.row, blank.col);
    vtp_view_copy(&run->expected, &run->actual);
    vtp_screen_edit(run->expected.screen, blank.row, blank.col)->pen = blue;
    return cell->chars[0] == ' ' && cell->pen.bg != blue.bg;
}

static void probe_bce(struct vtp_probe_run *run)
{
    const bool has_colors = !lacks(run, "setab") || !lacks(run, "setb");
    if (!run->capability && (!has_colors || lacks(run, "el")))
        return;
    if (!vtp_probe_run_can_read(run, VTP_FACET_STYLES))
        return;
    const struct erasure *exception = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(erasures) && !exception; i++) {
        if ((i == 0 || !lacks(run, erasures[i].name)) && loses_background(run, &erasures[i]))
            exception = &erasures[i];
    }
    if (run->doubt)
        return;
    run->played = exception;
    if (run->capability && exception)
        vtp_probe_run_fail(run, "the blanks that %s makes do not take the background colour",
                           exception->name);
    else if (!run->capability && !exception)
        vtp_probe_run_fail(
            run,
            "the entry lacks bce, but on this terminal %s; programs will paint coloured "
            "areas with spaces, and any that erases with a colour set leaves it behind",
            run->probe->meaning);
    else
        run->held++;
}

#define FLAG(probe) .run = (probe), .kind = VTP_CAPABILITY_FLAG, .traits = VTP_PROBE_WHEN_ABSENT

const struct vtp_probe vtp_probe_flags[] = {
    {"am", 0, NULL, "text wraps at the right margin", FLAG(probe_am)},
    {"xenl", 0, NULL, "a newline after a full line is not doubled", FLAG(probe_xenl)},
    {"bw", 0, NULL, "cub1 wraps from the first column to the row above", FLAG(probe_bw)},
    {"mir", 0, NULL, "it is safe to move in insert mode", FLAG(probe_mir)},
    {"msgr", 0, NULL, "it is safe to move in standout mode", FLAG(probe_msgr)},
    {"bce", 0, NULL, "erased cells take the background colour", FLAG(probe_bce)},
    {0},
};
