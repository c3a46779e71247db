/* A call that is about to be made, and what it will come to. The exclusions judge by this. */
#ifndef VTP_COMPARE_SITUATION_H
#define VTP_COMPARE_SITUATION_H

#include "compare/history.h"
#include "compare/look.h"
#include "compare/rehearsal.h"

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

static inline bool vtp_situation_is(const struct vtp_situation *situation, const char *names)
{
    return vtp_sample_call_is(situation->call, names);
}

static inline int vtp_situation_number(const struct vtp_situation *situation, int argument)
{
    return situation->call->arguments[argument].number;
}

/* vtp_look_rest_of_line() from the cursor. */
struct vtp_rect vtp_situation_rest_of_line(const struct vtp_situation *situation, int n);

#endif
