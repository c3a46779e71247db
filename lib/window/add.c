/* Adding text at the cursor: wrapping, scrolling, controls and combining marks. */
#include "window/draw.h"
#include "window/forms.h"

#include <string.h>

#define BLOCK 16

/* Moves down to column x, scrolling at the bottom margin; fails if that is not allowed. */
static int next_line(WINDOW *win, int x)
{
    int y = win->y;
    if (y != win->bottom)
        y = vtc_min(y + 1, win->lines - 1);
    else if (win->scrollok)
        vtc_scroll_rows(win, win->top, win->bottom, 1);
    else
        return ERR;
    vtc_window_set_cursor(win, y, x);
    return OK;
}

static int wrap(WINDOW *win)
{
    bool in_place = win->y == win->lines - 1 && win->y != win->bottom;
    if (next_line(win, 0) == OK) {
        win->wrapped_in_place = in_place;
        return OK;
    }
    win->x = win->cols - 1;
    win->wrapped = true;
    return ERR;
}

static inline int advance(WINDOW *win, int columns)
{
    win->x += columns;
    return win->x < win->cols ? OK : wrap(win);
}

static int add_spacing(WINDOW *win, vtc_cell cell, int width)
{
    if (width > win->cols)
        return ERR;
    if (win->x + width > win->cols && add_spacing(win, VTC_BLANK, 1) == ERR)
        return ERR;
    vtc_row_put(win, win->y, win->x, vtc_window_render(win, cell), width);
    return advance(win, width);
}

/* A mark joins the character before the cursor, which may end the line above. */
static int add_mark(WINDOW *win, uint32_t mark)
{
    if (win->wrapped)
        return vtc_row_combine(win, win->y, win->x, mark);
    if (win->x > 0)
        return vtc_row_combine(win, win->y, win->x - 1, mark);
    int y = win->wrapped_in_place ? win->y : win->y - 1;
    return y >= 0 ? vtc_row_combine(win, y, win->cols - 1, mark) : OK;
}

static int add_newline(WINDOW *win)
{
    const struct vtc_context *context = win->context;
    vtc_erase_rest_of_line(win);
    return next_line(win, context->bsd && !context->map_newline ? win->x : 0);
}

static int add_tab(WINDOW *win, vtc_rendition rendition)
{
    int count = vtc_window_columns_to_tab(win);
    bool can_wrap = win->scrollok || win->y != win->bottom;
    if (count >= win->cols - win->x && can_wrap) {
        vtc_erase_rest_of_line(win);
        return next_line(win, 0);
    }
    for (; count > 0; count--)
        if (add_spacing(win, vtc_cell_make(' ', rendition), 1) == ERR)
            return ERR;
    return OK;
}

int vtc_add_character(WINDOW *win, vtc_cell cell)
{
    uint32_t glyph = vtc_cell_glyph(cell);
    int width = vtc_text_width(win->context, glyph);
    if (width > 0)
        return add_spacing(win, cell, width);
    if (width == 0)
        return add_mark(win, glyph);
    switch (glyph) {
    case '\n':
        return add_newline(win);
    case '\t':
        return add_tab(win, vtc_cell_rendition(cell));
    case '\r':
        vtc_window_set_cursor(win, win->y, 0);
        return OK;
    case '\b':
        vtc_window_set_cursor(win, win->y, vtc_max(win->x - 1, 0));
        return OK;
    default:
        return vtc_text_put_unctrl(win, cell, vtc_add_character);
    }
}

static bool is_plain(char byte)
{
    return byte >= ' ' && byte <= '~';
}

static bool are_eight_plain(const char *text)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return (((word - ones * ' ') | (word + ones) | word) & ones * 0x80) == 0;
}

/* How many of the bytes, from the first on, are printable ASCII. */
static int plain_length(const char *text, int most)
{
    int length = 0;
    while (length + 8 <= most && are_eight_plain(text + length))
        length += 8;
    if (length > 0 && length + 8 > most && are_eight_plain(text + most - 8))
        return most;
    while (length < most && is_plain(text[length]))
        length++;
    return length;
}

static inline void widen(vtc_cell *restrict cells, const char *restrict text, int length,
                         vtc_cell rendition)
{
    for (int i = 0; i < length; i++)
        cells[i] = rendition | (unsigned char)text[i];
}

/* Printable ASCII that fits in the line needs one rendition and one touch for all of it. */
static int add_plain(WINDOW *win, const char *text, int length)
{
    vtc_cell space = vtc_window_render(win, VTC_BLANK);
    vtc_cell rendition = space & ~VTC_GLYPH_MASK;
    vtc_cell *cells = vtc_row_open(win, win->y, win->x, win->x + length);
    /* Whole blocks become vector code. The last one overlaps, to leave no remainder. */
    if (length < BLOCK)
        widen(cells, text, length, rendition);
    else
        for (int i = 0; i < length; i += BLOCK) {
            int at = vtc_min(i, length - BLOCK);
            widen(cells + at, text + at, BLOCK, rendition);
        }
    if (vtc_cell_glyph(space) != ' ')
        for (int i = 0; i < length; i++)
            if (text[i] == ' ')
                cells[i] = space;
    return advance(win, length);
}

/* The same for UTF-8 characters that take columns, short of the margin. Returns where it stopped.
 */
static const char *add_utf8(WINDOW *win, const char *text, const char *end)
{
    vtc_cell rendition = vtc_window_render(win, VTC_BLANK) & ~VTC_GLYPH_MASK;
    vtc_cell run[BLOCK * 4];
    int room = vtc_min(win->cols - win->x - 1, BLOCK * 4) - 1;
    int count = 0;
    uint32_t code = 0;
    for (int length = 0; count < room && (length = vtc_utf8_decode(text, end, &code));
         text += length) {
        int width = code < 0xa0 ? -1 : wcwidth((wchar_t)code);
        if (width < 1)
            break;
        run[count++] = rendition | code | (width > 1 ? VTC_LEFT_HALF : 0);
        if (width > 1)
            run[count++] = rendition | code | VTC_RIGHT_HALF;
    }
    if (count > 0)
        memcpy(vtc_row_open(win, win->y, win->x, win->x + count), run, (size_t)count * sizeof *run);
    win->x += count;
    return text;
}

int vtc_add_bytes(WINDOW *win, const char *text, size_t size)
{
    const char *end = text + size;
    int result = OK;
    while (text < end && result == OK) {
        const char *start = text;
        if (is_plain(*text) && win->partial.missing == 0) {
            int room = win->cols - win->x;
            int length = plain_length(text, end - text < room ? (int)(end - text) : room);
            result = add_plain(win, text, length);
            text += length;
        } else if (*text & 0x80 && win->partial.missing == 0 && win->context->utf8) {
            text = add_utf8(win, text, end);
        }
        if (text == start) {
            uint32_t code = vtc_text_next(win, &text, end);
            if (code != VTC_INCOMPLETE)
                result = vtc_add_character(win, code);
        }
    }
    return vtc_window_changed(win, result);
}

int waddnstr(WINDOW *win, const char *text, int n)
{
    if (!win || !text)
        return ERR;
    return vtc_add_bytes(win, text, n < 0 ? strlen(text) : strnlen(text, (size_t)n));
}

int waddstr(WINDOW *win, const char *text)
{
    return waddnstr(win, text, -1);
}

int waddnwstr(WINDOW *win, const wchar_t *text, int n)
{
    if (!win || !text)
        return ERR;
    int result = OK;
    for (size_t i = 0; (n < 0 || i < (size_t)n) && text[i] && result == OK; i++)
        result = vtc_add_character(win, vtc_text_code(text[i]));
    return vtc_window_changed(win, result);
}

int waddwstr(WINDOW *win, const wchar_t *text)
{
    return waddnwstr(win, text, -1);
}

int waddch(WINDOW *win, chtype ch)
{
    if (!win)
        return ERR;
    if (is_plain((char)(ch & A_CHARTEXT)) && win->partial.missing == 0) {
        vtc_cell cell = vtc_cell_make(ch & A_CHARTEXT, vtc_rendition_of_chtype(ch));
        return vtc_window_changed(win, add_spacing(win, cell, 1));
    }
    return vtc_window_changed(win, vtc_text_put_chtype(win, ch, vtc_add_character));
}

int wadd_wch(WINDOW *win, const cchar_t *wch)
{
    if (!win || !wch)
        return ERR;
    return vtc_window_changed(win, vtc_text_put_cchar(win, wch, vtc_add_character));
}

static int echoed(WINDOW *win, int result)
{
    if (win && !win->immedok && win->context->refresh)
        win->context->refresh(win);
    return result;
}

int wechochar(WINDOW *win, chtype ch)
{
    return echoed(win, waddch(win, ch));
}

int wecho_wchar(WINDOW *win, const cchar_t *wch)
{
    return wch ? echoed(win, wadd_wch(win, wch)) : ERR;
}

VTC_FORMS(addch, (chtype ch), (ch))
VTC_FORMS(addstr, (const char *text), (text))
VTC_FORMS(addnstr, (const char *text, int n), (text, n))
VTC_FORMS(add_wch, (const cchar_t *wch), (wch))
VTC_FORMS(addwstr, (const wchar_t *text), (text))
VTC_FORMS(addnwstr, (const wchar_t *text, int n), (text, n))
VTC_STDSCR_FORM(echochar, (chtype ch), (ch))
VTC_STDSCR_FORM(echo_wchar, (const cchar_t *wch), (wch))
