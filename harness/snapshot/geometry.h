/* Positions are row,col from 0 at the top left, as in curses. Sizes are written COLSxROWS. */
#ifndef VTP_SNAPSHOT_GEOMETRY_H
#define VTP_SNAPSHOT_GEOMETRY_H

#include <glib.h>
#include <stdbool.h>

struct vtp_pos {
    int row;
    int col;
};

/* A rectangle includes its four edges, so a single cell has top == bottom and left == right. */
struct vtp_rect {
    int top;
    int left;
    int bottom;
    int right;
};

struct vtp_size {
    int cols;
    int rows;
};
#define VTP_SIZE_DEFAULT ((struct vtp_size){.cols = 80, .rows = 24})

static inline bool vtp_pos_equal(struct vtp_pos a, struct vtp_pos b)
{
    return a.row == b.row && a.col == b.col;
}

static inline bool vtp_rect_equal(struct vtp_rect a, struct vtp_rect b)
{
    return a.top == b.top && a.left == b.left && a.bottom == b.bottom && a.right == b.right;
}

static inline bool vtp_size_equal(struct vtp_size a, struct vtp_size b)
{
    return a.cols == b.cols && a.rows == b.rows;
}

static inline struct vtp_rect vtp_rect_of_size(struct vtp_size size)
{
    return (struct vtp_rect){.bottom = size.rows - 1, .right = size.cols - 1};
}

static inline struct vtp_rect vtp_rect_in_row(int row, int left, int right)
{
    return (struct vtp_rect){.top = row, .left = left, .bottom = row, .right = right};
}

static inline bool vtp_rect_contains(struct vtp_rect rect, struct vtp_pos pos)
{
    return pos.row >= rect.top && pos.row <= rect.bottom && pos.col >= rect.left &&
           pos.col <= rect.right;
}

static inline int vtp_rect_cells(struct vtp_rect rect)
{
    return (rect.bottom - rect.top + 1) * (rect.right - rect.left + 1);
}

/* "2,5", "2,5-9" or "2,5 to 4,9". */
void vtp_rect_print(GString *out, struct vtp_rect rect);

/* Advances *text past decimal digits, if there are any. Too many of them give G_MAXINT. */
bool vtp_read_number(const char **text, int *number);

/* Refuses a size that is empty or over the limits, as bad input without a file name. */
bool vtp_size_check(struct vtp_size size, GError **error);
/* Likewise refuses a position that is not on a screen of that size. */
bool vtp_size_check_pos(struct vtp_size size, struct vtp_pos pos, GError **error);
/* Reads "80x24", and checks it. */
bool vtp_size_parse(const char *text, struct vtp_size *size, GError **error);

#endif
