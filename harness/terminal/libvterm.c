/* Only callbacks that have the same type in libvterm 0.1 and 0.3 are used. */
#include "terminal/libvterm.h"

#include "terminal/effect_log.h"
#include "terminal/scrollback.h"

#include <string.h>
#include <vterm.h>

static struct vtp_rect from_vterm(VTermRect rect)
{
    return (struct vtp_rect){
        .top = rect.start_row,
        .left = rect.start_col,
        .bottom = rect.end_row - 1,
        .right = rect.end_col - 1,
    };
}

void vtp_libvterm_erase(struct vtp_terminal *terminal, struct vtp_rect area)
{
    bool whole = vtp_rect_equal(area, vtp_rect_of_size(terminal->size));
    if (whole)
        vtp_scrollback_before_clear(terminal);
    vtp_grid_erase(terminal->grid, area, vtp_libvterm_erase_pen(terminal));
    vtp_effect_log_area(terminal, whole ? VTP_EFFECT_CLEAR : VTP_EFFECT_ERASE, area, 0);
}

void vtp_libvterm_shift(struct vtp_terminal *terminal, struct vtp_rect area, int amount)
{
    int width = area.right - area.left + 1;
    amount = CLAMP(amount, -width, width);
    vtp_grid_shift(terminal->grid, area, amount, vtp_libvterm_erase_pen(terminal));
    vtp_effect_log_area(terminal, VTP_EFFECT_SHIFT, area, amount);
}

static int on_glyph(VTermGlyphInfo *info, VTermPos pos, void *user)
{
    struct vtp_terminal *terminal = user;
    const uint32_t *glyph = terminal->glyphs++;
    struct vtp_cell *cell = &terminal->grid->rows[pos.row][pos.col];
    (void)info;
    *cell = terminal->glyph_cell;
    if (*glyph == 0) {
        cell->chars[0] = glyph[1];
        cell->width = 2;
    } else if (pos.col > 0 && cell[-1].width == 2) {
        cell->width = 0;
    } else {
        cell->chars[0] = *glyph;
    }
    return 1;
}

static int on_scroll(VTermRect rect, int up, int left, void *user)
{
    struct vtp_terminal *terminal = user;
    struct vtp_rect area = from_vterm(rect);
    if (left) {
        vtp_libvterm_shift(terminal, area, left);
    } else if (up) {
        vtp_scrollback_before_scroll(terminal, area, up);
        vtp_grid_scroll(terminal->grid, area, up, vtp_libvterm_erase_pen(terminal));
        vtp_effect_log_area(terminal, VTP_EFFECT_SCROLL, area, up);
    }
    return 1;
}

static bool has_protected_cell(const struct vtp_grid *grid, struct vtp_rect area)
{
    for (int row = area.top; row <= area.bottom; row++)
        for (int col = area.left; col <= area.right; col++)
            if (grid->rows[row][col].protected)
                return true;
    return false;
}

static int on_erase(VTermRect rect, int selective, void *user)
{
    struct vtp_terminal *terminal = user;
    struct vtp_rect area = from_vterm(rect);
    if (area.top > area.bottom || area.left > area.right)
        return 1;
    if (!(selective || terminal->guards) || !has_protected_cell(terminal->grid, area)) {
        vtp_libvterm_erase(terminal, area);
        return 1;
    }
    for (int row = area.top; row <= area.bottom; row++) {
        struct vtp_rect run = vtp_rect_in_row(row, area.left, area.left - 1);
        while (vtp_grid_next_unprotected(terminal->grid, &run, area.right))
            vtp_libvterm_erase(terminal, run);
    }
    return 1;
}

static void write_bytes(struct vtp_terminal *terminal, const char *bytes, size_t length)
{
    VTermPos cursor;
    vterm_input_write(terminal->vterm, bytes, length);
    vterm_state_get_cursorpos(terminal->vterm_state, &cursor);
    terminal->cursor = (struct vtp_pos){cursor.row, cursor.col};
}

void vtp_libvterm_send(struct vtp_terminal *terminal, const char *bytes)
{
    write_bytes(terminal, bytes, strlen(bytes));
}

/* snprintf() would take longer than all the other work on a sequence. */
static char *put_number(char *at, int number)
{
    int digits = 1;
    for (int value = number; value >= 10; value /= 10)
        digits++;
    for (int i = digits - 1; i >= 0; i--, number /= 10)
        at[i] = (char)('0' + number % 10);
    return at + digits;
}

void vtp_libvterm_csi(struct vtp_terminal *terminal, int first, int second, const char *final)
{
    char bytes[32] = "\033[";
    char *at = bytes + 2;
    if (first >= 0)
        at = put_number(at, first);
    if (second >= 0) {
        *at++ = ';';
        at = put_number(at, second);
    }
    while (*final)
        *at++ = *final++;
    write_bytes(terminal, bytes, (size_t)(at - bytes));
}

void vtp_libvterm_counted(struct vtp_terminal *terminal, int count, const char *final)
{
    if (count > 0)
        vtp_libvterm_csi(terminal, count, VTP_PARAM_MISSING, final);
}

void vtp_libvterm_place(struct vtp_terminal *terminal, struct vtp_pos pos)
{
    if (!vtp_pos_equal(pos, terminal->cursor))
        vtp_libvterm_csi(terminal, pos.row + 1, pos.col + 1, "H");
}

void vtp_libvterm_set_margins(struct vtp_terminal *terminal, struct vtp_rect margins)
{
    struct vtp_pos cursor = terminal->cursor;
    terminal->modes.margins = margins;
    vtp_libvterm_csi(terminal, margins.top + 1, margins.bottom + 1, "r");
    vtp_libvterm_csi(terminal, margins.left + 1, margins.right + 1, "s");
    vtp_libvterm_place(terminal, cursor);
}

/* libvterm's widths are out of date, so it gets an 'x' for each cell; on_glyph() stores the text.
 */
void vtp_libvterm_put(struct vtp_terminal *terminal, const uint32_t *glyphs, int count)
{
    char stand_ins[VTP_LIMIT_COLS];
    struct vtp_pos at = terminal->cursor;
    vtp_effect_log_paint(terminal, glyphs, count);
    vtp_grid_cut(terminal->grid, at.row, at.col, vtp_libvterm_erase_pen(terminal));
    vtp_grid_cut(terminal->grid, at.row, at.col + count, vtp_libvterm_erase_pen(terminal));
    terminal->glyphs = glyphs;
    terminal->glyph_cell = vtp_state_cell(terminal, 0, 1);
    write_bytes(terminal, memset(stand_ins, 'x', (size_t)count), (size_t)count);
}

/* Gives a new libvterm our tab stops, where they differ from its default ones. */
static void copy_tab_stops(struct vtp_terminal *terminal)
{
    for (int col = 0; col < terminal->size.cols; col++) {
        if (terminal->tab_stops[col] != (col % VTP_TAB_WIDTH == 0)) {
            vtp_libvterm_csi(terminal, 1, col + 1, "H");
            vtp_libvterm_send(terminal, terminal->tab_stops[col] ? "\033H\r" : "\033[g\r");
        }
    }
}

void vtp_libvterm_start(struct vtp_terminal *terminal)
{
    static const VTermStateCallbacks callbacks = {
        .putglyph = on_glyph,
        .scrollrect = on_scroll,
        .erase = on_erase,
    };
    terminal->vterm = vterm_new(terminal->size.rows, terminal->size.cols);
    terminal->vterm_state = vterm_obtain_state(terminal->vterm);
    vterm_state_reset(terminal->vterm_state, 1);
    vterm_state_set_callbacks(terminal->vterm_state, &callbacks, terminal);
    terminal->modes.margins = vtp_rect_of_size(terminal->size);
    /* glyphs.c decides when to wrap, and margins.c when side margins may be set. */
    vtp_libvterm_send(terminal, "\033[?7l\033[?69h");
    copy_tab_stops(terminal);
}

void vtp_libvterm_stop(struct vtp_terminal *terminal)
{
    vterm_free(terminal->vterm);
}
