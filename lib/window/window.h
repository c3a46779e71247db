/*
 * Windows: rectangles of cells, a cursor, options, and a record of what changed.
 *
 * Rows and columns count from 0, y before x. A span runs from `from` up to, not including, `to`.
 * Rows are reached by pointer. A subwindow's rows point into its parent's; a window that shares
 * nothing scrolls by rotating the pointers, so do not keep one across a drawing call.
 *
 * This layer does no terminal I/O and knows the screen only as a struct vtc_context. It defines
 * the WACS_ characters and the part of curses.h headed "Windows", stdscr and TABSIZE included.
 * Everything in the part headed "Screens" is defined above it.
 */
#ifndef VTC_WINDOW_WINDOW_H
#define VTC_WINDOW_WINDOW_H

#include "window/cell.h"
#include "window/utf8.h"

#include <limits.h>

/* The most rows or columns of a window, and the most cells. */
#define VTC_MAX_EXTENT 32767
#define VTC_MAX_CELLS (1L << 26)

#define VTC_DEFAULT_TAB_SIZE 8

/* What the windows of one screen need to know about it. The screen keeps the fields current. */
struct vtc_context {
    int lines, cols;             /* the area for windows: the terminal less the lines ripped off */
    bool utf8;                   /* the locale's encoding; otherwise one byte is one character */
    bool bsd;                    /* the 4.1cBSD dialect */
    bool map_newline;            /* nl() and not raw(); only the bsd dialect draws by it */
    int legacy_level;            /* of use_legacy_coding */
    int pairs;                   /* COLOR_PAIRS; 0 before start_color */
    int (*refresh)(WINDOW *win); /* for immedok and wechochar; may be NULL */
    void (*before_free)(WINDOW *win); /* for panels; may be NULL */
    WINDOW *windows;                  /* all of them, newest first, through `next` */
};

struct vtc_span {
    int from, to;
};

#define VTC_NO_SPAN ((struct vtc_span){INT_MAX, 0})

struct vtc_rect {
    int y, x, lines, cols;
};

struct vtc_row {
    vtc_cell *cells;
    struct vtc_span changed; /* columns */
};

struct vtc_window {
    struct vtc_row *rows;
    struct vtc_span changed;  /* rows; holds every row that has changed columns */
    struct vtc_span scrolled; /* rows, since the last refresh; a hint, for speed alone */
    int lines, cols;
    int y, x;             /* the cursor */
    int begin_y, begin_x; /* the top left corner, within the context's area */
    int top, bottom;      /* the scrolling region, both included */
    vtc_rendition rendition;
    vtc_cell background;

    bool clearok, idlok, idcok, immedok, leaveok, scrollok, syncok;
    bool keypad, notimeout;
    int delay; /* of input, in milliseconds; below 0 waits for ever */

    bool is_pad;
    bool is_fixed;         /* the screen's own (stdscr, curscr ...): delwin refuses it */
    bool moved;            /* the cursor was set since the last refresh, which resets this */
    bool wrapped;          /* the cursor is held on a character added in the last cell */
    bool wrapped_in_place; /* it went back to the start of the last line, below the region */
    struct vtc_utf8_partial partial;

    /* Where a pad was last shown: its corner, and the rectangle of the screen (0 lines: never). */
    int pad_y, pad_x;
    struct vtc_rect pad_view;

    WINDOW *parent;
    int parent_y, parent_x; /* -1 without a parent */
    int children;
    vtc_cell *storage; /* NULL in a subwindow */

    struct vtc_context *context;
    WINDOW *next, *previous;
};

/* Sets the defaults: newline mapping on, no windows, no hook. */
void vtc_context_init(struct vtc_context *context, int lines, int cols, bool utf8);
/* Frees every window of the context. */
void vtc_context_release(struct vtc_context *context);

bool vtc_window_size_is_valid(int lines, int cols);
/*
 * A blank window with the default options, listed in the context and wholly touched. NULL if a
 * size is below 1 or too large, a position is negative, or memory ran out.
 */
WINDOW *vtc_window_new(struct vtc_context *context, int lines, int cols, int y, int x);
/* Frees a window that has no subwindows, even a fixed one. */
void vtc_window_free(WINDOW *win);

/*
 * The core of wnoutrefresh and pnoutrefresh: copies the changed cells of the part `from` of win
 * (with `all`, every cell of it) to y,x of target, clipped to both. Outside rows that scrolled,
 * only cells that differ count as changed in target. A wide character cut at an edge becomes a
 * blank. Untouches those rows of win. Cursors and options are left to the caller.
 */
void vtc_window_stage(WINDOW *target, int y, int x, WINDOW *win, struct vtc_rect from, bool all);

/* Rows from..to trade their cells: each takes those n rows below (above if negative), in a ring. */
void vtc_window_rotate_rows(WINDOW *win, int from, int to, int n);

/* The format of putwin and getwin. A window that is read joins the context; NULL if malformed. */
int vtc_dump_write(const WINDOW *win, FILE *file);
WINDOW *vtc_dump_read(struct vtc_context *context, FILE *file);

static inline void vtc_span_extend(struct vtc_span *span, int from, int to)
{
    if (from < span->from)
        span->from = from;
    if (to > span->to)
        span->to = to;
}

static inline bool vtc_span_is_empty(struct vtc_span span)
{
    return span.from >= span.to;
}

static inline void vtc_window_touch(WINDOW *win, int y, int from, int to)
{
    vtc_span_extend(&win->rows[y].changed, from, to);
    vtc_span_extend(&win->changed, y, y + 1);
}

/* Forgets all changes, in time proportional to the changed rows. */
static inline void vtc_window_untouch(WINDOW *win)
{
    for (int y = win->changed.from; y < win->changed.to; y++)
        win->rows[y].changed = VTC_NO_SPAN;
    win->changed = VTC_NO_SPAN;
}

/* Whether use_legacy_coding has made a character of this byte, which the locale cannot print. */
static inline bool vtc_context_prints_byte(const struct vtc_context *context, unsigned byte)
{
    return !context->utf8 && context->legacy_level >= (byte < 0xa0 ? 2 : 1);
}

/* Where the window lies in the context's area. */
static inline struct vtc_rect vtc_window_rect(const WINDOW *win)
{
    return (struct vtc_rect){
        .y = win->begin_y, .x = win->begin_x, .lines = win->lines, .cols = win->cols};
}

/* Whether the window covers the whole area: a "screen", in the words of 4.1cBSD. */
static inline bool vtc_window_is_full_screen(const WINDOW *win)
{
    return !win->is_pad && win->begin_y == 0 && win->begin_x == 0 &&
           win->lines >= win->context->lines && win->cols >= win->context->cols;
}

#endif
