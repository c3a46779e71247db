/* String literals of the call language, for others that read or write them. */
#ifndef VTP_LANGUAGE_LITERAL_H
#define VTP_LANGUAGE_LITERAL_H

#include <glib.h>
#include <stdbool.h>

/*
 * Appends the bytes of the C string literal at *text and moves *text past it. It takes \e too, and
 * the bytes may include NUL. Errors are as for vtp_script_add().
 */
bool vtp_literal_read_string(const char **text, GString *bytes, GError **error);
/* The reverse: appends bytes as a literal that both scenarios and C compilers read. */
void vtp_literal_append_string(GString *out, const char *bytes, size_t length);

#endif
