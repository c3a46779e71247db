/*
 * What is known about the terminal, shared by the files of this folder.
 *
 * Between operations, insert mode is off, automatic margins are as the entry says, and the
 * scrolling region is the whole screen. Only the cursor and the pen vary, and either can be
 * unknown.
 */
#ifndef VTC_TTY_STATE_H
#define VTC_TTY_STATE_H

#include "tty/caps.h"
#include "tty/color.h"
#include "window/acs.h"
#include "window/cell.h"

enum {
    VTC_UNKNOWN = -2, /* a row, a column or a colour */
};

/* A column equal to the screen's width means that the last column was just written, under xenl. */
struct vtc_cursor {
    int row, col;
};

#define VTC_CURSOR_UNKNOWN ((struct vtc_cursor){VTC_UNKNOWN, VTC_UNKNOWN})

/* The values of curs_set. */
enum {
    VTC_CURSOR_HIDDEN,
    VTC_CURSOR_NORMAL,
    VTC_CURSOR_VERY_VISIBLE,
};

/* Attributes that the terminal can show, and colour numbers. */
struct vtc_pen {
    attr_t attrs;
    struct vtc_pen_colors colors;
};

/* How this entry changes pens, worked out once. Each attr_t is a set of attributes. */
struct vtc_pen_rules {
    attr_t supported;
    attr_t needs_sgr;      /* cannot be managed by their own capabilities */
    attr_t own_exit;       /* can be turned off without disturbing the others */
    attr_t not_with_color; /* ncv */
    attr_t unseen_on_space;
    attr_t standout_as;  /* A_STANDOUT, or the attribute that it is shown by */
    attr_t fallback;     /* for standout where the terminal has none */
    enum vtc_op reset;   /* turns all attributes off; VTC_OP_NONE if it takes sgr or the exits */
    size_t reset_skip;   /* the reset starts with this many bytes of rmacs ... */
    size_t reset_cut;    /* ... or ends with this many */
    bool reset_uncolors; /* the reset is known to restore the default colours */
    bool op_is_obscure;  /* op is missing, or is not the SGR whose effect on attributes is known */
    bool op_resets;      /* op also turns attributes off */
    bool moves_safely;   /* msgr */
};

struct vtc_tty {
    struct vtc_sink sink;
    struct vtc_caps caps;
    int rows, cols;
    bool utf8;
    bool wraps;            /* am */
    bool wraps_late;       /* am and xenl */
    bool erases_color;     /* bce */
    bool retains_lines;    /* da, db or ndscr: scrolling may bring old text back */
    bool clear_resets;     /* clear is RIS, which also undoes the pen, civis and smkx */
    bool can_shift;        /* no `in`: blanks shift like any other character */
    bool feeds_by_newline; /* cr is CR and VTC_OP_FEED is LF */

    struct vtc_cursor cursor;
    int visibility;

    struct vtc_pairs pairs;
    struct vtc_pen_rules rules;
    struct vtc_pen pen;
    bool pen_known;
    uint64_t rendition; /* the one that pen shows, or VTC_NO_RENDITION */

    char acs[VTC_ACS_LETTERS]; /* acsc by letter; 0 where the terminal has none */
    bool acs_in_utf8;          /* the alternate character set works beside UTF-8 */
};

#define VTC_NO_RENDITION UINT64_MAX

#endif
