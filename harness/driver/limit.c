#include "limit.h"
#include "port_curses.h"
#include "value.h"

#include <stdlib.h>

enum {
    WINDOW_CELLS = 10000000, /* in all the windows of one session */
    SCREEN_CELLS = 1000000,
    /* The largest window of libvtcurses. */
    CORE_EXTENT = 32767,
    CORE_CELLS = 1 << 26
};

struct window_size {
    long long rows, cols;
};

void vtp_limit_clear(struct vtp_limit *limit)
{
    free((void *)limit->windows);
}

static struct window_size size_of_window(WINDOW *window)
{
    int rows = 0, cols = 0;

    if (window)
        getmaxyx(window, rows, cols);
    return (struct window_size){rows, cols};
}

/* A port may allocate its rows before it looks at the columns, so a size below 1 counts as 1. */
static long long cells_in(struct window_size size)
{
    if (size.rows < 1 && size.cols < 1)
        return 0;
    return (size.rows > 0 ? size.rows : 1) * (size.cols > 0 ? size.cols : 1);
}

static long long cells_in_windows(const struct vtp_limit *limit, const void *except)
{
    long long cells = 0;

    for (size_t i = 0; i < limit->window_count; i++)
        if (limit->windows[i] != except)
            cells += cells_in(size_of_window(limit->windows[i]));
    return cells;
}

static int allows_cells(struct vtp_limit *limit, long long cells)
{
    (void)snprintf(limit->refusal, sizeof limit->refusal,
                   "the windows are over the limit of %d cells in all", WINDOW_CELLS);
    return cells <= WINDOW_CELLS;
}

static int is_allowed_oversize(const struct vtp_limit *limit, struct window_size size)
{
    return limit->allows_oversize &&
           (size.rows > CORE_EXTENT || size.cols > CORE_EXTENT || cells_in(size) > CORE_CELLS);
}

int vtp_limit_allows_number(struct vtp_limit *limit, enum vtp_role role, int number)
{
    /* A field of negative width is padded on the right. */
    long long amount = role == VTP_ROLE_FIELD_WIDTH ? llabs(number) : number;

    (void)snprintf(limit->refusal, sizeof limit->refusal, "%d is over the limit of %d %s", number,
                   vtp_roles[role].limit, vtp_roles[role].unit);
    return amount <= vtp_roles[role].limit;
}

int vtp_limit_allows_screen(struct vtp_limit *limit, int rows, int cols)
{
    const struct window_size wanted = {rows, cols}, now = size_of_window(stdscr);
    long long cells = 0;

    if (!cells_in(wanted) || is_allowed_oversize(limit, wanted))
        return 1;
    if (cells_in(wanted) > SCREEN_CELLS) {
        (void)snprintf(limit->refusal, sizeof limit->refusal,
                       "the screen is over the limit of %d cells", SCREEN_CELLS);
        return 0;
    }
    /* resizeterm(3ncurses): a window that is as high or as wide as the screen stays so. */
    for (size_t i = 0; i < limit->window_count; i++) {
        struct window_size size = size_of_window(limit->windows[i]);

        size.rows = size.rows == now.rows ? rows : size.rows;
        size.cols = size.cols == now.cols ? cols : size.cols;
        cells += cells_in(size);
    }
    return allows_cells(limit, cells);
}

/* The size of the window that a call makes or resizes. The roles say where it is given. */
static struct window_size size_asked_for(const struct vtp_limit *limit, const struct vtp_row *row,
                                         const struct vtp_value *in)
{
    const size_t first = row->parameters[0] == VTP_ROLE_WIN;
    const struct window_size whole = size_of_window(first ? in->pointer : stdscr);
    struct window_size size = {(int)in[first].number, (int)in[first + 1].number};

    switch (row->parameters[first]) {
    case VTP_ROLE_VOID: /* a copy of the window */
        return whole;
    case VTP_ROLE_STREAM:
        return (struct window_size){0, limit->least_saved};
    case VTP_ROLE_SUB_HEIGHT:
        /* A subwindow shares its parent's cells, and one that does not fit is an error. */
        if (size.rows > whole.rows || size.cols > whole.cols)
            return (struct window_size){0, 0};
        return size;
    case VTP_ROLE_HEIGHT:
        return (struct window_size){size.rows ? size.rows : whole.rows,
                                    size.cols ? size.cols : whole.cols};
    default:
        return size;
    }
}

static int makes_window(const struct vtp_row *row)
{
    return row->traits & VTP_CREATES && row->result == VTP_TYPE_WIN;
}

static int resizes_window(const struct vtp_row *row)
{
    return row->traits & VTP_RESIZES && row->parameters[0] == VTP_ROLE_WIN;
}

int vtp_limit_allows_call(struct vtp_limit *limit, const struct vtp_row *row,
                          const struct vtp_value *in)
{
    struct window_size size;

    if (row->traits & VTP_RESIZES && row->parameters[0] == VTP_ROLE_SCREEN_HEIGHT)
        return vtp_limit_allows_screen(limit, (int)in[0].number, (int)in[1].number);
    if (!makes_window(row) && !resizes_window(row))
        return 1;
    size = size_asked_for(limit, row, in);
    return is_allowed_oversize(limit, size) ||
           allows_cells(limit, cells_in_windows(limit, resizes_window(row) ? in->pointer : NULL) +
                                   cells_in(size));
}

void vtp_limit_forget_window(struct vtp_limit *limit, const void *window)
{
    for (size_t i = 0; i < limit->window_count; i++)
        if (limit->windows[i] == window)
            limit->windows[i] = limit->windows[--limit->window_count];
}

static void add_window(struct vtp_limit *limit, void *window)
{
    void **windows = (void **)vtp_value_allocate(limit->window_count + 1, sizeof *windows);

    vtp_limit_forget_window(limit, window);
    for (size_t i = 0; i < limit->window_count; i++)
        windows[i] = limit->windows[i];
    windows[limit->window_count++] = window;
    free((void *)limit->windows);
    limit->windows = windows;
}

int vtp_limit_note_call(struct vtp_limit *limit, const struct vtp_row *row,
                        const struct vtp_value *in, const struct vtp_value *out)
{
    if (row->traits & VTP_SAVES && out->number != ERR) {
        const long long cells = cells_in(size_of_window(in->pointer));

        if (!limit->least_saved || cells < limit->least_saved)
            limit->least_saved = cells;
    }
    if (!makes_window(row) && !resizes_window(row))
        return 1;
    add_window(limit, makes_window(row) ? out->pointer : in->pointer);
    return allows_cells(limit, cells_in_windows(limit, NULL));
}
