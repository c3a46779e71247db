#include "terminal/modes.h"

#define ANSI(n, text) .name = (text), .spelling = #n, .number = (n)
#define DEC(n, text) .name = (text), .spelling = "?" #n, .number = (n), .private = true

static const struct {
    const char *name;
    const char *spelling; /* NULL if it has no number */
    int number;
    bool private;
} known_modes[VTP_MODE_COUNT] = {
    [VTP_MODE_INSERT] = {ANSI(4, "insert mode")},
    [VTP_MODE_NEWLINE] = {ANSI(20, "newline mode")},
    [VTP_MODE_CURSOR_KEYS] = {DEC(1, "application cursor keys")},
    [VTP_MODE_SMOOTH_SCROLL] = {DEC(4, "smooth scrolling")},
    [VTP_MODE_REVERSE_VIDEO] = {DEC(5, "reverse video")},
    [VTP_MODE_ORIGIN] = {DEC(6, "origin mode")},
    [VTP_MODE_AUTOWRAP] = {DEC(7, "autowrap")},
    [VTP_MODE_AUTOREPEAT] = {DEC(8, "key repeat")},
    [VTP_MODE_CURSOR_BLINK] = {DEC(12, "cursor blinking")},
    [VTP_MODE_CURSOR_VISIBLE] = {DEC(25, "visible cursor")},
    [VTP_MODE_REVERSE_WRAP] = {DEC(45, "reverse wrap")},
    [VTP_MODE_KEYPAD] = {DEC(66, "application keypad")},
    [VTP_MODE_BACKSPACE_IS_BS] = {DEC(67, "backspace key as BS")},
    [VTP_MODE_SIDE_MARGINS] = {DEC(69, "side margins")},
    [VTP_MODE_MOUSE_X10] = {DEC(9, "X10 mouse reports")},
    [VTP_MODE_MOUSE_CLICK] = {DEC(1000, "mouse click reports")},
    [VTP_MODE_MOUSE_DRAG] = {DEC(1002, "mouse drag reports")},
    [VTP_MODE_MOUSE_MOVE] = {DEC(1003, "mouse motion reports")},
    [VTP_MODE_FOCUS] = {DEC(1004, "focus reports")},
    [VTP_MODE_MOUSE_UTF8] = {DEC(1005, "UTF-8 mouse encoding")},
    [VTP_MODE_MOUSE_SGR] = {DEC(1006, "SGR mouse encoding")},
    [VTP_MODE_MOUSE_URXVT] = {DEC(1015, "urxvt mouse encoding")},
    [VTP_MODE_META] = {DEC(1034, "eight-bit meta key")},
    [VTP_MODE_ALTERNATE_SCREEN] = {DEC(1049, "alternate screen")},
    [VTP_MODE_BRACKETED_PASTE] = {DEC(2004, "bracketed paste")},
    [VTP_MODE_SYNCHRONIZED] = {DEC(2026, "synchronised output")},
    [VTP_MODE_LINE_DRAWING] = {.name = "line drawing"},
};

const char *vtp_mode_name(enum vtp_mode mode)
{
    return known_modes[mode].name;
}

const char *vtp_mode_number(enum vtp_mode mode)
{
    return known_modes[mode].spelling;
}

enum vtp_mode vtp_mode_find(bool private, int number)
{
    if (private && (number == VTP_DECSET_SWITCH_SCREEN || number == VTP_DECSET_CLEAR_ON_LEAVING))
        return VTP_MODE_ALTERNATE_SCREEN;
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++)
        if (known_modes[mode].number == number && known_modes[mode].private == private &&
            known_modes[mode].spelling)
            return mode;
    return VTP_MODE_COUNT;
}

enum vtp_cursor_shape vtp_modes_cursor_shape(const struct vtp_modes *modes)
{
    return (enum vtp_cursor_shape)(MAX(modes->cursor_shape - 1, 0) / 2);
}

bool vtp_modes_cursor_blinks(const struct vtp_modes *modes)
{
    return modes->cursor_shape % 2 == 1 || modes->on[VTP_MODE_CURSOR_BLINK];
}

const char *vtp_cursor_shape_name(enum vtp_cursor_shape shape)
{
    static const char *const names[VTP_CURSOR_SHAPES] = {"block", "underline", "bar"};
    return names[shape];
}
