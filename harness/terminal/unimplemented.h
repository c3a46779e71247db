/*
 * What a program asked for and the terminal does not do. None of it changes the screen. It is
 * remembered so that a report can name it, and so that a setting left on is noticed.
 */
#ifndef VTP_TERMINAL_UNIMPLEMENTED_H
#define VTP_TERMINAL_UNIMPLEMENTED_H

#include "terminal/state.h"

/* How the names of settings start, where one sequence resets several. */
#define VTP_SETTING_CHARSET "an unknown character set in G"
#define VTP_SETTING_PALETTE "a named colour in palette entry "

/* Notes that a setting has left its default or gone back to it. The format names the setting. */
void vtp_unimplemented_set(struct vtp_terminal *terminal, bool changed, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* Every setting whose name starts with prefix has gone back to its default. */
void vtp_unimplemented_reset(struct vtp_terminal *terminal, const char *prefix);

void vtp_unimplemented_set_mode(struct vtp_terminal *terminal, bool private, int number, bool on);
/* XTSAVE and XTRESTORE of a private mode. They return false, as a handler would. */
bool vtp_unimplemented_save_mode(struct vtp_terminal *terminal, int number);
bool vtp_unimplemented_restore_mode(struct vtp_terminal *terminal, int number);

vtp_handler vtp_unimplemented_reply_form;

/* Counts the sequence, and keeps its bytes if it is among the first few different ones. */
void vtp_unimplemented_add_sequence(struct vtp_terminal *terminal, const struct vtp_token *token);

#endif
