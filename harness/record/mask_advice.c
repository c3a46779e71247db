#include "record/mask_advice.h"

#include "snapshot/mask.h"

#include <string.h>

/* What often differs from run to run. The first that fits is taken. */
static const struct {
    const char *pattern;
    bool needs_label; /* alone, it would match much that should be judged */
} kinds[] = {
    {"vtproof-\\w{6}", false}, /* the home folder, or the working folder */
    {"\\d{4}-\\d\\d-\\d\\d[ T]\\d\\d:\\d\\d(:\\d\\d)?", false},
    {"\\d\\d?:\\d\\d(:\\d\\d)?(\\.\\d+)?", false},
    {"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", false},
    {"[\\x{2800}-\\x{28ff}]", false}, /* a spinner in Braille */
    {"\\d+(\\.\\d+)? ?[mµn]?s\\b", false},
    {"\\d+\\.\\d+", true},
    {"\\d+", true},
    {"(0x)?[0-9a-f]{6,}", true},
};

static bool row_differs(const struct vtp_screen *a, const struct vtp_screen *b, int row,
                        struct vtp_rect *where)
{
    *where = vtp_rect_in_row(row, a->cols, -1);
    for (int col = 0; col < a->cols; col++) {
        if (!vtp_cell_equal(vtp_screen_cell(a, row, col), vtp_screen_cell(b, row, col))) {
            where->left = MIN(where->left, col);
            where->right = col;
        }
    }
    return where->right >= 0;
}

static bool is_space_at(const struct vtp_screen *screen, int row, int col)
{
    return vtp_cell_is_space(vtp_screen_cell(screen, row, col));
}

/* Two values may share their first or last characters by chance, so whole words are masked. */
static struct vtp_rect widen_to_words(const struct vtp_screen *screen, struct vtp_rect area)
{
    while (area.left > 0 && !is_space_at(screen, area.top, area.left - 1))
        area.left--;
    while (area.right < screen->cols - 1 && !is_space_at(screen, area.top, area.right + 1))
        area.right++;
    return area;
}

/* As a pattern: the word before the value that has the column, and what stands between them. */
static char *label_before(const struct vtp_screen *screen, int row, int col)
{
    g_autoptr(GRegex) label = g_regex_new("(\\pL+[^\\pL\\d/ ]*)( *)[\\d.]*$", 0, 0, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GMatchInfo) match = NULL;

    for (int i = 0; i < col; i++)
        vtp_cell_append_text(text, vtp_screen_cell(screen, row, i));
    if (!g_regex_match(label, text->str, 0, &match))
        return g_strdup("");

    g_autofree char *word = g_match_info_fetch(match, 1);
    g_autofree char *gap = g_match_info_fetch(match, 2);
    g_autofree char *escaped = g_regex_escape_string(word, -1);
    return g_strconcat(escaped, strlen(gap) > 1 ? " +" : gap, NULL);
}

/* recorded with the pattern applied, or NULL if the row would still differ. */
static struct vtp_screen *cover_row(const struct vtp_screen *recorded,
                                    const struct vtp_screen *replayed, int row, const char *pattern)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GPtrArray) masks = g_ptr_array_new();
    g_autoptr(vtp_screen) masked = vtp_screen_copy(recorded);
    struct vtp_mask mask = {.pattern = regex};
    struct vtp_rect where;

    g_ptr_array_add(masks, &mask);
    if (regex)
        vtp_mask_apply(masks, masked, replayed);
    return row_differs(masked, replayed, row, &where) ? NULL : g_steal_pointer(&masked);
}

/* On success, *recorded is replaced by a screen with that mask applied. */
static char *find_pattern(struct vtp_screen **recorded, const struct vtp_screen *replayed,
                          struct vtp_rect where)
{
    g_autofree char *label = label_before(*recorded, where.top, where.left);

    for (int labelled = 1; labelled >= 0; labelled--) {
        for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
            g_autofree char *pattern =
                g_strconcat(labelled && kinds[i].needs_label ? label : "", kinds[i].pattern, NULL);
            struct vtp_screen *masked = cover_row(*recorded, replayed, where.top, pattern);

            if (masked) {
                vtp_screen_free(*recorded);
                *recorded = masked;
                return g_strdup_printf("mask /%s/", pattern);
            }
        }
    }
    return NULL;
}

GPtrArray *vtp_mask_advice_find(const struct vtp_screen *recorded,
                                const struct vtp_screen *replayed)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(vtp_screen) masked = vtp_screen_copy(recorded);
    const bool same_size = vtp_size_equal(vtp_screen_size(recorded), vtp_screen_size(replayed));

    for (int row = 0; same_size && row < recorded->rows; row++) {
        struct vtp_rect where;

        if (!row_differs(masked, replayed, row, &where))
            continue;

        char *line = find_pattern(&masked, replayed, where);
        if (!line) {
            GString *area = g_string_new("mask ");
            vtp_rect_print(area, widen_to_words(recorded, where));
            line = g_string_free(area, FALSE);
        }
        g_ptr_array_add(lines, line);
    }
    return lines;
}

bool vtp_mask_advice_applies(const char *line, const struct vtp_screen *screen)
{
    const char *slash = strchr(line, '/');
    g_autofree char *pattern = slash ? g_strndup(slash + 1, strlen(slash) - 2) : NULL;
    g_autoptr(GString) text = g_string_new(NULL);

    for (int row = 0; row < screen->rows; row++) {
        vtp_screen_append_row(text, screen, row);
        g_string_append_c(text, '\n');
    }
    return pattern && g_regex_match_simple(pattern, text->str, 0, 0);
}

int vtp_mask_advice_count_rows(const struct vtp_screen *recorded, const struct vtp_screen *replayed)
{
    struct vtp_rect where;
    int count = 0;

    if (!vtp_size_equal(vtp_screen_size(recorded), vtp_screen_size(replayed)))
        return recorded->rows;
    for (int row = 0; row < recorded->rows; row++)
        count += row_differs(recorded, replayed, row, &where);
    return count;
}
