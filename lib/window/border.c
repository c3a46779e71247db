/* Borders and lines. They are drawn with characters of one column, and never move the cursor. */
#include "window/draw.h"
#include "window/forms.h"

enum part {
    LEFT,
    RIGHT,
    TOP,
    BOTTOM,
    TOP_LEFT,
    TOP_RIGHT,
    BOTTOM_LEFT,
    BOTTOM_RIGHT,
    PARTS
};

static const chtype defaults[PARTS] = {
    ACS_VLINE,    ACS_VLINE,    ACS_HLINE,    ACS_HLINE,
    ACS_ULCORNER, ACS_URCORNER, ACS_LLCORNER, ACS_LRCORNER,
};

static vtc_cell narrow_part(const WINDOW *win, chtype ch, enum part part)
{
    if (!(ch & A_CHARTEXT))
        ch |= defaults[part];
    return vtc_window_render(win, vtc_text_cell_of_chtype(win->context, ch));
}

static bool wide_part(const WINDOW *win, const cchar_t *wch, enum part part, vtc_cell *cell)
{
    if (!wch)
        wch = VTCURSES_WACS(defaults[part] & A_CHARTEXT);
    if (vtc_text_cell_of_cchar(win->context, wch, cell) != 1)
        return false;
    *cell = vtc_window_render(win, *cell);
    return true;
}

static int draw_border(WINDOW *win, vtc_cell parts[PARTS])
{
    int bottom = win->lines - 1;
    int right = win->cols - 1;
    if (vtc_window_guards_last_cell(win))
        vtc_cells_fill(parts, win->background, TOP_LEFT, PARTS);
    vtc_row_fill(win, 0, 0, win->cols, parts[TOP]);
    vtc_row_fill(win, bottom, 0, win->cols, parts[BOTTOM]);
    for (int y = 1; y < bottom; y++) {
        vtc_row_put(win, y, 0, parts[LEFT], 1);
        vtc_row_put(win, y, right, parts[RIGHT], 1);
    }
    vtc_row_put(win, 0, 0, parts[TOP_LEFT], 1);
    vtc_row_put(win, 0, right, parts[TOP_RIGHT], 1);
    vtc_row_put(win, bottom, 0, parts[BOTTOM_LEFT], 1);
    vtc_row_put(win, bottom, right, parts[BOTTOM_RIGHT], 1);
    return vtc_window_changed(win, OK);
}

int wborder(WINDOW *win, chtype left, chtype right, chtype top, chtype bottom, chtype top_left,
            chtype top_right, chtype bottom_left, chtype bottom_right)
{
    if (!win)
        return ERR;
    const chtype given[PARTS] = {left,     right,     top,         bottom,
                                 top_left, top_right, bottom_left, bottom_right};
    vtc_cell parts[PARTS];
    for (enum part part = LEFT; part < PARTS; part++)
        parts[part] = narrow_part(win, given[part], part);
    return draw_border(win, parts);
}

int wborder_set(WINDOW *win, const cchar_t *left, const cchar_t *right, const cchar_t *top,
                const cchar_t *bottom, const cchar_t *top_left, const cchar_t *top_right,
                const cchar_t *bottom_left, const cchar_t *bottom_right)
{
    if (!win)
        return ERR;
    const cchar_t *given[PARTS] = {left,     right,     top,         bottom,
                                   top_left, top_right, bottom_left, bottom_right};
    vtc_cell parts[PARTS];
    for (enum part part = LEFT; part < PARTS; part++)
        if (!wide_part(win, given[part], part, &parts[part]))
            return ERR;
    return draw_border(win, parts);
}

int box(WINDOW *win, chtype vertical, chtype horizontal)
{
    return wborder(win, vertical, vertical, horizontal, horizontal, 0, 0, 0, 0);
}

int box_set(WINDOW *win, const cchar_t *vertical, const cchar_t *horizontal)
{
    return wborder_set(win, vertical, vertical, horizontal, horizontal, NULL, NULL, NULL, NULL);
}

static int draw_across(WINDOW *win, vtc_cell cell, int n)
{
    vtc_row_fill(win, win->y, win->x, win->x + vtc_min(n, win->cols - win->x), cell);
    return vtc_window_changed(win, OK);
}

static int draw_down(WINDOW *win, vtc_cell cell, int n)
{
    for (int i = 0; i < n && win->y + i < win->lines; i++)
        vtc_row_put(win, win->y + i, win->x, cell, 1);
    return vtc_window_changed(win, OK);
}

int whline(WINDOW *win, chtype ch, int n)
{
    return win ? draw_across(win, narrow_part(win, ch, TOP), n) : ERR;
}

int wvline(WINDOW *win, chtype ch, int n)
{
    return win ? draw_down(win, narrow_part(win, ch, LEFT), n) : ERR;
}

int whline_set(WINDOW *win, const cchar_t *wch, int n)
{
    vtc_cell cell;
    return win && wide_part(win, wch, TOP, &cell) ? draw_across(win, cell, n) : ERR;
}

int wvline_set(WINDOW *win, const cchar_t *wch, int n)
{
    vtc_cell cell;
    return win && wide_part(win, wch, LEFT, &cell) ? draw_down(win, cell, n) : ERR;
}

VTC_STDSCR_FORM(border,
                (chtype left, chtype right, chtype top, chtype bottom, chtype top_left,
                 chtype top_right, chtype bottom_left, chtype bottom_right),
                (left, right, top, bottom, top_left, top_right, bottom_left, bottom_right))
VTC_STDSCR_FORM(border_set,
                (const cchar_t *left, const cchar_t *right, const cchar_t *top,
                 const cchar_t *bottom, const cchar_t *top_left, const cchar_t *top_right,
                 const cchar_t *bottom_left, const cchar_t *bottom_right),
                (left, right, top, bottom, top_left, top_right, bottom_left, bottom_right))
VTC_FORMS(hline, (chtype ch, int n), (ch, n))
VTC_FORMS(vline, (chtype ch, int n), (ch, n))
VTC_FORMS(hline_set, (const cchar_t *wch, int n), (wch, n))
VTC_FORMS(vline_set, (const cchar_t *wch, int n), (wch, n))
