/* Reading snapshots, in four passes over the lines: format, clusters, rows, and the other lines. */
#include "snapshot/snapshot.h"

#include "base/error.h"
#include "base/limit.h"
#include "base/spelling.h"
#include "base/text.h"
#include "snapshot/cluster.h"
#include "snapshot/mask.h"
#include "snapshot/pattern.h"
#include "snapshot/row_text.h"

#include <string.h>

enum {
    FORMAT_VERSION = 1,
};

struct snapshot_reader {
    struct vtp_snapshot *snapshot;
    int cols;
    int rows;
    int rows_read;
    bool joins;
    GHashTable *stated_clusters;
};

#define fail(error, ...) vtp_error_set((error), VTP_BAD_INPUT, __VA_ARGS__)

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static bool take_word(const char **text, const char *word)
{
    size_t length = strlen(word);
    if (g_ascii_strncasecmp(*text, word, length) != 0 ||
        ((*text)[length] && !strchr(" \t", (*text)[length])))
        return false;
    *text = skip_blanks(*text + length);
    return true;
}

static bool take_sign(const char **text, char sign)
{
    if (*skip_blanks(*text) != sign)
        return false;
    *text = skip_blanks(skip_blanks(*text) + 1);
    return true;
}

static bool take_pos(const char **text, int *row, int *col)
{
    bool found = vtp_read_number(text, row) && take_sign(text, ',') && vtp_read_number(text, col);
    *text = skip_blanks(*text);
    return found;
}

static bool take_area(const char **text, struct vtp_rect *area, GError **error)
{
    *area = (struct vtp_rect){0};
    bool valid = take_pos(text, &area->top, &area->left);
    area->bottom = area->top;
    area->right = area->left;
    if (valid && take_sign(text, '-'))
        valid = vtp_read_number(text, &area->right);
    else if (valid && take_word(text, "to"))
        valid = take_pos(text, &area->bottom, &area->right);
    *text = skip_blanks(*text);
    if (!valid)
        return fail(error, "expected cells, as in 2,5 or 2,5-9 or 2,5 to 4,9");
    if (area->bottom < area->top || area->right < area->left)
        return fail(error, "the range ends before it starts");
    return true;
}

static bool check_inside(const struct snapshot_reader *reader, int row, int col, GError **error)
{
    const struct vtp_screen *screen = reader->snapshot->screen;
    const struct vtp_snapshot_form form = reader->snapshot->form;
    if (screen && form.row_count && (row < form.first_row || row >= screen->rows))
        return fail(error, "row %d is not among the rows %d-%d of this block", row, form.first_row,
                    screen->rows - 1);
    return !screen ||
           vtp_size_check_pos(vtp_screen_size(screen), (struct vtp_pos){row, col}, error);
}

static bool check_area(const struct snapshot_reader *reader, struct vtp_rect area, GError **error)
{
    return check_inside(reader, area.bottom, area.right, error) &&
           check_inside(reader, area.top, area.left, error);
}

/* A comment at the end of a line is kept, even when an update rewrites the line. */
static bool end_line(struct snapshot_reader *reader, const char *rest, GError **error)
{
    rest = skip_blanks(rest);
    if (*rest == '#')
        g_ptr_array_add(reader->snapshot->kept_lines, g_strchomp(g_strdup(rest)));
    return !*rest || *rest == '#' || fail(error, "unexpected '%s' at the end of the line", rest);
}

static bool refuse_width(const struct snapshot_reader *reader, struct vtp_row_text row, int width,
                         GError **error)
{
    const char *hint =
        width > g_utf8_strlen(row.text, row.end - row.text) ? "; a wide character takes two" : "";
    int joined_width;
    row.joins = true;
    if (vtp_row_text_read(row, NULL, &joined_width, NULL) && joined_width == reader->cols)
        hint = "; it would fit with the line 'clusters on'";
    return fail(error, "the row is %d cell%s wide, but the screen has %d columns%s", width,
                vtp_text_plural((size_t)width), reader->cols, hint);
}

/* A row runs from its first bar to its last, so a bar in the text needs no escape. */
static bool read_row(struct snapshot_reader *reader, const char *text, GError **error)
{
    const char *end = strrchr(text, '|');
    int width;
    if (reader->cols == VTP_SNAPSHOT_MASKS_ONLY)
        return !end || *skip_blanks(end + 1) != '#' || end_line(reader, end + 1, error);
    if (!end)
        return fail(error, "the row has no closing '|'");
    const struct vtp_snapshot_form form = reader->snapshot->form;
    const struct vtp_row_text row = {
        .text = text,
        .end = end,
        .row = form.first_row + reader->rows_read++,
        .joins = reader->joins,
        .stated = reader->stated_clusters,
    };
    if (form.row_count && form.row_count != reader->rows)
        return fail(error, "the block has %d row%s, but rows %d-%d are %d", reader->rows,
                    vtp_text_plural((size_t)reader->rows), form.first_row,
                    form.first_row + form.row_count - 1, form.row_count);
    if (!end_line(reader, end + 1, error) || !vtp_row_text_read(row, NULL, &width, error))
        return false;
    if (reader->cols == VTP_SNAPSHOT_ANY_WIDTH)
        reader->cols = width;
    if (width != reader->cols)
        return refuse_width(reader, row, width, error);
    struct vtp_size size = {reader->cols, form.first_row + reader->rows};
    if (!vtp_size_check(size, error))
        return false;
    if (!reader->snapshot->screen)
        reader->snapshot->screen = vtp_screen_new(size);
    return vtp_row_text_read(row, vtp_screen_edit(reader->snapshot->screen, row.row, 0), &width,
                             error);
}

static bool read_cursor(struct snapshot_reader *reader, const char *text, GError **error)
{
    struct vtp_screen *screen = reader->snapshot->screen;
    struct vtp_pos pos;
    if (reader->snapshot->has_cursor)
        return fail(error, "a second cursor line in one screen");
    reader->snapshot->has_cursor = true;
    if (!take_pos(&text, &pos.row, &pos.col))
        return fail(error, "expected a position, as in 'cursor 2,5' or 'cursor 2,5 hidden'");
    bool hidden = !take_word(&text, "visible") && take_word(&text, "hidden");
    if (screen) {
        screen->cursor = pos;
        screen->cursor_hidden = hidden;
    }
    /* The cursor may be outside the rows of a part. */
    const int row = reader->snapshot->form.row_count ? reader->snapshot->form.first_row : pos.row;
    return check_inside(reader, row, pos.col, error) && end_line(reader, text, error);
}

/* Either half of a wide character stands for both. */
static void set_pen(struct vtp_screen *screen, struct vtp_rect area, struct vtp_pen pen)
{
    for (int row = area.top; row <= area.bottom; row++) {
        struct vtp_cell *cells = vtp_screen_edit(screen, row, 0);
        int last = area.right + (cells[area.right].width == 2);
        for (int col = area.left - (cells[area.left].width == 0); col <= last; col++)
            cells[col].pen = pen;
    }
}

static bool read_style(struct snapshot_reader *reader, const char *text, GError **error)
{
    struct vtp_rect area;
    struct vtp_pen pen = {0};
    if (reader->snapshot->form.text_only && reader->cols != VTP_SNAPSHOT_MASKS_ONLY)
        return fail(error, "this block judges only text; remove the style line");
    if (!take_area(&text, &area, error) || !check_area(reader, area, error))
        return false;
    if (!*text || *text == '#')
        return fail(error, "expected a style after the cells, as in 'style 0,0-3 bold fg=red'");
    while (*text && *text != '#') {
        g_autofree char *word = g_strndup(text, strcspn(text, " \t"));
        if (!vtp_pen_parse_word(&pen, word, error))
            return false;
        text = skip_blanks(text + strlen(word));
    }
    if (reader->snapshot->screen)
        set_pen(reader->snapshot->screen, area, pen);
    return end_line(reader, text, error);
}

static bool take_pattern(const char **text, struct vtp_mask *mask, GError **error)
{
    g_autofree char *source = vtp_pattern_read_slashes(text, error);
    if (!source)
        return false;
    g_autoptr(GError) cause = NULL;
    mask->pattern = g_regex_new(source, 0, 0, &cause);
    *text = skip_blanks(*text);
    return mask->pattern || fail(error, "bad pattern: %s", cause->message);
}

static bool read_mask(struct snapshot_reader *reader, const char *text, GError **error)
{
    struct vtp_mask *mask = g_new0(struct vtp_mask, 1);
    g_ptr_array_add(reader->snapshot->masks, mask);
    if (*text != '/' && !g_ascii_isdigit(*text))
        return fail(error, "expected cells or a pattern, as in 'mask 0,5-12' or 'mask /\\d+/'");
    if (*text == '/' ? !take_pattern(&text, mask, error) : !take_area(&text, &mask->area, error))
        return false;
    if (*text && *text != '#')
        return end_line(reader, text, error);
    return mask->pattern || check_area(reader, mask->area, error);
}

static bool read_format(struct snapshot_reader *reader, const char *text, GError **error)
{
    int version;
    (void)reader;
    if (!vtp_read_number(&text, &version))
        return fail(error, "expected a version, as in 'format %d'", FORMAT_VERSION);
    return version == FORMAT_VERSION ||
           fail(error, "this is snapshot format %d, and this vtproof reads format %d; upgrade it",
                version, FORMAT_VERSION);
}

static bool read_clusters(struct snapshot_reader *reader, const char *text, GError **error)
{
    reader->joins = take_word(&text, "on");
    if (!reader->joins && !take_word(&text, "off"))
        return fail(error, "expected 'clusters on' or 'clusters off'");
    return end_line(reader, text, error);
}

static bool take_cluster(const char **text, struct vtp_pos *pos, int *count, GError **error)
{
    if (!take_pos(text, &pos->row, &pos->col) || !vtp_read_number(text, count) || *count < 2 ||
        *count > VTP_CLUSTER_CHARS)
        return fail(error, "expected a cell and from 2 to %d characters, as in 'cluster 0,4 3'",
                    VTP_CLUSTER_CHARS);
    return vtp_size_check_pos((struct vtp_size){VTP_LIMIT_COLS, VTP_LIMIT_ROWS}, *pos, error);
}

static bool read_cluster(struct snapshot_reader *reader, const char *text, GError **error)
{
    struct vtp_pos pos = {0};
    int count = 0;
    if (!take_cluster(&text, &pos, &count, error))
        return false;
    if (!reader->stated_clusters)
        reader->stated_clusters = g_hash_table_new(NULL, NULL);
    g_hash_table_insert(reader->stated_clusters, vtp_row_text_key(pos), GINT_TO_POINTER(count));
    return true;
}

/* Once the rows are read. */
static bool check_cluster(struct snapshot_reader *reader, const char *text, GError **error)
{
    const struct vtp_screen *screen = reader->snapshot->screen;
    struct vtp_pos pos = {0};
    int count = 0;
    if (!take_cluster(&text, &pos, &count, error) || !check_inside(reader, pos.row, pos.col, error))
        return false;
    if (screen && vtp_screen_cell(screen, pos.row, pos.col)->width != 2)
        return fail(error, "no character starts at %d,%d", pos.row, pos.col);
    return end_line(reader, text, error);
}

typedef bool line_reader(struct snapshot_reader *reader, const char *text, GError **error);

static const struct keyword {
    const char *name;
    line_reader *read_before_rows;
    line_reader *read;
    bool kept; /* an update keeps the line as it is */
} keywords[] = {
    {.name = "cursor", .read = read_cursor},
    {.name = "style", .read = read_style},
    {.name = "mask", .read = read_mask, .kept = true},
    {.name = "format", .read = read_format, .kept = true},
    {.name = "clusters", .read_before_rows = read_clusters},
    {.name = "cluster", .read_before_rows = read_cluster, .read = check_cluster},
};

static const struct keyword *take_keyword(const char **text)
{
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (take_word(text, keywords[i].name))
            return &keywords[i];
    return NULL;
}

bool vtp_snapshot_owns_line(const char *line)
{
    line = skip_blanks(line);
    if (*line == '|')
        return true;
    /* In a scenario, `mask = 1` and `style == 2` are about variables. */
    const struct keyword *keyword = take_keyword(&line);
    return keyword && keyword->read != read_format && (!*line || !strchr("=!<>", *line));
}

static bool read_statement(struct snapshot_reader *reader, const char *line, GError **error)
{
    const char *text = line;
    const struct keyword *keyword = take_keyword(&text);
    if (keyword && keyword->kept)
        g_ptr_array_add(reader->snapshot->kept_lines, g_strchomp(g_strdup(line)));
    if (keyword)
        return !keyword->read || keyword->read(reader, text, error);
    if (!*line || *line == '#')
        return end_line(reader, line, error);

    g_autofree char *word = g_strndup(line, strcspn(line, " \t"));
    struct vtp_spelling spelling = {.word = word};
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
        vtp_spelling_offer(&spelling, keywords[i].name);
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return fail(error, "expected a row between bars, cursor, style or mask, not '%s'%s", word,
                hint);
}

/* The format line is read first, since a later format may have other rules for its rows. */
enum pass {
    PASS_FORMAT,
    PASS_CLUSTERS,
    PASS_ROWS,
    PASS_STATEMENTS,
    PASSES
};

static bool read_line(struct snapshot_reader *reader, enum pass pass, const char *line,
                      GError **error)
{
    line = skip_blanks(line);
    if (pass == PASS_FORMAT) {
        reader->rows += *line == '|';
        return !take_word(&line, "format") || read_format(reader, line, error);
    }
    if (pass == PASS_CLUSTERS) {
        const struct keyword *keyword = *line == '|' ? NULL : take_keyword(&line);
        return !keyword || !keyword->read_before_rows ||
               keyword->read_before_rows(reader, line, error);
    }
    if (*line == '|')
        return pass != PASS_ROWS || read_row(reader, line + 1, error);
    return pass != PASS_STATEMENTS || read_statement(reader, line, error);
}

static bool read_lines(struct snapshot_reader *reader, char *const *lines, int count,
                       const char *file, int first_line, GError **error)
{
    for (enum pass pass = 0; pass < PASSES; pass++) {
        for (int i = 0; i < count; i++) {
            g_autoptr(GError) cause = NULL;
            if (!read_line(reader, pass, lines[i], &cause)) {
                vtp_error_at(error, file, first_line + i, "%s", cause->message);
                return false;
            }
        }
    }
    return true;
}

struct vtp_snapshot *vtp_snapshot_parse_form(struct vtp_snapshot_form form, char *const *lines,
                                             int count, const char *file, int first_line, int cols,
                                             GError **error)
{
    g_assert(form.first_row >= 0 && form.first_row < VTP_LIMIT_ROWS);
    g_assert(form.row_count <= VTP_LIMIT_ROWS && (form.row_count > 0 || form.first_row == 0));
    struct vtp_snapshot *snapshot = g_new0(struct vtp_snapshot, 1);
    snapshot->form = form;
    snapshot->masks = g_ptr_array_new_with_free_func(vtp_mask_free);
    snapshot->kept_lines = g_ptr_array_new_with_free_func(g_free);
    struct snapshot_reader reader = {.snapshot = snapshot, .cols = cols, .joins = form.clusters};
    const bool valid = read_lines(&reader, lines, count, file, first_line, error);
    g_clear_pointer(&reader.stated_clusters, g_hash_table_unref);
    if (!valid) {
        vtp_snapshot_free(snapshot);
        return NULL;
    }
    snapshot->omits_cursor = reader.rows > 0 && !snapshot->has_cursor;
    if (snapshot->screen)
        snapshot->screen->cursor_masked = !snapshot->has_cursor;
    return snapshot;
}

struct vtp_snapshot *vtp_snapshot_parse(char *const *lines, int count, const char *file,
                                        int first_line, int cols, GError **error)
{
    return vtp_snapshot_parse_form((struct vtp_snapshot_form){0}, lines, count, file, first_line,
                                   cols, error);
}
