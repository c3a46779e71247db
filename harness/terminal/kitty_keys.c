/* tests/terminal/kitty-keys.txt records what a real kitty sends. */
#include "terminal/kitty_keys.h"

enum {
    ESC = 0x1b,
    DEL = 0x7f,
    RELEASE = 3, /* the type of such an event */
};

/* In the order in which they are pressed, with the numbers of the keys on the left. */
static const struct {
    enum vtp_modifier modifier;
    uint32_t number;
} modifier_keys[] = {{VTP_CTRL, 57442}, {VTP_ALT, 57443}, {VTP_SHIFT, 57441}};

static bool types_text(struct vtp_kitty_key key)
{
    return key.text && !(key.modifiers & (VTP_CTRL | VTP_ALT));
}

static bool has_alternate(unsigned flags, struct vtp_kitty_key key)
{
    return flags & VTP_KEYS_ALTERNATES && key.text && key.text != key.number && !key.on_keypad;
}

/* CSI number : shifted ; modifiers : event ; text final, without the fields that say nothing. */
static void append_event(GString *out, unsigned flags, struct vtp_kitty_key key, bool released)
{
    const bool has_modifiers = key.modifiers || released;
    const bool has_text = flags & VTP_KEYS_TEXT && types_text(key) && !released;
    g_string_append(out, "\033[");
    if (key.final == 'u' || key.final == '~' || has_modifiers)
        g_string_append_printf(out, "%u", key.number);
    if (has_alternate(flags, key))
        g_string_append_printf(out, ":%u", key.text);
    if (has_modifiers || has_text)
        g_string_append_c(out, ';');
    if (has_modifiers)
        g_string_append_printf(out, "%u", key.modifiers + 1);
    if (released)
        g_string_append_printf(out, ":%d", RELEASE);
    if (has_text)
        g_string_append_printf(out, ";%u", key.text);
    g_string_append_c(out, key.final);
}

/* Enter, Tab and Backspace stay as they were, so that `reset` can be typed after a crash. */
static bool is_exempt(unsigned flags, struct vtp_kitty_key key)
{
    return !(flags & VTP_KEYS_ALL_AS_SEQUENCES) && !key.modifiers && key.final == 'u' &&
           (key.number == '\r' || key.number == '\t' || key.number == DEL);
}

static bool keeps_legacy_press(unsigned flags, struct vtp_kitty_key key)
{
    const unsigned ctrl_shift = VTP_CTRL | VTP_SHIFT;
    if (flags & (VTP_KEYS_DISAMBIGUATE | VTP_KEYS_ALL_AS_SEQUENCES))
        return is_exempt(flags, key);
    if (key.text)
        return !has_alternate(flags, key) && (key.modifiers & ctrl_shift) != ctrl_shift;
    return !(flags & VTP_KEYS_RELEASES) || is_exempt(flags, key) ||
           (key.number == ESC && !key.modifiers);
}

/* The event of a modifier key has the modifiers that are down after it. */
static void append_modifier_keys(GString *out, unsigned flags, unsigned modifiers, bool released)
{
    const size_t count = G_N_ELEMENTS(modifier_keys);
    struct vtp_kitty_key key = {.final = 'u', .modifiers = released ? modifiers : 0};
    for (size_t i = 0; i < count && flags & VTP_KEYS_ALL_AS_SEQUENCES; i++) {
        const size_t which = released ? count - 1 - i : i;
        if (!(modifiers & modifier_keys[which].modifier))
            continue;
        key.number = modifier_keys[which].number;
        key.modifiers ^= modifier_keys[which].modifier;
        append_event(out, flags, key, released);
    }
}

void vtp_kitty_keys_append(GString *out, unsigned flags, struct vtp_kitty_key key)
{
    append_modifier_keys(out, flags, key.modifiers, false);
    if (types_text(key) && !(flags & VTP_KEYS_ALL_AS_SEQUENCES))
        g_string_append_unichar(out, key.text);
    else if (keeps_legacy_press(flags, key))
        g_string_append_len(out, key.legacy->str, (gssize)key.legacy->len);
    else
        append_event(out, flags, key, false);
    if (flags & VTP_KEYS_RELEASES && !is_exempt(flags, key)) {
        append_event(out, flags, key, true);
        append_modifier_keys(out, flags, key.modifiers, true);
    }
}
