#include "terminfo/cases.h"

#include "terminfo/scene.h"

int vtp_cases_resolve(const struct vtp_exam *exam, int value)
{
    const struct vtp_rect whole = vtp_model_whole(&exam->expected);
    if (value <= VTP_LAST_COL)
        return whole.right + value - VTP_LAST_COL;
    return value <= VTP_LAST_ROW ? whole.bottom + value - VTP_LAST_ROW : value;
}

static bool applies(const struct vtp_exam *exam, enum vtp_case_scene scene)
{
    switch (scene) {
    case VTP_CASE_BOLD:
        return vtp_claims_find(exam->claims, "msgr");
    case VTP_CASE_COLORED:
        return vtp_claims_sound(exam->claims, "bce");
    case VTP_CASE_REGION:
        return vtp_claims_find(exam->claims, "csr");
    default:
        return true;
    }
}

/* At rest, a stray sequence that shows the cursor or ends line drawing would change nothing. */
static void set_program_modes(struct vtp_exam *exam)
{
    vtp_scene_mode(exam, VTP_MODE_CURSOR_VISIBLE, false);
    vtp_scene_mode(exam, VTP_MODE_CURSOR_KEYS, true);
    vtp_scene_mode(exam, VTP_MODE_KEYPAD, true);
    if (vtp_claims_find(exam->claims, "msgr") && !exam->target->live)
        vtp_scene_mode(exam, VTP_MODE_LINE_DRAWING, true);
}

static void run_case(struct vtp_exam *exam, const struct vtp_case *one, uint64_t needs)
{
    vtp_exam_begin(exam, one->scene == VTP_CASE_FULL_SIZE ? VTP_EXAM_FULL_SIZE : VTP_EXAM_SMALL);
    if (one->scene == VTP_CASE_BOLD)
        vtp_scene_pen(exam, (struct vtp_pen){.attributes = VTP_BOLD});
    else if (one->scene == VTP_CASE_BUSY)
        set_program_modes(exam);
    else if (one->scene == VTP_CASE_COLORED)
        vtp_scene_pen(exam, (struct vtp_pen){.bg = VTP_COLOR_INDEXED | 4});
    else if (one->scene == VTP_CASE_REGION)
        vtp_scene_region(exam, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    vtp_scene_move(exam, vtp_cases_resolve(exam, one->row), vtp_cases_resolve(exam, one->col));

    const int first = vtp_cases_resolve(exam, one->args.first);
    const int second = vtp_cases_resolve(exam, one->args.second);
    vtp_exam_send_numbers(exam, first, second);
    exam->probe->rule(&exam->expected,
                      (struct vtp_args){exam->probe->params > 0 ? first : 1, second});
    if (one->scene == VTP_CASE_COLORED)
        vtp_scene_fence(exam);
    vtp_exam_judge(exam, needs);
}

void vtp_cases_run(struct vtp_exam *exam, uint64_t needs)
{
    for (const struct vtp_case *one = exam->probe->cases; one->scene; one++) {
        if (!vtp_exam_is_over(exam) && applies(exam, one->scene))
            run_case(exam, one, needs);
    }
    struct vtp_case busy = exam->probe->cases[0];
    if (!vtp_exam_is_over(exam) && busy.scene == VTP_CASE_PLAIN) {
        busy.scene = VTP_CASE_BUSY;
        run_case(exam, &busy, needs);
    }
}
