#include "terminal/log.h"

#include <string.h>

/* A full log still takes one more effect of each kind, so that no kind goes unnoticed. */
static struct vtp_effect *add(struct vtp_terminal *terminal, enum vtp_effect_kind kind, int amount)
{
    GArray *effects = terminal->effects;
    if (!terminal->logging)
        return NULL;
    if (effects->len >= VTP_TERMINAL_EFFECTS) {
        if (terminal->kinds_past_limit >> kind & 1)
            return NULL;
        terminal->kinds_past_limit |= 1U << kind;
    }
    struct vtp_effect effect;
    memset(&effect, 0, sizeof effect);
    effect.kind = kind;
    effect.amount = amount;
    g_array_append_val(effects, effect);
    return &g_array_index(effects, struct vtp_effect, effects->len - 1);
}

void vtp_log_event(struct vtp_terminal *terminal, enum vtp_effect_kind kind, int amount)
{
    add(terminal, kind, amount);
}

static bool extend_paint(GArray *effects, struct vtp_rect area, int amount)
{
    if (effects->len == 0)
        return false;
    struct vtp_effect *last = &g_array_index(effects, struct vtp_effect, effects->len - 1);
    if (last->kind != VTP_EFFECT_PAINT || last->amount != amount || last->area.top != area.top ||
        area.left < last->area.left || area.left > last->area.right + 1)
        return false;
    last->area.right = MAX(last->area.right, area.right);
    return true;
}

void vtp_log_area(struct vtp_terminal *terminal, enum vtp_effect_kind kind, struct vtp_rect area,
                  int amount)
{
    if (!terminal->logging ||
        (kind == VTP_EFFECT_PAINT && extend_paint(terminal->effects, area, amount)))
        return;
    struct vtp_effect *effect = add(terminal, kind, amount);
    if (effect)
        effect->area = area;
}

void vtp_log_paint(struct vtp_terminal *terminal, const uint32_t *glyphs, int count)
{
    if (!terminal->logging)
        return;
    struct vtp_pos at = terminal->cursor;
    const struct vtp_cell *cells = &terminal->grid->rows[at.row][at.col];
    struct vtp_cell space = {.chars = {' '}, .pen = terminal->pen, .width = 1};
    bool blank_pen = vtp_cell_is_blank(&space);
    for (int i = 0; i < count; i++) {
        /* Half a wide character goes blank as soon as its other half has been overwritten. */
        bool idle = glyphs[i] == ' ' && blank_pen &&
                    (vtp_cell_is_blank(&cells[i]) || (i > 0 && cells[i].width == 0));
        vtp_log_area(terminal, VTP_EFFECT_PAINT,
                     (struct vtp_rect){at.row, at.col + i, at.row, at.col + i}, idle);
    }
}

void vtp_log_move(struct vtp_terminal *terminal, struct vtp_pos from, struct vtp_pos to)
{
    struct vtp_effect *effect = add(terminal, VTP_EFFECT_MOVE, 0);
    if (effect) {
        effect->from = from;
        effect->to = to;
    }
}

void vtp_log_unknown(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int length = (int)MIN(token->length, (size_t)G_MAXINT);
    struct vtp_effect *effect = add(terminal, VTP_EFFECT_UNKNOWN, length);
    if (effect) {
        effect->length = (uint8_t)MIN(length, VTP_EFFECT_BYTES);
        memcpy(effect->bytes, token->bytes, effect->length);
    }
}
