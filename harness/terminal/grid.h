/*
 * The cells of one screen buffer. It stands in for libvterm's screen layer, whose cells lack some
 * attributes, keep halves of wide characters and are all copied on every scroll. Here a row is a
 * pointer, and no operation leaves half a character behind.
 */
#ifndef VTP_TERMINAL_GRID_H
#define VTP_TERMINAL_GRID_H

#include "snapshot/screen.h"

struct vtp_grid {
    struct vtp_size size;
    struct vtp_cell **rows;
    struct vtp_cell *cells; /* what rows point into */
    int *wrapped_at; /* for each row: 0, or after how many cells its line goes on in the next */
};

void vtp_grid_init(struct vtp_grid *grid, struct vtp_size size);
void vtp_grid_destroy(struct vtp_grid *grid);
/* Keeps what fits from first_row down. */
void vtp_grid_resize(struct vtp_grid *grid, struct vtp_size size, int first_row);

/* How many cells of the row belong to its line: all but the blanks at its end, unless it wraps. */
int vtp_grid_text_length(const struct vtp_grid *grid, int row);

/* Moves run, which lies in one row, on to the next unprotected cells up to column right. */
bool vtp_grid_next_unprotected(const struct vtp_grid *grid, struct vtp_rect *run, int right);

/* From here on, pen is that of the cells that become blank. */

/* If a wide character lies across the left edge of this cell, both its halves become blank. */
static inline void vtp_grid_cut(struct vtp_grid *grid, int row, int col, struct vtp_pen pen)
{
    struct vtp_cell *cells = grid->rows[row];
    if (col < grid->size.cols && cells[col].width == 0) {
        cells[col] = (struct vtp_cell){.chars = {' '}, .pen = pen, .width = 1};
        cells[col - 1] = cells[col];
    }
}

void vtp_grid_erase(struct vtp_grid *grid, struct vtp_rect area, struct vtp_pen pen);
/* Up by amount, or down if it is negative; by no more than the area's height. */
void vtp_grid_scroll(struct vtp_grid *grid, struct vtp_rect area, int amount, struct vtp_pen pen);
/* Left by amount, or right if it is negative; by no more than the area's width. */
void vtp_grid_shift(struct vtp_grid *grid, struct vtp_rect area, int amount, struct vtp_pen pen);

#endif
