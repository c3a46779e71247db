/*
 * Sessions of another port. Starting a program costs more than most scenarios do, so a port keeps
 * its drivers between sessions, and a driver forks a fresh copy of itself for each. One that has
 * crashed or hung is replaced, with its pty.
 */
#include "port/backend.h"

#include "base/error.h"
#include "port/driver_environment.h"
#include "port/driver_process.h"

#include <errno.h>
#include <unistd.h>

enum {
    DRIVERS = 2 /* they take turns, so that one forks while the other runs a session */
};

struct driver_session {
    struct vtp_driver_process *process;
    GQueue announced; /* statements that have been requested, and not yet run by the caller */
};

static bool await(struct vtp_session *session, struct vtp_reply *reply, GError **error)
{
    return vtp_driver_process_await(((struct driver_session *)session->state)->process,
                                    session->setup.step_seconds, session->bytes, reply, error);
}

/* Once a new copy says that it is ready, the last one has gone and the tty is free to be reset. */
static bool await_fresh_copy(struct vtp_session *session, GError **error)
{
    struct driver_session *state = session->state;
    struct vtp_reply reply;

    if (!await(session, &reply, error))
        return false;
    g_string_truncate(session->bytes, 0);
    g_string_truncate(state->process->complaints, 0);
    return (vtp_pty_reset(state->process->pty) &&
            vtp_pty_resize(state->process->pty, session->setup.cols, session->setup.rows)) ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot reset a pty: %s", g_strerror(errno));
}

static bool driver_open(struct vtp_session *session, GError **error)
{
    struct driver_session *state = session->state = g_new0(struct driver_session, 1);
    struct vtp_port *port = session->port;
    g_autoptr(GString) environment = g_string_new(NULL);

    if (!vtp_driver_environment(port, &session->setup, environment, error))
        return false;
    if (port->idle.length >= DRIVERS)
        state->process = g_queue_pop_head(&port->idle);
    if (!state->process || state->process->owner != getpid() || !await_fresh_copy(session, NULL)) {
        vtp_driver_process_free(state->process);
        state->process = vtp_driver_process_start(port->driver, port->environment, error);
        if (!state->process || !await_fresh_copy(session, error))
            return false;
    }
    vtp_driver_process_request(state->process, VTP_REQUEST_ENVIRONMENT, environment->str,
                               environment->len);
    return true;
}

static bool ask(struct vtp_session *session, enum vtp_request kind, GError **error)
{
    struct driver_session *state = session->state;
    struct vtp_reply reply;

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

static bool driver_run(struct vtp_session *session, const struct vtp_statement *statement,
                       struct vtp_reply *reply, GError **error)
{
    struct driver_session *state = session->state;
    g_autoptr(GError) cause = NULL;

    if (g_queue_is_empty(&state->announced))
        driver_announce(session, statement);
    g_assert(g_queue_peek_head(&state->announced) == statement);
    g_queue_pop_head(&state->announced);
    if (await(session, reply, &cause))
        return true;
    return vtp_error_set(error, vtp_error_status(cause), "%s%s", cause->message,
                         statement->traits & VTP_READS && state->process->has_timed_out
                             ? "; it may be waiting for input that never comes"
                             : "");
}

static bool driver_send(struct vtp_session *session, const char *bytes, size_t length,
                        GError **error)
{
    struct driver_session *state = session->state;

    if (write(state->process->pty->master, bytes, length) != (ssize_t)length)
        return vtp_error_set(error, VTP_FAILED, "has more unread than its tty can hold");
    return ask(session, VTP_REQUEST_SETTLE, error);
}

static bool driver_resize(struct vtp_session *session, int cols, int rows, GError **error)
{
    if (!vtp_pty_resize(((struct driver_session *)session->state)->process->pty, cols, rows))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot resize a pty: %s", g_strerror(errno));
    return ask(session, VTP_REQUEST_SETTLE, error);
}

static void driver_close(struct vtp_session *session)
{
    struct driver_session *state = session->state;

    if (state->process && !g_queue_is_empty(&state->announced))
        vtp_pty_end(state->process->pty); /* it is somewhere among calls that nobody awaits */
    if (state->process && state->process->pty->pid) {
        vtp_driver_process_request(state->process, VTP_REQUEST_END, "", 0);
        vtp_driver_process_flush(state->process);
        g_queue_push_tail(&session->port->idle, g_steal_pointer(&state->process));
    }
    vtp_driver_process_free(state->process);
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
    .close = driver_close,
};
