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

struct vtp_rect vtp_model_whole(const struct vtp_term_state *state)
{
    return vtp_rect_of_size(vtp_screen_size(state->screen));
}

void vtp_model_move(struct vtp_term_state *state, int row, int col)
{
    state->screen->cursor = (struct vtp_pos){row, col};
    state->wrap_pending = false;
}

static void type_character(struct vtp_term_state *state, char character)
{
    struct vtp_pos *cursor = &state->screen->cursor;
    const struct vtp_modes *modes = &state->modes;
    if (state->wrap_pending)
        vtp_model_move(state, cursor->row + 1, modes->margins.left);
    if (modes->on[VTP_MODE_INSERT])
        vtp_model_shift(state, -1);

    const uint32_t glyph = modes->on[VTP_MODE_LINE_DRAWING] ? vtp_model_glyph(character) : 0;
    *vtp_screen_edit(state->screen, cursor->row, cursor->col) = (struct vtp_cell){
        .chars = {glyph ? glyph : (uint32_t)character}, .pen = state->pen, .width = 1};

    if (cursor->col != modes->margins.right && cursor->col != state->screen->cols - 1)
        cursor->col++;
    else
        state->wrap_pending = modes->on[VTP_MODE_AUTOWRAP];
}

void vtp_model_type(struct vtp_term_state *state, const char *text)
{
    for (; *text; text++)
        type_character(state, *text);
}

void vtp_model_erase(struct vtp_term_state *state, struct vtp_rect area)
{
    struct vtp_cell blank = VTP_CELL_BLANK;
    blank.pen.bg = state->pen.bg;
    for (int row = area.top; row <= area.bottom; row++) {
        for (int col = area.left; col <= MIN(area.right, state->screen->cols - 1); col++)
            *vtp_screen_edit(state->screen, row, col) = blank;
    }
}

void vtp_model_erase_in_row(struct vtp_term_state *state, int col, int count)
{
    const int row = state->screen->cursor.row;
    vtp_model_erase(
        state, (struct vtp_rect){.top = row, .left = col, .bottom = row, .right = col + count - 1});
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

void vtp_model_scroll(struct vtp_term_state *state, int top, int count)
{
    const int cols = state->screen->cols;
    const int bottom = state->modes.margins.bottom;
    const int height = bottom - top + 1;
    count = CLAMP(count, -height, height);
    slide(vtp_screen_edit(state->screen, top, 0), height * cols, count * cols);
    const int first = count > 0 ? bottom - count + 1 : top;
    vtp_model_erase(state, (struct vtp_rect){
                               .top = first, .bottom = first + abs(count) - 1, .right = cols - 1});
}

void vtp_model_shift(struct vtp_term_state *state, int count)
{
    const struct vtp_pos at = state->screen->cursor;
    const int cols = state->screen->cols;
    const int width = cols - at.col;
    count = CLAMP(count, -width, width);
    slide(vtp_screen_edit(state->screen, at.row, at.col), width, count);
    vtp_model_erase_in_row(state, count > 0 ? cols - count : at.col, abs(count));
}
