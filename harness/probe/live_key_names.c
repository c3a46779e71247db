#include "probe/live_key_names.h"

#include "terminal/input.h"

#include <string.h>

enum {
    PC_FUNCTION_KEYS = 12,
    LAST_FUNCTION_KEY = 63,
    EDITING_MODIFIERS = 3, /* none, Shift and Ctrl */
};

struct key_capability {
    const char *capability;
    struct vtp_keystroke key;
};

static const struct key_capability fixed_keys[] = {
    {"kcuu1", {"Up", 0}},
    {"kcud1", {"Down", 0}},
    {"kcub1", {"Left", 0}},
    {"kcuf1", {"Right", 0}},
    {"khome", {"Home", 0}},
    {"kend", {"End", 0}},
    {"kich1", {"Insert", 0}},
    {"kdch1", {"Delete", 0}},
    {"kpp", {"Prior", 0}},
    {"knp", {"Next", 0}},
    {"kbs", {"BackSpace", 0}},
    {"kcbt", {"Tab", VTP_SHIFT}},
    {0},
};

/* user_caps(5), "Extended Key Definitions": shifted, unless a digit names the modifiers. */
static const char *const modified_keys[][2] = {
    {"kUP", "Up"},     {"kDN", "Down"},  {"kLFT", "Left"},  {"kRIT", "Right"},
    {"kHOM", "Home"},  {"kEND", "End"},  {"kIC", "Insert"}, {"kDC", "Delete"},
    {"kPRV", "Prior"}, {"kNXT", "Next"}, {"kFND", "Find"},  {"kBEG", "KP_Begin"},
};

static const struct key_capability keypad_keys[] = {
    {"ka1", {"KP_7", 0}},           {"ka2", {"KP_8", 0}},
    {"ka3", {"KP_9", 0}},           {"kb1", {"KP_4", 0}},
    {"kb2", {"KP_5", 0}},           {"kb3", {"KP_6", 0}},
    {"kc1", {"KP_1", 0}},           {"kc2", {"KP_2", 0}},
    {"kc3", {"KP_3", 0}},           {"kpZRO", {"KP_0", 0}},
    {"kent", {"KP_Enter", 0}},      {"kpADD", {"KP_Add", 0}},
    {"kpSUB", {"KP_Subtract", 0}},  {"kpMUL", {"KP_Multiply", 0}},
    {"kpDIV", {"KP_Divide", 0}},    {"kpDOT", {"KP_Decimal", 0}},
    {"kpCMA", {"KP_Separator", 0}}, {"kbeg", {"KP_Begin", 0}},
    {"kpNUM", {"KP_F1", 0}},        {0},
};

static const struct key_capability other_keys[] = {
    {"kind", {"Down", VTP_SHIFT}}, {"kri", {"Up", VTP_SHIFT}},
    {"kfnd", {"Find", 0}},         {"kslt", {"Select", 0}},
    {"khlp", {"Help", 0}},         {"kund", {"Undo", 0}},
    {"krdo", {"Redo", 0}},         {"kclr", {"Clear", 0}},
    {"kspd", {"z", VTP_CTRL}},     {0},
};

/* The keypad as a PC has it. */
static const char *const pc_keypad[] = {
    "KP_Insert", "KP_End",  "KP_Down", "KP_Next",  "KP_Left",   "KP_Begin",
    "KP_Right",  "KP_Home", "KP_Up",   "KP_Prior", "KP_Delete", NULL,
};

static bool look_up(const struct key_capability *keys, const char *capability,
                    struct vtp_keystroke *key)
{
    while (keys->capability && strcmp(keys->capability, capability) != 0)
        keys++;
    *key = keys->key;
    return keys->capability;
}

static const char *function_key(unsigned number)
{
    g_autofree char *name = g_strdup_printf("F%u", number);
    return g_intern_string(name);
}

/* 0 unless it is one of kf1 to kf63. */
static unsigned function_number(const char *capability)
{
    guint64 number = 0;
    if (g_str_has_prefix(capability, "kf"))
        g_ascii_string_to_unsigned(capability + 2, 10, 1, LAST_FUNCTION_KEY, &number, NULL);
    return (unsigned)number;
}

static bool find_modified_key(const char *capability, struct vtp_keystroke *key)
{
    for (size_t i = 0; i < G_N_ELEMENTS(modified_keys); i++) {
        if (!g_str_has_prefix(capability, modified_keys[i][0]))
            continue;
        const char *suffix = capability + strlen(modified_keys[i][0]);
        if (*suffix && (*suffix < '2' || *suffix > '8' || suffix[1]))
            return false;
        *key = (struct vtp_keystroke){modified_keys[i][1],
                                      *suffix ? (unsigned)(*suffix - '1') : VTP_SHIFT};
        return true;
    }
    return false;
}

enum vtp_key_group vtp_live_key_find(const char *capability, struct vtp_keystroke *usual)
{
    /* In xterm, kf13 and up are F1 to F12 again, with these modifiers. */
    static const unsigned banks[] = {0,       VTP_SHIFT,          VTP_CTRL, VTP_CTRL | VTP_SHIFT,
                                     VTP_ALT, VTP_ALT | VTP_SHIFT};
    const unsigned number = function_number(capability);
    if (number > 0) {
        *usual = (struct vtp_keystroke){function_key((number - 1) % PC_FUNCTION_KEYS + 1),
                                        banks[(number - 1) / PC_FUNCTION_KEYS]};
        return number <= PC_FUNCTION_KEYS ? VTP_KEYS_FIXED : VTP_KEYS_FUNCTION;
    }
    if (look_up(fixed_keys, capability, usual) || find_modified_key(capability, usual))
        return VTP_KEYS_FIXED;
    if (g_str_has_prefix(capability, "kp") && g_ascii_isdigit(capability[2]) && !capability[3]) {
        *usual =
            (struct vtp_keystroke){g_intern_string((char[]){'K', 'P', '_', capability[2], 0}), 0};
        return VTP_KEYS_KEYPAD;
    }
    if (look_up(keypad_keys, capability, usual) || g_str_has_prefix(capability, "kp"))
        return VTP_KEYS_KEYPAD;
    look_up(other_keys, capability, usual);
    return VTP_KEYS_OTHER;
}

static void add(GArray *keys, const char *name, unsigned modifiers)
{
    if (name)
        g_array_append_vals(keys, &(struct vtp_keystroke){name, modifiers}, 1);
}

static void add_keypad(GArray *keys, unsigned modifiers)
{
    for (const char *const *name = pc_keypad; *name; name++)
        add(keys, *name, modifiers);
    for (const struct key_capability *named = keypad_keys; named->capability; named++)
        add(keys, named->key.name, modifiers);
}

GArray *vtp_live_key_candidates(const char *capability)
{
    static const unsigned modifiers[] = {0, VTP_SHIFT, VTP_CTRL, VTP_CTRL | VTP_SHIFT, VTP_ALT};
    GArray *keys = g_array_new(FALSE, FALSE, sizeof(struct vtp_keystroke));
    struct vtp_keystroke usual;
    const enum vtp_key_group group = vtp_live_key_find(capability, &usual);
    add(keys, usual.name, usual.modifiers);
    if (group == VTP_KEYS_FUNCTION && function_number(capability) <= 2 * PC_FUNCTION_KEYS)
        add(keys, function_key(function_number(capability)), 0);
    if (group == VTP_KEYS_FUNCTION)
        add(keys, usual.name, VTP_KEYSTROKE_SUPER);
    for (size_t i = 1; group == VTP_KEYS_FUNCTION && i < G_N_ELEMENTS(modifiers); i++) {
        for (unsigned number = 1; number <= PC_FUNCTION_KEYS; number++)
            add(keys, function_key(number), modifiers[i]);
    }
    if (group == VTP_KEYS_KEYPAD) {
        add_keypad(keys, 0);
        add_keypad(keys, VTP_KEYSTROKE_NUM_LOCK);
    }
    for (size_t i = 0; group == VTP_KEYS_OTHER && i < EDITING_MODIFIERS; i++) {
        for (const struct key_capability *named = fixed_keys; named->capability; named++)
            add(keys, named->key.name, modifiers[i]);
    }
    return keys;
}

char *vtp_live_key_describe(struct vtp_keystroke key)
{
    const char *name = g_str_equal(key.name, "Prior")  ? "PageUp"
                       : g_str_equal(key.name, "Next") ? "PageDown"
                                                       : key.name;
    return g_strconcat(key.modifiers & VTP_CTRL ? "Ctrl+" : "",
                       key.modifiers & VTP_ALT ? "Alt+" : "",
                       key.modifiers & VTP_SHIFT ? "Shift+" : "", name, NULL);
}
