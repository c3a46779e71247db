/*
 * What is done to a driver from the master side of its pty. That side is vtproof's own or a
 * relay's, and both run this code. Requests and answers are text, so they fit any system.
 */
#ifndef VTP_DRIVER_CONTROL_H
#define VTP_DRIVER_CONTROL_H

#include "platform/tty_state.h"

#include <stddef.h>
#include <sys/types.h>

enum vtp_control_request {
    VTP_CONTROL_RESET = 'r',  /* "COLS ROWS": discards unread bytes, and sets the first modes */
    VTP_CONTROL_RESIZE = 'z', /* "COLS ROWS" */
    VTP_CONTROL_TYPE = 't',   /* the bytes */
    VTP_CONTROL_TTY = 'm',    /* answers "FLAGS MIN TIME CHANGES", as in struct vtp_tty_state */
    VTP_CONTROL_JOB = 'j',    /* "ID": names the process that the next two are about */
    VTP_CONTROL_SIGNAL = 'k', /* "SIGINT" */
    VTP_CONTROL_LOOK = 'l'    /* answers "ACTIVITY WAITS UNREAD"; the last is 1 if input is ready */
};

enum {
    /* An answer starts with one of these. After the second comes the cause. */
    VTP_CONTROL_DONE = '+',
    VTP_CONTROL_FAILED = '-',
    VTP_CONTROL_ANSWER_BYTES = VTP_TTY_CHANGES_BYTES + 64
};

struct vtp_control {
    int master;
    int slave;
    pid_t leader; /* of the pty's session */
    pid_t job;
    struct vtp_tty_start start;
    char answer[VTP_CONTROL_ANSWER_BYTES];
};

/* A NUL follows the body. Returns control->answer. */
const char *vtp_control_run(struct vtp_control *control, int kind, const char *body, size_t length);

/* Signals the job's process group, unless the job has gone. */
bool vtp_control_signal_job(const struct vtp_control *control, int signal_number);

#endif
