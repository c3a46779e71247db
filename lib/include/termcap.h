/* The termcap calls, answered from terminfo. This header can be used without curses.h. */
#ifndef VTCURSES_TERMCAP_H
#define VTCURSES_TERMCAP_H

#include "vtcurses_termcap_calls.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Set by tgetent. tputs pads with PC, for the speed in ospeed: a B constant of termios. */
extern char PC;
extern char *UP;
extern char *BC;
extern short ospeed;

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
