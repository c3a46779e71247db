/* The bytes that xterm sends for keys, pasted text, the mouse and focus, in the given modes. */
#ifndef VTP_TERMINAL_INPUT_H
#define VTP_TERMINAL_INPUT_H

#include "terminal/modes.h"

enum vtp_modifier {
    VTP_SHIFT = 1,
    VTP_ALT = 2,
    VTP_CTRL = 4,
};

/* Plain data, from vtp_input_parse_key(). */
struct vtp_key {
    uint32_t character; /* 0 for a named key */
    int named;
    unsigned modifiers;
};

/*
 * Any of Ctrl+, Alt+ and Shift+, then one character or a name, in any letter case: Up Down Left
 * Right Home End Begin Insert Delete PageUp PageDown Enter Tab Backspace Escape Space F1..F20
 * KP0..KP9 KPEnter KPPlus KPMinus KPMultiply KPDivide KPPeriod KPComma KPEqual.
 * Shift acts as on a US keyboard, so Shift+1 is "!".
 * The error is bad input without a file name, and suggests the nearest name.
 */
bool vtp_input_parse_key(const char *name, struct vtp_key *key, GError **error);
/*
 * Appends the key's bytes, or fails if a program could not tell them from those of another key:
 * Ctrl+Enter, say, unless it has turned modifyOtherKeys on. The error has the status VTP_FAILED.
 */
bool vtp_input_press(GString *out, const struct vtp_modes *modes, struct vtp_key key,
                     GError **error);
/* What is sent, even if that loses a modifier: by kitty's protocol if the modes have its flags. */
void vtp_input_key(GString *out, const struct vtp_modes *modes, struct vtp_key key);

/* Newlines become returns, and the text is bracketed if the program asked for that. */
void vtp_input_paste(GString *out, const struct vtp_modes *modes, const char *text, size_t length);

enum vtp_mouse_action {
    VTP_MOUSE_PRESS,
    VTP_MOUSE_RELEASE,
    VTP_MOUSE_CLICK, /* a press, then a release */
    VTP_MOUSE_MOVE,  /* a drag, unless the button is VTP_BUTTON_NONE */
};

enum vtp_mouse_button {
    VTP_BUTTON_LEFT,
    VTP_BUTTON_MIDDLE,
    VTP_BUTTON_RIGHT,
    VTP_BUTTON_NONE,
    VTP_BUTTON_WHEEL_UP,
    VTP_BUTTON_WHEEL_DOWN,
};

struct vtp_mouse {
    enum vtp_mouse_action action;
    enum vtp_mouse_button button;
    struct vtp_pos pos;
    unsigned modifiers;
};

/* These append nothing and return false if the program has not asked for such events. */
bool vtp_input_mouse(GString *out, const struct vtp_modes *modes, struct vtp_mouse mouse);
bool vtp_input_focus(GString *out, const struct vtp_modes *modes, bool focused);

#endif
