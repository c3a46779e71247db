/*
 * libvterm's pending wrap cannot be read, saved or cancelled, and it ignores the right margin. So
 * text goes to libvterm in pieces that fit the row, with an index and a return between them.
 */
#include "terminal/glyphs.h"

#include "base/text.h"
#include "snapshot/cluster.h"
#include "terminal/editing.h"
#include "terminal/effect_log.h"
#include "terminal/libvterm.h"
#include "terminal/motion.h"
#include "terminal/scrollback.h"
#include "terminal/settings.h"

/* The line has this many cells in the cursor's row. */
static void wrap(struct vtp_terminal *terminal, int length)
{
    terminal->wrap_pending = false;
    if (terminal->modes.on[VTP_MODE_AUTOWRAP]) {
        vtp_scrollback_before_wrap(terminal, length);
        vtp_motion_index(terminal, NULL);
        vtp_libvterm_place(terminal,
                           (struct vtp_pos){terminal->cursor.row, terminal->modes.margins.left});
    }
}

/* The glyphs fit between the cursor and column right. */
static void write_in_row(struct vtp_terminal *terminal, const uint32_t *glyphs, int count,
                         const struct vtp_cluster *cluster, int right)
{
    struct vtp_pos at = terminal->cursor;
    if (terminal->modes.on[VTP_MODE_INSERT])
        vtp_editing_shift_row(terminal, -count);
    vtp_libvterm_put(terminal, glyphs, count);
    if (cluster)
        vtp_cluster_store(cluster, &terminal->grid->rows[at.row][at.col]);
    terminal->last_written = (struct vtp_pos){at.row, at.col + count - 1};
    terminal->follows_text = true;
    if (at.col + count <= right)
        return;
    vtp_libvterm_place(terminal, (struct vtp_pos){at.row, right});
    terminal->wrap_pending = true;
    if (terminal->options.immediate_wrap) {
        wrap(terminal, right + 1);
        /* If that scrolled, the character has moved up with its row. */
        if (terminal->cursor.row == at.row && terminal->modes.on[VTP_MODE_AUTOWRAP])
            terminal->last_written.row = MAX(at.row - 1, 0);
    }
}

/*
 * glyphs has an entry for each cell, as vtp_libvterm_put() takes them. With a cluster, they are one
 * wide character that stands in for it.
 */
static void write_wrapping(struct vtp_terminal *terminal, const uint32_t *glyphs, int count,
                           const struct vtp_cluster *cluster)
{
    while (count > 0) {
        if (terminal->wrap_pending)
            wrap(terminal, terminal->cursor.col + 1);
        int right = vtp_state_reach(terminal).right;
        int taken = MIN(count, right - terminal->cursor.col + 1);
        if (terminal->modes.on[VTP_MODE_INSERT])
            taken = MIN(taken, glyphs[0] ? 1 : 2);
        if (glyphs[taken - 1] == 0)
            taken--;
        if (taken > 0)
            write_in_row(terminal, glyphs, taken, cluster, right);
        else if (terminal->modes.on[VTP_MODE_AUTOWRAP] && terminal->size.cols > 1)
            wrap(terminal, terminal->cursor.col); /* a wide character moves to the next row whole */
        else
            taken = 2; /* or is lost if it cannot */
        glyphs += taken;
        count -= taken;
    }
}

/* These characters would reorder or break the lines of a snapshot, and xterm ignores them. */
static bool is_layout_control(uint32_t mark)
{
    return mark == 0x061c || mark == 0x200e || mark == 0x200f ||
           (mark >= 0x2028 && mark <= 0x202e) || (mark >= 0x2066 && mark <= 0x2069);
}

/* The cell at a position, or the first half if that is the second. */
static struct vtp_pos start_of_character(const struct vtp_terminal *terminal, struct vtp_pos at)
{
    at.col -= terminal->grid->rows[at.row][at.col].width == 0;
    return at;
}

static void store_cluster(struct vtp_terminal *terminal, struct vtp_pos at,
                          const struct vtp_cluster *cluster)
{
    struct vtp_cell *cell = &terminal->grid->rows[at.row][at.col];
    vtp_cluster_store(cluster, cell);
    cell->old = false;
    vtp_effect_log_area(terminal, VTP_EFFECT_PAINT,
                        vtp_rect_in_row(at.row, at.col, at.col + cell->width - 1), 0);
}

static void combine(struct vtp_terminal *terminal, uint32_t mark)
{
    if (is_layout_control(mark))
        return;
    const struct vtp_pos at = start_of_character(
        terminal, terminal->follows_text ? terminal->last_written : terminal->cursor);
    struct vtp_cluster cluster = vtp_cluster_of(&terminal->grid->rows[at.row][at.col]);
    vtp_cluster_add_mark(&cluster, mark);
    store_cluster(terminal, at, &cluster);
}

/* Takes back the narrow character at a position, and writes the cluster that it has become. */
static void widen(struct vtp_terminal *terminal, struct vtp_pos at,
                  const struct vtp_cluster *cluster)
{
    vtp_libvterm_place(terminal, at);
    terminal->wrap_pending = terminal->follows_text = false;
    if (terminal->modes.on[VTP_MODE_INSERT])
        vtp_editing_shift_row(terminal, 1);
    else
        vtp_grid_erase(terminal->grid, vtp_rect_in_row(at.row, at.col, at.col),
                       vtp_libvterm_erase_pen(terminal));
    write_wrapping(terminal, (const uint32_t[]){0, cluster->chars[0]}, 2, cluster);
}

/* Adds a character to the cluster that was written just before it. False if it starts another. */
static bool join(struct vtp_terminal *terminal, uint32_t character)
{
    if (!terminal->repeatable || !terminal->follows_text || is_layout_control(character))
        return false;
    const struct vtp_pos at = start_of_character(terminal, terminal->last_written);
    const struct vtp_cell *cell = &terminal->grid->rows[at.row][at.col];
    struct vtp_cluster cluster = vtp_cluster_of(cell);
    if (!vtp_cluster_continues(&cluster, character))
        return false;
    vtp_cluster_join(&cluster, character);
    if (cluster.width > cell->width)
        widen(terminal, at, &cluster);
    else
        store_cluster(terminal, at, &cluster);
    return true;
}

/* Widths are cached, because asking the C library means switching locales twice. */
static int width_of(struct vtp_terminal *terminal, uint32_t character)
{
    if (character < 0x7f)
        return 1;
    struct vtp_cached_width *cached = &terminal->widths[character % G_N_ELEMENTS(terminal->widths)];
    if (cached->character != character)
        *cached = (struct vtp_cached_width){character, vtp_text_width(character)};
    return cached->width;
}

static bool is_ascii(const uint32_t *chars, int count)
{
    uint32_t bits = 0;
    for (int i = 0; i < count; i++)
        bits |= chars[i];
    return bits < 0x80;
}

static void write_characters(struct vtp_terminal *terminal, const uint32_t *chars, int count)
{
    uint32_t glyphs[2 * VTP_TOKEN_CHARS];
    int cells = 0;
    bool plain = vtp_charset_is_plain(&terminal->charsets);
    /* The commonest text already has an entry for each cell. */
    if (plain && is_ascii(chars, count)) {
        terminal->repeatable = chars[count - 1];
        write_wrapping(terminal, chars, count, NULL);
        return;
    }
    for (int i = 0; i < count; i++) {
        uint32_t shown = plain ? chars[i] : vtp_charset_translate(&terminal->charsets, chars[i]);
        int width = width_of(terminal, shown);
        if (width == 0) {
            if (cells > 0)
                write_wrapping(terminal, glyphs, cells, NULL);
            cells = 0;
            combine(terminal, shown);
            continue;
        }
        terminal->repeatable = chars[i];
        if (width == 2)
            glyphs[cells++] = 0;
        glyphs[cells++] = shown;
    }
    if (cells > 0)
        write_wrapping(terminal, glyphs, cells, NULL);
}

void vtp_glyphs_write(struct vtp_terminal *terminal, const uint32_t *chars, int count)
{
    if (terminal->features.graphemes != VTP_GRAPHEMES_ON && !terminal->asks_for_graphemes) {
        write_characters(terminal, chars, count);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (chars[i] > 0xff && join(terminal, chars[i]))
            continue;
        /* A wide character may be lost for lack of room, and then nothing is there to join. */
        terminal->follows_text &= width_of(terminal, chars[i]) == 0;
        write_characters(terminal, chars + i, 1);
    }
}

/* Once the screen is full of one character, a further row of it changes nothing. */
static int useful_repeats(const struct vtp_terminal *terminal, int count)
{
    struct vtp_rect margins = terminal->modes.margins;
    int width = vtp_text_width(terminal->repeatable) == 2 ? 2 : 1;
    int per_row = MAX((margins.right - margins.left + 1) / width, 1);
    int enough = (2 * terminal->size.rows + 1) * terminal->size.cols;
    return count <= enough ? count : enough + (count - enough) % per_row;
}

/* libvterm's REP hangs with nothing to repeat and does not wrap: write the characters out. */
bool vtp_glyphs_repeat(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    uint32_t chars[VTP_TOKEN_CHARS];
    if (!terminal->repeatable)
        return true;
    int count = useful_repeats(terminal, vtp_token_count(token, 0));
    for (int i = 0; i < MIN(count, VTP_TOKEN_CHARS); i++)
        chars[i] = terminal->repeatable;
    for (; count > 0; count -= VTP_TOKEN_CHARS)
        vtp_glyphs_write(terminal, chars, MIN(count, VTP_TOKEN_CHARS));
    return true;
}

/* DECALN also resets the margins and origin mode, and homes the cursor. */
bool vtp_glyphs_alignment_pattern(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    uint32_t glyphs[VTP_LIMIT_COLS];
    struct vtp_pen pen = terminal->pen;
    bool protects = terminal->protects;
    (void)token;
    for (int col = 0; col < terminal->size.cols; col++)
        glyphs[col] = 'E';
    terminal->pen = (struct vtp_pen){0};
    terminal->protects = false;
    vtp_settings_set_mode(terminal, VTP_MODE_ORIGIN, false);
    vtp_libvterm_set_margins(terminal, vtp_rect_of_size(terminal->size));
    for (int row = 0; row < terminal->size.rows; row++) {
        vtp_libvterm_place(terminal, (struct vtp_pos){row, 0});
        vtp_libvterm_put(terminal, glyphs, terminal->size.cols);
    }
    vtp_libvterm_place(terminal, (struct vtp_pos){0, 0});
    terminal->pen = (struct vtp_pen){.fg = pen.fg, .bg = pen.bg};
    terminal->protects = protects;
    return true;
}
