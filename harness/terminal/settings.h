/* What a terminal remembers: modes, character sets, the saved cursor, and their resets. */
#ifndef VTP_TERMINAL_SETTINGS_H
#define VTP_TERMINAL_SETTINGS_H

#include "terminal/state.h"

/* As when the terminal is switched on, but for its cells. It needs a new emulator afterwards. */
void vtp_settings_init(struct vtp_terminal *terminal);

void vtp_settings_set_mode(struct vtp_terminal *terminal, enum vtp_mode mode, bool on);
void vtp_settings_set_font(struct vtp_terminal *terminal, enum vtp_font font);

vtp_handler vtp_settings_set_modes;
vtp_handler vtp_settings_save_modes;
vtp_handler vtp_settings_restore_modes;
vtp_handler vtp_settings_keypad;
vtp_handler vtp_settings_key_modifiers;
vtp_handler vtp_settings_cursor_shape;
vtp_handler vtp_settings_cursor_size;
vtp_handler vtp_settings_designate;
vtp_handler vtp_settings_shift;
vtp_handler vtp_settings_save_cursor;
vtp_handler vtp_settings_restore_cursor;
vtp_handler vtp_settings_soft_reset;
vtp_handler vtp_settings_hard_reset;

#endif
