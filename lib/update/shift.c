/*
 * Weighs inserting and deleting characters against repainting them.
 *
 * A few searches look for a stretch of wanted that shown has further left or right in the same row.
 * Shifting it is tried out on a scratch row, both alone and with a second shift that puts the rest
 * of the row (a border, another window) back where it was.
 */
#include <stdlib.h>

#include "tty/edit.h"
#include "tty/motion.h"
#include "tty/pen.h"
#include "tty/text.h"
#include "update/estimate.h"
#include "update/steps.h"
#include "window/cells.h"

enum {
    MIN_MATCH = 4, /* cells; fewer cost no more than the shift */
};

struct shift_row {
    struct vtc_tty *tty;
    vtc_cell *shown;
    const vtc_cell *wanted;
    vtc_cell *scratch;
    int cols;
    struct vtc_span span;
    vtc_cell blank; /* what a shift brings in */
};

/* Columns of wanted that shown has `amount` further right (further left if negative). */
struct match {
    struct vtc_span span;
    int amount;
};

struct shift {
    int col, amount;
    const vtc_cell *text; /* fills an insertion at once; NULL leaves that to the painting */
};

struct shift_plan {
    struct shift shifts[2];
    int count;
};

static struct match extend(const struct shift_row *row, int col, int amount)
{
    int first = row->span.from - vtc_min(amount, 0);
    int from = col;
    if (first < col)
        from = first + vtc_cells_difference_end(row->wanted + first, row->shown + first + amount, 0,
                                                col - first);
    int count = vtc_cells_first_difference(row->wanted + col, row->shown + col + amount, 0,
                                           row->cols - col - vtc_max(amount, 0));
    return (struct match){{from, col + count}, amount};
}

static bool starts_alike(const vtc_cell *a, const vtc_cell *b)
{
    return a[0] == b[0] && !((a[1] ^ b[1]) | (a[2] ^ b[2]) | (a[3] ^ b[3]));
}

/* The nearest place in shown with the text that wanted has at col, or after the blanks there. */
static struct match find_nearest(const struct shift_row *row, int col)
{
    const int last = vtc_min(row->span.to - 1, row->cols - MIN_MATCH);
    while (col <= last &&
           ((uint32_t)row->wanted[col] == ' ' || row->wanted[col] == row->shown[col]))
        col++;
    int nearest = 0;
    if (col <= last) {
        for (int x = row->span.from; x <= last; x++)
            if (starts_alike(row->shown + x, row->wanted + col) &&
                (nearest == 0 || abs(x - col) < abs(nearest)))
                nearest = x - col;
    }
    return nearest ? extend(row, col, nearest) : (struct match){{0, 0}, 0};
}

/* Where the text is followed by blanks, its two ends tell how far it moved. */
static struct match align_ends(const struct shift_row *row)
{
    int from = row->span.from;
    int to = row->span.to;
    vtc_cell blank =
        (uint32_t)row->wanted[to - 1] == ' ' ? row->wanted[to - 1] : row->shown[to - 1];
    int wanted_end = vtc_cells_run_start(row->wanted, blank, from, to);
    int shown_end = vtc_cells_run_start(row->shown, blank, from, to);
    if (vtc_min(wanted_end, shown_end) - from < MIN_MATCH ||
        !starts_alike(row->wanted + wanted_end - MIN_MATCH, row->shown + shown_end - MIN_MATCH))
        return (struct match){{0, 0}, 0};
    return extend(row, wanted_end - 1, shown_end - wanted_end);
}

static struct match longer(struct match a, struct match b)
{
    return b.span.to - b.span.from > a.span.to - a.span.from ? b : a;
}

static struct match find_match(const struct shift_row *row)
{
    int middle = (row->span.from + row->span.to) / 2;
    struct match best = align_ends(row);
    if (best.amount == 0 || best.span.from > middle)
        best = longer(best, find_nearest(row, middle));
    if (best.amount == 0)
        best = find_nearest(row, row->span.from);
    return best;
}

/* tmux 3.3 blanks no more cells than an insertion pushes along. */
static bool insertion_is_safe(const struct shift_row *row, int col, int count)
{
    return count <= row->cols - col - count;
}

/* Does to cells what the terminal would. False if terminals differ, as on a cut wide character. */
static bool apply(const struct shift_row *row, vtc_cell *cells, struct shift shift)
{
    int count = abs(shift.amount);
    int staying = row->cols - shift.col - count;
    int cut = shift.amount > 0 ? shift.col + count : row->cols - count;
    if (staying <= 0 || (cells[shift.col] | cells[cut]) & VTC_RIGHT_HALF)
        return false;
    if (shift.amount < 0 && !insertion_is_safe(row, shift.col, count))
        return false;
    vtc_cell *start = cells + shift.col;
    if (shift.amount > 0) {
        memmove(start, start + count, (size_t)staying * sizeof *cells);
        vtc_cells_fill(start, row->blank, staying, staying + count);
    } else {
        memmove(start + count, start, (size_t)staying * sizeof *cells);
        vtc_cells_fill(start, row->blank, 0, count);
    }
    return true;
}

/* The bytes for the plan's shifts and the painting after them; above `limit`, a lower bound. */
static int plan_cost(const struct shift_row *row, const struct shift_plan *plan, int limit)
{
    struct vtc_span tail = {row->span.from, row->cols};
    memcpy(row->scratch + tail.from, row->shown + tail.from,
           (size_t)(tail.to - tail.from) * sizeof *row->scratch);
    int cost = 0;
    for (int i = 0; i < plan->count; i++) {
        if (!apply(row, row->scratch, plan->shifts[i]))
            return VTC_CANNOT;
        cost += VTC_TYPICAL_MOTION + vtc_edit_shift_cost(row->tty, plan->shifts[i].amount);
    }
    if (plan->shifts[plan->count - 1].col == tail.from &&
        row->scratch[tail.from] != row->wanted[tail.from])
        cost -= VTC_TYPICAL_MOTION; /* painting goes on from where the cursor is */
    return cost + vtc_estimate_up_to(row->tty, row->scratch, row->wanted, tail, limit - cost);
}

/* Shifting at the first difference saves going back to it, unless that spoils cells on the way. */
static int shift_column(const struct shift_row *row, struct match match)
{
    int col = match.span.from + vtc_min(match.amount, 0);
    int right = 0;
    for (int x = row->span.from; x < col; x++)
        right += row->shown[x] == row->wanted[x];
    return right > VTC_TYPICAL_MOTION ? col : row->span.from;
}

/*
 * As a window moves sideways, each row leaves the cursor above the next one's insertion. Starting
 * there saves a motion, and is safe if only blanks are pushed off the edge.
 */
static struct shift_plan nearer_end_first(const struct shift_row *row, struct shift_plan paired)
{
    struct shift deletion = paired.shifts[0];
    struct shift insertion = paired.shifts[1];
    int count = deletion.amount;
    int edge = row->cols - count;
    insertion.text = row->wanted + insertion.col;
    (deletion.col < insertion.col ? &insertion : &deletion)->col += count;

    bool pays = abs(row->tty->cursor.col - insertion.col) <= count;
    bool safe = vtc_max(deletion.col, insertion.col) < edge &&
                insertion_is_safe(row, insertion.col, count) &&
                vtc_cells_run_end(row->shown, row->blank, edge, row->cols) == row->cols &&
                !((insertion.text[0] | insertion.text[count]) & VTC_RIGHT_HALF);
    return pays && safe ? (struct shift_plan){{insertion, deletion}, 2} : paired;
}

static void send_shift(const struct shift_row *row, int y, struct shift shift)
{
    vtc_edit_shift(row->tty, y, shift.col, shift.amount, row->blank);
    apply(row, row->shown, shift);
    int length = shift.text ? vtc_cells_run_start(shift.text, row->blank, 0, -shift.amount) : 0;
    if (length > 0) {
        vtc_motion_go(row->tty, y, shift.col);
        vtc_text_put(row->tty, shift.text, length);
        memcpy(row->shown + shift.col, shift.text, (size_t)length * sizeof *shift.text);
    }
}

/* Returns no shifts where repainting is as cheap. */
static struct shift_plan choose_plan(const struct shift_row *row, struct match match)
{
    struct shift shift = {shift_column(row, match), match.amount, NULL};
    struct shift back = {match.span.to + vtc_min(match.amount, 0), -match.amount, NULL};
    struct shift_plan alone = {{shift}, 1};
    /* Deleting comes first, so that nothing is pushed off the edge. */
    struct shift_plan paired = {{match.amount > 0 ? shift : back, match.amount > 0 ? back : shift},
                                2};

    int paired_cost = match.span.to < row->cols ? plan_cost(row, &paired, VTC_CANNOT) : VTC_CANNOT;
    int alone_cost = plan_cost(row, &alone, paired_cost);
    int cost = vtc_min(alone_cost, paired_cost);
    if (vtc_estimate_up_to(row->tty, row->shown, row->wanted, row->span, cost) <= cost)
        return (struct shift_plan){.count = 0};
    return alone_cost <= paired_cost ? alone : nearer_end_first(row, paired);
}

bool vtc_shift_row(struct vtc_update *update, int y, struct vtc_span span)
{
    if (span.to - span.from <= MIN_MATCH)
        return false;
    struct shift_row row = {.tty = update->tty,
                            .shown = vtc_shown_row(update, y),
                            .wanted = vtc_wanted_row(update, y),
                            .scratch = update->tables.scratch,
                            .cols = update->cols,
                            .span = span,
                            .blank = VTC_BLANK};
    struct match match = find_match(&row);
    if (match.amount == 0 || vtc_edit_shift_cost(row.tty, match.amount) >= VTC_CANNOT)
        return false;

    row.blank = vtc_erased_like(row.tty, row.wanted[row.cols - 1]);
    struct shift_plan plan = choose_plan(&row, match);
    for (int i = 0; i < plan.count; i++)
        send_shift(&row, y, plan.shifts[i]);
    return plan.count > 0;
}
