/*
 * A pattern has to match in both screens: a clock that has gone missing is a difference. Its
 * matches may differ in length, and what follows them in the row may then move along, with
 * the cursor.
 */
#include "snapshot/mask.h"

#include "base/limit.h"

#include <string.h>

/* For each cell of a row: 0, or the number from 1 of the pattern that matches there. */
typedef guint row_matches[VTP_LIMIT_COLS];

void vtp_mask_free(void *mask)
{
    g_clear_pointer(&((struct vtp_mask *)mask)->pattern, g_regex_unref);
    g_free(mask);
}

/* The column that a byte of the row's text belongs to; cols if it is past the end. */
static int column_at(const struct vtp_screen *screen, int row, size_t offset)
{
    size_t end = 0;
    for (int col = 0; col < screen->cols; col++) {
        end += (size_t)vtp_cell_text_bytes(vtp_screen_cell(screen, row, col));
        if (offset < end)
            return col;
    }
    return screen->cols;
}

static bool find_matches(const GPtrArray *masks, const struct vtp_screen *screen, int row,
                         row_matches matches)
{
    g_autoptr(GString) text = g_string_new(NULL);
    bool any = false;
    vtp_screen_append_row(text, screen, row);
    memset(matches, 0, (size_t)screen->cols * sizeof *matches);
    for (guint i = 0; i < masks->len; i++) {
        const struct vtp_mask *mask = masks->pdata[i];
        if (!mask->pattern)
            continue;
        g_autoptr(GMatchInfo) info = NULL;
        g_regex_match(mask->pattern, text->str, G_REGEX_MATCH_NOTEMPTY, &info);
        for (; g_match_info_matches(info); g_match_info_next(info, NULL)) {
            int start;
            int end;
            g_match_info_fetch_pos(info, 0, &start, &end);
            int end_col = column_at(screen, row, (size_t)end);
            for (int col = column_at(screen, row, (size_t)start); col < end_col; col++)
                matches[col] = i + 1;
            any = true;
        }
    }
    return any;
}

/* A place in one of the two rows that are being compared. */
struct walk {
    const struct vtp_cell *cells;
    const guint *matches;
    int cols;
    int col;
    int cursor; /* its column; -1 if it is in another row */
};

static bool at_space(const struct walk *walk)
{
    return walk->col < walk->cols && !walk->matches[walk->col] &&
           vtp_cell_is_space(&walk->cells[walk->col]);
}

static void skip_match(struct walk *walk)
{
    guint pattern = walk->matches[walk->col];
    while (walk->col < walk->cols && walk->matches[walk->col] == pattern)
        walk->col++;
}

/* After matches of unequal length, the row that is behind may catch up over spaces. */
static bool take_up_slack(struct walk *a, struct walk *b)
{
    struct walk *behind = a->col < b->col ? a : b;
    if (a->col == b->col || !at_space(behind))
        return false;
    behind->col++;
    return true;
}

/* A match that is aligned to the right starts later than a longer one, and ends with it. */
static bool skip_padding(struct walk *padded, struct walk other)
{
    struct walk ahead = *padded;
    while (at_space(&ahead))
        ahead.col++;
    int start = ahead.col;
    if (start == padded->col || start == ahead.cols || !other.matches[other.col] ||
        ahead.matches[start] != other.matches[other.col])
        return false;
    skip_match(&ahead);
    skip_match(&other);
    if (ahead.col == other.col)
        padded->col = start;
    return ahead.col == other.col;
}

/* The cursor cannot move past the last column. */
static bool is_at_cursor(const struct walk *walk)
{
    return MIN(walk->col, walk->cols - 1) == walk->cursor;
}

static bool cursor_is_inside(const struct walk *walk, int match_start)
{
    return walk->cursor > match_start && walk->cursor < walk->col;
}

/* Sets *cursors_agree if both cursors are at the same place in the text of their rows. */
static bool rows_agree(struct walk a, struct walk b, bool *cursors_agree)
{
    for (;;) {
        *cursors_agree |= is_at_cursor(&a) && is_at_cursor(&b);
        if (a.col == a.cols || b.col == b.cols) {
            if (!take_up_slack(&a, &b))
                return a.col == b.col;
        } else if (a.matches[a.col] && a.matches[a.col] == b.matches[b.col]) {
            const int a_start = a.col;
            const int b_start = b.col;
            skip_match(&a);
            skip_match(&b);
            *cursors_agree |= cursor_is_inside(&a, a_start) && cursor_is_inside(&b, b_start);
        } else if (vtp_cell_equal(&a.cells[a.col], &b.cells[b.col])) {
            a.col++;
            b.col++;
        } else if (!skip_padding(&a, b) && !skip_padding(&b, a) && !take_up_slack(&a, &b)) {
            return false;
        }
    }
}

static struct walk start_walk(const struct vtp_screen *screen, int row, const guint *matches)
{
    return (struct walk){
        .cells = vtp_screen_cell(screen, row, 0),
        .matches = matches,
        .cols = screen->cols,
        .cursor = screen->cursor.row == row ? screen->cursor.col : -1,
    };
}

static void apply_patterns(const GPtrArray *masks, struct vtp_screen *expected,
                           const struct vtp_screen *actual, int row)
{
    row_matches wanted;
    row_matches found;
    if (!find_matches(masks, expected, row, wanted) || !find_matches(masks, actual, row, found))
        return;
    struct vtp_cell *cells = vtp_screen_edit(expected, row, 0);
    const struct vtp_cell *shown = vtp_screen_cell(actual, row, 0);
    bool cursors_agree = false;
    const bool agree = rows_agree(start_walk(expected, row, wanted), start_walk(actual, row, found),
                                  &cursors_agree);
    if (agree && cursors_agree)
        expected->cursor = actual->cursor;
    for (int col = 0; col < expected->cols; col++)
        if ((wanted[col] && wanted[col] == found[col]) ||
            (agree && !vtp_cell_equal(&cells[col], &shown[col])))
            cells[col].masked = true;
}

static void apply_area(struct vtp_rect area, struct vtp_screen *expected)
{
    for (int row = area.top; row <= area.bottom; row++)
        for (int col = area.left; col <= area.right; col++)
            vtp_screen_edit(expected, row, col)->masked = true;
}

void vtp_mask_apply(const GPtrArray *masks, struct vtp_screen *expected,
                    const struct vtp_screen *actual)
{
    bool has_pattern = false;
    for (guint i = 0; i < masks->len; i++) {
        const struct vtp_mask *mask = masks->pdata[i];
        if (mask->pattern)
            has_pattern = true;
        else
            apply_area(mask->area, expected);
    }
    if (has_pattern && expected->cols == actual->cols)
        for (int row = 0; row < MIN(expected->rows, actual->rows); row++)
            apply_patterns(masks, expected, actual, row);
}
