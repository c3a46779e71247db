/* A driver that makes its own pty, at the other end of a command's standard input and output. */
#ifndef VTP_PORT_DRIVER_REMOTE_H
#define VTP_PORT_DRIVER_REMOTE_H

#include "port/backend.h"
#include "port/driver_process.h"

/* Each wait for the connection may take that many seconds. */
struct vtp_driver_process *vtp_driver_remote_start(const struct vtp_port *port, int seconds,
                                                   GError **error);

#endif
