#include "scenario/lookahead.h"

/* The expectation after step; NULL if an action or the end comes next. */
static const struct vtp_step *next_expectation(const struct vtp_run_state *run,
                                               const struct vtp_step *step)
{
    const GArray *steps = run->scenario->steps;

    return step < &g_array_index(steps, struct vtp_step, steps->len - 1) &&
                   step[1].kind == VTP_STEP_EXPECTATION
               ? step + 1
               : NULL;
}

/*
 * A line about the screen gives way only to another about the screen. A `should` may never hold,
 * so it counts only if it is a whole screen.
 */
bool vtp_lookahead_wants_later_frame(struct vtp_run_state *run, const struct vtp_program *program,
                                     const struct vtp_step *running)
{
    for (const struct vtp_step *step = running; (step = next_expectation(run, step));) {
        const struct vtp_expectation *later = &step->expectation;

        if (!vtp_expectation_is_about_frame(later) ||
            (later->should && !vtp_step_is_screen(step)) ||
            (vtp_expectation_is_about_screen(&running->expectation) &&
             !vtp_expectation_is_about_screen(later)))
            continue;
        if (later->kind == VTP_EXPECT_WAIT && !later->negated
                ? !vtp_program_shows_new_text(program, &later->sought)
                : !vtp_run_state_would_hold(run, step))
            return true;
    }
    return false;
}

bool vtp_lookahead_has_screen_or_wait(const struct vtp_run_state *run,
                                      const struct vtp_step *running)
{
    for (const struct vtp_step *step = running; (step = next_expectation(run, step));)
        if (vtp_step_is_screen(step) || step->expectation.kind == VTP_EXPECT_WAIT)
            return true;
    return false;
}
