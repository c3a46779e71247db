/*
 * Paints one row from left to right: text where it differs, rep or ech for runs of one cell, and
 * el for blanks that reach the right edge. Shown is brought up to date at the end, in one copy.
 */
#include "tty/edit.h"
#include "tty/motion.h"
#include "tty/pen.h"
#include "tty/text.h"
#include "update/estimate.h"
#include "update/steps.h"
#include "window/cells.h"

enum {
    MIN_RUN = 6, /* equal cells; fewer cost no more than rep or ech */
};

struct paint_row {
    struct vtc_tty *tty;
    int y, cols;
    vtc_cell *shown;
    const vtc_cell *wanted;
    struct vtc_reprint reprint; /* only within what changed, to stay out of other windows */
};

static inline void go(const struct paint_row *row, int col)
{
    if (!vtc_motion_is_at(row->tty, row->y, col))
        vtc_motion_travel(row->tty, (struct vtc_cursor){row->y, col}, &row->reprint);
}

static void put(const struct paint_row *row, int from, int to)
{
    go(row, from);
    vtc_text_put(row->tty, row->wanted + from, to - from);
}

/*
 * Where to stop printing text that starts at `from`: before two cells in a row that are right
 * already. A single right cell is printed again, since no motion is cheaper. In plain ASCII up to
 * three are, which lets this loop take longer steps.
 */
static int stretch_end(const vtc_cell *wanted, const vtc_cell *shown, int from, int to)
{
    int end = from + 1;
    while (end < to - 1 && (wanted[end] ^ shown[end]) | (wanted[end + 1] ^ shown[end + 1])) {
        if (end < to - 3 && (wanted[end + 1] | wanted[end + 2] | wanted[end + 3]) < 0x80)
            end += 2;
        end++;
    }
    if (end >= to - 1)
        end = to;
    while (wanted[end - 1] == shown[end - 1])
        end--;
    return end;
}

static void paint_text(const struct paint_row *row, int from, int to)
{
    while ((from = vtc_cells_first_difference(row->wanted, row->shown, from, to)) < to) {
        int end = stretch_end(row->wanted, row->shown, from, to);
        put(row, from, end);
        from = end;
    }
}

static void erase_at(const struct paint_row *row, int col, vtc_cell blank, enum vtc_op op, int n)
{
    go(row, col);
    vtc_pen_prepare_erase(row->tty, blank);
    vtc_caps_put(&row->tty->caps, op, n);
}

/* run holds one cell throughout. Painting goes on after it if `more`. */
static void paint_run(const struct paint_row *row, struct vtc_span run, bool more)
{
    struct vtc_tty *tty = row->tty;
    int from = vtc_cells_first_difference(row->wanted, row->shown, run.from, run.to);
    int to = vtc_cells_difference_end(row->wanted, row->shown, from, run.to);
    if (from == to)
        return;
    vtc_cell cell = row->wanted[from];
    int repeats = vtc_min(to, row->cols - 1) - from;
    int onward = more && to < run.to ? vtc_min(run.to - to, VTC_TYPICAL_MOTION) : 0;
    /* Repeating over the cells that are right already saves the motion past them. */
    if (onward > 0 && run.to < row->cols)
        repeats = run.to - from;
    /* libvterm wraps one cell early if rep leaves the cursor in the last column. */
    if (from + repeats == row->cols - 1)
        repeats--;

    int as_text = to - from + onward;
    int repeated = vtc_text_repeat_cost(tty, cell, repeats) + vtc_max(to - from - repeats, 0);
    int erased = VTC_CANNOT;
    int erased_left = VTC_CANNOT;
    if (vtc_pen_can_erase_to(tty, cell)) {
        erased = vtc_caps_cost(&tty->caps, VTC_OP_ERASE_CHARS, to - from) +
                 (more ? VTC_TYPICAL_MOTION : 0);
        if (run.from == 0)
            erased_left = vtc_caps_cost(&tty->caps, VTC_OP_ERASE_LEFT, 1) + VTC_TYPICAL_MOTION + 1;
    }

    int best = vtc_min(vtc_min(as_text, repeated), vtc_min(erased, erased_left));
    if (best == as_text) {
        paint_text(row, from, to);
    } else if (best == repeated) {
        go(row, from);
        vtc_text_repeat(tty, cell, repeats);
        paint_text(row, from + repeats, to);
    } else if (best == erased) {
        erase_at(row, from, cell, VTC_OP_ERASE_CHARS, to - from);
    } else {
        erase_at(row, run.to - 1, cell, VTC_OP_ERASE_LEFT, 1);
    }
}

/* The next run of MIN_RUN equal cells, or an empty span. Looking at every third cell is enough,
 * since such a run holds two of those. */
static struct vtc_span next_run(const vtc_cell *cells, int from, int to)
{
    const int stride = MIN_RUN / 2;
    for (int x = from; x + stride < to; x += stride) {
        if ((cells[x] ^ cells[x + stride]) | (cells[x] ^ cells[x + 1]))
            continue;
        struct vtc_span run = {vtc_cells_run_start(cells, cells[x], from, x),
                               vtc_cells_run_end(cells, cells[x], x, to)};
        if (vtc_cell_attrs(cells[x]) & A_ALTCHARSET) /* a line goes out with its corners */
            x = vtc_max(x, run.to - stride);
        else if (run.to - run.from >= MIN_RUN)
            return run;
    }
    return (struct vtc_span){to, to};
}

static void paint_cells(const struct paint_row *row, int from, int to)
{
    while (from < to) {
        struct vtc_span run = next_run(row->wanted, from, to);
        paint_text(row, from, run.from);
        if (run.from < to)
            paint_run(row, run, run.to < to);
        from = run.to;
    }
}

/* The column from which el does better than painting, or span.to. */
static int find_tail(const struct paint_row *row, struct vtc_span span, bool avoid_last_cell)
{
    vtc_cell blank = row->wanted[span.to - 1];
    if (!vtc_pen_can_erase_to(row->tty, blank))
        return span.to;
    int tail = vtc_cells_run_start(row->wanted, blank, span.from, span.to);
    int spaces = span.to - vtc_cells_first_difference(row->wanted, row->shown, tail, span.to);
    int cost = vtc_caps_cost(&row->tty->caps, VTC_OP_ERASE_RIGHT, 1);
    bool pays = avoid_last_cell ? cost < VTC_CANNOT : cost < spaces + (span.to == row->cols);
    return pays && vtc_cells_run_end(row->wanted, blank, span.to, row->cols) == row->cols ? tail
                                                                                          : span.to;
}

/* Sends el. It may start anywhere from the first wanted blank to the first cell that is wrong. */
static void erase_tail(const struct paint_row *row, int tail, int to)
{
    int col = vtc_cells_first_difference(row->wanted, row->shown, tail, to);
    struct vtc_cursor cursor = row->tty->cursor;
    vtc_cell blank = row->wanted[col];
    int first = vtc_cells_run_start(row->wanted, blank, row->reprint.from, tail);
    if (cursor.col >= first && cursor.col <= col)
        col = cursor.col;
    else if (first == 0)
        col = 0;
    erase_at(row, col, blank, VTC_OP_ERASE_RIGHT, 1);
}

static int character_start(const vtc_cell *cells, int col)
{
    return cells[col] & VTC_RIGHT_HALF ? col - 1 : col;
}

/*
 * With am but no xenl, writing the last cell would scroll the screen. So wrapping is turned off, or
 * the character is written one place early and pushed home by an insertion. Returns the column up
 * to which the row is right: failing both, the last character is left out.
 */
static int paint_to_corner(const struct paint_row *row, int from, bool may_shift)
{
    struct vtc_tty *tty = row->tty;
    int last = character_start(row->wanted, row->cols - 1);
    if (vtc_caps_has(&tty->caps, VTC_OP_WRAP_OFF) && vtc_caps_has(&tty->caps, VTC_OP_WRAP_ON)) {
        paint_cells(row, from, last);
        vtc_caps_put(&tty->caps, VTC_OP_WRAP_OFF, 1);
        put(row, last, row->cols);
        vtc_caps_put(&tty->caps, VTC_OP_WRAP_ON, 1);
        return row->cols;
    }

    int before = last > 0 ? character_start(row->wanted, last - 1) : 0;
    if (last == 0 || !may_shift || vtc_edit_shift_cost(tty, before - last) >= VTC_CANNOT) {
        paint_cells(row, from, last);
        return last;
    }
    paint_cells(row, from, before);
    go(row, before);
    vtc_text_put(tty, row->wanted + last, row->cols - last);
    vtc_edit_shift(tty, row->y, before, before - last, VTC_BLANK);
    put(row, before, last);
    return row->cols;
}

/* Where the last character cannot be written, at least no wrong one stays in its place. */
static void blank_corner(const struct paint_row *row, int col)
{
    struct vtc_caps *caps = &row->tty->caps;
    vtc_cell blank = vtc_erased_like(row->tty, VTC_BLANK);
    if (vtc_cells_run_end(row->shown, blank, col, row->cols) == row->cols)
        return;
    if (vtc_caps_has(caps, VTC_OP_ERASE_RIGHT))
        erase_at(row, col, blank, VTC_OP_ERASE_RIGHT, 1);
    else if (vtc_caps_has(caps, VTC_OP_ERASE_CHARS))
        erase_at(row, col, blank, VTC_OP_ERASE_CHARS, row->cols - col);
    else
        blank = VTC_STALE | VTC_BLANK;
    vtc_cells_fill(row->shown, blank, col, row->cols);
}

bool vtc_paint_row(struct vtc_update *update, int y)
{
    if (!vtc_row_differs(update, y))
        return true;
    struct vtc_span span = vtc_changed_span(update, y);
    const vtc_cell *wanted = vtc_wanted_row(update, y);
    struct paint_row row = {.tty = update->tty,
                            .y = y,
                            .cols = update->cols,
                            .shown = vtc_shown_row(update, y),
                            .wanted = wanted,
                            .reprint = {wanted, span.from}};
    span = vtc_differences(update, y, span);
    unsigned flags = update->tables.flags[y];
    if (!(flags & (VTC_ROW_NO_IDCOK | VTC_ROW_EMPTIED)) && vtc_shift_row(update, y, span))
        span = vtc_differences(update, y, (struct vtc_span){span.from, row.cols});
    if (vtc_span_is_empty(span))
        return true;

    bool corner =
        span.to == row.cols && y == update->rows - 1 && row.tty->wraps && !row.tty->wraps_late;
    int tail = find_tail(&row, span, corner);
    int done = span.to;
    if (tail < span.to) {
        paint_cells(&row, span.from, tail);
        erase_tail(&row, tail, span.to);
    } else if (corner) {
        done = paint_to_corner(&row, span.from, update->all_idcok);
    } else {
        paint_cells(&row, span.from, span.to);
    }
    memcpy(row.shown + span.from, wanted + span.from, (size_t)(done - span.from) * sizeof *wanted);
    if (done < span.to)
        blank_corner(&row, done);
    return done == span.to;
}
