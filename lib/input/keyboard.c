#include "input/keyboard.h"

#include <string.h>

enum {
    MOST_DROPPED_REPORTS = 1 << 16, /* in one read, so that a flood of them cannot hang it */
};

enum token_kind {
    TOKEN_KEY,
    TOKEN_REPORT,
    TOKEN_TORN_REPORT,
};

/* What the first bytes of `ahead` mean. */
struct token {
    enum token_kind kind;
    int key; /* or a VTC_READ_ value, with a length of 0 */
    size_t length;
    struct vtc_mouse_report report;
};

/* Makes `ahead` hold `length` bytes, one more than before at most. 0, or a VTC_READ_ value. */
static int read_ahead(struct vtc_keyboard *keyboard, struct vtc_device *device, size_t length,
                      int timeout_ms)
{
    if (keyboard->ahead_count >= length)
        return 0;
    int byte = vtc_device_read(device, timeout_ms);
    if (byte < 0)
        return byte;
    keyboard->ahead[keyboard->ahead_count++] = (unsigned char)byte;
    return 0;
}

/* The report that follows the `start` bytes of KEY_MOUSE's sequence. */
static struct token peek_report(struct vtc_keyboard *keyboard, struct vtc_device *device,
                                size_t start, int timeout_ms)
{
    enum vtc_mouse_format format = keyboard->ahead[start - 1] == '<' ? VTC_MOUSE_SGR
                                   : keyboard->mouse->utf8           ? VTC_MOUSE_UTF8
                                                                     : VTC_MOUSE_X10;
    struct token token = {.kind = TOKEN_TORN_REPORT, .key = KEY_MOUSE, .length = start};
    for (;; token.length++) {
        int failure = read_ahead(keyboard, device, token.length + 1, timeout_ms);
        if (failure)
            return failure == VTC_READ_NOTHING ? token : (struct token){.key = failure};
        enum vtc_mouse_parse result = vtc_mouse_parse(format, keyboard->ahead + start,
                                                      token.length + 1 - start, &token.report);
        if (result == VTC_MOUSE_COMPLETE) {
            token.kind = TOKEN_REPORT;
            token.length++;
        }
        if (result != VTC_MOUSE_INCOMPLETE)
            return token;
    }
}

/* Reads as many bytes as the next key or report takes, and leaves them in `ahead`. */
static struct token peek(struct vtc_keyboard *keyboard, struct vtc_device *device,
                         const struct vtc_keymap *map, struct vtc_key_wait wait)
{
    for (size_t length = 1;; length++) {
        int failure = read_ahead(keyboard, device, length, length == 1 ? wait.first : wait.between);
        if (failure == VTC_READ_NOTHING && length > 1)
            break;
        if (failure)
            return (struct token){.key = failure};
        int key = map ? vtc_keymap_match(map, keyboard->ahead, length) : VTC_KEY_NONE;
        if (key == VTC_KEY_NONE)
            break;
        if (key == KEY_MOUSE && keyboard->mouse && keyboard->mouse->started)
            return peek_report(keyboard, device, length, wait.between);
        if (key != VTC_KEY_PARTIAL)
            return (struct token){.key = key, .length = length};
    }
    return (struct token){.key = keyboard->ahead[0], .length = 1};
}

static void consume(struct vtc_keyboard *keyboard, size_t length)
{
    keyboard->ahead_count -= length;
    memmove(keyboard->ahead, keyboard->ahead + length, keyboard->ahead_count);
}

/* Reads the reports that complete a click. 0, or the VTC_READ_ value of a signal. */
static int finish_series(struct vtc_keyboard *keyboard, struct vtc_device *device,
                         const struct vtc_keymap *map, int between)
{
    struct vtc_mouse *mouse = keyboard->mouse;
    while (mouse->series_open) {
        struct token next =
            peek(keyboard, device, map, (struct vtc_key_wait){mouse->interval, between});
        if (next.key < 0 && next.key != VTC_READ_NOTHING)
            return next.key;
        if (next.kind != TOKEN_REPORT || next.report.code < 0 || !vtc_mouse_add(mouse, next.report))
            break;
        consume(keyboard, next.length);
    }
    return 0;
}

int vtc_keyboard_read(struct vtc_keyboard *keyboard, struct vtc_device *device,
                      const struct vtc_keymap *map, struct vtc_key_wait wait)
{
    if (keyboard->pushed_count > 0)
        return keyboard->pushed[--keyboard->pushed_count];

    struct vtc_mouse *mouse = keyboard->mouse;
    struct vtc_deadline deadline = vtc_deadline_after(wait.first);
    for (int dropped = 0; dropped < MOST_DROPPED_REPORTS; dropped++) {
        while (mouse && mouse->series_count > 0) {
            int failure = finish_series(keyboard, device, map, wait.between);
            if (failure)
                return failure;
            if (vtc_mouse_deliver(mouse))
                return KEY_MOUSE;
        }
        if (dropped > 0)
            wait.first = vtc_deadline_time_left(deadline);
        struct token token = peek(keyboard, device, map, wait);
        consume(keyboard, token.length);
        if (token.kind == TOKEN_KEY)
            return token.key;
        if (token.kind == TOKEN_REPORT)
            vtc_mouse_add(mouse, token.report);
    }
    return VTC_READ_NOTHING;
}

void vtc_keyboard_discard_unfinished(struct vtc_keyboard *keyboard)
{
    keyboard->ahead_count = 0;
    if (keyboard->mouse)
        keyboard->mouse->series_count = 0;
}

void vtc_keyboard_discard(struct vtc_keyboard *keyboard)
{
    keyboard->pushed_count = 0;
    vtc_keyboard_discard_unfinished(keyboard);
}

bool vtc_keyboard_push(struct vtc_keyboard *keyboard, int key)
{
    if (keyboard->pushed_count == VTC_KEYBOARD_PUSHBACK)
        return false;
    keyboard->typed[keyboard->pushed_count] = false;
    keyboard->pushed[keyboard->pushed_count++] = key;
    return true;
}

void vtc_keyboard_unread(struct vtc_keyboard *keyboard, unsigned char byte)
{
    if (vtc_keyboard_push(keyboard, byte))
        keyboard->typed[keyboard->pushed_count - 1] = true;
}
