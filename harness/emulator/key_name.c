#include "emulator/key_name.h"

static const char *const names[] = {
    "Up",      "Down",       "Left",     "Right",    "Home",    "End",       "Begin",   "Insert",
    "Delete",  "PageUp",     "PageDown", "Enter",    "Tab",     "Backspace", "Escape",  "Space",
    "F1",      "F2",         "F3",       "F4",       "F5",      "F6",        "F7",      "F8",
    "F9",      "F10",        "F11",      "F12",      "F13",     "F14",       "F15",     "F16",
    "F17",     "F18",        "F19",      "F20",      "KP0",     "KP1",       "KP2",     "KP3",
    "KP4",     "KP5",        "KP6",      "KP7",      "KP8",     "KP9",       "KPEnter", "KPPlus",
    "KPMinus", "KPMultiply", "KPDivide", "KPPeriod", "KPComma", "KPEqual",
};

static char *xterm_bytes(struct vtp_key key, unsigned modifiers, bool application_keypad)
{
    struct vtp_modes modes = {0};
    GString *bytes = g_string_new(NULL);
    modes.on[VTP_MODE_KEYPAD] = application_keypad;
    key.modifiers = modifiers;
    vtp_input_key(bytes, &modes, key);
    return g_string_free(bytes, FALSE);
}

/* With the application keypad on, two names are of one key only if they send the same. */
const char *vtp_key_name(struct vtp_key key)
{
    g_autofree char *wanted = xterm_bytes(key, 0, true);
    for (size_t i = 0; !key.character && i < G_N_ELEMENTS(names); i++) {
        struct vtp_key named;
        g_autofree char *bytes =
            vtp_input_parse_key(names[i], &named, NULL) ? xterm_bytes(named, 0, true) : NULL;
        if (g_strcmp0(bytes, wanted) == 0)
            return names[i];
    }
    return NULL;
}

char *vtp_key_text(struct vtp_key key)
{
    char *text = xterm_bytes(key, key.modifiers & VTP_SHIFT, false);
    if (g_ascii_iscntrl(*text))
        *text = '\0';
    return text;
}
