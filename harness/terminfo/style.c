#include "terminfo/style.h"

#include "terminfo/ansi.h"

/* A letter that line drawing changes too. */
static const char sample[] = "q";

void vtp_style_begin(struct vtp_exam *exam, struct vtp_pen from)
{
    vtp_scene_begin(exam);
    vtp_scene_pen(exam, from);
}

void vtp_style_expect(struct vtp_exam *exam, struct vtp_pen to)
{
    exam->expected.pen = to;
    vtp_scene_type(exam, sample);
}

void vtp_style_expect_lines(struct vtp_exam *exam, bool on)
{
    exam->expected.modes.on[VTP_MODE_LINE_DRAWING] = on;
    vtp_scene_type(exam, sample);
}

static void stage_change(struct vtp_exam *exam, struct vtp_pen from, const struct vtc_param *params,
                         struct vtp_pen to)
{
    vtp_style_begin(exam, from);
    vtp_exam_send(exam, params);
    vtp_style_expect(exam, to);
}

void vtp_style_change(struct vtp_exam *exam, struct vtp_pen from, const struct vtc_param *params,
                      struct vtp_pen to)
{
    stage_change(exam, from, params, to);
    vtp_exam_judge(exam, VTP_FACET_PEN);
}

void vtp_style_leave(struct vtp_exam *exam, struct vtp_pen from, struct vtp_pen to)
{
    const struct vtp_pen plain = {0};
    stage_change(exam, from, NULL, to);
    if (vtp_exam_play(exam) && vtp_pen_equal(exam->actual.pen, plain))
        stage_change(exam, from, NULL, plain);
    vtp_exam_judge(exam, VTP_FACET_PEN);
}

bool vtp_style_after(struct vtp_exam *exam, struct vtp_pen from, const char *name,
                     const struct vtc_param *params, struct vtp_pen *to)
{
    vtp_style_begin(exam, from);
    vtp_exam_mark(exam);
    if (!(exam->target->readable & VTP_FACET_PEN) || !vtp_scene_borrow(exam, name, params) ||
        !vtp_exam_play(exam))
        return false;
    *to = exam->actual.pen;
    return true;
}

bool vtp_style_start_line_drawing(struct vtp_exam *exam)
{
    if (!vtp_claims_sound(exam->claims, "smacs"))
        return false;
    vtp_scene_bytes(exam, VTP_ANSI_GRAPHICS_AS_G1);
    vtp_scene_borrow(exam, "smacs", NULL);
    exam->expected.modes.on[VTP_MODE_LINE_DRAWING] = true;
    return true;
}

static void begin_series(struct vtp_exam *exam, const struct vtp_style_series *series)
{
    vtp_style_begin(exam, series->from);
    if (series->prelude)
        vtp_scene_bytes(exam, series->prelude);
}

static void send_value(struct vtp_exam *exam, const struct vtp_style_series *series, int index)
{
    struct vtc_param params[VTC_FORMAT_PARAMS] = {0};
    struct vtp_view to = exam->expected;
    series->value(series->context, index, params, &to);
    vtp_exam_send(exam, params);
    exam->expected = to;
    vtp_scene_type(exam, sample);
}

static void try_alone(struct vtp_exam *exam, const struct vtp_style_series *series, int index)
{
    begin_series(exam, series);
    send_value(exam, series, index);
    vtp_exam_judge(exam, VTP_FACET_PEN);
}

/* Returns how many values it took, from first on. */
static int try_screenful(struct vtp_exam *exam, const struct vtp_style_series *series, int first)
{
    begin_series(exam, series);
    const int width = VTP_TARGET_SMALL.cols - 1;
    const int count = MIN(series->count - first, width * VTP_TARGET_SMALL.rows);
    for (int i = 0; i < count; i++) {
        if (i % width == 0)
            vtp_scene_move(exam, i / width, 0);
        g_string_assign(exam->call, exam->result->name);
        send_value(exam, series, first + i);
    }
    if (vtp_exam_holds(exam)) {
        exam->held++;
        return count;
    }
    for (int i = 0; i < count && !vtp_exam_is_over(exam); i++)
        try_alone(exam, series, first + i);
    if (vtp_exam_holds(exam))
        vtp_exam_doubt(exam, "its values work one at a time, but not one after another");
    return count;
}

void vtp_style_run_series(struct vtp_exam *exam, const struct vtp_style_series *series)
{
    enum {
        FIRST_VALUES = 18,
        STRIDE = 17,
    };
    if (!vtp_exam_can_read(exam, VTP_FACET_PEN))
        return;
    const bool together = exam->target->readable & VTP_FACET_STYLES;
    for (int i = 0; i < series->count && !vtp_exam_is_over(exam);) {
        if (together) {
            i += try_screenful(exam, series, i);
            continue;
        }
        /* Only the pen can be read, which takes a round trip for each value. */
        if (i < FIRST_VALUES || i % STRIDE == 0 || i == series->count - 1)
            try_alone(exam, series, i);
        i++;
    }
}
