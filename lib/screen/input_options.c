/* Options for reading that are no modes of the tty. */
#include "screen/state.h"

int meta(WINDOW *win, bool on)
{
    SCREEN *screen = win ? vtc_screen_of(win) : vtc_current_screen;
    if (!screen)
        return ERR;
    screen->input.seven_bits = !on;
    vtc_screen_send(screen, on ? unibi_meta_on : unibi_meta_off);
    return OK;
}

int keypad(WINDOW *win, bool on)
{
    if (!win)
        return ERR;
    SCREEN *screen = vtc_screen_of(win);
    win->keypad = on;
    vtc_screen_handle_signals(screen);
    vtc_modes_set_keypad(screen, on);
    return vtc_status(vtc_tty_flush(screen->tty));
}

int nodelay(WINDOW *win, bool on)
{
    wtimeout(win, on ? 0 : -1);
    return vtc_status(win);
}

int notimeout(WINDOW *win, bool on)
{
    if (win)
        win->notimeout = on;
    return vtc_status(win);
}

void wtimeout(WINDOW *win, int milliseconds)
{
    if (win)
        win->delay = milliseconds;
}

void timeout(int milliseconds)
{
    wtimeout(stdscr, milliseconds);
}

int typeahead(int fd)
{
    SCREEN *screen = vtc_current_screen;
    if (screen && !vtc_screen_is_simulated(screen))
        screen->input.typeahead_fd = fd;
    return vtc_status(screen);
}
