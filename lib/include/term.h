/*
 * The terminfo level of X/Open Curses.
 *
 * The capability variables are macros with everyday names (lines, columns, bell, tab). Define
 * VTCURSES_NO_CAPABILITY_VARIABLES to do without them.
 */
#ifndef VTCURSES_TERM_H
#define VTCURSES_TERM_H

#include "vtcurses_termcap_calls.h"

/* ncurses' term.h brings termios.h along, and leaves such names as `move` and `UP` free. */
#ifdef NCURSES_VERSION
#include <termios.h>
#else
#include "curses.h"
#include "termcap.h"
#endif

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct vtc_terminal TERMINAL;

extern TERMINAL *cur_term;

/* The standard capabilities' terminfo names, variable names and termcap codes, then NULL. */
extern const char *boolnames[];
extern const char *boolfnames[];
extern const char *boolcodes[];
extern const char *numnames[];
extern const char *numfnames[];
extern const char *numcodes[];
extern const char *strnames[];
extern const char *strfnames[];
extern const char *strcodes[];

int setupterm(const char *name, int fd, int *status);
int restartterm(const char *name, int fd, int *status);
int setterm(const char *name);
TERMINAL *set_curterm(TERMINAL *terminal);
int del_curterm(TERMINAL *terminal);

#ifndef VTCURSES_CURSES_H /* which has them too */
int tigetflag(const char *name);
int tigetnum(const char *name);
char *tigetstr(const char *name);
char *tparm(const char *string, ...);
char *tiparm(const char *string, ...);
int putp(const char *string);
extern char ttytype[];
#endif

/* Behind the capability variables: where the current terminal keeps a standard capability. */
int *vtcurses_flag_variable(const char *name);
int *vtcurses_number_variable(const char *name);
char **vtcurses_string_variable(const char *name);

VTCURSES_CHECKED(int, setupterm, (const char *name, int fd, int *status), (name, fd, status))
VTCURSES_CHECKED(int, restartterm, (const char *name, int fd, int *status), (name, fd, status))

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#ifndef VTCURSES_NO_CAPABILITY_VARIABLES
#include "term_variables.h"
#endif

#endif
