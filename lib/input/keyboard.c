#include "input/keyboard.h"

#include <string.h>

static int consume(struct vtc_keyboard *keyboard, size_t length, int key)
{
    keyboard->ahead_count -= length;
    memmove(keyboard->ahead, keyboard->ahead + length, keyboard->ahead_count);
    return key;
}

int vtc_keyboard_read(struct vtc_keyboard *keyboard, struct vtc_line *line,
                      const struct vtc_keymap *map, struct vtc_key_wait wait)
{
    if (keyboard->pushed_count > 0)
        return keyboard->pushed[--keyboard->pushed_count];

    for (size_t length = 1;; length++) {
        if (keyboard->ahead_count < length) {
            int byte = vtc_line_read(line, length == 1 ? wait.first : wait.between);
            if (byte == VTC_READ_NOTHING && length > 1)
                break;
            if (byte < 0)
                return byte;
            keyboard->ahead[keyboard->ahead_count++] = (unsigned char)byte;
        }
        int key = map ? vtc_keymap_match(map, keyboard->ahead, length) : VTC_KEY_NONE;
        if (key == VTC_KEY_NONE)
            break;
        if (key != VTC_KEY_PARTIAL)
            return consume(keyboard, length, key);
    }
    return consume(keyboard, 1, keyboard->ahead[0]);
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
