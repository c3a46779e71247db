/* What the guide remembers of a sample's calls so far, beyond what curses can tell it. */
#ifndef VTP_COMPARE_HISTORY_H
#define VTP_COMPARE_HISTORY_H

#include "compare/rehearsal.h"

struct vtp_situation;

struct vtp_window_history {
    WINDOW *win; /* NULL if there is none */
    enum vtp_wrap wrap;
    bool clear_flag_known;   /* set by a call, or reset by a refresh */
    bool needs_touch;        /* the screen may differ from it where it is not touched */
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

struct vtp_history {
    struct vtp_window_history windows[VTP_SAMPLE_WINDOWS];
    bool c_locale;
    bool inserted_wide; /* in any window */
    bool in_color;
    bool default_colors;
    bool pair_defined[VTP_SAMPLE_PAIRS];
};

/* After the call of a situation. `created` is the window that it returned, if any. */
void vtp_history_note(struct vtp_history *history, const struct vtp_situation *situation,
                      WINDOW *created);

bool vtp_history_has_subwindow(const struct vtp_history *history, const WINDOW *win);

#endif
