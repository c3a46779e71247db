#include "probe/cases.h"

int vtp_cases_resolve(const struct vtp_probe_run *run, int value)
{
    const struct vtp_rect whole = vtp_model_whole(&run->expected);
    if (value <= VTP_LAST_COL)
        return whole.right + value - VTP_LAST_COL;
    return value <= VTP_LAST_ROW ? whole.bottom + value - VTP_LAST_ROW : value;
}

static bool applies(const struct vtp_probe_run *run, enum vtp_case_preamble preamble)
{
    switch (preamble) {
    case VTP_CASE_BOLD:
        return vtp_caps_find(run->caps, "msgr");
    case VTP_CASE_COLORED:
        return vtp_caps_passed(run->caps, "bce");
    case VTP_CASE_REGION:
        return vtp_caps_find(run->caps, "csr");
    default:
        return true;
    }
}

/* Without these, a stray sequence that shows the cursor or ends line drawing would go unseen. */
static void set_program_modes(struct vtp_probe_run *run)
{
    vtp_trial_mode(run, VTP_MODE_CURSOR_VISIBLE, false);
    vtp_trial_mode(run, VTP_MODE_CURSOR_KEYS, true);
    vtp_trial_mode(run, VTP_MODE_KEYPAD, true);
    if (vtp_caps_find(run->caps, "msgr") && !run->target->live)
        vtp_trial_mode(run, VTP_MODE_LINE_DRAWING, true);
}

static void run_case(struct vtp_probe_run *run, const struct vtp_case *test)
{
    vtp_trial_begin(run,
                    test->preamble == VTP_CASE_FULL_SIZE ? VTP_TRIAL_FULL_SIZE : VTP_TRIAL_SMALL);
    if (test->preamble == VTP_CASE_BOLD)
        vtp_trial_pen(run, (struct vtp_pen){.attributes = VTP_BOLD});
    else if (test->preamble == VTP_CASE_PROGRAM_MODES)
        set_program_modes(run);
    else if (test->preamble == VTP_CASE_COLORED)
        vtp_trial_pen(run, (struct vtp_pen){.bg = VTP_COLOR_INDEXED | 4});
    else if (test->preamble == VTP_CASE_REGION)
        vtp_trial_region(run, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    vtp_trial_move(run, vtp_cases_resolve(run, test->start.row),
                   vtp_cases_resolve(run, test->start.col));

    const int first = vtp_cases_resolve(run, test->args.first);
    const int second = vtp_cases_resolve(run, test->args.second);
    vtp_trial_send_numbers(run, first, second);
    run->probe->rule(&run->expected, (struct vtp_args){run->probe->params > 0 ? first : 1, second});
    if (test->preamble == VTP_CASE_COLORED)
        vtp_trial_mark_row_ends(run);
    vtp_trial_judge(run, run->probe->needs);
}

void vtp_cases_run(struct vtp_probe_run *run)
{
    for (const struct vtp_case *test = run->probe->cases; test->preamble; test++) {
        if (!vtp_probe_is_over(run) && applies(run, test->preamble))
            run_case(run, test);
    }
    struct vtp_case again = run->probe->cases[0];
    if (!vtp_probe_is_over(run) && again.preamble == VTP_CASE_PLAIN) {
        again.preamble = VTP_CASE_PROGRAM_MODES;
        run_case(run, &again);
    }
}
