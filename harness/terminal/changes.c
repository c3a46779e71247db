/*
 * Every byte of struct vtp_terminal is compared with that of a new terminal, unless its field has a
 * row in the table below. So a field that is added later counts at once. A row then either puts
 * its difference into words, or says why it does not count.
 */
#include "terminal/changes.h"

#include "terminal/reset.h"

#include <string.h>

struct state_pair {
    const struct vtp_terminal *now;
    const struct vtp_terminal *start;
    GPtrArray *phrases;
};

G_GNUC_PRINTF(3, 4)
static void add_if(const struct state_pair *pair, bool differs, const char *format, ...)
{
    if (!differs)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(pair->phrases, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static void compare_modes(const struct state_pair *pair)
{
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++) {
        bool on = pair->now->modes.on[mode];
        add_if(pair, on != pair->start->modes.on[mode], "%s %s", vtp_mode_name(mode),
               on ? "on" : "off");
    }
}

static void compare_margins(const struct state_pair *pair)
{
    struct vtp_rect margins = pair->now->modes.margins;
    add_if(pair, !vtp_rect_equal(margins, vtp_rect_of_size(pair->now->size)),
           "margins %d,%d to %d,%d", margins.top, margins.left, margins.bottom, margins.right);
}

static void compare_pen(const struct state_pair *pair)
{
    g_autoptr(GString) words = g_string_new(NULL);
    vtp_pen_print(words, pair->now->pen);
    add_if(pair, !vtp_pen_equal(pair->now->pen, pair->start->pen), "pen %s", words->str);
}

static void compare_cursor_shape(const struct state_pair *pair)
{
    int shape = pair->now->modes.cursor_shape;
    add_if(pair, shape != 0 && shape != VTP_CURSOR_STEADY_BLOCK, "cursor style %d", shape);
}

/* A colour that was set to the value that it had anyway has not changed. */
static void compare_color(const struct state_pair *pair, const char *name, uint32_t color,
                          uint32_t default_rgb)
{
    uint32_t rgb = vtp_pen_color_rgb(color, default_rgb);
    add_if(pair, rgb != default_rgb, "%s colour #%06x", name, rgb);
}

static void compare_default_colors(const struct state_pair *pair)
{
    compare_color(pair, "foreground", pair->now->default_colors.fg, VTP_INK_DEFAULT.fg);
    compare_color(pair, "background", pair->now->default_colors.bg, VTP_INK_DEFAULT.bg);
}

static void compare_cursor_color(const struct state_pair *pair)
{
    compare_color(pair, "cursor", pair->now->modes.cursor_color, VTP_INK_DEFAULT.fg);
}

static void compare_palette(const struct state_pair *pair)
{
    int count = 0;
    int first = 0;
    for (int i = 0; i < VTP_PALETTE_SIZE; i++)
        if (vtp_terminal_palette(pair->now, i) != vtp_terminal_palette(pair->start, i) && !count++)
            first = i;
    add_if(pair, count == 1, "palette colour %d changed", first);
    add_if(pair, count > 1, "palette colour %d and %d more changed", first, count - 1);
}

/* Line drawing may stay in G1: enacs puts it there, and terminfo has no string to take it out. */
static void compare_designations(const struct state_pair *pair)
{
    const struct vtp_charsets *sets = &pair->now->charsets;
    for (int i = 0; i < (int)G_N_ELEMENTS(sets->designated); i++) {
        bool graphics = sets->designated[i] == VTP_CHARSET_GRAPHICS;
        bool listed_as_mode = graphics && i == sets->invoked;
        add_if(pair, sets->designated[i] && !listed_as_mode && !(graphics && i == 1),
               "%s characters in G%d", graphics ? "line-drawing" : "British", i);
    }
}

/* A stop in the first or the last column changes nothing: a tab ends there anyway. */
static void compare_tab_stops(const struct state_pair *pair)
{
    size_t count = (size_t)MAX(pair->now->size.cols - 2, 0);
    add_if(pair, memcmp(pair->now->tab_stops + 1, pair->start->tab_stops + 1, count) != 0,
           "tab stops changed");
}

static void compare_titles(const struct state_pair *pair)
{
    static const char *const names[] = {
        [VTP_TITLE_ICON] = "icon name", [VTP_TITLE_WINDOW] = "title"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *text = pair->now->titles.text[i];
        add_if(pair, text && *text, "%s \"%s\"", names[i], text);
    }
}

static void compare_title_stack(const struct state_pair *pair)
{
    add_if(pair, pair->now->title_stack->len > 0, "title stack %u deep",
           pair->now->title_stack->len);
}

static void compare_keyboard_stacks(const struct state_pair *pair)
{
    for (size_t i = 0; i < G_N_ELEMENTS(pair->now->keyboard_stacks); i++) {
        struct vtp_keyboard_stack stack = pair->now->keyboard_stacks[i];
        add_if(pair, stack.pushed || stack.flags[0], "kitty keyboard flags %s%s",
               stack.pushed ? "pushed" : "set", i ? " on the alternate screen" : "");
    }
}

static void compare_unimplemented(const struct state_pair *pair)
{
    for (guint i = 0; i < pair->now->unimplemented->len; i++)
        g_ptr_array_add(pair->phrases, g_strdup(pair->now->unimplemented->pdata[i]));
}

static void compare_parser(const struct state_pair *pair)
{
    add_if(pair, vtp_terminal_in_sequence(pair->now), "an unfinished sequence");
}

#define FIELD(name)                                                                                \
    .offset = offsetof(struct vtp_terminal, name),                                                 \
    .size = sizeof(((struct vtp_terminal *)NULL)->name)

/* A field that has neither compare nor phrase does not count. */
static const struct field {
    size_t offset;
    size_t size;
    void (*compare)(const struct state_pair *pair);
    const char *phrase; /* said if any of its bytes differ */
} fields[] = {
    {FIELD(modes.on), .compare = compare_modes},
    {FIELD(modes.margins), .compare = compare_margins},
    {FIELD(pen), .compare = compare_pen},
    {FIELD(protects), .phrase = "character protection on"},
    {FIELD(changes_rectangle), .phrase = "attribute changes by rectangle on"},
    {FIELD(asks_for_graphemes), .phrase = "grapheme clusters on"},
    {FIELD(link), .phrase = "a hyperlink open"},
    {FIELD(modes.cursor_shape), .compare = compare_cursor_shape},
    {FIELD(modes.cursor_size), .phrase = "cursor size changed"},
    {FIELD(modes.cursor_color), .compare = compare_cursor_color},
    {FIELD(modes.modify_other_keys), .phrase = "modifyOtherKeys on"},
    {FIELD(modes.changed_key_options), .phrase = "the encoding of modified keys changed"},
    {FIELD(keyboard_stacks), .compare = compare_keyboard_stacks},
    {FIELD(default_colors), .compare = compare_default_colors},
    {FIELD(palette), .compare = compare_palette},
    {FIELD(charsets.designated), .compare = compare_designations},
    {FIELD(charsets.invoked), .phrase = "a character set other than G0 in use"},
    {FIELD(charsets.single_shift), .phrase = "a single shift pending"},
    {FIELD(charsets.font), .phrase = "the PC font on"},
    {FIELD(tab_stops), .compare = compare_tab_stops},
    {FIELD(titles), .compare = compare_titles},
    {FIELD(title_stack), .compare = compare_title_stack},
    {FIELD(unimplemented), .compare = compare_unimplemented},
    {FIELD(parser), .compare = compare_parser},

    /* What a program is there to leave behind. */
    {FIELD(buffers)},
    {FIELD(histories)},
    {FIELD(links)},
    {FIELD(guards)}, /* it only says which kind the protected cells are */
    {FIELD(cursor)},
    {FIELD(wrap_pending)},
    {FIELD(repeatable)},
    {FIELD(last_written)},
    {FIELD(follows_text)},
    {FIELD(clipboard)},

    /* Saved copies. No sequence empties them, and the next program saves before it restores. */
    {FIELD(saved)},
    {FIELD(saved_modes)},
    {FIELD(saved_graphemes)},
    {FIELD(saved_unimplemented)},

    /* Our own workings, which no program can see. */
    {FIELD(features)},
    {FIELD(modes.keyboard_flags)}, /* a copy from keyboard_stacks */
    {FIELD(vterm)},
    {FIELD(vterm_state)},
    {FIELD(grid)},
    {FIELD(view)},
    {FIELD(view_stale)},
    {FIELD(glyphs)},
    {FIELD(glyph_cell)},
    {FIELD(widths)},
    {FIELD(effects)},
    {FIELD(logging)},
    {FIELD(kinds_past_limit)},
    {FIELD(tally)},
    {FIELD(replies)},
    {FIELD(unknown_sequences)},
    {FIELD(unknown_count)},
};

_Static_assert(offsetof(struct vtp_terminal, parser) + sizeof(struct vtp_parser) +
                       _Alignof(struct vtp_terminal) >
                   sizeof(struct vtp_terminal),
               "the parser's buffers are never cleared, so bytes are compared only up to it");

void vtp_changes_list(const struct vtp_terminal *terminal, GPtrArray *phrases)
{
    g_autofree struct vtp_terminal *start = g_new0(struct vtp_terminal, 1);
    const struct state_pair pair = {terminal, start, phrases};
    const char *now_bytes = (const char *)terminal;
    char *start_bytes = (char *)start;
    start->options = terminal->options;
    start->size = terminal->size;
    vtp_reset_state(start);

    for (const struct field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
        if (field->compare)
            field->compare(&pair);
        else if (field->phrase &&
                 memcmp(now_bytes + field->offset, start_bytes + field->offset, field->size) != 0)
            g_ptr_array_add(phrases, g_strdup(field->phrase));
    }
    /* With the listed fields made equal, what still differs is in a field without a row. */
    for (const struct field *field = fields; field < fields + G_N_ELEMENTS(fields); field++)
        memcpy(start_bytes + field->offset, now_bytes + field->offset, field->size);
    add_if(&pair, memcmp(now_bytes, start_bytes, offsetof(struct vtp_terminal, parser)) != 0,
           "other state of the terminal changed");
}
