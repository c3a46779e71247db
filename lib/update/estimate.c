#include "update/estimate.h"

#include "tty/pen.h"
#include "update/cells.h"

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

static int text_cost(const vtc_cell *have, const vtc_cell *want, int from, int to, int longest_run)
{
    int cost = 0;
    int gap = 0;
    int run = 0;
    vtc_cell previous = VTC_STALE;
    vtc_rendition pen = 0;
    for (int x = from; x < to; x++) {
        vtc_cell cell = want[x];
        if (cell == have[x]) {
            cost += gap++ < VTC_TYPICAL_MOTION;
            continue;
        }
        gap = 0;
        run = cell == previous && (uint32_t)cell < 0x80 ? run + 1 : 0;
        previous = cell;
        cost += run < longest_run ? character_cost(cell) : 0;
        if (vtc_cell_rendition(cell) != pen && cell != VTC_BLANK) {
            cost += TYPICAL_PEN_CHANGE;
            pen = vtc_cell_rendition(cell);
        }
    }
    return cost;
}

int vtc_estimate_paint(struct vtc_tty *tty, const vtc_cell *have, const vtc_cell *want,
                       struct vtc_span span)
{
    int from = vtc_first_difference(have, want, span.from, span.to);
    if (from >= span.to)
        return 0;
    int to = vtc_difference_end(have, want, from, span.to);

    int cost = VTC_TYPICAL_MOTION;
    if (vtc_pen_can_erase_to(tty, want[to - 1])) {
        int blanks = vtc_run_start(want, want[to - 1], from, to);
        enum vtc_op erase =
            want[tty->cols - 1] == want[to - 1] ? VTC_OP_ERASE_RIGHT : VTC_OP_ERASE_CHARS;
        cost += vtc_min(to - blanks, vtc_caps_cost(&tty->caps, erase, 1));
        to = blanks;
    }
    int longest_run = vtc_caps_has(&tty->caps, VTC_OP_REPEAT) ? TYPICAL_REPEAT : INT_MAX;
    return cost + text_cost(have, want, from, to, longest_run);
}
