#include "probe/window/visible_pens.h"

enum {
    /* The eight attributes come first, in the order of their bits. */
    ATTRIBUTES = 8,
    UNDERLINE = ATTRIBUTES, /* and its other styles, in their order */
    BASIC_COLORS = UNDERLINE + VTP_UNDERLINE_DASHED,
    BRIGHT_COLORS,
    PALETTE_COLORS,
    DIRECT_COLORS,
    UNDERLINE_COLORS,
    PARTS,
};

enum {
    PARTS_IN_A_ROW = 4,
    PART_COLS = 6, /* two samples, each with blanks around it */
};

#define INDEX(number) (VTP_COLOR_INDEXED | (number))
#define DIRECT(number) (VTP_COLOR_RGB | (number))
#define LINE(style) .underline = VTP_UNDERLINE_##style

/*
 * A part shows if its pen looks unlike the plain one, and unlike `other`: what a terminal that
 * lacks the part is likely to make of it. One that does not know SGR 4:3 may read it as 4;3. The
 * colours' numbers mean nothing as SGR parameters of their own.
 */
static const struct {
    const char *name;
    struct vtp_pen pen;
    struct vtp_pen other;
} parts[PARTS] = {
    {"bold", {.attributes = VTP_BOLD}, {0}},
    {"half-bright text", {.attributes = VTP_DIM}, {0}},
    {"italics", {.attributes = VTP_ITALIC}, {0}},
    {"blinking", {.attributes = VTP_BLINK}, {0}},
    {"reverse video", {.attributes = VTP_REVERSE}, {0}},
    {"invisibility", {.attributes = VTP_CONCEAL}, {0}},
    {"crossing out", {.attributes = VTP_STRIKE}, {0}},
    {"overlining", {.attributes = VTP_OVERLINE}, {0}},
    {"underlining", {LINE(SINGLE)}, {0}},
    {"double underlines", {LINE(DOUBLE)}, {LINE(SINGLE), .attributes = VTP_DIM}},
    {"curly underlines", {LINE(CURLY)}, {LINE(SINGLE), .attributes = VTP_ITALIC}},
    {"dotted underlines", {LINE(DOTTED)}, {LINE(SINGLE)}},
    {"dashed underlines", {LINE(DASHED)}, {LINE(SINGLE), .attributes = VTP_BLINK}},
    {"colours", {.fg = INDEX(1)}, {.fg = INDEX(2)}},
    {"colours above 7", {.bg = INDEX(14)}, {.bg = INDEX(6)}},
    {"colours above 15", {.bg = INDEX(70)}, {.bg = INDEX(71)}},
    {"direct colours", {.bg = DIRECT(0xc8aa8c)}, {.bg = DIRECT(0xc9ab8d)}},
    {"coloured underlines",
     {LINE(SINGLE), .underline_color = DIRECT(0xfa8282)},
     {LINE(SINGLE), .underline_color = DIRECT(0x82fa82)}},
};

/* Of the part's first sample. The second is three cells on. */
static int sample_index(int part, int cols)
{
    return part / PARTS_IN_A_ROW * cols + part % PARTS_IN_A_ROW * PART_COLS + 1;
}

void vtp_visible_pens_add_samples(struct vtp_screen *screen)
{
    for (int part = 0; part < PARTS; part++) {
        struct vtp_cell *cells = &screen->cells[sample_index(part, screen->cols)];
        cells[0] = (struct vtp_cell){.chars = {'q'}, .pen = parts[part].pen, .width = 1};
        cells[3] = (struct vtp_cell){.chars = {'q'}, .pen = parts[part].other, .width = 1};
    }
}

unsigned vtp_visible_pens_read(const uint64_t *tiles, int cols)
{
    const uint64_t plain = tiles[sample_index(0, cols) + 3];
    const uint64_t underlined = tiles[sample_index(UNDERLINE, cols)];
    unsigned visible = 0;
    for (int part = 0; part < PARTS; part++) {
        const uint64_t *samples = &tiles[sample_index(part, cols)];
        if (samples[0] != plain && samples[0] != samples[3] &&
            (part == UNDERLINE || samples[0] != underlined))
            visible |= 1U << part;
    }
    return visible;
}

static unsigned color_change(uint32_t from, uint32_t to)
{
    const uint32_t color = to ? to : from;
    const uint32_t index = color & VTP_COLOR_VALUE;
    if (from == to)
        return 0;
    if (color & VTP_COLOR_RGB)
        return 1U << DIRECT_COLORS;
    return 1U << (index < 8 ? BASIC_COLORS : index < 16 ? BRIGHT_COLORS : PALETTE_COLORS);
}

const char *vtp_visible_pens_hidden_change(unsigned visible, struct vtp_pen from, struct vtp_pen to)
{
    unsigned changed = (unsigned)(from.attributes ^ to.attributes) | color_change(from.fg, to.fg) |
                       color_change(from.bg, to.bg);
    if (from.underline != to.underline)
        changed |= 1U << (UNDERLINE + (to.underline ? to.underline : from.underline) - 1);
    if (from.underline_color != to.underline_color)
        changed |= 1U << UNDERLINE_COLORS;
    return changed && !(changed & visible) ? parts[g_bit_nth_lsf(changed, -1)].name : NULL;
}
