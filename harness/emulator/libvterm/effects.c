#include "emulator/libvterm/effects.h"

#include <string.h>

struct vtp_vterm_watcher {
    const struct vtp_vterm_screen *shown;
    VTerm *vterm;
    GArray *log;

    /* What the callbacks have said of the piece that is being written. */
    guint first_effect;
    int erased_cells;
    bool painted;
    bool made_room; /* by a scroll or a shift, so the text goes to new cells */
    bool switched;
    bool was_reset;
};

unsigned vtp_vterm_watcher_kinds(void)
{
    const unsigned unseen =
        1U << VTP_EFFECT_UNKNOWN | (VTP_VTERM_HAS_0_3 ? 0 : 1U << VTP_EFFECT_ERASE_SCROLLBACK);

    return ((1U << VTP_EFFECT_KINDS) - 1) & ~unseen;
}

static struct vtp_effect *add(struct vtp_vterm_watcher *watcher, enum vtp_effect_kind kind,
                              int amount)
{
    GArray *log = g_array_set_size(watcher->log, watcher->log->len + 1);
    struct vtp_effect *effect = &g_array_index(log, struct vtp_effect, log->len - 1);

    memset(effect, 0, sizeof *effect);
    effect->kind = kind;
    effect->amount = amount;
    return effect;
}

/* Returns the number of cells. libvterm's rectangles may be empty, or reach past the screen. */
static int add_area(struct vtp_vterm_watcher *watcher, enum vtp_effect_kind kind, VTermRect rect,
                    int amount)
{
    const struct vtp_rect area = {
        .top = MAX(rect.start_row, 0),
        .left = MAX(rect.start_col, 0),
        .bottom = MIN(rect.end_row, watcher->shown->size.rows) - 1,
        .right = MIN(rect.end_col, watcher->shown->size.cols) - 1,
    };

    if (area.top > area.bottom || area.left > area.right)
        return 0;
    add(watcher, kind, amount)->area = area;
    return vtp_rect_cells(area);
}

static bool pen_shows_on_a_space(const struct vtp_vterm_watcher *watcher)
{
    const VTermState *state = vterm_obtain_state(watcher->vterm);
    VTermValue reverse;
    VTermValue strike;
    VTermValue underline;
    VTermValue background;

    vterm_state_get_penattr(state, VTERM_ATTR_REVERSE, &reverse);
    vterm_state_get_penattr(state, VTERM_ATTR_STRIKE, &strike);
    vterm_state_get_penattr(state, VTERM_ATTR_UNDERLINE, &underline);
    vterm_state_get_penattr(state, VTERM_ATTR_BACKGROUND, &background);
    return reverse.boolean || strike.boolean || underline.number ||
           !VTERM_COLOR_IS_DEFAULT_BG(&background.color);
}

static bool is_blank_over_blank(const struct vtp_vterm_watcher *watcher,
                                const VTermGlyphInfo *glyph, VTermPos pos)
{
    if (glyph->chars[0] != ' ' || glyph->chars[1] || pen_shows_on_a_space(watcher))
        return false;

    const struct vtp_cell before =
        vtp_vterm_screen_cell(watcher->shown, (struct vtp_pos){pos.row, pos.col});
    return watcher->made_room || vtp_cell_is_blank(&before);
}

static int on_glyph(VTermGlyphInfo *glyph, VTermPos pos, void *user)
{
    struct vtp_vterm_watcher *watcher = user;
    const VTermRect cells = {.start_row = pos.row,
                             .end_row = pos.row + 1,
                             .start_col = pos.col,
                             .end_col = pos.col + glyph->width};
    const bool invisible = is_blank_over_blank(watcher, glyph, pos);
    GArray *log = watcher->log;

    watcher->painted = true;
    if (add_area(watcher, VTP_EFFECT_PAINT, cells, invisible) == 0 || log->len < 2)
        return 1;

    struct vtp_effect *last = &g_array_index(log, struct vtp_effect, log->len - 1);
    if (last[-1].amount == last->amount && vtp_effect_join(last - 1, last))
        g_array_set_size(log, log->len - 1);
    return 1;
}

static int on_cursor(VTermPos to, VTermPos from, G_GNUC_UNUSED int visible, void *user)
{
    struct vtp_vterm_watcher *watcher = user;

    if (!watcher->painted) {
        struct vtp_effect *move = add(watcher, VTP_EFFECT_MOVE, 0);

        move->from = (struct vtp_pos){from.row, from.col};
        move->to = (struct vtp_pos){to.row, to.col};
    }
    return 1;
}

static int on_scroll(VTermRect rect, int up, int left, void *user)
{
    struct vtp_vterm_watcher *watcher = user;

    watcher->made_room = true;
    add_area(watcher, left ? VTP_EFFECT_SHIFT : VTP_EFFECT_SCROLL, rect, left ? left : up);
    return 1;
}

/* libvterm erases the alternate screen as it switches to it. That is not a clear. */
static int on_erase(VTermRect rect, G_GNUC_UNUSED int selective, void *user)
{
    struct vtp_vterm_watcher *watcher = user;

    if (!watcher->switched)
        watcher->erased_cells += add_area(watcher, VTP_EFFECT_ERASE, rect, 0);
    return 1;
}

/* The screen has not had this piece yet, so it has the properties from before it. */
static int on_property(VTermProp property, VTermValue *value, void *user)
{
    struct vtp_vterm_watcher *watcher = user;
    const struct vtp_vterm_screen *before = watcher->shown;

    if (property == VTERM_PROP_CURSORVISIBLE && !value->boolean == before->cursor_visible)
        add(watcher, value->boolean ? VTP_EFFECT_SHOW_CURSOR : VTP_EFFECT_HIDE_CURSOR, 0);
    if (property == VTERM_PROP_REVERSE && value->boolean && !before->reversed)
        add(watcher, VTP_EFFECT_FLASH, 0);
    if (property == VTERM_PROP_ALTSCREEN && !value->boolean == before->alternate) {
        add(watcher, VTP_EFFECT_SWITCH_SCREEN, value->boolean != 0);
        watcher->switched = true;
    }
    return 1;
}

static int on_bell(void *user)
{
    add(user, VTP_EFFECT_BELL, 0);
    return 1;
}

/* Only a reset has the pen made anew. */
static int on_new_pen(void *user)
{
    ((struct vtp_vterm_watcher *)user)->was_reset = true;
    return 1;
}

#if VTP_VTERM_HAS_0_3
static int on_scrollback_erased(void *user)
{
    add(user, VTP_EFFECT_ERASE_SCROLLBACK, 0);
    return 1;
}
#endif

/* The screen layer may move the cursor as it resizes, and this libvterm has to follow. */
#if VTP_VTERM_IS_0_1
static int on_resize(G_GNUC_UNUSED int rows, G_GNUC_UNUSED int cols, VTermPos *delta, void *user)
{
    const struct vtp_vterm_watcher *watcher = user;
    const struct vtp_pos cursor = vtp_vterm_screen_cursor(watcher->shown);
    VTermPos own;

    vterm_state_get_cursorpos(vterm_obtain_state(watcher->vterm), &own);
    delta->row = cursor.row - own.row;
    return 1;
}
#else
/* The callback also owns the rows' line sizes. It has to allocate as vterm_new() does. */
static int on_resize(int rows, G_GNUC_UNUSED int cols, VTermStateFields *fields, void *user)
{
    const struct vtp_vterm_watcher *watcher = user;

    fields->pos.row = vtp_vterm_screen_cursor(watcher->shown).row;
    for (size_t i = 0; VTP_VTERM_HAS_0_3 && i < G_N_ELEMENTS(fields->lineinfos); i++) {
        free(fields->lineinfos[i]);
        fields->lineinfos[i] = calloc((size_t)rows, sizeof(VTermLineInfo));
    }
    return 1;
}
#endif

static void drop_output(G_GNUC_UNUSED const char *bytes, G_GNUC_UNUSED size_t length,
                        G_GNUC_UNUSED void *user)
{
}

struct vtp_vterm_watcher *vtp_vterm_watcher_new(const struct vtp_vterm_screen *shown, GArray *log)
{
    static const VTermStateCallbacks callbacks = {
        .putglyph = on_glyph,
        .movecursor = on_cursor,
        .scrollrect = on_scroll,
        .erase = on_erase,
        .initpen = on_new_pen,
        .settermprop = on_property,
        .bell = on_bell,
        .resize = on_resize,
#if VTP_VTERM_HAS_0_3
        .sb_clear = on_scrollback_erased,
#endif
    };
    struct vtp_vterm_watcher *watcher = g_new(struct vtp_vterm_watcher, 1);

    *watcher = (struct vtp_vterm_watcher){
        .shown = shown, .vterm = vterm_new(shown->size.rows, shown->size.cols), .log = log};
    vterm_set_utf8(watcher->vterm, vterm_get_utf8(shown->vterm));
    vterm_output_set_callback(watcher->vterm, drop_output, NULL);
    vterm_state_reset(vterm_obtain_state(watcher->vterm), 1);
    vterm_state_set_callbacks(vterm_obtain_state(watcher->vterm), &callbacks, watcher);
    return watcher;
}

void vtp_vterm_watcher_free(struct vtp_vterm_watcher *watcher)
{
    vterm_free(watcher->vterm);
    g_free(watcher);
}

/* One sequence may erase the whole screen in two rectangles. */
static void turn_erasures_into_clear(struct vtp_vterm_watcher *watcher)
{
    for (guint i = watcher->log->len; i-- > watcher->first_effect;)
        if (g_array_index(watcher->log, struct vtp_effect, i).kind == VTP_EFFECT_ERASE)
            g_array_remove_index(watcher->log, i);
    add(watcher, VTP_EFFECT_CLEAR, 0)->area = vtp_rect_of_size(watcher->shown->size);
}

void vtp_vterm_watcher_write(struct vtp_vterm_watcher *watcher, const char *bytes, size_t length)
{
    *watcher = (struct vtp_vterm_watcher){
        .shown = watcher->shown,
        .vterm = watcher->vterm,
        .log = watcher->log,
        .first_effect = watcher->log->len,
    };
    vterm_input_write(watcher->vterm, bytes, length);

    const bool cleared =
        watcher->erased_cells == vtp_rect_cells(vtp_rect_of_size(watcher->shown->size));
    if (watcher->was_reset)
        add(watcher, VTP_EFFECT_RESET, cleared);
    if (cleared)
        turn_erasures_into_clear(watcher);
}

void vtp_vterm_watcher_follow_resize(struct vtp_vterm_watcher *watcher)
{
    const guint logged = watcher->log->len;

    vterm_set_size(watcher->vterm, watcher->shown->size.rows, watcher->shown->size.cols);
    g_array_set_size(watcher->log, logged);
}
