/* How a screen came about: one entry of the terminal's log. Plain data, without pointers. */
#ifndef VTP_TERMINAL_EFFECT_H
#define VTP_TERMINAL_EFFECT_H

#include "snapshot/geometry.h"

#include <stdint.h>

enum vtp_effect_kind {
    VTP_EFFECT_CLEAR,  /* the whole screen erased: ED 2, ED 0 at home, ED 1 in the last cell, RIS */
    VTP_EFFECT_ERASE,  /* area erased; ED may give two of these */
    VTP_EFFECT_SCROLL, /* area moved up by amount rows (down if negative): IL, DL, SU, LF, a wrap */
    VTP_EFFECT_SHIFT,  /* area moved left by amount cells (right if negative): DCH, ICH, IRM */
    VTP_EFFECT_PAINT,  /* text written to area, a run in one row; amount 1: blanks over blanks */
    VTP_EFFECT_MOVE,   /* a control took the cursor from one cell to another; text does not count */
    VTP_EFFECT_BELL,
    VTP_EFFECT_FLASH,            /* the whole screen went into reverse video */
    VTP_EFFECT_HIDE_CURSOR,      /* it was visible before */
    VTP_EFFECT_SHOW_CURSOR,      /* it was hidden before */
    VTP_EFFECT_SWITCH_SCREEN,    /* amount 1: to the alternate screen; 0: back. Not a clear */
    VTP_EFFECT_ERASE_SCROLLBACK, /* ED 3 */
    VTP_EFFECT_RESET,            /* amount 1: RIS; 0: DECSTR */
    VTP_EFFECT_UNKNOWN,          /* a sequence, mode or SGR that the terminal does not know */
    VTP_EFFECT_KINDS,
};

enum {
    VTP_EFFECT_BYTES = 39,
};

struct vtp_effect {
    enum vtp_effect_kind kind;
    int amount;
    union {
        struct vtp_rect area; /* CLEAR, ERASE, SCROLL, SHIFT, PAINT */
        struct {              /* MOVE */
            struct vtp_pos from;
            struct vtp_pos to;
        };
        struct { /* UNKNOWN: its first bytes; amount is its whole length */
            uint8_t length;
            char bytes[VTP_EFFECT_BYTES];
        };
    };
};

/* "clear", "erase", "scroll", "shift", "paint", "move", "bell", ... */
const char *vtp_effect_name(enum vtp_effect_kind kind);
/* Extends paint to cover next, if both are paints and next starts inside paint or just after it. */
bool vtp_effect_join(struct vtp_effect *paint, const struct vtp_effect *next);
/* The effect at *index, with the paints that carry on from it joined to it. Advances *index. */
struct vtp_effect vtp_effect_next_joined(const GArray *effects, guint *index);
/* Appends words such as "scroll up 1 rows 1-3" or "paint 4 cells at 0,2-5". Safe to show. */
void vtp_effect_describe(GString *out, const struct vtp_effect *effect);

#endif
