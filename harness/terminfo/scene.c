#include "terminfo/scene.h"

#include "terminfo/ansi.h"
#include "terminfo/scan.h"

#include <string.h>

void vtp_scene_bytes(struct vtp_exam *exam, const char *bytes)
{
    g_string_append(exam->bytes, bytes);
}

void vtp_scene_move(struct vtp_exam *exam, int row, int col)
{
    vtp_ansi_move(exam->bytes, row, col);
    vtp_model_move(&exam->expected, row, col);
}

void vtp_scene_begin(struct vtp_exam *exam)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    vtp_scene_move(exam, VTP_SCENE_START.row, VTP_SCENE_START.col);
}

void vtp_scene_type(struct vtp_exam *exam, const char *text)
{
    vtp_scene_bytes(exam, text);
    vtp_model_type(&exam->expected, text);
}

void vtp_scene_pen(struct vtp_exam *exam, struct vtp_pen pen)
{
    vtp_ansi_pen(exam->bytes, pen);
    exam->elaborate |= !vtp_pen_equal(pen, exam->expected.pen);
    exam->expected.pen = pen;
}

void vtp_scene_mode(struct vtp_exam *exam, enum vtp_mode mode, bool on)
{
    vtp_ansi_mode(exam->bytes, mode, on);
    exam->elaborate |= exam->expected.modes.on[mode] != on;
    exam->expected.modes.on[mode] = on;
}

void vtp_scene_scroll(struct vtp_exam *exam, int count)
{
    const struct vtp_rect region = exam->expected.modes.margins;
    vtp_scene_move(exam, count > 0 ? region.bottom : region.top, 0);
    for (int i = 0; i < ABS(count); i++)
        vtp_scene_bytes(exam, count > 0 ? "\n" : "\033M");
    vtp_model_scroll(&exam->expected, region.top, count);
}

void vtp_scene_region(struct vtp_exam *exam, int top, int bottom)
{
    g_string_append_printf(exam->bytes, "\033[%d;%dr", top + 1, bottom + 1);
    exam->expected.modes.margins.top = top;
    exam->expected.modes.margins.bottom = bottom;
    vtp_scene_move(exam, 0, 0);
}

void vtp_scene_side_margins(struct vtp_exam *exam, int left, int right)
{
    vtp_scene_mode(exam, VTP_MODE_SIDE_MARGINS, true);
    g_string_append_printf(exam->bytes, "\033[%d;%ds", left + 1, right + 1);
    exam->expected.modes.margins.left = left;
    exam->expected.modes.margins.right = right;
    vtp_scene_move(exam, 0, 0);
}

void vtp_scene_fence(struct vtp_exam *exam)
{
    if (!exam->target->live)
        return;
    const struct vtp_rect whole = vtp_model_whole(&exam->expected);
    for (int row = 0; row <= whole.bottom; row++) {
        vtp_scene_move(exam, row, whole.right - 1);
        vtp_scene_type(exam, "|");
    }
}

bool vtp_scene_borrow(struct vtp_exam *exam, const char *name, const struct vtc_param *params)
{
    const char *string = vtp_claims_string(exam->claims, name);
    struct vtc_format *format =
        string ? vtc_format_compile(string, params ? 0 : VTC_FORMAT_LITERAL, NULL) : NULL;
    if (!format)
        return false;
    char bytes[VTP_EXAM_EXPANSION];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    const bool usable =
        vtc_format_run(format, params, params ? VTC_FORMAT_PARAMS : 0, NULL, &out, NULL) &&
        !vtp_scan_is_unfinished(bytes, out.length);
    vtc_format_free(format);
    if (usable)
        g_string_append_len(exam->bytes, bytes, (gssize)out.length);
    return usable;
}

/* A live terminal gets only what has passed, and stays on the screen that it is on. */
static bool is_safe_setup(const struct vtp_exam *exam, const char *name)
{
    if (exam->target->live)
        return vtp_claims_sound(exam->claims, name) && strcmp(name, "smcup") != 0;
    return vtp_claims_judged(exam->claims, name) && !vtp_claims_failed(exam->claims, name);
}

bool vtp_scene_begin_initialised(struct vtp_exam *exam)
{
    static const char *const names[] = {"is1", "is2", "is3", "smcup"};
    vtp_exam_begin(exam, VTP_EXAM_FULL_SIZE);
    bool any = false;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        any |= is_safe_setup(exam, names[i]) && vtp_scene_borrow(exam, names[i], NULL);
    if (!any)
        return false;
    vtp_ansi_pen(exam->bytes, exam->expected.pen);
    vtp_scene_bytes(exam, "\033[2J");
    vtp_ansi_paint(exam->bytes, exam->expected.screen);
    exam->ignored |= ~(uint64_t)(VTP_FACET_CURSOR | VTP_FACET_TEXT);
    return true;
}

void vtp_scene_allow_erasing(struct vtp_exam *exam)
{
    if (!vtp_exam_play(exam))
        return;
    struct vtp_screen *expected = exam->expected.screen;
    for (int i = 0; i < expected->rows * expected->cols; i++) {
        if (exam->actual.screen->cells[i].chars[0] == ' ')
            expected->cells[i] = exam->actual.screen->cells[i];
    }
    exam->expected.pen.fg = exam->actual.pen.fg;
    exam->expected.pen.bg = exam->actual.pen.bg;
}
