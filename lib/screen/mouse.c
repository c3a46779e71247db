/* The calls of mouse(3NCURSES), and turning the terminal's reports on and off. */
#include "screen/state.h"

#include <stdlib.h>
#include <string.h>

#define EVERY_EVENT (ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION)

/* user_caps(5): XM turns reports on if its parameter is 1, and off if it is 0. */
static const char *switch_source(const struct vtc_entry *entry)
{
    const char *own = vtc_entry_ext_string(entry, "XM");
    return own ? own : "\033[?1000%?%p1%{1}%=%th%el%;";
}

/* mouse(3NCURSES): the entry has kmous, or "xterm" is in one of its names. */
static bool has_reports(const struct vtc_entry *entry)
{
    if (vtc_entry_string(entry, unibi_key_mouse) || strstr(vtc_entry_name(entry), "xterm"))
        return true;
    for (const char **alias = unibi_get_aliases(vtc_entry_unibi(entry)); *alias; alias++)
        if (strstr(*alias, "xterm"))
            return true;
    return false;
}

/* libvterm reads only the first mode of CSI ? 1006 ; 1000 h, so each gets a sequence of its own. */
static void separate_modes(struct vtc_mouse_switch *modes)
{
    const char start[] = {'\033', '[', '?'};
    if (modes->length <= sizeof start || memcmp(modes->bytes, start, sizeof start) != 0)
        return;
    char final = modes->bytes[modes->length - 1];
    struct vtc_mouse_switch apart = *modes;
    apart.length = sizeof start;
    for (size_t i = sizeof start; i < modes->length - 1; i++) {
        char byte = modes->bytes[i];
        if ((byte != ';' && (byte < '0' || byte > '9')) ||
            apart.length + sizeof start + 2 > sizeof apart.bytes)
            return;
        apart.bytes[apart.length++] = (char)(byte == ';' ? final : byte);
        if (byte == ';') {
            memcpy(apart.bytes + apart.length, start, sizeof start);
            apart.length += sizeof start;
        }
    }
    apart.bytes[apart.length++] = final;
    if (final == 'h' || final == 'l')
        *modes = apart;
}

static bool expand_switch(const char *source, bool on, struct vtc_mouse_switch *result)
{
    struct vtc_format *format = vtc_format_compile(source, VTC_FORMAT_LENIENT, NULL);
    struct vtc_expansion out = {.bytes = result->bytes, .capacity = sizeof result->bytes};
    bool done =
        format && vtc_format_run(format, &(struct vtc_param){on, NULL}, 1, NULL, &out, NULL);
    result->length = out.length;
    vtc_format_free(format);
    if (done)
        separate_modes(result);
    return done;
}

bool vtc_mouse_learn_terminal(SCREEN *screen)
{
    struct vtc_input *input = &screen->input;
    const struct vtc_entry *entry = screen->terminal->entry;
    const char *source = switch_source(entry);
    struct vtc_keymap *map = has_reports(entry) ? vtc_screen_keymap(screen) : NULL;
    if (!map || !expand_switch(source, false, &input->mouse_off) ||
        !expand_switch(source, true, &input->mouse_on))
        return false;
    const char *start = strstr(source, "1006") ? "\033[<" : "\033[M";
    if (!vtc_entry_string(entry, unibi_key_mouse) &&
        vtc_keymap_match(map, (const unsigned char *)start, strlen(start)) == VTC_KEY_NONE)
        vtc_keymap_bind(map, start, KEY_MOUSE);
    input->keyboard.mouse->utf8 = strstr(source, "1005") != NULL;
    return true;
}

/* The current screen's mouse, made on first use. NULL without a screen, or if memory ran out. */
static struct vtc_mouse *current_mouse(void)
{
    if (!vtc_current_screen)
        return NULL;
    struct vtc_keyboard *keyboard = &vtc_current_screen->input.keyboard;
    if (!keyboard->mouse && (keyboard->mouse = calloc(1, sizeof *keyboard->mouse)))
        keyboard->mouse->interval = VTC_MOUSE_DEFAULT_INTERVAL;
    return keyboard->mouse;
}

mmask_t mousemask(mmask_t mask, mmask_t *old_mask)
{
    SCREEN *screen = vtc_current_screen;
    mmask_t old = screen ? vtc_screen_mouse_mask(screen) : 0;
    if (old_mask)
        *old_mask = old;
    mask &= EVERY_EVENT;
    struct vtc_mouse *mouse = mask || old ? current_mouse() : NULL;
    if (!mouse || !(mouse->started = mouse->started || vtc_mouse_learn_terminal(screen)))
        return 0;

    vtc_screen_handle_signals(screen);
    if (!mask && !screen->ended)
        vtc_modes_switch_mouse(screen, false);
    mouse->mask = mask;
    vtc_signals_prepare(screen);
    if (!old && !screen->ended)
        vtc_modes_switch_mouse(screen, true);
    vtc_tty_flush(screen->tty);
    return mask;
}

bool has_mouse(void)
{
    const struct vtc_mouse *mouse =
        vtc_current_screen ? vtc_current_screen->input.keyboard.mouse : NULL;
    return mouse && mouse->started;
}

int mouseinterval(int milliseconds)
{
    struct vtc_mouse *mouse = current_mouse();
    int previous = mouse ? mouse->interval : VTC_MOUSE_DEFAULT_INTERVAL;
    if (mouse && milliseconds >= 0)
        mouse->interval = milliseconds;
    return previous;
}

int getmouse(MEVENT *event)
{
    return vtc_status(event && has_mouse() && vtc_mouse_pop(current_mouse(), event));
}

int ungetmouse(MEVENT *event)
{
    struct vtc_mouse *mouse = event && has_mouse() ? current_mouse() : NULL;
    if (!mouse || ungetch(KEY_MOUSE) == ERR)
        return ERR;
    vtc_mouse_push(mouse, *event);
    return OK;
}

static bool is_within(struct vtc_rect rect, int y, int x)
{
    return y >= rect.y && y < rect.y + rect.lines && x >= rect.x && x < rect.x + rect.cols;
}

bool wenclose(const WINDOW *win, int y, int x)
{
    return win && is_within(vtc_layout_place(win), y, x);
}

bool wmouse_trafo(const WINDOW *win, int *y, int *x, bool to_screen)
{
    if (!win || !y || !x)
        return false;
    struct vtc_rect place = vtc_layout_place(win);
    struct vtc_rect shown = place; /* the same cells, in the window's own coordinates */
    shown.y = win->pad_y;
    shown.x = win->pad_x;
    struct vtc_rect from = to_screen ? shown : place;
    struct vtc_rect to = to_screen ? place : shown;
    if (!is_within(from, *y, *x))
        return false;
    *y += to.y - from.y;
    *x += to.x - from.x;
    return true;
}

bool mouse_trafo(int *y, int *x, bool to_screen)
{
    return wmouse_trafo(stdscr, y, x, to_screen);
}
