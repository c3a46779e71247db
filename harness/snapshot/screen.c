#include "snapshot/screen.h"

#include <string.h>

static size_t bytes_for(int cols, int rows)
{
    return sizeof(struct vtp_screen) + (size_t)cols * (size_t)rows * sizeof(struct vtp_cell);
}

struct vtp_screen *vtp_screen_new(struct vtp_size size)
{
    struct vtp_screen *screen = g_malloc(bytes_for(size.cols, size.rows));
    memset(screen, 0, sizeof *screen);
    screen->cols = size.cols;
    screen->rows = size.rows;
    for (int i = 0; i < size.cols * size.rows; i++)
        screen->cells[i] = VTP_CELL_BLANK;
    return screen;
}

size_t vtp_screen_bytes(const struct vtp_screen *screen)
{
    return bytes_for(screen->cols, screen->rows);
}

struct vtp_screen *vtp_screen_copy(const struct vtp_screen *screen)
{
    return screen ? g_memdup2(screen, vtp_screen_bytes(screen)) : NULL;
}

void vtp_screen_free(struct vtp_screen *screen)
{
    g_free(screen);
}

void vtp_cell_append_text(GString *out, const struct vtp_cell *cell)
{
    for (int i = 0; i < VTP_CELL_CHARS && cell->chars[i]; i++) {
        if (cell->chars[i] < 0x80)
            g_string_append_c(out, (char)cell->chars[i]);
        else
            g_string_append_unichar(out, cell->chars[i]);
    }
}

int vtp_cell_text_bytes(const struct vtp_cell *cell)
{
    int bytes = 0;
    for (int i = 0; i < VTP_CELL_CHARS && cell->chars[i]; i++)
        bytes += g_unichar_to_utf8(cell->chars[i], NULL);
    return bytes;
}

void vtp_screen_append_row(GString *out, const struct vtp_screen *screen, int row)
{
    for (int col = 0; col < screen->cols; col++)
        vtp_cell_append_text(out, vtp_screen_cell(screen, row, col));
}

void vtp_screen_print_cursor(GString *out, const struct vtp_screen *screen)
{
    g_string_append_printf(out, "%d,%d%s", screen->cursor.row, screen->cursor.col,
                           screen->cursor_hidden ? " hidden" : "");
}

bool vtp_cell_is_space(const struct vtp_cell *cell)
{
    return cell->chars[0] == ' ' && cell->chars[1] == 0;
}

struct vtp_pen vtp_cell_visible_pen(const struct vtp_cell *cell)
{
    struct vtp_pen pen = cell->pen;
    if (!pen.underline)
        pen.underline_color = VTP_COLOR_DEFAULT;
    if (!vtp_cell_is_space(cell))
        return pen;
    pen.attributes &= (uint16_t) ~(VTP_BOLD | VTP_ITALIC);
    if (pen.underline || (pen.attributes & (VTP_STRIKE | VTP_OVERLINE)))
        return pen;
    if (pen.attributes & VTP_REVERSE)
        return (struct vtp_pen){.fg = pen.fg, .attributes = VTP_REVERSE};
    return (struct vtp_pen){.bg = pen.bg};
}

bool vtp_cell_is_blank(const struct vtp_cell *cell)
{
    return vtp_cell_is_space(cell) &&
           vtp_pen_equal(vtp_cell_visible_pen(cell), (struct vtp_pen){0});
}

static char *normalized(const struct vtp_cell *cell, GNormalizeMode form)
{
    g_autoptr(GString) text = g_string_new(NULL);
    vtp_cell_append_text(text, cell);
    return g_utf8_normalize(text->str, -1, form);
}

bool vtp_cell_same_text(const struct vtp_cell *a, const struct vtp_cell *b)
{
    if (a->width != b->width)
        return false;
    if (memcmp(a->chars, b->chars, sizeof a->chars) == 0)
        return true;
    if (!a->chars[1] && !b->chars[1])
        return false;
    g_autofree char *first = normalized(a, G_NORMALIZE_NFD);
    g_autofree char *second = normalized(b, G_NORMALIZE_NFD);
    return g_strcmp0(first, second) == 0;
}

/* Skips the cell's characters from index first on. NULL if text differs before it ends. */
static const char *skip_chars(const char *text, const struct vtp_cell *cell, int first)
{
    for (int i = first; i < VTP_CELL_CHARS && cell->chars[i] && *text; i++) {
        if (cell->chars[i] != g_utf8_get_char(text))
            return NULL;
        text = g_utf8_next_char(text);
    }
    return text;
}

/* The same for the whole cell, with its accents joined to the letter or taken apart from it. */
static const char *skip_other_form(const char *text, const struct vtp_cell *cell)
{
    static const GNormalizeMode forms[] = {G_NORMALIZE_NFC, G_NORMALIZE_NFD};
    gunichar base;
    gunichar mark;
    if (!cell->chars[1] && !g_unichar_decompose(cell->chars[0], &base, &mark))
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *spelling = normalized(cell, forms[i]);
        if (g_str_has_prefix(text, spelling))
            return text + strlen(spelling);
    }
    return NULL;
}

/* The text's first cell may be entered at any of its marks. */
static const char *skip_cell(const char *text, const struct vtp_cell *cell, bool is_first)
{
    const char *rest = skip_chars(text, cell, 0);
    for (int i = 1; !rest && is_first && i < VTP_CELL_CHARS && cell->chars[i]; i++)
        rest = skip_chars(text, cell, i);
    return rest ? rest : skip_other_form(text, cell);
}

int vtp_cells_match(const struct vtp_cell *cells, int count, const char *text)
{
    int taken = 0;
    const bool other_ascii =
        cells[0].chars[0] < 0x80 && !cells[0].chars[1] && cells[0].chars[0] != (uint32_t)*text;
    if (cells[0].width == 0 || other_ascii)
        return 0;
    for (; text && *text && taken < count; taken++)
        text = skip_cell(text, &cells[taken], taken == 0);
    return text && !*text ? taken : 0;
}

int vtp_screen_match(const struct vtp_screen *screen, struct vtp_pos pos, const char *text)
{
    return vtp_cells_match(vtp_screen_cell(screen, pos.row, pos.col), screen->cols - pos.col, text);
}

bool vtp_screen_find(const struct vtp_screen *screen, const char *text, struct vtp_pos *where)
{
    for (int i = 0; i < screen->rows * screen->cols; i++) {
        struct vtp_pos pos = {i / screen->cols, i % screen->cols};
        if (vtp_screen_match(screen, pos, text) == 0)
            continue;
        if (where)
            *where = pos;
        return true;
    }
    return false;
}

static bool same_look(struct vtp_pen a, struct vtp_pen b)
{
    return vtp_pen_equal(vtp_pen_take_hues(a, b), vtp_pen_take_hues(b, a));
}

bool vtp_cell_equal(const struct vtp_cell *a, const struct vtp_cell *b)
{
    if (a->masked || b->masked)
        return true;
    return vtp_cell_same_text(a, b) &&
           (vtp_pen_equal(a->pen, b->pen) ||
            same_look(vtp_cell_visible_pen(a), vtp_cell_visible_pen(b)));
}

bool vtp_screen_cursor_equal(const struct vtp_screen *a, const struct vtp_screen *b)
{
    return a->cursor_masked || b->cursor_masked ||
           (vtp_pos_equal(a->cursor, b->cursor) && a->cursor_hidden == b->cursor_hidden);
}

bool vtp_screen_equal(const struct vtp_screen *a, const struct vtp_screen *b)
{
    if (!vtp_size_equal(vtp_screen_size(a), vtp_screen_size(b)) || !vtp_screen_cursor_equal(a, b))
        return false;
    for (int i = 0; i < a->rows * a->cols; i++)
        if (!vtp_cell_equal(&a->cells[i], &b->cells[i]))
            return false;
    return true;
}
