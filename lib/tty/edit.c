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

struct scroll_step {
    enum vtc_op op;
    struct vtc_cursor at;
};

struct edit_plan {
    int cost;
    struct vtc_cursor cursor; /* after the steps so far */
    bool in_region;
    int step_count;
    struct scroll_step steps[2];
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

/* Planning a motion takes time, so motions are left out once the cost has reached `limit`. */
static int step_cost(struct vtc_tty *tty, struct vtc_cursor from, struct scroll_step step,
                     int count, const struct vtc_cursor *goal, int limit)
{
    int cost = vtc_caps_cost(&tty->caps, step.op, count);
    if (cost < limit)
        cost += vtc_motion_cost(tty, from, step.at);
    if (cost < limit && goal)
        cost += vtc_motion_cost(tty, step.at, *goal);
    return cost;
}

/*
 * Adds the cheapest way to do one scroll, in the region from `first` to its bottom row. With a
 * goal, the motion to it afterwards counts too.
 */
static void add_step(struct vtc_tty *tty, struct edit_plan *plan, struct vtc_scroll scroll,
                     int first, const struct vtc_cursor *goal)
{
    bool up = scroll.amount > 0;
    int count = abs(scroll.amount);
    struct scroll_step best = {up ? VTC_OP_SCROLL_UP : VTC_OP_SCROLL_DOWN,
                               edge_position(tty, plan->cursor, up ? scroll.bottom : first)};
    int cost = VTC_CANNOT;
    if (scroll.top == first)
        cost = vtc_min(step_cost(tty, plan->cursor, best, count, goal, cost), cost);
    struct scroll_step edit = {up ? VTC_OP_DELETE_LINES : VTC_OP_INSERT_LINES, {scroll.top, 0}};
    int edit_cost = step_cost(tty, plan->cursor, edit, count, goal, cost);
    if (edit_cost < cost) {
        best = edit;
        cost = edit_cost;
    }
    plan->steps[plan->step_count++] = best;
    plan->cursor = best.at;
    plan->cost += cost;
}

static int region_cost(struct vtc_caps *caps, int top, int bottom)
{
    return vtc_caps_cost(caps, VTC_OP_REGION_TOP, top) +
           vtc_caps_cost(caps, VTC_OP_REGION_BOTTOM, bottom) -
           vtc_caps_cost(caps, VTC_OP_REGION_BOTTOM, 0);
}

static struct edit_plan plan_on_whole_screen(struct vtc_tty *tty, struct vtc_scroll scroll,
                                             struct vtc_cursor goal)
{
    int last = tty->rows - 1;
    struct edit_plan plan = {.cursor = tty->cursor};
    if (scroll.bottom == last) {
        add_step(tty, &plan, scroll, 0, &goal);
        return plan;
    }
    /* Deleting comes first, so that nothing is pushed off the bottom. */
    int count = abs(scroll.amount);
    int below = scroll.bottom - count + 1;
    bool up = scroll.amount > 0;
    add_step(tty, &plan, (struct vtc_scroll){up ? scroll.top : below, last, count}, 0, NULL);
    add_step(tty, &plan, (struct vtc_scroll){up ? below : scroll.top, last, -count}, 0, &goal);
    return plan;
}

/* terminfo(5): csr leaves the cursor undefined. */
static struct edit_plan plan_scroll(struct vtc_tty *tty, struct vtc_scroll scroll,
                                    struct vtc_cursor goal)
{
    struct edit_plan whole = plan_on_whole_screen(tty, scroll, goal);
    struct edit_plan region = {.cursor = VTC_CURSOR_UNKNOWN, .in_region = true};
    region.cost = region_cost(&tty->caps, scroll.top, scroll.bottom) +
                  region_cost(&tty->caps, 0, tty->rows - 1);
    if (region.cost >= whole.cost)
        return whole;

    add_step(tty, &region, scroll, scroll.top, NULL);
    region.cost += vtc_motion_cost(tty, VTC_CURSOR_UNKNOWN, goal);
    return region.cost < whole.cost ? region : whole;
}

int vtc_edit_scroll_cost(struct vtc_tty *tty, struct vtc_scroll scroll, struct vtc_cursor goal)
{
    return vtc_min(plan_scroll(tty, scroll, goal).cost, VTC_CANNOT);
}

static void set_region(struct vtc_tty *tty, int top, int bottom)
{
    vtc_caps_send_two(&tty->caps, unibi_change_scroll_region, top, bottom);
    tty->cursor = VTC_CURSOR_UNKNOWN;
}

/* xterm.js gives the rows that rin brings in the default colour, but gets ri right. */
static void put_scroll(struct vtc_tty *tty, enum vtc_op op, int count)
{
    bool singly = op == VTC_OP_SCROLL_DOWN && tty->pen.colors.background != VTC_DEFAULT_COLOR;
    for (int i = singly ? count : 1; i > 0; i--)
        vtc_caps_put(&tty->caps, op, singly ? 1 : count);
}

void vtc_edit_scroll(struct vtc_tty *tty, struct vtc_scroll scroll, struct vtc_cursor goal,
                     vtc_cell blank)
{
    struct edit_plan plan = plan_scroll(tty, scroll, goal);
    vtc_pen_prepare_erase(tty, blank);
    if (plan.in_region)
        set_region(tty, scroll.top, scroll.bottom);
    for (int i = 0; i < plan.step_count; i++) {
        vtc_motion_go(tty, plan.steps[i].at.row, plan.steps[i].at.col);
        put_scroll(tty, plan.steps[i].op, abs(scroll.amount));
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
