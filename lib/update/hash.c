#include "update/hash.h"

void vtc_hash_fill_weights(uint64_t *weights, int cols)
{
    uint64_t state = 0x9e3779b97f4a7c15U;
    for (int x = 0; x < cols; x++) {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        weights[x] = state | 1;
    }
}

uint64_t vtc_hash_row(const struct vtc_update *update, const vtc_cell *cells)
{
    uint64_t hash = 0;
    for (int x = 0; x < update->cols; x++)
        hash += (cells[x] - VTC_BLANK) * update->tables.weights[x];
    return hash;
}

static uint64_t hash_of_change(const struct vtc_update *update, int row)
{
    const vtc_cell *wanted = vtc_wanted_row(update, row);
    const vtc_cell *shown = vtc_shown_row(update, row);
    const uint64_t *weights = update->tables.weights;
    struct vtc_span span = vtc_changed_span(update, row);
    uint64_t change = 0;
#pragma GCC unroll 4
    for (int x = span.from; x < span.to; x++)
        change += (wanted[x] - shown[x]) * weights[x];
    return change;
}

void vtc_hash_changes(struct vtc_update *update)
{
    struct vtc_line *lines = update->tables.lines;
    if (!update->hashed) {
        for (int y = 0; y < update->rows; y++)
            lines[y].wanted_hash = lines[y].shown_hash =
                vtc_hash_row(update, vtc_shown_row(update, y));
        update->hashed = true;
    }
    for (int y = update->wanted->changed.from; y < update->wanted->changed.to; y++)
        lines[y].wanted_hash = lines[y].shown_hash + hash_of_change(update, y);
}
