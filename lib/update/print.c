/*
 * The update for a terminal that can only print lines, such as dumb. Text that carries on from
 * where printing stopped is appended; any other row that changed is printed whole, on a new line.
 */
#include "tty/text.h"
#include "update/steps.h"
#include "window/cells.h"

void vtc_print_end_line(struct vtc_update *update)
{
    if (update->printed.col > 0) {
        vtc_pen_set_plain(update->tty);
        vtc_tty_put(update->tty, unibi_carriage_return);
        if (!vtc_tty_put(update->tty, unibi_scroll_forward))
            vtc_tty_put(update->tty, unibi_cursor_down);
    }
    update->printed.col = 0;
}

static void print_row(struct vtc_update *update, int y)
{
    struct vtc_tty *tty = update->tty;
    const vtc_cell *wanted = vtc_wanted_row(update, y);
    vtc_cell *shown = vtc_shown_row(update, y);
    int first = vtc_cells_first_difference(wanted, shown, 0, update->cols);
    int end = vtc_cells_run_start(wanted, VTC_BLANK, 0, update->cols);
    memcpy(shown, wanted, (size_t)update->cols * sizeof *shown);
    if (first == update->cols)
        return;
    if (y != update->printed.row || first < update->printed.col)
        vtc_print_end_line(update);

    int from = update->printed.col;
    if (from >= end)
        return;
    tty->cursor = (struct vtc_cursor){y, from};
    vtc_text_put(tty, wanted + from, end - from);
    bool wrapped = end == update->cols && tty->wraps && !tty->wraps_late;
    update->printed = (struct vtc_cursor){y, wrapped ? 0 : end};
}

void vtc_print_changes(struct vtc_update *update, bool all)
{
    for (int y = 0; y < update->rows; y++) {
        if (all)
            vtc_cells_fill(vtc_shown_row(update, y), VTC_BLANK, 0, update->cols);
        if (all || !vtc_span_is_empty(vtc_changed_span(update, y)))
            print_row(update, y);
    }
    vtc_window_untouch(update->wanted);
}
