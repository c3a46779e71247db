#include "result/digest.h"

#include "snapshot/screen.h"

/* FNV-1a, over the text and its NUL. */
void vtp_digest_add_text(uint32_t *digest, const char *text)
{
    do
        *digest = (*digest ^ (unsigned char)*text) * UINT32_C(0x01000193);
    while (*text++);
}

void vtp_digest_add_difference(uint32_t *digest, const struct vtp_screen *expected,
                               const struct vtp_screen *actual)
{
    g_autoptr(GString) seen = g_string_new(NULL);

    for (int row = 0; row < MIN(expected->rows, actual->rows); row++) {
        for (int col = 0; col < MIN(expected->cols, actual->cols); col++) {
            const struct vtp_cell *cell = vtp_screen_cell(actual, row, col);

            if (vtp_cell_equal(vtp_screen_cell(expected, row, col), cell))
                continue;
            g_string_printf(seen, "%d,%d ", row, col);
            vtp_cell_append_text(seen, cell);
            vtp_pen_print(seen, vtp_cell_visible_pen(cell));
            vtp_digest_add_text(digest, seen->str);
        }
    }
    if (!vtp_screen_cursor_equal(expected, actual)) {
        vtp_screen_print_cursor(g_string_truncate(seen, 0), actual);
        vtp_digest_add_text(digest, seen->str);
    }
}
