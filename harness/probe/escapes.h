/* What can be told from a string's bytes alone, without a terminal (ECMA-48, 5.4 and 5.6). */
#ifndef VTP_PROBE_ESCAPES_H
#define VTP_PROBE_ESCAPES_H

#include <glib.h>
#include <stdbool.h>

/* The bytes as a terminfo source spells them: \E[H^G. The caller frees the result. */
char *vtp_escapes_notation(const char *bytes, size_t length);

/* Whether it has a %p1 or the like. */
bool vtp_escapes_has_parameters(const char *string);

/* Whether the bytes end inside a sequence, which would swallow the text that comes next. */
bool vtp_escapes_is_unfinished(const char *bytes, size_t length);

/* What the bytes do that cannot be undone, such as "erase the scrollback"; or NULL. */
const char *vtp_escapes_lasting_effect(const char *bytes, size_t length);

#endif
