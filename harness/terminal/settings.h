/* What a terminal remembers: modes, character sets and the saved cursor. */
#ifndef VTP_TERMINAL_SETTINGS_H
#define VTP_TERMINAL_SETTINGS_H

#include "terminal/state.h"

void vtp_settings_set_mode(struct vtp_terminal *terminal, enum vtp_mode mode, bool on);
/* Also tells the parser, and sets VTP_MODE_LINE_DRAWING. */
void vtp_settings_set_charsets(struct vtp_terminal *terminal, struct vtp_charsets sets);

vtp_handler vtp_settings_set_modes;
vtp_handler vtp_settings_save_modes;
vtp_handler vtp_settings_restore_modes;
vtp_handler vtp_settings_keypad;
vtp_handler vtp_settings_key_modifiers;
vtp_handler vtp_settings_cursor_shape;
vtp_handler vtp_settings_cursor_size;
vtp_handler vtp_settings_protect;
vtp_handler vtp_settings_guard;
vtp_handler vtp_settings_designate;
vtp_handler vtp_settings_shift;
vtp_handler vtp_settings_save_cursor;
vtp_handler vtp_settings_restore_cursor;

#endif
