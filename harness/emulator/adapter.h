/* Anyone's emulator, as a child process that speaks the protocol of docs/adapters.md. */
#ifndef VTP_EMULATOR_ADAPTER_H
#define VTP_EMULATOR_ADAPTER_H

#include "emulator/backend.h"

extern const struct vtp_emulator_backend vtp_adapter_backend;

#endif
