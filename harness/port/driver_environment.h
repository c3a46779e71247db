/* Gives a driver its terminfo entry and locale, and nothing of the host's. */
#ifndef VTP_PORT_DRIVER_ENVIRONMENT_H
#define VTP_PORT_DRIVER_ENVIRONMENT_H

#include "port/backend.h"
#include "port/driver_process.h"

/* Appends the session's variables, each as NAME=VALUE and a NUL. */
bool vtp_driver_environment(struct vtp_port *port, struct vtp_driver_process *process,
                            const struct vtp_session_setup *setup, GString *environment,
                            GError **error);

#endif
