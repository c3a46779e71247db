/* Pasted text, the mouse and focus, as in "XTerm Control Sequences". Keys are in keyboard.c. */
#include "terminal/input.h"

void vtp_input_paste(GString *out, const struct vtp_modes *modes, const char *text, size_t length)
{
    bool bracketed = modes->on[VTP_MODE_BRACKETED_PASTE];
    g_string_append(out, bracketed ? "\033[200~" : "");
    for (size_t i = 0; i < length; i++)
        g_string_append_c(out, text[i] == '\n' ? '\r' : text[i]);
    g_string_append(out, bracketed ? "\033[201~" : "");
}

static bool is_reported(const struct vtp_modes *modes, struct vtp_mouse mouse)
{
    const bool *on = modes->on;
    bool wheel = mouse.button >= VTP_BUTTON_WHEEL_UP;
    if (mouse.action == VTP_MOUSE_MOVE)
        return on[VTP_MODE_MOUSE_MOVE] ||
               (on[VTP_MODE_MOUSE_DRAG] && mouse.button != VTP_BUTTON_NONE);
    if (on[VTP_MODE_MOUSE_X10])
        return mouse.action == VTP_MOUSE_PRESS && !wheel;
    return (on[VTP_MODE_MOUSE_CLICK] || on[VTP_MODE_MOUSE_DRAG] || on[VTP_MODE_MOUSE_MOVE]) &&
           !(wheel && mouse.action == VTP_MOUSE_RELEASE);
}

/* A value too large for the encoding is sent as NUL. */
static void append_mouse_value(GString *out, const struct vtp_modes *modes, int value)
{
    if (modes->on[VTP_MODE_MOUSE_UTF8])
        g_string_append_unichar(out, (gunichar)(' ' + value));
    else
        g_string_append_c(out, (char)(' ' + value > 0xff ? 0 : ' ' + value));
}

static bool append_mouse_event(GString *out, const struct vtp_modes *modes, struct vtp_mouse mouse)
{
    enum {
        MOTION = 32,
        WHEEL = 64
    };
    if (!is_reported(modes, mouse))
        return false;
    bool released = mouse.action == VTP_MOUSE_RELEASE;
    int col = mouse.pos.col + 1;
    int row = mouse.pos.row + 1;
    int code = (int)mouse.button;
    if (mouse.button >= VTP_BUTTON_WHEEL_UP)
        code += WHEEL - VTP_BUTTON_WHEEL_UP;
    else if (released && !modes->on[VTP_MODE_MOUSE_SGR])
        code = VTP_BUTTON_NONE;
    code += mouse.action == VTP_MOUSE_MOVE ? MOTION : 0;
    code += modes->on[VTP_MODE_MOUSE_X10] ? 0 : (int)mouse.modifiers << 2;

    if (modes->on[VTP_MODE_MOUSE_SGR]) {
        g_string_append_printf(out, "\033[<%d;%d;%d%c", code, col, row, released ? 'm' : 'M');
    } else if (modes->on[VTP_MODE_MOUSE_URXVT]) {
        g_string_append_printf(out, "\033[%d;%d;%dM", ' ' + code, col, row);
    } else {
        g_string_append(out, "\033[M");
        append_mouse_value(out, modes, code);
        append_mouse_value(out, modes, col);
        append_mouse_value(out, modes, row);
    }
    return true;
}

bool vtp_input_mouse(GString *out, const struct vtp_modes *modes, struct vtp_mouse mouse)
{
    if (mouse.action != VTP_MOUSE_CLICK)
        return append_mouse_event(out, modes, mouse);
    mouse.action = VTP_MOUSE_PRESS;
    if (!append_mouse_event(out, modes, mouse))
        return false;
    mouse.action = VTP_MOUSE_RELEASE;
    append_mouse_event(out, modes, mouse);
    return true;
}

bool vtp_input_focus(GString *out, const struct vtp_modes *modes, bool focused)
{
    if (modes->on[VTP_MODE_FOCUS])
        g_string_append(out, focused ? "\033[I" : "\033[O");
    return modes->on[VTP_MODE_FOCUS];
}
