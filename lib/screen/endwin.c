/* Taking the terminal into curses and out of it again. */
#include "screen/state.h"

void vtc_screen_enter(SCREEN *screen)
{
    if (screen->output)
        (void)fflush(screen->output);
    bool ended = screen->ended;
    screen->ended = false;
    if (screen->signals.stopped) /* the handler has discarded what would complete it */
        vtc_keyboard_discard_unfinished(&screen->input.keyboard);
    screen->signals.stopped = false;
    if (ended) /* after a stop, the handler has already put back the modes that were active */
        vtc_modes_restore(screen->terminal, &screen->terminal->device.program);
    vtc_update_enter(screen->update);
    if (screen->input.keypad_on)
        vtc_tty_put(screen->tty, unibi_keypad_xmit);
    vtc_modes_switch_mouse(screen, true);
    vtc_palette_send(screen);
}

int endwin(void)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen)
        return ERR;
    vtc_signals_begin_output();
    vtc_variables_apply(screen->terminal);
    if (!screen->ended && !screen->signals.stopped) {
        if (screen->output)
            (void)fflush(screen->output);
        if (screen->output_bypassed)
            vtc_tty_forget(screen->tty);
        if (screen->colors.palette)
            vtc_tty_put(screen->tty, unibi_orig_colors);
        vtc_modes_switch_mouse(screen, false);
        vtc_update_leave(screen->update);
        if (screen->input.keypad_on)
            vtc_tty_put(screen->tty, unibi_keypad_local);
    }
    bool sent = vtc_tty_flush(screen->tty);
    struct vtc_device *device = &screen->terminal->device;
    bool restored = vtc_terminal_set_modes(screen->terminal, &device->shell) || device->tty_fd < 0;
    screen->ended = true;
    vtc_signals_end_output();
    return vtc_status(sent && restored);
}
