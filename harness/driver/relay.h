/* Serves on a pty of its own, for a vtproof at the other end of standard input and output. */
#ifndef VTP_DRIVER_RELAY_H
#define VTP_DRIVER_RELAY_H

/* See protocol.h. Returns an exit status. */
int vtp_relay(void);

#endif
