#include "screen/read_key.h"

#include <errno.h>

/* getch(3NCURSES): a window that has changed is refreshed before input is read. */
static void show_changes(SCREEN *screen, WINDOW *win)
{
    vtc_modes_set_keypad(screen, win->keypad);
    if (!win->is_pad && (win->moved || is_wintouched(win)))
        wrefresh(win);
    if (screen->postponed && !vtc_device_typed_ahead(screen->input.typeahead_fd))
        vtc_screen_update(screen);
    vtc_tty_flush(screen->tty);
}

static int read_within(SCREEN *screen, WINDOW *win, int timeout_ms)
{
    struct vtc_input *input = &screen->input;
    const struct vtc_keymap *map = win->keypad ? vtc_screen_keymap(screen) : NULL;
    if (win->keypad && !map)
        return ERR;
    struct vtc_key_wait wait = {timeout_ms, win->notimeout ? -1 : ESCDELAY};
    struct vtc_deadline deadline = vtc_deadline_after(timeout_ms);
    for (;;) {
        if (input->keyboard.mouse) {
            input->keyboard.mouse->rows = screen->terminal->rows;
            input->keyboard.mouse->cols = screen->terminal->cols;
        }
        int key = vtc_keyboard_read(&input->keyboard, &screen->terminal->device, map, wait);
        if (key == VTC_READ_INTERRUPTED)
            errno = EINTR;
        if (key != VTC_READ_SIGNAL_PENDING)
            return key < 0 ? ERR : key;
        vtc_screen_handle_signals(screen);
        wait.first = vtc_deadline_time_left(deadline);
    }
}

int vtc_read_key(WINDOW *win)
{
    SCREEN *screen = vtc_screen_of(win);
    const struct vtc_input *input = &screen->input;
    if (screen->signals.stopped)
        vtc_screen_handle_signals(screen);
    show_changes(screen, win);
    bool strips = input->seven_bits && vtc_keyboard_next_is_typed(&input->keyboard);
    int key = read_within(screen, win, input->half_delay ? input->half_delay : win->delay);
    return strips && key >= 0 && key <= UCHAR_MAX ? key & 0x7f : key;
}

int vtc_read_char(WINDOW *win, int (*next)(WINDOW *win), wint_t *wch)
{
    SCREEN *screen = vtc_screen_of(win);
    unsigned char bytes[VTC_UTF8_MAX];
    size_t count = 0;
    size_t used = 0;
    int key = ERR;
    while (used == 0 && (key = next(win)) >= 0 && key <= UCHAR_MAX) {
        bytes[count++] = (unsigned char)key;
        used = vtc_encoding_decode(screen->context.utf8, bytes, count, wch);
    }
    /* The start of a character whose rest is late, or what follows a stray byte, is kept. */
    while (count > used)
        vtc_keyboard_unread(&screen->input.keyboard, bytes[--count]);
    if (used > 0)
        return OK;
    if (key == ERR)
        return ERR;
    *wch = (wint_t)key;
    return KEY_CODE_YES;
}
