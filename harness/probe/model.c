#include "probe/model.h"

#include <stdlib.h>
#include <string.h>

struct vtp_screen *vtp_model_pattern(struct vtp_size size)
{
    static const char alphabet[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    enum {
        LETTERS = sizeof alphabet - 1,
        ROW_STEP = 7,
    };
    struct vtp_screen *screen = vtp_screen_new(size);
    /* The last cell stays blank: writing it would scroll a terminal without xenl. */
    for (int i = 0; i < size.rows * size.cols - 1; i++) {
        const int letter = (i / size.cols * ROW_STEP + i % size.cols) % LETTERS;
        screen->cells[i].chars[0] = (uint32_t)alphabet[letter];
    }
    return screen;
}

uint32_t vtp_model_glyph(char name)
{
    /* terminfo(5), "Line Graphics", less the arrows, blocks and lantern that a VT100 lacks. */
    static const char names[] = "`afgjklmnopqrstuvwxyz{|}~";
    static const char glyphs[] = "◆▒°±┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
    const char *found = name ? strchr(names, name) : NULL;
    return found ? g_utf8_get_char(g_utf8_offset_to_pointer(glyphs, found - names)) : 0;
}

struct vtp_rect vtp_model_whole(const struct vtp_view *view)
{
    return vtp_rect_of_size(vtp_screen_size(view->screen));
}

void vtp_model_move(struct vtp_view *view, int row, int col)
{
    view->screen->cursor = (struct vtp_pos){row, col};
    view->wrap_pending = false;
}

static void type_character(struct vtp_view *view, char character)
{
    struct vtp_pos *cursor = &view->screen->cursor;
    const struct vtp_modes *modes = &view->modes;
    if (view->wrap_pending)
        vtp_model_move(view, cursor->row + 1, modes->margins.left);
    if (modes->on[VTP_MODE_INSERT])
        vtp_model_shift(view, -1);

    const uint32_t glyph = modes->on[VTP_MODE_LINE_DRAWING] ? vtp_model_glyph(character) : 0;
    *vtp_screen_edit(view->screen, cursor->row, cursor->col) = (struct vtp_cell){
        .chars = {glyph ? glyph : (uint32_t)character}, .pen = view->pen, .width = 1};

    if (cursor->col != modes->margins.right && cursor->col != view->screen->cols - 1)
        cursor->col++;
    else
        view->wrap_pending = modes->on[VTP_MODE_AUTOWRAP];
}

void vtp_model_type(struct vtp_view *view, const char *text)
{
    for (; *text; text++)
        type_character(view, *text);
}

void vtp_model_erase(struct vtp_view *view, struct vtp_rect area)
{
    struct vtp_cell blank = VTP_CELL_BLANK;
    blank.pen.bg = view->pen.bg;
    for (int row = area.top; row <= area.bottom; row++) {
        for (int col = area.left; col <= MIN(area.right, view->screen->cols - 1); col++)
            *vtp_screen_edit(view->screen, row, col) = blank;
    }
}

/* Moves length cells towards their start by distance, or towards their end if it is negative. */
static void slide(struct vtp_cell *cells, int length, int distance)
{
    const size_t bytes = (size_t)(length - abs(distance)) * sizeof *cells;
    if (distance > 0)
        memmove(cells, cells + distance, bytes);
    else
        memmove(cells - distance, cells, bytes);
}

void vtp_model_scroll(struct vtp_view *view, int top, int count)
{
    const int cols = view->screen->cols;
    const int bottom = view->modes.margins.bottom;
    const int height = bottom - top + 1;
    count = CLAMP(count, -height, height);
    slide(vtp_screen_edit(view->screen, top, 0), height * cols, count * cols);
    vtp_model_erase(view, count > 0 ? (struct vtp_rect){bottom - count + 1, 0, bottom, cols - 1}
                                    : (struct vtp_rect){top, 0, top - count - 1, cols - 1});
}

void vtp_model_shift(struct vtp_view *view, int count)
{
    const struct vtp_pos at = view->screen->cursor;
    const int cols = view->screen->cols;
    const int width = cols - at.col;
    count = CLAMP(count, -width, width);
    slide(vtp_screen_edit(view->screen, at.row, at.col), width, count);
    vtp_model_erase(view, count > 0
                              ? (struct vtp_rect){at.row, cols - count, at.row, cols - 1}
                              : (struct vtp_rect){at.row, at.col, at.row, at.col - count - 1});
}
