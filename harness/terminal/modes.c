#include "terminal/modes.h"

enum {
    NO_NUMBER = G_MAXINT, /* more than any parameter */
};

static const struct {
    const char *name;
    int number;
    bool private;
} modes[VTP_MODE_COUNT] = {
    [VTP_MODE_INSERT] = {"insert mode", 4, false},
    [VTP_MODE_NEWLINE] = {"newline mode", 20, false},
    [VTP_MODE_CURSOR_KEYS] = {"application cursor keys", 1, true},
    [VTP_MODE_SMOOTH_SCROLL] = {"smooth scrolling", 4, true},
    [VTP_MODE_REVERSE_VIDEO] = {"reverse video", 5, true},
    [VTP_MODE_ORIGIN] = {"origin mode", 6, true},
    [VTP_MODE_AUTOWRAP] = {"autowrap", 7, true},
    [VTP_MODE_AUTOREPEAT] = {"key repeat", 8, true},
    [VTP_MODE_CURSOR_BLINK] = {"cursor blinking", 12, true},
    [VTP_MODE_CURSOR_VISIBLE] = {"visible cursor", 25, true},
    [VTP_MODE_REVERSE_WRAP] = {"reverse wrap", 45, true},
    [VTP_MODE_KEYPAD] = {"application keypad", 66, true},
    [VTP_MODE_BACKSPACE_IS_BS] = {"backspace key as BS", 67, true},
    [VTP_MODE_SIDE_MARGINS] = {"side margins", 69, true},
    [VTP_MODE_MOUSE_X10] = {"X10 mouse reports", 9, true},
    [VTP_MODE_MOUSE_CLICK] = {"mouse click reports", 1000, true},
    [VTP_MODE_MOUSE_DRAG] = {"mouse drag reports", 1002, true},
    [VTP_MODE_MOUSE_MOVE] = {"mouse motion reports", 1003, true},
    [VTP_MODE_FOCUS] = {"focus reports", 1004, true},
    [VTP_MODE_MOUSE_UTF8] = {"UTF-8 mouse encoding", 1005, true},
    [VTP_MODE_MOUSE_SGR] = {"SGR mouse encoding", 1006, true},
    [VTP_MODE_MOUSE_URXVT] = {"urxvt mouse encoding", 1015, true},
    [VTP_MODE_META] = {"eight-bit meta key", 1034, true},
    [VTP_MODE_ALTERNATE_SCREEN] = {"alternate screen", 47, true},
    [VTP_MODE_BRACKETED_PASTE] = {"bracketed paste", 2004, true},
    [VTP_MODE_SYNCHRONIZED] = {"synchronised output", 2026, true},
    [VTP_MODE_LINE_DRAWING] = {"line drawing", NO_NUMBER, false},
};

const char *vtp_mode_name(enum vtp_mode mode)
{
    return modes[mode].name;
}

enum vtp_mode vtp_mode_find(bool private, int number)
{
    if (private && (number == VTP_DECSET_CLEAR_ON_LEAVING || number == VTP_DECSET_SAVE_AND_CLEAR))
        return VTP_MODE_ALTERNATE_SCREEN;
    enum vtp_mode mode = 0;
    while (mode < VTP_MODE_COUNT &&
           (modes[mode].number != number || modes[mode].private != private))
        mode++;
    return mode;
}
