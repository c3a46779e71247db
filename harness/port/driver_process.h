/* A running driver: its pty, and the exchange of driver/protocol.h. */
#ifndef VTP_PORT_DRIVER_PROCESS_H
#define VTP_PORT_DRIVER_PROCESS_H

#include "driver/machine.h"
#include "driver/protocol.h"
#include "program/pty.h"

struct vtp_driver_process {
    struct vtp_pty *pty;
    pid_t owner; /* the process that started the driver */
    int socket;
    bool has_hung_up;
    bool has_timed_out;
    GString *requests; /* not yet sent */
    GString *received; /* from the pty, and not yet taken with a reply */
    size_t searched;   /* no reply starts before this in received */
    GString *complaints;
    GString *reply;
};

struct vtp_driver_process *vtp_driver_process_start(const char *driver, char *const *variables,
                                                    GError **error);
/* Ends the driver and all that it started, unless it is our parent's. */
void vtp_driver_process_free(struct vtp_driver_process *process);

/* Requests go out in order, when they are flushed or a reply is awaited. */
void vtp_driver_process_request(struct vtp_driver_process *process, enum vtp_request kind,
                                const char *body, size_t length);
void vtp_driver_process_flush(struct vtp_driver_process *process);

/*
 * Waits for the next reply, and appends to output what the port wrote before it. The reply lasts
 * until the next one. After an error, the driver has been ended.
 */
bool vtp_driver_process_await(struct vtp_driver_process *process, int seconds, GString *output,
                              struct vtp_reply *reply, GError **error);

#endif
