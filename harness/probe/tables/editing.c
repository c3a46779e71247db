/* Erasing, inserting, deleting, scrolling and repeating, each only from where it is defined. */
#include "probe/cases.h"
#include "probe/preamble.h"

static void erase_all(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_erase(view, vtp_model_whole(view));
    vtp_model_move(view, 0, 0);
}

static void erase_below(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    struct vtp_rect area = vtp_model_whole(view);
    area.top = view->screen->cursor.row;
    vtp_model_erase(view, area);
}

static void erase_characters(struct vtp_view *view, struct vtp_args args)
{
    const struct vtp_pos at = view->screen->cursor;
    vtp_model_erase(view, (struct vtp_rect){at.row, at.col, at.row, at.col + args.first - 1});
}

static void erase_right(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    erase_characters(view, (struct vtp_args){.first = view->screen->cols});
}

static void erase_left(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    const struct vtp_pos at = view->screen->cursor;
    vtp_model_erase(view, (struct vtp_rect){at.row, 0, at.row, at.col});
}

static void insert_characters(struct vtp_view *view, struct vtp_args args)
{
    vtp_model_shift(view, -args.first);
}

static void delete_characters(struct vtp_view *view, struct vtp_args args)
{
    vtp_model_shift(view, args.first);
}

static void insert_lines(struct vtp_view *view, struct vtp_args args)
{
    vtp_model_scroll(view, view->screen->cursor.row, -args.first);
}

static void delete_lines(struct vtp_view *view, struct vtp_args args)
{
    vtp_model_scroll(view, view->screen->cursor.row, args.first);
}

static void scroll_up(struct vtp_view *view, struct vtp_args args)
{
    vtp_model_scroll(view, view->modes.margins.top, args.first);
}

static void scroll_down(struct vtp_view *view, struct vtp_args args)
{
    vtp_model_scroll(view, view->modes.margins.top, -args.first);
}

static void repeat(struct vtp_view *view, struct vtp_args args)
{
    for (int i = 0; i < args.second; i++)
        vtp_model_type(view, (const char[]){(char)args.first, '\0'});
}

/* clang-format off */
static const struct vtp_case anywhere[] = {
    {VTP_CASE_PLAIN, 4, 7, {0}},
    {VTP_CASE_FULL_SIZE, VTP_LAST_ROW, VTP_LAST_COL, {0}},
    {VTP_CASE_COLORED, 4, 7, {0}},
    {0},
};
static const struct vtp_case within_a_line[] = {
    {VTP_CASE_PLAIN, 4, 7, {3, 0}},
    {VTP_CASE_PLAIN, 0, 0, {10, 0}},
    {VTP_CASE_PLAIN, 6, VTP_LAST_COL, {1, 0}},
    {VTP_CASE_BOLD, VTP_LAST_ROW, 1, {2, 0}},
    {VTP_CASE_COLORED, 4, 7, {3, 0}},
    {0},
};
static const struct vtp_case line_starts[] = {
    {VTP_CASE_PLAIN, 4, 0, {3, 0}},
    {VTP_CASE_PLAIN, 0, 0, {10, 0}},
    {VTP_CASE_BOLD, VTP_LAST_ROW, 0, {1, 0}},
    {VTP_CASE_REGION, VTP_CASE_TOP + 1, 0, {2, 0}},
    {VTP_CASE_COLORED, 4, 0, {2, 0}},
    {0},
};
static const struct vtp_case bottom_left[] = {
    {VTP_CASE_PLAIN, VTP_LAST_ROW, 0, {3, 0}},
    {VTP_CASE_PLAIN, VTP_LAST_ROW, 0, {10, 0}},
    {VTP_CASE_BOLD, VTP_LAST_ROW, 0, {1, 0}},
    {VTP_CASE_REGION, VTP_CASE_BOTTOM, 0, {2, 0}},
    {VTP_CASE_COLORED, VTP_LAST_ROW, 0, {2, 0}},
    {0},
};
static const struct vtp_case top_left[] = {
    {VTP_CASE_PLAIN, 0, 0, {3, 0}},
    {VTP_CASE_PLAIN, 0, 0, {10, 0}},
    {VTP_CASE_BOLD, 0, 0, {1, 0}},
    {VTP_CASE_REGION, VTP_CASE_TOP, 0, {2, 0}},
    {VTP_CASE_COLORED, 0, 0, {2, 0}},
    {0},
};
/* No count of 1: the usual string sends REP 0 for it, which means once more. */
static const struct vtp_case repeats[] = {
    {VTP_CASE_PLAIN, 4, 7, {'x', 5}},
    {VTP_CASE_PLAIN, 0, 0, {' ', 11}},
    {VTP_CASE_BOLD, 6, 1, {'#', 2}},
    {VTP_CASE_PLAIN, 2, 0, {'-', VTP_LAST_COL}},
    {0},
};
/* clang-format on */

static void probe_edit(struct vtp_probe_run *run)
{
    vtp_cases_run(run, VTP_FACET_TEXT);
}

static void probe_insert_mode(struct vtp_probe_run *run)
{
    static const struct vtp_pos places[] = {{4, 7}, {0, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
        vtp_preamble_mode(run, VTP_MODE_INSERT, !run->probe->on);
        vtp_preamble_move(run, places[i].row, places[i].col);
        vtp_preamble_type(run, "a");
        vtp_probe_run_send(run, NULL);
        run->expected.modes.on[VTP_MODE_INSERT] = run->probe->on;
        vtp_preamble_type(run, "xyz");
        vtp_probe_run_judge(run, VTP_FACET_TEXT);
    }
}

#define EDIT(list, change) .run = probe_edit, .cases = (list), .rule = (change)

const struct vtp_probe vtp_probe_editing[] = {
    {"clear", 0, "\\E[H\\E[2J", "erases the screen and homes the cursor",
     EDIT(anywhere, erase_all)},
    {"ed", 0, "\\E[J", "erases from the cursor to the end of the screen",
     EDIT(line_starts, erase_below)},
    {"el", 0, "\\E[K", "erases from the cursor to the end of the line",
     EDIT(within_a_line, erase_right)},
    {"el1", 0, "\\E[1K", "erases from the start of the line to the cursor, inclusive",
     EDIT(within_a_line, erase_left)},
    {"ech", 1, "\\E[%p1%dX", "erases so many characters, and leaves the cursor",
     EDIT(within_a_line, erase_characters)},
    {"ich1", 0, "\\E[@", "opens a blank at the cursor", EDIT(within_a_line, insert_characters),
     .traits = VTP_PROBE_MAY_BE_EMPTY},
    {"ich", 1, "\\E[%p1%d@", "opens so many blanks at the cursor",
     EDIT(within_a_line, insert_characters)},
    {"dch1", 0, "\\E[P", "deletes the character at the cursor",
     EDIT(within_a_line, delete_characters)},
    {"dch", 1, "\\E[%p1%dP", "deletes so many characters", EDIT(within_a_line, delete_characters)},
    {"il1", 0, "\\E[L", "opens a blank line at the cursor", EDIT(line_starts, insert_lines)},
    {"il", 1, "\\E[%p1%dL", "opens so many blank lines", EDIT(line_starts, insert_lines)},
    {"dl1", 0, "\\E[M", "deletes the cursor's line", EDIT(line_starts, delete_lines)},
    {"dl", 1, "\\E[%p1%dM", "deletes so many lines", EDIT(line_starts, delete_lines)},
    {"ind", 0, "\\n", "scrolls up one line, from the bottom left corner",
     EDIT(bottom_left, scroll_up)},
    {"indn", 1, "\\E[%p1%dS", "scrolls up so many lines", EDIT(bottom_left, scroll_up)},
    {"ri", 0, "\\EM", "scrolls down one line, from the top left corner",
     EDIT(top_left, scroll_down)},
    {"rin", 1, "\\E[%p1%dT", "scrolls down so many lines", EDIT(top_left, scroll_down)},
    {"rep", 2, "%p1%c\\E[%p2%{1}%-%db", "writes a character so many times", EDIT(repeats, repeat)},
    {"smir", 0, "\\E[4h", "enters insert mode", .run = probe_insert_mode, .on = true,
     .traits = VTP_PROBE_MAY_BE_EMPTY},
    {"rmir", 0, "\\E[4l", "leaves insert mode", .run = probe_insert_mode,
     .traits = VTP_PROBE_MAY_BE_EMPTY},
    {0},
};
