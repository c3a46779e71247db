#include "terminal/effect.h"

#include "base/text.h"

const char *vtp_effect_name(enum vtp_effect_kind kind)
{
    static const char *const names[VTP_EFFECT_KINDS] = {
        [VTP_EFFECT_CLEAR] = "clear",
        [VTP_EFFECT_ERASE] = "erase",
        [VTP_EFFECT_SCROLL] = "scroll",
        [VTP_EFFECT_SHIFT] = "shift",
        [VTP_EFFECT_PAINT] = "paint",
        [VTP_EFFECT_MOVE] = "move",
        [VTP_EFFECT_BELL] = "bell",
        [VTP_EFFECT_FLASH] = "flash",
        [VTP_EFFECT_HIDE_CURSOR] = "hide cursor",
        [VTP_EFFECT_SHOW_CURSOR] = "show cursor",
        [VTP_EFFECT_SWITCH_SCREEN] = "switch screen",
        [VTP_EFFECT_ERASE_SCROLLBACK] = "erase scrollback",
        [VTP_EFFECT_RESET] = "reset",
        [VTP_EFFECT_UNKNOWN] = "unknown",
    };
    return names[kind];
}

bool vtp_effect_join(struct vtp_effect *paint, const struct vtp_effect *next)
{
    if (paint->kind != VTP_EFFECT_PAINT || next->kind != VTP_EFFECT_PAINT ||
        next->area.top != paint->area.top || next->area.left < paint->area.left ||
        next->area.left > paint->area.right + 1)
        return false;
    paint->area.right = MAX(paint->area.right, next->area.right);
    paint->amount &= next->amount;
    return true;
}

struct vtp_effect vtp_effect_next_joined(const GArray *effects, guint *index)
{
    struct vtp_effect joined = g_array_index(effects, struct vtp_effect, (*index)++);
    while (*index < effects->len &&
           vtp_effect_join(&joined, &g_array_index(effects, struct vtp_effect, *index)))
        ++*index;
    return joined;
}

void vtp_effect_describe(GString *out, const struct vtp_effect *effect)
{
    int amount = effect->amount;
    g_string_append(out, vtp_effect_name(effect->kind));
    switch (effect->kind) {
    case VTP_EFFECT_ERASE:
    case VTP_EFFECT_PAINT:
        g_string_append_printf(out, " %d cell%s at ", vtp_rect_cells(effect->area),
                               vtp_text_plural((size_t)vtp_rect_cells(effect->area)));
        vtp_rect_print(out, effect->area);
        break;
    case VTP_EFFECT_SCROLL:
        g_string_append_printf(out, " %s %d rows %d-%d", amount > 0 ? "up" : "down", ABS(amount),
                               effect->area.top, effect->area.bottom);
        break;
    case VTP_EFFECT_SHIFT:
        g_string_append_printf(out, " %s %d at ", amount > 0 ? "left" : "right", ABS(amount));
        vtp_rect_print(out, effect->area);
        break;
    case VTP_EFFECT_MOVE:
        g_string_append_printf(out, " cursor from %d,%d to %d,%d", effect->from.row,
                               effect->from.col, effect->to.row, effect->to.col);
        break;
    case VTP_EFFECT_SWITCH_SCREEN:
        g_string_append(out, amount ? " to alternate" : " to normal");
        break;
    case VTP_EFFECT_RESET:
        g_string_append(out, amount ? " (full)" : " (soft)");
        break;
    case VTP_EFFECT_UNKNOWN:
        g_string_append(out, " sequence ");
        vtp_text_append_visible(out, effect->bytes, effect->length);
        g_string_append(out, amount > effect->length ? "..." : "");
        break;
    default:
        break;
    }
}
