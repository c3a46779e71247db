/* The termcap calls, answered from terminfo. This header can be used without curses.h. */
#ifndef VTCURSES_TERMCAP_H
#define VTCURSES_TERMCAP_H

#include "vtcurses_dropin.h"
#include "vtcurses_link_check.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Set by tgetent. tputs pads with PC, for the speed in ospeed: a B constant of termios. */
extern char PC;
extern char *UP;
extern char *BC;
extern short ospeed;

int tgetent(char *buffer, const char *name);
int tgetflag(const char *id);
int tgetnum(const char *id);
char *tgetstr(const char *id, char **area);
char *tgoto(const char *string, int col, int row);
int tputs(const char *string, int affected_lines, int (*put)(int));

VTCURSES_CHECKED(int, tgetent, (char *buffer, const char *name), (buffer, name))

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
