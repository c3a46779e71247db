/* How a cell is drawn: its attributes and colours. A pen of all zeros is the plain one. */
#ifndef VTP_SNAPSHOT_PEN_H
#define VTP_SNAPSHOT_PEN_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* A colour is 0 for the default, or one of these tags with a palette index or 0xRRGGBB below it. */
enum {
    VTP_COLOR_DEFAULT = 0,
    VTP_COLOR_INDEXED = 1 << 24,
    VTP_COLOR_RGB = 2 << 24,
    VTP_COLOR_HUE = 4 << 24, /* with VTP_COLOR_INDEXED, in an expected screen: any shade of it */
    VTP_COLOR_VALUE = 0xffffff,
};

enum vtp_attribute {
    VTP_BOLD = 1 << 0,
    VTP_DIM = 1 << 1,
    VTP_ITALIC = 1 << 2,
    VTP_BLINK = 1 << 3,
    VTP_REVERSE = 1 << 4,
    VTP_CONCEAL = 1 << 5,
    VTP_STRIKE = 1 << 6,
    VTP_OVERLINE = 1 << 7,
};

/* Numbered as in SGR 4:N. */
enum vtp_underline {
    VTP_UNDERLINE_NONE,
    VTP_UNDERLINE_SINGLE,
    VTP_UNDERLINE_DOUBLE,
    VTP_UNDERLINE_CURLY,
    VTP_UNDERLINE_DOTTED,
    VTP_UNDERLINE_DASHED,
};

struct vtp_pen {
    uint32_t fg;
    uint32_t bg;
    uint32_t underline_color;
    uint16_t attributes; /* of enum vtp_attribute */
    uint16_t underline;  /* an enum vtp_underline */
};

static inline bool vtp_pen_equal(struct vtp_pen a, struct vtp_pen b)
{
    return a.fg == b.fg && a.bg == b.bg && a.underline_color == b.underline_color &&
           a.attributes == b.attributes && a.underline == b.underline;
}

/* Where wanted has a hue and pen has a shade of it, pen takes the hue in place of its colour. */
struct vtp_pen vtp_pen_take_hues(struct vtp_pen pen, struct vtp_pen wanted);

/* As in a snapshot: "bold underline fg=red bg=200", or "plain". */
void vtp_pen_print(GString *out, struct vtp_pen pen);
/* Adds one such word to pen. The error is bad input without a file name. */
bool vtp_pen_parse_word(struct vtp_pen *pen, const char *word, GError **error);

/* 0xRRGGBB in xterm's default palette; fallback for the default colour. */
uint32_t vtp_pen_color_rgb(uint32_t color, uint32_t fallback);

/* 0xRRGGBB values. */
struct vtp_ink {
    uint32_t fg;
    uint32_t bg;
};
#define VTP_INK_DEFAULT ((struct vtp_ink){.fg = 0xe5e5e5, .bg = 0x101010})

/* The colours to draw with, after reverse, dim and conceal. */
struct vtp_ink vtp_pen_ink(struct vtp_pen pen, struct vtp_ink defaults);

#endif
