/* Reading the screen and the effects. */
#include "api/handle.h"

#include "emulator/match.h"
#include "terminal/effect_tally.h"

#define SAME_KIND(name) ((int)VTPROOF_##name == (int)VTP_EFFECT_##name)
_Static_assert(SAME_KIND(CLEAR) && SAME_KIND(ERASE) && SAME_KIND(SCROLL) && SAME_KIND(SHIFT) &&
                   SAME_KIND(PAINT) && SAME_KIND(MOVE) && SAME_KIND(BELL) && SAME_KIND(FLASH) &&
                   SAME_KIND(HIDE_CURSOR) && SAME_KIND(SHOW_CURSOR) && SAME_KIND(SWITCH_SCREEN) &&
                   SAME_KIND(ERASE_SCROLLBACK) && SAME_KIND(RESET) && SAME_KIND(UNKNOWN),
               "the public numbers of the effects are fixed");

static const struct vtp_cell *find_cell(vtproof *vt, int row, int col)
{
    if (!vtp_api_check_cell(vt, row, col) || !vtp_api_settle(vt))
        return NULL;
    return vtp_screen_cell(vtp_emulator_screen(vt->emulator), row, col);
}

const char *vtproof_cell_text(vtproof *vt, int row, int col)
{
    const struct vtp_cell *cell = find_cell(vt, row, col);
    if (!cell)
        return NULL;
    GString *text = g_string_new(NULL);
    vtp_cell_append_text(text, cell);
    return vtp_api_keep(vt, text);
}

const char *vtproof_cell_style(vtproof *vt, int row, int col)
{
    const struct vtp_cell *cell = find_cell(vt, row, col);
    if (!cell)
        return NULL;

    const struct vtp_screen *asked = vtp_terminal_screen(vtp_emulator_reference(vt->emulator));
    g_autofree char *unshown = vtp_abilities_unshown(vtp_emulator_abilities(vt->emulator),
                                                     vtp_screen_cell(asked, row, col));
    if (!vtp_api_check_shown(vt, unshown))
        return NULL;
    GString *text = g_string_new(NULL);
    vtp_pen_print(text, vtp_cell_visible_pen(cell));
    return vtp_api_keep(vt, text);
}

const char *vtproof_cell_link(vtproof *vt, int row, int col)
{
    const struct vtp_cell *cell = find_cell(vt, row, col);
    if (!cell || !vtp_api_check_can(vt, VTP_CAN_LINKS, "links"))
        return NULL;

    const char *target = vtp_terminal_link(vtp_emulator_reference(vt->emulator), cell);
    if (!target || *target)
        return vtp_api_keep(vt, g_string_new(target));
    vtp_api_fail(vt, VTP_SOUGHT_LINK_LOST);
    return NULL;
}

const char *vtproof_row_text(vtproof *vt, int row)
{
    if (!find_cell(vt, row, 0))
        return NULL;
    GString *text = g_string_new(NULL);
    vtp_screen_append_row(text, vtp_emulator_screen(vt->emulator), row);
    g_strchomp(text->str);
    return vtp_api_keep(vt, text);
}

bool vtproof_cursor(vtproof *vt, int *row, int *col, bool *visible)
{
    if (!vtp_api_settle(vt))
        return false;
    if (visible && !vtp_emulator_can(vt->emulator, VTP_CAN_CURSOR_VISIBILITY))
        return vtp_api_check_shown(vt, VTP_UNSHOWN_CURSOR);
    if (row)
        *row = vtp_emulator_screen(vt->emulator)->cursor.row;
    if (col)
        *col = vtp_emulator_screen(vt->emulator)->cursor.col;
    if (visible)
        *visible = vtp_emulator_modes(vt->emulator)->on[VTP_MODE_CURSOR_VISIBLE];
    return true;
}

const char *vtproof_cursor_shape(vtproof *vt, bool *blinks)
{
    if (!vtp_api_settle(vt) || !vtp_api_check_can(vt, VTP_CAN_CURSOR_SHAPE, "the cursor's shape"))
        return NULL;

    const struct vtp_modes *modes = vtp_emulator_modes(vt->emulator);
    if (blinks)
        *blinks = vtp_modes_cursor_blinks(modes);
    return vtp_cursor_shape_name(vtp_modes_cursor_shape(modes));
}

const char *vtproof_clipboard(vtproof *vt)
{
    if (!vtp_api_settle(vt) || !vtp_api_check_can(vt, VTP_CAN_INTERNALS, "the clipboard"))
        return NULL;

    g_autofree char *text = vtp_terminal_clipboard_text(vtp_emulator_reference(vt->emulator));
    return vtp_api_keep(vt, g_string_new(text));
}

const char *vtproof_snapshot(vtproof *vt)
{
    if (!vtp_api_settle(vt))
        return NULL;

    g_autofree char *unshown = vtp_match_unshown(vt->emulator, NULL);
    if (!vtp_api_check_shown(vt, unshown))
        return NULL;
    GString *text = g_string_new(NULL);
    vtp_snapshot_print(text, vtp_emulator_screen(vt->emulator), "");
    return vtp_api_keep(vt, text);
}

bool vtproof_get_effect(vtproof *vt, size_t index, struct vtproof_effect *effect)
{
    if (!vtp_api_settle(vt))
        return false;
    if (!vtp_emulator_can(vt->emulator, VTP_CAN_EFFECTS))
        return vtp_api_check_shown(vt, "effects");
    const GArray *log = vtp_emulator_effects(vt->emulator);
    if (index >= log->len)
        return vtp_api_fail(vt, "there is no effect %zu; the log has %u", index, log->len);
    const struct vtp_effect *logged = &g_array_index(log, struct vtp_effect, index);
    struct vtp_rect area = {0};
    if (logged->kind == VTP_EFFECT_MOVE)
        area = (struct vtp_rect){.top = logged->from.row,
                                 .left = logged->from.col,
                                 .bottom = logged->to.row,
                                 .right = logged->to.col};
    else if (logged->kind != VTP_EFFECT_UNKNOWN)
        area = logged->area;
    *effect = (struct vtproof_effect){
        .kind = (enum vtproof_effect_kind)logged->kind,
        .amount = logged->amount,
        .top = area.top,
        .left = area.left,
        .bottom = area.bottom,
        .right = area.right,
    };
    return true;
}

/* Large enough for what was painted before a resize. */
static struct vtp_size painted_size(const GArray *log)
{
    struct vtp_size size = {1, 1};
    for (guint i = 0; i < log->len; i++) {
        const struct vtp_effect *effect = &g_array_index(log, struct vtp_effect, i);
        if (effect->kind == VTP_EFFECT_PAINT)
            size = (struct vtp_size){MAX(size.cols, effect->area.right + 1),
                                     MAX(size.rows, effect->area.bottom + 1)};
    }
    return size;
}

static long count_in(const struct vtp_tally *tally, enum vtproof_effect_kind kind)
{
    long count = 0;
    if (kind == VTPROOF_PAINT) {
        for (int i = 0; i < tally->size.rows * tally->size.cols; i++)
            count += tally->painted[i];
        return count;
    }
    /* As in a scenario, erasing every row in turn is a clear too. */
    count = (long)tally->counts[kind];
    return kind == VTPROOF_CLEAR ? MAX(count, tally->cleared) : count;
}

long vtproof_count(vtproof *vt, enum vtproof_effect_kind kind)
{
    if (!vtp_api_settle(vt))
        return -1;
    if ((unsigned)kind >= VTP_EFFECT_KINDS) {
        vtp_api_fail(vt, "%d is not a kind of effect", (int)kind);
        return -1;
    }
    if (!(vtp_emulator_abilities(vt->emulator)->effects >> kind & 1)) {
        vtp_api_check_shown(vt, "this effect");
        return -1;
    }
    if (vtp_emulator_effects_overflowed(vt->emulator)) {
        vtp_api_fail(vt, "over the limit of %d effects; call vtproof_forget_effects() more often",
                     VTP_TERMINAL_EFFECTS);
        return -1;
    }
    struct vtp_tally tally = {0};
    const GArray *log = vtp_emulator_effects(vt->emulator);
    vtp_tally_restart(&tally,
                      kind == VTPROOF_PAINT ? painted_size(log) : vtp_emulator_size(vt->emulator));
    vtp_tally_add(&tally, log);
    long count = count_in(&tally, kind);
    vtp_tally_clear(&tally);
    return count;
}

long vtproof_bytes(vtproof *vt)
{
    return vtp_api_settle(vt) ? (long)vt->output_length : -1;
}

bool vtproof_forget_effects(vtproof *vt)
{
    if (!vtp_api_settle(vt))
        return false;
    vtp_emulator_forget_effects(vt->emulator);
    g_string_truncate(vt->output, 0);
    vt->output_length = 0;
    return true;
}
