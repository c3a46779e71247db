/*
 * Sessions of another port. Starting a program costs more than most scenarios do, so a port keeps
 * its drivers between sessions, and a driver forks a fresh copy of itself for each. One that has
 * crashed or hung is replaced, with its pty.
 */
#include "port/backend.h"

#include "base/error.h"
#include "platform/host.h"
#include "port/driver_environment.h"
#include "port/driver_job.h"
#include "port/driver_local.h"
#include "port/driver_remote.h"

#include <string.h>
#include <unistd.h>

enum {
    DRIVERS = 2 /* they take turns, so that one forks while the other runs a session */
};

struct driver_session {
    struct vtp_driver_process *process;
    GQueue announced; /* statements that have been requested, and not yet run by the caller */
    struct vtp_driver_call begun;
};

static struct vtp_driver_process *process_of(const struct vtp_session *session)
{
    return ((struct driver_session *)session->state)->process;
}

static bool await(struct vtp_session *session, struct vtp_reply *reply, GError **error)
{
    if (session->job.state == VTP_JOB_STOPPED)
        return vtp_error_set(error, VTP_FAILED, "cannot go on while the process is stopped");
    return vtp_driver_process_await(process_of(session), session->bytes, reply, error);
}

static bool control_size(struct vtp_session *session, enum vtp_control_request kind, int cols,
                         int rows, GError **error)
{
    char size[32];

    g_snprintf(size, sizeof size, "%d %d", cols, rows);
    return vtp_driver_process_control(process_of(session), kind, size, error) != NULL;
}

/* Once a new copy says that it is ready, the last one has gone and the tty is free to be reset. */
static bool await_fresh_copy(struct vtp_session *session, GError **error)
{
    struct vtp_driver_process *process = process_of(session);
    struct vtp_reply reply;

    process->seconds = session->setup.step_seconds;
    if (!await(session, &reply, error) ||
        !control_size(session, VTP_CONTROL_RESET, session->setup.cols, session->setup.rows, error))
        return false;
    g_string_truncate(session->bytes, 0);
    g_string_truncate(process->complaints, 0);
    return true;
}

/* Leaves the session without a process if no idle one is fit to serve. */
static bool reuse_driver(struct vtp_session *session, GError **error)
{
    struct driver_session *state = session->state;
    g_autoptr(GError) cause = NULL;

    if (session->port->idle.length >= DRIVERS)
        state->process = g_queue_pop_head(&session->port->idle);
    if (state->process && state->process->owner == getpid() && await_fresh_copy(session, &cause))
        return true;
    vtp_driver_process_free(g_steal_pointer(&state->process));
    if (!cause || !session->port->remote || vtp_error_status(cause) == VTP_FAILED)
        return true;
    g_propagate_error(error, g_steal_pointer(&cause));
    return false;
}

static bool driver_open(struct vtp_session *session, GError **error)
{
    struct driver_session *state = session->state = g_new0(struct driver_session, 1);
    struct vtp_port *port = session->port;
    g_autoptr(GString) environment = g_string_new(NULL);

    if (!reuse_driver(session, error))
        return false;
    if (!state->process) {
        state->process = port->remote
                             ? vtp_driver_remote_start(port, session->setup.step_seconds, error)
                             : vtp_driver_local_start(port, error);
        if (!state->process || !await_fresh_copy(session, error))
            return false;
    }
    if (!vtp_driver_environment(port, state->process, &session->setup, environment, error))
        return false;
    vtp_driver_process_request(state->process, VTP_REQUEST_ENVIRONMENT, environment->str,
                               environment->len);
    return !session->setup.as_job || vtp_driver_job_start(state->process, error);
}

static bool ask(struct vtp_session *session, enum vtp_request kind, GError **error)
{
    struct driver_session *state = session->state;
    struct vtp_reply reply = {0};

    g_assert(g_queue_is_empty(&state->announced));
    vtp_driver_process_request(state->process, kind, "", 0);
    return await(session, &reply, error) &&
           (reply.answer == VTP_HELD || vtp_error_set(error, VTP_FAILED, "%s", reply.value));
}

static bool driver_initscr(struct vtp_session *session, GError **error)
{
    return ask(session, VTP_REQUEST_INITSCR, error);
}

static void driver_announce(struct vtp_session *session, const struct vtp_statement *statement)
{
    struct driver_session *state = session->state;

    vtp_driver_process_request(state->process, VTP_REQUEST_RUN, statement->code,
                               statement->code_length);
    g_queue_push_tail(&state->announced, (void *)statement);
}

static bool await_call(struct vtp_session *session, const struct vtp_statement *statement,
                       struct vtp_reply *reply, GError **error)
{
    g_autoptr(GError) cause = NULL;

    if (await(session, reply, &cause))
        return true;
    return vtp_error_set(error, vtp_error_status(cause), "%s%s", cause->message,
                         statement->traits & VTP_READS && process_of(session)->has_timed_out &&
                                 vtp_error_status(cause) == VTP_FAILED
                             ? "; it may be waiting for input that never comes"
                             : "");
}

static bool driver_run(struct vtp_session *session, const struct vtp_statement *statement,
                       struct vtp_reply *reply, GError **error)
{
    struct driver_session *state = session->state;

    if (g_queue_is_empty(&state->announced))
        driver_announce(session, statement);
    g_assert(g_queue_peek_head(&state->announced) == statement);
    g_queue_pop_head(&state->announced);
    return await_call(session, statement, reply, error);
}

/* Returns once what has just been done to the tty or the process has had its effect. */
static bool settle(struct vtp_session *session, GError **error)
{
    struct driver_session *state = session->state;

    return session->setup.as_job ? vtp_driver_job_settle(state->process, &state->begun,
                                                         session->bytes, &session->job, error)
                                 : ask(session, VTP_REQUEST_SETTLE, error);
}

static bool driver_send(struct vtp_session *session, const char *bytes, size_t length,
                        GError **error)
{
    struct vtp_driver_process *process = process_of(session);
    const char *answer = process->link->control(process, VTP_CONTROL_TYPE, bytes, length, error);

    if (answer && *answer != VTP_CONTROL_DONE)
        return vtp_error_set(error, VTP_FAILED, "has more unread than its tty can hold");
    return answer && settle(session, error);
}

static bool driver_resize(struct vtp_session *session, int cols, int rows, GError **error)
{
    return control_size(session, VTP_CONTROL_RESIZE, cols, rows, error) && settle(session, error);
}

static bool driver_begin(struct vtp_session *session, GError **error)
{
    struct driver_session *state = session->state;
    const struct vtp_statement *statement = session->begun;

    g_assert(g_queue_is_empty(&state->announced));
    vtp_driver_process_request(state->process, VTP_REQUEST_RUN, statement->code,
                               statement->code_length);
    state->begun =
        (struct vtp_driver_call){.is_running = true, .reads = statement->traits & VTP_READS};
    return settle(session, error);
}

static bool driver_finish(struct vtp_session *session, struct vtp_reply *reply, GError **error)
{
    struct driver_session *state = session->state;

    if (session->job.state == VTP_JOB_ENDED)
        return vtp_driver_process_report_ending(state->process, error);
    if (state->begun.is_running) {
        if (!await_call(session, session->begun, &state->begun.reply, error))
            return false;
        session->job.state = VTP_JOB_IDLE;
    }
    *reply = state->begun.reply;
    state->begun = (struct vtp_driver_call){0};
    return true;
}

/* A process that has just ended cannot be signalled, and settling then finds that out. */
static bool driver_signal(struct vtp_session *session, int signal_number, GError **error)
{
    struct vtp_driver_process *process = process_of(session);
    const char *name = vtp_host_signal_name(signal_number);

    return process->link->control(process, VTP_CONTROL_SIGNAL, name, strlen(name), error) &&
           settle(session, error);
}

static bool driver_read_tty(struct vtp_session *session, struct vtp_tty_state *tty, GError **error)
{
    const char *answer =
        vtp_driver_process_control(process_of(session), VTP_CONTROL_TTY, "", error);
    char *rest = NULL;

    if (!answer)
        return false;
    tty->flags = (unsigned long)g_ascii_strtoull(answer, &rest, 10);
    tty->min = (int)g_ascii_strtoll(rest, &rest, 10);
    tty->time = (int)g_ascii_strtoll(rest, &rest, 10);
    g_strlcpy(tty->changes, rest + (*rest == ' '), sizeof tty->changes);
    return true;
}

static void driver_close(struct vtp_session *session)
{
    struct driver_session *state = session->state;
    struct vtp_driver_process *process = state->process;

    /* With statements announced, it is somewhere among calls that nobody awaits. */
    if (process && (!g_queue_is_empty(&state->announced) || session->job.state != VTP_JOB_IDLE))
        process->is_spoilt = true;
    if (process && !process->is_spoilt) {
        vtp_driver_process_request(process, VTP_REQUEST_END, "", 0);
        process->link->flush(process);
        g_queue_push_tail(&session->port->idle, g_steal_pointer(&process));
    }
    vtp_driver_process_free(process);
    g_queue_clear(&state->announced);
    g_free(state);
}

const struct vtp_backend vtp_driver_backend = {
    .open = driver_open,
    .initscr = driver_initscr,
    .announce = driver_announce,
    .run = driver_run,
    .send = driver_send,
    .resize = driver_resize,
    .begin = driver_begin,
    .finish = driver_finish,
    .signal = driver_signal,
    .read_tty = driver_read_tty,
    .close = driver_close,
};
