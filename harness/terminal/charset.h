/* The character sets that stand for line drawing, and which of them is in use (ECMA-35). */
#ifndef VTP_TERMINAL_CHARSET_H
#define VTP_TERMINAL_CHARSET_H

#include <stdbool.h>
#include <stdint.h>

enum vtp_charset {
    VTP_CHARSET_ASCII,
    VTP_CHARSET_GRAPHICS, /* DEC Special Graphics */
    VTP_CHARSET_BRITISH,
};

/* Numbered as in SGR 10 to 12. */
enum vtp_font {
    VTP_FONT_PRIMARY,
    VTP_FONT_PC,
    VTP_FONT_PC_HIGH, /* with the top bit of each byte flipped */
};

/* All zeros at first. */
struct vtp_charsets {
    enum vtp_charset designated[4]; /* G0 to G3 */
    int invoked;
    int single_shift; /* 2 or 3 for the next character alone, or 0 */
    enum vtp_font font;
};

/* Whether vtp_charset_translate() would change nothing. */
static inline bool vtp_charset_is_plain(const struct vtp_charsets *sets)
{
    return sets->designated[sets->invoked] == VTP_CHARSET_ASCII && !sets->single_shift &&
           sets->font == VTP_FONT_PRIMARY;
}

/* The Unicode character that is shown. It uses up a single shift. */
uint32_t vtp_charset_translate(struct vtp_charsets *sets, uint32_t character);

#endif
