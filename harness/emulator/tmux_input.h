/* Keys and pasted text, as tmux's own code encodes them for the pane's modes. */
#ifndef VTP_EMULATOR_TMUX_INPUT_H
#define VTP_EMULATOR_TMUX_INPUT_H

#include "emulator/emulator.h"
#include "emulator/tmux_server.h"

/* As a back end's input(). No reply may be waiting in the pane's tty. */
bool vtp_tmux_input(struct vtp_tmux_server *server, const struct vtp_event *event, GString *out,
                    bool *possible, GError **error);

#endif
