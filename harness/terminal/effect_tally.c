#include "terminal/effect_tally.h"

#include <stdlib.h>
#include <string.h>

static const struct vtp_trace inserted_blank = {.origin_col = VTP_TALLY_NEW,
                                                .drawn = VTP_DRAWN_ERASED};

void vtp_tally_clear(struct vtp_tally *tally)
{
    g_free(tally->origin_rows);
    g_free(tally->shifted_rows);
    g_free(tally->traces);
    g_free(tally->painted);
    g_free(tally->erased_at);
    *tally = (struct vtp_tally){0};
}

void vtp_tally_restart(struct vtp_tally *tally, struct vtp_size size)
{
    const size_t cells = (size_t)size.rows * (size_t)size.cols;

    vtp_tally_clear(tally);
    tally->size = size;
    tally->origin_rows = g_new(int, (size_t)size.rows);
    tally->shifted_rows = g_new0(bool, (size_t)size.rows);
    tally->traces = g_new(struct vtp_trace, cells);
    tally->painted = g_new0(bool, cells);
    tally->erased_at = g_new0(size_t, cells);
    for (int row = 0; row < size.rows; row++) {
        tally->origin_rows[row] = row;
        for (int col = 0; col < size.cols; col++)
            tally->traces[row * size.cols + col] = (struct vtp_trace){.origin_col = (int16_t)col};
    }
}

static struct vtp_trace *trace_at(struct vtp_tally *tally, int row, int col)
{
    return &tally->traces[row * tally->size.cols + col];
}

static void mark_drawn(struct vtp_tally *tally, struct vtp_rect area, enum vtp_drawn drawn)
{
    for (int row = area.top; row <= area.bottom; row++)
        for (int col = area.left; col <= area.right; col++)
            trace_at(tally, row, col)->drawn = (uint16_t)drawn;
}

/* Erasures that cover the whole screen with no paint between them count as a clear. */
static void add_erase(struct vtp_tally *tally, struct vtp_rect area)
{
    const size_t now = tally->counts[VTP_EFFECT_PAINT] + 1;

    mark_drawn(tally, area, VTP_DRAWN_ERASED);
    for (int row = area.top; row <= area.bottom && !tally->cleared; row++) {
        size_t *erased_at = &tally->erased_at[row * tally->size.cols];
        for (int col = area.left; col <= area.right; col++) {
            tally->erased_since_paint += erased_at[col] != now;
            erased_at[col] = now;
        }
    }
    if (tally->erased_since_paint == tally->size.rows * tally->size.cols)
        tally->cleared = true;
}

static void add_paint(struct vtp_tally *tally, struct vtp_rect area)
{
    mark_drawn(tally, area, VTP_DRAWN_PAINTED);
    for (int col = area.left; col <= area.right; col++)
        tally->painted[area.top * tally->size.cols + col] = true;
    tally->erased_since_paint = 0;
}

static void add_scroll(struct vtp_tally *tally, struct vtp_rect area, int amount)
{
    const int width = area.right - area.left + 1;

    for (int i = 0; i <= area.bottom - area.top; i++) {
        const int row = amount > 0 ? area.top + i : area.bottom - i;
        const int from = row + amount;
        struct vtp_trace *traces = trace_at(tally, row, area.left);

        if (from >= area.top && from <= area.bottom) {
            tally->origin_rows[row] = tally->origin_rows[from];
            memmove(traces, trace_at(tally, from, area.left), (size_t)width * sizeof *traces);
            continue;
        }
        tally->origin_rows[row] = VTP_TALLY_NEW;
        for (int col = 0; col < width; col++)
            traces[col] = (struct vtp_trace){(int16_t)(area.left + col), VTP_DRAWN_ERASED};
    }
}

static void add_shift(struct vtp_tally *tally, struct vtp_rect area, int amount)
{
    for (int row = area.top; row <= area.bottom; row++) {
        tally->shifted_rows[row] = true;
        for (int i = 0; i <= area.right - area.left; i++) {
            const int col = amount > 0 ? area.left + i : area.right - i;
            const int from = col + amount;
            const bool inside = from >= area.left && from <= area.right;
            *trace_at(tally, row, col) = inside ? *trace_at(tally, row, from) : inserted_blank;
        }
    }
}

/* The log may hold effects from before a resize. */
static struct vtp_rect clip(struct vtp_rect area, struct vtp_rect screen)
{
    area.bottom = MIN(area.bottom, screen.bottom);
    area.right = MIN(area.right, screen.right);
    return area;
}

void vtp_tally_add_effect(struct vtp_tally *tally, const struct vtp_effect *effect)
{
    const struct vtp_rect screen = vtp_rect_of_size(tally->size);

    switch (effect->kind) {
    case VTP_EFFECT_CLEAR:
        tally->cleared = true;
        mark_drawn(tally, screen, VTP_DRAWN_ERASED);
        break;
    case VTP_EFFECT_ERASE:
        add_erase(tally, clip(effect->area, screen));
        break;
    case VTP_EFFECT_PAINT:
        /* Blanks over blanks are one way to move the cursor. */
        if (effect->amount != 0 || effect->area.top > screen.bottom)
            return;
        add_paint(tally, clip(effect->area, screen));
        break;
    case VTP_EFFECT_SCROLL:
        if (effect->area.left <= screen.right)
            add_scroll(tally, clip(effect->area, screen), effect->amount);
        break;
    case VTP_EFFECT_SHIFT:
        add_shift(tally, clip(effect->area, screen), effect->amount);
        break;
    case VTP_EFFECT_SWITCH_SCREEN:
        mark_drawn(tally, screen, VTP_DRAWN_REVEALED);
        break;
    default:
        break;
    }
    tally->counts[effect->kind]++;
}

void vtp_tally_add(struct vtp_tally *tally, const GArray *effects)
{
    for (guint i = 0; i < effects->len; i++)
        vtp_tally_add_effect(tally, &g_array_index(effects, struct vtp_effect, i));
}
