/*
 * The process is looked at again and again, and the pty is emptied after each look. Whatever wakes
 * it has done so before the step that caused it returns. So if two looks find it in the same wait,
 * with nothing written in between, it is not waiting for room on the pty, and will stay there.
 */
#include "port/driver_job.h"

#include "platform/process_state.h"
#include "port/backend.h"

#include <string.h>

enum {
    BUSY_LOOK_MS = 1 /* between looks at a busy process, unless it writes */
};

struct job_look {
    struct vtp_process_state process;
    bool has_unread_input;
};

static bool look_at_job(struct vtp_driver_process *process, struct job_look *look, GError **error)
{
    const char *answer = vtp_driver_process_control(process, VTP_CONTROL_LOOK, "", error);
    char *rest = NULL;

    if (!answer)
        return false;
    look->process.activity = (enum vtp_process_activity)answer[0];
    look->process.waits = (unsigned long)g_ascii_strtoull(answer + (*answer != '\0'), &rest, 10);
    look->has_unread_input = strcmp(rest, " 0") != 0;
    return true;
}

bool vtp_driver_job_start(struct vtp_driver_process *process, GError **error)
{
    g_autoptr(GString) output = g_string_new(NULL);
    struct vtp_reply reply;
    struct job_look look;

    vtp_driver_process_request(process, VTP_REQUEST_JOB, "", 0);
    return vtp_driver_process_await(process, output, &reply, error) &&
           vtp_driver_process_control(process, VTP_CONTROL_JOB, reply.value, error) &&
           look_at_job(process, &look, error) &&
           (look.process.activity != VTP_PROCESS_UNKNOWN ||
            vtp_error_set(error, VTP_CANNOT_RUN, VTP_PORT_UNWATCHED));
}

/* Whether the process may be at rest. A read that naps may only be padding its output. */
static bool is_resting(struct job_look look, const struct vtp_driver_call *call)
{
    if (look.process.activity == VTP_PROCESS_STOPPED)
        return true;
    return (look.process.activity == VTP_PROCESS_WAITING ||
            look.process.activity == VTP_PROCESS_NAPPING) &&
           !(call->is_running && call->reads && look.has_unread_input);
}

/*
 * Both looks found it resting, with no output between. Some ports wait for a key by napping and
 * looking in turn, so a read is at rest when it has gone from one nap into another.
 */
static bool stays_at_rest(struct job_look first, struct job_look second,
                          const struct vtp_driver_call *call)
{
    const bool polls = first.process.activity == VTP_PROCESS_NAPPING && call->reads;

    return first.process.activity == second.process.activity &&
           (first.process.waits == second.process.waits) != polls;
}

static bool await_rest(struct vtp_driver_process *process, struct vtp_driver_call *call,
                       GString *output, struct job_look *look, GError **error)
{
    const gint64 deadline = g_get_monotonic_time() + (gint64)process->seconds * G_USEC_PER_SEC;
    struct job_look earlier = {.process.activity = VTP_PROCESS_BUSY};

    for (size_t seen = 0;; seen = process->received->len) {
        const bool was_resting = is_resting(earlier, call);

        if (!look_at_job(process, look, error))
            return false;

        bool is_quiet = process->received->len == seen && process->requests->len == 0;
        if (call->is_running && vtp_driver_process_take_reply(process, output, &call->reply))
            call->is_running = call->reads = is_quiet = false;
        if (process->received->len > VTP_LIMIT_STEP_BYTES)
            return vtp_backend_flooded(error);
        if (process->has_ended || (is_quiet && was_resting && is_resting(*look, call) &&
                                   stays_at_rest(earlier, *look, call)))
            return true;
        if (g_get_monotonic_time() > deadline)
            return vtp_error_set(error, VTP_FAILED, "was still busy after %d s", process->seconds);
        earlier = *look;

        const size_t before = process->received->len;
        if ((was_resting || !is_resting(*look, call)) &&
            !process->link->receive(process, BUSY_LOOK_MS, error))
            return false;
        if (process->received->len > before)
            earlier.process.activity = VTP_PROCESS_BUSY;
    }
}

bool vtp_driver_job_settle(struct vtp_driver_process *process, struct vtp_driver_call *call,
                           GString *output, struct vtp_job *job, GError **error)
{
    struct job_look look = {0};
    const bool settled = await_rest(process, call, output, &look, error);

    vtp_driver_process_take_output(process, output);
    process->is_spoilt = process->is_spoilt || !settled;
    if (process->has_ended)
        *job = (struct vtp_job){VTP_JOB_ENDED, process->ending};
    else if (look.process.activity == VTP_PROCESS_STOPPED)
        job->state = VTP_JOB_STOPPED;
    else
        job->state = call->is_running ? VTP_JOB_BLOCKED : VTP_JOB_IDLE;
    return settled;
}
