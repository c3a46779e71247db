/* From newscr to the terminal, and the calls that stage a window first. */
#include "screen/state.h"

#include "window/forms.h"

int vtc_screen_update(SCREEN *screen)
{
    vtc_signals_begin_output();
    if (screen->terminal->has_variables)
        vtc_variables_apply(screen->terminal);
    if (screen->ended || screen->signals.stopped || screen->signals.resized) {
        screen->signals.resized = false;
        vtc_resize_follow_terminal(screen);
    }
    if (screen->ended || screen->signals.stopped)
        vtc_screen_enter(screen);
    if (screen->output)
        (void)fflush(screen->output);
    if (screen->output_bypassed)
        vtc_tty_forget(screen->tty);
    screen->output_bypassed = screen->postponed = false;
    bool sent = vtc_update_run(screen->update);
    vtc_signals_end_output();
    return vtc_status(sent);
}

void vtc_screen_handle_signals(SCREEN *screen)
{
    struct vtc_signal_state *signals = &screen->signals;
    if (!signals->pending)
        return;
    signals->pending = false;
    if (screen->ended) /* the size is looked at on the way back in */
        return;
    if (signals->stopped) {
        vtc_screen_update(screen);
    } else if (signals->resized) {
        signals->resized = false;
        vtc_resize_follow_terminal(screen);
    }
}

static int update_unless_typed_ahead(SCREEN *screen)
{
    int fd = screen->input.typeahead_fd;
    screen->postponed = fd >= 0 && !screen->ended && vtc_device_typed_ahead(fd);
    return screen->postponed ? OK : vtc_screen_update(screen);
}

int doupdate(void)
{
    return vtc_current_screen ? update_unless_typed_ahead(vtc_current_screen) : ERR;
}

/* The update leaves the last cell out where the terminal cannot write it without scrolling. */
static bool lost_last_cell(const SCREEN *screen, const WINDOW *win)
{
    int y = screen->shown->lines - 1;
    int x = screen->shown->cols - 1;
    return vtc_layout_origin(screen, win) + win->begin_y + win->lines > y &&
           win->begin_x + win->cols > x &&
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
