/*
 * Inserting and deleting characters within a line. While a call inserts, the window's cursor is
 * the point of insertion, and may stand just beyond the right edge; the call then puts it back.
 */
#include "window/draw.h"
#include "window/forms.h"

#include <string.h>

struct position {
    int y, x;
};

static void insert_spacing(WINDOW *win, vtc_cell cell, int width)
{
    int y = win->y;
    int x = win->x;
    win->x = vtc_min(x + width, win->cols);
    if (x + width > win->cols) {
        vtc_row_fill(win, y, x, win->cols, win->background);
        return;
    }
    vtc_row_split(win, y, win->cols - width);
    vtc_cell *cells = vtc_row_open(win, y, x, win->cols);
    memmove(cells + width, cells, (size_t)(win->cols - x - width) * sizeof *cells);
    vtc_cells_fill(cells, VTC_BLANK, 0, width);
    vtc_row_put(win, y, x, vtc_window_render(win, cell), width);
}

static int insert_character(WINDOW *win, vtc_cell cell)
{
    uint32_t glyph = vtc_cell_glyph(cell);
    int width = vtc_text_width(win->context, glyph);
    if (width > 0) {
        /* `wrapped` says that the character fell off the line, so that its marks do too. */
        win->wrapped = win->x + width > win->cols;
        insert_spacing(win, cell, width);
        return OK;
    }
    if (width == 0)
        return win->x == 0 || win->wrapped ? OK : vtc_row_combine(win, win->y, win->x - 1, glyph);
    if (glyph == '\t') {
        int count = vtc_window_columns_to_tab(win);
        for (; count > 0 && win->x < win->cols; count--)
            insert_spacing(win, vtc_cell_make(' ', vtc_cell_rendition(cell)), 1);
        return OK;
    }
    if (glyph != '\n' && glyph != '\r' && glyph != '\b')
        return vtc_text_put_unctrl(win, cell, insert_character);
    /* curses(3XCURSES): these move the point of insertion as they would move the cursor. */
    win->wrapped = false;
    vtc_add_character(win, cell);
    if (win->x < win->cols)
        win->x = vtc_row_character_start(win, win->y, win->x);
    return OK;
}

/* curses(3XCURSES): an insertion or deletion within a wide character acts at its first column. */
static struct position begin(WINDOW *win)
{
    struct position cursor = {win->y, win->x};
    vtc_window_set_cursor(win, win->y, vtc_row_character_start(win, win->y, win->x));
    return cursor;
}

static int finish(WINDOW *win, struct position cursor, int result)
{
    vtc_window_set_cursor(win, cursor.y, cursor.x);
    if (result == OK && cursor.y == win->lines - 1)
        result = vtc_window_insertion_result(win);
    return vtc_window_changed(win, result);
}

int winsch(WINDOW *win, chtype ch)
{
    if (!win)
        return ERR;
    struct position cursor = begin(win);
    return finish(win, cursor, vtc_text_put_chtype(win, ch, insert_character));
}

int wins_wch(WINDOW *win, const cchar_t *wch)
{
    if (!win || !wch)
        return ERR;
    struct position cursor = begin(win);
    return finish(win, cursor, vtc_text_put_cchar(win, wch, insert_character));
}

int winsnstr(WINDOW *win, const char *text, int n)
{
    if (!win || !text)
        return ERR;
    const char *end = text + (n < 1 ? strlen(text) : strnlen(text, (size_t)n));
    struct position cursor = begin(win);
    int result = OK;
    while (text < end && result == OK) {
        uint32_t code = vtc_text_next(win, &text, end);
        if (code != VTC_INCOMPLETE)
            result = insert_character(win, code);
    }
    win->partial.missing = 0;
    return finish(win, cursor, result);
}

int winsstr(WINDOW *win, const char *text)
{
    return winsnstr(win, text, -1);
}

int wins_nwstr(WINDOW *win, const wchar_t *text, int n)
{
    /* ins_wstr(3NCURSES): the string may not start with a non-spacing character. */
    if (!win || !text || vtc_text_width(win->context, vtc_text_code(text[0])) == 0)
        return ERR;
    struct position cursor = begin(win);
    int result = OK;
    for (size_t i = 0; (n < 1 || i < (size_t)n) && text[i] && result == OK; i++)
        result = insert_character(win, vtc_text_code(text[i]));
    return finish(win, cursor, result);
}

int wins_wstr(WINDOW *win, const wchar_t *text)
{
    return wins_nwstr(win, text, -1);
}

int wdelch(WINDOW *win)
{
    if (!win)
        return ERR;
    int x = vtc_row_character_start(win, win->y, win->x);
    vtc_cell *cells = vtc_row_open(win, win->y, x, win->cols);
    int width = cells[0] & VTC_LEFT_HALF ? 2 : 1;
    int kept = win->cols - x - width;
    memmove(cells, cells + width, (size_t)kept * sizeof *cells);
    vtc_cells_fill(cells, win->background, kept, kept + width);
    return vtc_window_changed(win, OK);
}

VTC_FORMS(insch, (chtype ch), (ch))
VTC_FORMS(insstr, (const char *text), (text))
VTC_FORMS(insnstr, (const char *text, int n), (text, n))
VTC_FORMS(ins_wch, (const cchar_t *wch), (wch))
VTC_FORMS(ins_wstr, (const wchar_t *text), (text))
VTC_FORMS(ins_nwstr, (const wchar_t *text, int n), (text, n))
VTC_FORMS_VOID(delch)
