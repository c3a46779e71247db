/* Reading one key or character. */
#include "screen/reading.h"

#include <errno.h>
#include <stdlib.h>

#include "window/forms.h"

/* X/Open: a window that has changed is refreshed before input is read. */
static void show_changes(SCREEN *screen, WINDOW *win)
{
    vtc_screen_set_keypad(screen, win->keypad);
    if (!win->is_pad && (win->moved || is_wintouched(win)))
        wrefresh(win);
    if (screen->postponed && !vtc_line_typed_ahead(screen->input.typeahead_fd))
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
    long long deadline = timeout_ms > 0 ? vtc_line_clock() + timeout_ms : 0;
    for (;;) {
        int key = vtc_keyboard_read(&input->keyboard, &screen->terminal->line, map, wait);
        if (key == VTC_READ_INTERRUPTED)
            errno = EINTR;
        if (key != VTC_READ_ATTENTION)
            return key < 0 ? ERR : key;
        vtc_screen_attend(screen);
        if (timeout_ms > 0) {
            long long left = deadline - vtc_line_clock();
            wait.first = left > 0 ? (int)left : 0;
        }
    }
}

int vtc_read_key(WINDOW *win)
{
    SCREEN *screen = vtc_screen_of(win);
    const struct vtc_input *input = &screen->input;
    if (screen->rescue.stopped)
        vtc_screen_attend(screen);
    show_changes(screen, win);
    int key = read_within(screen, win, input->half_delay ? input->half_delay : win->delay);
    return input->seven_bits && key >= 0 && key <= UCHAR_MAX ? key & 0x7f : key;
}

int vtc_read_char(WINDOW *win, int (*next)(WINDOW *win), wint_t *wch)
{
    SCREEN *screen = vtc_screen_of(win);
    unsigned char bytes[VTC_ENCODING_MAX];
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

/* Returns OK once there are bytes to hand out, and otherwise what getch is to return. */
static int cook_line(SCREEN *screen, WINDOW *win)
{
    struct vtc_cooked *cooked = screen->input.cooked;
    if (!cooked) {
        cooked = screen->input.cooked = calloc(1, sizeof *cooked);
        if (!cooked)
            return ERR;
        cooked->editor =
            (struct vtc_editor){.text = cooked->text, .limit = VTC_LINE_MAX, .limit_bytes = true};
    }
    int result = vtc_edit_line(win, &cooked->editor);
    if (result != OK)
        return result;
    cooked->count = vtc_editor_encode(&cooked->editor, screen->context.utf8, cooked->bytes);
    cooked->bytes[cooked->count++] = '\n';
    cooked->next = 0;
    cooked->editor.length = 0;
    return OK;
}

/* Whether the next key comes from a line, which the editor echoes. */
static bool reads_lines(SCREEN *screen)
{
    struct vtc_input *input = &screen->input;
    struct vtc_cooked *cooked = input->cooked;
    if (cooked && input->cbreak && cooked->editor.length > 0) {
        /* A tty, too, hands over an unfinished line when it leaves canonical mode. */
        cooked->count = vtc_editor_encode(&cooked->editor, screen->context.utf8, cooked->bytes);
        cooked->next = 0;
        cooked->editor.length = 0;
    }
    return input->keyboard.pushed_count == 0 &&
           (!input->cbreak || (cooked && cooked->next < cooked->count));
}

static int next_key(WINDOW *win)
{
    SCREEN *screen = vtc_screen_of(win);
    if (!reads_lines(screen))
        return vtc_read_key(win);
    const struct vtc_cooked *cooked = screen->input.cooked;
    int result = cooked && cooked->next < cooked->count ? OK : cook_line(screen, win);
    return result == OK ? screen->input.cooked->bytes[screen->input.cooked->next++] : result;
}

/* X/Open: erasing keys take a character back, and other function keys ring the bell. */
static void echo_key(SCREEN *screen, WINDOW *win, int key)
{
    if (key == KEY_BACKSPACE || key == KEY_LEFT ||
        key == vtc_line_special(&screen->terminal->line, VERASE)) {
        if (win->x > 0)
            mvwdelch(win, win->y, win->x - 1);
    } else if (key <= UCHAR_MAX) {
        waddch(win, (chtype)key);
    } else {
        if (key != KEY_RESIZE)
            vtc_screen_send(screen, unibi_bell);
        return;
    }
    wrefresh(win);
}

static bool wants_echo(SCREEN *screen, const WINDOW *win)
{
    const struct vtc_input *input = &screen->input;
    return input->echo && input->cbreak && !win->is_pad && !reads_lines(screen) &&
           vtc_keyboard_next_is_typed(&input->keyboard);
}

static bool wants_newline(const SCREEN *screen)
{
    return screen->context.map_newline && vtc_keyboard_next_is_typed(&screen->input.keyboard);
}

int wgetch(WINDOW *win)
{
    if (!win)
        return ERR;
    SCREEN *screen = vtc_screen_of(win);
    bool echoing = wants_echo(screen, win);
    bool mapping = wants_newline(screen);
    int key = next_key(win);
    if (key != ERR && echoing)
        echo_key(screen, win, key);
    return key == '\r' && mapping ? '\n' : key;
}

VTC_FORMS_VOID(getch)

int wget_wch(WINDOW *win, wint_t *wch)
{
    if (!win || !wch)
        return ERR;
    SCREEN *screen = vtc_screen_of(win);
    bool echoing = wants_echo(screen, win);
    bool mapping = wants_newline(screen);
    wint_t got = 0;
    int result = vtc_read_char(win, next_key, &got);
    if (result == ERR)
        return ERR;
    if (result == OK) /* not ERR for a stray byte: programs take that for the end of input */
        got = vtc_encoding_visible(got);
    if (echoing && (result == KEY_CODE_YES || got < 0x80)) {
        echo_key(screen, win, (int)got);
    } else if (echoing) {
        waddnwstr(win, &(wchar_t){(wchar_t)got}, 1);
        wrefresh(win);
    }
    *wch = result == OK && got == '\r' && mapping ? '\n' : got;
    return result;
}

VTC_FORMS(get_wch, (wint_t * wch), (wch))

static struct vtc_keyboard *keyboard_with_room(size_t count)
{
    struct vtc_keyboard *keyboard = vtc_current_screen ? &vtc_current_screen->input.keyboard : NULL;
    if (keyboard && keyboard->pushed_count + count > VTC_KEYBOARD_PUSHBACK - VTC_KEYBOARD_RESERVE)
        return NULL;
    return keyboard;
}

int ungetch(int ch)
{
    struct vtc_keyboard *keyboard = keyboard_with_room(1);
    return vtc_status(keyboard && ch >= 0 && vtc_keyboard_push(keyboard, ch));
}

int unget_wch(wchar_t wch)
{
    struct vtc_keyboard *keyboard = keyboard_with_room(VTC_ENCODING_MAX);
    unsigned char bytes[VTC_ENCODING_MAX];
    if (!keyboard || vtc_encoding_is_stray((wint_t)wch))
        return ERR;
    size_t length = vtc_encoding_encode(vtc_current_screen->context.utf8, (wint_t)wch, bytes);
    for (size_t i = length; i-- > 0;)
        vtc_keyboard_push(keyboard, bytes[i]);
    return vtc_status(length > 0);
}

int flushinp(void)
{
    if (!cur_term)
        return ERR;
    vtc_line_discard_input(&cur_term->line);
    if (cur_term->screen) {
        struct vtc_input *input = &cur_term->screen->input;
        input->keyboard.pushed_count = input->keyboard.ahead_count = 0;
        free(input->cooked);
        input->cooked = NULL;
    }
    return OK;
}
