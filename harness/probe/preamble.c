#include "probe/preamble.h"

#include "probe/ansi.h"
#include "probe/scan.h"

#include <string.h>

void vtp_preamble_bytes(struct vtp_probe_run *run, const char *bytes)
{
    g_string_append(run->bytes, bytes);
}

void vtp_preamble_move(struct vtp_probe_run *run, int row, int col)
{
    vtp_ansi_move(run->bytes, row, col);
    vtp_model_move(&run->expected, row, col);
}

void vtp_preamble_begin(struct vtp_probe_run *run)
{
    vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
    vtp_preamble_move(run, VTP_PREAMBLE_START.row, VTP_PREAMBLE_START.col);
}

void vtp_preamble_type(struct vtp_probe_run *run, const char *text)
{
    vtp_preamble_bytes(run, text);
    vtp_model_type(&run->expected, text);
}

void vtp_preamble_pen(struct vtp_probe_run *run, struct vtp_pen pen)
{
    vtp_ansi_pen(run->bytes, pen);
    run->elaborate |= !vtp_pen_equal(pen, run->expected.pen);
    run->expected.pen = pen;
}

void vtp_preamble_mode(struct vtp_probe_run *run, enum vtp_mode mode, bool on)
{
    vtp_ansi_mode(run->bytes, mode, on);
    run->elaborate |= run->expected.modes.on[mode] != on;
    run->expected.modes.on[mode] = on;
}

void vtp_preamble_scroll(struct vtp_probe_run *run, int count)
{
    const struct vtp_rect region = run->expected.modes.margins;
    vtp_preamble_move(run, count > 0 ? region.bottom : region.top, 0);
    for (int i = 0; i < ABS(count); i++)
        vtp_preamble_bytes(run, count > 0 ? "\n" : "\033M");
    vtp_model_scroll(&run->expected, region.top, count);
}

void vtp_preamble_region(struct vtp_probe_run *run, int top, int bottom)
{
    g_string_append_printf(run->bytes, "\033[%d;%dr", top + 1, bottom + 1);
    run->expected.modes.margins.top = top;
    run->expected.modes.margins.bottom = bottom;
    vtp_preamble_move(run, 0, 0);
}

void vtp_preamble_side_margins(struct vtp_probe_run *run, int left, int right)
{
    vtp_preamble_mode(run, VTP_MODE_SIDE_MARGINS, true);
    g_string_append_printf(run->bytes, "\033[%d;%ds", left + 1, right + 1);
    run->expected.modes.margins.left = left;
    run->expected.modes.margins.right = right;
    vtp_preamble_move(run, 0, 0);
}

void vtp_preamble_fence(struct vtp_probe_run *run)
{
    if (!run->target->live)
        return;
    const struct vtp_rect whole = vtp_model_whole(&run->expected);
    for (int row = 0; row <= whole.bottom; row++) {
        vtp_preamble_move(run, row, whole.right - 1);
        vtp_preamble_type(run, "|");
    }
}

bool vtp_preamble_borrow(struct vtp_probe_run *run, const char *name,
                         const struct vtc_param *params)
{
    const char *string = vtp_capabilities_string(run->capabilities, name);
    struct vtc_format *format =
        string ? vtc_format_compile(string, params ? 0 : VTC_FORMAT_LITERAL, NULL) : NULL;
    if (!format)
        return false;
    char bytes[VTP_PROBE_RUN_EXPANSION];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    const bool usable =
        vtc_format_run(format, params, params ? VTC_FORMAT_PARAMS : 0, NULL, &out, NULL) &&
        !vtp_scan_is_unfinished(bytes, out.length);
    vtc_format_free(format);
    if (usable)
        g_string_append_len(run->bytes, bytes, (gssize)out.length);
    return usable;
}

/* A live terminal gets only what has passed, and stays on the screen that it is on. */
static bool is_safe_setup(const struct vtp_probe_run *run, const char *name)
{
    if (run->target->live)
        return vtp_capabilities_sound(run->capabilities, name) && strcmp(name, "smcup") != 0;
    return vtp_capabilities_judged(run->capabilities, name) &&
           !vtp_capabilities_failed(run->capabilities, name);
}

bool vtp_preamble_begin_initialised(struct vtp_probe_run *run)
{
    static const char *const names[] = {"is1", "is2", "is3", "smcup"};
    vtp_probe_run_begin(run, VTP_PROBE_RUN_FULL_SIZE);
    bool any = false;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        any |= is_safe_setup(run, names[i]) && vtp_preamble_borrow(run, names[i], NULL);
    if (!any)
        return false;
    vtp_ansi_pen(run->bytes, run->expected.pen);
    vtp_preamble_bytes(run, "\033[2J");
    vtp_ansi_paint(run->bytes, run->expected.screen);
    run->ignored |= ~(uint64_t)(VTP_FACET_CURSOR | VTP_FACET_TEXT);
    return true;
}

void vtp_preamble_allow_erasing(struct vtp_probe_run *run)
{
    if (!vtp_probe_run_play(run))
        return;
    struct vtp_screen *expected = run->expected.screen;
    for (int i = 0; i < expected->rows * expected->cols; i++) {
        if (run->actual.screen->cells[i].chars[0] == ' ')
            expected->cells[i] = run->actual.screen->cells[i];
    }
    run->expected.pen.fg = run->actual.pen.fg;
    run->expected.pen.bg = run->actual.pen.bg;
}
