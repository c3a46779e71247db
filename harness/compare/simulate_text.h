/* Adds a call's text to a copy of its window, a character at a time, and notes what happens. */
#ifndef VTP_COMPARE_SIMULATE_TEXT_H
#define VTP_COMPARE_SIMULATE_TEXT_H

#include "compare/random_program.h"

#include <curses.h>

/* What happens to the text of a call, character by character. */
enum vtp_text_event {
    VTP_EVENT_FAILS = 1 << 0,
    VTP_EVENT_CUTS_WIDE = 1 << 1,          /* one half of a wide character is overwritten */
    VTP_EVENT_WRAPS_BELOW_REGION = 1 << 2, /* a wrap on a last line that is below the region */
    VTP_EVENT_CLEARS_AFTER_WRAP = 1 << 3,  /* the last line is cleared after a wrap onto it */
    VTP_EVENT_WIDE_TOO_LONG = 1 << 4,      /* a wide character does not fit on its line */
    VTP_EVENT_SPLITS_CHARACTER = 1 << 5,   /* a count of bytes ends within a character */
    VTP_EVENT_SHIFT_CUTS_WIDE = 1 << 6,    /* an insertion splits a wide character */
    VTP_EVENT_INSERTS_MOTION = 1 << 7,     /* a newline, return or backspace */
    VTP_EVENT_WIDE_SCROLLS = 1 << 8,       /* a wide character wraps from the bottom line */
    VTP_EVENT_MARKS_WIDE = 1 << 9,
    VTP_EVENT_MARKS_LINE_ABOVE = 1 << 10, /* the mark follows a wrap */
};

/* How the cursor came to its line. */
enum vtp_wrap {
    VTP_WRAP_NONE,
    VTP_WRAP_DONE,   /* text ran over the right edge */
    VTP_WRAP_FAILED, /* it is held in the last column, since the window may not scroll */
};

struct vtp_text_outcome {
    unsigned events;    /* of enum vtp_text_event */
    enum vtp_wrap wrap; /* after the call */
};

/* The call starts at `cursor`, which is in the window. `wrap` is that of the window before it. */
struct vtp_text_outcome vtp_simulate_text(const struct vtp_random_call *call, WINDOW *win,
                                          struct vtp_pos cursor, enum vtp_wrap wrap);

#endif
