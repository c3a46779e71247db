#include "emulator/ability.h"

enum {
    NAMED_COLORS = 16,
};

static struct vtp_pen reduce_pen(const struct vtp_abilities *abilities, struct vtp_pen pen)
{
    pen.attributes &= (uint16_t)abilities->attributes;
    if (!(abilities->own & VTP_CAN_COLORS))
        pen.fg = pen.bg = VTP_COLOR_DEFAULT;
    if (!(abilities->own & VTP_CAN_UNDERLINE_COLOR))
        pen.underline_color = VTP_COLOR_DEFAULT;
    if (!(abilities->own & VTP_CAN_UNDERLINE))
        pen.underline = VTP_UNDERLINE_NONE;
    if (!(abilities->own & VTP_CAN_UNDERLINE_STYLE))
        pen.underline = MIN(pen.underline, VTP_UNDERLINE_SINGLE);
    return pen;
}

void vtp_abilities_reduce(const struct vtp_abilities *abilities, struct vtp_screen *screen)
{
    for (int i = 0; i < screen->rows * screen->cols; i++)
        screen->cells[i].pen = reduce_pen(abilities, screen->cells[i].pen);
    if (!(abilities->own & VTP_CAN_CURSOR_VISIBILITY))
        screen->cursor_hidden = false;
}

char *vtp_abilities_unshown(const struct vtp_abilities *abilities, const struct vtp_cell *cell)
{
    if (vtp_pen_equal(cell->pen, reduce_pen(abilities, cell->pen)))
        return NULL;

    const struct vtp_pen wanted = vtp_cell_visible_pen(cell);
    const struct vtp_pen shown = reduce_pen(abilities, wanted);
    if (wanted.attributes != shown.attributes) {
        GString *words = g_string_new(NULL);

        vtp_pen_print(words, (struct vtp_pen){.attributes = wanted.attributes ^ shown.attributes});
        return g_string_free(words, FALSE);
    }
    if (wanted.fg != shown.fg || wanted.bg != shown.bg)
        return g_strdup("colours");
    if (wanted.underline != shown.underline)
        return g_strdup(shown.underline ? "the style of an underline" : "underline");
    if (wanted.underline_color != shown.underline_color)
        return g_strdup("the colour of an underline");
    return NULL;
}

static void restore_index(uint32_t *color, uint32_t asked)
{
    if (asked & VTP_COLOR_INDEXED && (asked & VTP_COLOR_VALUE) >= NAMED_COLORS &&
        *color == (VTP_COLOR_RGB | vtp_pen_color_rgb(asked, 0)))
        *color = asked;
}

void vtp_abilities_restore_indexes(struct vtp_screen *screen, const struct vtp_screen *reference)
{
    for (int i = 0; i < screen->rows * screen->cols; i++) {
        restore_index(&screen->cells[i].pen.fg, reference->cells[i].pen.fg);
        restore_index(&screen->cells[i].pen.bg, reference->cells[i].pen.bg);
        restore_index(&screen->cells[i].pen.underline_color,
                      reference->cells[i].pen.underline_color);
    }
}
