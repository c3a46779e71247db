/* What a call will do to the windows, worked out before it is made. The exclusions read this. */
#ifndef VTP_COMPARE_CALL_PREVIEW_H
#define VTP_COMPARE_CALL_PREVIEW_H

#include "compare/simulate_text.h"
#include "compare/tracked_state.h"
#include "compare/window_query.h"

struct vtp_call_preview {
    const struct vtp_tracked_state *state;
    const struct vtp_tracked_window *own; /* of the call's window */
    const struct vtp_random_call *call;
    WINDOW *win;
    WINDOW *target;        /* the window that it changes: `win`, except in a copy */
    struct vtp_pos cursor; /* after the move of an mv form */
    bool moved_outside;    /* that move fails, so the call does nothing */

    bool draws;
    bool stages; /* it copies `win`, from `view` on, to `place` in the next update */
    struct vtp_pos view;
    struct vtp_rect place;
    bool copies; /* from `source` in `win` to `destination` in `target` */
    struct vtp_rect source;
    struct vtp_rect destination;

    unsigned events; /* of enum vtp_text_event */
    enum vtp_wrap wrap_after;
};

/* The call has to be valid. */
struct vtp_call_preview vtp_call_preview_of(const struct vtp_tracked_state *state,
                                            const struct vtp_random_call *call);

static inline bool vtp_preview_is(const struct vtp_call_preview *preview, const char *names)
{
    return vtp_random_call_is(preview->call, names);
}

static inline int vtp_preview_number(const struct vtp_call_preview *preview, int argument)
{
    return preview->call->arguments[argument].number;
}

/* vtp_window_rest_of_line() from the cursor. */
struct vtp_rect vtp_preview_rest_of_line(const struct vtp_call_preview *preview, int n);

#endif
