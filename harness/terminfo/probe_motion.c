/* Cursor motion, tabs, and saving the cursor. terminfo(5) leaves moves across an edge undefined. */
#include "base/text.h"
#include "terminfo/ansi.h"
#include "terminfo/cases.h"
#include "terminfo/scene.h"

enum {
    TAB_WIDTH = 8,
};

static void go_to(struct vtp_view *view, struct vtp_args args)
{
    vtp_model_move(view, args.first, args.second);
}

static void go_to_row(struct vtp_view *view, struct vtp_args args)
{
    view->screen->cursor.row = args.first;
}

static void go_to_col(struct vtp_view *view, struct vtp_args args)
{
    view->screen->cursor.col = args.first;
}

static void go_up(struct vtp_view *view, struct vtp_args args)
{
    view->screen->cursor.row -= args.first;
}

static void go_down(struct vtp_view *view, struct vtp_args args)
{
    view->screen->cursor.row += args.first;
}

static void go_left(struct vtp_view *view, struct vtp_args args)
{
    view->screen->cursor.col -= args.first;
}

static void go_right(struct vtp_view *view, struct vtp_args args)
{
    view->screen->cursor.col += args.first;
}

static void go_home(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_move(view, 0, 0);
}

static void go_to_last_line(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_move(view, view->screen->rows - 1, 0);
}

static void go_to_line_start(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    view->screen->cursor.col = 0;
}

static void go_to_next_line(struct vtp_view *view, struct vtp_args args G_GNUC_UNUSED)
{
    const struct vtp_pos from = view->screen->cursor;
    /* terminfo(5) lets nel clear the rest of the line. */
    for (int col = from.col; col < view->screen->cols; col++)
        vtp_screen_edit(view->screen, from.row, col)->masked = true;
    /* It behaves "like cr followed by lf", and a line feed on the bottom margin scrolls. */
    const bool scrolls = from.row == view->modes.margins.bottom;
    if (scrolls)
        vtp_model_scroll(view, view->modes.margins.top, 1);
    vtp_model_move(view, scrolls ? from.row : from.row + 1, 0);
}

/* clang-format off */
static const struct vtp_case positions[] = {
    {VTP_CASE_PLAIN, 5, 2, {3, 17}},
    {VTP_CASE_PLAIN, 5, 2, {0, 0}},
    {VTP_CASE_PLAIN, 5, 2, {10, 1}},
    {VTP_CASE_BOLD, 5, 2, {1, 9}},
    {VTP_CASE_FULL_SIZE, 5, 2, {VTP_LAST_ROW - 1, VTP_LAST_COL - 1}},
    {VTP_CASE_FULL_SIZE, 5, 2, {VTP_LAST_ROW, VTP_LAST_COL}},
    {0},
};
static const struct vtp_case rows[] = {
    {VTP_CASE_PLAIN, 5, 2, {3, 0}},
    {VTP_CASE_PLAIN, 5, 2, {0, 0}},
    {VTP_CASE_BOLD, 5, 2, {10, 0}},
    {VTP_CASE_FULL_SIZE, 5, 2, {VTP_LAST_ROW, 0}},
    {0},
};
static const struct vtp_case columns[] = {
    {VTP_CASE_PLAIN, 5, 2, {17, 0}},
    {VTP_CASE_PLAIN, 5, 2, {0, 0}},
    {VTP_CASE_BOLD, 5, 2, {9, 0}},
    {VTP_CASE_FULL_SIZE, 5, 2, {VTP_LAST_COL, 0}},
    {0},
};
static const struct vtp_case from_top_left[] = {
    {VTP_CASE_PLAIN, 4, 7, {3, 0}},
    {VTP_CASE_PLAIN, 0, 0, {10, 0}},
    {VTP_CASE_BOLD, 4, 7, {2, 0}},
    {VTP_CASE_PLAIN, VTP_LAST_ROW - 1, VTP_LAST_COL - 1, {1, 0}},
    {0},
};
static const struct vtp_case from_bottom_right[] = {
    {VTP_CASE_PLAIN, 6, 9, {3, 0}},
    {VTP_CASE_PLAIN, VTP_LAST_ROW, VTP_LAST_COL, {10, 0}},
    {VTP_CASE_BOLD, 6, 9, {2, 0}},
    {VTP_CASE_PLAIN, 1, 1, {1, 0}},
    {0},
};
static const struct vtp_case from_anywhere[] = {
    {VTP_CASE_PLAIN, 4, 7, {0}},
    {VTP_CASE_PLAIN, 0, 0, {0}},
    {VTP_CASE_BOLD, VTP_LAST_ROW - 1, VTP_LAST_COL, {0}},
    {0},
};
static const struct vtp_case down_to_the_bottom[] = {
    {VTP_CASE_PLAIN, 4, 7, {0}},
    {VTP_CASE_PLAIN, 0, 0, {0}},
    {VTP_CASE_BOLD, VTP_LAST_ROW - 1, VTP_LAST_COL, {0}},
    {VTP_CASE_PLAIN, VTP_LAST_ROW, 7, {0}},
    {VTP_CASE_REGION, VTP_CASE_BOTTOM, 7, {0}},
    {0},
};
static const struct vtp_case on_the_whole_screen[] = {
    {VTP_CASE_FULL_SIZE, 4, 7, {0}},
    {VTP_CASE_FULL_SIZE, 0, 0, {0}},
    {0},
};
/* clang-format on */

static void probe_motion(struct vtp_exam *exam)
{
    vtp_cases_run(exam, VTP_FACET_CURSOR);
}

/* ll may name its row, which is the last only on a screen of the entry's own height. */
static void probe_ll(struct vtp_exam *exam)
{
    const int lines = vtp_claims_number(exam->claims, "lines");
    vtp_exam_begin(exam, VTP_EXAM_FULL_SIZE);
    const int height = exam->expected.screen->rows;
    if (!exam->target->live && lines > 0 && lines != height)
        vtp_exam_doubt(exam, "the entry has %d lines, and the probes run on %d", lines, height);
    else
        probe_motion(exam);
}

static void probe_size(struct vtp_exam *exam)
{
    vtp_exam_doubt(exam, "%s",
                   exam->target->live
                       ? "a window can have any size, and programs ask its tty for that"
                       : "the embedded terminal takes its size from the entry");
}

static void begin_with_tab_stops(struct vtp_exam *exam)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    exam->ignored |= VTP_FACET_TABS;
    vtp_scene_bytes(exam, "\033[3g");
    for (int stop = 1; stop <= 2; stop++) {
        vtp_scene_move(exam, 0, stop * TAB_WIDTH);
        vtp_scene_bytes(exam, "\033H");
    }
}

static void tab_to(struct vtp_exam *exam, int col)
{
    vtp_scene_bytes(exam, "\t");
    exam->expected.screen->cursor.col = col;
}

static void try_tab(struct vtp_exam *exam, int from, int to)
{
    begin_with_tab_stops(exam);
    vtp_scene_move(exam, 2, from);
    vtp_exam_send(exam, NULL);
    vtp_model_move(&exam->expected, 2, to);
    vtp_exam_judge(exam, VTP_FACET_CURSOR);
}

static void probe_ht(struct vtp_exam *exam)
{
    try_tab(exam, 3, 8);
    try_tab(exam, 0, 8);
    try_tab(exam, 7, 8);
    try_tab(exam, 8, 16);
}

static void probe_cbt(struct vtp_exam *exam)
{
    try_tab(exam, 13, 8);
    try_tab(exam, 16, 8);
    try_tab(exam, 17, 16);
    try_tab(exam, 8, 0);
}

/* Sends the capability at 2,5. The cursor must stay, and then tabs go to these columns. */
static void probe_stops(struct vtp_exam *exam, const int *stops, size_t count)
{
    for (size_t tabs = 0; tabs <= count; tabs++) {
        begin_with_tab_stops(exam);
        vtp_scene_move(exam, 2, 5);
        vtp_exam_send(exam, NULL);
        if (tabs > 0) {
            g_string_append_printf(exam->call, " and %zu tab%s from 4,0, sent", tabs,
                                   vtp_text_plural(tabs));
            vtp_scene_move(exam, 4, 0);
        }
        for (size_t i = 0; i < tabs; i++)
            tab_to(exam, vtp_cases_resolve(exam, stops[i]));
        vtp_exam_judge(exam, VTP_FACET_CURSOR);
    }
}

static void probe_hts(struct vtp_exam *exam)
{
    probe_stops(exam, (const int[]){5, TAB_WIDTH}, 2);
}

static void probe_tbc(struct vtp_exam *exam)
{
    probe_stops(exam, (const int[]){VTP_LAST_COL}, 1);
}

static void tab_along(struct vtp_exam *exam, int tabs, bool initialised)
{
    if (initialised)
        vtp_scene_begin_initialised(exam);
    else
        vtp_exam_begin(exam, VTP_EXAM_FULL_SIZE);
    vtp_exam_mark(exam);
    g_string_printf(exam->call, "%d tab%s", tabs, vtp_text_plural((size_t)tabs));
    const int last = exam->expected.screen->cols - 1;
    for (int i = 1; i <= tabs; i++)
        tab_to(exam, MIN(i * MIN(exam->claim->number, last), last));
}

static void probe_it(struct vtp_exam *exam)
{
    for (int tabs = 1; tabs <= 2; tabs++) {
        tab_along(exam, tabs, false);
        if (!vtp_exam_holds(exam))
            tab_along(exam, tabs, true);
        vtp_exam_judge(exam, VTP_FACET_CURSOR);
    }
}

static const struct vtp_pos saved[] = {{3, 17}, {0, 0}};

/* A place from an earlier trial must not pass for the one that is being saved. */
static void begin_with_decoy(struct vtp_exam *exam, struct vtp_pos at)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    vtp_scene_move(exam, 9, 4);
    vtp_scene_bytes(exam, "\0337\033[s");
    vtp_scene_move(exam, at.row, at.col);
}

static void probe_sc(struct vtp_exam *exam)
{
    begin_with_decoy(exam, saved[0]);
    vtp_exam_send(exam, NULL);
    vtp_exam_judge(exam, VTP_FACET_CURSOR);

    for (size_t i = 0; i < G_N_ELEMENTS(saved); i++) {
        begin_with_decoy(exam, saved[i]);
        vtp_exam_send(exam, NULL);
        g_string_append(exam->call, ", a move and a restore, begun");
        /* Some terminals keep SCO's saved cursor apart from DEC's. */
        const bool sco = g_str_has_suffix(exam->bytes->str, "[s");
        vtp_ansi_move(exam->bytes, 7, 2);
        vtp_scene_bytes(exam, sco ? "\033[u" : "\0338");
        vtp_exam_judge(exam, VTP_FACET_CURSOR);
    }
}

static void probe_rc(struct vtp_exam *exam)
{
    for (size_t i = 0; i < G_N_ELEMENTS(saved); i++) {
        begin_with_decoy(exam, saved[i]);
        /* The same at both ends, since it is open whether the pen is saved too. */
        if (i > 0)
            vtp_scene_pen(exam, (struct vtp_pen){.attributes = VTP_BOLD});
        if (!vtp_claims_sound(exam->claims, "sc") || !vtp_scene_borrow(exam, "sc", NULL))
            vtp_scene_bytes(exam, "\0337\033[s");
        vtp_scene_move(exam, 7, 2);
        vtp_exam_send(exam, NULL);
        vtp_model_move(&exam->expected, saved[i].row, saved[i].col);
        vtp_exam_judge(exam, VTP_FACET_CURSOR);
    }
}

#define MOTION(list, change) .run = probe_motion, .cases = (list), .rule = (change)

const struct vtp_probe vtp_probe_motion[] = {
    {"cup", 2, "\\E[%i%p1%d;%p2%dH", "moves to a row and a column, counted from 0",
     MOTION(positions, go_to)},
    {"hpa", 1, "\\E[%i%p1%dG", "moves to a column, counted from 0", MOTION(columns, go_to_col)},
    {"vpa", 1, "\\E[%i%p1%dd", "moves to a row, counted from 0", MOTION(rows, go_to_row)},
    {"cuu1", 0, "\\E[A", "moves up one row", MOTION(from_bottom_right, go_up)},
    {"cud1", 0, "\\n", "moves down one row", MOTION(from_top_left, go_down)},
    {"cub1", 0, "^H", "moves left one column", MOTION(from_bottom_right, go_left)},
    {"cuf1", 0, "\\E[C", "moves right one column", MOTION(from_top_left, go_right)},
    {"cuu", 1, "\\E[%p1%dA", "moves up so many rows", MOTION(from_bottom_right, go_up)},
    {"cud", 1, "\\E[%p1%dB", "moves down so many rows", MOTION(from_top_left, go_down)},
    {"cub", 1, "\\E[%p1%dD", "moves left so many columns", MOTION(from_bottom_right, go_left)},
    {"cuf", 1, "\\E[%p1%dC", "moves right so many columns", MOTION(from_top_left, go_right)},
    {"home", 0, "\\E[H", "moves to the top left corner", MOTION(from_anywhere, go_home)},
    {"ll", 0, NULL, "moves to the bottom left corner", .run = probe_ll,
     .cases = on_the_whole_screen, .rule = go_to_last_line},
    {"cr", 0, "\\r", "moves to the start of the line", MOTION(from_anywhere, go_to_line_start)},
    {"nel", 0, "\\EE", "acts as a carriage return and a line feed do",
     MOTION(down_to_the_bottom, go_to_next_line)},
    {"ht", 0, "^I", "moves to the next tab stop", .run = probe_ht},
    {"cbt", 0, "\\E[Z", "moves to the previous tab stop", .run = probe_cbt},
    {"hts", 0, "\\EH", "sets a tab stop in the cursor's column", .run = probe_hts},
    {"tbc", 0, "\\E[3g", "clears all tab stops", .run = probe_tbc},
    {"it", 0, NULL, "is the distance between the initial tab stops", .run = probe_it,
     .kind = VTP_CLAIM_NUMBER},
    {"cols", 0, NULL, "is the number of columns", .run = probe_size, .kind = VTP_CLAIM_NUMBER},
    {"lines", 0, NULL, "is the number of lines", .run = probe_size, .kind = VTP_CLAIM_NUMBER},
    {"sc", 0, "\\E7", "saves the cursor's position", .run = probe_sc},
    {"rc", 0, "\\E8", "moves to the saved position", .run = probe_rc},
    {0},
};
