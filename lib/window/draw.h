/* What the drawing calls share. Private to this layer. Positions are valid unless it says so. */
#ifndef VTC_WINDOW_DRAW_H
#define VTC_WINDOW_DRAW_H

#include "window/cells.h"
#include "window/window.h"

static inline vtc_rendition vtc_rendition_of_chtype(chtype ch)
{
    return vtc_rendition_make(ch, PAIR_NUMBER(ch));
}

/* The attr_t of a rendition, which has room for the low eight bits of the pair. */
static inline attr_t vtc_rendition_to_attr(vtc_rendition rendition)
{
    return (rendition & VTC_ATTR_MASK) | COLOR_PAIR(rendition & VTC_PAIR_MASK);
}

/* Attributes add up; the upper colour pair hides the lower one, unless it is 0. */
static inline vtc_rendition vtc_rendition_over(vtc_rendition upper, vtc_rendition lower)
{
    return upper | (upper & VTC_PAIR_MASK ? lower & VTC_ATTR_MASK : lower);
}

/* curses(3XCURSES): renditions combine, and the background character stands for a space. */
static inline vtc_cell vtc_window_render(const WINDOW *win, vtc_cell cell)
{
    vtc_rendition below = vtc_rendition_over(win->rendition, vtc_cell_rendition(win->background));
    uint32_t glyph = vtc_cell_glyph(cell == VTC_BLANK ? win->background : cell);
    return vtc_cell_make(glyph, vtc_rendition_over(vtc_cell_rendition(cell), below));
}

static inline void vtc_window_set_cursor(WINDOW *win, int y, int x)
{
    win->y = y;
    win->x = x;
    win->wrapped = win->wrapped_in_place = false;
}

static inline int vtc_window_columns_to_tab(const WINDOW *win)
{
    int size = TABSIZE > 0 ? TABSIZE : VTC_DEFAULT_TAB_SIZE;
    return size - win->x % size;
}

/* Ends every call that changes the image: obeys syncok and immedok, and returns `result`. */
static inline int vtc_window_changed(WINDOW *win, int result)
{
    if (win->syncok)
        wsyncup(win);
    if (win->immedok && win->context->refresh)
        win->context->refresh(win);
    return result;
}

/* Whether 4.1cBSD would fear a scroll: the window holds the terminal's last cell and may not. */
static inline bool vtc_window_guards_last_cell(const WINDOW *win)
{
    const struct vtc_context *context = win->context;
    return context->bsd && !win->scrollok && !win->is_pad &&
           win->begin_y + win->lines == context->lines && win->begin_x + win->cols == context->cols;
}

/* The result of an insertion, which in 4.1cBSD fails if it pushed text into that cell. */
static inline int vtc_window_insertion_result(const WINDOW *win)
{
    vtc_cell last = win->rows[win->lines - 1].cells[win->cols - 1];
    return vtc_window_guards_last_cell(win) && last != win->background ? ERR : OK;
}

/* window.c */

/* A listed window with the default options, whose rows have no cells yet. */
WINDOW *vtc_window_new_without_cells(struct vtc_context *context, int lines, int cols, int y,
                                     int x);

/* row.c: changes to one row that keep the halves of wide characters in pairs, and touch it */

/* Touches columns that may lie beyond a subwindow's edges, in each ancestor that has them. */
void vtc_row_touch_outward(WINDOW *win, int y, int from, int to);
/* Replaces the wide character in columns x - 1 and x with the background. */
void vtc_row_erase_wide(WINDOW *win, int y, int x);

/* Makes sure that no wide character lies across the left edge of column x, which may be `cols`. */
static inline void vtc_row_split(WINDOW *win, int y, int x)
{
    const vtc_cell *cells = win->rows[y].cells;
    if (x < win->cols ? cells[x] & VTC_RIGHT_HALF : cells[x - 1] & VTC_LEFT_HALF)
        vtc_row_erase_wide(win, y, x);
}

/* Readies a span, which is not empty, for overwriting, and returns its first cell. */
static inline vtc_cell *vtc_row_open(WINDOW *win, int y, int from, int to)
{
    vtc_row_split(win, y, from);
    vtc_row_split(win, y, to);
    vtc_window_touch(win, y, from, to);
    return win->rows[y].cells + from;
}

static inline void vtc_row_put(WINDOW *win, int y, int x, vtc_cell cell, int width)
{
    vtc_cell *cells = vtc_row_open(win, y, x, x + width);
    if (width == 2) {
        cells[0] = cell | VTC_LEFT_HALF;
        cells[1] = cell | VTC_RIGHT_HALF;
    } else {
        cells[0] = cell;
    }
}

/* The span may be empty. */
void vtc_row_fill(WINDOW *win, int y, int from, int to, vtc_cell cell);
/* The column where the character in column x starts; 0 if that is beyond a subwindow's edge. */
int vtc_row_character_start(const WINDOW *win, int y, int x);
/* Adds a combining mark to the character in column x. */
int vtc_row_combine(WINDOW *win, int y, int x, uint32_t mark);

/* erase.c */

/* From the cursor on, as clrtoeol, newline and tab do. */
bool vtc_erase_rest_of_line(WINDOW *win);

/* scroll.c */

/* Moves the rows from top to bottom, both included, up by n (down, if it is negative). */
void vtc_scroll_rows(WINDOW *win, int top, int bottom, int n);

/* add.c */

/* Takes an unrendered character, which may be a control or a mark, at the cursor. */
typedef int vtc_put(WINDOW *win, vtc_cell cell);

vtc_put vtc_add_character;

/* waddnstr for bytes that hold no NUL. */
int vtc_add_bytes(WINDOW *win, const char *text, size_t size);

/* text.c: from the program's bytes and wide characters to glyphs */

#define VTC_INCOMPLETE UINT32_MAX

/* The columns that a glyph takes: 0 for a combining mark, -1 if it cannot be shown. */
int vtc_text_width(const struct vtc_context *context, uint32_t glyph);
/* What stands for a character that cannot be shown. */
uint32_t vtc_text_substitute(const struct vtc_context *context);
/* Takes the next character off text that is not empty; VTC_INCOMPLETE if the text ends first. */
uint32_t vtc_text_next(WINDOW *win, const char **text, const char *end);
/* Any wchar_t as a code point. */
uint32_t vtc_text_code(wchar_t wch);
/* Puts the visible form of a character that cannot be shown, such as ^A. */
int vtc_text_put_unctrl(WINDOW *win, vtc_cell cell, vtc_put *put);
int vtc_text_put_chtype(WINDOW *win, chtype ch, vtc_put *put);
int vtc_text_put_cchar(WINDOW *win, const cchar_t *wch, vtc_put *put);
/* For calls that give controls no meaning: a cell of one column, if need be a substitute. */
vtc_cell vtc_text_cell_of_chtype(const struct vtc_context *context, chtype ch);
/* The same for a complex character. Returns its columns, 1 or 2, or ERR if memory ran out. */
int vtc_text_cell_of_cchar(const struct vtc_context *context, const cchar_t *wch, vtc_cell *cell);

/* cchar.c */

vtc_rendition vtc_cchar_rendition(const cchar_t *wch);
void vtc_cchar_of_cell(cchar_t *wch, vtc_cell cell);
chtype vtc_chtype_of_cell(vtc_cell cell);

#endif
