/* What a script needs around its statements in order to be a C program. */
#ifndef VTP_LANGUAGE_C_SOURCE_H
#define VTP_LANGUAGE_C_SOURCE_H

#include "driver/table.h"

#include <glib.h>
#include <stdbool.h>

struct vtp_script;

/* The C function that compares two values of the type, or NULL. The script then defines it. */
const char *vtp_c_source_comparer(struct vtp_script *script, enum vtp_type type);
bool vtp_c_source_uses_panels(const struct vtp_script *script);
/* It does not if its first call opens a terminal. */
bool vtp_c_source_calls_initscr(const struct vtp_script *script);
/* Appends the headers and helpers that the statements need at file scope, after curses.h. */
void vtp_c_source_append_helpers(const struct vtp_script *script, GString *out);
/* Appends the declarations for the top of main(), where no name can clash with libc's. */
void vtp_c_source_append_variables(const struct vtp_script *script, GString *out);

#endif
