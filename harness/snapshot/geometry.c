#include "snapshot/geometry.h"

#include "base/error.h"
#include "base/limit.h"

#include <stdlib.h>

void vtp_rect_print(GString *out, struct vtp_rect rect)
{
    g_string_append_printf(out, "%d,%d", rect.top, rect.left);
    if (rect.bottom != rect.top)
        g_string_append_printf(out, " to %d,%d", rect.bottom, rect.right);
    else if (rect.right != rect.left)
        g_string_append_printf(out, "-%d", rect.right);
}

bool vtp_size_check(struct vtp_size size, GError **error)
{
    if (size.cols < 1 || size.rows < 1)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "a screen needs at least one column and one row");
    if (size.cols > VTP_LIMIT_COLS || size.rows > VTP_LIMIT_ROWS)
        return vtp_error_set(error, VTP_BAD_INPUT, "the screen size is over the limit of %dx%d",
                             VTP_LIMIT_COLS, VTP_LIMIT_ROWS);
    return true;
}

bool vtp_size_check_pos(struct vtp_size size, struct vtp_pos pos, GError **error)
{
    return vtp_rect_contains(vtp_rect_of_size(size), pos) ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "%d,%d is outside the screen, whose last cell is %d,%d", pos.row, pos.col,
                         size.rows - 1, size.cols - 1);
}

bool vtp_read_number(const char **text, int *number)
{
    if (!g_ascii_isdigit(**text))
        return false;
    char *end;
    unsigned long value = strtoul(*text, &end, 10);
    *number = (int)MIN(value, G_MAXINT);
    *text = end;
    return true;
}

bool vtp_size_parse(const char *text, struct vtp_size *size, GError **error)
{
    const char *at = text;
    if (!vtp_read_number(&at, &size->cols) || g_ascii_tolower(*at++) != 'x' ||
        !vtp_read_number(&at, &size->rows) || *at)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "'%s' is not a size; write COLSxROWS, as in 80x24", text);
    return vtp_size_check(*size, error);
}
