#include "report/html/marks.h"

#include "snapshot/diff.h"
#include "terminal/effect.h"

struct sheet {
    guint8 *marks;
    int cols;
};

static guint8 *mark_at(struct sheet sheet, int row, int col)
{
    return &sheet.marks[row * sheet.cols + col];
}

static void fill(struct sheet sheet, struct vtp_rect area, enum vtp_mark mark)
{
    for (int row = area.top; row <= area.bottom; row++) {
        for (int col = area.left; col <= area.right; col++)
            *mark_at(sheet, row, col) = (guint8)mark;
    }
}

/* Text that was painted and then moved keeps its mark, so that each painted cell shows once. */
static void slide(struct sheet sheet, struct vtp_rect area, struct vtp_pos from, enum vtp_mark mark)
{
    const int height = area.bottom - area.top + 1;
    const int width = area.right - area.left + 1;
    for (int i = 0; i < height; i++) {
        const int row = from.row >= 0 ? area.top + i : area.bottom - i;
        for (int j = 0; j < width; j++) {
            const int col = from.col >= 0 ? area.left + j : area.right - j;
            const struct vtp_pos source = {row + from.row, col + from.col};
            const bool painted = vtp_rect_contains(area, source) &&
                                 *mark_at(sheet, source.row, source.col) == VTP_MARK_PAINTED;
            *mark_at(sheet, row, col) = (guint8)(painted ? VTP_MARK_PAINTED : mark);
        }
    }
}

static void apply(struct sheet sheet, int rows, const struct vtp_effect *effect)
{
    /* The screen may have been resized since the effect. */
    struct vtp_rect area = effect->area;
    area.bottom = MIN(area.bottom, rows - 1);
    area.right = MIN(area.right, sheet.cols - 1);
    if (effect->kind == VTP_EFFECT_PAINT)
        fill(sheet, area, VTP_MARK_PAINTED);
    else if (effect->kind == VTP_EFFECT_CLEAR || effect->kind == VTP_EFFECT_ERASE)
        fill(sheet, area, VTP_MARK_CLEARED);
    else if (effect->kind == VTP_EFFECT_SCROLL)
        slide(sheet, area, (struct vtp_pos){.row = effect->amount}, VTP_MARK_SCROLLED);
    else if (effect->kind == VTP_EFFECT_SHIFT)
        slide(sheet, area, (struct vtp_pos){.col = effect->amount}, VTP_MARK_SHIFTED);
}

static struct sheet blank_sheet(const struct vtp_screen *screen)
{
    return (struct sheet){g_malloc0_n((size_t)screen->rows, (size_t)screen->cols), screen->cols};
}

guint8 *vtp_marks_of_effects(const struct vtp_screen *screen, const GArray *effects)
{
    const struct sheet sheet = blank_sheet(screen);
    for (guint i = 0; effects && i < effects->len; i++)
        apply(sheet, screen->rows, &g_array_index(effects, struct vtp_effect, i));
    return sheet.marks;
}

guint8 *vtp_marks_of_difference(const struct vtp_screen *screen, const struct vtp_screen *expected,
                                const struct vtp_screen *actual)
{
    const struct sheet sheet = blank_sheet(screen);
    for (int row = 0; row < screen->rows; row++) {
        for (int col = 0; col < screen->cols; col++) {
            if (vtp_diff_cell_differs(expected, actual, (struct vtp_pos){row, col}))
                *mark_at(sheet, row, col) = VTP_MARK_DIFFERS;
        }
    }
    return sheet.marks;
}

const char *vtp_marks_name(enum vtp_mark mark)
{
    static const char *const names[VTP_MARK_COUNT] = {
        [VTP_MARK_NONE] = "untouched",    [VTP_MARK_PAINTED] = "painted",
        [VTP_MARK_SCROLLED] = "scrolled", [VTP_MARK_SHIFTED] = "shifted",
        [VTP_MARK_CLEARED] = "cleared",   [VTP_MARK_DIFFERS] = "differs",
    };
    return names[mark];
}
