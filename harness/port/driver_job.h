/* Finds the moment at which a driver's session has done all that it will without more input. */
#ifndef VTP_PORT_DRIVER_JOB_H
#define VTP_PORT_DRIVER_JOB_H

#include "port/driver_process.h"
#include "port/job.h"

/* A call that has been requested, and whose reply the caller has not taken yet. */
struct vtp_driver_call {
    bool is_running;
    bool reads;
    struct vtp_reply reply; /* once it is no longer running */
};

/* Makes a fresh session the foreground job of its tty. It may fail with VTP_PORT_UNWATCHED. */
bool vtp_driver_job_start(struct vtp_driver_process *process, GError **error);
/* Appends to output all that the port wrote until then. After an error, the driver is spoilt. */
bool vtp_driver_job_settle(struct vtp_driver_process *process, struct vtp_driver_call *call,
                           GString *output, struct vtp_job *job, GError **error);

#endif
