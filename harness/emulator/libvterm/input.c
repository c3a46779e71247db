#include "emulator/libvterm/input.h"

#include "emulator/key_name.h"

enum {
    FUNCTION_KEYS = 12,
    FIRST_WHEEL_BUTTON = 4,
};

static const struct {
    const char *name;
    VTermKey key;
} named_keys[] = {
    {"Up", VTERM_KEY_UP},
    {"Down", VTERM_KEY_DOWN},
    {"Right", VTERM_KEY_RIGHT},
    {"Left", VTERM_KEY_LEFT},
    {"Home", VTERM_KEY_HOME},
    {"End", VTERM_KEY_END},
    {"Insert", VTERM_KEY_INS},
    {"Delete", VTERM_KEY_DEL},
    {"PageUp", VTERM_KEY_PAGEUP},
    {"PageDown", VTERM_KEY_PAGEDOWN},
    {"Enter", VTERM_KEY_ENTER},
    {"Tab", VTERM_KEY_TAB},
    {"Backspace", VTERM_KEY_BACKSPACE},
    {"Escape", VTERM_KEY_ESCAPE},
    {"KPEnter", VTERM_KEY_KP_ENTER},
    {"KPPlus", VTERM_KEY_KP_PLUS},
    {"KPMinus", VTERM_KEY_KP_MINUS},
    {"KPDivide", VTERM_KEY_KP_DIVIDE},
    {"KPMultiply", VTERM_KEY_KP_MULT},
    {"KPPeriod", VTERM_KEY_KP_PERIOD},
    {"KPComma", VTERM_KEY_KP_COMMA},
    {"KPEqual", VTERM_KEY_KP_EQUAL},
};

static bool is_numbered(const char *name, const char *prefix, int number)
{
    g_autofree char *numbered = g_strdup_printf("%s%d", prefix, number);

    return g_str_equal(name, numbered);
}

static VTermKey find_key(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(named_keys); i++)
        if (g_str_equal(name, named_keys[i].name))
            return named_keys[i].key;
    for (int number = 1; number <= FUNCTION_KEYS; number++)
        if (is_numbered(name, "F", number))
            return (VTermKey)VTERM_KEY_FUNCTION(number);
    for (int digit = 0; digit <= 9; digit++)
        if (is_numbered(name, "KP", digit))
            return (VTermKey)(VTERM_KEY_KP_0 + digit);
    return VTERM_KEY_NONE;
}

static VTermModifier modifiers_of(unsigned modifiers)
{
    return (VTermModifier)((modifiers & VTP_SHIFT ? VTERM_MOD_SHIFT : 0) |
                           (modifiers & VTP_ALT ? VTERM_MOD_ALT : 0) |
                           (modifiers & VTP_CTRL ? VTERM_MOD_CTRL : 0));
}

static bool press_key(VTerm *vterm, struct vtp_key key)
{
    const char *name = vtp_key_name(key);

    /* libvterm leaves the keyboard's layout to its caller: it takes '!' and not Shift+1. */
    if (!name || g_str_equal(name, "Space")) {
        g_autofree char *text = name ? g_strdup(" ") : vtp_key_text(key);

        vterm_keyboard_unichar(vterm, g_utf8_get_char(text), modifiers_of(key.modifiers));
        return true;
    }

    const VTermKey found = find_key(name);
    if (found != VTERM_KEY_NONE)
        vterm_keyboard_key(vterm, found, modifiers_of(key.modifiers));
    return found != VTERM_KEY_NONE;
}

/* libvterm reports only changes, so its pointer and buttons are first set as before the event. */
static void prepare_mouse(struct vtp_vterm_screen *screen, struct vtp_mouse mouse, int button)
{
    const size_t mark = screen->output->len;
    const bool moves = mouse.action == VTP_MOUSE_MOVE;

    for (int other = 1; other < FIRST_WHEEL_BUTTON; other++)
        vterm_mouse_button(screen->vterm, other,
                           other == button && (moves || mouse.action == VTP_MOUSE_RELEASE),
                           VTERM_MOD_NONE);
    vterm_mouse_move(screen->vterm, mouse.pos.row, mouse.pos.col + moves, VTERM_MOD_NONE);
    g_string_truncate(screen->output, mark);
}

static void use_mouse(struct vtp_vterm_screen *screen, struct vtp_mouse mouse)
{
    static const int buttons[] = {
        [VTP_BUTTON_LEFT] = 1, [VTP_BUTTON_MIDDLE] = 2,   [VTP_BUTTON_RIGHT] = 3,
        [VTP_BUTTON_NONE] = 0, [VTP_BUTTON_WHEEL_UP] = 4, [VTP_BUTTON_WHEEL_DOWN] = 5,
    };
    const int button = buttons[mouse.button];
    const VTermModifier modifiers = modifiers_of(mouse.modifiers);

    /* Its caller has to keep the mouse to itself until the program asks for it. */
    if (screen->mouse == VTERM_PROP_MOUSE_NONE)
        return;
    prepare_mouse(screen, mouse, button);
    if (mouse.action == VTP_MOUSE_MOVE) {
        vterm_mouse_move(screen->vterm, mouse.pos.row, mouse.pos.col, modifiers);
        return;
    }
    if (mouse.action != VTP_MOUSE_RELEASE)
        vterm_mouse_button(screen->vterm, button, true, modifiers);
    if (mouse.action != VTP_MOUSE_PRESS && button < FIRST_WHEEL_BUTTON)
        vterm_mouse_button(screen->vterm, button, false, modifiers);
}

bool vtp_vterm_input(struct vtp_vterm_screen *screen, const struct vtp_event *event)
{
    switch (event->kind) {
    case VTP_EVENT_KEY:
        return press_key(screen->vterm, event->key);
    case VTP_EVENT_MOUSE:
        use_mouse(screen, event->mouse);
        break;
    case VTP_EVENT_PASTE:
        /* libvterm gives only the brackets. */
        vterm_keyboard_start_paste(screen->vterm);
        vtp_input_paste(screen->output, &(struct vtp_modes){0}, event->text, event->length);
        vterm_keyboard_end_paste(screen->vterm);
        break;
    case VTP_EVENT_FOCUS:
        (event->focused ? vterm_state_focus_in
                        : vterm_state_focus_out)(vterm_obtain_state(screen->vterm));
        break;
    }
    return true;
}
