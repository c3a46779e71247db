#include "terminal/reset.h"

#include "terminal/effect_log.h"
#include "terminal/libvterm.h"
#include "terminal/scrollback.h"
#include "terminal/settings.h"
#include "terminal/unimplemented.h"

#include <string.h>

/* libvterm 0.1 ignores DECSTR, and 0.3 resets the tab stops with it. */
bool vtp_reset_soft(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    static const enum vtp_mode turned_off[] = {
        VTP_MODE_INSERT,       VTP_MODE_CURSOR_KEYS,  VTP_MODE_KEYPAD,       VTP_MODE_ORIGIN,
        VTP_MODE_REVERSE_WRAP, VTP_MODE_SIDE_MARGINS, VTP_MODE_CURSOR_BLINK,
    };
    struct vtp_pos cursor = terminal->cursor;
    bool wrap_pending = terminal->wrap_pending;
    (void)token;
    vtp_effect_log_event(terminal, VTP_EFFECT_RESET, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(turned_off); i++)
        vtp_settings_set_mode(terminal, turned_off[i], false);
    vtp_settings_set_mode(terminal, VTP_MODE_AUTOWRAP, !terminal->options.no_autowrap);
    vtp_settings_set_mode(terminal, VTP_MODE_CURSOR_VISIBLE, true);
    vtp_libvterm_set_margins(terminal, vtp_rect_of_size(terminal->size));
    vtp_libvterm_place(terminal, cursor);
    terminal->wrap_pending = wrap_pending;
    terminal->modes.cursor_shape = 0;
    terminal->modes.modify_other_keys = 0;
    terminal->modes.changed_key_options = 0;
    terminal->protects = terminal->guards = false;
    vtp_unimplemented_reset(terminal, VTP_SETTING_CHARSET);
    terminal->pen = (struct vtp_pen){0};
    vtp_settings_set_charsets(terminal, (struct vtp_charsets){0});
    *vtp_state_saved_cursor(terminal) = (struct vtp_saved_cursor){.wrap_pending = wrap_pending};
    return true;
}

void vtp_reset_state(struct vtp_terminal *terminal)
{
    /* Not by assignment, which may leave the padding undefined: changes.c compares bytes. */
    memset(&terminal->modes, 0, sizeof terminal->modes);
    terminal->modes.on[VTP_MODE_AUTOWRAP] = !terminal->options.no_autowrap;
    terminal->modes.on[VTP_MODE_AUTOREPEAT] = true;
    terminal->modes.on[VTP_MODE_CURSOR_VISIBLE] = true;
    memset(terminal->keyboard_stacks, 0, sizeof terminal->keyboard_stacks);
    memcpy(terminal->saved_modes, terminal->modes.on, sizeof terminal->saved_modes);
    memset(terminal->palette, 0, sizeof terminal->palette);
    for (int col = 0; col < VTP_LIMIT_COLS; col++)
        terminal->tab_stops[col] = col % VTP_TAB_WIDTH == 0;
    terminal->grid = &terminal->buffers[0];
    terminal->pen = (struct vtp_pen){0};
    vtp_settings_set_charsets(terminal, (struct vtp_charsets){0});
    terminal->saved[0] = (struct vtp_saved_cursor){0};
    terminal->wrap_pending = terminal->protects = terminal->changes_rectangle = false;
    terminal->asks_for_graphemes = terminal->saved_graphemes = false;
    terminal->guards = false;
    terminal->link = VTP_LINK_NONE;
}

bool vtp_reset_hard(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    vtp_effect_log_event(terminal, VTP_EFFECT_RESET, 1);
    vtp_settings_set_mode(terminal, VTP_MODE_ALTERNATE_SCREEN, false);
    vtp_settings_set_mode(terminal, VTP_MODE_CURSOR_VISIBLE, true);
    vtp_libvterm_stop(terminal);
    vtp_reset_state(terminal);
    vtp_unimplemented_reset(terminal, "");
    g_ptr_array_set_size(terminal->saved_unimplemented, 0);
    vtp_libvterm_start(terminal);
    vtp_libvterm_erase(terminal, vtp_rect_of_size(terminal->size));
    vtp_scrollback_erase(terminal);
    return true;
}
