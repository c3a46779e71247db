/*
 * A row's hash is the sum of each cell's difference from a blank, times its column's weight. So a
 * blank row has hash 0, and a change alters the hash by a sum over the changed columns alone.
 */
#ifndef VTC_UPDATE_HASH_H
#define VTC_UPDATE_HASH_H

#include "update/state.h"

void vtc_hash_fill_weights(uint64_t *weights, int cols);
vtc_hash vtc_hash_row(const struct vtc_update *update, const vtc_cell *cells);

/*
 * Works out wanted_hash for the changed rows, and first shown_hash for all if it is not kept.
 * False if no row can have moved, because none is to hold what a changed row held.
 */
bool vtc_hash_changes(struct vtc_update *update);

#endif
