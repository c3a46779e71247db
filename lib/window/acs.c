#include "window/acs.h"

#include <curses.h>

/* clang-format off */

/* The letter in acsc, the code point, and the ASCII default of addch(3NCURSES). */
#define THIN(X) \
    X('l', 0x250c, '+') X('m', 0x2514, '+') X('k', 0x2510, '+') X('j', 0x2518, '+') \
    X('t', 0x251c, '+') X('u', 0x2524, '+') X('v', 0x2534, '+') X('w', 0x252c, '+') \
    X('q', 0x2500, '-') X('x', 0x2502, '|') X('n', 0x253c, '+') X('o', 0x23ba, '-') \
    X('p', 0x23bb, '-') X('r', 0x23bc, '-') X('s', 0x23bd, '_') X('`', 0x25c6, '+') \
    X('a', 0x2592, ':') X('f', 0x00b0, '\'') X('g', 0x00b1, '#') X('~', 0x00b7, 'o') \
    X(',', 0x2190, '<') X('+', 0x2192, '>') X('.', 0x2193, 'v') X('-', 0x2191, '^') \
    X('h', 0x2592, '#') X('i', 0x2603, '#') X('0', 0x25ae, '#') X('y', 0x2264, '<') \
    X('z', 0x2265, '>') X('{', 0x03c0, '*') X('|', 0x2260, '!') X('}', 0x00a3, 'f')

/* Thick, then double lines: the place in vtcurses_wacs, the code point, and the thin line. */
#define HEAVY(X) \
    X('L', 0x250f, 'l', '+') X('M', 0x2517, 'm', '+') X('K', 0x2513, 'k', '+') \
    X('J', 0x251b, 'j', '+') X('T', 0x2523, 't', '+') X('U', 0x252b, 'u', '+') \
    X('V', 0x253b, 'v', '+') X('W', 0x2533, 'w', '+') X('Q', 0x2501, 'q', '-') \
    X('X', 0x2503, 'x', '|') X('N', 0x254b, 'n', '+') \
    X('C', 0x2554, 'l', '+') X('D', 0x255a, 'm', '+') X('B', 0x2557, 'k', '+') \
    X('A', 0x255d, 'j', '+') X('F', 0x2560, 't', '+') X('G', 0x2563, 'u', '+') \
    X('H', 0x2569, 'v', '+') X('I', 0x2566, 'w', '+') X('R', 0x2550, 'q', '-') \
    X('Y', 0x2551, 'x', '|') X('E', 0x256c, 'n', '+')

#define WIDE(place, unicode, ...) [place] = {.chars = {unicode}},
#define THIN_ROW(letter, unicode, ascii) [letter] = {unicode, letter, ascii},
#define HEAVY_ROW(place, unicode, letter, ascii) [place] = {unicode, letter, ascii},

const cchar_t vtcurses_wacs[VTC_ACS_LETTERS] = {THIN(WIDE) HEAVY(WIDE)};
static const struct vtc_acs table[VTC_ACS_LETTERS] = {THIN(THIN_ROW) HEAVY(HEAVY_ROW)};

/* clang-format on */

const struct vtc_acs *vtc_acs_by_letter(uint32_t letter)
{
    bool known = letter > 0 && letter < VTC_ACS_LETTERS && table[letter].letter == (char)letter;
    return known ? &table[letter] : NULL;
}

const struct vtc_acs *vtc_acs_by_unicode(uint32_t unicode)
{
    for (int i = '+'; unicode > 0x7f && i < VTC_ACS_LETTERS; i++)
        if (table[i].unicode == unicode)
            return &table[i];
    return NULL;
}
