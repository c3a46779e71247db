#include "snapshot/row_text.h"

#include "base/error.h"
#include "base/limit.h"
#include "base/text.h"
#include "snapshot/cluster.h"

#define fail(error, ...) vtp_error_set((error), VTP_BAD_INPUT, __VA_ARGS__)

void *vtp_row_text_key(struct vtp_pos pos)
{
    return GINT_TO_POINTER(pos.row * VTP_LIMIT_COLS + pos.col);
}

static bool check_character(uint32_t character, int col, GError **error)
{
    if (character == '\t')
        return fail(error, "a tab in a row, at column %d; write spaces", col);
    return vtp_text_width(character) >= 0 ||
           fail(error, "U+%04X at column %d is not printable", character, col);
}

static bool read_stated(struct vtp_row_text *row, struct vtp_cluster *cluster, int count, int col,
                        GError **error)
{
    *cluster = (struct vtp_cluster){.width = 2};
    for (; cluster->count < count; row->text = g_utf8_next_char(row->text)) {
        if (row->text == row->end)
            return fail(error, "the row ends before the %d characters of its cluster at column %d",
                        count, col);
        if (!check_character(g_utf8_get_char(row->text), col, error))
            return false;
        cluster->chars[cluster->count++] = g_utf8_get_char(row->text);
    }
    return true;
}

static bool read_cell(struct vtp_row_text *row, struct vtp_cluster *cluster, int col,
                      GError **error)
{
    const uint32_t base = g_utf8_get_char(row->text);
    if (!check_character(base, col, error))
        return false;
    if (vtp_text_width(base) == 0)
        return fail(error, "the %s U+%04X, which has no width",
                    col ? "cluster is followed by" : "row starts with", base);
    const void *key = vtp_row_text_key((struct vtp_pos){row->row, col});
    const int count = row->stated ? GPOINTER_TO_INT(g_hash_table_lookup(row->stated, key)) : 0;
    if (count > 0)
        return read_stated(row, cluster, count, col, error);
    if (vtp_cluster_read(cluster, &row->text, row->end, row->joins))
        return true;
    if (cluster->count == VTP_CLUSTER_CHARS)
        return fail(error, "more than %d characters in the cluster at column %d", VTP_CLUSTER_CHARS,
                    col);
    return fail(error, "more than %d combining marks on one character", VTP_CELL_CHARS - 1);
}

/* The commonest cell: an ASCII character that the next cannot be a part of. */
static bool starts_plainly(const struct vtp_row_text *row)
{
    return !row->stated && g_ascii_isprint(row->text[0]) &&
           (row->text + 1 == row->end || g_ascii_isprint(row->text[1]));
}

bool vtp_row_text_read(struct vtp_row_text row, struct vtp_cell *cells, int *width, GError **error)
{
    struct vtp_cluster cluster = {0};
    for (*width = 0; row.text < row.end; *width += cluster.width) {
        if (starts_plainly(&row))
            cluster =
                (struct vtp_cluster){.chars = {(uint32_t)*row.text++}, .count = 1, .width = 1};
        else if (!read_cell(&row, &cluster, *width, error))
            return false;
        if (cells)
            vtp_cluster_store(&cluster, cells + *width);
    }
    return true;
}
