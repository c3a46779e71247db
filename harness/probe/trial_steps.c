/* The steps of a trial that come before and after the capability. */
#include "probe/trial.h"

#include "probe/ansi.h"
#include "probe/escapes.h"

#include <string.h>

void vtp_trial_add_bytes(struct vtp_probe_run *run, const char *bytes)
{
    g_string_append(run->bytes, bytes);
}

void vtp_trial_move(struct vtp_probe_run *run, int row, int col)
{
    vtp_ansi_move(run->bytes, row, col);
    vtp_model_move(&run->expected, row, col);
}

void vtp_trial_begin_inside(struct vtp_probe_run *run)
{
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    vtp_trial_move(run, VTP_TRIAL_START.row, VTP_TRIAL_START.col);
}

void vtp_trial_type(struct vtp_probe_run *run, const char *text)
{
    vtp_trial_add_bytes(run, text);
    vtp_model_type(&run->expected, text);
}

void vtp_trial_pen(struct vtp_probe_run *run, struct vtp_pen pen)
{
    vtp_ansi_pen(run->bytes, pen);
    run->check_preamble |= !vtp_pen_equal(pen, run->expected.pen);
    run->expected.pen = pen;
}

void vtp_trial_mode(struct vtp_probe_run *run, enum vtp_mode mode, bool on)
{
    vtp_ansi_mode(run->bytes, mode, on);
    run->check_preamble |= run->expected.modes.on[mode] != on;
    run->expected.modes.on[mode] = on;
}

void vtp_trial_scroll(struct vtp_probe_run *run, int count)
{
    const struct vtp_rect region = run->expected.modes.margins;
    vtp_trial_move(run, count > 0 ? region.bottom : region.top, 0);
    for (int i = 0; i < ABS(count); i++)
        vtp_trial_add_bytes(run, count > 0 ? "\n" : "\033M");
    vtp_model_scroll(&run->expected, region.top, count);
}

void vtp_trial_region(struct vtp_probe_run *run, int top, int bottom)
{
    g_string_append_printf(run->bytes, "\033[%d;%dr", top + 1, bottom + 1);
    run->expected.modes.margins.top = top;
    run->expected.modes.margins.bottom = bottom;
    vtp_trial_move(run, 0, 0);
}

void vtp_trial_side_margins(struct vtp_probe_run *run, int left, int right)
{
    vtp_trial_mode(run, VTP_MODE_SIDE_MARGINS, true);
    g_string_append_printf(run->bytes, "\033[%d;%ds", left + 1, right + 1);
    run->expected.modes.margins.left = left;
    run->expected.modes.margins.right = right;
    vtp_trial_move(run, 0, 0);
}

void vtp_trial_mark_row_ends(struct vtp_probe_run *run)
{
    if (!run->target->live)
        return;
    const struct vtp_rect whole = vtp_model_whole(&run->expected);
    for (int row = 0; row <= whole.bottom; row++) {
        vtp_trial_move(run, row, whole.right - 1);
        vtp_trial_type(run, "|");
    }
}

bool vtp_trial_add_cap(struct vtp_probe_run *run, const char *name, const struct vtc_param *params)
{
    const char *string = vtp_caps_string(run->caps, name);
    struct vtc_format *format =
        string ? vtc_format_compile(string, params ? VTC_FORMAT_LENIENT : VTC_FORMAT_LITERAL, NULL)
               : NULL;
    if (!format)
        return false;
    char bytes[VTP_CAPS_EXPANSION_BYTES];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    const bool usable =
        vtc_format_run(format, params, params ? VTC_FORMAT_PARAMS : 0, NULL, &out, NULL) &&
        !vtp_escapes_is_unfinished(bytes, out.length);
    vtc_format_free(format);
    if (usable)
        g_string_append_len(run->bytes, bytes, (gssize)out.length);
    return usable;
}

void vtp_trial_add_cap_or(struct vtp_probe_run *run, const char *name, const char *standard)
{
    if (!vtp_caps_passed(run->caps, name) || !vtp_trial_add_cap(run, name, NULL))
        vtp_trial_add_bytes(run, standard);
}

/* A live terminal gets only strings that have passed, and no smcup, which would switch screens. */
static bool is_safe_to_send(const struct vtp_probe_run *run, const char *name)
{
    if (run->target->live)
        return vtp_caps_passed(run->caps, name) && strcmp(name, "smcup") != 0;
    return vtp_caps_judged(run->caps, name) && !vtp_caps_failed(run->caps, name);
}

bool vtp_trial_begin_initialised(struct vtp_probe_run *run)
{
    static const char *const names[] = {"is1", "is2", "is3", "smcup"};
    vtp_trial_begin(run, VTP_TRIAL_FULL_SIZE);
    bool any = false;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        any |= is_safe_to_send(run, names[i]) && vtp_trial_add_cap(run, names[i], NULL);
    if (!any)
        return false;
    vtp_ansi_pen(run->bytes, run->expected.pen);
    vtp_trial_add_bytes(run,
                        "\033[2J"); /* the strings may have erased the pattern, or part of it */
    vtp_ansi_paint(run->bytes, run->expected.screen);
    run->ignored |= ~(uint64_t)(VTP_FACET_CURSOR | VTP_FACET_TEXT);
    return true;
}

void vtp_trial_allow_erasing(struct vtp_probe_run *run)
{
    if (!vtp_trial_play(run))
        return;
    struct vtp_screen *expected = run->expected.screen;
    for (int i = 0; i < expected->rows * expected->cols; i++) {
        if (run->actual.screen->cells[i].chars[0] == ' ')
            expected->cells[i] = run->actual.screen->cells[i];
    }
    run->expected.pen.fg = run->actual.pen.fg;
    run->expected.pen.bg = run->actual.pen.bg;
}
