/* What the process of a session is doing, once it has done all that it will without more input. */
#ifndef VTP_PORT_JOB_H
#define VTP_PORT_JOB_H

#include "program/pty.h"

enum vtp_job_state {
    VTP_JOB_IDLE, /* no call is running */
    VTP_JOB_BLOCKED,
    VTP_JOB_STOPPED,
    VTP_JOB_ENDED
};

struct vtp_job {
    enum vtp_job_state state;
    struct vtp_pty_exit ending;
};

#endif
