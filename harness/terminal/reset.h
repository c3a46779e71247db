/* The state that a terminal starts in, and the sequences that go back to it. */
#ifndef VTP_TERMINAL_RESET_H
#define VTP_TERMINAL_RESET_H

#include "terminal/state.h"

/* As when the terminal is switched on, but for its cells. It needs a new libvterm afterwards. */
void vtp_reset_state(struct vtp_terminal *terminal);

vtp_handler vtp_reset_soft;
vtp_handler vtp_reset_hard;

#endif
