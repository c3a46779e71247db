/*
 * Weighs scrolling against redrawing.
 *
 * A row ends up in one of three ways: kept where it is, moved by the scroll, or blanked by it. Each
 * leaves some bytes to paint. A block is scrolled if the scroll and the painting after it cost less
 * than keeping all of its rows.
 */
#include <stdlib.h>

#include "tty/edit.h"
#include "tty/pen.h"
#include "update/estimate.h"
#include "update/moved.h"
#include "update/steps.h"
#include "window/cells.h"

enum {
    MAX_SCROLL_SAVING = 24, /* what reaching the screen's edge can save: csr twice, and a cup */
};

/* A row at which a scroll could end. `extra` is how many more bytes are left to paint than if it
 * ended with the block. */
struct scroll_end {
    int row;
    int extra;
};

/* The end that leaves least to paint, and the screen's edge, if it can be reached. */
struct scroll_ends {
    struct scroll_end choices[2];
    int count;
};

static struct vtc_span whole_row(const struct vtc_update *update)
{
    return (struct vtc_span){0, update->cols};
}

static int cost_if_kept(const struct vtc_update *update, int row)
{
    if (vtc_span_is_empty(vtc_changed_span(update, row)))
        return 0;
    return vtc_estimate_paint(update->tty, vtc_shown_row(update, row), vtc_wanted_row(update, row),
                              vtc_changed_span(update, row));
}

static inline int cost_if_moved(const struct vtc_update *update, int row, int amount)
{
    struct vtc_span differ = vtc_moved_compare(update, row, row + amount);
    if (vtc_span_is_empty(differ))
        return 0;
    return vtc_estimate_paint(update->tty, vtc_shown_row(update, row + amount),
                              vtc_wanted_row(update, row), differ);
}

/* tables.scratch holds the row that scrolling brings in. */
static int cost_if_blanked(const struct vtc_update *update, int row)
{
    return vtc_estimate_paint(update->tty, update->tables.scratch, vtc_wanted_row(update, row),
                              whole_row(update));
}

/* With bce, rows can arrive in the colour that they are wanted in. */
static vtc_cell incoming_blank(const struct vtc_update *update, struct vtc_scroll scroll)
{
    const vtc_cell *row = vtc_wanted_row(update, scroll.amount > 0 ? scroll.bottom : scroll.top);
    return vtc_erased_like(update->tty, row[update->cols - 1]);
}

static struct vtc_scroll scroll_of(const struct vtc_block *block)
{
    return (struct vtc_scroll){block->from + vtc_min(block->amount, 0),
                               block->to - 1 + vtc_max(block->amount, 0), block->amount};
}

static struct vtc_span blanked_rows(struct vtc_scroll scroll)
{
    if (scroll.amount > 0)
        return (struct vtc_span){scroll.bottom - scroll.amount + 1, scroll.bottom + 1};
    return (struct vtc_span){scroll.top, scroll.top - scroll.amount};
}

/* The rows that a scroll brings in are painted next; if they stay blank, the cursor goes to its
 * final place. */
static struct vtc_cursor goal_after(const struct vtc_update *update, struct vtc_scroll scroll)
{
    struct vtc_span blanked = blanked_rows(scroll);
    for (int y = blanked.from; y < blanked.to; y++)
        if (!vtc_row_is_blank(update, y))
            return (struct vtc_cursor){y, 0};
    return (struct vtc_cursor){update->wanted->y, update->wanted->x};
}

/* A row that no window changed may be blanked without idlok; widen checks that it is blank. */
static bool can_extend_over(const struct vtc_update *update, int row, bool to_blank)
{
    if (row < 0 || row >= update->rows)
        return false;
    unsigned flags = update->tables.flags[row];
    bool idle = !(flags & VTC_ROW_NO_IDLOK) && vtc_span_is_empty(vtc_changed_span(update, row));
    return !(flags & (VTC_ROW_SOURCE | VTC_ROW_TARGET)) &&
           (vtc_moved_allowed(update, row) || (to_blank && idle));
}

/*
 * Moves one end of a scroll outward by `step`, a row at a time: over rows that moved and were also
 * edited, and over blank ones. A row that is right is never spoiled, as that would flicker.
 */
static struct scroll_ends widen(const struct vtc_update *update, int row, int step, int amount)
{
    bool blanks_here = (step > 0) == (amount > 0);
    struct scroll_end best = {row, 0};
    struct scroll_end end = best;
    while (can_extend_over(update, end.row + step, blanks_here) &&
           end.extra <= best.extra + MAX_SCROLL_SAVING) {
        int y = end.row + step;
        int kept = cost_if_kept(update, y);
        if (kept == 0 && !blanks_here && !vtc_moved_is_equal(update, y, y + amount))
            break;
        int after = blanks_here ? cost_if_blanked(update, y) : cost_if_moved(update, y, amount);
        if (kept == 0 && after > 0)
            break;
        end = (struct scroll_end){y, end.extra + after - kept};
        if (blanks_here)
            end.extra +=
                cost_if_moved(update, y - amount, amount) - cost_if_blanked(update, y - amount);
        if (end.extra < best.extra)
            best = end;
    }
    bool at_edge = end.row == (step > 0 ? update->rows - 1 : 0);
    return (struct scroll_ends){{best, end}, at_edge && end.row != best.row ? 2 : 1};
}

/* Chooses the ends of a scroll. Returns its cost, with what the new ends add to the painting. */
static int choose_ends(const struct vtc_update *update, struct vtc_scroll *scroll)
{
    struct scroll_ends tops = widen(update, scroll->top, -1, scroll->amount);
    struct scroll_ends bottoms = widen(update, scroll->bottom, 1, scroll->amount);
    int best = VTC_CANNOT;
    for (int i = 0; i < tops.count; i++) {
        for (int j = 0; j < bottoms.count; j++) {
            struct scroll_end top = tops.choices[i];
            struct scroll_end bottom = bottoms.choices[j];
            struct vtc_scroll wider = {top.row, bottom.row, scroll->amount};
            int cost = vtc_edit_scroll_cost(update->tty, wider, goal_after(update, wider));
            if (cost < VTC_CANNOT && cost + top.extra + bottom.extra < best) {
                best = cost + top.extra + bottom.extra;
                *scroll = wider;
            }
        }
    }
    return best;
}

/* A quick test, by counting cells: redrawing would paint twice as many as scrolling takes bytes. */
static bool scrolling_surely_pays(const struct vtc_update *update, const struct vtc_block *block,
                                  int cost)
{
    struct vtc_span blanked = blanked_rows(scroll_of(block));
    for (int y = blanked.from; y < blanked.to; y++) {
        int wrong = vtc_estimate_count(update->tables.scratch, vtc_wanted_row(update, y),
                                       whole_row(update));
        cost += vtc_max(wrong - vtc_estimate_count_in_place(update, y), 0);
    }
    int saving = 0;
    for (int y = block->from; y < block->to && saving <= 2 * cost; y++)
        saving += vtc_estimate_count_in_place(update, y);
    return saving > 2 * cost;
}

/* Whether `cost` bytes of scrolling, and the painting after it, beat redrawing the block. */
static bool scrolling_pays(const struct vtc_update *update, const struct vtc_block *block, int cost)
{
    for (int y = block->from; y < block->to; y++)
        cost += cost_if_moved(update, y, block->amount);
    if (scrolling_surely_pays(update, block, cost))
        return true;

    struct vtc_span blanked = blanked_rows(scroll_of(block));
    for (int y = blanked.from; y < blanked.to; y++)
        if (!(update->tables.flags[y] & VTC_ROW_TARGET))
            cost += cost_if_blanked(update, y) - cost_if_kept(update, y);

    /* The scroll's cost includes a motion onward, which redrawing needs as well. */
    int saving = VTC_TYPICAL_MOTION;
    for (int y = block->from; y < block->to && saving <= cost; y++)
        saving += cost_if_kept(update, y);
    return saving > cost;
}

/* Does to shown what the terminal has done. */
static void record_scroll(struct vtc_update *update, struct vtc_scroll scroll, vtc_cell blank)
{
    struct vtc_comparison *compared = update->tables.compared;
    struct vtc_row *wanted = update->wanted->rows;
    struct vtc_span whole = whole_row(update);
    int end = scroll.bottom + 1;
    for (int y = scroll.top + vtc_max(-scroll.amount, 0); y < end - vtc_max(scroll.amount, 0);
         y++) {
        const struct vtc_comparison *known = &compared[y + scroll.amount];
        wanted[y].changed = known->row == y ? known->differ : whole;
    }
    vtc_span_extend(&update->wanted->changed, scroll.top, end);
    vtc_moved_forget(update, scroll.top, end);
    vtc_window_rotate_rows(update->shown, scroll.top, end, scroll.amount);

    struct vtc_span blanked = blanked_rows(scroll);
    for (int y = blanked.from; y < blanked.to; y++) {
        vtc_cells_fill(vtc_shown_row(update, y), blank, 0, update->cols);
        wanted[y].changed = whole;
        update->tables.flags[y] |= VTC_ROW_EMPTIED;
    }
}

static void toggle_pending(struct vtc_update *update, const struct vtc_block *block)
{
    for (int y = block->from; y < block->to; y++) {
        update->tables.flags[y] ^= VTC_ROW_TARGET;
        update->tables.flags[y + block->amount] ^= VTC_ROW_SOURCE;
    }
}

static void scroll_block_if_cheaper(struct vtc_update *update, const struct vtc_block *block)
{
    struct vtc_scroll scroll = scroll_of(block);
    vtc_cell blank = incoming_blank(update, scroll);
    vtc_cell arrives = update->tty->retains_lines ? blank | VTC_STALE : blank;
    vtc_cells_fill(update->tables.scratch, arrives, 0, update->cols);
    toggle_pending(update, block);

    int cost = choose_ends(update, &scroll);
    if (cost < VTC_CANNOT && scrolling_pays(update, block, cost)) {
        vtc_edit_scroll(update->tty, scroll, goal_after(update, scroll), blank);
        record_scroll(update, scroll, arrives);
    }
}

/*
 * Two blocks that moved alike are one scroll, unless the rows between them stood still. A row that
 * is right may go along only where every row of the block has to be mended anyway.
 */
static bool should_join(const struct vtc_update *update, const struct vtc_block *upper,
                        const struct vtc_block *lower)
{
    int amount = upper->amount;
    if (amount != lower->amount)
        return false;
    struct vtc_span blanked = blanked_rows(scroll_of(amount > 0 ? upper : lower));
    bool moves_whole = vtc_moved_is_equal(update, upper->to - 1, upper->to - 1 + amount);
    int extra = 0;
    for (int y = upper->to; y < lower->from; y++) {
        if (!vtc_moved_allowed(update, y) || !vtc_moved_allowed(update, y + amount))
            return false;
        if (y >= blanked.from && y < blanked.to) /* two scrolls would not keep it either */
            continue;
        int kept = cost_if_kept(update, y);
        int moved = cost_if_moved(update, y, amount);
        extra += moved - kept;
        if (extra > MAX_SCROLL_SAVING || (moves_whole && kept == 0 && moved > 0))
            return false;
    }
    return true;
}

static int join_blocks(const struct vtc_update *update, struct vtc_block *blocks, int count)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (kept > 0 && should_join(update, &blocks[kept - 1], &blocks[i]))
            blocks[kept - 1].to = blocks[i].to;
        else
            blocks[kept++] = blocks[i];
    }
    return kept;
}

void vtc_scroll_moved_rows(struct vtc_update *update)
{
    struct vtc_block *blocks = update->tables.blocks;
    int count = join_blocks(update, blocks, vtc_moved_find(update));
    for (int i = 0; i < count; i++)
        toggle_pending(update, &blocks[i]);

    /* In this order no scroll overwrites rows that a later one has yet to move. */
    for (int i = 0; i < count; i++)
        if (blocks[i].amount > 0)
            scroll_block_if_cheaper(update, &blocks[i]);
    for (int i = count - 1; i >= 0; i--)
        if (blocks[i].amount < 0)
            scroll_block_if_cheaper(update, &blocks[i]);
}
