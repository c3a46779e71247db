/* tmux as an emulator: one pane of a private server. */
#ifndef VTP_EMULATOR_TMUX_H
#define VTP_EMULATOR_TMUX_H

#include "emulator/backend.h"

extern const struct vtp_emulator_backend vtp_tmux_backend;

#endif
