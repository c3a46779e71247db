#include "program/sought.h"

#include "base/error.h"
#include "terminal/printed.h"

#include <string.h>

enum {
    LISTED_PLACES = 4,
};

static const struct vtp_pen whole_pen = {.fg = UINT32_MAX,
                                         .bg = UINT32_MAX,
                                         .underline_color = UINT32_MAX,
                                         .attributes = UINT16_MAX,
                                         .underline = UINT16_MAX};

void vtp_sought_clear(struct vtp_sought *sought)
{
    g_clear_pointer(&sought->pattern, vtp_pattern_free);
    g_clear_pointer(&sought->link, vtp_pattern_free);
}

bool vtp_sought_add_style(struct vtp_sought *sought, const char *word, GError **error)
{
    struct vtp_pen *judged = &sought->judged;
    struct vtp_pen changed = whole_pen;

    if (!vtp_pen_parse_word(&sought->style, word, error))
        return false;
    /* A word such as fg=default sets zeros, which show only against ones. */
    vtp_pen_parse_word(&changed, word, NULL);
    judged->fg |= changed.fg == whole_pen.fg ? 0 : whole_pen.fg;
    judged->bg |= changed.bg == whole_pen.bg ? 0 : whole_pen.bg;
    if (changed.underline_color != whole_pen.underline_color)
        judged->underline_color = whole_pen.underline_color;
    if (sought->style.underline)
        judged->underline = whole_pen.underline;
    judged->attributes |= sought->style.attributes;
    if (g_ascii_strcasecmp(word, "plain") == 0)
        *judged = whole_pen;
    return true;
}

bool vtp_sought_has_looks(const struct vtp_sought *sought)
{
    return sought->link || !vtp_pen_equal(sought->judged, (struct vtp_pen){0});
}

/* Whether the cell would look the same if it were given the style. A space cannot look bold. */
static bool has_style(const struct vtp_sought *sought, const struct vtp_cell *cell)
{
    const struct vtp_pen judged = sought->judged;
    const struct vtp_pen style = sought->style;
    struct vtp_cell as_is = *cell;
    struct vtp_cell styled = *cell;

    as_is.pen = vtp_pen_take_hues(cell->pen, style);
    styled.pen = (struct vtp_pen){
        .fg = judged.fg ? style.fg : cell->pen.fg,
        .bg = judged.bg ? style.bg : cell->pen.bg,
        .underline_color =
            judged.underline_color ? style.underline_color : cell->pen.underline_color,
        .attributes = (uint16_t)((cell->pen.attributes & ~judged.attributes) | style.attributes),
        .underline = judged.underline ? style.underline : cell->pen.underline,
    };
    /* Without an underline its colour is invisible, and any text would seem to have it. */
    if (style.underline_color && !cell->pen.underline && !vtp_cell_is_space(cell))
        return false;
    return vtp_pen_equal(vtp_cell_visible_pen(&as_is), vtp_cell_visible_pen(&styled));
}

static bool has_link(const struct vtp_pattern *link, const char *target, const char **doubt)
{
    struct vtp_pattern_search search = {.pattern = link};
    const bool found = target && *target && vtp_pattern_describes(&search, target, strlen(target));

    if (target && !*target)
        *doubt = VTP_SOUGHT_LINK_LOST;
    else if (search.gave_up)
        *doubt = VTP_PATTERN_GAVE_UP;
    return found;
}

bool vtp_sought_looks_right(const struct vtp_sought *sought, const struct vtp_terminal *terminal,
                            const struct vtp_pattern_match *match, const char **doubt)
{
    for (int i = match->first; i < match->first + match->count; i++) {
        const struct vtp_cell *cell = &match->line[i];

        if (cell->width > 0 &&
            (!has_style(sought, cell) ||
             (sought->link && !has_link(sought->link, vtp_terminal_link(terminal, cell), doubt))))
            return false;
    }
    return true;
}

char *vtp_sought_unshown(const struct vtp_sought *sought, const struct vtp_emulator *emulator)
{
    /* To say that text lacks a style, the emulator has to be able to show that style. */
    const struct vtp_pen judged = sought->judged;
    const bool is_plain = vtp_pen_equal(judged, whole_pen);
    const struct vtp_cell sample = {
        .chars = {'x'},
        .width = 1,
        .pen = {.fg = judged.fg || judged.bg ? VTP_COLOR_INDEXED : 0,
                .underline_color = judged.underline_color ? VTP_COLOR_INDEXED : 0,
                .attributes = judged.attributes & (VTP_OVERLINE * 2 - 1),
                .underline = is_plain || judged.underline_color
                                 ? MAX(sought->style.underline, VTP_UNDERLINE_SINGLE)
                                 : sought->style.underline},
    };

    if (vtp_emulator_is_builtin(emulator))
        return NULL;
    if (sought->link && !vtp_emulator_can(emulator, VTP_CAN_LINKS))
        return g_strdup("links");
    return vtp_abilities_unshown(vtp_emulator_abilities(emulator), &sample);
}

static const struct vtp_screen *screen_for(const struct vtp_sought *sought,
                                           struct vtp_emulator *emulator)
{
    if (!vtp_sought_has_looks(sought))
        return vtp_emulator_text(emulator);

    g_autofree char *unshown = vtp_sought_unshown(sought, emulator);
    return unshown ? vtp_terminal_screen(vtp_emulator_reference(emulator))
                   : vtp_emulator_screen(emulator);
}

struct screen_search {
    const struct vtp_sought *sought;
    const struct vtp_terminal *reference;
    const struct vtp_screen *screen;
    GArray *positions; /* of struct vtp_pos: where each cell of the line being read is */
    GArray *places;
    const char **doubt;
};

static bool add_place(const struct vtp_pattern_match *match, void *context)
{
    const struct screen_search *search = context;
    const struct vtp_sought *sought = search->sought;
    const struct vtp_sought_place place = {
        g_array_index(search->positions, struct vtp_pos, match->first), match->count};

    if ((!sought->row_count || (place.pos.row >= sought->first_row &&
                                place.pos.row < sought->first_row + sought->row_count)) &&
        (!vtp_sought_has_looks(sought) ||
         vtp_sought_looks_right(sought, search->reference, match, search->doubt)))
        g_array_append_val(search->places, place);
    return false;
}

static GArray *find_places(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                           bool joins_wrapped_rows, const char **doubt)
{
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(struct vtp_cell));
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(struct vtp_pos));
    struct screen_search where = {
        .sought = sought,
        .reference = vtp_emulator_reference(emulator),
        .screen = screen_for(sought, emulator),
        .positions = positions,
        .places = g_array_new(FALSE, FALSE, sizeof(struct vtp_sought_place)),
        .doubt = doubt,
    };
    struct vtp_pattern_search search = {
        .pattern = sought->pattern, .accept = add_place, .context = &where};

    for (int row = 0; row < where.screen->rows; row++) {
        const int wrapped = joins_wrapped_rows ? vtp_printed_wrapped_at(where.reference, row) : 0;
        const guint length =
            (guint)(wrapped ? MIN(wrapped, where.screen->cols) : where.screen->cols);
        const guint start = line->len;

        g_array_append_vals(line, vtp_screen_cell(where.screen, row, 0), length);
        g_array_set_size(positions, line->len);
        for (guint col = 0; col < length; col++)
            g_array_index(positions, struct vtp_pos, start + col) = (struct vtp_pos){row, (int)col};
        if (wrapped)
            continue;
        vtp_pattern_find_in_cells(&search, &g_array_index(line, struct vtp_cell, 0),
                                  (int)line->len);
        g_array_set_size(line, 0);
    }
    if (search.gave_up)
        *doubt = VTP_PATTERN_GAVE_UP;
    return where.places;
}

GArray *vtp_sought_in_rows(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                           const char **doubt)
{
    return find_places(sought, emulator, false, doubt);
}

/* Says how the pattern alone is shown, if it is. */
static void describe_miss(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                          GString *account)
{
    const char *doubt = NULL;
    g_autoptr(GArray) places =
        find_places(&(struct vtp_sought){.pattern = sought->pattern}, emulator, false, &doubt);

    if (places->len == 0) {
        g_string_append(account, "no row shows that text");
        return;
    }

    const struct vtp_sought_place place = g_array_index(places, struct vtp_sought_place, 0);
    g_string_append_printf(account, "the text is at %d,%d", place.pos.row, place.pos.col);
    for (int col = place.pos.col; col < place.pos.col + place.count; col++) {
        const struct vtp_cell *cell =
            vtp_screen_cell(screen_for(sought, emulator), place.pos.row, col);
        const char *target = vtp_terminal_link(vtp_emulator_reference(emulator), cell);

        if (!has_style(sought, cell)) {
            g_string_append_printf(account, ", and %d,%d is ", place.pos.row, col);
            vtp_pen_print(account, vtp_cell_visible_pen(cell));
            return;
        }
        if (sought->link && cell->width > 0 && !has_link(sought->link, target, &doubt)) {
            g_string_append_printf(account, ", and %d,%d links to %s", place.pos.row, col,
                                   target ? target : "nothing");
            return;
        }
    }
}

bool vtp_sought_is_shown(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                         GString *account, const char **doubt)
{
    g_autoptr(GArray) places = find_places(sought, emulator, false, doubt);

    if (places->len > 0) {
        const struct vtp_pos pos = g_array_index(places, struct vtp_sought_place, 0).pos;

        g_string_append_printf(account, "the text is at %d,%d", pos.row, pos.col);
        *doubt = NULL;
    } else if (*doubt) {
        g_string_append(account, *doubt);
    } else {
        describe_miss(sought, emulator, account);
    }
    return places->len > 0;
}

static int cell_number(struct vtp_pos pos, int cols)
{
    return pos.row * cols + pos.col;
}

/* Adds each of others that overlaps none of places. Both are in the order of the screen. */
static void add_other_places(GArray *places, const GArray *others, int cols)
{
    const guint count = places->len;
    guint next = 0;

    for (guint i = 0; i < others->len; i++) {
        const struct vtp_sought_place other = g_array_index(others, struct vtp_sought_place, i);
        const int start = cell_number(other.pos, cols);
        bool overlaps = false;

        for (; next < count; next++) {
            const struct vtp_sought_place place =
                g_array_index(places, struct vtp_sought_place, next);
            if (cell_number(place.pos, cols) + place.count > start) {
                overlaps = cell_number(place.pos, cols) < start + other.count;
                break;
            }
        }
        if (!overlaps)
            g_array_append_val(places, other);
    }
}

static void refuse_places(const GArray *places, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);

    for (guint i = 0; i < MIN(places->len, LISTED_PLACES); i++) {
        const struct vtp_pos pos = g_array_index(places, struct vtp_sought_place, i).pos;
        g_string_append_printf(list, "%s%d,%d", i ? " and " : "", pos.row, pos.col);
    }
    vtp_error_set(error, VTP_FAILED, "the text is on the screen %u times, at %s%s", places->len,
                  list->str, places->len > LISTED_PLACES ? " and more" : "");
}

int vtp_sought_locate(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                      struct vtp_pos *pos, GError **error)
{
    const char *doubt = NULL;
    g_autoptr(GArray) places = find_places(sought, emulator, true, &doubt);
    /* ^ and $ also match at the ends of a wrapped row, as they do for `must show`. */
    g_autoptr(GArray) in_rows = find_places(sought, emulator, false, &doubt);
    const struct vtp_screen *screen = screen_for(sought, emulator);

    add_other_places(places, in_rows, screen->cols);
    if (doubt) {
        vtp_error_set(error, VTP_FAILED, "%s", doubt);
        return -1;
    }
    if (places->len == 0) {
        g_autoptr(GString) account = g_string_new(NULL);

        describe_miss(sought, emulator, account);
        vtp_error_set(error, VTP_FAILED, "%s", account->str);
    } else if (places->len > 1) {
        refuse_places(places, error);
    } else {
        const struct vtp_sought_place place = g_array_index(places, struct vtp_sought_place, 0);
        int cell = cell_number(place.pos, screen->cols);

        for (int left = place.count; left > 1 && vtp_cell_is_space(&screen->cells[cell]); left--)
            cell++;
        *pos = (struct vtp_pos){cell / screen->cols, cell % screen->cols};
    }
    return (int)places->len;
}
