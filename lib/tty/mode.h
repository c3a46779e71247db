/* Taking the terminal into curses and out of it again. None of these flushes. */
#ifndef VTC_TTY_MODE_H
#define VTC_TTY_MODE_H

#include "tty/state.h"

void vtc_mode_enter(struct vtc_tty *tty);
void vtc_mode_leave(struct vtc_tty *tty);

/* Puts right what another program may have left behind: the region, insert mode and wrapping. */
void vtc_mode_restore(struct vtc_tty *tty);

#endif
