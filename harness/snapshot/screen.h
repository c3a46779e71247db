/*
 * What a terminal shows, as a flat value: one allocation without pointers, so that its
 * vtp_screen_bytes() bytes can be copied between processes.
 *
 * A wide character takes two cells: the first has width 2, and the second has width 0, no
 * characters (but see cluster.h) and the same pen. An erased cell holds a space. Line drawing is
 * stored as Unicode.
 */
#ifndef VTP_SNAPSHOT_SCREEN_H
#define VTP_SNAPSHOT_SCREEN_H

#include "snapshot/geometry.h"
#include "snapshot/pen.h"

enum {
    VTP_CELL_CHARS = 5, /* a base character and four combining marks, as in a cchar_t */
    VTP_CELL_LINK_BITS = 13,
};

struct vtp_cell {
    uint32_t chars[VTP_CELL_CHARS]; /* zeros after the last */
    struct vtp_pen pen;
    uint16_t width;
    bool masked : 1; /* in an expected screen: anything matches here */

    /* These have a meaning only in a terminal, and are never compared. */
    bool protected : 1;                 /* a selective erase spares it */
    bool old : 1;                       /* it was written before the last vtp_printed_mark() */
    unsigned link : VTP_CELL_LINK_BITS; /* for vtp_terminal_link() */
};
#define VTP_CELL_BLANK ((struct vtp_cell){.chars = {' '}, .width = 1})

struct vtp_screen {
    int cols;
    int rows;
    struct vtp_pos cursor;
    bool cursor_hidden;
    bool cursor_masked; /* the cursor is not judged, and not printed */
    struct vtp_cell cells[];
};

/* Blank, with a visible cursor at 0,0. Free it with vtp_screen_free() or g_free(). */
struct vtp_screen *vtp_screen_new(struct vtp_size size);
struct vtp_screen *vtp_screen_copy(const struct vtp_screen *screen);
void vtp_screen_free(struct vtp_screen *screen);
size_t vtp_screen_bytes(const struct vtp_screen *screen);

static inline struct vtp_size vtp_screen_size(const struct vtp_screen *screen)
{
    return (struct vtp_size){screen->cols, screen->rows};
}

static inline const struct vtp_cell *vtp_screen_cell(const struct vtp_screen *screen, int row,
                                                     int col)
{
    return &screen->cells[row * screen->cols + col];
}

static inline struct vtp_cell *vtp_screen_edit(struct vtp_screen *screen, int row, int col)
{
    return &screen->cells[row * screen->cols + col];
}

/* UTF-8. The second half of a wide character adds nothing, or the rest of a long cluster. */
void vtp_cell_append_text(GString *out, const struct vtp_cell *cell);
/* How many bytes that appends. */
int vtp_cell_text_bytes(const struct vtp_cell *cell);
void vtp_screen_append_row(GString *out, const struct vtp_screen *screen, int row);
/* "2,5" or "2,5 hidden". */
void vtp_screen_print_cursor(GString *out, const struct vtp_screen *screen);
/* How many cells from pos on spell text; 0 if they do not. Accents may be in either form. */
int vtp_screen_match(const struct vtp_screen *screen, struct vtp_pos pos, const char *text);
/* The same for the first of count cells. */
int vtp_cells_match(const struct vtp_cell *cells, int count, const char *text);
/* The first place where text matches. where may be NULL. */
bool vtp_screen_find(const struct vtp_screen *screen, const char *text, struct vtp_pos *where);

/*
 * The pen without what cannot be seen in this cell: a space has no bold or italic, and no
 * foreground colour unless it is reversed or has a line through it.
 */
struct vtp_pen vtp_cell_visible_pen(const struct vtp_cell *cell);
bool vtp_cell_is_space(const struct vtp_cell *cell);
/* A space that shows nothing at all. */
bool vtp_cell_is_blank(const struct vtp_cell *cell);

/* An accented letter equals the same letter with a combining accent. */
bool vtp_cell_same_text(const struct vtp_cell *a, const struct vtp_cell *b);
/* These compare by what a person could see. What is masked on either side matches. */
bool vtp_cell_equal(const struct vtp_cell *a, const struct vtp_cell *b);
bool vtp_screen_cursor_equal(const struct vtp_screen *a, const struct vtp_screen *b);
/* Size, cells and cursor. */
bool vtp_screen_equal(const struct vtp_screen *a, const struct vtp_screen *b);

typedef struct vtp_screen vtp_screen;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_screen, vtp_screen_free)

#endif
