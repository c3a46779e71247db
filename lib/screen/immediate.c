/* Calls that take effect without a refresh: alerts, the cursor's visibility, and pauses. */
#include "screen/state.h"

#include <errno.h>
#include <time.h>

bool vtc_screen_send(SCREEN *screen, enum unibi_string cap)
{
    vtc_screen_handle_signals(screen);
    bool present = vtc_tty_put(screen->tty, cap);
    return vtc_tty_flush(screen->tty) && present;
}

/* beep(3NCURSES): each of beep and flash stands in for the other. */
static int alert(enum unibi_string first, enum unibi_string second)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen)
        return ERR;
    bool has_first = vtc_entry_string(screen->terminal->entry, first) != NULL;
    return vtc_status(vtc_screen_send(screen, has_first ? first : second));
}

int beep(void)
{
    return alert(unibi_bell, unibi_flash_screen);
}

int flash(void)
{
    return alert(unibi_flash_screen, unibi_bell);
}

int curs_set(int visibility)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen)
        return ERR;
    vtc_screen_handle_signals(screen);
    int previous = vtc_tty_set_visibility(screen->tty, visibility);
    return vtc_tty_flush(screen->tty) && previous >= 0 ? previous : ERR;
}

int napms(int milliseconds)
{
    SCREEN *screen = vtc_current_screen;
    if (milliseconds <= 0 || (screen && vtc_screen_is_simulated(screen)))
        return OK;
    struct timespec left = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    do {
        if (screen && screen->signals.stopped)
            vtc_screen_handle_signals(screen);
    } while (nanosleep(&left, &left) != 0 && errno == EINTR);
    return OK;
}
