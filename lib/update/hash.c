#include "update/hash.h"

#include "window/cells.h"

/* Sums of 16-bit products are what vector units do fastest, so a cell is read in four parts. */
typedef int16_t __attribute__((may_alias)) cell_part;

enum {
    PARTS = sizeof(vtc_cell) / sizeof(cell_part),
};

void vtc_hash_fill_weights(uint64_t *weights, int cols)
{
    uint64_t state = 0x9e3779b97f4a7c15U;
    for (int x = 0; x < cols; x++) {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        weights[x] = state | 0x0001000100010001U;
    }
}

static inline vtc_hash weighted_sum(const struct vtc_update *update, const vtc_cell *cells,
                                    struct vtc_span span)
{
    const cell_part *parts = (const cell_part *)(cells + span.from);
    const cell_part *weights = (const cell_part *)(update->tables.weights + span.from);
    int count = (span.to - span.from) * PARTS;
    vtc_hash sum = 0;
#pragma GCC unroll 4
    for (int i = 0; i < count; i++)
        sum += (vtc_hash)(parts[i] * weights[i]);
    return sum;
}

vtc_hash vtc_hash_row(const struct vtc_update *update, const vtc_cell *cells)
{
    return weighted_sum(update, cells, (struct vtc_span){0, update->cols}) - update->blank_sum;
}

static void hash_shown(struct vtc_update *update)
{
    vtc_cells_fill(update->tables.scratch, VTC_BLANK, 0, update->cols);
    update->blank_sum =
        weighted_sum(update, update->tables.scratch, (struct vtc_span){0, update->cols});
    for (int y = 0; y < update->rows; y++) {
        struct vtc_row_record *line = &update->tables.lines[y];
        line->wanted_hash = line->shown_hash = vtc_hash_row(update, vtc_shown_row(update, y));
    }
    update->hashed = true;
}

static vtc_hash hash_wanted(const struct vtc_update *update, int row, struct vtc_span changed)
{
    const vtc_cell *wanted = vtc_wanted_row(update, row);
    const struct vtc_row_record *lines = update->tables.lines;
    int width = changed.to - changed.from;

    /* Text mostly scrolls as it did the last time, and comparing is faster than hashing. */
    int source = row + update->last_scroll;
    if (4 * width > update->cols && source != row && source >= 0 && source < update->rows &&
        memcmp(wanted, vtc_shown_row(update, source), (size_t)update->cols * sizeof *wanted) == 0)
        return lines[source].shown_hash;
    if (2 * width > update->cols)
        return vtc_hash_row(update, wanted);
    return lines[row].shown_hash + weighted_sum(update, wanted, changed) -
           weighted_sum(update, vtc_shown_row(update, row), changed);
}

bool vtc_hash_changes(struct vtc_update *update)
{
    if (!update->hashed)
        hash_shown(update);

    /* Two small Bloom filters: of what the changed rows held, and of what they are to hold. */
    uint64_t old[8] = {0};
    uint64_t new[8] = {0};
    for (int y = update->wanted->changed.from; y < update->wanted->changed.to; y++) {
        struct vtc_span changed = vtc_changed_span(update, y);
        if (vtc_span_is_empty(changed))
            continue;
        struct vtc_row_record *line = &update->tables.lines[y];
        line->wanted_hash = hash_wanted(update, y, changed);
        old[line->shown_hash / 64 % 8] |= (uint64_t)1 << line->shown_hash % 64;
        new[line->wanted_hash / 64 % 8] |= (uint64_t)1 << line->wanted_hash % 64;
    }
    uint64_t both = 0;
    for (int i = 0; i < 8; i++)
        both |= old[i] & new[i];
    return both != 0;
}
