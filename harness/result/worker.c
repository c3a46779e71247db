#include "result/worker.h"

#include "base/error.h"
#include "base/file.h"
#include "result/serialize.h"

#include <stdlib.h>
#include <string.h>

static struct vtp_worker_status *own_status;

void vtp_jobs_step(int step, int seconds)
{
    if (!own_status)
        return;
    /* First, or the parent could hold the new limit against the time of the old step. */
    own_status->steps_begun++;
    own_status->step = step;
    own_status->seconds = seconds;
}

static bool run_task(const struct vtp_jobs *jobs, size_t task, int fd)
{
    g_autoptr(GPtrArray) results = vtp_result_array_new();
    g_autoptr(GError) error = NULL;
    const bool worked = jobs->work(jobs->context, task, results, &error);
    vtp_jobs_step(0, 0);

    struct vtp_worker_message message = {.task = task};
    g_autoptr(GByteArray) bytes = g_byte_array_set_size(g_byte_array_new(), sizeof message);
    if (worked) {
        vtp_serialize_result(bytes, results);
    } else {
        message.error_status = vtp_error_status(error);
        g_byte_array_append(bytes, (guint8 *)error->message, (guint)strlen(error->message) + 1);
    }
    message.length = bytes->len - sizeof message;
    memcpy(bytes->data, &message, sizeof message);
    return vtp_file_write_all(fd, bytes->data, bytes->len) && worked;
}

void vtp_worker_run(const struct vtp_jobs *jobs, atomic_size_t *next_task,
                    struct vtp_worker_status *status, int fd)
{
    own_status = status;
    for (size_t task; (task = atomic_fetch_add(next_task, 1)) < jobs->task_count;) {
        status->task = task;
        if (!run_task(jobs, task, fd))
            break;
    }
    status->task = VTP_WORKER_IDLE;
    if (jobs->leave)
        jobs->leave(jobs->context);
    /* Not _exit(): sanitizers and profilers report at exit. */
    exit(0);
}
