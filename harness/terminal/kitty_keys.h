/* A key as kitty's keyboard protocol sends it: pressed and let go, with its modifier keys. */
#ifndef VTP_TERMINAL_KITTY_KEYS_H
#define VTP_TERMINAL_KITTY_KEYS_H

#include "terminal/input.h"

struct vtp_kitty_key {
    uint32_t number; /* the character without Shift, or the protocol's number for the key */
    char final;      /* 'u', '~', or a letter, and then the number is 1 */
    uint32_t text;   /* what it types with these modifiers but Ctrl and Alt; 0 if nothing */
    bool on_keypad;
    unsigned modifiers;
    const GString *legacy; /* what it sends where the flags change nothing */
};

/* flags are of enum vtp_keyboard_flag, and not 0. */
void vtp_kitty_keys_append(GString *out, unsigned flags, struct vtp_kitty_key key);

#endif
