/* From windows and pads to newscr. Nothing here writes to the terminal. */
#include "screen/state.h"

static void stage(SCREEN *screen, WINDOW *win, const struct vtc_view *view)
{
    /* 4.1cBSD: the clear flag works only on a window that is the whole screen. */
    if (screen->context.bsd && !vtc_window_is_full_screen(win))
        win->clearok = false;
    vtc_update_stage(screen->update, win, view);
    win->moved = false;
}

int wnoutrefresh(WINDOW *win)
{
    if (!win || win->is_pad)
        return ERR;
    SCREEN *screen = vtc_screen_of(win);
    if (win == screen->shown)
        vtc_update_repaint(screen->update);
    if (win == screen->shown || win == screen->wanted)
        return OK;

    struct vtc_view view = {
        .screen_row = vtc_layout_origin(screen, win) + win->begin_y,
        .screen_col = win->begin_x,
        .rows = win->lines,
        .cols = win->cols,
    };
    if (!vtc_layout_is_outside_area(screen, win))
        view.rows = vtc_max(vtc_min(view.rows, screen->context.lines - win->begin_y), 0);
    wsyncdown(win); /* window(3NCURSES): what was drawn through an ancestor counts as changed */
    stage(screen, win, &view);
    return OK;
}

int pnoutrefresh(WINDOW *pad, int pad_y, int pad_x, int top, int left, int bottom, int right)
{
    if (!pad || !pad->is_pad)
        return ERR;
    /* pad(3NCURSES): negative corners count as 0. */
    pad_y = vtc_max(pad_y, 0);
    pad_x = vtc_max(pad_x, 0);
    top = vtc_max(top, 0);
    left = vtc_max(left, 0);
    if (bottom < top || right < left || pad_y >= pad->lines || pad_x >= pad->cols)
        return ERR;
    /* The rectangle shrinks to what the pad can fill. */
    int rows = vtc_min(bottom - top, pad->lines - pad_y - 1) + 1;
    int cols = vtc_min(right - left, pad->cols - pad_x - 1) + 1;
    SCREEN *screen = vtc_screen_of(pad);
    if (top > screen->context.lines - rows || left > screen->context.cols - cols)
        return ERR;

    pad->pad_y = pad_y;
    pad->pad_x = pad_x;
    pad->pad_view = (struct vtc_rect){.y = top, .x = left, .lines = rows, .cols = cols};
    stage(screen, pad,
          &(struct vtc_view){.window_row = pad_y,
                             .window_col = pad_x,
                             .screen_row = screen->top_lines + top,
                             .screen_col = left,
                             .rows = rows,
                             .cols = cols});
    return OK;
}

int wredrawln(WINDOW *win, int start, int count)
{
    start = vtc_max(start, 0);
    if (!win || wtouchln(win, start, count, TRUE) == ERR)
        return ERR;
    struct vtc_rect place = vtc_layout_place(win);
    int end = vtc_min(start + vtc_min(count, win->lines - start) - win->pad_y, place.lines);
    start = vtc_max(start - win->pad_y, 0);
    if (start < end)
        vtc_update_redraw(vtc_screen_of(win)->update, place.y + start, place.x, end - start,
                          place.cols);
    return OK;
}

int redrawwin(WINDOW *win)
{
    return win ? wredrawln(win, 0, win->lines) : ERR;
}

void vtcurses_getsyx(int *y, int *x)
{
    bool placed = newscr && !newscr->leaveok;
    if (y)
        *y = placed ? newscr->y : -1;
    if (x)
        *x = placed ? newscr->x : -1;
}

void setsyx(int y, int x)
{
    bool anywhere = y == -1 && x == -1;
    leaveok(newscr, anywhere);
    if (!anywhere)
        wmove(newscr, y, x);
}
