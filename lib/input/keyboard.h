/*
 * Turns the bytes of a device into keys.
 *
 * Keys come from a stack of those pushed back, then from the bytes that were read ahead while
 * trying to match a sequence, then from the device. However a read ends, no byte is lost, except
 * those of a mouse report that is torn or malformed.
 */
#ifndef VTC_INPUT_KEYBOARD_H
#define VTC_INPUT_KEYBOARD_H

#include "input/device.h"
#include "input/keymap.h"
#include "input/mouse.h"

enum {
    VTC_KEYBOARD_PUSHBACK = 256,
    VTC_KEYBOARD_RESERVE = 8, /* of that, kept for the library's own use */
};

struct vtc_keyboard {
    int pushed[VTC_KEYBOARD_PUSHBACK];
    bool typed[VTC_KEYBOARD_PUSHBACK]; /* it was read too early; the program has not seen it */
    size_t pushed_count;
    unsigned char ahead[VTC_KEY_MAX_LENGTH + VTC_MOUSE_MAX_REPORT];
    size_t ahead_count;
    struct vtc_mouse *mouse; /* NULL until the program makes a mouse call */
};

/* Both waits are in milliseconds; below 0 is for ever. */
struct vtc_key_wait {
    int first;   /* for a key */
    int between; /* for each further byte of a sequence */
};

/* A byte, a KEY_ code (if map is not NULL, or one was pushed back), or a VTC_READ_ value. */
int vtc_keyboard_read(struct vtc_keyboard *keyboard, struct vtc_device *device,
                      const struct vtc_keymap *map, struct vtc_key_wait wait);

/* The key will be the next one read. False if there is no room. */
bool vtc_keyboard_push(struct vtc_keyboard *keyboard, int key);
void vtc_keyboard_unread(struct vtc_keyboard *keyboard, unsigned char byte);

/* Drops the start of a key sequence, or of a click, that has been read. */
void vtc_keyboard_discard_unfinished(struct vtc_keyboard *keyboard);
/* Drops every key and mouse report that has been read or pushed, and not yet given out. */
void vtc_keyboard_discard(struct vtc_keyboard *keyboard);

/* False if the next key was pushed: it is then neither echoed nor translated. */
static inline bool vtc_keyboard_next_is_typed(const struct vtc_keyboard *keyboard)
{
    return keyboard->pushed_count == 0 || keyboard->typed[keyboard->pushed_count - 1];
}

#endif
