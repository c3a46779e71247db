#include "control.h"

#include "platform/host_signal.h"
#include "platform/host_tty.h"
#include "platform/process_state.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The driver reports the job's id, which in another namespace would name a stranger. */
static bool has_job(const struct vtp_control *control)
{
    errno = ESRCH;
    return control->job > 1 && getsid(control->job) == control->leader;
}

bool vtp_control_signal_job(const struct vtp_control *control, int signal_number)
{
    return has_job(control) && kill(-control->job, signal_number) == 0;
}

static bool resize_pty(struct vtp_control *control, const char *size)
{
    char *rest = NULL;

    control->start.cols = (int)strtol(size, &rest, 10);
    control->start.rows = (int)strtol(rest, NULL, 10);
    return vtp_host_set_tty_size(control->master, control->start.cols, control->start.rows);
}

static bool reset_pty(struct vtp_control *control, const char *size)
{
    control->job = 0;
    return tcflush(control->slave, TCIOFLUSH) == 0 && tcflush(control->master, TCIFLUSH) == 0 &&
           vtp_host_set_sane_modes(control->slave) &&
           vtp_tty_state_read_start(control->slave, &control->start) && resize_pty(control, size);
}

static bool describe_tty(struct vtp_control *control)
{
    struct vtp_tty_state state;

    return vtp_tty_state_read(control->slave, &control->start, &state) &&
           snprintf(control->answer + 1, sizeof control->answer - 1, "%lu %d %d %s", state.flags,
                    state.min, state.time, state.changes) > 0;
}

/* Linux hands typed bytes to the tty in the background. poll waits for that, so it comes first. */
static bool describe_job(struct vtp_control *control)
{
    const int has_unread = (vtp_host_poll_tty(control->slave, POLLIN, 0) & POLLIN) != 0;
    struct vtp_process_state state = {VTP_PROCESS_UNKNOWN, 0};

    if (has_job(control))
        state = vtp_process_state_read(control->job);
    return snprintf(control->answer + 1, sizeof control->answer - 1, "%c %lu %d",
                    (char)state.activity, state.waits, has_unread) > 0;
}

static bool carry_out(struct vtp_control *control, int kind, const char *body, size_t length)
{
    switch (kind) {
    case VTP_CONTROL_RESET:
        return reset_pty(control, body);
    case VTP_CONTROL_RESIZE:
        return resize_pty(control, body);
    case VTP_CONTROL_TYPE:
        errno = EAGAIN;
        return write(control->master, body, length) == (ssize_t)length;
    case VTP_CONTROL_TTY:
        return describe_tty(control);
    case VTP_CONTROL_JOB:
        control->job = (pid_t)strtol(body, NULL, 10);
        return true;
    case VTP_CONTROL_SIGNAL:
        return vtp_control_signal_job(control, vtp_host_signal_number(body));
    case VTP_CONTROL_LOOK:
        return describe_job(control);
    default:
        errno = EINVAL;
        return false;
    }
}

const char *vtp_control_run(struct vtp_control *control, int kind, const char *body, size_t length)
{
    control->answer[0] = VTP_CONTROL_DONE;
    control->answer[1] = '\0';
    if (!carry_out(control, kind, body, length))
        (void)snprintf(control->answer, sizeof control->answer, "%c%s", VTP_CONTROL_FAILED,
                       strerror(errno));
    return control->answer;
}
