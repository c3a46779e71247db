/* The state that a program has put its terminal and its tty in, and should put back. */
#ifndef VTP_PROGRAM_UNRESTORED_H
#define VTP_PROGRAM_UNRESTORED_H

#include "emulator/emulator.h"
#include "platform/tty_state.h"
#include "program/pty.h"

/*
 * How the terminal and the tty differ from new ones, such as "alternate screen on, tty echo off";
 * NULL if they do not. pty may be NULL. The caller frees it.
 */
char *vtp_unrestored_list(const struct vtp_terminal *terminal, const struct vtp_pty *pty);
/*
 * The same for an emulator, and a tty that has been read already; that may be NULL. What the bytes
 * left undone is known from the reference. The modes that the emulator reports are checked too.
 */
char *vtp_unrestored_list_on(struct vtp_emulator *emulator, const struct vtp_tty_state *tty);
void vtp_unrestored_read_tty(struct vtp_size size, const struct vtp_pty *pty,
                             struct vtp_tty_state *state);

/* The tty modes that can be asked about, by their names in stty(1); NULL past the last. */
const char *vtp_unrestored_tty_mode_name(int mode);

#endif
