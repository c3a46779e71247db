/*
 * The terminal's own scrolls all run from some row to the bottom of the scrolling region: dl and il
 * from the cursor's row, ind and ri from the top. To leave the rows below alone, either the region
 * is set around one such scroll, or a second scroll the other way puts those rows back.
 */
#include "tty/edit.h"

#include <stdlib.h>

#include "tty/motion.h"
#include "tty/pen.h"

enum {
    LONG_MOTION = 8, /* bytes */
};

struct stroke {
    enum vtc_op op;
    struct vtc_cursor at;
};

struct plan {
    int cost;
    struct vtc_cursor cursor; /* after the strokes so far */
    bool in_region;
    int stroke_count;
    struct stroke strokes[2];
};

bool vtc_edit_can_scroll(struct vtc_tty *tty)
{
    struct vtc_caps *caps = &tty->caps;
    return vtc_caps_has(caps, VTC_OP_SCROLL_UP) || vtc_caps_has(caps, VTC_OP_SCROLL_DOWN) ||
           vtc_caps_has(caps, VTC_OP_INSERT_LINES) || vtc_caps_has(caps, VTC_OP_DELETE_LINES);
}

/* terminfo(5) wants ind and ri sent from a left corner; ECMA-48's work from any column. */
static struct vtc_cursor edge_position(const struct vtc_tty *tty, struct vtc_cursor from, int row)
{
    bool maps_newline = tty->caps.driver & (VTC_TTY_NL_TO_CRNL | VTC_TTY_NL_UNKNOWN);
    bool stay = tty->caps.ecma48 && !maps_newline && from.row == row && from.col > 0 &&
                from.col < tty->cols;
    return (struct vtc_cursor){row, stay ? from.col : 0};
}

static int stroke_cost(struct vtc_tty *tty, struct vtc_cursor from, struct stroke stroke, int count)
{
    int cost = vtc_caps_cost(&tty->caps, stroke.op, count);
    return cost >= VTC_CANNOT ? cost : cost + vtc_motion_cost(tty, from, stroke.at);
}

/* Adds the cheapest scroll of the rows from `top` down, in a region of rows first to last. */
static void add_stroke(struct vtc_tty *tty, struct plan *plan, int top, int amount, int first,
                       int last)
{
    bool up = amount > 0;
    struct stroke best = {up ? VTC_OP_DELETE_LINES : VTC_OP_INSERT_LINES, {top, 0}};
    int cost = stroke_cost(tty, plan->cursor, best, abs(amount));
    if (top == first) {
        struct stroke index = {up ? VTC_OP_SCROLL_UP : VTC_OP_SCROLL_DOWN,
                               edge_position(tty, plan->cursor, up ? last : first)};
        int index_cost = stroke_cost(tty, plan->cursor, index, abs(amount));
        /* Scrolling up ends among the rows to be painted if it is done from the bottom. */
        int bias = up && cost < VTC_CANNOT && last == tty->rows - 1 && plan->stroke_count == 0
                       ? vtc_motion_cost(tty, best.at, (struct vtc_cursor){last, 0})
                       : 0;
        if (index_cost <= cost + bias && index_cost < VTC_CANNOT) {
            best = index;
            cost = index_cost;
        }
    }
    plan->strokes[plan->stroke_count++] = best;
    plan->cursor = best.at;
    plan->cost += cost;
}

static int region_cost(struct vtc_caps *caps, int top, int bottom)
{
    return vtc_caps_cost(caps, VTC_OP_REGION_TOP, top) +
           vtc_caps_cost(caps, VTC_OP_REGION_BOTTOM, bottom) -
           vtc_caps_cost(caps, VTC_OP_REGION_BOTTOM, 0);
}

static void add_way_to_blank_rows(struct vtc_tty *tty, struct plan *plan, struct vtc_scroll scroll)
{
    int row = scroll.amount > 0 ? scroll.bottom - scroll.amount + 1 : scroll.top;
    if (plan->cost < VTC_CANNOT)
        plan->cost += vtc_motion_cost(tty, plan->cursor, (struct vtc_cursor){row, 0});
}

static struct plan plan_on_whole_screen(struct vtc_tty *tty, struct vtc_scroll scroll)
{
    int last = tty->rows - 1;
    int count = abs(scroll.amount);
    int below = scroll.bottom - count + 1;
    struct plan plan = {.cursor = tty->cursor};
    /* Deleting comes first, so that nothing is pushed off the bottom. */
    if (scroll.bottom == last) {
        add_stroke(tty, &plan, scroll.top, scroll.amount, 0, last);
    } else {
        add_stroke(tty, &plan, scroll.amount > 0 ? scroll.top : below, count, 0, last);
        add_stroke(tty, &plan, scroll.amount > 0 ? below : scroll.top, -count, 0, last);
    }
    add_way_to_blank_rows(tty, &plan, scroll);
    return plan;
}

/* terminfo(5): csr leaves the cursor undefined. */
static struct plan plan_scroll(struct vtc_tty *tty, struct vtc_scroll scroll)
{
    struct plan whole = plan_on_whole_screen(tty, scroll);
    struct plan region = {.cursor = VTC_CURSOR_UNKNOWN, .in_region = true};
    region.cost = region_cost(&tty->caps, scroll.top, scroll.bottom) +
                  region_cost(&tty->caps, 0, tty->rows - 1);
    if (region.cost >= whole.cost)
        return whole;

    add_stroke(tty, &region, scroll.top, scroll.amount, scroll.top, scroll.bottom);
    region.cursor = VTC_CURSOR_UNKNOWN;
    add_way_to_blank_rows(tty, &region, scroll);
    return region.cost < whole.cost ? region : whole;
}

int vtc_edit_scroll_cost(struct vtc_tty *tty, struct vtc_scroll scroll)
{
    return vtc_min(plan_scroll(tty, scroll).cost, VTC_CANNOT);
}

static void set_region(struct vtc_tty *tty, int top, int bottom)
{
    vtc_caps_send_two(&tty->caps, unibi_change_scroll_region, top, bottom);
    tty->cursor = VTC_CURSOR_UNKNOWN;
}

void vtc_edit_scroll(struct vtc_tty *tty, struct vtc_scroll scroll, vtc_cell blank)
{
    struct plan plan = plan_scroll(tty, scroll);
    vtc_pen_prepare_erase(tty, blank);
    if (plan.in_region)
        set_region(tty, scroll.top, scroll.bottom);
    for (int i = 0; i < plan.stroke_count; i++) {
        vtc_motion_go(tty, plan.strokes[i].at.row, plan.strokes[i].at.col);
        vtc_caps_put(&tty->caps, plan.strokes[i].op, abs(scroll.amount));
    }
    if (plan.in_region)
        set_region(tty, 0, tty->rows - 1);
}

static int optional_cost(struct vtc_caps *caps, enum vtc_op op)
{
    return vtc_caps_has(caps, op) ? vtc_caps_cost(caps, op, 1) : 0;
}

static int insert_mode_cost(struct vtc_caps *caps, int count)
{
    return vtc_caps_cost(caps, VTC_OP_INSERT_MODE_ON, 1) + count +
           vtc_caps_cost(caps, VTC_OP_INSERT_MODE_OFF, 1) +
           vtc_min(vtc_caps_cost(caps, VTC_OP_LEFT, count), LONG_MOTION);
}

int vtc_edit_shift_cost(struct vtc_tty *tty, int amount)
{
    struct vtc_caps *caps = &tty->caps;
    if (!tty->can_shift)
        return VTC_CANNOT;
    if (amount < 0)
        return vtc_min(vtc_caps_cost(caps, VTC_OP_INSERT_CHARS, -amount),
                       insert_mode_cost(caps, -amount));
    return optional_cost(caps, VTC_OP_DELETE_MODE_ON) +
           vtc_caps_cost(caps, VTC_OP_DELETE_CHARS, amount) +
           optional_cost(caps, VTC_OP_DELETE_MODE_OFF);
}

static void insert_by_mode(struct vtc_tty *tty, int count)
{
    struct vtc_caps *caps = &tty->caps;
    vtc_caps_put(caps, VTC_OP_INSERT_MODE_ON, 1);
    for (int i = 0; i < count; i++) {
        vtc_sink_fill(&tty->sink, ' ', 1);
        vtc_caps_send(caps, unibi_insert_padding, NULL, 0, 1);
    }
    vtc_caps_put(caps, VTC_OP_INSERT_MODE_OFF, 1);
    vtc_motion_advance_to(tty, tty->cursor.col + count);
}

void vtc_edit_shift(struct vtc_tty *tty, int row, int col, int amount, vtc_cell blank)
{
    struct vtc_caps *caps = &tty->caps;
    vtc_motion_go(tty, row, col);
    vtc_pen_prepare_erase(tty, blank);
    if (amount > 0) {
        vtc_caps_put(caps, VTC_OP_DELETE_MODE_ON, 1);
        vtc_caps_put(caps, VTC_OP_DELETE_CHARS, amount);
        vtc_caps_put(caps, VTC_OP_DELETE_MODE_OFF, 1);
    } else if (vtc_caps_cost(caps, VTC_OP_INSERT_CHARS, -amount) <=
               insert_mode_cost(caps, -amount)) {
        vtc_caps_put(caps, VTC_OP_INSERT_CHARS, -amount);
    } else {
        insert_by_mode(tty, -amount);
    }
}
