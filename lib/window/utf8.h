/* The rules of UTF-8, for drawing, for output and for input. */
#ifndef VTC_WINDOW_UTF8_H
#define VTC_WINDOW_UTF8_H

#include <stdbool.h>
#include <stdint.h>

enum {
    VTC_UTF8_MAX = 4, /* bytes a character */
};

#define VTC_REPLACEMENT 0xfffdU

/* A byte that is no character in the locale travels as a lone surrogate. */
#define VTC_STRAY_BYTE(byte) (0xdc00U + (byte))

static inline bool vtc_utf8_is_stray(uint32_t code)
{
    return code >= VTC_STRAY_BYTE(0x80) && code <= VTC_STRAY_BYTE(0xff);
}

static inline bool vtc_utf8_can_encode(uint32_t code)
{
    return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

/* A character of several bytes, as far as they have come. */
struct vtc_utf8_partial {
    uint32_t code;
    uint8_t length, missing;
};

/* False if no character of several bytes starts with this one. */
static inline bool vtc_utf8_start(struct vtc_utf8_partial *partial, unsigned char lead)
{
    if (lead < 0xc2 || lead > 0xf4)
        return false;
    uint8_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    *partial = (struct vtc_utf8_partial){lead & 0x7fU >> length, length, (uint8_t)(length - 1)};
    return true;
}

/* False if the byte cannot continue a character. */
static inline bool vtc_utf8_continue(struct vtc_utf8_partial *partial, unsigned char byte)
{
    if ((byte & 0xc0) != 0x80)
        return false;
    partial->code = partial->code << 6 | (byte & 0x3fU);
    partial->missing--;
    return true;
}

/* Once no byte is missing: whether they are a character, in its shortest form. */
static inline bool vtc_utf8_is_valid(struct vtc_utf8_partial whole)
{
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    return whole.code >= least[whole.length] && vtc_utf8_can_encode(whole.code);
}

/* The length of the character of several bytes that starts at text; 0 if there is no whole one. */
static inline int vtc_utf8_decode(const char *text, const char *end, uint32_t *code)
{
    struct vtc_utf8_partial partial;
    if (text == end || !vtc_utf8_start(&partial, (unsigned char)*text) ||
        end - text < partial.length)
        return 0;
    for (int i = 1; i < partial.length; i++)
        if (!vtc_utf8_continue(&partial, (unsigned char)text[i]))
            return 0;
    *code = partial.code;
    return vtc_utf8_is_valid(partial) ? partial.length : 0;
}

/* Stores one to four bytes for a code point, and returns their end. */
static inline char *vtc_utf8_encode(char *out, uint32_t code)
{
    if (code < 0x80) {
        *out++ = (char)code;
        return out;
    }
    if (code < 0x800) {
        *out++ = (char)(0xc0 | code >> 6);
    } else {
        if (code < 0x10000) {
            *out++ = (char)(0xe0 | code >> 12);
        } else {
            *out++ = (char)(0xf0 | code >> 18);
            *out++ = (char)(0x80 | (code >> 12 & 0x3f));
        }
        *out++ = (char)(0x80 | (code >> 6 & 0x3f));
    }
    *out++ = (char)(0x80 | (code & 0x3f));
    return out;
}

#endif
