/* From the program's bytes and wide characters to glyphs, with a visible form for all the rest. */
#include "platform/platform.h"
#include "window/acs.h"
#include "window/draw.h"

int vtc_text_width(const struct vtc_context *context, uint32_t glyph)
{
    if (glyph < 0xa0)
        return glyph >= ' ' && glyph < 0x7f ? 1 : -1;
    if (glyph >= VTC_FIRST_CLUSTER) {
        wchar_t chars[CCHARW_MAX];
        vtc_glyph_chars(glyph, chars);
        glyph = (uint32_t)chars[0];
    }
    if (context->utf8)
        return vtc_min(wcwidth((wchar_t)glyph), 2);
    if (vtc_utf8_is_stray(glyph))
        return vtc_context_prints_byte(context, glyph & 0xff) ? 1 : -1;
    if (vtc_acs_by_unicode(glyph))
        return 1;
    return wctob((wint_t)glyph) == EOF ? -1 : vtc_min(wcwidth((wchar_t)glyph), 1);
}

uint32_t vtc_text_substitute(const struct vtc_context *context)
{
    return context->utf8 ? VTC_REPLACEMENT : '?';
}

uint32_t vtc_text_code(wchar_t wch)
{
    return vtc_utf8_can_encode((uint32_t)wch) ? (uint32_t)wch : VTC_REPLACEMENT;
}

static uint32_t code_of_byte(const struct vtc_context *context, unsigned char byte)
{
    if (byte < 0x80)
        return byte;
    wint_t wch = context->utf8 ? WEOF : vtc_platform_btowc(byte);
    return wch != WEOF && wcwidth((wchar_t)wch) >= 0 ? (uint32_t)wch : VTC_STRAY_BYTE(byte);
}

uint32_t vtc_text_next(WINDOW *win, const char **text, const char *end)
{
    struct vtc_utf8_partial partial = win->partial;
    if (partial.missing == 0) {
        unsigned char lead = (unsigned char)*(*text)++;
        if (lead < 0x80 || !win->context->utf8)
            return code_of_byte(win->context, lead);
        if (!vtc_utf8_start(&partial, lead))
            return VTC_REPLACEMENT;
    }
    win->partial.missing = 0;
    for (; partial.missing > 0; ++*text) {
        if (*text == end) {
            win->partial = partial;
            return VTC_INCOMPLETE;
        }
        if (!vtc_utf8_continue(&partial, (unsigned char)**text))
            return VTC_REPLACEMENT;
    }
    return vtc_utf8_is_valid(partial) ? partial.code : VTC_REPLACEMENT;
}

/* The notation of unctrl: ^A, ^? for DEL, ~A for the C1 controls, M-a for other high bytes. */
int vtc_text_put_unctrl(WINDOW *win, vtc_cell cell, vtc_put *put)
{
    uint32_t code = vtc_cell_glyph(cell);
    uint32_t byte = code & 0xff;
    uint32_t form[4] = {0};
    if (code >= 0xa0 && !vtc_utf8_is_stray(code)) {
        form[0] = vtc_text_substitute(win->context);
    } else if (byte < 0xa0 || byte == 0xff) {
        form[0] = byte < 0x80 ? '^' : '~';
        form[1] = (byte & 0x7f) ^ 0x40;
    } else {
        form[0] = 'M';
        form[1] = '-';
        form[2] = byte & 0x7f;
    }
    for (const uint32_t *next = form; *next; next++)
        if (put(win, vtc_cell_make(*next, vtc_cell_rendition(cell))) == ERR)
            return ERR;
    return OK;
}

int vtc_text_put_chtype(WINDOW *win, chtype ch, vtc_put *put)
{
    const char byte = (char)(ch & A_CHARTEXT);
    for (const char *next = &byte; next == &byte;) {
        uint32_t code = vtc_text_next(win, &next, &byte + 1);
        if (code != VTC_INCOMPLETE &&
            put(win, vtc_cell_make(code, vtc_rendition_of_chtype(ch))) == ERR)
            return ERR;
    }
    return OK;
}

/* Adds the combining marks of a complex character, from `first` on. 0 if memory ran out. */
static uint32_t with_marks(const struct vtc_context *context, uint32_t glyph, const cchar_t *wch,
                           int first)
{
    for (int i = first; glyph && i < CCHARW_MAX && wch->chars[i]; i++)
        if (vtc_text_width(context, vtc_text_code(wch->chars[i])) == 0)
            glyph = vtc_glyph_combine(glyph, wch->chars[i]);
    return glyph;
}

int vtc_text_put_cchar(WINDOW *win, const cchar_t *wch, vtc_put *put)
{
    vtc_rendition rendition = vtc_cchar_rendition(wch);
    uint32_t first = vtc_text_code(wch->chars[0]);
    int width = vtc_text_width(win->context, first);
    if (width < 0)
        return put(win, vtc_cell_make(first, rendition));
    if (width > 0) {
        uint32_t glyph = with_marks(win->context, first, wch, 1);
        return glyph ? put(win, vtc_cell_make(glyph, rendition)) : ERR;
    }
    for (int i = 0; i < CCHARW_MAX && wch->chars[i]; i++)
        if (put(win, vtc_cell_make(vtc_text_code(wch->chars[i]), rendition)) == ERR)
            return ERR;
    return OK;
}

vtc_cell vtc_text_cell_of_chtype(const struct vtc_context *context, chtype ch)
{
    uint32_t glyph = code_of_byte(context, (unsigned char)(ch & A_CHARTEXT));
    if (vtc_text_width(context, glyph) != 1)
        glyph = vtc_text_substitute(context);
    return vtc_cell_make(glyph, vtc_rendition_of_chtype(ch));
}

int vtc_text_cell_of_cchar(const struct vtc_context *context, const cchar_t *wch, vtc_cell *cell)
{
    uint32_t glyph = vtc_text_code(wch->chars[0]);
    int width = vtc_text_width(context, glyph);
    if (width < 0)
        glyph = vtc_text_substitute(context);
    else
        glyph = width == 0 ? with_marks(context, ' ', wch, 0) : with_marks(context, glyph, wch, 1);
    *cell = vtc_cell_make(glyph, vtc_cchar_rendition(wch));
    return glyph ? vtc_max(width, 1) : ERR;
}
