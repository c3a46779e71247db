/* The encodings are those of "XTerm Control Sequences", with xterm's PC-style function keys. */
#include "terminal/input.h"

#include "base/error.h"
#include "base/spelling.h"

#include <string.h>

enum key_form {
    PLAIN,    /* one character */
    CURSOR,   /* CSI or SS3 and a letter, by the cursor-key mode */
    FUNCTION, /* SS3 and a letter */
    TILDE,    /* CSI, a number and ~ */
    KEYPAD,   /* a character, or in application mode SS3 and a letter */
};

static const struct named_key {
    const char *name;
    enum key_form form;
    int code;
} keys[] = {
    {"Up", CURSOR, 'A'},       {"Down", CURSOR, 'B'},       {"Right", CURSOR, 'C'},
    {"Left", CURSOR, 'D'},     {"Home", CURSOR, 'H'},       {"End", CURSOR, 'F'},
    {"Begin", CURSOR, 'E'},    {"Insert", TILDE, 2},        {"Delete", TILDE, 3},
    {"PageUp", TILDE, 5},      {"PageDown", TILDE, 6},      {"Enter", PLAIN, '\r'},
    {"Return", PLAIN, '\r'},   {"Tab", PLAIN, '\t'},        {"Backspace", PLAIN, '\177'},
    {"Escape", PLAIN, '\033'}, {"Esc", PLAIN, '\033'},      {"Space", PLAIN, ' '},
    {"F1", FUNCTION, 'P'},     {"F2", FUNCTION, 'Q'},       {"F3", FUNCTION, 'R'},
    {"F4", FUNCTION, 'S'},     {"F5", TILDE, 15},           {"F6", TILDE, 17},
    {"F7", TILDE, 18},         {"F8", TILDE, 19},           {"F9", TILDE, 20},
    {"F10", TILDE, 21},        {"F11", TILDE, 23},          {"F12", TILDE, 24},
    {"F13", TILDE, 25},        {"F14", TILDE, 26},          {"F15", TILDE, 28},
    {"F16", TILDE, 29},        {"F17", TILDE, 31},          {"F18", TILDE, 32},
    {"F19", TILDE, 33},        {"F20", TILDE, 34},          {"KP0", KEYPAD, '0'},
    {"KP1", KEYPAD, '1'},      {"KP2", KEYPAD, '2'},        {"KP3", KEYPAD, '3'},
    {"KP4", KEYPAD, '4'},      {"KP5", KEYPAD, '5'},        {"KP6", KEYPAD, '6'},
    {"KP7", KEYPAD, '7'},      {"KP8", KEYPAD, '8'},        {"KP9", KEYPAD, '9'},
    {"KPEnter", KEYPAD, '\r'}, {"KPPlus", KEYPAD, '+'},     {"KPMinus", KEYPAD, '-'},
    {"KPDivide", KEYPAD, '/'}, {"KPMultiply", KEYPAD, '*'}, {"KPPeriod", KEYPAD, '.'},
    {"KPComma", KEYPAD, ','},  {"KPEqual", KEYPAD, '='},
};

static const char *skip_modifiers(const char *name, unsigned *modifiers)
{
    static const struct {
        const char *prefix;
        enum vtp_modifier modifier;
    } prefixes[] = {{"Ctrl", VTP_CTRL}, {"Alt", VTP_ALT}, {"Shift", VTP_SHIFT}};
    for (size_t i = 0; i < G_N_ELEMENTS(prefixes);) {
        size_t length = strlen(prefixes[i].prefix);
        if (g_ascii_strncasecmp(name, prefixes[i].prefix, length) == 0 &&
            (name[length] == '+' || name[length] == '-')) {
            *modifiers |= prefixes[i].modifier;
            name += length + 1;
            i = 0;
        } else {
            i++;
        }
    }
    return name;
}

bool vtp_input_parse_key(const char *name, struct vtp_key *key, GError **error)
{
    *key = (struct vtp_key){0};
    const char *rest = skip_modifiers(name, &key->modifiers);
    if (g_utf8_validate(rest, -1, NULL) && g_utf8_strlen(rest, -1) == 1) {
        key->character = g_utf8_get_char(rest);
        return true;
    }
    for (; key->named < (int)G_N_ELEMENTS(keys); key->named++)
        if (g_ascii_strcasecmp(rest, keys[key->named].name) == 0)
            return true;

    struct vtp_spelling spelling = {.word = rest};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        vtp_spelling_offer(&spelling, keys[i].name);
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT, "unknown key '%s'%s", name,
                         *hint ? hint : "; write a key as in Up, F5, Ctrl+c or Alt+Shift+Left");
}

/* What Xlib makes of a character with Ctrl held; the character itself if nothing. */
static uint32_t with_ctrl(uint32_t character)
{
    if ((character >= '@' && character <= '~') || character == ' ')
        return character & 0x1f;
    if (character >= '3' && character <= '7')
        return character - '3' + '\033';
    if (character == '8' || character == '?')
        return '\177';
    if (character == '/')
        return 0x1f;
    return character == '2' ? 0 : character;
}

/* At level 1, modifyOtherKeys leaves alone what has a well-known meaning with Ctrl. */
static bool is_spelled_out(const struct vtp_modes *modes, uint32_t character, unsigned modifiers)
{
    if (modes->modify_other_keys == 2)
        return character != '\177' && (modifiers & ~(character > ' ' ? VTP_SHIFT : 0U));
    return modes->modify_other_keys == 1 && (modifiers & VTP_CTRL) && character != '\177' &&
           with_ctrl(character) == character;
}

static void append_character(GString *out, const struct vtp_modes *modes, uint32_t character,
                             unsigned modifiers)
{
    if (character == '\t' && modifiers == VTP_SHIFT) {
        g_string_append(out, "\033[Z");
        return;
    }
    if (modifiers & VTP_SHIFT)
        character = g_unichar_toupper(character);
    if (is_spelled_out(modes, character, modifiers)) {
        g_string_append_printf(out, "\033[27;%u;%u~", modifiers + 1, character);
        return;
    }
    bool ctrl = modifiers & VTP_CTRL;
    if (character == '\177' && ctrl != modes->on[VTP_MODE_BACKSPACE_IS_BS])
        character = '\b';
    else if (ctrl)
        character = with_ctrl(character);
    /* As with the metaSendsEscape resource, which is what programs expect of Alt. */
    if (modifiers & VTP_ALT)
        g_string_append_c(out, '\033');
    g_string_append_unichar(out, character);
    if (character == '\r' && modes->on[VTP_MODE_NEWLINE])
        g_string_append_c(out, '\n');
}

void vtp_input_key(GString *out, const struct vtp_modes *modes, struct vtp_key key)
{
    struct named_key named =
        key.character ? (struct named_key){"", PLAIN, (int)key.character} : keys[key.named];
    unsigned parameter = key.modifiers + 1;
    if (named.form == PLAIN || (named.form == KEYPAD && !modes->on[VTP_MODE_KEYPAD])) {
        append_character(out, modes, (uint32_t)named.code, key.modifiers);
    } else if (named.form == KEYPAD) {
        g_string_append(out, "\033O");
        if (key.modifiers)
            g_string_append_printf(out, "%u", parameter);
        g_string_append_c(out, (char)(named.code == '=' ? 'X' : named.code + 0x40));
    } else if (named.form == TILDE && key.modifiers) {
        g_string_append_printf(out, "\033[%d;%u~", named.code, parameter);
    } else if (named.form == TILDE) {
        g_string_append_printf(out, "\033[%d~", named.code);
    } else if (key.modifiers) {
        g_string_append_printf(out, "\033[1;%u%c", parameter, named.code);
    } else {
        bool ss3 = named.form == FUNCTION || modes->on[VTP_MODE_CURSOR_KEYS];
        g_string_append_printf(out, "\033%c%c", ss3 ? 'O' : '[', named.code);
    }
}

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
