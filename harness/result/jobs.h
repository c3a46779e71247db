/*
 * Runs numbered tasks in worker processes and delivers their results in order. They are processes
 * because curses keeps its state in globals, and so that a crash costs one task only.
 */
#ifndef VTP_RESULT_JOBS_H
#define VTP_RESULT_JOBS_H

#include "result/result.h"

struct vtp_jobs {
    size_t task_count;
    int worker_count;
    void *context;
    /* In a worker: adds the task's results. An error ends the whole run. */
    bool (*work)(void *context, size_t task, GPtrArray *results, GError **error);
    /* In a worker, after its last task. May be NULL. */
    void (*leave)(void *context);
    /* Here: the result for a task whose worker died. step is its last vtp_jobs_step(), or 0. */
    struct vtp_result *(*lost)(void *context, size_t task, int step, const char *cause);
    /* Here, in task order. It may steal the results. An error ends the whole run. */
    bool (*deliver)(void *context, size_t task, GPtrArray *results, GError **error);
};

bool vtp_jobs_run(const struct vtp_jobs *jobs, GError **error);

/*
 * In a worker: notes the step (a line number, say) that is about to run, and has the worker ended
 * if it is still in that step after that many seconds; 0 is no limit. It makes no system call.
 * Outside a worker it does nothing.
 */
void vtp_jobs_step(int step, int seconds);

#endif
