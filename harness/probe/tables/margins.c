/* Scrolling regions and side margins. The cursor is undefined after each of these. */
#include "probe/cases.h"

/* Scrolls at both margins, so that even a target which reads only the cursor sees the region. */
static void try_region(struct vtp_probe_run *run, int top, int bottom)
{
    vtp_trial_send_numbers(run, top, bottom);
    run->expected.modes.margins.top = top;
    run->expected.modes.margins.bottom = bottom;
    vtp_trial_scroll(run, 2);
    vtp_trial_scroll(run, -1);
    vtp_trial_judge(run, VTP_FACET_TEXT);
}

static void probe_region(struct vtp_probe_run *run)
{
    static const struct vtp_args regions[] = {{2, 7}, {0, 4}, {9, 10}};
    for (size_t i = 0; i < G_N_ELEMENTS(regions); i++) {
        vtp_trial_begin(run, VTP_TRIAL_SMALL);
        try_region(run, regions[i].first, regions[i].second);
    }
    vtp_trial_begin(run, VTP_TRIAL_FULL_SIZE);
    vtp_trial_region(run, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    try_region(run, 0, run->expected.screen->rows - 1);
}

/* Text that wraps from the right margin to the left one. */
static void type_across(struct vtp_probe_run *run, int row, int right)
{
    vtp_trial_move(run, row, right - 1);
    vtp_trial_type(run, "wxyz");
}

static void try_side_margins(struct vtp_probe_run *run, struct vtp_args args, int left, int right)
{
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    vtp_trial_mode(run, VTP_MODE_AUTOWRAP, true);
    vtp_trial_send_numbers(run, args.first, args.second);
    struct vtp_rect *margins = &run->expected.modes.margins;
    margins->left = left;
    margins->right = vtp_cases_resolve(run, right);
    run->ignored |= VTP_FACET_MODE(VTP_MODE_SIDE_MARGINS);
    type_across(run, 2, margins->right);
    vtp_trial_judge(run, VTP_FACET_CURSOR);
}

static const struct vtp_args sides[] = {{3, 17}, {10, 14}, {1, 9}};

static void probe_both_sides(struct vtp_probe_run *run)
{
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
        try_side_margins(run, sides[i], sides[i].first, sides[i].second);
}

/* terminfo(5), "Margins": without its partner, either of smglp and smgrp sets both. */
static void probe_one_side(struct vtp_probe_run *run)
{
    const bool left = g_str_equal(run->probe->name, "smglp");
    if (!vtp_caps_find(run->caps, left ? "smgrp" : "smglp") &&
        vtc_format_param_count(run->format) > 1) {
        probe_both_sides(run);
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        const int col = left ? sides[i].first : sides[i].second;
        try_side_margins(run, (struct vtp_args){.first = col}, left ? col : 0,
                         left ? VTP_LAST_COL : col);
    }
}

static void probe_mgc(struct vtp_probe_run *run)
{
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    vtp_trial_mode(run, VTP_MODE_AUTOWRAP, true);
    vtp_trial_side_margins(run, sides[0].first, sides[0].second);
    type_across(run, 2, sides[0].second);
    vtp_trial_send(run, NULL);
    run->expected.modes.margins = vtp_model_whole(&run->expected);
    run->ignored |= VTP_FACET_MODE(VTP_MODE_SIDE_MARGINS);
    type_across(run, 6, sides[0].second);
    vtp_trial_judge(run, VTP_FACET_CURSOR);
}

const struct vtp_probe vtp_probe_margins[] = {
    VTP_STRING("csr", 2, "\\E[%i%p1%d;%p2%dr", "makes these rows the scrolling region",
               probe_region),
    VTP_STRING("smgtb", 2, "\\E[%i%p1%d;%p2%dr", "sets the top and bottom margins", probe_region),
    VTP_STRING("smglr", 2, "\\E[?69h\\E[%i%p1%d;%p2%ds", "sets the left and right margins",
               probe_both_sides),
    VTP_STRING("smglp", 2, "\\E[?69h\\E[%i%p1%ds", "sets the left margin", probe_one_side),
    VTP_STRING("smgrp", 2, "\\E[?69h\\E[%i;%p1%ds", "sets the right margin", probe_one_side),
    VTP_STRING("mgc", 0, "\\E[?69l", "clears the left and right margins", probe_mgc),
    {0},
};
