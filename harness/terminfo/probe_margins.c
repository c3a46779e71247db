/* Scrolling regions and side margins. The cursor is undefined after each of these. */
#include "terminfo/cases.h"
#include "terminfo/scene.h"

/* A line feed on the bottom margin and a reverse one on the top show both, to the cursor alone. */
static void try_region(struct vtp_exam *exam, int top, int bottom)
{
    vtp_exam_send_numbers(exam, top, bottom);
    exam->expected.modes.margins.top = top;
    exam->expected.modes.margins.bottom = bottom;
    vtp_scene_scroll(exam, 2);
    vtp_scene_scroll(exam, -1);
    vtp_exam_judge(exam, VTP_FACET_TEXT);
}

static void probe_region(struct vtp_exam *exam)
{
    static const struct vtp_args regions[] = {{2, 7}, {0, 4}, {9, 10}};
    for (size_t i = 0; i < G_N_ELEMENTS(regions); i++) {
        vtp_exam_begin(exam, VTP_EXAM_SMALL);
        try_region(exam, regions[i].first, regions[i].second);
    }
    vtp_exam_begin(exam, VTP_EXAM_FULL_SIZE);
    vtp_scene_region(exam, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    try_region(exam, 0, exam->expected.screen->rows - 1);
}

/* Text that wraps from the right margin to the left one. */
static void type_across(struct vtp_exam *exam, int row, int right)
{
    vtp_scene_move(exam, row, right - 1);
    vtp_scene_type(exam, "wxyz");
}

static void try_side_margins(struct vtp_exam *exam, struct vtp_args args, int left, int right)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    vtp_scene_mode(exam, VTP_MODE_AUTOWRAP, true);
    vtp_exam_send_numbers(exam, args.first, args.second);
    struct vtp_rect *margins = &exam->expected.modes.margins;
    margins->left = left;
    margins->right = vtp_cases_resolve(exam, right);
    exam->ignored |= VTP_FACET_MODE(VTP_MODE_SIDE_MARGINS);
    type_across(exam, 2, margins->right);
    vtp_exam_judge(exam, VTP_FACET_CURSOR);
}

static const struct vtp_args sides[] = {{3, 17}, {10, 14}, {1, 9}};

static void probe_both_sides(struct vtp_exam *exam)
{
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
        try_side_margins(exam, sides[i], sides[i].first, sides[i].second);
}

/* terminfo(5), "Margins": without its partner, either of smglp and smgrp sets both. */
static void probe_one_side(struct vtp_exam *exam, bool left)
{
    if (!vtp_claims_find(exam->claims, left ? "smgrp" : "smglp") &&
        vtc_format_param_count(exam->format) > 1) {
        probe_both_sides(exam);
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        const int col = left ? sides[i].first : sides[i].second;
        try_side_margins(exam, (struct vtp_args){.first = col}, left ? col : 0,
                         left ? VTP_LAST_COL : col);
    }
}

static void probe_smglp(struct vtp_exam *exam)
{
    probe_one_side(exam, true);
}

static void probe_smgrp(struct vtp_exam *exam)
{
    probe_one_side(exam, false);
}

static void probe_mgc(struct vtp_exam *exam)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    vtp_scene_mode(exam, VTP_MODE_AUTOWRAP, true);
    vtp_scene_side_margins(exam, sides[0].first, sides[0].second);
    type_across(exam, 2, sides[0].second);
    vtp_exam_send(exam, NULL);
    exam->expected.modes.margins = vtp_model_whole(&exam->expected);
    exam->ignored |= VTP_FACET_MODE(VTP_MODE_SIDE_MARGINS);
    type_across(exam, 6, sides[0].second);
    vtp_exam_judge(exam, VTP_FACET_CURSOR);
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
