/* Looks at windows of the built-in core through the public API, without disturbing them. */
#ifndef VTP_COMPARE_LOOK_H
#define VTP_COMPARE_LOOK_H

#include "snapshot/geometry.h"

#include <curses.h>

/* The window that has the cells. */
WINDOW *vtp_look_root(WINDOW *win);
/* A position of the window as one of its root. */
struct vtp_pos vtp_look_in_root(const WINDOW *win, struct vtp_pos pos);

/* The window's rectangle on the screen, and in its own coordinates. */
struct vtp_rect vtp_look_place(const WINDOW *win);
struct vtp_rect vtp_look_extent(const WINDOW *win);
/* The line from `at` on, but at most n columns unless n is negative. */
struct vtp_rect vtp_look_rest_of_line(const WINDOW *win, struct vtp_pos at, int n);
bool vtp_look_overlap(struct vtp_rect a, struct vtp_rect b);
struct vtp_rect vtp_look_moved(struct vtp_rect rect, struct vtp_pos corner);

struct vtp_look_cell {
    wchar_t character;
    bool has_marks;
    attr_t attrs;
    short pair;
    int half; /* of a wide character: 1 or 2; otherwise 0 */
};

typedef bool vtp_look_test(const struct vtp_look_cell *cell, const void *data);

/* Whether any cell of the rectangle passes. It is clipped to the window's root. */
bool vtp_look_any(WINDOW *win, struct vtp_rect rect, vtp_look_test *test, const void *data);
bool vtp_look_has_wide(WINDOW *win, struct vtp_rect rect);
bool vtp_look_beyond_ascii(WINDOW *win, struct vtp_rect rect);
/* Whether the rectangle's left or right edge runs through a wide character. */
bool vtp_look_cuts(WINDOW *win, struct vtp_rect rect);

struct vtp_look_cell vtp_look_background(WINDOW *win);
/* The core's value of the attributes of a struct vtp_argument. */
attr_t vtp_look_attributes(unsigned attributes);

#endif
