#include "compare/window_query.h"

#include "base/text.h"
#include "compare/random_program.h"
#include "language/row.h"

WINDOW *vtp_window_root(WINDOW *win)
{
    while (wgetparent(win))
        win = wgetparent(win);
    return win;
}

struct vtp_pos vtp_window_in_root(const WINDOW *win, struct vtp_pos pos)
{
    for (; wgetparent(win); win = wgetparent(win))
        pos = (struct vtp_pos){pos.row + getpary(win), pos.col + getparx(win)};
    return pos;
}

struct vtp_rect vtp_window_extent(const WINDOW *win)
{
    return (struct vtp_rect){
        .top = 0, .left = 0, .bottom = getmaxy(win) - 1, .right = getmaxx(win) - 1};
}

struct vtp_rect vtp_window_rect_at(struct vtp_rect rect, struct vtp_pos corner)
{
    return (struct vtp_rect){.top = corner.row,
                             .left = corner.col,
                             .bottom = corner.row + rect.bottom - rect.top,
                             .right = corner.col + rect.right - rect.left};
}

struct vtp_rect vtp_window_place(const WINDOW *win)
{
    return vtp_window_rect_at(vtp_window_extent(win), (struct vtp_pos){getbegy(win), getbegx(win)});
}

struct vtp_rect vtp_window_rest_of_line(const WINDOW *win, struct vtp_pos at, int n)
{
    const int room = getmaxx(win) - at.col;
    return (struct vtp_rect){.top = at.row,
                             .left = at.col,
                             .bottom = at.row,
                             .right = at.col + (n < 0 ? room : MIN(n, room)) - 1};
}

bool vtp_window_rects_overlap(struct vtp_rect a, struct vtp_rect b)
{
    return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

static struct vtp_window_cell take_apart(const cchar_t *wch)
{
    struct vtp_window_cell cell = {0};
    wchar_t text[CCHARW_MAX + 1];
    getcchar(wch, text, &cell.attrs, &cell.pair, NULL);
    cell.character = text[0];
    cell.has_marks = text[1] != 0;
    cell.attrs &= ~A_COLOR;
    return cell;
}

struct vtp_window_cell vtp_window_background(WINDOW *win)
{
    cchar_t wch;
    wgetbkgrnd(win, &wch);
    return take_apart(&wch);
}

attr_t vtp_window_attributes(unsigned attributes)
{
    attr_t attrs = A_NORMAL;
    for (int i = 0; i < vtp_random_attribute_count; i++) {
        struct vtp_value value = {0};
        if (attributes & 1U << i)
            vtp_row_find(vtp_random_attributes[i])->thunk(NULL, &value);
        attrs |= (attr_t)value.number;
    }
    return attrs;
}

/*
 * Reads a copy, since reading moves the cursor. Each row is read from its start, since that is the
 * only way to tell the two halves of a wide character apart.
 */
bool vtp_window_any_cell(WINDOW *win, struct vtp_rect rect, vtp_window_cell_test *test,
                         const void *data)
{
    rect = vtp_window_rect_at(rect, vtp_window_in_root(win, (struct vtp_pos){rect.top, rect.left}));
    WINDOW *copy = dupwin(vtp_window_root(win));
    bool found = false;
    for (int y = MAX(rect.top, 0); !found && y <= rect.bottom; y++) {
        cchar_t wch;
        for (int x = 0, half = 0; !found && x <= rect.right && mvwin_wch(copy, y, x, &wch) == OK;
             x++) {
            struct vtp_window_cell cell = take_apart(&wch);
            const bool wide =
                cell.character > 0xff && vtp_text_width((uint32_t)cell.character) == 2;
            cell.half = half = wide ? 1 + half % 2 : 0;
            found = x >= rect.left && test(&cell, data);
        }
    }
    delwin(copy);
    return found;
}

static bool is_half(const struct vtp_window_cell *cell, const void *half)
{
    return half ? cell->half == *(const int *)half : cell->half != 0;
}

bool vtp_window_has_wide(WINDOW *win, struct vtp_rect rect)
{
    return vtp_window_any_cell(win, rect, is_half, NULL);
}

bool vtp_window_cuts_wide(WINDOW *win, struct vtp_rect rect)
{
    const struct vtp_rect left = {
        .top = rect.top, .left = rect.left, .bottom = rect.bottom, .right = rect.left};
    const struct vtp_rect right = {
        .top = rect.top, .left = rect.right, .bottom = rect.bottom, .right = rect.right};
    return vtp_window_any_cell(win, left, is_half, &(int){2}) ||
           vtp_window_any_cell(win, right, is_half, &(int){1});
}

static bool is_beyond_ascii(const struct vtp_window_cell *cell, G_GNUC_UNUSED const void *data)
{
    return cell->character > 0x7f || cell->has_marks;
}

bool vtp_window_has_non_ascii(WINDOW *win, struct vtp_rect rect)
{
    return vtp_window_any_cell(win, rect, is_beyond_ascii, NULL);
}
