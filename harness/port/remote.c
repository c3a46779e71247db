/*
 * A session of another port: a fresh driver process on a fresh pty, so that nothing carries over
 * from one scenario to the next. driver/protocol.h has the exchange.
 *
 * One socket carries the requests out and the driver's standard error back, and its closing is
 * the sign that the driver has gone.
 */
#include "port/backend.h"

#include "base/error.h"
#include "base/limit.h"
#include "port/delivery.h"
#include "port/driver/protocol.h"
#include "program/pty.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 16 * 1024,
    COMPLAINT_BYTES = 4096,
    REPLY_START_LENGTH = sizeof VTP_REPLY_START - 1
};

struct remote {
    struct vtp_pty *pty;
    int socket;
    bool has_hung_up;
    GString *requests; /* not yet sent */
    GString *received; /* from the pty, and not yet part of a finished step */
    size_t searched;   /* no reply starts before this in received */
    GString *complaints;
    GString *reply;
};

static bool remote_open(struct vtp_session *session, GError **error)
{
    struct remote *remote = session->state = g_new0(struct remote, 1);
    g_auto(GStrv) environment = vtp_delivery_environment(session->port, &session->setup, error);
    int sockets[2];

    remote->socket = -1;
    remote->requests = g_string_new(NULL);
    remote->received = g_string_new(NULL);
    remote->complaints = g_string_new(NULL);
    remote->reply = g_string_new(NULL);
    if (!environment ||
        !(remote->pty = vtp_pty_open(session->setup.cols, session->setup.rows, error)))
        return false;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make a socket: %s", g_strerror(errno));
    remote->socket = sockets[0];

    const struct vtp_pty_command command = {
        .argv = (const char *const[]){session->port->driver, "--serve", NULL},
        .environment = (const char *const *)environment,
        .descriptors = &sockets[1],
        .descriptor_count = 1,
        .error_descriptor = sockets[1],
    };
    bool spawned = vtp_pty_spawn(remote->pty, &command, error);
    close(sockets[1]);
    return spawned;
}

static void queue_request(struct remote *remote, enum vtp_request kind, const GString *code)
{
    size_t length = code ? code->len : 0;

    g_string_append_c(remote->requests, (char)kind);
    for (int i = 0; i < VTP_REQUEST_HEADER - 1; i++)
        g_string_append_c(remote->requests, (char)(length >> 8 * i));
    if (code)
        g_string_append_len(remote->requests, code->str, (gssize)length);
}

static void send_requests(struct remote *remote)
{
    ssize_t count = remote->requests->len ? send(remote->socket, remote->requests->str,
                                                 remote->requests->len, MSG_DONTWAIT | MSG_NOSIGNAL)
                                          : 0;

    if (count > 0)
        g_string_erase(remote->requests, 0, count);
}

static bool read_terminal(struct remote *remote)
{
    char chunk[CHUNK_BYTES];
    ssize_t count = read(remote->pty->master, chunk, sizeof chunk);

    if (count > 0)
        g_string_append_len(remote->received, chunk, count);
    return count > 0;
}

static void read_complaints(struct remote *remote)
{
    char chunk[CHUNK_BYTES];
    ssize_t count = recv(remote->socket, chunk, sizeof chunk, MSG_DONTWAIT);

    if (count > 0)
        g_string_append_len(remote->complaints, chunk,
                            MIN(count, (gssize)(COMPLAINT_BYTES - remote->complaints->len)));
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        remote->has_hung_up = true;
}

static const char *find_reply(struct remote *remote)
{
    const GString *received = remote->received;

    for (; remote->searched + REPLY_START_LENGTH <= received->len; remote->searched++) {
        const char *at = received->str + remote->searched;

        if (*at == *VTP_REPLY_START && memcmp(at, VTP_REPLY_START, REPLY_START_LENGTH) == 0)
            return at;
    }
    return NULL;
}

/* If a whole reply has come, moves what precedes it to the session and decodes it. */
static bool take_reply(struct vtp_session *session, struct vtp_reply *reply)
{
    struct remote *remote = session->state;
    GString *received = remote->received, *text = remote->reply;
    const char *start = find_reply(remote);
    const char *end = start ? memchr(start, VTP_REPLY_END, received->len - remote->searched) : NULL;

    if (!end)
        return false;
    g_string_append_len(session->bytes, received->str, start - received->str);
    g_string_truncate(text, 0);
    for (const char *at = start + REPLY_START_LENGTH; at + 1 < end; at += 2)
        g_string_append_c(text,
                          (char)(g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1])));
    g_string_append_len(text, "\0\0", 2); /* in case the port wrote into the middle of it */
    *reply = (struct vtp_reply){(enum vtp_answer)text->str[0], text->str + 1,
                                text->str + 1 + strlen(text->str + 1) + 1};
    g_string_erase(received, 0, end + 1 - received->str);
    remote->searched = 0;
    return true;
}

static bool report_ending(struct remote *remote, struct vtp_pty_exit ending, GError **error)
{
    const char *name = vtp_pty_signal_name(ending.signal_number);
    g_autoptr(GString) message = g_string_new(NULL);

    if (!ending.signal_number)
        g_string_printf(message, "exited with status %d", ending.status);
    else if (name)
        g_string_printf(message, "crashed with %s", name);
    else
        g_string_printf(message, "crashed with signal %d", ending.signal_number);
    if (*g_strstrip(remote->complaints->str))
        g_string_append_printf(message, ": %s", remote->complaints->str);
    return vtp_error_set(error, VTP_FAILED, "%s", message->str);
}

static bool report_hang(const struct vtp_session *session, bool reads, GError **error)
{
    return vtp_error_set(error, VTP_FAILED, "did not return within %d s%s",
                         session->setup.step_seconds,
                         reads ? "; it may be waiting for input that never comes" : "");
}

/* Sleeps in poll until the driver acts. Once it has hung up, only its exit is left to wait for. */
static void wait_for_driver(struct remote *remote, gint64 microseconds)
{
    enum {
        EXIT_CHECK_MS = 1,
        SILENT_EXIT_CHECK_MS = 100
    }; /* a child may hold the socket open */
    struct pollfd events[] = {
        {.fd = remote->pty->master, .events = POLLIN},
        {.fd = remote->has_hung_up ? -1 : remote->socket,
         .events = remote->requests->len ? POLLIN | POLLOUT : POLLIN},
    };
    int longest = remote->has_hung_up ? EXIT_CHECK_MS : SILENT_EXIT_CHECK_MS;

    (void)poll(events, G_N_ELEMENTS(events), (int)MIN(microseconds / 1000 + 1, longest));
    if (events[1].revents & ~POLLOUT)
        read_complaints(remote);
}

static bool await_reply(struct vtp_session *session, bool reads, struct vtp_reply *reply,
                        GError **error)
{
    struct remote *remote = session->state;
    gint64 deadline = g_get_monotonic_time() + (gint64)session->setup.step_seconds * G_USEC_PER_SEC;
    struct vtp_pty_exit ending;
    bool has_ended = false;

    while (!take_reply(session, reply)) {
        gint64 left = deadline - g_get_monotonic_time();

        if (remote->received->len > VTP_LIMIT_STEP_BYTES)
            return vtp_session_flooded(error);
        if (left <= 0)
            return report_hang(session, reads, error);
        send_requests(remote);
        if (!has_ended)
            wait_for_driver(remote, left);
        if (read_terminal(remote))
            continue;
        if (has_ended) {
            read_complaints(remote);
            return report_ending(remote, ending, error);
        }
        has_ended = vtp_pty_has_ended(remote->pty, false, &ending);
    }
    return true;
}

static bool ask(struct vtp_session *session, enum vtp_request kind,
                const struct vtp_statement *statement, struct vtp_reply *reply, GError **error)
{
    struct remote *remote = session->state;

    queue_request(remote, kind, statement ? statement->code : NULL);
    if (await_reply(session, statement && statement->traits & VTP_READS, reply, error))
        return true;
    g_string_append_len(session->bytes, remote->received->str, (gssize)remote->received->len);
    vtp_pty_end(remote->pty);
    return false;
}

static bool remote_initscr(struct vtp_session *session, GError **error)
{
    struct vtp_reply reply;

    return ask(session, VTP_REQUEST_INITSCR, NULL, &reply, error) &&
           (reply.answer == VTP_HELD || vtp_error_set(error, VTP_FAILED, "%s", reply.value));
}

static bool remote_run(struct vtp_session *session, const struct vtp_statement *statement,
                       struct vtp_reply *reply, GError **error)
{
    return ask(session, VTP_REQUEST_RUN, statement, reply, error);
}

static bool remote_send(struct vtp_session *session, const char *bytes, size_t length,
                        GError **error)
{
    struct remote *remote = session->state;
    struct vtp_reply reply;

    if (write(remote->pty->master, bytes, length) != (ssize_t)length)
        return vtp_error_set(error, VTP_FAILED, "has more unread than its tty can hold");
    return ask(session, VTP_REQUEST_SETTLE, NULL, &reply, error);
}

static bool remote_resize(struct vtp_session *session, int cols, int rows, GError **error)
{
    struct vtp_reply reply;

    if (!vtp_pty_resize(((struct remote *)session->state)->pty, cols, rows))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot resize a pty: %s", g_strerror(errno));
    return ask(session, VTP_REQUEST_SETTLE, NULL, &reply, error);
}

static void remote_close(struct vtp_session *session)
{
    struct remote *remote = session->state;

    if (remote->pty)
        vtp_pty_free(remote->pty);
    if (remote->socket >= 0)
        close(remote->socket);
    g_string_free(remote->requests, TRUE);
    g_string_free(remote->received, TRUE);
    g_string_free(remote->complaints, TRUE);
    g_string_free(remote->reply, TRUE);
    g_free(remote);
}

const struct vtp_backend vtp_remote_backend = {
    remote_open, remote_initscr, remote_run, remote_send, remote_resize, remote_close,
};
