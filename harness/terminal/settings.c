#include "terminal/settings.h"

#include "terminal/effect_log.h"
#include "terminal/libvterm.h"
#include "terminal/scrollback.h"
#include "terminal/unimplemented.h"

#include <string.h>

enum {
    CURSOR_KEYS = 1, /* the options of XTMODKEYS */
    FUNCTION_KEYS = 2,
    LAST_OTHER_KEYS_LEVEL = 2,
    LAST_CURSOR_SHAPE = 6,
};

static void switch_screen(struct vtp_terminal *terminal, bool alternate)
{
    terminal->grid = &terminal->buffers[alternate];
    if (!terminal->grid->cells)
        vtp_grid_init(terminal->grid, terminal->size);
    vtp_state_update_keyboard_flags(terminal);
    vtp_effect_log_event(terminal, VTP_EFFECT_SWITCH_SCREEN, alternate);
}

/* If mode is one of those from first to last, turns them all off: only one can be on. */
static void turn_off_group(struct vtp_terminal *terminal, enum vtp_mode mode, enum vtp_mode first,
                           enum vtp_mode last)
{
    if (mode < first || mode > last)
        return;
    for (enum vtp_mode other = first; other <= last; other++)
        terminal->modes.on[other] = false;
}

void vtp_settings_set_mode(struct vtp_terminal *terminal, enum vtp_mode mode, bool on)
{
    bool changed = terminal->modes.on[mode] != on;
    struct vtp_rect margins = terminal->modes.margins;
    turn_off_group(terminal, mode, VTP_MODE_MOUSE_X10, VTP_MODE_MOUSE_MOVE);
    if (on)
        turn_off_group(terminal, mode, VTP_MODE_MOUSE_UTF8, VTP_MODE_MOUSE_URXVT);
    terminal->modes.on[mode] = on;

    if (mode == VTP_MODE_ORIGIN) {
        vtp_libvterm_place(terminal, vtp_state_origin(terminal));
        terminal->wrap_pending = false;
    } else if (mode == VTP_MODE_SIDE_MARGINS && !on) {
        margins.left = 0;
        margins.right = terminal->size.cols - 1;
        vtp_libvterm_set_margins(terminal, margins);
    } else if (mode == VTP_MODE_CURSOR_VISIBLE && changed) {
        vtp_effect_log_event(terminal, on ? VTP_EFFECT_SHOW_CURSOR : VTP_EFFECT_HIDE_CURSOR, 0);
    } else if (mode == VTP_MODE_REVERSE_VIDEO && changed && on) {
        vtp_effect_log_event(terminal, VTP_EFFECT_FLASH, 0);
    } else if (mode == VTP_MODE_ALTERNATE_SCREEN && changed) {
        switch_screen(terminal, on);
    }
}

static void blank_screen(struct vtp_terminal *terminal)
{
    vtp_scrollback_before_clear(terminal);
    vtp_grid_erase(terminal->grid, vtp_rect_of_size(terminal->size),
                   vtp_libvterm_erase_pen(terminal));
    terminal->wrap_pending = false;
}

/* Blanking the alternate screen on the way in or out is logged as the switch, not as a clear. */
static void set_screen_mode(struct vtp_terminal *terminal, int number, bool on)
{
    bool was_on = terminal->modes.on[VTP_MODE_ALTERNATE_SCREEN];
    bool saves = number == VTP_DECSET_SAVE_CURSOR || number == VTP_DECSET_SAVE_AND_CLEAR;
    if (saves && on)
        vtp_settings_save_cursor(terminal, NULL);
    if (number == VTP_DECSET_CLEAR_ON_LEAVING && was_on && !on)
        blank_screen(terminal);
    if (number != VTP_DECSET_SAVE_CURSOR)
        vtp_settings_set_mode(terminal, VTP_MODE_ALTERNATE_SCREEN, on);
    if (number == VTP_DECSET_SAVE_AND_CLEAR && on) {
        blank_screen(terminal);
        if (was_on)
            vtp_effect_log_area(terminal, VTP_EFFECT_CLEAR, vtp_rect_of_size(terminal->size), 0);
    }
    if (saves && !on)
        vtp_settings_restore_cursor(terminal, NULL);
}

/* Reset strings ask for 80 columns. That counts as known, since it changes nothing in xterm. */
static bool set_unknown_mode(struct vtp_terminal *terminal, bool private, int number, bool on)
{
    vtp_unimplemented_set_mode(terminal, private, number, on);
    return private && number == VTP_DECSET_132_COLUMNS && !on;
}

bool vtp_settings_set_modes(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    bool private = token->leader == '?';
    bool on = token->final == 'h';
    bool known = true;
    for (int i = 0; i < token->count; i++) {
        int number = token->params[i];
        enum vtp_mode mode = vtp_mode_find(private, number);
        if (private && number >= VTP_DECSET_CLEAR_ON_LEAVING && number <= VTP_DECSET_SAVE_AND_CLEAR)
            set_screen_mode(terminal, number, on);
        else if (mode != VTP_MODE_COUNT)
            vtp_settings_set_mode(terminal, mode, on);
        else if (vtp_state_is_grapheme_mode(terminal, private, number))
            terminal->asks_for_graphemes = on && terminal->features.graphemes != VTP_GRAPHEMES_ON;
        else
            known &= set_unknown_mode(terminal, private, number, on);
    }
    return known;
}

bool vtp_settings_save_modes(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    bool known = true;
    for (int i = 0; i < token->count; i++) {
        enum vtp_mode mode = vtp_mode_find(true, token->params[i]);
        if (mode != VTP_MODE_COUNT)
            terminal->saved_modes[mode] = terminal->modes.on[mode];
        else if (vtp_state_is_grapheme_mode(terminal, true, token->params[i]))
            terminal->saved_graphemes = terminal->asks_for_graphemes;
        else
            known &= vtp_unimplemented_save_mode(terminal, token->params[i]);
    }
    return known;
}

bool vtp_settings_restore_modes(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    bool known = true;
    for (int i = 0; i < token->count; i++) {
        enum vtp_mode mode = vtp_mode_find(true, token->params[i]);
        if (mode != VTP_MODE_COUNT)
            vtp_settings_set_mode(terminal, mode, terminal->saved_modes[mode]);
        else if (vtp_state_is_grapheme_mode(terminal, true, token->params[i]))
            terminal->asks_for_graphemes = terminal->saved_graphemes;
        else
            known &= vtp_unimplemented_restore_mode(terminal, token->params[i]);
    }
    return known;
}

bool vtp_settings_keypad(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    terminal->modes.on[VTP_MODE_KEYPAD] = token->final == '=';
    return true;
}

/*
 * XTMODKEYS sets an option with CSI > m and disables it with CSI > n. Only modifyOtherKeys is
 * carried out. Of the other options, we note whether they are at their defaults.
 */
bool vtp_settings_key_modifiers(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    static const int defaults[VTP_OPTION_OTHER_KEYS + 1] = {[CURSOR_KEYS] = 2, [FUNCTION_KEYS] = 2};
    struct vtp_modes *modes = &terminal->modes;
    bool disables = token->final == 'n';
    int option = vtp_token_param(token, 0, disables ? FUNCTION_KEYS : VTP_PARAM_MISSING);
    if (option == VTP_PARAM_MISSING) {
        modes->modify_other_keys = 0;
        modes->changed_key_options = 0;
        return true;
    }
    if (option > VTP_OPTION_OTHER_KEYS)
        return false;
    int value = disables ? 0 : vtp_token_param(token, 1, defaults[option]);
    bool known = option == VTP_OPTION_OTHER_KEYS ? value <= LAST_OTHER_KEYS_LEVEL
                                                 : value == defaults[option];
    if (known && option == VTP_OPTION_OTHER_KEYS)
        modes->modify_other_keys = value;
    modes->changed_key_options &= ~(1U << option);
    modes->changed_key_options |= (unsigned)!known << option;
    return known;
}

bool vtp_settings_cursor_shape(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int shape = vtp_token_param(token, 0, 0);
    if (shape > LAST_CURSOR_SHAPE)
        return false;
    terminal->modes.cursor_shape = shape;
    return true;
}

bool vtp_settings_cursor_size(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    terminal->modes.cursor_size = vtp_token_param(token, 0, 0);
    return true;
}

/* DECSCA turns protection on with 1, and off with 0 or 2. */
bool vtp_settings_protect(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int how = vtp_token_param(token, 0, 0);
    if (how > 2)
        return false;
    terminal->protects = how == 1;
    terminal->guards = false;
    return true;
}

/* SPA and EPA (ECMA-48 8.3.129 and 8.3.46). As in xterm, the cells have one mark for both kinds. */
bool vtp_settings_guard(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    terminal->protects = token->final == 'V';
    terminal->guards |= terminal->protects;
    return true;
}

void vtp_settings_set_charsets(struct vtp_terminal *terminal, struct vtp_charsets sets)
{
    terminal->charsets = sets;
    terminal->parser.pc_font = sets.font != VTP_FONT_PRIMARY;
    terminal->modes.on[VTP_MODE_LINE_DRAWING] =
        sets.designated[sets.invoked] == VTP_CHARSET_GRAPHICS || sets.font != VTP_FONT_PRIMARY;
}

bool vtp_settings_designate(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    static const char finals[] = {
        [VTP_CHARSET_ASCII] = 'B', [VTP_CHARSET_GRAPHICS] = '0', [VTP_CHARSET_BRITISH] = 'A'};
    struct vtp_charsets sets = terminal->charsets;
    const char *found = memchr(finals, token->final, sizeof finals);
    vtp_unimplemented_set(terminal, !found, VTP_SETTING_CHARSET "%d", token->intermediate - '(');
    if (!found)
        return false;
    sets.designated[token->intermediate - '('] = (enum vtp_charset)(found - finals);
    vtp_settings_set_charsets(terminal, sets);
    return true;
}

bool vtp_settings_shift(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    static const char locking[] = "\017\016no"; /* SI, SO, LS2 and LS3 invoke G0 to G3 */
    struct vtp_charsets sets = terminal->charsets;
    if (token->final == 'N' || token->final == 'O')
        sets.single_shift = token->final == 'N' ? 2 : 3;
    else
        sets.invoked = (int)(strchr(locking, token->final) - locking);
    vtp_settings_set_charsets(terminal, sets);
    return true;
}

/* libvterm's DECSC has one slot, forgets the character sets and also restores the cursor's shape.
 */
bool vtp_settings_save_cursor(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    *vtp_state_saved_cursor(terminal) = (struct vtp_saved_cursor){
        .pos = terminal->cursor,
        .pen = terminal->pen,
        .charsets = terminal->charsets,
        .protects = terminal->protects,
        .origin = terminal->modes.on[VTP_MODE_ORIGIN],
        .wrap_pending = terminal->wrap_pending,
    };
    return true;
}

bool vtp_settings_restore_cursor(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    const struct vtp_saved_cursor *saved = vtp_state_saved_cursor(terminal);
    (void)token;
    vtp_settings_set_mode(terminal, VTP_MODE_ORIGIN, saved->origin);
    struct vtp_rect bounds = vtp_state_addressable(terminal);
    vtp_libvterm_place(terminal, (struct vtp_pos){MIN(saved->pos.row, bounds.bottom),
                                                  MIN(saved->pos.col, bounds.right)});
    terminal->pen = saved->pen;
    terminal->protects = saved->protects;
    vtp_settings_set_charsets(terminal, saved->charsets);
    terminal->charsets.single_shift = 0;
    terminal->wrap_pending = saved->wrap_pending;
    return true;
}
