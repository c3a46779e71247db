#include "probe/cases.h"

#include "probe/preamble.h"

int vtp_cases_resolve(const struct vtp_probe_run *run, int value)
{
    const struct vtp_rect whole = vtp_model_whole(&run->expected);
    if (value <= VTP_LAST_COL)
        return whole.right + value - VTP_LAST_COL;
    return value <= VTP_LAST_ROW ? whole.bottom + value - VTP_LAST_ROW : value;
}

static bool applies(const struct vtp_probe_run *run, enum vtp_case_preamble scene)
{
    switch (scene) {
    case VTP_CASE_BOLD:
        return vtp_capabilities_find(run->capabilities, "msgr");
    case VTP_CASE_COLORED:
        return vtp_capabilities_sound(run->capabilities, "bce");
    case VTP_CASE_REGION:
        return vtp_capabilities_find(run->capabilities, "csr");
    default:
        return true;
    }
}

/* At rest, a stray sequence that shows the cursor or ends line drawing would change nothing. */
static void set_program_modes(struct vtp_probe_run *run)
{
    vtp_preamble_mode(run, VTP_MODE_CURSOR_VISIBLE, false);
    vtp_preamble_mode(run, VTP_MODE_CURSOR_KEYS, true);
    vtp_preamble_mode(run, VTP_MODE_KEYPAD, true);
    if (vtp_capabilities_find(run->capabilities, "msgr") && !run->target->live)
        vtp_preamble_mode(run, VTP_MODE_LINE_DRAWING, true);
}

static void run_case(struct vtp_probe_run *run, const struct vtp_case *one, uint64_t needs)
{
    vtp_probe_run_begin(run, one->scene == VTP_CASE_FULL_SIZE ? VTP_PROBE_RUN_FULL_SIZE
                                                              : VTP_PROBE_RUN_SMALL);
    if (one->scene == VTP_CASE_BOLD)
        vtp_preamble_pen(run, (struct vtp_pen){.attributes = VTP_BOLD});
    else if (one->scene == VTP_CASE_BUSY)
        set_program_modes(run);
    else if (one->scene == VTP_CASE_COLORED)
        vtp_preamble_pen(run, (struct vtp_pen){.bg = VTP_COLOR_INDEXED | 4});
    else if (one->scene == VTP_CASE_REGION)
        vtp_preamble_region(run, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    vtp_preamble_move(run, vtp_cases_resolve(run, one->row), vtp_cases_resolve(run, one->col));

    const int first = vtp_cases_resolve(run, one->args.first);
    const int second = vtp_cases_resolve(run, one->args.second);
    vtp_probe_run_send_numbers(run, first, second);
    run->probe->rule(&run->expected, (struct vtp_args){run->probe->params > 0 ? first : 1, second});
    if (one->scene == VTP_CASE_COLORED)
        vtp_preamble_fence(run);
    vtp_probe_run_judge(run, needs);
}

void vtp_cases_run(struct vtp_probe_run *run, uint64_t needs)
{
    for (const struct vtp_case *one = run->probe->cases; one->scene; one++) {
        if (!vtp_probe_run_is_over(run) && applies(run, one->scene))
            run_case(run, one, needs);
    }
    struct vtp_case busy = run->probe->cases[0];
    if (!vtp_probe_run_is_over(run) && busy.scene == VTP_CASE_PLAIN) {
        busy.scene = VTP_CASE_BUSY;
        run_case(run, &busy, needs);
    }
}
