/* getch and get_wch, with their echo and their mapping of Return, and pushing input back. */
#include <stdlib.h>

#include "screen/line_editor.h"
#include "screen/read_key.h"
#include "window/forms.h"

static void hand_over(struct vtc_cooked_line *cooked, bool utf8)
{
    cooked->count = vtc_editor_encode(&cooked->editor, utf8, cooked->bytes);
    cooked->next = 0;
    cooked->editor.length = 0;
}

/* Returns OK once there are bytes to hand out, and otherwise what getch is to return. */
static int cook_line(SCREEN *screen, WINDOW *win)
{
    struct vtc_cooked_line *cooked = screen->input.cooked;
    if (!cooked) {
        cooked = screen->input.cooked = calloc(1, sizeof *cooked);
        if (!cooked)
            return ERR;
        cooked->editor =
            (struct vtc_editor){.text = cooked->text, .limit = VTC_LINE_MAX, .limit_bytes = true};
    }
    int result = vtc_editor_run(win, &cooked->editor);
    if (result != OK)
        return result;
    hand_over(cooked, screen->context.utf8);
    cooked->bytes[cooked->count++] = '\n';
    return OK;
}

/* Whether the next key comes from a line, which the editor echoes. */
static bool reads_lines(SCREEN *screen)
{
    struct vtc_input *input = &screen->input;
    struct vtc_cooked_line *cooked = input->cooked;
    /* A tty, too, hands over an unfinished line when it leaves canonical mode. */
    if (cooked && input->cbreak && cooked->editor.length > 0)
        hand_over(cooked, screen->context.utf8);
    return input->keyboard.pushed_count == 0 && (!input->cbreak || vtc_cooked_has_bytes(cooked));
}

static int read_in_mode(WINDOW *win)
{
    SCREEN *screen = vtc_screen_of(win);
    bool needs_line = reads_lines(screen) && !vtc_cooked_has_bytes(screen->input.cooked);
    int result = needs_line ? cook_line(screen, win) : OK;
    return result == OK ? vtc_cooked_read_key(win) : result;
}

/* getch(3NCURSES): erasing keys take a character back, and other function keys ring the bell. */
static void echo_key(SCREEN *screen, WINDOW *win, int key)
{
    if (key == KEY_BACKSPACE || key == KEY_LEFT ||
        key == vtc_device_control_char(&screen->terminal->device, VERASE)) {
        if (win->x > 0)
            mvwdelch(win, win->y, win->x - 1);
    } else if (key <= UCHAR_MAX) {
        waddch(win, (chtype)key);
    } else {
        if (key != KEY_RESIZE && key != KEY_MOUSE)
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
    int key = read_in_mode(win);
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
    int result = vtc_read_char(win, read_in_mode, &got);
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
    struct vtc_keyboard *keyboard = keyboard_with_room(VTC_UTF8_MAX);
    unsigned char bytes[VTC_UTF8_MAX];
    if (!keyboard || vtc_utf8_is_stray((uint32_t)wch))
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
    vtc_device_discard_input(&cur_term->device);
    if (cur_term->screen) {
        struct vtc_input *input = &cur_term->screen->input;
        vtc_keyboard_discard(&input->keyboard);
        free(input->cooked);
        input->cooked = NULL;
    }
    return OK;
}
