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

/*
 * Whether `row` of wanted equals `source` of shown. A yes is noted in tables.equal_to, which saves
 * comparing them again. Whoever changes or moves a row of shown has to keep that true.
 */
static inline bool vtc_moved_is_equal(const struct vtc_update *update, int row, int source)
{
    int *equal_to = &update->tables.equal_to[source];
    if (*equal_to != row && memcmp(vtc_wanted_row(update, row), vtc_shown_row(update, source),
                                   (size_t)update->cols * sizeof(vtc_cell)) != 0)
        return false;
    *equal_to = row;
    return true;
}

#endif
