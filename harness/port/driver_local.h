/* A driver that runs on a pty of ours. */
#ifndef VTP_PORT_DRIVER_LOCAL_H
#define VTP_PORT_DRIVER_LOCAL_H

#include "port/backend.h"
#include "port/driver_process.h"

struct vtp_driver_process *vtp_driver_local_start(const struct vtp_port *port, GError **error);

#endif
