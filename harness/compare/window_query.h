/* Looks at windows of the built-in core through the public API, without disturbing them. */
#ifndef VTP_COMPARE_WINDOW_QUERY_H
#define VTP_COMPARE_WINDOW_QUERY_H

#include "snapshot/geometry.h"

#include <curses.h>

/* The top window of its family, which owns the cells. */
WINDOW *vtp_window_root(WINDOW *win);
/* Turns a position in the window into one in its root. */
struct vtp_pos vtp_window_in_root(const WINDOW *win, struct vtp_pos pos);

/* The window's rectangle on the screen. */
struct vtp_rect vtp_window_place(const WINDOW *win);
/* The same in its own coordinates. */
struct vtp_rect vtp_window_extent(const WINDOW *win);
/* The line from `at` on, but at most n columns unless n is negative. */
struct vtp_rect vtp_window_rest_of_line(const WINDOW *win, struct vtp_pos at, int n);
bool vtp_window_rects_overlap(struct vtp_rect a, struct vtp_rect b);
struct vtp_rect vtp_window_rect_at(struct vtp_rect rect, struct vtp_pos corner);

struct vtp_window_cell {
    wchar_t character;
    bool has_marks;
    attr_t attrs;
    short pair;
    int half; /* of a wide character: 1 or 2; otherwise 0 */
};

typedef bool vtp_window_cell_test(const struct vtp_window_cell *cell, const void *data);

/* Whether any cell of the rectangle passes. It is clipped to the window's root. */
bool vtp_window_any_cell(WINDOW *win, struct vtp_rect rect, vtp_window_cell_test *test,
                         const void *data);
bool vtp_window_has_wide(WINDOW *win, struct vtp_rect rect);
bool vtp_window_has_non_ascii(WINDOW *win, struct vtp_rect rect);
/* Whether the rectangle's left or right edge runs through a wide character. */
bool vtp_window_cuts_wide(WINDOW *win, struct vtp_rect rect);

struct vtp_window_cell vtp_window_background(WINDOW *win);
/* The core's value of the attributes of a struct vtp_argument. */
attr_t vtp_window_attributes(unsigned attributes);

#endif
