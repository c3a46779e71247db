/* Typed bytes to characters and back, in UTF-8 or in a locale with one byte a character. */
#ifndef VTC_INPUT_ENCODING_H
#define VTC_INPUT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <wchar.h>

#include "window/utf8.h"

/* What the program is given in place of a stray byte. */
static inline wint_t vtc_encoding_visible(wint_t wch)
{
    return vtc_utf8_is_stray((uint32_t)wch) ? (wint_t)VTC_REPLACEMENT : wch;
}

/*
 * Decodes the first character of bytes and returns its length, or 0 if more bytes are needed.
 * A malformed sequence gives its first byte, as a stray.
 */
size_t vtc_encoding_decode(bool utf8, const unsigned char *bytes, size_t length, wint_t *wch);

/* Returns the length, or 0 if the encoding has no such character. A stray byte gives itself. */
size_t vtc_encoding_encode(bool utf8, wint_t wch, unsigned char bytes[VTC_UTF8_MAX]);

#endif
