#include "probe/window/looks.h"

/* The cells that share one look. The tile comes first, for g_int64_hash(). */
struct look {
    uint64_t tile;
    GArray *cells; /* of struct vtp_cell */
};

struct vtp_looks {
    GHashTable *set; /* of struct look */
};

static void look_free(gpointer data)
{
    struct look *look = data;
    g_array_unref(look->cells);
    g_free(look);
}

struct vtp_looks *vtp_looks_new(void)
{
    struct vtp_looks *looks = g_new(struct vtp_looks, 1);
    looks->set = g_hash_table_new_full(g_int64_hash, g_int64_equal, look_free, NULL);
    return looks;
}

void vtp_looks_free(struct vtp_looks *looks)
{
    g_hash_table_unref(looks->set);
    g_free(looks);
}

bool vtp_looks_fit(const struct vtp_looks *looks, uint64_t tile, const struct vtp_cell *cell)
{
    const struct look *look = g_hash_table_lookup(looks->set, &tile);
    for (guint i = 0; look && i < look->cells->len; i++) {
        const struct vtp_cell *known = &g_array_index(look->cells, struct vtp_cell, i);
        if (known->chars[0] == cell->chars[0] && !cell->chars[1] &&
            vtp_pen_equal(known->pen, cell->pen))
            return true;
    }
    return false;
}

void vtp_looks_learn(struct vtp_looks *looks, uint64_t tile, const struct vtp_cell *cell)
{
    if (vtp_looks_fit(looks, tile, cell))
        return;
    struct look *look = g_hash_table_lookup(looks->set, &tile);
    if (!look) {
        look = g_new(struct look, 1);
        *look = (struct look){tile, g_array_new(FALSE, FALSE, sizeof *cell)};
        g_hash_table_add(looks->set, look);
    }
    const struct vtp_cell plain = {.chars = {cell->chars[0]}, .pen = cell->pen, .width = 1};
    g_array_append_val(look->cells, plain);
}

struct vtp_cell vtp_looks_guess(const struct vtp_looks *looks, uint64_t tile)
{
    const struct look *look = g_hash_table_lookup(looks->set, &tile);
    return look ? g_array_index(look->cells, struct vtp_cell, 0)
                : (struct vtp_cell){.chars = {VTP_LOOKS_UNKNOWN}, .width = 1};
}
