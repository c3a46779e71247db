#include "terminal/history.h"

static void drop_first(struct vtp_history *history)
{
    struct vtp_kept_row *row = vtp_history_row(history, history->first++);
    history->cell_count -= (size_t)row->length;
    g_free(row->cells);
}

void vtp_history_clear(struct vtp_history *history)
{
    while (history->first < history->end)
        drop_first(history);
    g_free(history->ring);
}

void vtp_history_end_line(struct vtp_history *history)
{
    if (history->open_grid)
        vtp_history_row(history, history->end - 1)->wraps = false;
    history->open_grid = NULL;
}

static void add_row(struct vtp_history *history, const struct vtp_grid *grid, struct vtp_rect run,
                    bool scrolled)
{
    const bool whole = run.left == 0 && run.right == grid->size.cols - 1;
    struct vtp_kept_row row = {
        .length = MIN(vtp_grid_text_length(grid, run.top), run.right + 1) - run.left,
        .wraps = whole && grid->wrapped_at[run.top] > 0,
        .scrolled = scrolled,
    };
    row.length = MAX(row.length, 0);
    if (row.length == 0 && !scrolled && !history->open_grid)
        return;
    row.cells = g_memdup2(grid->rows[run.top] + run.left, (size_t)row.length * sizeof *row.cells);
    if (!history->ring)
        history->ring = g_new0(struct vtp_kept_row, VTP_HISTORY_ROWS);
    history->cell_count += (size_t)row.length;
    while (history->end - history->first == VTP_HISTORY_ROWS ||
           history->cell_count > VTP_HISTORY_CELLS)
        drop_first(history);
    *vtp_history_row(history, history->end++) = row;
    history->open_grid = row.wraps ? grid : NULL;
}

void vtp_history_add_scrolled(struct vtp_history *history, const struct vtp_grid *grid,
                              struct vtp_rect area, bool is_scrollback)
{
    /* A line that starts above the area is about to be cut in two, so all of it is kept. */
    int first = area.top;
    while (first > 0 && grid->wrapped_at[first - 1])
        first--;
    if (!vtp_history_leads_to(history, grid, first))
        vtp_history_end_line(history);
    for (int row = first; row <= area.bottom; row++)
        add_row(history, grid, vtp_rect_in_row(row, area.left, area.right), is_scrollback);
    history->open_row = area.top;
}

void vtp_history_add_lost(struct vtp_history *history, const struct vtp_grid *grid,
                          struct vtp_rect area)
{
    vtp_history_add_scrolled(history, grid, area, false);
    vtp_history_end_line(history);
}
