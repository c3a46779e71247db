#include "tty/text.h"

#include <wchar.h>

#include "tty/motion.h"
#include "tty/pen.h"
#include "window/acs.h"
#include "window/utf8.h"

enum {
    CHUNK = VTC_SINK_MIN_CAPACITY / VTC_UTF8_MAX, /* cells that are sure to fit in the sink */
    MAX_REPEAT = 9999,    /* far below any terminal's limit on a parameter */
    MAX_BYTE_REPEAT = 63, /* outside ECMA-48, the count is sent as one byte */
    MIN_ACS_RUN = 4,      /* from here on, smacs and rmacs cost less than UTF-8 does */
    BLOCK = 16,           /* cells that are converted at once */
    SUBSTITUTE = '?',
};

void vtc_text_learn_acs(struct vtc_tty *tty)
{
    const char *pairs = vtc_entry_string(tty->caps.entry, unibi_acs_chars);
    bool switches = tty->rules.supported & A_ALTCHARSET;
    /* A console with neither smacs nor smpch has its lines in the upper half of its only set. */
    bool has_one_set = !vtc_entry_string(tty->caps.entry, unibi_enter_pc_charset_mode);
    for (; pairs && pairs[0] && pairs[1]; pairs += 2) {
        unsigned char letter = (unsigned char)pairs[0];
        if (letter < VTC_ACS_LETTERS &&
            (switches || (has_one_set && (unsigned char)pairs[1] >= 0xa0)))
            tty->acs[letter] = pairs[1];
    }
    /* user_caps(5): U8 marks terminals that ignore the alternate set in UTF-8. */
    tty->acs_in_utf8 = switches && tty->caps.ecma48 && tty->acs['q'] == 'q' &&
                       vtc_entry_ext_number(tty->caps.entry, "U8") <= 0;
}

static void put_byte(struct vtc_tty *tty, vtc_rendition rendition, char byte)
{
    vtc_pen_set(tty, rendition);
    *vtc_sink_room(&tty->sink, 1) = byte;
    tty->sink.next++;
}

static void put_utf8(struct vtc_tty *tty, vtc_rendition rendition, const wchar_t *chars, int count)
{
    vtc_pen_set(tty, rendition);
    char *out = vtc_sink_room(&tty->sink, (size_t)CCHARW_MAX * VTC_UTF8_MAX);
    for (int i = 0; i < count; i++)
        out = vtc_utf8_encode(out, (uint32_t)chars[i]);
    tty->sink.next = out;
}

/* Every terminal with a VT100 set agrees on the eleven lines, but not on the other glyphs. */
static bool is_vt100_line(const struct vtc_tty *tty, vtc_cell cell)
{
    uint32_t letter = (uint32_t)cell;
    return vtc_cell_attrs(cell) & A_ALTCHARSET && letter >= 'j' && letter <= 'x' &&
           (letter <= 'n' || letter == 'q' || letter >= 't') && tty->acs[letter] == (char)letter;
}

static bool alternate_set_pays(const struct vtc_tty *tty, const vtc_cell *cells, int count)
{
    int needed = tty->pen_known && tty->pen.attrs & A_ALTCHARSET ? 1 : MIN_ACS_RUN;
    if (!tty->acs_in_utf8 || count < needed)
        return false;
    for (int i = 0; i < needed; i++)
        if (!is_vt100_line(tty, cells[i]))
            return false;
    return true;
}

/* One byte a character: the locale's own, then the terminal's line drawing, then ASCII. */
static void put_narrow(struct vtc_tty *tty, vtc_rendition plain, wchar_t code)
{
    int byte = vtc_utf8_is_stray((uint32_t)code) ? code & 0xff : wctob((wint_t)code);
    const struct vtc_acs *acs = vtc_acs_by_unicode((uint32_t)code);
    if (byte != EOF)
        put_byte(tty, plain, (char)byte);
    else if (acs && tty->acs[(int)acs->letter])
        put_byte(tty, plain | A_ALTCHARSET, tty->acs[(int)acs->letter]);
    else
        put_byte(tty, plain, acs ? acs->ascii : (char)SUBSTITUTE);
}

/* Writes the first cell, whatever it is. Those after it may decide how. */
static void put_any(struct vtc_tty *tty, const vtc_cell *cells, int count)
{
    wchar_t chars[CCHARW_MAX];
    int length = vtc_glyph_chars(vtc_cell_glyph(cells[0]), chars);
    uint32_t glyph = (uint32_t)chars[0];
    vtc_rendition rendition = vtc_cell_rendition(cells[0]);
    vtc_rendition plain = rendition & ~A_ALTCHARSET;
    bool is_letter = rendition & A_ALTCHARSET && glyph < VTC_ACS_LETTERS;
    const struct vtc_acs *acs = is_letter ? vtc_acs_by_letter(glyph) : NULL;

    if (cells[0] & VTC_RIGHT_HALF) {
        if (!tty->utf8)
            put_byte(tty, plain, ' ');
    } else if (tty->utf8) {
        if (acs)
            chars[0] = (wchar_t)acs->unicode;
        if (acs && alternate_set_pays(tty, cells, count))
            put_byte(tty, rendition, (char)glyph);
        else
            put_utf8(tty, plain, chars, length);
    } else if (is_letter && tty->acs[glyph]) {
        put_byte(tty, rendition, tty->acs[glyph]);
    } else if (acs) {
        put_byte(tty, plain, acs->ascii);
    } else {
        put_narrow(tty, plain, chars[0]);
    }
}

/* Stores the low bytes of a block of cells. False unless all are ASCII in this pen. */
static inline bool narrow(char *restrict out, const vtc_cell *restrict cells, vtc_cell pen)
{
    vtc_cell all = 0;
#pragma GCC unroll 1
    for (int i = 0; i < BLOCK; i++) {
        all |= cells[i] ^ pen;
        out[i] = (char)cells[i];
    }
    return all < 0x80;
}

/* Writes cells for as long as they are single code points in the present pen. Returns how many. */
static int put_simple(struct vtc_tty *tty, const vtc_cell *cells, int count)
{
    const vtc_cell pen = vtc_cell_make(0, (vtc_rendition)tty->rendition);
    const vtc_cell limit = tty->utf8 ? VTC_FIRST_CLUSTER : 0;
    count = vtc_min(count, CHUNK);
    char *out = vtc_sink_room(&tty->sink, (size_t)count * VTC_UTF8_MAX);
    int done = 0;
    for (; done + BLOCK <= count && narrow(out, cells + done, pen); done += BLOCK)
        out += BLOCK;
    for (; done < count; done++) {
        vtc_cell code = cells[done] ^ pen;
        if (code < 0x80)
            *out++ = (char)code;
        else if ((code & ~VTC_HALVES) >= limit)
            break;
        else if (!(code & VTC_RIGHT_HALF))
            out = vtc_utf8_encode(out, vtc_cell_glyph(code));
    }
    tty->sink.next = out;
    return done;
}

/* Writes cells for as long as they are lines in the present pen, which is in the alternate set. */
static int put_lines(struct vtc_tty *tty, const vtc_cell *cells, int count)
{
    count = vtc_min(count, CHUNK);
    char *out = vtc_sink_room(&tty->sink, (size_t)count);
    int done = 0;
    for (; done < count && vtc_cell_rendition(cells[done]) == tty->rendition &&
           is_vt100_line(tty, cells[done]);
         done++)
        out[done] = (char)cells[done];
    tty->sink.next += done;
    return done;
}

void vtc_text_put(struct vtc_tty *tty, const vtc_cell *cells, int count)
{
    for (int done = 0; done < count;) {
        vtc_cell cell = cells[done];
        vtc_rendition rendition = vtc_cell_rendition(cell);
        int taken = 0;
        if (rendition != tty->rendition && (uint32_t)cell == ' ' &&
            vtc_pen_suits_space(tty, rendition)) {
            *vtc_sink_room(&tty->sink, 1) = ' ';
            tty->sink.next++;
            taken = 1;
        } else if (!(rendition & A_ALTCHARSET)) {
            vtc_pen_set(tty, rendition);
            taken = put_simple(tty, cells + done, count - done);
        } else if (rendition == tty->rendition && tty->acs_in_utf8) {
            taken = put_lines(tty, cells + done, count - done);
        }
        if (taken == 0) {
            put_any(tty, cells + done, count - done);
            taken = 1;
        }
        done += taken;
    }
    vtc_motion_advance_to(tty, tty->cursor.col + count);
}

/* Many terminals that have rep repeat the last byte, or forget the character set. */
int vtc_text_repeat_cost(struct vtc_tty *tty, vtc_cell cell, int count)
{
    if ((uint32_t)cell >= 0x80 || vtc_cell_attrs(cell) & A_ALTCHARSET || count < 2)
        return VTC_CANNOT;
    if (count > (tty->caps.ecma48 ? MAX_REPEAT : MAX_BYTE_REPEAT))
        return VTC_CANNOT;
    return vtc_caps_cost(&tty->caps, VTC_OP_REPEAT, count);
}

void vtc_text_repeat(struct vtc_tty *tty, vtc_cell cell, int count)
{
    if ((uint32_t)cell != ' ' || !vtc_pen_suits_space(tty, vtc_cell_rendition(cell)))
        vtc_pen_set(tty, vtc_cell_rendition(cell));
    vtc_caps_send_two(&tty->caps, unibi_repeat_char, (int)vtc_cell_glyph(cell), count);
    vtc_motion_advance_to(tty, tty->cursor.col + count);
}
