/*
 * The flags that say how the terminal behaves. Each has a scene of standard sequences that turns
 * out as the model says if, and only if, the flag is true of the terminal.
 */
#include "terminfo/scene.h"

static void write_past_the_margin(struct vtp_exam *exam)
{
    g_string_assign(exam->call, "text that runs past the last column");
    exam->expected.modes.on[VTP_MODE_AUTOWRAP] = true;
    exam->ignored |= VTP_FACET_MODE(VTP_MODE_AUTOWRAP);
    vtp_scene_move(exam, 2, exam->expected.screen->cols - 2);
    exam->start = exam->expected.screen->cursor;
    vtp_scene_type(exam, "wxyz");
}

static void end_a_full_line(struct vtp_exam *exam)
{
    g_string_assign(exam->call, "a character in the last column, then CR and LF,");
    vtp_scene_mode(exam, VTP_MODE_AUTOWRAP, true);
    vtp_scene_move(exam, 2, exam->expected.screen->cols - 1);
    exam->start = exam->expected.screen->cursor;
    vtp_scene_type(exam, "x");
    vtp_scene_bytes(exam, "\r\n");
    vtp_model_move(&exam->expected, 3, 0);
}

static void back_over_the_margin(struct vtp_exam *exam)
{
    g_string_assign(exam->call, "cub1");
    vtp_scene_move(exam, 3, 0);
    exam->start = exam->expected.screen->cursor;
    if (!vtp_claims_sound(exam->claims, "cub1") || !vtp_scene_borrow(exam, "cub1", NULL))
        vtp_scene_bytes(exam, "\b");
    vtp_model_move(&exam->expected, 2, exam->expected.screen->cols - 1);
}

static void type_and_move(struct vtp_exam *exam)
{
    vtp_scene_type(exam, "w");
    vtp_scene_move(exam, 4, 7);
    vtp_scene_type(exam, "x");
    vtp_scene_bytes(exam, "\r\n");
    vtp_model_move(&exam->expected, 5, 0);
    vtp_scene_type(exam, "y");
}

static void move_while_inserting(struct vtp_exam *exam)
{
    vtp_scene_mode(exam, VTP_MODE_INSERT, true);
    vtp_scene_type(exam, "v");
    vtp_exam_mark(exam);
    exam->elaborate = true;
    g_string_assign(exam->call, "moves in insert mode, begun");
    type_and_move(exam);
}

static void move_in_standout(struct vtp_exam *exam)
{
    vtp_scene_pen(exam, (struct vtp_pen){.attributes = VTP_REVERSE});
    vtp_exam_mark(exam);
    g_string_assign(exam->call, "moves in standout mode, begun");
    type_and_move(exam);
}

/* The flag may be true of the terminal as it starts, or as the entry's is2 leaves it. */
static bool behaves(struct vtp_exam *exam, void (*scene)(struct vtp_exam *), bool initialised)
{
    if (initialised)
        vtp_scene_begin_initialised(exam);
    else
        vtp_exam_begin(exam, VTP_EXAM_SMALL);
    vtp_exam_mark(exam);
    scene(exam);
    return vtp_exam_holds(exam);
}

/* cost says what leaving the flag out does to programs. */
static void judge_flag(struct vtp_exam *exam, void (*scene)(struct vtp_exam *), uint64_t needs,
                       const char *cost)
{
    if (!vtp_exam_can_read(exam, needs))
        return;
    if (exam->claim) {
        if (!behaves(exam, scene, false) && !behaves(exam, scene, true))
            behaves(exam, scene, false);
        vtp_exam_judge(exam, needs);
    } else if (behaves(exam, scene, true) && behaves(exam, scene, false)) {
        exam->played = false;
        vtp_exam_fail(exam, "the entry lacks %s, but on this terminal %s; %s", exam->probe->name,
                      exam->probe->meaning, cost);
    } else {
        exam->held++;
    }
}

static bool lacks(const struct vtp_exam *exam, const char *name)
{
    return !vtp_claims_string(exam->claims, name);
}

/* Where a flag is absent and cannot matter, its probe holds no trial, and there is no result. */

static void probe_am(struct vtp_exam *exam)
{
    if (exam->claim || !lacks(exam, "cup"))
        judge_flag(exam, write_past_the_margin, VTP_FACET_CURSOR,
                   "programs will lose track of the cursor in the last column");
}

static void probe_xenl(struct vtp_exam *exam)
{
    if (exam->claim || vtp_claims_find(exam->claims, "am"))
        judge_flag(exam, end_a_full_line, VTP_FACET_CURSOR,
                   "programs will lose track of the cursor after a full line");
}

static void probe_bw(struct vtp_exam *exam)
{
    if (exam->claim || !lacks(exam, "cub1"))
        judge_flag(exam, back_over_the_margin, VTP_FACET_CURSOR, "that costs only speed");
}

static void probe_mir(struct vtp_exam *exam)
{
    if (exam->claim || vtp_claims_find(exam->claims, "smir"))
        judge_flag(exam, move_while_inserting, VTP_FACET_TEXT, "that costs only speed");
}

static void probe_msgr(struct vtp_exam *exam)
{
    if (exam->claim || !lacks(exam, "smso"))
        judge_flag(exam, move_in_standout, VTP_FACET_PEN, "that costs only speed");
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
static bool loses_background(struct vtp_exam *exam, const struct erasure *erasure)
{
    const struct vtp_pen blue = {.bg = VTP_COLOR_INDEXED | 4};
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    const struct vtp_pos from = on_screen(exam->expected.screen, erasure->from);
    const struct vtp_pos blank = on_screen(exam->expected.screen, erasure->blank);
    vtp_scene_pen(exam, blue);
    vtp_scene_move(exam, from.row, from.col);
    vtp_exam_mark(exam);
    vtp_scene_bytes(exam, erasure->bytes);
    vtp_scene_fence(exam);
    if (!vtp_exam_play(exam))
        return false;

    /* The rest of the screen is for the erasure's own probe to judge. */
    const struct vtp_cell *cell = vtp_screen_cell(exam->actual.screen, blank.row, blank.col);
    vtp_view_copy(&exam->expected, &exam->actual);
    vtp_screen_edit(exam->expected.screen, blank.row, blank.col)->pen = blue;
    return cell->chars[0] == ' ' && cell->pen.bg != blue.bg;
}

static void probe_bce(struct vtp_exam *exam)
{
    const bool has_colors = !lacks(exam, "setab") || !lacks(exam, "setb");
    if (!exam->claim && (!has_colors || lacks(exam, "el")))
        return;
    if (!vtp_exam_can_read(exam, VTP_FACET_STYLES))
        return;
    const struct erasure *exception = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(erasures) && !exception; i++) {
        if ((i == 0 || !lacks(exam, erasures[i].name)) && loses_background(exam, &erasures[i]))
            exception = &erasures[i];
    }
    if (exam->doubt)
        return;
    exam->played = exception;
    if (exam->claim && exception)
        vtp_exam_fail(exam, "the blanks that %s makes do not take the background colour",
                      exception->name);
    else if (!exam->claim && !exception)
        vtp_exam_fail(exam,
                      "the entry lacks bce, but on this terminal %s; programs will paint coloured "
                      "areas with spaces, and any that erases with a colour set leaves it behind",
                      exam->probe->meaning);
    else
        exam->held++;
}

#define FLAG(probe) .run = (probe), .kind = VTP_CLAIM_FLAG, .traits = VTP_PROBE_WHEN_ABSENT

const struct vtp_probe vtp_probe_flags[] = {
    {"am", 0, NULL, "text wraps at the right margin", FLAG(probe_am)},
    {"xenl", 0, NULL, "a newline after a full line is not doubled", FLAG(probe_xenl)},
    {"bw", 0, NULL, "cub1 wraps from the first column to the row above", FLAG(probe_bw)},
    {"mir", 0, NULL, "it is safe to move in insert mode", FLAG(probe_mir)},
    {"msgr", 0, NULL, "it is safe to move in standout mode", FLAG(probe_msgr)},
    {"bce", 0, NULL, "erased cells take the background colour", FLAG(probe_bce)},
    {0},
};
