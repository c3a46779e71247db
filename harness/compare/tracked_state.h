/* What the validator remembers of a program's calls so far, beyond what curses can tell it. */
#ifndef VTP_COMPARE_TRACKED_STATE_H
#define VTP_COMPARE_TRACKED_STATE_H

#include "compare/simulate_text.h"

struct vtp_call_preview;

struct vtp_tracked_window {
    WINDOW *win; /* NULL if there is none */
    enum vtp_wrap wrap;
    bool clear_flag_known;   /* set by a call, or reset by a refresh */
    bool needs_touch;        /* its untouched cells may differ from the screen */
    bool pair_by_number;     /* from color_set or attr_set, not from COLOR_PAIR() */
    bool pair_in_attributes; /* from COLOR_PAIR() or the background */
    bool pair_inherited;     /* from its parent or its original */
    bool resized;            /* itself or a relative, since it was last touched or refreshed */
    bool is_duplicate;
    bool background_is_own; /* set on this window, with a pair or while the window had none */
    bool inserted_wide;     /* in it or a relative */
    bool shown;             /* a pad has been refreshed; `view` and `place` say how */
    struct vtp_pos view;
    struct vtp_rect place;
};

struct vtp_tracked_state {
    struct vtp_tracked_window windows[VTP_RANDOM_WINDOWS];
    bool c_locale;
    bool inserted_wide; /* in any window */
    bool in_color;
    bool default_colors;
    bool pair_defined[VTP_RANDOM_PAIRS];
};

/* After the previewed call has been made. `created` is the window that it returned, if any. */
void vtp_tracked_state_note(struct vtp_tracked_state *state, const struct vtp_call_preview *preview,
                            WINDOW *created);

bool vtp_tracked_state_has_subwindow(const struct vtp_tracked_state *state, const WINDOW *win);

#endif
