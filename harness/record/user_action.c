/* The sequences are those of "XTerm Control Sequences", and the variants of rxvt, Linux and kitty.
 */
#include "record/user_action.h"

#include "base/error.h"

#include <string.h>

#define PASTE_START "\033[200~"
#define PASTE_END "\033[201~"

enum {
    ESC = 0x1b,
    DEL = 0x7f,
    ALL_MODIFIERS = VTP_SHIFT | VTP_ALT | VTP_CTRL,
    LOCK_MODIFIERS = 64 | 128, /* Caps Lock and Num Lock, as kitty reports them */
    MOUSE_MOTION = 32,
    MOUSE_WHEEL = 64,
    OLD_MOUSE_LENGTH = 6, /* CSI M and three bytes */
    PARAMS = 3,
};

/* The read_ functions return how many bytes they took: 0 if more have to come first. */
struct action_input {
    const char *bytes; /* a NUL follows the last */
    size_t length;
    bool complete;
};

struct key_sequence {
    char leader; /* such as '<'; 0 if there is none */
    int params[PARAMS];
    char final;
};

struct vtp_user_action *vtp_user_action_new(enum vtp_user_action_kind kind)
{
    struct vtp_user_action *action = g_new0(struct vtp_user_action, 1);

    action->kind = kind;
    action->text = g_string_new(NULL);
    return action;
}

void vtp_user_action_free(void *action)
{
    g_string_free(((struct vtp_user_action *)action)->text, TRUE);
    g_free(action);
}

static void set_named_key(struct vtp_user_action *action, unsigned modifiers, const char *name)
{
    if (!name || modifiers & ~(unsigned)ALL_MODIFIERS)
        return;
    action->kind = VTP_USER_ACTION_KEY;
    g_string_printf(action->text, "%s%s%s%s", modifiers & VTP_CTRL ? "Ctrl+" : "",
                    modifiers & VTP_ALT ? "Alt+" : "", modifiers & VTP_SHIFT ? "Shift+" : "", name);
}

static void set_character_key(struct vtp_user_action *action, unsigned modifiers,
                              gunichar character)
{
    static const char *const names[] = {
        ['\t'] = "Tab", ['\r'] = "Enter", [ESC] = "Escape", [' '] = "Space", [DEL] = "Backspace"};
    char text[8] = "";

    if (character == 0) {
        modifiers |= VTP_CTRL;
        character = ' ';
    }
    if (character <= DEL && names[character]) {
        set_named_key(action, modifiers, names[character]);
        return;
    }
    if (character < ' ') {
        modifiers |= VTP_CTRL;
        character = (gunichar)g_ascii_tolower((char)(character + '@'));
    } else if (modifiers == VTP_SHIFT) {
        modifiers = 0;
        character = g_unichar_toupper(character);
    }
    g_unichar_to_utf8(character, text);
    set_named_key(action, modifiers, g_unichar_validate(character) ? text : NULL);
}

static size_t read_character(struct action_input input, unsigned modifiers,
                             struct vtp_user_action *action)
{
    const gunichar cut_short = (gunichar)-2;
    const gunichar character =
        *input.bytes ? g_utf8_get_char_validated(input.bytes, (gssize)input.length) : 0;

    if (character == cut_short && !input.complete)
        return 0;
    if (!g_unichar_validate(character)) {
        action->kind = VTP_USER_ACTION_BYTE;
        g_string_append_c(action->text, *input.bytes);
        return 1;
    }
    set_character_key(action, modifiers, character);
    return (size_t)g_unichar_to_utf8(character, NULL);
}

static const char *name_of_letter(char final)
{
    static const char *const names[] = {
        ['A'] = "Up",    ['B'] = "Down", ['C'] = "Right", ['D'] = "Left",
        ['E'] = "Begin", ['F'] = "End",  ['H'] = "Home",  ['P'] = "F1",
        ['Q'] = "F2",    ['R'] = "F3",   ['S'] = "F4"};

    return (size_t) final < G_N_ELEMENTS(names) ? names[(size_t) final] : NULL;
}

static const char *name_of_number(int number)
{
    static const char *const names[] = {
        [1] = "Home", "Insert",     "Delete", "End",        "PageUp",     "PageDown", "Home",
        "End",        [11] = "F1",  "F2",     "F3",         "F4",         "F5",       [17] = "F6",
        "F7",         "F8",         "F9",     "F10",        [23] = "F11", "F12",      "F13",
        "F14",        [28] = "F15", "F16",    [31] = "F17", "F18",        "F19",      "F20"};

    return (size_t)number < G_N_ELEMENTS(names) ? names[number] : NULL;
}

/* kitty's numbers for the keys that are no character lie in Unicode's private use area. */
static void set_kitty_key(struct vtp_user_action *action, unsigned modifiers, int number)
{
    enum {
        FIRST_PRIVATE = 0xe000,
        LAST_PRIVATE = 0xf8ff,
        KEYPAD_0 = 57399,
    };
    static const char keypad[] = "0123456789./*-+\r=,";

    if (number >= KEYPAD_0 && number < KEYPAD_0 + (int)strlen(keypad))
        number = (unsigned char)keypad[number - KEYPAD_0];
    if (number > 0 && (number < FIRST_PRIVATE || number > LAST_PRIVATE))
        set_character_key(action, modifiers, (gunichar)number);
}

static void set_mouse(struct vtp_user_action *action, int code, struct vtp_pos pos, bool released)
{
    const int button = code & 3;
    const bool is_wheel = code & MOUSE_WHEEL;

    if (code < 0 || code >= 2 * MOUSE_WHEEL || (is_wheel && button > 1))
        return;
    action->kind = VTP_USER_ACTION_MOUSE;
    action->mouse = (struct vtp_mouse){
        .action = released ? VTP_MOUSE_RELEASE : VTP_MOUSE_PRESS,
        .button = (enum vtp_mouse_button)(button + (is_wheel ? VTP_BUTTON_WHEEL_UP : 0)),
        .pos = pos,
        .modifiers = (unsigned)code >> 2 & ALL_MODIFIERS,
    };
    if (code & MOUSE_MOTION && !is_wheel) {
        action->mouse.action = VTP_MOUSE_MOVE;
    } else if (action->mouse.button == VTP_BUTTON_NONE) {
        /* The old encoding does not say which button was released. */
        action->mouse.action = VTP_MOUSE_RELEASE;
        action->mouse.button = VTP_BUTTON_LEFT;
    }
}

static void interpret(const struct key_sequence *sequence, struct vtp_user_action *action)
{
    enum {
        OTHER_KEY = 27 /* modifyOtherKeys */
    };
    const int *params = sequence->params;
    const char final = sequence->final;
    const unsigned modifiers = (unsigned)(MAX(params[1], 1) - 1) & ~(unsigned)LOCK_MODIFIERS;

    if (sequence->leader == '<' && (final == 'M' || final == 'm'))
        set_mouse(action, params[0], (struct vtp_pos){params[2] - 1, params[1] - 1}, final == 'm');
    if (sequence->leader)
        return;
    if (final == 'I' || final == 'O') {
        action->kind = VTP_USER_ACTION_FOCUS;
        action->focused = final == 'I';
    } else if (final == 'u') {
        set_kitty_key(action, modifiers, params[0]);
    } else if (final == '~' && params[0] == OTHER_KEY) {
        set_character_key(action, modifiers, (gunichar)params[2]);
    } else if (final == '~') {
        set_named_key(action, modifiers, name_of_number(params[0]));
    } else if (final == '^' || final == '$') {
        set_named_key(action, final == '^' ? VTP_CTRL : VTP_SHIFT, name_of_number(params[0]));
    } else if (final == 'Z') {
        set_named_key(action, VTP_SHIFT, "Tab");
    } else if (params[0] <= 1 && !(final == 'R' && params[1] == 1)) {
        /* Any other CSI R is the report of a cursor's position. */
        set_named_key(action, modifiers, name_of_letter(final));
    }
}

/* A sequence that starts with CSI or SS3. */
static size_t read_sequence(struct action_input input, struct vtp_user_action *action)
{
    struct key_sequence sequence = {0};
    const char *at = input.bytes + 2;

    if (*at >= '<' && *at <= '?')
        sequence.leader = *at++;
    for (int i = 0; i < PARAMS; i++) {
        vtp_read_number(&at, &sequence.params[i]);
        at += strspn(at, ":0123456789");
        at += *at == ';';
    }
    /* rxvt ends some keys with a $, which elsewhere stands before the final byte. */
    const bool is_rxvt = !sequence.leader && !sequence.params[1];
    while (*at >= ' ' && *at < '@' && !(is_rxvt && *at == '$'))
        at++;

    const size_t length = (size_t)(at - input.bytes);
    if (length == input.length)
        return input.complete ? length : 0;
    if (!g_ascii_isgraph(*at))
        return length;
    sequence.final = *at;
    interpret(&sequence, action);
    return length + 1;
}

/* As g_strstr_len(), but a NUL does not end the search. */
static const char *find(struct action_input input, const char *text)
{
    for (size_t i = 0; i < input.length; i++)
        if (input.bytes[i] == *text && strncmp(input.bytes + i, text, strlen(text)) == 0)
            return input.bytes + i;
    return NULL;
}

/* A long paste may pause on its way, so only its end mark ends it. */
static size_t read_paste(struct action_input input, struct vtp_user_action *action)
{
    const char *end = find(input, PASTE_END);

    if (!end)
        return 0;
    for (const char *at = input.bytes + strlen(PASTE_START); at < end; at++)
        g_string_append_c(action->text, *at == '\r' ? '\n' : *at);
    action->kind = action->text->len ? VTP_USER_ACTION_PASTE : VTP_USER_ACTION_NONE;
    return (size_t)(end - input.bytes) + strlen(PASTE_END);
}

/* A string such as OSC or DCS is an answer. Without its end, it was Alt and a character. */
static size_t read_string(struct action_input input)
{
    for (size_t i = 2; i < input.length; i++) {
        if (input.bytes[i] == '\a')
            return i + 1;
        if (input.bytes[i] == ESC)
            return input.bytes[i + 1] == '\\' ? i + 2 : 0;
    }
    return 0;
}

static size_t read_csi(struct action_input input, struct vtp_user_action *action)
{
    const unsigned char *bytes = (const unsigned char *)input.bytes;

    if (g_str_has_prefix(input.bytes, PASTE_START))
        return read_paste(input, action);
    if (bytes[2] != 'M' && bytes[2] != '[')
        return read_sequence(input, action);

    const size_t length = bytes[2] == 'M' ? OLD_MOUSE_LENGTH : strlen("\033[[A");
    if (input.length < length)
        return input.complete ? input.length : 0;
    if (bytes[2] == 'M')
        set_mouse(action, bytes[3] - ' ', (struct vtp_pos){bytes[5] - '!', bytes[4] - '!'}, false);
    else if (bytes[3] >= 'A' && bytes[3] <= 'E') /* F1 to F5 on the Linux console */
        set_named_key(action, 0, name_of_number(11 + bytes[3] - 'A'));
    return length;
}

static size_t read_action(struct action_input input, struct vtp_user_action *action)
{
    const char second = input.bytes[1];

    if (*input.bytes != ESC || second == ESC || (input.length == 1 && input.complete))
        return read_character(input, 0, action);
    if (input.length == 1)
        return 0;
    if ((second == '[' || second == 'O') && (input.length > 2 || !input.complete))
        return second == '[' ? read_csi(input, action) : read_sequence(input, action);
    if (second && strchr("]P_^", second) && (read_string(input) || !input.complete))
        return read_string(input);
    input.bytes++;
    input.length--;

    const size_t length = read_character(input, VTP_ALT, action);
    if (action->kind == VTP_USER_ACTION_BYTE)
        g_string_prepend_c(action->text, ESC);
    return length ? length + 1 : 0;
}

struct vtp_user_action *vtp_user_action_take(GString *input, bool complete)
{
    if (input->len == 0)
        return NULL;

    struct vtp_user_action *action = vtp_user_action_new(VTP_USER_ACTION_NONE);
    const size_t length =
        read_action((struct action_input){input->str, input->len, complete}, action);
    g_string_erase(input, 0, (gssize)length);
    if (length == 0)
        g_clear_pointer(&action, vtp_user_action_free);
    return action;
}

char *vtp_user_action_key_name(const char *name, GError **error)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    struct vtp_key key;

    if (!vtp_input_parse_key(name, &key, error))
        return NULL;

    const bool sent = vtp_input_press(bytes, &(struct vtp_modes){0}, key, NULL);
    struct vtp_user_action *action = sent ? vtp_user_action_take(bytes, true) : NULL;
    char *key_name =
        action && action->kind == VTP_USER_ACTION_KEY ? g_strdup(action->text->str) : NULL;
    g_clear_pointer(&action, vtp_user_action_free);
    if (!key_name)
        vtp_error_set(error, VTP_BAD_INPUT, "a terminal cannot send %s; choose a key such as F12",
                      name);
    return key_name;
}
