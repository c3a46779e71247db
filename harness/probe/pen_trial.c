#include "probe/pen_trial.h"

#include "probe/ansi.h"

/* This letter shows both the pen and whether line drawing is on. */
static const char sample[] = "q";

void vtp_pen_trial_begin(struct vtp_probe_run *run, struct vtp_pen from)
{
    vtp_trial_begin_inside(run);
    vtp_trial_pen(run, from);
}

void vtp_pen_trial_expect(struct vtp_probe_run *run, struct vtp_pen to)
{
    run->expected.pen = to;
    vtp_trial_type(run, sample);
}

void vtp_pen_trial_expect_lines(struct vtp_probe_run *run, bool on)
{
    run->expected.modes.on[VTP_MODE_LINE_DRAWING] = on;
    vtp_trial_type(run, sample);
}

static void prepare_change(struct vtp_probe_run *run, struct vtp_pen from,
                           const struct vtc_param *params, struct vtp_pen to)
{
    vtp_pen_trial_begin(run, from);
    vtp_trial_send(run, params);
    vtp_pen_trial_expect(run, to);
}

void vtp_pen_trial_change(struct vtp_probe_run *run, struct vtp_pen from,
                          const struct vtc_param *params, struct vtp_pen to)
{
    prepare_change(run, from, params, to);
    vtp_trial_judge(run, VTP_FACET_PEN);
}

void vtp_pen_trial_exit(struct vtp_probe_run *run, struct vtp_pen from, struct vtp_pen to)
{
    const struct vtp_pen plain = {0};
    prepare_change(run, from, NULL, to);
    if (vtp_trial_play(run) && vtp_pen_equal(run->actual.pen, plain))
        prepare_change(run, from, NULL, plain);
    vtp_trial_judge(run, VTP_FACET_PEN);
}

bool vtp_pen_trial_observe(struct vtp_probe_run *run, struct vtp_pen from, const char *name,
                           const struct vtc_param *params, struct vtp_pen *to)
{
    vtp_pen_trial_begin(run, from);
    vtp_trial_end_preamble(run);
    if (!(run->target->readable & VTP_FACET_PEN) || !vtp_trial_add_cap(run, name, params) ||
        !vtp_trial_play(run))
        return false;
    *to = run->actual.pen;
    return true;
}

bool vtp_pen_trial_start_line_drawing(struct vtp_probe_run *run)
{
    if (!vtp_caps_passed(run->caps, "smacs"))
        return false;
    vtp_trial_add_bytes(run, VTP_ANSI_GRAPHICS_AS_G1);
    vtp_trial_add_cap(run, "smacs", NULL);
    run->expected.modes.on[VTP_MODE_LINE_DRAWING] = true;
    return true;
}

static void begin_series(struct vtp_probe_run *run, const struct vtp_pen_series *series)
{
    vtp_pen_trial_begin(run, series->from);
    if (series->preamble)
        vtp_trial_add_bytes(run, series->preamble);
}

static void send_value(struct vtp_probe_run *run, const struct vtp_pen_series *series, int index)
{
    struct vtc_param params[VTC_FORMAT_PARAMS] = {0};
    struct vtp_term_state to = run->expected;
    series->value(series->context, index, params, &to);
    vtp_trial_send(run, params);
    run->expected = to;
    vtp_trial_type(run, sample);
}

static void try_alone(struct vtp_probe_run *run, const struct vtp_pen_series *series, int index)
{
    begin_series(run, series);
    send_value(run, series, index);
    vtp_trial_judge(run, VTP_FACET_PEN);
}

/* Tries the values from `first` on, and returns how many of them fitted on the screen. */
static int try_screenful(struct vtp_probe_run *run, const struct vtp_pen_series *series, int first)
{
    begin_series(run, series);
    const int width = VTP_TARGET_SMALL.cols - 1;
    const int count = MIN(series->count - first, width * VTP_TARGET_SMALL.rows);
    for (int i = 0; i < count; i++) {
        if (i % width == 0)
            vtp_trial_move(run, i / width, 0);
        g_string_assign(run->label, run->result->name);
        send_value(run, series, first + i);
    }
    if (vtp_trial_matches(run)) {
        run->passes++;
        return count;
    }
    const bool was_seen = !run->play.unseen;
    for (int i = 0; i < count && !vtp_probe_is_over(run); i++)
        try_alone(run, series, first + i);
    if (was_seen && vtp_trial_matches(run))
        vtp_probe_unverified(run, "its values work one at a time, but not one after another");
    return count;
}

void vtp_pen_trial_run_series(struct vtp_probe_run *run, const struct vtp_pen_series *series)
{
    enum {
        FIRST_VALUES = 18,
        STRIDE = 17,
    };
    if (!vtp_trial_can_read(run, VTP_FACET_PEN))
        return;
    const bool together = run->target->readable & VTP_FACET_STYLES;
    for (int i = 0; i < series->count && !vtp_probe_is_over(run);) {
        if (together) {
            i += try_screenful(run, series, i);
            continue;
        }
        /* Only the pen can be read, at one round trip for each value, so try a sample of them. */
        if (i < FIRST_VALUES || i % STRIDE == 0 || i == series->count - 1)
            try_alone(run, series, i);
        i++;
    }
}
