/*
 * A route is cup alone, or up to three steps: a start (cr or home), a vertical step and a
 * horizontal one. Tabs are never used, since `it` tells only where the stops were at power-on;
 * nor are sc and rc, which would lose the position that smcup saved.
 */
#include "tty/motion.h"

#include "tty/pen.h"

enum {
    MAX_REPRINT = 6, /* no relative motion costs more */
};

#define REPRINT VTC_OP_COUNT /* in place of an operation */

struct motion_step {
    enum vtc_op op; /* VTC_OP_NONE: stay */
    int n;
    int cost;
};

#define STAY ((struct motion_step){VTC_OP_NONE, 0, 0})
#define NO_WAY ((struct motion_step){VTC_OP_NONE, 0, VTC_CANNOT})

struct route {
    int cost;
    bool addressed;
    struct motion_step start, vertical, horizontal;
};

static inline struct motion_step step_of(struct vtc_tty *tty, enum vtc_op op, int n)
{
    return (struct motion_step){op, n, vtc_caps_cost(&tty->caps, op, n)};
}

static inline struct motion_step cheaper(struct motion_step a, struct motion_step b)
{
    return b.cost < a.cost ? b : a;
}

static inline struct motion_step vertical_step(struct vtc_tty *tty, int from, int to)
{
    if (from == to)
        return STAY;
    struct motion_step absolute = step_of(tty, VTC_OP_TO_ROW, to);
    if (from < 0)
        return absolute;
    return cheaper(absolute, to > from ? step_of(tty, VTC_OP_DOWN, to - from)
                                       : step_of(tty, VTC_OP_UP, from - to));
}

static bool can_reprint(const struct vtc_tty *tty, const struct vtc_reprint *reprint, int from,
                        int to)
{
    if (from < reprint->from)
        return false;
    for (int col = from; col < to; col++) {
        vtc_cell cell = reprint->cells[col];
        vtc_rendition rendition = vtc_cell_rendition(cell);
        bool suits = (uint32_t)cell == ' ' ? vtc_pen_suits_space(tty, rendition)
                                           : (uint32_t)cell < 0x80 && rendition == tty->rendition &&
                                                 !(rendition & A_ALTCHARSET);
        if (!suits)
            return false;
    }
    return true;
}

static inline struct motion_step horizontal_step(struct vtc_tty *tty, int from, int to,
                                                 const struct vtc_reprint *reprint)
{
    if (from == to)
        return STAY;
    struct motion_step best = step_of(tty, VTC_OP_TO_COLUMN, to);
    if (from < 0)
        return best;
    if (to < from)
        return cheaper(best, step_of(tty, VTC_OP_LEFT, from - to));

    int distance = to - from;
    best = cheaper(best, step_of(tty, VTC_OP_RIGHT, distance));
    if (reprint && distance < best.cost && distance <= MAX_REPRINT &&
        can_reprint(tty, reprint, from, to))
        return (struct motion_step){REPRINT, distance, distance};
    return best;
}

static inline void consider(struct route *best, struct motion_step start,
                            struct motion_step vertical, struct motion_step horizontal)
{
    int cost = start.cost + vertical.cost + horizontal.cost;
    if (cost < best->cost)
        *best = (struct route){.cost = cost,
                               .addressed = false,
                               .start = start,
                               .vertical = vertical,
                               .horizontal = horizontal};
}

static inline int address_cost(struct vtc_tty *tty, struct vtc_cursor to)
{
    struct vtc_caps *caps = &tty->caps;
    return vtc_caps_cost(caps, VTC_OP_ADDRESS_ROW, to.row) +
           vtc_caps_cost(caps, VTC_OP_ADDRESS_COLUMN, to.col) -
           vtc_caps_cost(caps, VTC_OP_ADDRESS_COLUMN, 0);
}

static void consider_from_margin(struct vtc_tty *tty, struct route *best, struct vtc_cursor from,
                                 struct vtc_cursor to, struct motion_step horizontal)
{
    struct motion_step start = from.col == 0 ? STAY : step_of(tty, VTC_OP_RETURN, 1);
    if (from.row >= 0 && to.row > from.row) {
        bool feed_returns = tty->feeds_by_newline && tty->caps.driver & VTC_TTY_NL_TO_CRNL;
        consider(best, feed_returns ? STAY : start, step_of(tty, VTC_OP_FEED, to.row - from.row),
                 horizontal);
    }
    if (from.col != tty->cols)
        consider(best, start, vertical_step(tty, from.row, to.row), horizontal);

    struct motion_step home = step_of(tty, VTC_OP_HOME, 1);
    if (home.cost + horizontal.cost < best->cost) {
        struct motion_step feed = to.row > 0 ? step_of(tty, VTC_OP_FEED, to.row) : NO_WAY;
        consider(best, home, cheaper(vertical_step(tty, 0, to.row), feed), horizontal);
    }
}

/*
 * After the last column, xenl covers two kinds of terminal: those that have wrapped and ignore a
 * newline, and those that have not wrapped yet. CR LF is the one relative motion that suits both.
 * Terminals with ECMA-48 sequences are of the second kind, so there the row is still known.
 */
static struct route plan(struct vtc_tty *tty, struct vtc_cursor from, struct vtc_cursor to,
                         const struct vtc_reprint *reprint)
{
    /* The commonest motion of all, and one that nothing beats. */
    if (to.col == 0 && to.row == from.row + 1 && from.col > 1 && tty->feeds_by_newline &&
        !(tty->caps.driver & (VTC_TTY_NL_TO_CRNL | VTC_TTY_ALTERS_CR)))
        return (struct route){.cost = 2,
                              .addressed = false,
                              .start = step_of(tty, VTC_OP_RETURN, 1),
                              .vertical = step_of(tty, VTC_OP_FEED, 1),
                              .horizontal = STAY};

    if (from.col == tty->cols && tty->caps.ecma48)
        from.col = VTC_UNKNOWN;
    struct route best = {.cost = address_cost(tty, to),
                         .addressed = true,
                         .start = STAY,
                         .vertical = STAY,
                         .horizontal = STAY};
    if (from.col != tty->cols)
        consider(&best, STAY, vertical_step(tty, from.row, to.row),
                 horizontal_step(tty, from.col, to.col, reprint));
    if (from.row != to.row || from.col < 0 || from.col > to.col) {
        struct motion_step horizontal = horizontal_step(tty, 0, to.col, reprint);
        if (horizontal.cost + 1 < best.cost) /* any way to the margin takes a byte */
            consider_from_margin(tty, &best, from, to, horizontal);
    }
    return best;
}

int vtc_motion_cost(struct vtc_tty *tty, struct vtc_cursor from, struct vtc_cursor to)
{
    if (from.row == to.row && from.col == to.col)
        return 0;
    return vtc_min(plan(tty, from, to, NULL).cost, VTC_CANNOT);
}

static inline void take(struct vtc_tty *tty, struct motion_step step)
{
    if (step.op != VTC_OP_NONE)
        vtc_caps_put(&tty->caps, step.op, step.n);
}

void vtc_motion_travel(struct vtc_tty *tty, struct vtc_cursor to, const struct vtc_reprint *reprint)
{
    if (!tty->rules.moves_safely)
        vtc_pen_drop_attributes(tty);

    struct route route = plan(tty, tty->cursor, to, reprint);
    tty->cursor = to;
    if (route.addressed) {
        vtc_caps_address(&tty->caps, to.row, to.col);
        return;
    }
    take(tty, route.start);
    take(tty, route.vertical);
    if (!reprint || route.horizontal.op != REPRINT) {
        take(tty, route.horizontal);
        return;
    }
    char *out = vtc_sink_room(&tty->sink, MAX_REPRINT);
    for (int col = to.col - route.horizontal.n; col < to.col; col++)
        *out++ = (char)reprint->cells[col];
    tty->sink.next = out;
}
