/* The worker's half of result/jobs.h: what it shares with its parent, and what it sends there. */
#ifndef VTP_RESULT_WORKER_H
#define VTP_RESULT_WORKER_H

#include "result/jobs.h"

#include <stdatomic.h>
#include <stdint.h>

#define VTP_WORKER_IDLE SIZE_MAX

/* In shared memory, so that it outlives a worker that crashes. */
struct vtp_worker_status {
    atomic_size_t task;
    atomic_int step;
    atomic_int seconds;
    atomic_uint steps_begun;
};

/* What a worker writes to its pipe after each task: this, then length bytes. */
struct vtp_worker_message {
    size_t task;
    size_t length;
    size_t error_status; /* 0: the bytes are packed results; otherwise they are the error's text */
};

/* Takes tasks from next_task until none is left, then exits. */
_Noreturn void vtp_worker_run(const struct vtp_jobs *jobs, atomic_size_t *next_task,
                              struct vtp_worker_status *status, int fd);

#endif
