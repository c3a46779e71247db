/* Answers to queries, in the form that xterm gives them as a VT420. They list only what we do. */
#ifndef VTP_TERMINAL_REPLIES_H
#define VTP_TERMINAL_REPLIES_H

#include "terminal/state.h"

/* Replies that nobody takes are dropped past a limit, as by a tty's full input queue. */
void vtp_replies_add(struct vtp_terminal *terminal, const char *format, ...) G_GNUC_PRINTF(2, 3);

vtp_handler vtp_replies_attributes;
vtp_handler vtp_replies_version;
vtp_handler vtp_replies_status;
vtp_handler vtp_replies_mode;
vtp_handler vtp_replies_key_modifiers;
vtp_handler vtp_replies_device_string;

#endif
