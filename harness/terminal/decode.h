/* Turns terminal output into something that a person can read. */
#ifndef VTP_TERMINAL_DECODE_H
#define VTP_TERMINAL_DECODE_H

#include <glib.h>

/* A run of text, a control or a sequence. Both strings are valid UTF-8 and safe to show. */
struct vtp_decoded {
    char *bytes;   /* "\e[2;1H", with a backslash and an e */
    char *meaning; /* "CUP: cursor to 1,0"; "" for text */
};

/* An array that owns its struct vtp_decoded. It stops after limit pieces, with one that says so. */
GPtrArray *vtp_decode(const char *bytes, size_t length, size_t limit);

/* The same as two aligned columns, a piece a line. */
void vtp_decode_print(GString *out, const char *bytes, size_t length, size_t limit,
                      const char *indent);

#endif
