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

#endif
