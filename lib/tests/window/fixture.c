#include "fixture.h"

#include <locale.h>

struct vtc_context context;
int refreshes;

static int count_refresh(WINDOW *win)
{
    (void)win;
    refreshes++;
    return OK;
}

int fixture_setup(void **state)
{
    (void)state;
    if (!setlocale(LC_CTYPE, "C.UTF-8") && !setlocale(LC_CTYPE, "en_US.UTF-8"))
        return -1;
    vtc_context_init(&context, 4, 10, true);
    context.pairs = VTC_MAX_PAIRS;
    context.refresh = count_refresh;
    refreshes = 0;
    TABSIZE = 8;
    stdscr = vtc_window_new(&context, context.lines, context.cols, 0, 0);
    stdscr->is_fixed = true;
    return 0;
}

int fixture_teardown(void **state)
{
    (void)state;
    vtc_context_release(&context);
    return 0;
}

void use_c_locale(void)
{
    assert_non_null(setlocale(LC_CTYPE, "C"));
    context.utf8 = false;
}

WINDOW *window_of(const char *text)
{
    g_auto(GStrv) rows = g_strsplit(text, "|", -1);
    int cols = 0;
    for (const char *at = rows[0]; *at; at = g_utf8_next_char(at))
        cols += wcwidth((wchar_t)g_utf8_get_char(at));
    WINDOW *win = vtc_window_new(&context, (int)g_strv_length(rows), cols, 0, 0);
    assert_non_null(win);
    for (int y = 0; rows[y]; y++)
        mvwaddstr(win, y, 0, rows[y]);
    wmove(win, 0, 0);
    untouchwin(win);
    return win;
}

static void append_cell(GString *text, vtc_cell cell, bool first, bool last)
{
    wchar_t chars[CCHARW_MAX];
    int count = vtc_glyph_chars(vtc_cell_glyph(cell), chars);
    if (cell & VTC_RIGHT_HALF)
        g_string_append(text, first ? ">" : "");
    else if (cell & VTC_LEFT_HALF && last)
        g_string_append(text, "<");
    else
        for (int i = 0; i < count; i++)
            g_string_append_unichar(text, (gunichar)chars[i]);
}

const char *text_of(const WINDOW *win)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int y = 0; y < win->lines; y++) {
        g_string_append(text, y > 0 ? "|" : "");
        for (int x = 0; x < win->cols; x++)
            append_cell(text, win->rows[y].cells[x], x == 0, x == win->cols - 1);
    }
    return text_format("%s", text->str);
}

cchar_t complex_char(const wchar_t *text)
{
    cchar_t wch;
    assert_ok(setcchar(&wch, text, A_NORMAL, 0, NULL));
    return wch;
}

static bool cell_is_sound(const WINDOW *win, const vtc_cell *cells, int x)
{
    wchar_t chars[CCHARW_MAX];
    vtc_glyph_chars(vtc_cell_glyph(cells[x]), chars);
    if (wcwidth(chars[0]) != (cells[x] & VTC_HALVES ? 2 : 1))
        return false;
    if (!(cells[x] & VTC_HALVES))
        return true;
    int other = cells[x] & VTC_LEFT_HALF ? x + 1 : x - 1;
    bool reachable = win->parent || (other >= 0 && other < win->cols);
    return reachable && (cells[other] ^ cells[x]) == VTC_HALVES;
}

void assert_sound(const WINDOW *win)
{
    assert_in_range(win->y, 0, win->lines - 1);
    assert_in_range(win->x, 0, win->cols - 1);
    assert_in_range(win->bottom, win->top, win->lines - 1);
    for (int y = 0; y < win->lines; y++) {
        struct vtc_span span = win->rows[y].changed;
        if (!vtc_span_is_empty(span))
            assert_true(span.from >= 0 && span.to <= win->cols && y >= win->changed.from &&
                        y < win->changed.to);
        for (int x = 0; x < win->cols; x++)
            if (!cell_is_sound(win, win->rows[y].cells, x))
                fail_msg("cell %d,%d of \"%s\" is unsound", y, x, text_of(win));
    }
}
