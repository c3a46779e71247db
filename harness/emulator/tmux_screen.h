/*
 * Reads a pane's screen exactly. capture-pane hides two things, depending on the version: the
 * colour of erased cells, and the width of tabs. Both are uncovered by writing to the pane.
 */
#ifndef VTP_EMULATOR_TMUX_SCREEN_H
#define VTP_EMULATOR_TMUX_SCREEN_H

#include "emulator/backend.h"
#include "emulator/tmux_server.h"

/* On a pane that has just been reset, tries whether it hides the colour of erased cells. */
bool vtp_tmux_screen_hides_erased(struct vtp_tmux_server *server, bool *hides, GError **error);

/* It sets *spoiled if it has written to the pane, which the caller must then put right. */
bool vtp_tmux_screen_read(struct vtp_tmux_server *server, bool uncover_erased,
                          struct vtp_emulator_view *view, bool *spoiled, GError **error);

#endif
