/* Erasing more than a row at once: the whole screen, or all below some row. */
#include "tty/mode.h"
#include "tty/motion.h"
#include "tty/pen.h"
#include "update/steps.h"
#include "window/cells.h"

static bool send_clear(struct vtc_tty *tty)
{
    bool has_ed = vtc_caps_has(&tty->caps, VTC_OP_ERASE_BELOW);
    if (vtc_caps_has(&tty->caps, VTC_OP_CLEAR) && !(tty->clear_resets && has_ed)) {
        vtc_caps_put(&tty->caps, VTC_OP_CLEAR, 1);
        tty->cursor = (struct vtc_cursor){0, 0};
        return true;
    }
    if (!has_ed)
        return false;
    vtc_motion_go(tty, 0, 0);
    vtc_caps_put(&tty->caps, VTC_OP_ERASE_BELOW, 1);
    return true;
}

void vtc_clear_screen(struct vtc_update *update)
{
    struct vtc_tty *tty = update->tty;
    if (update->must_restore)
        vtc_mode_restore(tty);
    vtc_tty_forget(tty);

    /* With bce, the screen takes the colour of its last cell, which is mostly background. */
    vtc_cell blank =
        vtc_erased_like(tty, vtc_wanted_row(update, update->rows - 1)[update->cols - 1]);
    vtc_pen_prepare_erase(tty, blank);
    if (!send_clear(tty))
        blank |= VTC_STALE;

    for (int y = 0; y < update->rows; y++) {
        vtc_cells_fill(vtc_shown_row(update, y), blank, 0, update->cols);
        vtc_window_touch(update->wanted, y, 0, update->cols);
        update->tables.flags[y] |= VTC_ROW_EMPTIED;
    }
}

static bool row_is(const struct vtc_update *update, int row, vtc_cell blank)
{
    /* What has just changed is likeliest not to be blank. */
    const vtc_cell *cells = vtc_wanted_row(update, row);
    struct vtc_span span = vtc_changed_span(update, row);
    if (!vtc_span_is_empty(span) && (cells[span.from] != blank || cells[span.to - 1] != blank))
        return false;
    return vtc_cells_run_end(cells, blank, 0, update->cols) == update->cols;
}

/* ed pays as soon as it saves a second el. From the top row it would be a clear, unasked for. */
int vtc_clear_find_bottom(const struct vtc_update *update)
{
    struct vtc_span changed = update->wanted->changed;
    int top = vtc_max(changed.from, 1);
    if (changed.to - top < 2 || !vtc_caps_has(&update->tty->caps, VTC_OP_ERASE_BELOW))
        return update->rows;
    vtc_cell blank = vtc_wanted_row(update, update->rows - 1)[update->cols - 1];
    if (!vtc_pen_can_erase_to(update->tty, blank))
        return update->rows;

    int first = update->rows;
    int count = 0;
    for (int y = changed.to - 1; y >= top && row_is(update, y, blank); y--) {
        if (vtc_row_differs(update, y)) {
            first = y;
            count++;
        }
    }
    if (count < 2)
        return update->rows;
    for (int y = changed.to; y < update->rows; y++)
        if (!row_is(update, y, blank))
            return update->rows;
    return first;
}

void vtc_clear_bottom(struct vtc_update *update, int row)
{
    vtc_cell blank = vtc_wanted_row(update, row)[0];
    vtc_motion_go(update->tty, row, 0);
    vtc_pen_prepare_erase(update->tty, blank);
    vtc_caps_put(&update->tty->caps, VTC_OP_ERASE_BELOW, 1);
    for (int y = row; y < update->wanted->changed.to; y++)
        vtc_cells_fill(vtc_shown_row(update, y), blank, 0, update->cols);
}
