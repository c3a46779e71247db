/* The termcap calls, which both termcap.h and term.h declare. */
#ifndef VTCURSES_TERMCAP_CALLS_H
#define VTCURSES_TERMCAP_CALLS_H

#include "vtcurses_dropin.h"
#include "vtcurses_link_check.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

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
