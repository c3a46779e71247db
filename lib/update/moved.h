/* Finds rows that moved, by their content. */
#ifndef VTC_UPDATE_MOVED_H
#define VTC_UPDATE_MOVED_H

#include "update/state.h"

/*
 * Fills tables.blocks, top to bottom, with blocks that do not cross each other, and returns their
 * number. The hashes are up to date. Takes time in proportion to the changed rows.
 */
int vtc_moved_find(struct vtc_update *update);

static inline bool vtc_moved_allowed(const struct vtc_update *update, int row)
{
    return (update->tables.flags[row] & (VTC_ROW_IDLOK | VTC_ROW_NO_IDLOK)) == VTC_ROW_IDLOK;
}

#endif
