#include "terminal/rectangles.h"

#include "base/text.h"
#include "terminal/effect_log.h"
#include "terminal/libvterm.h"
#include "terminal/replies.h"

#include <string.h>

enum {
    RECT_PARAMS = 4, /* top, left, bottom and right */
};

/* Two parameters as a position, which counts from the origin as CUP's does. */
static struct vtp_pos read_corner(const struct vtp_terminal *terminal,
                                  const struct vtp_token *token, int first, int fallback)
{
    struct vtp_pos origin = vtp_state_origin(terminal);
    int row = vtp_token_param(token, first, 0);
    int col = vtp_token_param(token, first + 1, 0);
    return (struct vtp_pos){origin.row + (row ? row : fallback) - 1,
                            origin.col + (col ? col : fallback) - 1};
}

/* The rectangle is cut to what CUP can reach. False if nothing is left of it. */
static bool read_rect(const struct vtp_terminal *terminal, const struct vtp_token *token, int first,
                      struct vtp_rect *area)
{
    struct vtp_rect bounds = vtp_state_addressable(terminal);
    struct vtp_pos start = read_corner(terminal, token, first, 1);
    struct vtp_pos end = read_corner(terminal, token, first + 2, VTP_TOKEN_PARAM_MAX);
    *area = (struct vtp_rect){
        .top = start.row,
        .left = start.col,
        .bottom = MIN(end.row, bounds.bottom),
        .right = MIN(end.col, bounds.right),
    };
    return area->top <= area->bottom && area->left <= area->right;
}

static void log_paint(struct vtp_terminal *terminal, int row, int left, int right)
{
    vtp_effect_log_area(terminal, VTP_EFFECT_PAINT, vtp_rect_in_row(row, left, right), 0);
}

/* A wide character that lies across either end of the run goes blank first. */
static void write_run(struct vtp_terminal *terminal, struct vtp_pos at,
                      const struct vtp_cell *cells, int count)
{
    vtp_grid_cut(terminal->grid, at.row, at.col, vtp_libvterm_erase_pen(terminal));
    vtp_grid_cut(terminal->grid, at.row, at.col + count, vtp_libvterm_erase_pen(terminal));
    memcpy(&terminal->grid->rows[at.row][at.col], cells, (size_t)count * sizeof *cells);
    log_paint(terminal, at.row, at.col, at.col + count - 1);
}

/* DECFRA */
bool vtp_rectangles_fill(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    uint32_t character = (uint32_t)vtp_token_param(token, 0, 0);
    struct vtp_rect area;
    if (character < ' ' || vtp_text_width(character) != 1)
        return false;
    if (!read_rect(terminal, token, 1, &area))
        return true;
    struct vtp_cell cell = vtp_state_cell(terminal, character, 1);
    int width = area.right - area.left + 1;
    struct vtp_cell cells[VTP_LIMIT_COLS];
    for (int i = 0; i < width; i++)
        cells[i] = cell;
    for (int row = area.top; row <= area.bottom; row++)
        write_run(terminal, (struct vtp_pos){row, area.left}, cells, width);
    return true;
}

/* DECERA */
bool vtp_rectangles_erase(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect area;
    if (read_rect(terminal, token, 0, &area))
        vtp_libvterm_erase(terminal, area);
    return true;
}

/* DECSERA. Unlike the other erasures, it leaves each cell its pen, and ignores SPA. */
bool vtp_rectangles_erase_unprotected(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect area;
    if (!read_rect(terminal, token, 0, &area))
        return true;
    for (int row = area.top; row <= area.bottom; row++) {
        struct vtp_cell *cells = terminal->grid->rows[row];
        struct vtp_rect run = vtp_rect_in_row(row, area.left, area.left - 1);
        for (int col = area.left; col <= area.right && terminal->guards; col++)
            cells[col].protected = false;
        while (vtp_grid_next_unprotected(terminal->grid, &run, area.right)) {
            for (int col = run.left; col <= run.right; col++)
                vtp_grid_erase(terminal->grid, vtp_rect_in_row(row, col, col), cells[col].pen);
            vtp_effect_log_area(terminal, VTP_EFFECT_ERASE, run, 0);
        }
    }
    return true;
}

/* DECCRA. There is one page, so the page numbers are ignored. */
bool vtp_rectangles_copy(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect from;
    if (!read_rect(terminal, token, 0, &from))
        return true;
    struct vtp_pos to = read_corner(terminal, token, RECT_PARAMS + 1, 1);
    struct vtp_rect bounds = vtp_state_addressable(terminal);
    int width = MIN(from.right - from.left, bounds.right - to.col) + 1;
    int height = MIN(from.bottom - from.top, bounds.bottom - to.row) + 1;
    for (int i = 0; i < height && width > 0; i++) {
        int offset = to.row > from.top ? height - 1 - i : i; /* read a row before it is written */
        struct vtp_cell cells[VTP_LIMIT_COLS];
        memcpy(cells, &terminal->grid->rows[from.top + offset][from.left],
               (size_t)width * sizeof *cells);
        if (cells[0].width == 0)
            cells[0] = (struct vtp_cell){.chars = {' '}, .pen = cells[0].pen, .width = 1};
        if (cells[width - 1].width == 2)
            cells[width - 1] =
                (struct vtp_cell){.chars = {' '}, .pen = cells[width - 1].pen, .width = 1};
        write_run(terminal, (struct vtp_pos){to.row + offset, to.col}, cells, width);
    }
    return true;
}

enum {
    UNDERLINED = 1 << 15, /* beside the bits of enum vtp_attribute, while a change is worked out */
    VT420_ATTRIBUTES = VTP_BOLD | VTP_BLINK | VTP_REVERSE | UNDERLINED,
};

/* Attributes become (old & ~clear) ^ flip. */
struct attribute_change {
    unsigned clear;
    unsigned flip;
};

/* The codes are SGR's. DECCARA sets and clears attributes, and DECRARA reverses them. */
static bool read_change(const struct vtp_token *token, struct attribute_change *change)
{
    static const unsigned bits[] = {[0] = VT420_ATTRIBUTES, [1] = VTP_BOLD,    [4] = UNDERLINED,
                                    [5] = VTP_BLINK,        [7] = VTP_REVERSE, [8] = VTP_CONCEAL};
    static const unsigned off_bits[] = {[22] = VTP_BOLD,
                                        [24] = UNDERLINED,
                                        [25] = VTP_BLINK,
                                        [27] = VTP_REVERSE,
                                        [28] = VTP_CONCEAL};
    bool known = true;
    for (int i = RECT_PARAMS; i < token->count; i++) {
        size_t code = (size_t)MAX(token->params[i], 0);
        unsigned on = code < G_N_ELEMENTS(bits) ? bits[code] : 0;
        unsigned off = code < G_N_ELEMENTS(off_bits) ? off_bits[code] : 0;
        known &= on || off;
        if (token->final == 't') {
            change->flip ^= on;
        } else {
            change->clear |= on | off;
            change->flip = code == 0 ? change->flip & ~on : (change->flip | on) & ~off;
        }
    }
    return known;
}

/* The two halves of a wide character keep one pen, so both change if either is in the run. */
static void change_run(struct vtp_terminal *terminal, int row, int left, int right,
                       struct attribute_change change)
{
    struct vtp_cell *cells = terminal->grid->rows[row];
    left -= cells[left].width == 0;
    right += cells[right].width == 2;
    for (int col = left; col <= right; col++) {
        struct vtp_pen *pen = &cells[col].pen;
        unsigned old = pen->attributes | (pen->underline ? UNDERLINED : 0U);
        unsigned changed = (old & ~change.clear) ^ change.flip;
        pen->attributes = (uint16_t)(changed & ~(unsigned)UNDERLINED);
        if ((old ^ changed) & UNDERLINED)
            pen->underline = changed & UNDERLINED ? VTP_UNDERLINE_SINGLE : VTP_UNDERLINE_NONE;
    }
    log_paint(terminal, row, left, right);
}

/* DECCARA and DECRARA. Unless DECSACE says otherwise, they run from corner to corner as text does.
 */
bool vtp_rectangles_change_attributes(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct attribute_change change = {0};
    struct vtp_rect area;
    bool known = read_change(token, &change);
    struct vtp_rect bounds = vtp_state_addressable(terminal);
    bool exact = terminal->changes_rectangle;
    if (!read_rect(terminal, token, 0, &area))
        return known;
    for (int row = area.top; row <= area.bottom; row++)
        change_run(terminal, row, exact || row == area.top ? area.left : bounds.left,
                   exact || row == area.bottom ? area.right : bounds.right, change);
    return known;
}

/* DECSACE */
bool vtp_rectangles_set_extent(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int extent = vtp_token_param(token, 0, 0);
    terminal->changes_rectangle = extent == VTP_EXTENT_RECTANGLE;
    return extent <= VTP_EXTENT_RECTANGLE;
}

/* The character, and the VT420's amount for each of its four attributes. */
static unsigned checksum_of(const struct vtp_cell *cell)
{
    const unsigned attributes = cell->pen.attributes;
    return (attributes & VTP_CONCEAL ? ' ' : cell->chars[0]) + (cell->pen.underline ? 0x10U : 0) +
           (attributes & VTP_REVERSE ? 0x20U : 0) + (attributes & VTP_BLINK ? 0x40U : 0) +
           (attributes & VTP_BOLD ? 0x80U : 0);
}

/* DECRQCRA. As in xterm, the sum is negated, and of the empty cells only a first one counts. */
bool vtp_rectangles_report_checksum(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect area;
    unsigned sum = 0;
    const bool has_cells = read_rect(terminal, token, 2, &area);
    for (int row = area.top; has_cells && row <= area.bottom; row++) {
        for (int col = area.left; col <= area.right; col++) {
            const unsigned value = checksum_of(&terminal->grid->rows[row][col]);
            if (value != ' ' || (row == area.top && col == area.left))
                sum += value;
        }
    }
    vtp_replies_add(terminal, "\033P%d!~%04X\033\\", vtp_token_param(token, 0, 0), -sum & 0xffff);
    return true;
}
