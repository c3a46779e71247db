/*
 * Each row that differs takes a sample of its new text, and looks for it in the same columns of the
 * other such rows of shown, nearest first. From a row that has it, the rows below are followed for
 * as long as moving them would save bytes. So rows need be neither unique nor wholly equal: line
 * numbers or a side bar beside them only lessen the saving. Of the blocks so found, the heaviest
 * chain is kept in which no block overtakes another, since a scroll cannot do that.
 */
#include "update/moved.h"

#include <stdlib.h>

#include "update/estimate.h"

enum {
    NONE = -1,
    SAMPLE_CELLS = 8,
    CLEAR_SAVING = 24,   /* cells; about what a scroll costs in bytes */
    MIN_MENDED_ROWS = 4, /* unequal rows that save less; so many are no chance likeness */
    MAX_POOR_ROWS = 2,   /* rows in succession that save nothing, such as short lines */
    /* These three keep the search linear. */
    MAX_DISTANCE = 128,    /* in rows that differ */
    MAX_UNEQUAL_TRIES = 3, /* rows that have the sample but are not equal, in each direction */
    CHAIN_LOOKBACK = 32,   /* blocks */
};

/* Neighbouring rows that may all scroll. */
struct moved_search {
    const struct vtc_update *update;
    const int *differing; /* those of them that differ, top to bottom */
    int count;
};

/* Columns of a row of wanted. The key is one of them, and is compared first. */
struct sample {
    struct vtc_span span;
    int key;
};

/*
 * The sample lies around a character that is new in its place, so not in what stood still. Rows
 * take turns in where they look for one, in case a part of every row is new.
 */
static struct sample take_sample(const struct vtc_update *update, int row)
{
    const vtc_cell *wanted = vtc_wanted_row(update, row);
    const vtc_cell *shown = vtc_shown_row(update, row);
    struct vtc_span span = vtc_differences(update, row, vtc_changed_span(update, row));
    if ((uint32_t)wanted[span.to - 1] == ' ')
        span.to = vtc_cells_run_start(wanted, wanted[span.to - 1], span.from, span.to);

    int key = vtc_max(span.from + (span.to - span.from) * (1 + row % 3) / 4 - 1, 0);
    while (key < span.to - 1 && (wanted[key] == shown[key] || (uint32_t)wanted[key] == ' '))
        key++;
    return (struct sample){
        {vtc_max(key - SAMPLE_CELLS / 2, 0), vtc_min(key + SAMPLE_CELLS / 2, update->cols)}, key};
}

/* Roughly what it would cost to paint a row that is to be had whole elsewhere. */
static inline int saving_if_equal(const struct vtc_update *update, int row)
{
    struct vtc_span changed = vtc_changed_span(update, row);
    if (!(update->tables.flags[row] & VTC_ROW_DIFFERS) || vtc_row_is_blank(update, row))
        return 0;
    return changed.to - changed.from + VTC_TYPICAL_MOTION;
}

/* How many cells fewer are wrong in `source`, which differs in these columns, than in the row. */
static int saving_if_mended(const struct vtc_update *update, int row, int source,
                            struct vtc_span differ)
{
    return vtc_estimate_count_in_place(update, row) -
           vtc_estimate_count(vtc_shown_row(update, source), vtc_wanted_row(update, row), differ);
}

/*
 * The block that starts at `row`, if shown has it at `source`. It ends with a row worth moving.
 * Rows of a table are alike by chance, so an unequal row needs others to bear it out.
 */
static struct vtc_block follow(const struct moved_search *search, int row, int source)
{
    const struct vtc_update *update = search->update;
    struct vtc_block block = {
        .from = row, .to = row, .amount = source - row, .worth = 0, .previous = NONE};
    int last = search->differing[search->count - 1] - vtc_max(block.amount, 0);
    int worth = 0;
    int mended = 0;
    int poor = 0;
    for (int y = row; y <= last; y++) {
        struct vtc_span differ = vtc_moved_compare(update, y, y + block.amount);
        bool may_end = true;
        if (vtc_span_is_empty(differ)) {
            worth += saving_if_equal(update, y);
            mended = poor = 0;
        } else {
            int saved = saving_if_mended(update, y, y + block.amount, differ);
            poor = saved > VTC_TYPICAL_MOTION ? 0 : poor + 1;
            if (poor > (mended >= MIN_MENDED_ROWS ? MAX_POOR_ROWS : 0))
                break;
            worth += saved;
            mended += poor == 0;
            may_end =
                poor == 0 && (mended >= MIN_MENDED_ROWS || (saved >= CLEAR_SAVING && y > row));
        }
        if (may_end && worth > block.worth) {
            block.to = y + 1;
            block.worth = worth;
        }
    }
    return block;
}

/* Looks for differing[index] upward (step -1) or downward (1), as far as the first equal row. */
static void look_for(const struct moved_search *search, int index, struct sample sample, int step,
                     struct vtc_block *best)
{
    const struct vtc_update *update = search->update;
    int row = search->differing[index];
    const vtc_cell *wanted = vtc_wanted_row(update, row);
    int end = vtc_max(vtc_min(index + step * (MAX_DISTANCE + 1), search->count), -1);
    int tries = 0;
    for (int i = index + step; i != end; i += step) {
        int source = search->differing[i];
        const vtc_cell *shown = vtc_shown_row(update, source);
        if (shown[sample.key] != wanted[sample.key] ||
            vtc_cells_first_difference(shown, wanted, sample.span.from, sample.span.to) <
                sample.span.to)
            continue;
        bool equal = vtc_moved_is_equal(update, row, source);
        if (!equal && ++tries > MAX_UNEQUAL_TRIES)
            continue;
        struct vtc_block block = follow(search, row, source);
        if (block.worth > best->worth ||
            (block.worth == best->worth && abs(block.amount) < abs(best->amount)))
            *best = block;
        if (equal)
            return;
    }
}

/* A few new cells between rows that stand still are an edit, and cheap to paint. */
static bool is_lone_edit(const struct moved_search *search, int index)
{
    int row = search->differing[index];
    struct vtc_span changed = vtc_changed_span(search->update, row);
    return changed.to - changed.from < SAMPLE_CELLS &&
           (index == 0 || search->differing[index - 1] < row - 1) &&
           (index == search->count - 1 || search->differing[index + 1] > row + 1);
}

static int add_blocks(const struct moved_search *search, int count)
{
    int done = 0;
    for (int i = 0; i < search->count; i++) {
        int row = search->differing[i];
        if (row < done || is_lone_edit(search, i) || vtc_row_is_blank(search->update, row))
            continue;
        struct sample sample = take_sample(search->update, row);
        struct vtc_block best = {.worth = 0};
        look_for(search, i, sample, 1, &best);
        look_for(search, i, sample, -1, &best);
        if (best.worth > 0) {
            search->update->tables.blocks[count++] = best;
            done = best.to;
        }
    }
    return count;
}

static int keep_heaviest_chain(struct vtc_block *blocks, int count)
{
    int last = 0;
    for (int i = 1; i < count; i++) {
        struct vtc_block *block = &blocks[i];
        int before = 0;
        for (int j = vtc_max(i - CHAIN_LOOKBACK, 0); j < i; j++) {
            if (blocks[j].to + blocks[j].amount <= block->from + block->amount &&
                blocks[j].worth > before) {
                before = blocks[j].worth;
                block->previous = j;
            }
        }
        block->worth += before;
        if (block->worth > blocks[last].worth)
            last = i;
    }

    /* The chain is linked backwards, so it is gathered at the end and then moved to the front. */
    int first = count;
    for (int i = last; i != NONE; i = blocks[first].previous)
        blocks[--first] = blocks[i];
    memmove(blocks, blocks + first, (size_t)(count - first) * sizeof *blocks);
    return count - first;
}

int vtc_moved_find(struct vtc_update *update)
{
    struct vtc_span changed = update->wanted->changed;
    int *differing = update->tables.differing;
    vtc_moved_forget(update, 0, update->rows);
    int count = 0;
    for (int y = changed.from; y < changed.to; y++) {
        struct moved_search search = {update, differing, 0};
        for (; y < changed.to && vtc_moved_allowed(update, y); y++) {
            if (vtc_row_differs(update, y)) {
                update->tables.flags[y] |= VTC_ROW_DIFFERS;
                differing[search.count++] = y;
            }
        }
        if (search.count > 1)
            count = add_blocks(&search, count);
    }
    return count > 1 ? keep_heaviest_chain(update->tables.blocks, count) : count;
}
