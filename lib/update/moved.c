/*
 * Each changed row of wanted looks up the nearest rows of shown with its hash, above and below, and
 * follows the one that goes on matching for longer. Rows need not be unique, so that repeated and
 * alternating rows are found too. Of the blocks so found, the heaviest chain is kept in which no
 * block overtakes another, since a scroll cannot do that.
 */
#include "update/moved.h"

#include "update/estimate.h"

enum {
    NONE = -1,
    CHAIN_LOOKBACK = 32, /* blocks; it keeps the choice of a chain linear */
};

struct moved_search {
    struct vtc_update *update;
    struct vtc_row_record *lines;
    struct vtc_span rows; /* may all scroll; the first and the last have changed */
    int slot_bits;
};

static bool differs(const struct vtc_row_record *line)
{
    return line->shown_hash != line->wanted_hash;
}

/* The slot that holds a row with this hash, or the free slot for it. */
static int *slot_for(const struct moved_search *search, vtc_hash hash)
{
    int *slots = search->update->tables.slots;
    size_t mask = ((size_t)1 << search->slot_bits) - 1;
    size_t i = hash * 0x9e3779b9U >> (32 - search->slot_bits);
    while (slots[i] != NONE && search->lines[slots[i]].shown_hash != hash)
        i = (i + 1) & mask;
    return &slots[i];
}

static void index_shown_rows(struct moved_search *search)
{
    search->slot_bits = 1;
    while (1 << search->slot_bits < 2 * (search->rows.to - search->rows.from))
        search->slot_bits++;
    memset(search->update->tables.slots, NONE, sizeof(int) << search->slot_bits);
    for (int y = search->rows.to - 1; y >= search->rows.from; y--) {
        int *slot = slot_for(search, search->lines[y].shown_hash);
        search->lines[y].next_alike = *slot;
        *slot = y;
    }
}

/* The block that starts at `row`, if shown has it at `source`. It ends with a row worth moving. */
static struct vtc_block follow(const struct moved_search *search, int row, int source)
{
    const struct vtc_row_record *lines = search->lines;
    struct vtc_block block = {
        .from = row, .to = row, .amount = source - row, .worth = 0, .previous = NONE};
    int end = search->rows.to - vtc_max(block.amount, 0);
    for (int y = row; y < end && lines[y].wanted_hash == lines[y + block.amount].shown_hash; y++) {
        if (differs(&lines[y]) && lines[y].wanted_hash != 0) {
            struct vtc_span span = vtc_changed_span(search->update, y);
            block.worth += span.to - span.from + VTC_TYPICAL_MOTION;
            block.to = y + 1;
        }
    }
    return block;
}

/* Rows are asked for in order, so each slot only ever moves down its list. */
static struct vtc_block best_block_at(const struct moved_search *search, int row)
{
    const struct vtc_row_record *lines = search->lines;
    int *slot = slot_for(search, lines[row].wanted_hash);
    if (*slot == NONE)
        return (struct vtc_block){
            .from = row, .to = row, .amount = 0, .worth = 0, .previous = NONE};
    while (lines[*slot].next_alike != NONE && lines[*slot].next_alike < row)
        *slot = lines[*slot].next_alike;

    struct vtc_block block = follow(search, row, *slot);
    int below = lines[*slot].next_alike;
    if (*slot > row || below == NONE)
        return block;
    struct vtc_block other = follow(search, row, below);
    bool better = other.to == block.to ? other.amount <= -block.amount : other.to > block.to;
    return better ? other : block;
}

static int add_blocks(struct moved_search *search, int count)
{
    index_shown_rows(search);
    for (int y = search->rows.from; y < search->rows.to;) {
        const struct vtc_row_record *line = &search->lines[y];
        struct vtc_block block = {.to = 0};
        if (differs(line) && line->wanted_hash != 0)
            block = best_block_at(search, y);
        if (block.to > y)
            search->update->tables.blocks[count++] = block;
        y = vtc_max(y + 1, block.to);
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
    struct moved_search search = {.update = update, .lines = update->tables.lines};
    struct vtc_span changed = update->wanted->changed;
    int count = 0;
    for (int y = changed.from; y < changed.to; y++) {
        search.rows = VTC_NO_SPAN;
        for (; y < changed.to && vtc_moved_allowed(update, y); y++)
            if (differs(&search.lines[y]))
                vtc_span_extend(&search.rows, y, y + 1);
        if (search.rows.from < search.rows.to - 1)
            count = add_blocks(&search, count);
    }
    return count > 1 ? keep_heaviest_chain(update->tables.blocks, count) : count;
}
