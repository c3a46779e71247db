/* Backgrounds, by the rules of ncurses; bkgd(3NCURSES) says that X/Open gives no details. */
#include "platform/platform.h"
#include "window/draw.h"
#include "window/forms.h"

/* The window's rendition loses what the old background had, and gains what the new one has. */
static void set_background(WINDOW *win, vtc_cell background)
{
    vtc_rendition old = vtc_cell_rendition(win->background);
    win->rendition &= ~(old & VTC_PAIR_MASK ? old | VTC_PAIR_MASK : old);
    win->rendition = vtc_rendition_over(vtc_cell_rendition(background), win->rendition);
    win->background = background;
}

/* A cell keeps the attributes and the pair that did not come from the old background. */
static vtc_cell with_new_background(vtc_cell cell, vtc_cell old, vtc_cell new)
{
    uint32_t text =
        vtc_cell_glyph(cell) == vtc_cell_glyph(old) ? vtc_cell_glyph(new) : (uint32_t)cell;
    int pair = vtc_cell_pair(cell);
    attr_t attrs = (vtc_cell_attrs(cell) & ~vtc_cell_attrs(old)) | vtc_cell_attrs(new);
    if (pair == 0 || pair == vtc_cell_pair(old))
        pair = vtc_cell_pair(new);
    return vtc_cell_make(text, vtc_rendition_make(attrs, pair));
}

static int apply_background(WINDOW *win, vtc_cell background)
{
    vtc_cell old = win->background;
    if (win->context->pairs == 0)
        background &= ~vtc_cell_make(0, VTC_PAIR_MASK);
    set_background(win, background);
    win->rendition = vtc_cell_attrs(background) | (win->rendition & VTC_PAIR_MASK);
    for (int y = 0; y < win->lines; y++) {
        vtc_cell *cells = win->rows[y].cells;
        int from = cells[0] & VTC_RIGHT_HALF ? -1 : 0;
        int to = cells[win->cols - 1] & VTC_LEFT_HALF ? win->cols + 1 : win->cols;
        for (int x = from; x < to; x++)
            cells[x] = with_new_background(cells[x], old, background);
        vtc_row_touch_outward(win, y, from, to);
    }
    return vtc_window_changed(win, OK);
}

/* No character means a space. One that is not one column wide leaves the old character. */
static vtc_cell background_of_cchar(const WINDOW *win, const cchar_t *wch)
{
    vtc_cell cell;
    if (wch->chars[0] == 0)
        return vtc_cell_make(' ', vtc_cchar_rendition(wch));
    if (vtc_text_width(win->context, vtc_text_code(wch->chars[0])) == 1 &&
        vtc_text_cell_of_cchar(win->context, wch, &cell) == 1)
        return cell;
    return vtc_cell_make(vtc_cell_glyph(win->background), vtc_cchar_rendition(wch));
}

static vtc_cell background_of_chtype(const WINDOW *win, chtype ch)
{
    cchar_t wch = {.attr = ch & A_ATTRIBUTES,
                   .chars = {(wchar_t)vtc_platform_btowc(ch & A_CHARTEXT)}};
    if ((wint_t)wch.chars[0] == WEOF)
        wch.chars[0] = L'\177';
    return background_of_cchar(win, &wch);
}

void wbkgdset(WINDOW *win, chtype ch)
{
    if (win)
        set_background(win, background_of_chtype(win, ch));
}

void wbkgrndset(WINDOW *win, const cchar_t *wch)
{
    if (win && wch)
        set_background(win, background_of_cchar(win, wch));
}

int wbkgd(WINDOW *win, chtype ch)
{
    return win ? apply_background(win, background_of_chtype(win, ch)) : ERR;
}

int wbkgrnd(WINDOW *win, const cchar_t *wch)
{
    return win && wch ? apply_background(win, background_of_cchar(win, wch)) : ERR;
}

chtype getbkgd(WINDOW *win)
{
    return win ? vtc_chtype_of_cell(win->background) : 0;
}

int wgetbkgrnd(WINDOW *win, cchar_t *wch)
{
    if (!win || !wch)
        return ERR;
    vtc_cchar_of_cell(wch, win->background);
    return OK;
}

void bkgdset(chtype ch)
{
    wbkgdset(stdscr, ch);
}

void bkgrndset(const cchar_t *wch)
{
    wbkgrndset(stdscr, wch);
}

VTC_STDSCR_FORM(bkgd, (chtype ch), (ch))
VTC_STDSCR_FORM(bkgrnd, (const cchar_t *wch), (wch))
VTC_STDSCR_FORM(getbkgrnd, (cchar_t * wch), (wch))
