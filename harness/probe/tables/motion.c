/* Cursor motion, tabs, and saving the cursor. terminfo(5) leaves moves across an edge undefined. */
#include "base/text.h"
#include "probe/ansi.h"
#include "probe/cases.h"

enum {
    TAB_WIDTH = 8,
};

static void go_to(struct vtp_term_state *state, struct vtp_args args)
{
    vtp_model_move(state, args.first, args.second);
}

static void go_to_row(struct vtp_term_state *state, struct vtp_args args)
{
    state->screen->cursor.row = args.first;
}

static void go_to_col(struct vtp_term_state *state, struct vtp_args args)
{
    state->screen->cursor.col = args.first;
}

static void go_up(struct vtp_term_state *state, struct vtp_args args)
{
    state->screen->cursor.row -= args.first;
}

static void go_down(struct vtp_term_state *state, struct vtp_args args)
{
    state->screen->cursor.row += args.first;
}

static void go_left(struct vtp_term_state *state, struct vtp_args args)
{
    state->screen->cursor.col -= args.first;
}

static void go_right(struct vtp_term_state *state, struct vtp_args args)
{
    state->screen->cursor.col += args.first;
}

static void go_home(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_move(state, 0, 0);
}

static void go_to_last_line(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    vtp_model_move(state, state->screen->rows - 1, 0);
}

static void go_to_line_start(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    state->screen->cursor.col = 0;
}

static void go_to_next_line(struct vtp_term_state *state, struct vtp_args args G_GNUC_UNUSED)
{
    const struct vtp_pos from = state->screen->cursor;
    /* terminfo(5) lets nel clear the rest of the line. */
    for (int col = from.col; col < state->screen->cols; col++)
        vtp_screen_edit(state->screen, from.row, col)->masked = true;
    /* It behaves "like cr followed by lf", and a line feed on the bottom margin scrolls. */
    const bool scrolls = from.row == state->modes.margins.bottom;
    if (scrolls)
        vtp_model_scroll(state, state->modes.margins.top, 1);
    vtp_model_move(state, scrolls ? from.row : from.row + 1, 0);
}

/* clang-format off */
static const struct vtp_case positions[] = {
    {VTP_CASE_PLAIN, {5, 2}, {3, 17}},
    {VTP_CASE_PLAIN, {5, 2}, {0, 0}},
    {VTP_CASE_PLAIN, {5, 2}, {10, 1}},
    {VTP_CASE_BOLD, {5, 2}, {1, 9}},
    {VTP_CASE_FULL_SIZE, {5, 2}, {VTP_LAST_ROW - 1, VTP_LAST_COL - 1}},
    {VTP_CASE_FULL_SIZE, {5, 2}, {VTP_LAST_ROW, VTP_LAST_COL}},
    {0},
};
static const struct vtp_case rows[] = {
    {VTP_CASE_PLAIN, {5, 2}, {3, 0}},
    {VTP_CASE_PLAIN, {5, 2}, {0, 0}},
    {VTP_CASE_BOLD, {5, 2}, {10, 0}},
    {VTP_CASE_FULL_SIZE, {5, 2}, {VTP_LAST_ROW, 0}},
    {0},
};
static const struct vtp_case columns[] = {
    {VTP_CASE_PLAIN, {5, 2}, {17, 0}},
    {VTP_CASE_PLAIN, {5, 2}, {0, 0}},
    {VTP_CASE_BOLD, {5, 2}, {9, 0}},
    {VTP_CASE_FULL_SIZE, {5, 2}, {VTP_LAST_COL, 0}},
    {0},
};
static const struct vtp_case from_top_left[] = {
    {VTP_CASE_PLAIN, {4, 7}, {3, 0}},
    {VTP_CASE_PLAIN, {0, 0}, {10, 0}},
    {VTP_CASE_BOLD, {4, 7}, {2, 0}},
    {VTP_CASE_PLAIN, {VTP_LAST_ROW - 1, VTP_LAST_COL - 1}, {1, 0}},
    {0},
};
static const struct vtp_case from_bottom_right[] = {
    {VTP_CASE_PLAIN, {6, 9}, {3, 0}},
    {VTP_CASE_PLAIN, {VTP_LAST_ROW, VTP_LAST_COL}, {10, 0}},
    {VTP_CASE_BOLD, {6, 9}, {2, 0}},
    {VTP_CASE_PLAIN, {1, 1}, {1, 0}},
    {0},
};
static const struct vtp_case from_anywhere[] = {
    {VTP_CASE_PLAIN, {4, 7}, {0}},
    {VTP_CASE_PLAIN, {0, 0}, {0}},
    {VTP_CASE_BOLD, {VTP_LAST_ROW - 1, VTP_LAST_COL}, {0}},
    {0},
};
static const struct vtp_case down_to_the_bottom[] = {
    {VTP_CASE_PLAIN, {4, 7}, {0}},
    {VTP_CASE_PLAIN, {0, 0}, {0}},
    {VTP_CASE_BOLD, {VTP_LAST_ROW - 1, VTP_LAST_COL}, {0}},
    {VTP_CASE_PLAIN, {VTP_LAST_ROW, 7}, {0}},
    {VTP_CASE_REGION, {VTP_CASE_BOTTOM, 7}, {0}},
    {0},
};
static const struct vtp_case on_the_whole_screen[] = {
    {VTP_CASE_FULL_SIZE, {4, 7}, {0}},
    {VTP_CASE_FULL_SIZE, {0, 0}, {0}},
    {0},
};
/* clang-format on */

/* ll may hold a fixed row number, which is right only on a screen of the entry's own height. */
static void probe_ll(struct vtp_probe_run *run)
{
    const int lines = vtp_caps_number(run->caps, "lines");
    vtp_trial_begin(run, VTP_TRIAL_FULL_SIZE);
    const int height = run->expected.screen->rows;
    if (!run->target->live && lines > 0 && lines != height)
        vtp_probe_unverified(run, "the entry has %d lines, and the probes run on %d", lines,
                             height);
    else
        vtp_cases_run(run);
}

static void probe_size(struct vtp_probe_run *run)
{
    vtp_probe_unverified(run, "%s",
                         run->target->live
                             ? "a window can have any size, and programs ask its tty for that"
                             : "the built-in terminal takes its size from the entry");
}

static void begin_with_tab_stops(struct vtp_probe_run *run)
{
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    run->ignored |= VTP_FACET_TABS;
    vtp_trial_add_bytes(run, "\033[3g");
    for (int stop = 0; stop <= 2; stop++) {
        vtp_trial_move(run, 0, stop * TAB_WIDTH);
        vtp_trial_add_bytes(run, "\033H");
    }
}

static void tab_to(struct vtp_probe_run *run, int col)
{
    vtp_trial_add_bytes(run, "\t");
    run->expected.screen->cursor.col = col;
}

static void try_tab(struct vtp_probe_run *run, int from, int to)
{
    begin_with_tab_stops(run);
    vtp_trial_move(run, 2, from);
    vtp_trial_send(run, NULL);
    vtp_model_move(&run->expected, 2, to);
    vtp_trial_judge(run, VTP_FACET_CURSOR);
}

static void probe_ht(struct vtp_probe_run *run)
{
    try_tab(run, 3, 8);
    try_tab(run, 0, 8);
    try_tab(run, 7, 8);
    try_tab(run, 8, 16);
}

static void probe_cbt(struct vtp_probe_run *run)
{
    try_tab(run, 13, 8);
    try_tab(run, 16, 8);
    try_tab(run, 17, 16);
    try_tab(run, 8, 0);
}

/* Sends the capability at 2,5. The cursor must stay, and then tabs go to these columns. */
static void probe_stops(struct vtp_probe_run *run, const int *stops, size_t count)
{
    for (size_t tabs = 0; tabs <= count; tabs++) {
        begin_with_tab_stops(run);
        vtp_trial_move(run, 2, 5);
        vtp_trial_send(run, NULL);
        if (tabs > 0) {
            g_string_append_printf(run->label, " and %zu tab%s from 4,0, sent", tabs,
                                   vtp_text_plural(tabs));
            vtp_trial_move(run, 4, 0);
        }
        for (size_t i = 0; i < tabs; i++)
            tab_to(run, vtp_cases_resolve(run, stops[i]));
        vtp_trial_judge(run, VTP_FACET_CURSOR);
    }
}

static void probe_hts(struct vtp_probe_run *run)
{
    probe_stops(run, (const int[]){5, TAB_WIDTH}, 2);
}

static void probe_tbc(struct vtp_probe_run *run)
{
    probe_stops(run, (const int[]){VTP_LAST_COL}, 1);
}

static void tab_along(struct vtp_probe_run *run, int tabs, bool initialised)
{
    if (initialised)
        vtp_trial_begin_initialised(run);
    else
        vtp_trial_begin(run, VTP_TRIAL_FULL_SIZE);
    vtp_trial_end_preamble(run);
    g_string_printf(run->label, "%d tab%s", tabs, vtp_text_plural((size_t)tabs));
    const int last = run->expected.screen->cols - 1;
    for (int i = 1; i <= tabs; i++)
        tab_to(run, MIN(i * MIN(run->capability->number, last), last));
}

static void probe_it(struct vtp_probe_run *run)
{
    for (int tabs = 1; tabs <= 2; tabs++) {
        tab_along(run, tabs, false);
        if (!vtp_trial_matches(run))
            tab_along(run, tabs, true);
        vtp_trial_judge(run, VTP_FACET_CURSOR);
    }
}

static const struct vtp_pos saved[] = {{3, 17}, {0, 0}};

/* Saves another position first, so that one left by an earlier trial cannot cause a pass. */
static void begin_with_decoy(struct vtp_probe_run *run, struct vtp_pos at)
{
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    vtp_trial_move(run, 9, 4);
    vtp_trial_add_bytes(run, "\0337\033[s");
    vtp_trial_move(run, at.row, at.col);
}

static void probe_sc(struct vtp_probe_run *run)
{
    begin_with_decoy(run, saved[0]);
    vtp_trial_send(run, NULL);
    vtp_trial_judge(run, VTP_FACET_CURSOR);

    for (size_t i = 0; i < G_N_ELEMENTS(saved); i++) {
        begin_with_decoy(run, saved[i]);
        vtp_trial_send(run, NULL);
        g_string_append(run->label, ", a move and a restore, begun");
        /* Some terminals keep SCO's saved cursor apart from DEC's. */
        const bool sco = g_str_has_suffix(run->bytes->str, "[s");
        vtp_ansi_move(run->bytes, 7, 2);
        vtp_trial_add_bytes(run, sco ? "\033[u" : "\0338");
        vtp_trial_judge(run, VTP_FACET_CURSOR);
    }
}

static void probe_rc(struct vtp_probe_run *run)
{
    for (size_t i = 0; i < G_N_ELEMENTS(saved); i++) {
        begin_with_decoy(run, saved[i]);
        /* Bold at the save and at the restore, since sc may or may not save the pen. */
        if (i > 0)
            vtp_trial_pen(run, (struct vtp_pen){.attributes = VTP_BOLD});
        vtp_trial_add_cap_or(run, "sc", "\0337\033[s");
        vtp_trial_move(run, 7, 2);
        vtp_trial_send(run, NULL);
        vtp_model_move(&run->expected, saved[i].row, saved[i].col);
        vtp_trial_judge(run, VTP_FACET_CURSOR);
    }
}

#define MOTION(list, change)                                                                       \
    vtp_cases_run, .needs = VTP_FACET_CURSOR, .cases = (list), .rule = (change)

const struct vtp_probe vtp_probe_motion[] = {
    VTP_STRING("cup", 2, "\\E[%i%p1%d;%p2%dH", "moves to a row and a column, counted from 0",
               MOTION(positions, go_to)),
    VTP_STRING("hpa", 1, "\\E[%i%p1%dG", "moves to a column, counted from 0",
               MOTION(columns, go_to_col)),
    VTP_STRING("vpa", 1, "\\E[%i%p1%dd", "moves to a row, counted from 0", MOTION(rows, go_to_row)),
    VTP_STRING("cuu1", 0, "\\E[A", "moves up one row", MOTION(from_bottom_right, go_up)),
    VTP_STRING("cud1", 0, "\\n", "moves down one row", MOTION(from_top_left, go_down)),
    VTP_STRING("cub1", 0, "^H", "moves left one column", MOTION(from_bottom_right, go_left)),
    VTP_STRING("cuf1", 0, "\\E[C", "moves right one column", MOTION(from_top_left, go_right)),
    VTP_STRING("cuu", 1, "\\E[%p1%dA", "moves up so many rows", MOTION(from_bottom_right, go_up)),
    VTP_STRING("cud", 1, "\\E[%p1%dB", "moves down so many rows", MOTION(from_top_left, go_down)),
    VTP_STRING("cub", 1, "\\E[%p1%dD", "moves left so many columns",
               MOTION(from_bottom_right, go_left)),
    VTP_STRING("cuf", 1, "\\E[%p1%dC", "moves right so many columns",
               MOTION(from_top_left, go_right)),
    VTP_STRING("home", 0, "\\E[H", "moves to the top left corner", MOTION(from_anywhere, go_home)),
    VTP_STRING("ll", 0, NULL, "moves to the bottom left corner", probe_ll,
               .needs = VTP_FACET_CURSOR, .cases = on_the_whole_screen, .rule = go_to_last_line),
    VTP_STRING("cr", 0, "\\r", "moves to the start of the line",
               MOTION(from_anywhere, go_to_line_start)),
    VTP_STRING("nel", 0, "\\EE", "acts as a carriage return and a line feed do",
               MOTION(down_to_the_bottom, go_to_next_line)),
    VTP_STRING("ht", 0, "^I", "moves to the next tab stop", probe_ht),
    VTP_STRING("cbt", 0, "\\E[Z", "moves to the previous tab stop", probe_cbt),
    VTP_STRING("hts", 0, "\\EH", "sets a tab stop in the cursor's column", probe_hts),
    VTP_STRING("tbc", 0, "\\E[3g", "clears all tab stops", probe_tbc),
    VTP_NUMBER("it", "is the distance between the initial tab stops", probe_it),
    VTP_NUMBER("cols", "is the number of columns", probe_size),
    VTP_NUMBER("lines", "is the number of lines", probe_size),
    VTP_STRING("sc", 0, "\\E7", "saves the cursor's position", probe_sc),
    VTP_STRING("rc", 0, "\\E8", "moves to the saved position", probe_rc),
    {0},
};
