/* What painting would cost, without doing it. docs/optimiser.md lists the assumptions. */
#ifndef VTC_UPDATE_ESTIMATE_H
#define VTC_UPDATE_ESTIMATE_H

#include "update/state.h"

enum {
    VTC_TYPICAL_MOTION = 4, /* bytes */
};

/* The bytes that turn these columns of `have` into those of `want`. Counting stops once it passes
 * `limit`, so a result above that is only a lower bound. */
int vtc_estimate_up_to(struct vtc_tty *tty, const vtc_cell *have, const vtc_cell *want,
                       struct vtc_span span, int limit);

static inline int vtc_estimate_paint(struct vtc_tty *tty, const vtc_cell *have,
                                     const vtc_cell *want, struct vtc_span span)
{
    return vtc_estimate_up_to(tty, have, want, span, VTC_CANNOT);
}

/*
 * A rougher measure, at a fraction of the time: the characters of `want` that `have` lacks, spaces
 * aside, plus the renditions. The span may be empty.
 */
int vtc_estimate_count(const vtc_cell *have, const vtc_cell *want, struct vtc_span span);

/* That count for a row, if it stays where it is. */
static inline int vtc_estimate_count_in_place(const struct vtc_update *update, int row)
{
    return vtc_estimate_count(vtc_shown_row(update, row), vtc_wanted_row(update, row),
                              vtc_changed_span(update, row));
}

#endif
