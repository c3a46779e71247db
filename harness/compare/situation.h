/* A call that is about to be made, and what it will come to. The exclusions judge by this. */
#ifndef VTP_COMPARE_SITUATION_H
#define VTP_COMPARE_SITUATION_H

#include "compare/history.h"
#include "compare/look.h"

/* What happens to the text of a call, character by character. */
enum vtp_event {
    VTP_EVENT_FAILS = 1 << 0,
    VTP_EVENT_CUTS_WIDE = 1 << 1,          /* one half of a wide character is overwritten */
    VTP_EVENT_WRAPS_BELOW_REGION = 1 << 2, /* on the last line, where nothing scrolls */
    VTP_EVENT_CLEARS_AFTER_WRAP = 1 << 3,  /* the last line, which text has wrapped onto */
    VTP_EVENT_WIDE_TOO_LONG = 1 << 4,      /* for what is left of the line */
    VTP_EVENT_SPLITS_CHARACTER = 1 << 5,   /* a count of bytes ends within one */
    VTP_EVENT_SHIFT_CUTS_WIDE = 1 << 6,    /* at the point of insertion, or at the right edge */
    VTP_EVENT_INSERTS_MOTION = 1 << 7,     /* a newline, return or backspace */
    VTP_EVENT_WIDE_SCROLLS = 1 << 8,       /* since it is too long for the bottom line */
    VTP_EVENT_MARKS_WIDE = 1 << 9,
    VTP_EVENT_MARKS_LINE_ABOVE = 1 << 10, /* the mark follows a wrap */
};

struct vtp_situation {
    const struct vtp_history *history;
    const struct vtp_window_history *own; /* of the call's window */
    const struct vtp_sample_call *call;
    WINDOW *win;
    WINDOW *target;        /* the window that it changes: `win`, except in a copy */
    struct vtp_pos cursor; /* after the move of an mv form */
    bool moved_outside;    /* that move fails, so the call does nothing */

    bool draws;
    bool stages; /* it puts `win`, from `view` on, at `place` on the screen */
    struct vtp_pos view;
    struct vtp_rect place;
    bool copies; /* from `source` in `win` to `destination` in `target` */
    struct vtp_rect source;
    struct vtp_rect destination;

    unsigned events; /* of enum vtp_event */
    enum vtp_wrap wrap_after;
};

/* The call has to be valid. */
struct vtp_situation vtp_situation_of(const struct vtp_history *history,
                                      const struct vtp_sample_call *call);

/* rehearsal.c: sets `events` and `wrap_after`, by trying the text on a copy of the window. */
void vtp_rehearse(struct vtp_situation *situation);

static inline bool vtp_situation_is(const struct vtp_situation *situation, const char *names)
{
    return vtp_sample_call_is(situation->call, names);
}

static inline int vtp_situation_number(const struct vtp_situation *situation, int argument)
{
    return situation->call->arguments[argument].number;
}

/* The cursor's line from the cursor on, but at most n columns unless n is negative. */
struct vtp_rect vtp_situation_rest_of_line(const struct vtp_situation *situation, int n);

#endif
