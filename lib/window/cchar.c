/* Complex characters, and cells in the forms that a program sees. */
#include "window/draw.h"

#include <string.h>

vtc_rendition vtc_cchar_rendition(const cchar_t *wch)
{
    return vtc_rendition_make(wch->attr, wch->ext_color ? wch->ext_color : PAIR_NUMBER(wch->attr));
}

void vtc_cchar_of_cell(cchar_t *wch, vtc_cell cell)
{
    *wch = (cchar_t){
        .attr = vtc_rendition_to_attr(vtc_cell_rendition(cell)),
        .ext_color = vtc_cell_pair(cell),
    };
    vtc_glyph_chars(vtc_cell_glyph(cell), wch->chars);
}

chtype vtc_chtype_of_cell(vtc_cell cell)
{
    wchar_t chars[CCHARW_MAX];
    vtc_glyph_chars(vtc_cell_glyph(cell), chars);
    return ((chtype)chars[0] & A_CHARTEXT) | vtc_rendition_to_attr(vtc_cell_rendition(cell));
}

int setcchar(cchar_t *wch, const wchar_t *text, attr_t attrs, short pair, const void *opts)
{
    int number = vtc_pair_argument(pair, opts);
    if (!wch || !text || !vtc_pair_is_valid(number))
        return ERR;
    if (text[0] && text[1] && wcwidth(text[0]) < 0)
        return ERR;
    cchar_t made = {0};
    if (text[0]) {
        made.attr = vtc_rendition_to_attr(vtc_rendition_make(attrs, number));
        made.ext_color = number;
    }
    for (int i = 0; i < CCHARW_MAX && text[i] && (i == 0 || wcwidth(text[i]) == 0); i++)
        made.chars[i] = text[i];
    *wch = made;
    return OK;
}

int getcchar(const cchar_t *wch, wchar_t *text, attr_t *attrs, short *pair, void *opts)
{
    if (!wch)
        return ERR;
    size_t length = wcsnlen(wch->chars, CCHARW_MAX);
    if (!text)
        return (int)length + 1;
    if (!attrs || !pair)
        return ERR;
    memcpy(text, wch->chars, length * sizeof *text);
    text[length] = L'\0';
    int number = vtc_rendition_pair(vtc_cchar_rendition(wch));
    *attrs = wch->attr & A_ATTRIBUTES;
    *pair = (short)vtc_min(number, SHRT_MAX);
    if (opts)
        *(int *)opts = number;
    return OK;
}
