/*
 * The inside of a terminal.
 *
 *     bytes -> parser -> sequences -> handlers -> libvterm -> grid and effect log
 *
 * libvterm's state layer keeps the cursor, the margins and the tab stops, and decides which cells
 * each sequence writes, erases or moves. The handlers pass it only short, well-formed sequences,
 * and correct it where it differs from xterm. This struct keeps what libvterm lacks or does not
 * reveal, such as the pen, the character sets, the modes and the pending wrap.
 */
#ifndef VTP_TERMINAL_STATE_H
#define VTP_TERMINAL_STATE_H

#include "base/limit.h"
#include "terminal/charset.h"
#include "terminal/grid.h"
#include "terminal/history.h"
#include "terminal/links.h"
#include "terminal/parser.h"
#include "terminal/terminal.h"

enum {
    VTP_PALETTE_SIZE = 256,
    VTP_EXTENT_RECTANGLE = 2, /* DECSACE's parameter for changes_rectangle */
    VTP_TAB_WIDTH = 8,        /* between the stops that a reset leaves */
    VTP_KEYBOARD_STACK_DEPTH = 64,
};

/* What DECSC saves. All zeros is what DECRC restores if nothing was saved. */
struct vtp_saved_cursor {
    struct vtp_pos pos;
    struct vtp_pen pen;
    struct vtp_charsets charsets;
    bool protects;
    bool origin;
    bool wrap_pending;
};

struct vtp_cached_width {
    uint32_t character;
    int width;
};

/* kitty's keyboard flags. */
struct vtp_keyboard_stack {
    int pushed;
    int flags[1 + VTP_KEYBOARD_STACK_DEPTH]; /* flags[pushed] is in force */
};

enum vtp_title_kind {
    VTP_TITLE_ICON,
    VTP_TITLE_WINDOW,
    VTP_TITLE_KINDS,
};

struct vtp_titles {
    char *text[VTP_TITLE_KINDS]; /* NULL until it is set */
};

/* `must restore terminal` compares every field, unless changes.c says otherwise. */
struct vtp_terminal {
    struct vtp_terminal_options options;
    struct vtp_terminal_features features;
    struct vtp_size size;
    struct VTerm *vterm;
    struct VTermState *vterm_state;
    struct vtp_pos cursor; /* as libvterm last reported it */

    struct vtp_grid buffers[2]; /* the alternate one is made on first use */
    struct vtp_grid *grid;      /* the one that is shown */
    struct vtp_history histories[VTP_HISTORIES];
    struct vtp_links links;
    struct vtp_screen *view; /* what vtp_terminal_screen() last gave */
    bool view_stale;

    struct vtp_pen pen;
    bool protects; /* DECSCA: a selective erase spares what is written now */
    bool guards;   /* SPA came after the last DECSCA: ED, EL and ECH spare protected cells too */
    bool changes_rectangle;  /* DECSACE: DECCARA and DECRARA take a rectangle, not a run of text */
    bool asks_for_graphemes; /* mode 2027, if the features allow it */
    bool saved_graphemes;    /* what XTSAVE found there */
    unsigned link;           /* the number of the open hyperlink */
    struct vtp_charsets charsets;
    struct vtp_modes modes;
    bool saved_modes[VTP_MODE_COUNT];
    struct vtp_saved_cursor saved[2]; /* one for each buffer */
    bool wrap_pending;
    bool tab_stops[VTP_LIMIT_COLS]; /* a copy of libvterm's, which it does not show */

    const uint32_t *glyphs;      /* for the cells that libvterm is about to place */
    struct vtp_cell glyph_cell;  /* what they all have in common */
    uint32_t repeatable;         /* what REP would repeat, or 0 */
    struct vtp_pos last_written; /* where a combining mark goes, if follows_text */
    bool follows_text;
    struct vtp_cached_width widths[128];

    /* As in snapshot/pen.h: VTP_COLOR_DEFAULT unless changed. */
    uint32_t palette[VTP_PALETTE_SIZE];
    struct {
        uint32_t fg;
        uint32_t bg;
    } default_colors;
    struct vtp_titles titles;
    GArray *title_stack; /* of struct vtp_titles */
    char *clipboard;     /* NULL until it is set */

    GPtrArray *unimplemented;       /* the names of such settings that are not at their defaults */
    GPtrArray *saved_unimplemented; /* those that XTSAVE found so */
    struct vtp_keyboard_stack keyboard_stacks[2]; /* one for each buffer */
    GPtrArray *unknown_sequences;                 /* the first few different ones, safe to show */
    size_t unknown_count;

    GArray *effects;
    bool logging;
    unsigned kinds_past_limit; /* a bit for each kind of effect that came with the log full */
    struct vtp_tally *tally;
    GString *replies;

    struct vtp_parser parser; /* last: its large buffers need no clearing */
};

/* Carries out a control or a sequence. False if it, or a part of it, is not known. */
typedef bool vtp_handler(struct vtp_terminal *terminal, const struct vtp_token *token);

static inline struct vtp_saved_cursor *vtp_state_saved_cursor(struct vtp_terminal *terminal)
{
    return &terminal->saved[terminal->modes.on[VTP_MODE_ALTERNATE_SCREEN]];
}

static inline struct vtp_keyboard_stack *vtp_state_keyboard_stack(struct vtp_terminal *terminal)
{
    return &terminal->keyboard_stacks[terminal->modes.on[VTP_MODE_ALTERNATE_SCREEN]];
}

/* After a change of the stack, of the screen or of the features. */
static inline void vtp_state_update_keyboard_flags(struct vtp_terminal *terminal)
{
    const struct vtp_keyboard_stack *stack = vtp_state_keyboard_stack(terminal);
    const unsigned known = terminal->features.kitty_keyboard ? VTP_KEYS_ALL_FLAGS : 0;
    terminal->modes.keyboard_flags = (unsigned)stack->flags[stack->pushed] & known;
}

static inline bool vtp_state_is_grapheme_mode(const struct vtp_terminal *terminal, bool private,
                                              int number)
{
    return private && number == VTP_DECSET_GRAPHEMES &&
           terminal->features.graphemes != VTP_GRAPHEMES_OFF;
}

/* A cell as it would be written now. */
static inline struct vtp_cell vtp_state_cell(const struct vtp_terminal *terminal,
                                             uint32_t character, uint16_t width)
{
    return (struct vtp_cell){.chars = {character},
                             .pen = terminal->pen,
                             .width = width,
                             .protected = terminal->protects,
                             .link = terminal->link & VTP_LINK_UNRECORDED};
}

/* 0xRRGGBB. */
static inline uint32_t vtp_state_palette(const struct vtp_terminal *terminal, int index)
{
    uint32_t changed = terminal->palette[index];
    return vtp_pen_color_rgb(changed ? changed : VTP_COLOR_INDEXED | (uint32_t)index, 0);
}

/* What CUP can reach. */
static inline struct vtp_rect vtp_state_addressable(const struct vtp_terminal *terminal)
{
    return terminal->modes.on[VTP_MODE_ORIGIN] ? terminal->modes.margins
                                               : vtp_rect_of_size(terminal->size);
}

static inline struct vtp_pos vtp_state_origin(const struct vtp_terminal *terminal)
{
    struct vtp_rect bounds = vtp_state_addressable(terminal);
    return (struct vtp_pos){bounds.top, bounds.left};
}

static inline bool vtp_state_between_side_margins(const struct vtp_terminal *terminal)
{
    return terminal->cursor.col >= terminal->modes.margins.left &&
           terminal->cursor.col <= terminal->modes.margins.right;
}

/* Where relative motion can take the cursor: a margin stops it unless it is already beyond. */
static inline struct vtp_rect vtp_state_reach(const struct vtp_terminal *terminal)
{
    struct vtp_rect margins = terminal->modes.margins;
    struct vtp_pos cursor = terminal->cursor;
    return (struct vtp_rect){
        .top = cursor.row >= margins.top ? margins.top : 0,
        .left = cursor.col >= margins.left ? margins.left : 0,
        .bottom = cursor.row <= margins.bottom ? margins.bottom : terminal->size.rows - 1,
        .right = cursor.col <= margins.right ? margins.right : terminal->size.cols - 1,
    };
}

#endif
