/* Erasing, inserting, deleting, scrolling and repeating, where terminfo(5) defines them. */
#include "probe/cases.h"

static void erase_all(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_erase(state, vtp_model_whole(state));
    vtp_model_move(state, 0, 0);
}

static void erase_below(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    struct vtp_rect area = vtp_model_whole(state);
    area.top = state->screen->cursor.row;
    vtp_model_erase(state, area);
}

static void erase_characters(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_erase_in_row(state, state->screen->cursor.col, args.first);
}

static void erase_right(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_erase_in_row(state, state->screen->cursor.col, state->screen->cols);
}

static void erase_left(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_erase_in_row(state, 0, state->screen->cursor.col + 1);
}

static void insert_characters(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_shift(state, -args.first);
}

static void delete_characters(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_shift(state, args.first);
}

static void insert_lines(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_scroll(state, state->screen->cursor.row, -args.first);
}

static void delete_lines(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_scroll(state, state->screen->cursor.row, args.first);
}

static void scroll_up(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_scroll(state, state->modes.margins.top, args.first);
}

static void scroll_down(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_scroll(state, state->modes.margins.top, -args.first);
}

static void repeat(struct vtp_term_state *state, struct vtp_args args)
{
    for (int i = 0; i < args.second; i++)
        vtp_model_type(state, (const char[]){(char)args.first, '\0'});
}

/* clang-format off */
static const struct vtp_case anywhere[] = {
    {VTP_CASE_PLAIN, {4, 7}, {0}},
    {VTP_CASE_FULL_SIZE, {VTP_LAST_ROW, VTP_LAST_COL}, {0}},
    {VTP_CASE_COLORED, {4, 7}, {0}},
    {0},
};
static const struct vtp_case within_a_line[] = {
    {VTP_CASE_PLAIN, {4, 7}, {3, 0}},
    {VTP_CASE_PLAIN, {0, 0}, {10, 0}},
    {VTP_CASE_PLAIN, {6, VTP_LAST_COL}, {1, 0}},
    {VTP_CASE_BOLD, {VTP_LAST_ROW, 1}, {2, 0}},
    {VTP_CASE_COLORED, {4, 7}, {3, 0}},
    {0},
};
static const struct vtp_case line_starts[] = {
    {VTP_CASE_PLAIN, {4, 0}, {3, 0}},
    {VTP_CASE_PLAIN, {0, 0}, {10, 0}},
    {VTP_CASE_BOLD, {VTP_LAST_ROW, 0}, {1, 0}},
    {VTP_CASE_REGION, {VTP_CASE_TOP + 1, 0}, {2, 0}},
    {VTP_CASE_COLORED, {4, 0}, {2, 0}},
    {0},
};
static const struct vtp_case bottom_left[] = {
    {VTP_CASE_PLAIN, {VTP_LAST_ROW, 0}, {3, 0}},
    {VTP_CASE_PLAIN, {VTP_LAST_ROW, 0}, {10, 0}},
    {VTP_CASE_BOLD, {VTP_LAST_ROW, 0}, {1, 0}},
    {VTP_CASE_REGION, {VTP_CASE_BOTTOM, 0}, {2, 0}},
    {VTP_CASE_COLORED, {VTP_LAST_ROW, 0}, {2, 0}},
    {0},
};
static const struct vtp_case top_left[] = {
    {VTP_CASE_PLAIN, {0, 0}, {3, 0}},
    {VTP_CASE_PLAIN, {0, 0}, {10, 0}},
    {VTP_CASE_BOLD, {0, 0}, {1, 0}},
    {VTP_CASE_REGION, {VTP_CASE_TOP, 0}, {2, 0}},
    {VTP_CASE_COLORED, {0, 0}, {2, 0}},
    {0},
};
/* No count of 1: the usual string sends REP 0 for it, which means once more. */
static const struct vtp_case repeats[] = {
    {VTP_CASE_PLAIN, {4, 7}, {'x', 5}},
    {VTP_CASE_PLAIN, {0, 0}, {' ', 11}},
    {VTP_CASE_BOLD, {6, 1}, {'#', 2}},
    {VTP_CASE_PLAIN, {2, 0}, {'-', VTP_LAST_COL}},
    {0},
};
/* clang-format on */

static void probe_insert_mode(struct vtp_probe_run *run)
{
    static const struct vtp_pos places[] = {{4, 7}, {0, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        vtp_trial_begin(run, VTP_TRIAL_SMALL);
        vtp_trial_mode(run, VTP_MODE_INSERT, !run->probe->on);
        vtp_trial_move(run, places[i].row, places[i].col);
        vtp_trial_type(run, "a");
        vtp_trial_send(run, NULL);
        run->expected.modes.on[VTP_MODE_INSERT] = run->probe->on;
        vtp_trial_type(run, "xyz");
        vtp_trial_judge(run, VTP_FACET_TEXT);
    }
}

#define EDIT(list, change) vtp_cases_run, .needs = VTP_FACET_TEXT, .cases = (list), .rule = (change)

const struct vtp_probe vtp_probe_editing[] = {
    VTP_STRING("clear", 0, "\\E[H\\E[2J", "erases the screen and homes the cursor",
               EDIT(anywhere, erase_all)),
    VTP_STRING("ed", 0, "\\E[J", "erases from the cursor to the end of the screen",
               EDIT(line_starts, erase_below)),
    VTP_STRING("el", 0, "\\E[K", "erases from the cursor to the end of the line",
               EDIT(within_a_line, erase_right)),
    VTP_STRING("el1", 0, "\\E[1K", "erases from the start of the line to the cursor, inclusive",
               EDIT(within_a_line, erase_left)),
    VTP_STRING("ech", 1, "\\E[%p1%dX", "erases so many characters, and leaves the cursor",
               EDIT(within_a_line, erase_characters)),
    VTP_STRING("ich1", 0, "\\E[@", "opens a blank at the cursor",
               EDIT(within_a_line, insert_characters), .traits = VTP_PROBE_MAY_BE_EMPTY),
    VTP_STRING("ich", 1, "\\E[%p1%d@", "opens so many blanks at the cursor",
               EDIT(within_a_line, insert_characters)),
    VTP_STRING("dch1", 0, "\\E[P", "deletes the character at the cursor",
               EDIT(within_a_line, delete_characters)),
    VTP_STRING("dch", 1, "\\E[%p1%dP", "deletes so many characters",
               EDIT(within_a_line, delete_characters)),
    VTP_STRING("il1", 0, "\\E[L", "opens a blank line at the cursor",
               EDIT(line_starts, insert_lines)),
    VTP_STRING("il", 1, "\\E[%p1%dL", "opens so many blank lines", EDIT(line_starts, insert_lines)),
    VTP_STRING("dl1", 0, "\\E[M", "deletes the cursor's line", EDIT(line_starts, delete_lines)),
    VTP_STRING("dl", 1, "\\E[%p1%dM", "deletes so many lines", EDIT(line_starts, delete_lines)),
    VTP_STRING("ind", 0, "\\n", "scrolls up one line, from the bottom left corner",
               EDIT(bottom_left, scroll_up)),
    VTP_STRING("indn", 1, "\\E[%p1%dS", "scrolls up so many lines", EDIT(bottom_left, scroll_up)),
    VTP_STRING("ri", 0, "\\EM", "scrolls down one line, from the top left corner",
               EDIT(top_left, scroll_down)),
    VTP_STRING("rin", 1, "\\E[%p1%dT", "scrolls down so many lines", EDIT(top_left, scroll_down)),
    VTP_STRING("rep", 2, "%p1%c\\E[%p2%{1}%-%db", "writes a character so many times",
               EDIT(repeats, repeat)),
    VTP_STRING("smir", 0, "\\E[4h", "enters insert mode", probe_insert_mode, .on = true,
               .traits = VTP_PROBE_MAY_BE_EMPTY),
    VTP_STRING("rmir", 0, "\\E[4l", "leaves insert mode", probe_insert_mode,
               .traits = VTP_PROBE_MAY_BE_EMPTY),
    {0},
};
