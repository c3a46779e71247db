/*
 * A cell is one 64-bit integer, so that rows compare, hash and copy as plain memory:
 *
 *   bits  0-20  the glyph: a code point, or VTC_FIRST_CLUSTER + the number of an interned sequence
 *               of one spacing character and its combining marks
 *   bit     21  left half of a wide character
 *   bit     22  right half; it repeats the glyph and the rendition of the left half
 *   bits 32-47  the colour pair    \  together the rendition; the attributes lie where
 *   bits 48-63  the attributes     /  an attr_t has them
 *
 * A glyph is never a control character. With A_ALTCHARSET, an ASCII glyph is a letter of acsc.
 * Outside UTF-8 a glyph is printable in the locale, or is a line-drawing character of acs.h.
 * Halves come in pairs in every window that has its own cells; a subwindow's edge may cut a pair.
 */
#ifndef VTC_WINDOW_CELL_H
#define VTC_WINDOW_CELL_H

#include <curses.h>
#include <stdint.h>

typedef uint64_t vtc_cell;
typedef uint32_t vtc_rendition;

#define VTC_GLYPH_MASK ((vtc_cell)0x1fffff)
#define VTC_LEFT_HALF ((vtc_cell)1 << 21)
#define VTC_RIGHT_HALF ((vtc_cell)1 << 22)
#define VTC_HALVES (VTC_LEFT_HALF | VTC_RIGHT_HALF)
#define VTC_BLANK ((vtc_cell)' ')

#define VTC_FIRST_CLUSTER 0x110000U
#define VTC_MAX_PAIRS 0x10000
#define VTC_PAIR_MASK 0x0000ffffU
#define VTC_ATTR_MASK 0xffff0000U

static inline int vtc_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int vtc_max(int a, int b)
{
    return a > b ? a : b;
}

static inline bool vtc_pair_is_valid(int pair)
{
    return pair >= 0 && pair < VTC_MAX_PAIRS;
}

/* The pair that a call names: ncurses lets `opts` point to one that a short cannot hold. */
static inline int vtc_pair_argument(short pair, const void *opts)
{
    return opts ? *(const int *)opts : pair;
}

static inline vtc_rendition vtc_rendition_make(attr_t attrs, int pair)
{
    return (attrs & VTC_ATTR_MASK) | ((vtc_rendition)pair & VTC_PAIR_MASK);
}

static inline int vtc_rendition_pair(vtc_rendition rendition)
{
    return (int)(rendition & VTC_PAIR_MASK);
}

static inline vtc_cell vtc_cell_make(uint32_t glyph, vtc_rendition rendition)
{
    return (vtc_cell)rendition << 32 | glyph;
}

static inline uint32_t vtc_cell_glyph(vtc_cell cell)
{
    return (uint32_t)(cell & VTC_GLYPH_MASK);
}

static inline vtc_rendition vtc_cell_rendition(vtc_cell cell)
{
    return (vtc_rendition)(cell >> 32);
}

/* The A_ flags, without A_COLOR. */
static inline attr_t vtc_cell_attrs(vtc_cell cell)
{
    return vtc_cell_rendition(cell) & VTC_ATTR_MASK;
}

static inline int vtc_cell_pair(vtc_cell cell)
{
    return vtc_rendition_pair(vtc_cell_rendition(cell));
}

static inline vtc_cell vtc_cell_blanked(vtc_cell cell)
{
    return vtc_cell_make(' ', vtc_cell_rendition(cell));
}

/* Stores the code points of a glyph, the spacing one first, and returns their number. */
int vtc_glyph_chars(uint32_t glyph, wchar_t chars[CCHARW_MAX]);

/* The glyph with one more combining mark; unchanged if it is full; 0 if memory ran out. */
uint32_t vtc_glyph_combine(uint32_t glyph, wchar_t mark);

/* Sequences are shared by the whole process, and freed when the last user lets go. */
void vtc_glyph_retain(void);
void vtc_glyph_release(void);

#endif
