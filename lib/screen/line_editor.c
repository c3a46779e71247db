#include "screen/line_editor.h"

#include "screen/read_key.h"

size_t vtc_editor_encode(const struct vtc_editor *editor, bool utf8, unsigned char *bytes)
{
    size_t length = 0;
    for (int i = 0; i < editor->length; i++) {
        unsigned char encoded[VTC_UTF8_MAX];
        size_t count = vtc_encoding_encode(utf8, editor->text[i], encoded);
        for (size_t j = 0; bytes && j < count; j++)
            bytes[length + j] = encoded[j];
        length += count;
    }
    return length;
}

static bool is_echoing(const WINDOW *win)
{
    return vtc_screen_of(win)->input.echo;
}

/* False if the window has no room for it. */
static bool show_char(WINDOW *win, struct vtc_editor *editor, wint_t wch)
{
    int y = win->y;
    int x = win->x;
    int result = vtc_utf8_is_stray((uint32_t)wch) || wch == 0
                     ? waddstr(win, unctrl((chtype)wch & A_CHARTEXT))
                     : waddnwstr(win, &(wchar_t){(wchar_t)wch}, 1);
    if (result == OK && win->y == y && win->x < x && wch != '\b' && editor->y > 0)
        editor->y--; /* the window scrolled */
    return result == OK;
}

/* Shortens the line. Tabs and wide characters make it simplest to echo what is left anew. */
static void shorten(WINDOW *win, struct vtc_editor *editor, int length, bool last_cell)
{
    editor->length = length;
    int end = win->y * win->cols + win->x + last_cell;
    if (!is_echoing(win) || wmove(win, editor->y, editor->x) == ERR)
        return;
    bool scrolls = win->scrollok;
    win->scrollok = false;
    for (int cell = win->y * win->cols + win->x; cell < end; cell++)
        waddch(win, ' ');
    win->scrollok = scrolls;
    wmove(win, editor->y, editor->x);
    for (int i = 0; i < length; i++)
        show_char(win, editor, editor->text[i]);
}

static bool append(WINDOW *win, struct vtc_editor *editor, wint_t wch)
{
    if (editor->length >= editor->limit)
        return false;
    editor->text[editor->length++] = wch;
    if (editor->limit_bytes &&
        vtc_editor_encode(editor, win->context->utf8, NULL) > (size_t)editor->limit) {
        editor->length--;
        return false;
    }
    if (is_echoing(win) && !show_char(win, editor, wch))
        shorten(win, editor, editor->length - 1, true);
    return true;
}

int vtc_cooked_read_key(WINDOW *win)
{
    const struct vtc_input *input = &vtc_screen_of(win)->input;
    if (input->keyboard.pushed_count == 0 && vtc_cooked_has_bytes(input->cooked))
        return input->cooked->bytes[input->cooked->next++];
    return vtc_read_key(win);
}

static int edit(SCREEN *screen, WINDOW *win, struct vtc_editor *editor)
{
    const struct vtc_device *device = &screen->terminal->device;
    for (;;) {
        wint_t wch = 0;
        int kind = vtc_read_char(win, vtc_cooked_read_key, &wch);
        int key = kind == KEY_CODE_YES ? (int)wch : 0;
        if (kind == ERR || key == KEY_RESIZE)
            return kind == ERR ? ERR : KEY_RESIZE;
        if (key ? key == KEY_ENTER || key == KEY_DOWN : wch == '\n' || wch == '\r')
            return OK;

        if (editor->length == 0) {
            editor->y = win->y;
            editor->x = win->x;
        }
        if (key ? key == KEY_BACKSPACE || key == KEY_LEFT
                : (int)wch == vtc_device_control_char(device, VERASE))
            shorten(win, editor, editor->length > 0 ? editor->length - 1 : 0, false);
        else if (!key && (int)wch == vtc_device_control_char(device, VKILL))
            shorten(win, editor, 0, false);
        else if (key || !append(win, editor, wch))
            vtc_screen_send(screen, unibi_bell);
    }
}

int vtc_editor_run(WINDOW *win, struct vtc_editor *editor)
{
    SCREEN *screen = vtc_screen_of(win);
    struct vtc_device *device = &screen->terminal->device;
    if (screen->ended && !win->is_pad)
        wrefresh(win);

    /* The tty must not edit too. */
    struct termios before = device->active;
    bool canonical = before.c_lflag & ICANON;
    struct termios editing = before;
    if (canonical) {
        vtc_device_modes_for_curses(&editing);
        vtc_terminal_set_modes(screen->terminal, &editing);
    }
    int result = edit(screen, win, editor);
    if (canonical)
        vtc_terminal_set_modes(screen->terminal, &before);

    if (result == OK && is_echoing(win)) { /* Return goes to the next line, and erases nothing */
        if (win->y == win->bottom && win->scrollok)
            waddch(win, '\n');
        else
            wmove(win, win->y + 1 < win->lines ? win->y + 1 : win->y, 0);
    }
    if (result == OK && !win->is_pad)
        wrefresh(win);
    return result;
}
