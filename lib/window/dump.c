/*
 * putwin and getwin. A dump is the line "vtcurses window 1", whose number is the version, and then
 * 32-bit little-endian words: the fields of `enum dump_field`, the view of a pad that has been
 * shown, the background, and the characters row by row. A character is its rendition, its columns,
 * its number of code points, and those. Reading trusts nothing, and takes memory only in proportion
 * to the bytes that have come.
 */
#include "window/draw.h"

#include <stdlib.h>
#include <string.h>

static const char signature[] = "vtcurses window 1\n";

enum dump_field {
    FIELD_LINES,
    FIELD_COLS,
    FIELD_BEGIN_Y,
    FIELD_BEGIN_X,
    FIELD_Y,
    FIELD_X,
    FIELD_TOP,
    FIELD_BOTTOM,
    FIELD_DELAY, /* plus one, so that waiting for ever is 0 */
    FIELD_FLAGS,
    FIELD_RENDITION,
    FIELDS
};

/* The bits of FIELD_FLAGS, lowest first. */
static const size_t flags[] = {
    offsetof(WINDOW, clearok), offsetof(WINDOW, idlok),   offsetof(WINDOW, idcok),
    offsetof(WINDOW, immedok), offsetof(WINDOW, leaveok), offsetof(WINDOW, scrollok),
    offsetof(WINDOW, syncok),  offsetof(WINDOW, keypad),  offsetof(WINDOW, notimeout),
    offsetof(WINDOW, is_pad),
};
#define FLAGS (sizeof flags / sizeof *flags)
/* The next bit says that the fields are followed by the words of a pad's view. */
#define HAS_VIEW (1U << FLAGS)

/* The words of a pad's view, in their order. */
static const size_t view[] = {
    offsetof(WINDOW, pad_y),      offsetof(WINDOW, pad_x),          offsetof(WINDOW, pad_view.y),
    offsetof(WINDOW, pad_view.x), offsetof(WINDOW, pad_view.lines), offsetof(WINDOW, pad_view.cols),
};
#define VIEW_WORDS ((int)(sizeof view / sizeof *view))

static bool write_words(FILE *file, const uint32_t *words, int count)
{
    for (int i = 0; i < count; i++)
        for (int shift = 0; shift < 32; shift += 8)
            if (putc((int)(words[i] >> shift & 0xff), file) == EOF)
                return false;
    return true;
}

static bool read_words(FILE *file, uint32_t *words, int count)
{
    for (int i = 0; i < count; i++) {
        unsigned char bytes[4];
        if (fread(bytes, sizeof bytes, 1, file) != 1)
            return false;
        words[i] = 0;
        for (int byte = 3; byte >= 0; byte--)
            words[i] = words[i] << 8 | bytes[byte];
    }
    return true;
}

static bool write_character(FILE *file, vtc_cell cell)
{
    wchar_t chars[CCHARW_MAX];
    int count = vtc_glyph_chars(vtc_cell_glyph(cell), chars);
    uint32_t words[3 + CCHARW_MAX] = {vtc_cell_rendition(cell), cell & VTC_LEFT_HALF ? 2 : 1,
                                      (uint32_t)count};
    for (int i = 0; i < count; i++)
        words[3 + i] = (uint32_t)chars[i];
    return write_words(file, words, 3 + count);
}

static bool write_row(FILE *file, const vtc_cell *cells, int cols)
{
    for (int x = 0; x < cols; x++) {
        bool cut = cells[x] & VTC_RIGHT_HALF || (cells[x] & VTC_LEFT_HALF && x == cols - 1);
        if (!write_character(file, cut ? vtc_cell_blanked(cells[x]) : cells[x]))
            return false;
        if (cells[x] & VTC_LEFT_HALF)
            x++;
    }
    return true;
}

static bool write_view(FILE *file, const WINDOW *pad)
{
    uint32_t words[VIEW_WORDS];
    for (int i = 0; i < VIEW_WORDS; i++)
        words[i] = (uint32_t) * (const int *)((const char *)pad + view[i]);
    return write_words(file, words, VIEW_WORDS);
}

int vtc_dump_write(const WINDOW *win, FILE *file)
{
    const bool has_view = win->pad_view.lines > 0;
    uint32_t fields[FIELDS] = {
        [FIELD_LINES] = (uint32_t)win->lines,
        [FIELD_COLS] = (uint32_t)win->cols,
        [FIELD_BEGIN_Y] = (uint32_t)win->begin_y,
        [FIELD_BEGIN_X] = (uint32_t)win->begin_x,
        [FIELD_Y] = (uint32_t)win->y,
        [FIELD_X] = (uint32_t)win->x,
        [FIELD_TOP] = (uint32_t)win->top,
        [FIELD_BOTTOM] = (uint32_t)win->bottom,
        [FIELD_DELAY] = win->delay < 0 ? 0 : (uint32_t)win->delay + 1,
        [FIELD_FLAGS] = has_view ? HAS_VIEW : 0,
        [FIELD_RENDITION] = win->rendition,
    };
    for (size_t i = 0; i < FLAGS; i++)
        fields[FIELD_FLAGS] |= (uint32_t)(*(const bool *)((const char *)win + flags[i])) << i;
    bool good = fputs(signature, file) != EOF && write_words(file, fields, FIELDS) &&
                (!has_view || write_view(file, win)) && write_character(file, win->background);
    for (int y = 0; good && y < win->lines; y++)
        good = write_row(file, win->rows[y].cells, win->cols);
    return good && fflush(file) == 0 ? OK : ERR;
}

static bool read_fields(FILE *file, uint32_t fields[FIELDS])
{
    char start[sizeof signature - 1];
    if (fread(start, sizeof start, 1, file) != 1 || memcmp(start, signature, sizeof start) != 0 ||
        !read_words(file, fields, FIELDS))
        return false;
    for (enum dump_field field = FIELD_LINES; field <= FIELD_BOTTOM; field++)
        if (fields[field] > VTC_MAX_EXTENT)
            return false;
    return vtc_window_size_is_valid((int)fields[FIELD_LINES], (int)fields[FIELD_COLS]) &&
           fields[FIELD_Y] < fields[FIELD_LINES] && fields[FIELD_X] < fields[FIELD_COLS] &&
           fields[FIELD_TOP] <= fields[FIELD_BOTTOM] &&
           fields[FIELD_BOTTOM] < fields[FIELD_LINES] &&
           fields[FIELD_DELAY] <= (uint32_t)INT_MAX + 1 && fields[FIELD_FLAGS] < 2 * HAS_VIEW;
}

static bool read_view(FILE *file, WINDOW *pad)
{
    uint32_t words[VIEW_WORDS];
    if (!read_words(file, words, VIEW_WORDS))
        return false;
    for (int i = 0; i < VIEW_WORDS; i++) {
        if (words[i] > VTC_MAX_EXTENT)
            return false;
        *(int *)((char *)pad + view[i]) = (int)words[i];
    }
    return true;
}

/*
 * Returns the columns stored, at most `room`, or 0 on failure. A character that has another width
 * in this locale than where it was written becomes substitutes.
 */
static int read_character(const struct vtc_context *context, FILE *file, vtc_cell *cells, int room)
{
    uint32_t head[3];
    uint32_t codes[CCHARW_MAX];
    if (!read_words(file, head, 3) || head[1] < 1 || head[1] > (uint32_t)vtc_min(room, 2) ||
        head[2] < 1 || head[2] > CCHARW_MAX || !read_words(file, codes, (int)head[2]))
        return 0;
    cchar_t wch = {.attr = head[0] & VTC_ATTR_MASK, .ext_color = (int)(head[0] & VTC_PAIR_MASK)};
    for (uint32_t i = 0; i < head[2]; i++)
        wch.chars[i] = (wchar_t)codes[i];

    int columns = (int)head[1];
    vtc_cell cell;
    int width = vtc_text_cell_of_cchar(context, &wch, &cell);
    if (width == ERR)
        return 0;
    if (width != columns)
        cell = vtc_cell_make(vtc_text_substitute(context), head[0]);
    vtc_cells_fill(cells, cell, 0, columns);
    if (width == 2 && columns == 2) {
        cells[0] |= VTC_LEFT_HALF;
        cells[1] |= VTC_RIGHT_HALF;
    }
    return columns;
}

static bool read_row(const struct vtc_context *context, FILE *file, vtc_cell *cells, int cols)
{
    for (int x = 0, columns; x < cols; x += columns) {
        columns = read_character(context, file, cells + x, cols - x);
        if (columns == 0)
            return false;
    }
    return true;
}

/* The window starts with one line, and doubles as rows arrive. */
static bool read_rows(WINDOW *win, FILE *file, int lines)
{
    for (int y = 0; y < lines; y++) {
        if (y == win->lines && wresize(win, vtc_min(2 * y, lines), win->cols) == ERR)
            return false;
        if (!read_row(win->context, file, win->rows[y].cells, win->cols))
            return false;
    }
    return true;
}

WINDOW *vtc_dump_read(struct vtc_context *context, FILE *file)
{
    uint32_t fields[FIELDS];
    if (!read_fields(file, fields))
        return NULL;
    WINDOW *win = vtc_window_new(context, 1, (int)fields[FIELD_COLS], (int)fields[FIELD_BEGIN_Y],
                                 (int)fields[FIELD_BEGIN_X]);
    if (!win)
        return NULL;
    if ((fields[FIELD_FLAGS] & HAS_VIEW && !read_view(file, win)) ||
        !read_row(context, file, &win->background, 1) ||
        !read_rows(win, file, (int)fields[FIELD_LINES])) {
        vtc_window_free(win);
        return NULL;
    }
    vtc_window_set_cursor(win, (int)fields[FIELD_Y], (int)fields[FIELD_X]);
    win->top = (int)fields[FIELD_TOP];
    win->bottom = (int)fields[FIELD_BOTTOM];
    win->delay = fields[FIELD_DELAY] ? (int)(fields[FIELD_DELAY] - 1) : -1;
    win->rendition = fields[FIELD_RENDITION];
    for (size_t i = 0; i < FLAGS; i++)
        *(bool *)((char *)win + flags[i]) = fields[FIELD_FLAGS] >> i & 1;
    return win;
}

int putwin(WINDOW *win, FILE *file)
{
    return win && file ? vtc_dump_write(win, file) : ERR;
}

WINDOW *getwin(FILE *file)
{
    return stdscr && file ? vtc_dump_read(stdscr->context, file) : NULL;
}
