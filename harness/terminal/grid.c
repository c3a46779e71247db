#include "terminal/grid.h"

#include "base/limit.h"

#include <stdlib.h>
#include <string.h>

static size_t cell_bytes(int count)
{
    return (size_t)count * sizeof(struct vtp_cell);
}

/* Doubling lets memcpy() work on long runs. */
static void fill(struct vtp_cell *cells, int count, struct vtp_pen pen)
{
    cells[0] = VTP_CELL_BLANK;
    cells[0].pen = pen;
    for (int done = 1; done < count; done *= 2)
        memcpy(cells + done, cells, cell_bytes(MIN(done, count - done)));
}

void vtp_grid_init(struct vtp_grid *grid, struct vtp_size size)
{
    grid->size = size;
    grid->cells = g_malloc(cell_bytes(size.rows * size.cols));
    grid->rows = g_new(struct vtp_cell *, (size_t)size.rows);
    grid->wrapped_at = g_new0(int, (size_t)size.rows);
    fill(grid->cells, size.rows * size.cols, (struct vtp_pen){0});
    for (int row = 0; row < size.rows; row++)
        grid->rows[row] = grid->cells + row * size.cols;
}

void vtp_grid_destroy(struct vtp_grid *grid)
{
    g_free(grid->rows);
    g_free(grid->cells);
    g_free(grid->wrapped_at);
}

void vtp_grid_resize(struct vtp_grid *grid, struct vtp_size size, int first_row)
{
    struct vtp_grid old = *grid;
    vtp_grid_init(grid, size);
    for (int row = 0; row < size.rows && first_row + row < old.size.rows; row++) {
        vtp_grid_cut(&old, first_row + row, size.cols, (struct vtp_pen){0});
        memcpy(grid->rows[row], old.rows[first_row + row],
               cell_bytes(MIN(size.cols, old.size.cols)));
        if (old.wrapped_at[first_row + row] <= size.cols && row < size.rows - 1)
            grid->wrapped_at[row] = old.wrapped_at[first_row + row];
    }
    vtp_grid_destroy(&old);
}

int vtp_grid_text_length(const struct vtp_grid *grid, int row)
{
    const struct vtp_cell *cells = grid->rows[row];
    int length = grid->size.cols;
    for (; length > grid->wrapped_at[row]; length--) {
        const struct vtp_cell *last = &cells[length - 1];
        if (last->chars[0] != ' ' || last->chars[1] ||
            !vtp_pen_equal(last->pen, (struct vtp_pen){0}))
            break;
    }
    return length;
}

bool vtp_grid_next_unprotected(const struct vtp_grid *grid, struct vtp_rect *run, int right)
{
    const struct vtp_cell *cells = grid->rows[run->top];
    run->left = run->right + 1;
    while (run->left <= right && cells[run->left].protected)
        run->left++;
    run->right = run->left;
    while (run->right < right && !cells[run->right + 1].protected)
        run->right++;
    return run->left <= right;
}

static void cut_sides(struct vtp_grid *grid, struct vtp_rect area, struct vtp_pen pen)
{
    for (int row = area.top; row <= area.bottom; row++) {
        vtp_grid_cut(grid, row, area.left, pen);
        vtp_grid_cut(grid, row, area.right + 1, pen);
    }
}

void vtp_grid_erase(struct vtp_grid *grid, struct vtp_rect area, struct vtp_pen pen)
{
    int width = area.right - area.left + 1;
    struct vtp_cell *first = grid->rows[area.top] + area.left;
    cut_sides(grid, area, pen);
    fill(first, width, pen);
    for (int row = area.top + 1; row <= area.bottom; row++)
        memcpy(grid->rows[row] + area.left, first, cell_bytes(width));
    /* A row that has lost its last character no longer wraps. */
    for (int row = area.top; row <= area.bottom; row++)
        if (area.left < grid->wrapped_at[row] && area.right + 1 >= grid->wrapped_at[row])
            grid->wrapped_at[row] = 0;
}

static void rotate_rows(struct vtp_grid *grid, struct vtp_rect area, int amount)
{
    struct vtp_cell *leaving[VTP_LIMIT_ROWS];
    struct vtp_cell **rows = grid->rows + area.top;
    size_t height = (size_t)area.bottom - (size_t)area.top + 1;
    size_t up = amount > 0 ? (size_t)amount : height - (size_t)-amount;
    memcpy(leaving, rows, up * sizeof *rows);
    memmove(rows, rows + up, (height - up) * sizeof *rows);
    memcpy(rows + height - up, leaving, up * sizeof *rows);
}

/* The marks move with their rows. A row whose next row is now another one no longer wraps. */
static void move_wrap_marks(struct vtp_grid *grid, struct vtp_rect area, int amount)
{
    int *marks = grid->wrapped_at + area.top;
    size_t distance = (size_t)abs(amount);
    size_t moved = (size_t)area.bottom - (size_t)area.top + 1 - distance;
    memmove(amount > 0 ? marks : marks + distance, amount > 0 ? marks + distance : marks,
            moved * sizeof *marks);
    if (area.top > 0)
        marks[-1] = 0;
    if (amount < 0)
        grid->wrapped_at[area.bottom] = 0;
}

static void copy_rows(struct vtp_grid *grid, struct vtp_rect area, int amount, struct vtp_pen pen)
{
    int moved = area.bottom - area.top + 1 - abs(amount);
    cut_sides(grid, area, pen);
    for (int i = 0; i < moved; i++) {
        int row = amount > 0 ? area.top + i : area.bottom - i;
        memcpy(grid->rows[row] + area.left, grid->rows[row + amount] + area.left,
               cell_bytes(area.right - area.left + 1));
    }
}

void vtp_grid_scroll(struct vtp_grid *grid, struct vtp_rect area, int amount, struct vtp_pen pen)
{
    if (area.left == 0 && area.right == grid->size.cols - 1) {
        rotate_rows(grid, area, amount);
        move_wrap_marks(grid, area, amount);
    } else {
        copy_rows(grid, area, amount, pen);
    }
    if (amount > 0)
        area.top = area.bottom - amount + 1;
    else
        area.bottom = area.top - amount - 1;
    vtp_grid_erase(grid, area, pen);
}

void vtp_grid_shift(struct vtp_grid *grid, struct vtp_rect area, int amount, struct vtp_pen pen)
{
    int distance = abs(amount);
    int moved = area.right - area.left + 1 - distance;
    cut_sides(grid, area, pen);
    for (int row = area.top; row <= area.bottom; row++) {
        struct vtp_cell *cells = grid->rows[row] + area.left;
        vtp_grid_cut(grid, row, area.left + (amount > 0 ? distance : moved), pen);
        if (amount > 0)
            memmove(cells, cells + distance, cell_bytes(moved));
        else
            memmove(cells + distance, cells, cell_bytes(moved));
        fill(amount > 0 ? cells + moved : cells, distance, pen);
    }
}
