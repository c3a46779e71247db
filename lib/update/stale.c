/* Changes that alter no cell of wanted, yet have to reach the terminal. */
#include "tty/pen.h"
#include "update/steps.h"

void vtc_update_redraw(struct vtc_update *update, int row, int col, int rows, int cols)
{
    int bottom = rows > update->rows - vtc_max(row, 0) ? update->rows : row + rows;
    int right = cols > update->cols - vtc_max(col, 0) ? update->cols : col + cols;
    if (rows <= 0 || cols <= 0 || vtc_max(col, 0) >= right)
        return;
    for (int y = vtc_max(row, 0); y < bottom; y++)
        vtc_span_extend(&update->tables.corrupt[y], vtc_max(col, 0), right);
    update->has_corrupt = true;
}

bool vtc_update_set_pair(struct vtc_update *update, int pair, int foreground, int background)
{
    struct vtc_tty *tty = update->tty;
    if (!vtc_pair_is_valid(pair))
        return false;
    struct vtc_pen_colors old = vtc_color_of_pair(&tty->pairs, pair);
    struct vtc_pen_colors colors = {vtc_max(foreground, VTC_DEFAULT_COLOR),
                                    vtc_max(background, VTC_DEFAULT_COLOR)};
    if (!vtc_color_set_pair(&tty->pairs, pair, colors))
        return false;
    if (!vtc_color_equal(old, colors)) {
        update->new_pairs[pair / 8] |= (uint8_t)(1U << pair % 8);
        update->has_new_pairs = true;
        tty->rendition = VTC_NO_RENDITION;
    }
    return true;
}

void vtc_update_start_color(struct vtc_update *update, int pairs)
{
    uint8_t first = update->new_pairs[0];
    memset(update->new_pairs, 0xff, sizeof update->new_pairs);
    update->new_pairs[0] = first | 0xfe; /* pair 0 alone keeps its look */
    update->has_new_pairs = true;
    update->tty->pairs.usable = pairs;
    update->tty->rendition = VTC_NO_RENDITION;
}

void vtc_update_adopt_shown(struct vtc_update *update)
{
    touchwin(update->shown);
    update->must_repaint = false;
    update->shown->clearok = false;
}

static void mark(struct vtc_update *update, int row, int from, int to)
{
    vtc_cell *cells = vtc_shown_row(update, row);
    for (int x = from; x < to; x++)
        cells[x] |= VTC_STALE;
    vtc_window_touch(update->shown, row, from, to);
}

/* Whatever corrupted the screen has probably moved the cursor and changed the pen too. */
static void mark_corrupt(struct vtc_update *update)
{
    for (int y = 0; y < update->rows; y++) {
        struct vtc_span span = update->tables.corrupt[y];
        if (vtc_span_is_empty(span))
            continue;
        const vtc_cell *cells = vtc_shown_row(update, y);
        span.from -= span.from > 0 && cells[span.from] & VTC_RIGHT_HALF;
        span.to += span.to < update->cols && cells[span.to - 1] & VTC_LEFT_HALF;
        mark(update, y, span.from, span.to);
        update->tables.corrupt[y] = VTC_NO_SPAN;
    }
    vtc_tty_forget(update->tty);
    update->has_corrupt = false;
}

static bool is_new(const struct vtc_update *update, int pair)
{
    return update->new_pairs[pair / 8] >> pair % 8 & 1;
}

/* A pair that is not usable looks like pair 0, and so changes with it. */
static void mark_new_pairs(struct vtc_update *update)
{
    int usable = update->tty->pairs.usable;
    for (int y = 0; y < update->rows; y++) {
        const vtc_cell *cells = vtc_shown_row(update, y);
        for (int x = 0; x < update->cols; x++) {
            int pair = vtc_cell_pair(cells[x]);
            if (is_new(update, pair) || (pair >= usable && is_new(update, 0)))
                mark(update, y, x, x + 1);
        }
    }
    memset(update->new_pairs, 0, sizeof update->new_pairs);
    update->has_new_pairs = false;
}

void vtc_stale_mark(struct vtc_update *update)
{
    if (update->has_corrupt)
        mark_corrupt(update);
    if (update->has_new_pairs)
        mark_new_pairs(update);

    /* Shown is touched by the marks above, and by a program that writes to curscr. */
    WINDOW *shown = update->shown;
    if (vtc_span_is_empty(shown->changed))
        return;
    for (int y = shown->changed.from; y < shown->changed.to; y++) {
        struct vtc_span span = shown->rows[y].changed;
        if (!vtc_span_is_empty(span))
            vtc_window_touch(update->wanted, y, span.from, span.to);
    }
    vtc_window_untouch(shown);
}
