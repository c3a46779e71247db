/* Takes a window's cells, cursor and output options onto the wanted screen. */
#include "update/state.h"

/*
 * idlok and idcok belong to a window, so they are noted for its rows alone. Where windows share a
 * row, one that forbids prevails. As idlok is off by default, that holds only for rows it changed.
 */
static void note_options(struct vtc_update *update, const WINDOW *window,
                         const struct vtc_view *view)
{
    vtc_row_flags *flags = update->tables.flags;
    int down = view->screen_row - view->window_row;
    int top = vtc_max(vtc_max(view->window_row, 0), -down);
    int bottom =
        vtc_min(vtc_min(view->window_row + view->rows, window->lines), update->rows - down);

    vtc_row_flags everywhere = (vtc_row_flags)((window->idlok ? VTC_ROW_IDLOK : 0) |
                                               (window->idcok ? 0 : VTC_ROW_NO_IDCOK));
    for (int y = top; everywhere && y < bottom; y++)
        flags[y + down] |= everywhere;
    update->may_scroll |= window->idlok;
    update->all_idcok = window->idcok && (update->all_idcok || !update->staged);
    update->staged = true;
    if (window->idlok)
        return;

    if (!window->is_pad) {
        top = vtc_max(top, window->changed.from);
        bottom = vtc_min(bottom, window->changed.to);
    }
    for (int y = top; y < bottom; y++)
        if (window->is_pad || !vtc_span_is_empty(window->rows[y].changed))
            flags[y + down] |= VTC_ROW_NO_IDLOK;
}

static void place_cursor(WINDOW *wanted, const WINDOW *window, const struct vtc_view *view)
{
    int row = window->y - view->window_row;
    int col = window->x - view->window_col;
    wanted->leaveok = window->leaveok;
    if (window->leaveok || row < 0 || row >= view->rows || col < 0 || col >= view->cols)
        return;
    wanted->y = vtc_max(vtc_min(view->screen_row + row, wanted->lines - 1), 0);
    wanted->x = vtc_max(vtc_min(view->screen_col + col, wanted->cols - 1), 0);
}

void vtc_update_stage(struct vtc_update *update, WINDOW *window, const struct vtc_view *view)
{
    WINDOW *wanted = update->wanted;
    if (window == wanted)
        return;
    note_options(update, window, view);
    struct vtc_rect part = {
        .y = view->window_row, .x = view->window_col, .lines = view->rows, .cols = view->cols};
    vtc_window_stage(wanted, view->screen_row, view->screen_col, window, part, window->is_pad);
    place_cursor(wanted, window, view);
    wanted->clearok |= window->clearok;
    window->clearok = false;
}
