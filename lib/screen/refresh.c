/* From windows and pads to newscr, and from there to the terminal. */
#include "screen/state.h"

#include "window/forms.h"

static int not_negative(int n)
{
    return n < 0 ? 0 : n;
}

/* Whether the window is placed on the whole terminal, and not in the area for ordinary ones. */
static bool is_outside_area(const SCREEN *screen, const WINDOW *win)
{
    while (win->parent)
        win = win->parent;
    return win->is_fixed && win != screen->standard;
}

/* The terminal row that is row 0 for this window's begin_y. */
static int origin_of(const SCREEN *screen, const WINDOW *win)
{
    return is_outside_area(screen, win) ? 0 : screen->top_lines;
}

int vtc_screen_update(SCREEN *screen)
{
    vtc_signals_begin_output();
    if (screen->ended || screen->rescue.stopped || screen->rescue.resized) {
        screen->rescue.resized = false;
        vtc_resize_follow_terminal(screen);
    }
    if (screen->ended || screen->rescue.stopped)
        vtc_screen_enter(screen);
    if (screen->output)
        (void)fflush(screen->output);
    if (screen->disturbed)
        vtc_tty_forget(screen->tty);
    screen->disturbed = screen->postponed = false;
    bool sent = vtc_update_run(screen->update);
    vtc_signals_end_output();
    return vtc_status(sent);
}

static int update_unless_typed_ahead(SCREEN *screen)
{
    int fd = screen->input.typeahead_fd;
    screen->postponed = fd >= 0 && !screen->ended && vtc_line_typed_ahead(fd);
    return screen->postponed ? OK : vtc_screen_update(screen);
}

int doupdate(void)
{
    return vtc_current_screen ? update_unless_typed_ahead(vtc_current_screen) : ERR;
}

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
        .screen_row = origin_of(screen, win) + win->begin_y,
        .screen_col = win->begin_x,
        .rows = win->lines,
        .cols = win->cols,
    };
    if (!is_outside_area(screen, win))
        view.rows = not_negative(vtc_min(view.rows, screen->context.lines - win->begin_y));
    wsyncdown(win); /* X/Open: what was drawn through an ancestor counts as changed */
    stage(screen, win, &view);
    return OK;
}

/* The update leaves the last cell out where the terminal cannot write it without scrolling. */
static bool lost_last_cell(const SCREEN *screen, const WINDOW *win)
{
    int y = screen->shown->lines - 1;
    int x = screen->shown->cols - 1;
    return origin_of(screen, win) + win->begin_y + win->lines > y && win->begin_x + win->cols > x &&
           screen->shown->rows[y].cells[x] != screen->wanted->rows[y].cells[x];
}

int wrefresh(WINDOW *win)
{
    if (wnoutrefresh(win) == ERR)
        return ERR;
    SCREEN *screen = vtc_screen_of(win);
    int result = update_unless_typed_ahead(screen);
    /* 4.1cBSD: a refresh that would scroll illegally draws what it can, and fails. */
    if (screen->context.bsd && !screen->postponed && !win->scrollok && lost_last_cell(screen, win))
        return ERR;
    return result;
}

VTC_STDSCR_FORM_VOID(refresh)

int pnoutrefresh(WINDOW *pad, int pad_y, int pad_x, int top, int left, int bottom, int right)
{
    if (!pad || !pad->is_pad)
        return ERR;
    /* X/Open: negative corners count as 0. The rectangle shrinks to what the pad can fill. */
    pad_y = not_negative(pad_y);
    pad_x = not_negative(pad_x);
    top = not_negative(top);
    left = not_negative(left);
    if (bottom < top || right < left || pad_y >= pad->lines || pad_x >= pad->cols)
        return ERR;
    int rows = vtc_min(bottom - top, pad->lines - pad_y - 1) + 1;
    int cols = vtc_min(right - left, pad->cols - pad_x - 1) + 1;
    SCREEN *screen = vtc_screen_of(pad);
    if (top > screen->context.lines - rows || left > screen->context.cols - cols)
        return ERR;

    pad->pad_y = pad_y;
    pad->pad_x = pad_x;
    pad->pad_view = (struct vtc_rect){top, left, rows, cols};
    stage(screen, pad, &(struct vtc_view){pad_y, pad_x, screen->top_lines + top, left, rows, cols});
    return OK;
}

int prefresh(WINDOW *pad, int pad_y, int pad_x, int top, int left, int bottom, int right)
{
    if (pnoutrefresh(pad, pad_y, pad_x, top, left, bottom, right) == ERR)
        return ERR;
    return update_unless_typed_ahead(vtc_screen_of(pad));
}

/* Shows the pad where it was last shown, if it ever was. */
static int show_again(WINDOW *pad, int result)
{
    struct vtc_rect view = pad->pad_view;
    if (view.lines > 0)
        prefresh(pad, pad->pad_y, pad->pad_x, view.y, view.x, view.y + view.lines - 1,
                 view.x + view.cols - 1);
    return result;
}

int pechochar(WINDOW *pad, chtype ch)
{
    return pad && pad->is_pad ? show_again(pad, waddch(pad, ch)) : wechochar(pad, ch);
}

int pecho_wchar(WINDOW *pad, const cchar_t *wch)
{
    return pad && pad->is_pad ? show_again(pad, wadd_wch(pad, wch)) : wecho_wchar(pad, wch);
}

int wredrawln(WINDOW *win, int start, int count)
{
    start = not_negative(start);
    if (!win || wtouchln(win, start, count, TRUE) == ERR)
        return ERR;
    SCREEN *screen = vtc_screen_of(win);
    int end = start + vtc_min(count, win->lines - start);
    struct vtc_rect place = {win->begin_y, win->begin_x, win->lines, win->cols};
    if (win->is_pad) {
        place = win->pad_view;
        start = not_negative(start - win->pad_y);
        end = vtc_min(end - win->pad_y, place.lines);
    }
    if (start < end)
        vtc_update_redraw(screen->update, origin_of(screen, win) + place.y + start, place.x,
                          end - start, place.cols);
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
