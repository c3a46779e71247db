#include "update/estimate.h"

#include "tty/pen.h"
#include "window/cells.h"

enum {
    TYPICAL_PEN_CHANGE = 6,
    TYPICAL_NON_ASCII = 3,
    TYPICAL_REPEAT = 6,
};

static int character_cost(vtc_cell cell)
{
    if ((uint32_t)cell < 0x80)
        return 1;
    return cell & VTC_RIGHT_HALF ? 0 : TYPICAL_NON_ASCII;
}

/* Four cells of plain text in which nothing repeats, and of which few are right. */
static bool is_ordinary(const vtc_cell *have, const vtc_cell *want)
{
    return ((want[0] | want[1] | want[2] | want[3]) < 0x80) &
           (((want[0] ^ have[0]) | (want[1] ^ have[1])) != 0) &
           (((want[2] ^ have[2]) | (want[3] ^ have[3])) != 0) &
           (((want[0] ^ want[1]) | (want[0] ^ want[3])) != 0);
}

static int text_cost(const vtc_cell *have, const vtc_cell *want, int from, int to, int longest_run,
                     int limit)
{
    int cost = 0;
    vtc_rendition pen = 0;
    for (int x = from; x < to && cost <= limit;) {
        vtc_cell cell = want[x];
        int end = x + 4;
        if (cell < 0x80 && pen == 0 && end <= to && is_ordinary(have + x, want + x)) {
            cost += 4;
        } else if (cell == have[x]) {
            end = vtc_cells_first_difference(have, want, x + 1, to);
            cost += vtc_min(end - x, VTC_TYPICAL_MOTION);
        } else {
            end = x + 1;
            if ((uint32_t)cell < 0x80 && end < to && want[end] == cell)
                end =
                    vtc_cells_difference_end(have, want, x, vtc_cells_run_end(want, cell, end, to));
            cost += vtc_min(end - x, vtc_cell_attrs(cell) & A_ALTCHARSET ? INT_MAX : longest_run) *
                    character_cost(cell);
            if (vtc_cell_rendition(cell) != pen && cell != VTC_BLANK) {
                cost += TYPICAL_PEN_CHANGE;
                pen = vtc_cell_rendition(cell);
            }
        }
        x = end;
    }
    return cost;
}

int vtc_estimate_up_to(struct vtc_tty *tty, const vtc_cell *have, const vtc_cell *want,
                       struct vtc_span span, int limit)
{
    int from = vtc_cells_first_difference(have, want, span.from, span.to);
    if (from >= span.to)
        return 0;
    int to = vtc_cells_difference_end(have, want, from, span.to);

    int cost = VTC_TYPICAL_MOTION;
    if (vtc_pen_can_erase_to(tty, want[to - 1])) {
        int blanks = vtc_cells_run_start(want, want[to - 1], from, to);
        enum vtc_op erase =
            want[tty->cols - 1] == want[to - 1] ? VTC_OP_ERASE_RIGHT : VTC_OP_ERASE_CHARS;
        cost += vtc_min(to - blanks, vtc_caps_cost(&tty->caps, erase, 1));
        to = blanks;
    }
    int longest_run = vtc_caps_has(&tty->caps, VTC_OP_REPEAT) ? TYPICAL_REPEAT : INT_MAX;
    return cost + text_cost(have, want, from, to, longest_run, limit - cost);
}

/* Vector units compare 32 bits at a time, so a cell is read as its glyph and its rendition. */
int vtc_estimate_count(const vtc_cell *have, const vtc_cell *want, struct vtc_span span)
{
    typedef uint32_t __attribute__((may_alias)) half_cell;
    if (vtc_span_is_empty(span))
        return 0;
    const half_cell *had = (const half_cell *)(have + span.from);
    const half_cell *wanted = (const half_cell *)(want + span.from);
    int halves = 2 * (span.to - span.from);
    int count = 0;
#pragma GCC unroll 4
    for (int i = 0; i < halves; i++)
        count += (wanted[i] != had[i]) & (wanted[i] != ' ');
    return count;
}
