/* Finds rows that moved, by their content, even if a part of each has changed. */
#ifndef VTC_UPDATE_MOVED_H
#define VTC_UPDATE_MOVED_H

#include "update/state.h"

/*
 * Fills tables.blocks, top to bottom, with blocks that do not cross each other, and returns their
 * number.  Takes time in proportion to the changed rows.
 */
int vtc_moved_find(struct vtc_update *update);

static inline bool vtc_moved_allowed(const struct vtc_update *update, int row)
{
    return (update->tables.flags[row] & (VTC_ROW_IDLOK | VTC_ROW_NO_IDLOK)) == VTC_ROW_IDLOK;
}

/* Call it for rows of shown that change. */
static inline void vtc_moved_forget(const struct vtc_update *update, int from, int to)
{
    memset(update->tables.compared + from, VTC_NO_ROW,
           (size_t)(to - from) * sizeof(struct vtc_comparison));
}

/* The columns in which `row` of wanted differs from `source` of shown. The answer is kept. */
static inline struct vtc_span vtc_moved_compare(const struct vtc_update *update, int row,
                                                int source)
{
    struct vtc_comparison *known = &update->tables.compared[source];
    if (known->row != row) {
        const vtc_cell *wanted = vtc_wanted_row(update, row);
        const vtc_cell *shown = vtc_shown_row(update, source);
        known->row = row;
        known->differ = VTC_NO_SPAN;
        if (memcmp(wanted, shown, (size_t)update->cols * sizeof *wanted) != 0)
            known->differ =
                vtc_span_of_differences(wanted, shown, (struct vtc_span){0, update->cols});
    }
    return known->differ;
}

static inline bool vtc_moved_is_equal(const struct vtc_update *update, int row, int source)
{
    return vtc_span_is_empty(vtc_moved_compare(update, row, source));
}

#endif
