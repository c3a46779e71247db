/*
 * A pattern has to match in both screens: a clock that has gone missing is a difference. Its
 * matches may differ in length, and what follows them in the row may then move along.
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
        const struct vtp_cell *cell = vtp_screen_cell(screen, row, col);
        for (int i = 0; i < VTP_CELL_CHARS && cell->chars[i]; i++)
            end += (size_t)g_unichar_to_utf8(cell->chars[i], NULL);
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

struct walk {
    const struct vtp_cell *cells;
    const guint *matches;
    int cols;
    int col;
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

/* Spaces give or take the room that matches of unequal length have made, and no more. */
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

static bool rows_agree(struct walk a, struct walk b)
{
    while (a.col < a.cols && b.col < b.cols) {
        if (a.matches[a.col] && a.matches[a.col] == b.matches[b.col]) {
            skip_match(&a);
            skip_match(&b);
        } else if (vtp_cell_equal(&a.cells[a.col], &b.cells[b.col])) {
            a.col++;
            b.col++;
        } else if (!skip_padding(&a, b) && !skip_padding(&b, a) && !take_up_slack(&a, &b)) {
            return false;
        }
    }
    while (take_up_slack(&a, &b))
        continue;
    return a.col == b.col;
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
    bool agree = rows_agree((struct walk){cells, wanted, expected->cols, 0},
                            (struct walk){shown, found, actual->cols, 0});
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
