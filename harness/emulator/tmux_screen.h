/*
 * Reads a pane's screen exactly. capture-pane hides two things, depending on the version: the
 * colour of erased cells, and the width of tabs. Both are uncovered by writing to the pane.
 */
#ifndef VTP_EMULATOR_TMUX_SCREEN_H
#define VTP_EMULATOR_TMUX_SCREEN_H

#include "emulator/tmux_capture.h"
#include "emulator/tmux_server.h"

/* What differs between versions. */
struct vtp_tmux_traits {
    bool hides_erased; /* capture-pane leaves out the colour of a row's erased end */
    bool hides_tabs;   /* a captured tab may end elsewhere than at the next default stop */
    struct vtp_tmux_emoji emoji;
};

/* Finds them by trial, on a pane of one row that has just been reset. */
bool vtp_tmux_screen_find_traits(struct vtp_tmux_server *server, struct vtp_tmux_traits *traits,
                                 GError **error);

/* It sets *spoiled if it has written to the pane, which the caller must then put right. */
bool vtp_tmux_screen_read(struct vtp_tmux_server *server, struct vtp_tmux_traits traits,
                          struct vtp_emulator_view *view, bool *spoiled, GError **error);

#endif
