#include "terminal/scrollback.h"

/* The history for rows that leave the top of the grid. */
static struct vtp_history *history_of(struct vtp_terminal *terminal, const struct vtp_grid *grid)
{
    return &terminal->histories[grid == terminal->buffers ? VTP_HISTORY_MAIN : VTP_HISTORY_OTHER];
}

/* A line that lies partly in a history and partly in these rows is kept whole in that history. */
static void complete_lines_into(struct vtp_terminal *terminal, const struct vtp_grid *grid,
                                struct vtp_rect area, const struct vtp_history *except)
{
    for (int kind = 0; kind < VTP_HISTORIES; kind++) {
        struct vtp_history *history = &terminal->histories[kind];
        struct vtp_rect rest = vtp_rect_in_row(history->open_row, 0, grid->size.cols - 1);
        if (history == except || history->open_grid != grid || rest.top < area.top ||
            rest.top > area.bottom)
            continue;
        while (rest.bottom < grid->size.rows - 1 && grid->wrapped_at[rest.bottom])
            rest.bottom++;
        vtp_history_add_lost(history, grid, rest);
    }
}

void vtp_scrollback_before_scroll(struct vtp_terminal *terminal, struct vtp_rect area, int amount)
{
    if (!terminal->features.scrollback)
        return;
    const struct vtp_grid *grid = terminal->grid;
    const bool whole_rows = area.left == 0 && area.right == terminal->size.cols - 1;
    const bool is_scrollback =
        amount > 0 && whole_rows && area.top == 0 && !terminal->modes.on[VTP_MODE_ALTERNATE_SCREEN];
    struct vtp_history *history =
        &terminal->histories[is_scrollback ? VTP_HISTORY_MAIN : VTP_HISTORY_OTHER];
    const bool carries_on =
        amount > 0 && whole_rows && vtp_history_leads_to(history, grid, area.top);
    complete_lines_into(terminal, grid, area, carries_on ? history : NULL);
    if (amount > 0) {
        area.bottom = area.top + amount - 1;
        vtp_history_add_scrolled(history, grid, area, is_scrollback);
    } else {
        area.top = area.bottom + amount + 1;
        vtp_history_add_lost(history, grid, area);
    }
}

void vtp_scrollback_before_clear(struct vtp_terminal *terminal)
{
    if (!terminal->features.scrollback)
        return;
    const struct vtp_grid *grid = terminal->grid;
    const struct vtp_rect screen = vtp_rect_of_size(grid->size);
    struct vtp_history *history = history_of(terminal, grid);
    complete_lines_into(terminal, grid, screen,
                        vtp_history_leads_to(history, grid, 0) ? history : NULL);
    vtp_history_add_lost(history, grid, screen);
}

static bool loses_text(const struct vtp_grid *grid, struct vtp_size size, int lost)
{
    for (int row = lost; row < grid->size.rows; row++)
        if (vtp_grid_text_length(grid, row) > (row < lost + size.rows ? size.cols : 0))
            return true;
    return false;
}

void vtp_scrollback_before_resize(struct vtp_terminal *terminal, const struct vtp_grid *grid,
                                  struct vtp_size size, int lost)
{
    if (!terminal->features.scrollback)
        return;
    struct vtp_history *history = history_of(terminal, grid);
    const struct vtp_rect screen = vtp_rect_of_size(grid->size);
    const bool cuts = loses_text(grid, size, lost);
    const bool carries_on = !cuts && vtp_history_leads_to(history, grid, 0);
    complete_lines_into(terminal, grid, screen, carries_on ? history : NULL);
    if (cuts)
        vtp_history_add_lost(&terminal->histories[VTP_HISTORY_OTHER], grid, screen);
    if (lost > 0)
        vtp_history_add_scrolled(history, grid,
                                 (struct vtp_rect){.bottom = lost - 1, .right = screen.right},
                                 grid == terminal->buffers);
}

void vtp_scrollback_before_wrap(struct vtp_terminal *terminal, int length)
{
    const struct vtp_rect margins = terminal->modes.margins;
    const int row = terminal->cursor.row;
    const bool moves_on = row == margins.bottom || row < terminal->size.rows - 1;
    if (!terminal->features.scrollback || !moves_on || margins.left > 0 ||
        margins.right < terminal->size.cols - 1)
        return;
    terminal->grid->wrapped_at[row] = length;
    if (row != margins.bottom)
        complete_lines_into(terminal, terminal->grid, vtp_rect_in_row(row + 1, 0, 0), NULL);
}

void vtp_scrollback_erase(struct vtp_terminal *terminal)
{
    struct vtp_history *history = &terminal->histories[VTP_HISTORY_MAIN];
    history->first_in_scrollback = history->end;
}
