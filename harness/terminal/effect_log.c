#include "terminal/effect_log.h"

#include "terminal/effect_tally.h"

#include <string.h>

/* All zeros otherwise, so that effects can be compared and sent as bytes. */
static void start(struct vtp_effect *effect, enum vtp_effect_kind kind, int amount)
{
    memset(effect, 0, sizeof *effect);
    effect->kind = kind;
    effect->amount = amount;
}

static bool extend_last(GArray *effects, const struct vtp_effect *effect)
{
    if (effects->len == 0)
        return false;
    struct vtp_effect *last = &g_array_index(effects, struct vtp_effect, effects->len - 1);
    return last->amount == effect->amount && vtp_effect_join(last, effect);
}

/* A full log still takes one more effect of each kind, so that no kind goes unnoticed. */
static void add(struct vtp_terminal *terminal, const struct vtp_effect *effect)
{
    if (terminal->tally)
        vtp_tally_add_effect(terminal->tally, effect);
    if (!terminal->logging || extend_last(terminal->effects, effect))
        return;
    if (terminal->effects->len >= VTP_TERMINAL_EFFECTS) {
        if (terminal->kinds_past_limit >> effect->kind & 1)
            return;
        terminal->kinds_past_limit |= 1U << effect->kind;
    }
    g_array_append_vals(terminal->effects, effect, 1);
}

void vtp_effect_log_event(struct vtp_terminal *terminal, enum vtp_effect_kind kind, int amount)
{
    vtp_effect_log_area(terminal, kind, (struct vtp_rect){0}, amount);
}

void vtp_effect_log_area(struct vtp_terminal *terminal, enum vtp_effect_kind kind,
                         struct vtp_rect area, int amount)
{
    struct vtp_effect effect;
    start(&effect, kind, amount);
    effect.area = area;
    add(terminal, &effect);
}

/* Half a wide character goes blank as soon as its other half has been overwritten. */
static bool is_space_over_blank(const uint32_t *glyphs, const struct vtp_cell *cells, int index)
{
    return glyphs[index] == ' ' &&
           (vtp_cell_is_blank(&cells[index]) || (index > 0 && cells[index].width == 0));
}

void vtp_effect_log_paint(struct vtp_terminal *terminal, const uint32_t *glyphs, int count)
{
    if (!terminal->logging && !terminal->tally)
        return;
    struct vtp_pos at = terminal->cursor;
    const struct vtp_cell *cells = &terminal->grid->rows[at.row][at.col];
    struct vtp_cell space = {.chars = {' '}, .pen = terminal->pen, .width = 1};
    bool blank_pen = vtp_cell_is_blank(&space);
    for (int first = 0, end; first < count; first = end) {
        bool invisible = blank_pen && is_space_over_blank(glyphs, cells, first);
        end = first + 1;
        while (end < count && invisible == (blank_pen && is_space_over_blank(glyphs, cells, end)))
            end++;
        vtp_effect_log_area(terminal, VTP_EFFECT_PAINT,
                            vtp_rect_in_row(at.row, at.col + first, at.col + end - 1), invisible);
    }
}

void vtp_effect_log_move(struct vtp_terminal *terminal, struct vtp_pos from, struct vtp_pos to)
{
    struct vtp_effect effect;
    start(&effect, VTP_EFFECT_MOVE, 0);
    effect.from = from;
    effect.to = to;
    add(terminal, &effect);
}

void vtp_effect_log_unknown(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_effect effect;
    start(&effect, VTP_EFFECT_UNKNOWN, (int)MIN(token->length, (size_t)G_MAXINT));
    effect.length = (uint8_t)MIN(effect.amount, VTP_EFFECT_BYTES);
    memcpy(effect.bytes, token->bytes, effect.length);
    add(terminal, &effect);
}
