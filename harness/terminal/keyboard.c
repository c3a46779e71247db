/*
 * The keys of terminal/input.h, as xterm sends them from a US keyboard with PC-style function keys.
 * tests/terminal/xterm-keys.txt records what a real xterm sends. kitty_keys.c has the other
 * encoding.
 */
#include "terminal/input.h"

#include "base/error.h"
#include "base/spelling.h"
#include "terminal/kitty_keys.h"

#include <string.h>

#define SPELLED_OUT "\033[27;" /* how modifyOtherKeys starts a key */

enum {
    ESC = 0x1b,
    DEL = 0x7f,
    ALL_MODIFIERS = VTP_SHIFT | VTP_ALT | VTP_CTRL,
    KITTY_F3 = 13, /* with a ~, since CSI R is the report of the cursor's position */
    KITTY_F13 = 57376,
    KITTY_KP0 = 57399,
};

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

static const struct {
    const char *name;
    enum vtp_modifier modifier;
} modifier_names[] = {{"Ctrl", VTP_CTRL}, {"Alt", VTP_ALT}, {"Shift", VTP_SHIFT}};

static const char *skip_modifiers(const char *name, unsigned *modifiers)
{
    for (size_t i = 0; i < G_N_ELEMENTS(modifier_names);) {
        size_t length = strlen(modifier_names[i].name);
        if (g_ascii_strncasecmp(name, modifier_names[i].name, length) == 0 &&
            (name[length] == '+' || name[length] == '-')) {
            *modifiers |= modifier_names[i].modifier;
            name += length + 1;
            i = 0;
        } else {
            i++;
        }
    }
    return name;
}

/* The keys of a US keyboard other than its letters, without Shift and with it. */
static const char unshifted_keys[] = "`1234567890-=[]\\;',./";
static const char shifted_keys[] = "~!@#$%^&*()_+{}|:\"<>?";

static uint32_t translate(uint32_t character, const char *from, const char *to)
{
    const char *found = character < DEL ? strchr(from, (int)character) : NULL;
    return found ? (uint32_t)to[found - from] : character;
}

static uint32_t with_shift(uint32_t character)
{
    return translate(g_unichar_toupper(character), unshifted_keys, shifted_keys);
}

static uint32_t without_shift(uint32_t character)
{
    return translate(g_unichar_tolower(character), shifted_keys, unshifted_keys);
}

bool vtp_input_parse_key(const char *name, struct vtp_key *key, GError **error)
{
    *key = (struct vtp_key){0};
    const char *base = skip_modifiers(name, &key->modifiers);
    if (g_utf8_validate(base, -1, NULL) && g_utf8_strlen(base, -1) == 1) {
        key->character = g_utf8_get_char(base);
        /* Shift+A is Shift+a, and by custom Ctrl+A is Ctrl+a. */
        if (key->modifiers & VTP_SHIFT || (key->modifiers & VTP_CTRL && g_ascii_isupper(*base)))
            key->character = without_shift(key->character);
        return true;
    }
    for (; key->named < (int)G_N_ELEMENTS(keys); key->named++)
        if (g_ascii_strcasecmp(base, keys[key->named].name) == 0)
            return true;

    struct vtp_spelling spelling = {.word = base};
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

/* Level 1 leaves alone what has a well-known meaning, and never reports Alt. */
static unsigned reported_at_level_1(uint32_t character, unsigned modifiers)
{
    unsigned others = modifiers & ~(unsigned)VTP_ALT;
    bool alt = modifiers & VTP_ALT;
    switch (character) {
    case '\r':
        return alt ? modifiers & VTP_SHIFT : modifiers;
    case '\t':
        return modifiers == VTP_CTRL ? modifiers : 0;
    case ESC:
        return alt ? others : 0;
    case ' ':
        return modifiers == ALL_MODIFIERS ? others : 0;
    case '\b':
    case DEL:
        return 0;
    default:
        return modifiers & VTP_CTRL && (with_ctrl(character) == character || character == '?')
                   ? others
                   : 0;
    }
}

/* Level 2 leaves alone only Shift+Tab, Ctrl+Backspace, and Shift where Ctrl has no meaning. */
static unsigned reported_at_level_2(uint32_t character, unsigned modifiers)
{
    bool is_text = (character > ' ' && character < '@') || character > DEL;
    if (modifiers == VTP_SHIFT && (is_text || character == '\t'))
        return 0;
    return modifiers == VTP_CTRL && (character == '\b' || character == DEL) ? 0 : modifiers;
}

static void append_plain(GString *out, const struct vtp_modes *modes, uint32_t character)
{
    g_string_append_unichar(out, character);
    if (character == '\r' && modes->on[VTP_MODE_NEWLINE])
        g_string_append_c(out, '\n');
}

static void append_character(GString *out, const struct vtp_modes *modes, uint32_t character,
                             unsigned modifiers)
{
    bool ctrl = modifiers & VTP_CTRL;
    bool backspace = character == DEL;
    if (modifiers & VTP_SHIFT)
        character = with_shift(character);
    else if (character < DEL && without_shift(character) != character)
        modifiers |= VTP_SHIFT; /* it takes Shift to type it */
    if (backspace && ctrl != modes->on[VTP_MODE_BACKSPACE_IS_BS])
        character = '\b';

    unsigned reported = 0;
    if (modes->modify_other_keys == 1)
        reported = reported_at_level_1(character, modifiers);
    else if (modes->modify_other_keys == 2)
        reported = reported_at_level_2(character, modifiers);
    if (reported) {
        g_string_append_printf(out, SPELLED_OUT "%u;%u~", reported + 1, character);
    } else if (character == '\t' && modifiers & VTP_SHIFT) {
        g_string_append(out, "\033[Z");
    } else {
        /* As with the metaSendsEscape resource, which is what programs expect of Alt. */
        if (modifiers & VTP_ALT)
            g_string_append_c(out, ESC);
        append_plain(out, modes, ctrl ? with_ctrl(character) : character);
    }
}

static struct named_key row_of(struct vtp_key key)
{
    return key.character ? (struct named_key){"", PLAIN, (int)key.character} : keys[key.named];
}

static void append_xterm_key(GString *out, const struct vtp_modes *modes, struct vtp_key key)
{
    struct named_key named = row_of(key);
    unsigned parameter = key.modifiers + 1;
    if (named.form == PLAIN) {
        append_character(out, modes, (uint32_t)named.code, key.modifiers);
    } else if (named.form == KEYPAD && !modes->on[VTP_MODE_KEYPAD]) {
        append_plain(out, modes, (uint32_t)named.code);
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

static struct vtp_kitty_key describe_for_kitty(struct vtp_key key, unsigned flags)
{
    static const char keypad[] = "0123456789./*-+\r=,"; /* in the order of its numbers */
    static const char f13_to_f20[] = {25, 26, 28, 29, 31, 32, 33, 34}; /* xterm's numbers */
    const struct named_key named = row_of(key);
    const uint32_t code = (uint32_t)named.code;
    const char *later = memchr(f13_to_f20, named.code, sizeof f13_to_f20);
    struct vtp_kitty_key kitty = {.number = code, .final = 'u', .modifiers = key.modifiers};
    if (named.form == PLAIN && code >= ' ' && code != DEL) {
        kitty.number = without_shift(code);
        kitty.modifiers |= kitty.number != code ? VTP_SHIFT : 0U; /* it takes Shift to type it */
        kitty.text = key.modifiers & VTP_SHIFT ? with_shift(code) : code;
    } else if (named.form == KEYPAD) {
        kitty.on_keypad = flags & (VTP_KEYS_DISAMBIGUATE | VTP_KEYS_ALL_AS_SEQUENCES);
        if (kitty.on_keypad)
            kitty.number = KITTY_KP0 + (uint32_t)(strchr(keypad, named.code) - keypad);
        kitty.text = code == '\r' ? 0 : code;
    } else if (named.form == TILDE && later) {
        kitty.number = KITTY_F13 + (uint32_t)(later - f13_to_f20);
    } else if (named.form == TILDE || (named.form == FUNCTION && code == 'R')) {
        kitty.number = named.form == TILDE ? code : KITTY_F3;
        kitty.final = '~';
    } else if (named.form != PLAIN) {
        kitty.number = 1;
        kitty.final = (char)code;
    }
    return kitty;
}

void vtp_input_key(GString *out, const struct vtp_modes *modes, struct vtp_key key)
{
    if (!modes->keyboard_flags) {
        append_xterm_key(out, modes, key);
        return;
    }
    /* kitty has neither modifyOtherKeys nor an application keypad. */
    struct vtp_modes plain = *modes;
    plain.modify_other_keys = 0;
    plain.on[VTP_MODE_KEYPAD] = false;
    g_autoptr(GString) legacy = g_string_new(NULL);
    append_xterm_key(legacy, &plain, key);
    struct vtp_kitty_key kitty = describe_for_kitty(key, modes->keyboard_flags);
    kitty.legacy = legacy;
    vtp_kitty_keys_append(out, modes->keyboard_flags, kitty);
}

static char *key_name(struct vtp_key key)
{
    GString *name = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(modifier_names); i++)
        if (key.modifiers & modifier_names[i].modifier)
            g_string_append_printf(name, "%s+", modifier_names[i].name);
    if (key.character)
        g_string_append_unichar(name, key.character);
    else
        g_string_append(name, keys[key.named].name);
    return g_string_free(name, FALSE);
}

static bool sends(const struct vtp_modes *modes, struct vtp_key key, const GString *bytes)
{
    g_autoptr(GString) sent = g_string_new(NULL);
    vtp_input_key(sent, modes, key);
    return g_string_equal(sent, bytes);
}

/* Says that key would arrive as plainer, and whether the program could change that. */
static bool refuse_key(const struct vtp_modes *modes, struct vtp_key key, struct vtp_key plainer,
                       GError **error)
{
    g_autofree char *name = key_name(key);
    g_autofree char *plainer_name = key_name(plainer);
    if (modes->keyboard_flags)
        return vtp_error_set(error, VTP_FAILED,
                             "cannot send %s: with the keyboard flags %u it would arrive as %s",
                             name, modes->keyboard_flags, plainer_name);
    g_autoptr(GString) bytes = g_string_new(NULL);
    struct vtp_modes fullest = *modes;
    fullest.modify_other_keys = 2;
    vtp_input_key(bytes, &fullest, key);
    return vtp_error_set(
        error, VTP_FAILED, "cannot send %s: xterm would send it as %s%s", name, plainer_name,
        sends(&fullest, plainer, bytes) ? "" : ", unless the program sets modifyOtherKeys to 2");
}

bool vtp_input_press(GString *out, const struct vtp_modes *modes, struct vtp_key key,
                     GError **error)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    if (key.modifiers && modes->changed_key_options && !modes->keyboard_flags) {
        g_autofree char *name = key_name(key);
        return vtp_error_set(error, VTP_FAILED,
                             "cannot send %s: the program has chosen an encoding of modified keys "
                             "(XTMODKEYS) that the terminal does not have",
                             name);
    }
    vtp_input_key(bytes, modes, key);
    for (size_t i = 0; i < G_N_ELEMENTS(modifier_names); i++) {
        struct vtp_key plainer = key;
        plainer.modifiers &= ~(unsigned)modifier_names[i].modifier;
        bool loses_alt = modifier_names[i].modifier == VTP_ALT && modes->modify_other_keys == 1 &&
                         !modes->keyboard_flags && g_str_has_prefix(bytes->str, SPELLED_OUT);
        if (plainer.modifiers != key.modifiers && (loses_alt || sends(modes, plainer, bytes)))
            return refuse_key(modes, key, plainer, error);
    }
    g_string_append_len(out, bytes->str, (gssize)bytes->len);
    return true;
}
