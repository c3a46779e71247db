#include "probe/term_state.h"

#include "probe/escapes.h"

#include <string.h>

void vtp_term_state_set_screen(struct vtp_term_state *state, const struct vtp_screen *screen)
{
    if (state->screen && vtp_size_equal(vtp_screen_size(state->screen), vtp_screen_size(screen))) {
        memcpy(state->screen, screen, vtp_screen_bytes(screen));
        return;
    }
    g_free(state->screen);
    state->screen = vtp_screen_copy(screen);
}

void vtp_term_state_copy(struct vtp_term_state *to, const struct vtp_term_state *from)
{
    struct vtp_screen *own = to->screen;
    *to = *from;
    to->screen = own;
    vtp_term_state_set_screen(to, from->screen);
}

void vtp_term_state_clear(struct vtp_term_state *state)
{
    g_clear_pointer(&state->screen, g_free);
}

/* Returns how many cells differ, and where the first one is. */
static int compare_cells(const struct vtp_screen *a, const struct vtp_screen *b,
                         struct vtp_pos *first)
{
    const int cells = a->rows * a->cols;
    const size_t bytes = (size_t)cells * sizeof *a->cells;
    if (memcmp((const char *)a->cells, (const char *)b->cells, bytes) == 0)
        return 0;
    int count = 0;
    for (int i = 0; i < cells; i++) {
        if (!vtp_cell_equal(&a->cells[i], &b->cells[i]) && count++ == 0)
            *first = (struct vtp_pos){i / a->cols, i % a->cols};
    }
    return count;
}

uint64_t vtp_term_state_differences(const struct vtp_term_state *expected,
                                    const struct vtp_term_state *actual)
{
    const struct vtp_modes *want = &expected->modes;
    const struct vtp_modes *have = &actual->modes;
    struct vtp_pos first;
    const struct {
        enum vtp_facet facet;
        bool same;
    } parts[] = {
        {VTP_FACET_CURSOR, vtp_pos_equal(expected->screen->cursor, actual->screen->cursor)},
        {VTP_FACET_TEXT, compare_cells(expected->screen, actual->screen, &first) == 0},
        {VTP_FACET_PEN, vtp_pen_equal(expected->pen, actual->pen)},
        {VTP_FACET_MARGINS, vtp_rect_equal(want->margins, have->margins)},
        {VTP_FACET_SHAPE,
         want->cursor_shape == have->cursor_shape && want->cursor_size == have->cursor_size},
        {VTP_FACET_TABS, expected->tab_stops == actual->tab_stops},
        {VTP_FACET_BELL, expected->rang == actual->rang},
        {VTP_FACET_FLASH, expected->flashed == actual->flashed},
        {VTP_FACET_SCROLLBACK, expected->scrollback_erased == actual->scrollback_erased},
        {VTP_FACET_TITLE, strcmp(expected->title, actual->title) == 0},
        {VTP_FACET_CLIPBOARD, strcmp(expected->clipboard, actual->clipboard) == 0},
        {VTP_FACET_REPLY, strcmp(expected->reply, actual->reply) == 0},
    };
    uint64_t facets = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        facets |= parts[i].same ? 0 : parts[i].facet;
    for (int mode = 0; mode < VTP_MODE_COUNT; mode++)
        facets |= want->on[mode] == have->on[mode] ? 0 : VTP_FACET_MODE(mode);
    return facets;
}

static void describe_cell(GString *out, const struct vtp_cell *cell, bool with_pen)
{
    g_string_append_c(out, '\'');
    vtp_cell_append_text(out, cell);
    g_string_append_c(out, '\'');
    if (with_pen) {
        g_string_append_c(out, ' ');
        vtp_pen_print(out, vtp_cell_visible_pen(cell));
    }
}

static void describe_cells(GString *out, const struct vtp_screen *expected,
                           const struct vtp_screen *actual)
{
    struct vtp_pos at = {0};
    const int count = compare_cells(expected, actual, &at);
    const struct vtp_cell *want = vtp_screen_cell(expected, at.row, at.col);
    const struct vtp_cell *have = vtp_screen_cell(actual, at.row, at.col);
    const bool with_pen = !vtp_pen_equal(vtp_cell_visible_pen(want), vtp_cell_visible_pen(have));
    g_string_append_printf(out, "cell %d,%d is ", at.row, at.col);
    describe_cell(out, have, with_pen);
    g_string_append(out, ", not ");
    describe_cell(out, want, with_pen);
    if (count > 1)
        g_string_append_printf(out, " (%d cells differ)", count);
}

static void describe_text(GString *out, const char *what, const char *expected, const char *actual)
{
    g_autofree char *want = vtp_escapes_notation(expected, strlen(expected));
    g_autofree char *have = vtp_escapes_notation(actual, strlen(actual));
    g_string_append_printf(out, "%s is \"%s\", not \"%s\"", what, have, want);
}

static void describe_margins(GString *out, struct vtp_rect want, struct vtp_rect have)
{
    if (want.top != have.top || want.bottom != have.bottom)
        g_string_append_printf(out, "the scrolling region is rows %d-%d, not %d-%d", have.top,
                               have.bottom, want.top, want.bottom);
    else
        g_string_append_printf(out, "the margins are columns %d-%d, not %d-%d", have.left,
                               have.right, want.left, want.right);
}

static void describe_facet(GString *out, const struct vtp_term_state *want,
                           const struct vtp_term_state *have, enum vtp_facet facet)
{
    switch (facet) {
    case VTP_FACET_CURSOR:
        g_string_append_printf(out, "the cursor is at %d,%d, not %d,%d", have->screen->cursor.row,
                               have->screen->cursor.col, want->screen->cursor.row,
                               want->screen->cursor.col);
        break;
    case VTP_FACET_TEXT:
        describe_cells(out, want->screen, have->screen);
        break;
    case VTP_FACET_PEN:
        g_string_append(out, "the pen is ");
        vtp_pen_print(out, have->pen);
        g_string_append(out, ", not ");
        vtp_pen_print(out, want->pen);
        break;
    case VTP_FACET_MARGINS:
        describe_margins(out, want->modes.margins, have->modes.margins);
        break;
    case VTP_FACET_SHAPE:
        if (want->modes.cursor_shape == have->modes.cursor_shape)
            g_string_append(out, "the cursor's size changes");
        else
            g_string_append_printf(out, "the cursor's style is %d, not %d",
                                   have->modes.cursor_shape, want->modes.cursor_shape);
        break;
    case VTP_FACET_TABS:
        g_string_append(out, "the tab stops change");
        break;
    case VTP_FACET_BELL:
        g_string_append(out, have->rang ? "the bell rings" : "the bell does not ring");
        break;
    case VTP_FACET_FLASH:
        g_string_append(out, have->flashed ? "the screen flashes" : "the screen does not flash");
        break;
    case VTP_FACET_SCROLLBACK:
        g_string_append_printf(out, "the scrollback is %s",
                               have->scrollback_erased ? "erased" : "kept");
        break;
    case VTP_FACET_TITLE:
        describe_text(out, "the title", want->title, have->title);
        break;
    case VTP_FACET_CLIPBOARD:
        describe_text(out, "the clipboard", want->clipboard, have->clipboard);
        break;
    default:
        describe_text(out, "the terminal's answer", want->reply, have->reply);
    }
}

char *vtp_term_state_describe(const struct vtp_term_state *expected,
                              const struct vtp_term_state *actual, uint64_t facets)
{
    /* A wrong pen makes the sample text wrong too, so report only the pen. */
    if (facets & VTP_FACET_PEN)
        facets &= ~(uint64_t)VTP_FACET_TEXT;
    GString *out = g_string_new(NULL);
    for (int bit = 0; bit < VTP_FACET_FIRST_MODE + VTP_MODE_COUNT; bit++) {
        if (!(facets >> bit & 1))
            continue;
        if (out->len > 0)
            g_string_append(out, "; ");
        if (bit < VTP_FACET_FIRST_MODE) {
            describe_facet(out, expected, actual, (enum vtp_facet)(1 << bit));
            continue;
        }
        const enum vtp_mode mode = (enum vtp_mode)(bit - VTP_FACET_FIRST_MODE);
        g_string_append_printf(out, "%s is %s", vtp_mode_name(mode),
                               actual->modes.on[mode] ? "on" : "off");
    }
    return g_string_free(out, FALSE);
}

const char *vtp_term_state_facet_name(uint64_t facets)
{
    static const char *const names[VTP_FACET_FIRST_MODE] = {
        "the cursor",
        "the screen's text",
        "line drawing",
        "the cells' colours",
        "attributes and colours",
        "the margins",
        "the cursor's style",
        "the bell",
        "a flash",
        "the scrollback",
        "the title",
        "the clipboard",
        "its answers",
        "the tab stops",
        "its keys",
    };
    int bit = 0;
    while (!(facets >> bit & 1))
        bit++;
    return bit < VTP_FACET_FIRST_MODE ? names[bit]
                                      : vtp_mode_name((enum vtp_mode)(bit - VTP_FACET_FIRST_MODE));
}
