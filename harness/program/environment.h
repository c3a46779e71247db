/* The clean environment that a program under test starts with. docs/programs.md lists it. */
#ifndef VTP_PROGRAM_ENVIRONMENT_H
#define VTP_PROGRAM_ENVIRONMENT_H

#include "program/setup.h"

/* Also puts setup's terminfo entry, if it has one, in the folder home. */
GStrv vtp_environment_make(const struct vtp_program_setup *setup, const char *home, GError **error);

/*
 * The first `$NAME`, `${`, `$(`, backquote or leading `~` that a shell would expand in these words,
 * allowing for quotes and comments. NULL if there is none. The caller frees it.
 */
char *vtp_environment_find_expansion(const char *words);

#endif
