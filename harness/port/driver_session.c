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

struct remote {
    struct vtp_driver_process *link;
    GQueue announced; /* statements that have been requested, and not yet run by the caller */
};

static bool await(struct vtp_session *session, struct vtp_reply *reply, GError **error)
{
    return vtp_driver_process_await(((struct remote *)session->state)->link,
                                    session->setup.step_seconds, session->bytes, reply, error);
}

/* Once a new copy says that it is ready, the last one has gone and the tty is free to be reset. */
static bool await_fresh_copy(struct vtp_session *session, GError **error)
{
    struct remote *remote = session->state;
    struct vtp_reply reply;

    if (!await(session, &reply, error))
        return false;
    g_string_truncate(session->bytes, 0);
    g_string_truncate(remote->link->complaints, 0);
    return (vtp_pty_reset(remote->link->pty) &&
            vtp_pty_resize(remote->link->pty, session->setup.cols, session->setup.rows)) ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot reset a pty: %s", g_strerror(errno));
}

static bool remote_open(struct vtp_session *session, GError **error)
{
    struct remote *remote = session->state = g_new0(struct remote, 1);
    struct vtp_port *port = session->port;
    g_autoptr(GString) environment = g_string_new(NULL);

    if (!vtp_driver_environment(port, &session->setup, environment, error))
        return false;
    if (port->idle.length >= DRIVERS)
        remote->link = g_queue_pop_head(&port->idle);
    if (!remote->link || remote->link->owner != getpid() || !await_fresh_copy(session, NULL)) {
        vtp_driver_process_free(remote->link);
        remote->link = vtp_driver_process_start(port->driver, error);
        if (!remote->link || !await_fresh_copy(session, error))
            return false;
    }
    vtp_driver_process_request(remote->link, VTP_REQUEST_ENVIRONMENT, environment->str,
                               environment->len);
    return true;
}

static bool ask(struct vtp_session *session, enum vtp_request kind, GError **error)
{
    struct remote *remote = session->state;
    struct vtp_reply reply;

    g_assert(g_queue_is_empty(&remote->announced));
    vtp_driver_process_request(remote->link, kind, "", 0);
    return await(session, &reply, error) &&
           (reply.answer == VTP_HELD || vtp_error_set(error, VTP_FAILED, "%s", reply.value));
}

static bool remote_initscr(struct vtp_session *session, GError **error)
{
    return ask(session, VTP_REQUEST_INITSCR, error);
}

static void remote_announce(struct vtp_session *session, const struct vtp_statement *statement)
{
    struct remote *remote = session->state;

    vtp_driver_process_request(remote->link, VTP_REQUEST_RUN, statement->code,
                               statement->code_length);
    g_queue_push_tail(&remote->announced, (void *)statement);
}

static bool remote_run(struct vtp_session *session, const struct vtp_statement *statement,
                       struct vtp_reply *reply, GError **error)
{
    struct remote *remote = session->state;
    g_autoptr(GError) cause = NULL;

    if (g_queue_is_empty(&remote->announced))
        remote_announce(session, statement);
    g_assert(g_queue_peek_head(&remote->announced) == statement);
    g_queue_pop_head(&remote->announced);
    if (await(session, reply, &cause))
        return true;
    return vtp_error_set(error, vtp_error_status(cause), "%s%s", cause->message,
                         statement->traits & VTP_READS && remote->link->has_timed_out
                             ? "; it may be waiting for input that never comes"
                             : "");
}

static bool remote_send(struct vtp_session *session, const char *bytes, size_t length,
                        GError **error)
{
    struct remote *remote = session->state;

    if (write(remote->link->pty->master, bytes, length) != (ssize_t)length)
        return vtp_error_set(error, VTP_FAILED, "has more unread than its tty can hold");
    return ask(session, VTP_REQUEST_SETTLE, error);
}

static bool remote_resize(struct vtp_session *session, int cols, int rows, GError **error)
{
    if (!vtp_pty_resize(((struct remote *)session->state)->link->pty, cols, rows))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot resize a pty: %s", g_strerror(errno));
    return ask(session, VTP_REQUEST_SETTLE, error);
}

static void remote_close(struct vtp_session *session)
{
    struct remote *remote = session->state;

    if (remote->link && !g_queue_is_empty(&remote->announced))
        vtp_pty_end(remote->link->pty); /* it is somewhere among calls that nobody awaits */
    if (remote->link && remote->link->pty->pid) {
        vtp_driver_process_request(remote->link, VTP_REQUEST_END, "", 0);
        vtp_driver_process_flush(remote->link);
        g_queue_push_tail(&session->port->idle, g_steal_pointer(&remote->link));
    }
    vtp_driver_process_free(remote->link);
    g_queue_clear(&remote->announced);
    g_free(remote);
}

const struct vtp_backend vtp_remote_backend = {
    .open = remote_open,
    .initscr = remote_initscr,
    .announce = remote_announce,
    .run = remote_run,
    .send = remote_send,
    .resize = remote_resize,
    .close = remote_close,
};
