/*
 * Reading back, from the cursor to the end of its line. A negative n sets no limit. The strings are
 * terminated, so they need room for n + 1 elements. A wide character is read once, from its left
 * half, except as a chtype, of which each column has one.
 */
#include "window/draw.h"
#include "window/forms.h"

#include <string.h>

static const vtc_cell *line(const WINDOW *win)
{
    return win->rows[win->y].cells;
}

static bool fits(int count, int n)
{
    return n < 0 || count <= n;
}

chtype winch(WINDOW *win)
{
    return win ? vtc_chtype_of_cell(line(win)[win->x]) : (chtype)ERR;
}

chtype mvwinch(WINDOW *win, int y, int x)
{
    return wmove(win, y, x) == ERR ? (chtype)ERR : winch(win);
}

chtype inch(void)
{
    return winch(stdscr);
}

chtype mvinch(int y, int x)
{
    return mvwinch(stdscr, y, x);
}

int win_wch(WINDOW *win, cchar_t *wch)
{
    if (!win || !wch)
        return ERR;
    vtc_cchar_of_cell(wch, line(win)[win->x]);
    return OK;
}

int winchnstr(WINDOW *win, chtype *chars, int n)
{
    if (!win || !chars)
        return ERR;
    int count = 0;
    for (int x = win->x; x < win->cols && fits(count + 1, n); x++)
        chars[count++] = vtc_chtype_of_cell(line(win)[x]);
    chars[count] = 0;
    return count;
}

int winchstr(WINDOW *win, chtype *chars)
{
    return winchnstr(win, chars, -1);
}

/* in_wchstr(3NCURSES): at most n elements in all, so it is terminated only where there is room. */
int win_wchnstr(WINDOW *win, cchar_t *chars, int n)
{
    if (!win || !chars)
        return ERR;
    int count = 0;
    for (int x = win->x; x < win->cols && fits(count + 1, n); x++)
        if (!(line(win)[x] & VTC_RIGHT_HALF))
            vtc_cchar_of_cell(&chars[count++], line(win)[x]);
    if (fits(count + 1, n))
        chars[count] = (cchar_t){0};
    return OK;
}

int win_wchstr(WINDOW *win, cchar_t *chars)
{
    return win_wchnstr(win, chars, -1);
}

static int encode(vtc_cell cell, char bytes[CCHARW_MAX * MB_LEN_MAX])
{
    wchar_t chars[CCHARW_MAX];
    int count = vtc_glyph_chars(vtc_cell_glyph(cell), chars);
    size_t length = 0;
    for (int i = 0; i < count; i++) {
        mbstate_t state = {0};
        size_t added = wcrtomb(bytes + length, chars[i], &state);
        if (vtc_utf8_is_stray((uint32_t)chars[i]))
            bytes[length++] = (char)(chars[i] & 0xff);
        else if (added == (size_t)-1)
            bytes[length++] = '?';
        else
            length += added;
    }
    return (int)length;
}

int winnstr(WINDOW *win, char *text, int n)
{
    if (!win || !text)
        return ERR;
    int count = 0;
    for (int x = win->x; x < win->cols; x++) {
        char bytes[CCHARW_MAX * MB_LEN_MAX];
        int length = line(win)[x] & VTC_RIGHT_HALF ? 0 : encode(line(win)[x], bytes);
        if (!fits(count + length, n))
            break;
        memcpy(text + count, bytes, (size_t)length);
        count += length;
    }
    text[count] = '\0';
    return count;
}

int winstr(WINDOW *win, char *text)
{
    return winnstr(win, text, -1);
}

int winnwstr(WINDOW *win, wchar_t *text, int n)
{
    if (!win || !text)
        return ERR;
    int count = 0;
    int x = win->x;
    for (; x < win->cols; x++) {
        wchar_t chars[CCHARW_MAX];
        vtc_cell cell = line(win)[x];
        int length = cell & VTC_RIGHT_HALF ? 0 : vtc_glyph_chars(vtc_cell_glyph(cell), chars);
        if (!fits(count + length, n))
            break;
        wmemcpy(text + count, chars, (size_t)length);
        count += length;
    }
    text[count] = L'\0';
    /* inwstr(3NCURSES): it is an error if the array cannot hold even one complete character. */
    return count == 0 && n > 0 && x < win->cols ? ERR : count;
}

int winwstr(WINDOW *win, wchar_t *text)
{
    return winnwstr(win, text, -1) == ERR ? ERR : OK;
}

VTC_FORMS(instr, (char *text), (text))
VTC_FORMS(innstr, (char *text, int n), (text, n))
VTC_FORMS(inchstr, (chtype * chars), (chars))
VTC_FORMS(inchnstr, (chtype * chars, int n), (chars, n))
VTC_FORMS(in_wch, (cchar_t * wch), (wch))
VTC_FORMS(inwstr, (wchar_t * text), (text))
VTC_FORMS(innwstr, (wchar_t * text, int n), (text, n))
VTC_FORMS(in_wchstr, (cchar_t * chars), (chars))
VTC_FORMS(in_wchnstr, (cchar_t * chars, int n), (chars, n))
