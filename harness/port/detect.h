/* Finds out from a port's driver what the port is like. */
#ifndef VTP_PORT_DETECT_H
#define VTP_PORT_DETECT_H

#include "port/backend.h"

/*
 * Sets the port's version, what it lacks, and how it is given an entry. A program that is no driver
 * of this vtproof is an error of the given status.
 */
bool vtp_detect_port(struct vtp_port *port, enum vtp_status status, GError **error);

#endif
