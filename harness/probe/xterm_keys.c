#include "probe/xterm_keys.h"

#include <string.h>

static const char *const plain_keys[][2] = {
    {"kcuu1", "Up"},         {"kcud1", "Down"},      {"kcub1", "Left"},     {"kcuf1", "Right"},
    {"khome", "Home"},       {"kend", "End"},        {"kbeg", "Begin"},     {"kich1", "Insert"},
    {"kdch1", "Delete"},     {"kpp", "PageUp"},      {"knp", "PageDown"},   {"kbs", "Backspace"},
    {"kcbt", "Shift+Tab"},   {"kind", "Shift+Down"}, {"kri", "Shift+Up"},   {"kent", "KPEnter"},
    {"ka1", "KP7"},          {"ka2", "KP8"},         {"ka3", "KP9"},        {"kb1", "KP4"},
    {"kb2", "KP5"},          {"kb3", "KP6"},         {"kc1", "KP1"},        {"kc2", "KP2"},
    {"kc3", "KP3"},          {"kp5", "Begin"},       {"kpADD", "KPPlus"},   {"kpSUB", "KPMinus"},
    {"kpMUL", "KPMultiply"}, {"kpDIV", "KPDivide"},  {"kpDOT", "KPPeriod"}, {"kpCMA", "KPComma"},
    {"kpZRO", "KP0"},
};

/* user_caps(5), "Extended Key Definitions": shifted, unless a digit names the modifiers. */
static const char *const modified_keys[][2] = {
    {"kUP", "Up"},     {"kDN", "Down"},    {"kLFT", "Left"},     {"kRIT", "Right"},
    {"kHOM", "Home"},  {"kEND", "End"},    {"kBEG", "Begin"},    {"kIC", "Insert"},
    {"kDC", "Delete"}, {"kPRV", "PageUp"}, {"kNXT", "PageDown"},
};

/* What the terminal sends around pasted text, and when it gains or loses the focus. */
static const char *const events[][2] = {
    {"PS", "\033[200~"}, {"PE", "\033[201~"}, {"kxIN", "\033[I"}, {"kxOUT", "\033[O"}};

static bool find_function_key(const char *name, struct vtp_key *key)
{
    /* kf13 and up are F1 to F12 again, with these modifiers. */
    static const unsigned banks[] = {0,       VTP_SHIFT,          VTP_CTRL, VTP_CTRL | VTP_SHIFT,
                                     VTP_ALT, VTP_ALT | VTP_SHIFT};
    guint64 number;
    if (!g_str_has_prefix(name, "kf") ||
        !g_ascii_string_to_unsigned(name + 2, 10, 1, 63, &number, NULL))
        return false;
    char label[8];
    g_snprintf(label, sizeof label, "F%d", (int)(number - 1) % 12 + 1);
    const bool found = vtp_input_parse_key(label, key, NULL);
    key->modifiers = banks[(number - 1) / 12];
    return found;
}

bool vtp_xterm_keys_find(const char *name, struct vtp_key *key)
{
    for (size_t i = 0; i < G_N_ELEMENTS(plain_keys); i++) {
        if (strcmp(name, plain_keys[i][0]) == 0)
            return vtp_input_parse_key(plain_keys[i][1], key, NULL);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(modified_keys); i++) {
        if (!g_str_has_prefix(name, modified_keys[i][0]))
            continue;
        const char *suffix = name + strlen(modified_keys[i][0]);
        if (*suffix && (*suffix < '2' || *suffix > '8' || suffix[1]))
            return false;
        const bool found = vtp_input_parse_key(modified_keys[i][1], key, NULL);
        key->modifiers = *suffix ? (unsigned)(*suffix - '1') : VTP_SHIFT;
        return found;
    }
    return find_function_key(name, key);
}

const char *vtp_xterm_keys_event(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(events); i++) {
        if (strcmp(name, events[i][0]) == 0)
            return events[i][1];
    }
    return NULL;
}

char *vtp_xterm_keys_press(const struct vtp_modes *modes, struct vtp_key key)
{
    GString *bytes = g_string_new(NULL);
    vtp_input_key(bytes, modes, key);
    return g_string_free(bytes, FALSE);
}

bool vtp_xterm_keys_sends(const struct vtp_modes *modes, struct vtp_key key, const char *string)
{
    g_autofree char *bytes = vtp_xterm_keys_press(modes, key);
    return strcmp(bytes, string) == 0;
}

bool vtp_xterm_keys_needs_switch(const struct vtp_modes *modes, enum vtp_mode mode,
                                 struct vtp_key key, const char *string)
{
    struct vtp_modes other = *modes;
    other.on[mode] = !other.on[mode];
    return !vtp_xterm_keys_sends(modes, key, string) && vtp_xterm_keys_sends(&other, key, string);
}
