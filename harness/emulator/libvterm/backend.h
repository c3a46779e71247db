/* libvterm as it ships: the bytes go to it unaltered, and nothing that it does is corrected. */
#ifndef VTP_EMULATOR_LIBVTERM_BACKEND_H
#define VTP_EMULATOR_LIBVTERM_BACKEND_H

#include "emulator/backend.h"

extern const struct vtp_emulator_backend vtp_vterm_backend;

#endif
