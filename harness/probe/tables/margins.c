/* Scrolling regions and side margins. The cursor is undefined after each of these. */
#include "probe/cases.h"
#include "probe/preamble.h"

/* A line feed on the bottom margin and a reverse one on the top show both, to the cursor alone. */
static void try_region(struct vtp_probe_run *run, int top, int bottom)
{
    vtp_probe_run_send_numbers(run, top, bottom);
    run->expected.modes.margins.top = top;
    run->expected.modes.margins.bottom = bottom;
    vtp_preamble_scroll(run, 2);
    vtp_preamble_scroll(run, -1);
    vtp_probe_run_judge(run, VTP_FACET_TEXT);
}

static void probe_region(struct vtp_probe_run *run)
{
    static const struct vtp_args regions[] = {{2, 7}, {0, 4}, {9, 10}};
    for (size_t i = 0; i < G_N_ELEMENTS(regions); i++) {
        vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
        try_region(run, regions[i].first, regions[i].second);
    }
    vtp_probe_run_begin(run, VTP_PROBE_RUN_FULL_SIZE);
    vtp_preamble_region(run, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    try_region(run, 0, run->expected.screen->rows - 1);
}

/* Text that wraps from the right margin to the left one. */
static void type_across(struct vtp_probe_run *run, int row, int right)
{
    vtp_preamble_move(run, row, right - 1);
    vtp_preamble_type(run, "wxyz");
}

static void try_side_margins(struct vtp_probe_run *run, struct vtp_args args, int left, int right)
{
    vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
    vtp_preamble_mode(run, VTP_MODE_AUTOWRAP, true);
    vtp_probe_run_send_numbers(run, args.first, args.second);
    struct vtp_rect *margins = &run->expected.modes.margins;
    margins->left = left;
    margins->right = vtp_cases_resolve(run, right);
    run->ignored |= VTP_FACET_MODE(VTP_MODE_SIDE_MARGINS);
    type_across(run, 2, margins->right);
    vtp_probe_run_judge(run, VTP_FACET_CURSOR);
}

static const struct vtp_args sides[] = {{3, 17}, {10, 14}, {1, 9}};

static void probe_both_sides(struct vtp_probe_run *run)
{
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
        try_side_margins(run, sides[i], sides[i].first, sides[i].second);
}

/* terminfo(5), "Margins": without its partner, either of smglp and smgrp sets both. */
static void probe_one_side(struct vtp_probe_run *run, bool left)
{
    if (!vtp_capabilities_find(run->capabilities, left ? "smgrp" : "smglp") &&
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

static void probe_smglp(struct vtp_probe_run *run)
{
    probe_one_side(run, true);
}

static void probe_smgrp(struct vtp_probe_run *run)
{
    probe_one_side(run, false);
}

static void probe_mgc(struct vtp_probe_run *run)
{
    vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
    vtp_preamble_mode(run, VTP_MODE_AUTOWRAP, true);
    vtp_preamble_side_margins(run, sides[0].first, sides[0].second);
    type_across(run, 2, sides[0].second);
    vtp_probe_run_send(run, NULL);
    run->expected.modes.margins = vtp_model_whole(&run->expected);
    run->ignored |= VTP_FACET_MODE(VTP_MODE_SIDE_MARGINS);
    type_across(run, 6, sides[0].second);
    vtp_probe_run_judge(run, VTP_FACET_CURSOR);
}

const struct vtp_probe vtp_probe_margins[] = {
    {"csr", 2, "\\E[%i%p1%d;%p2%dr", "makes these rows the scrolling region", .run = probe_region},
    {"smgtb", 2, "\\E[%i%p1%d;%p2%dr", "sets the top and bottom margins", .run = probe_region},
    {"smglr", 2, "\\E[?69h\\E[%i%p1%d;%p2%ds", "sets the left and right margins",
     .run = probe_both_sides},
    {"smglp", 2, "\\E[?69h\\E[%i%p1%ds", "sets the left margin", .run = probe_smglp},
    {"smgrp", 2, "\\E[?69h\\E[%i;%p1%ds", "sets the right margin", .run = probe_smgrp},
    {"mgc", 0, "\\E[?69l", "clears the left and right margins", .run = probe_mgc},
    {0},
};
