#include "probe/style.h"

#include "probe/ansi.h"

/* A letter that line drawing changes too. */
static const char sample[] = "q";

void vtp_style_begin(struct vtp_probe_run *run, struct vtp_pen from)
{
    vtp_preamble_begin(run);
    vtp_preamble_pen(run, from);
}

void vtp_style_expect(struct vtp_probe_run *run, struct vtp_pen to)
{
    run->expected.pen = to;
    vtp_preamble_type(run, sample);
}

void vtp_style_expect_lines(struct vtp_probe_run *run, bool on)
{
    run->expected.modes.on[VTP_MODE_LINE_DRAWING] = on;
    vtp_preamble_type(run, sample);
}

static void stage_change(struct vtp_probe_run *run, struct vtp_pen from,
                         const struct vtc_param *params, struct vtp_pen to)
{
    vtp_style_begin(run, from);
    vtp_probe_run_send(run, params);
    vtp_style_expect(run, to);
}

void vtp_style_change(struct vtp_probe_run *run, struct vtp_pen from,
                      const struct vtc_param *params, struct vtp_pen to)
{
    stage_change(run, from, params, to);
    vtp_probe_run_judge(run, VTP_FACET_PEN);
}

void vtp_style_leave(struct vtp_probe_run *run, struct vtp_pen from, struct vtp_pen to)
{
    const struct vtp_pen plain = {0};
    stage_change(run, from, NULL, to);
    if (vtp_probe_run_play(run) && vtp_pen_equal(run->actual.pen, plain))
        stage_change(run, from, NULL, plain);
    vtp_probe_run_judge(run, VTP_FACET_PEN);
}

bool vtp_style_after(struct vtp_probe_run *run, struct vtp_pen from, const char *name,
                     const struct vtc_param *params, struct vtp_pen *to)
{
    vtp_style_begin(run, from);
    vtp_probe_run_mark(run);
    if (!(run->target->readable & VTP_FACET_PEN) || !vtp_preamble_borrow(run, name, params) ||
        !vtp_probe_run_play(run))
        return false;
    *to = run->actual.pen;
    return true;
}

bool vtp_style_start_line_drawing(struct vtp_probe_run *run)
{
    if (!vtp_capabilities_sound(run->capabilities, "smacs"))
        return false;
    vtp_preamble_bytes(run, VTP_ANSI_GRAPHICS_AS_G1);
    vtp_preamble_borrow(run, "smacs", NULL);
    run->expected.modes.on[VTP_MODE_LINE_DRAWING] = true;
    return true;
}

static void begin_series(struct vtp_probe_run *run, const struct vtp_style_series *series)
{
    vtp_style_begin(run, series->from);
    if (series->prelude)
        vtp_preamble_bytes(run, series->prelude);
}

static void send_value(struct vtp_probe_run *run, const struct vtp_style_series *series, int index)
{
    struct vtc_param params[VTC_FORMAT_PARAMS] = {0};
    struct vtp_view to = run->expected;
    series->value(series->context, index, params, &to);
    vtp_probe_run_send(run, params);
    run->expected = to;
    vtp_preamble_type(run, sample);
}

static void try_alone(struct vtp_probe_run *run, const struct vtp_style_series *series, int index)
{
    begin_series(run, series);
    send_value(run, series, index);
    vtp_probe_run_judge(run, VTP_FACET_PEN);
}

/* Returns how many values it took, from first on. */
static int try_screenful(struct vtp_probe_run *run, const struct vtp_style_series *series,
                         int first)
{
    begin_series(run, series);
    const int width = VTP_TARGET_SMALL.cols - 1;
    const int count = MIN(series->count - first, width * VTP_TARGET_SMALL.rows);
    for (int i = 0; i < count; i++) {
        if (i % width == 0)
            vtp_preamble_move(run, i / width, 0);
        g_string_assign(run->call, run->result->name);
        send_value(run, series, first + i);
    }
    if (vtp_probe_run_holds(run)) {
        run->held++;
        return count;
    }
    for (int i = 0; i < count && !vtp_probe_run_is_over(run); i++)
        try_alone(run, series, first + i);
    if (vtp_probe_run_holds(run))
        vtp_probe_run_doubt(run, "its values work one at a time, but not one after another");
    return count;
}

void vtp_style_run_series(struct vtp_probe_run *run, const struct vtp_style_series *series)
{
    enum {
        FIRST_VALUES = 18,
        STRIDE = 17,
    };
    if (!vtp_probe_run_can_read(run, VTP_FACET_PEN))
        return;
    const bool together = run->target->readable & VTP_FACET_STYLES;
    for (int i = 0; i < series->count && !vtp_probe_run_is_over(run);) {
        if (together) {
            i += try_screenful(run, series, i);
            continue;
        }
        /* Only the pen can be read, which takes a round trip for each value. */
        if (i < FIRST_VALUES || i % STRIDE == 0 || i == series->count - 1)
            try_alone(run, series, i);
        i++;
    }
}
