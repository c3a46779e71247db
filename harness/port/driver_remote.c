/* Our side of a relay's frames; see driver/protocol.h. */
#include "port/driver_remote.h"

#include "base/cleanup.h"
#include "base/text.h"
#include "platform/host.h"
#include "port/build_tool.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 64 * 1024,
    LONGEST_FRAME = 64 * 1024,
    LONGEST_BANNER = 64 * 1024, /* what a login script may print before the greeting */
    LAST_WORDS_MS = 1000        /* how long a command that has hung up gets to say why, and exit */
};

struct remote_driver {
    const struct vtp_port *port;
    GPid pid;
    int socket; /* its standard input and output */
    int errors; /* its standard error; -1 after the end of that */
    int status; /* as waitpid() gives it, once pid is 0 */
    bool is_greeted;
    bool is_broken;
    GString *unsent;
    GString *unread;
    GString *errors_text;
    char *folder;
    char *answer;
};

static void remote_flush(struct vtp_driver_process *process)
{
    struct remote_driver *remote = process->link_state;
    GString *unsent = remote->unsent;

    if (process->requests->len)
        vtp_driver_process_append_frame(unsent, VTP_RELAY_REQUESTS, process->requests->str,
                                        process->requests->len);
    g_string_truncate(process->requests, 0);

    const ssize_t count = unsent->len ? vtp_host_send(remote->socket, unsent->str, unsent->len) : 0;
    if (count > 0)
        g_string_erase(unsent, 0, count);
    else if (count < 0 && errno != EAGAIN && errno != EINTR)
        g_string_truncate(unsent, 0); /* reading will find out why */
}

static void read_errors(struct remote_driver *remote)
{
    char chunk[BUFSIZ];
    const ssize_t count = read(remote->errors, chunk, sizeof chunk);

    if (count > 0) {
        vtp_driver_process_add_complaints(remote->errors_text, chunk, (size_t)count);
    } else if (count == 0 || errno != EINTR) {
        close(remote->errors);
        remote->errors = -1;
    }
}

static bool has_exited(const struct remote_driver *remote)
{
    siginfo_t info;

    return vtp_host_await_exit(remote->pid, false, &info);
}

/* Ends the command's input, gives it that long to exit, and kills what is left. */
static bool hang_up(struct remote_driver *remote, int milliseconds)
{
    const gint64 deadline = g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND;
    struct pollfd events[] = {{.fd = remote->socket, .events = POLLIN}, {.events = POLLIN}};
    char chunk[BUFSIZ];

    (void)shutdown(remote->socket, SHUT_WR);
    for (bool is_over = false; !is_over && g_get_monotonic_time() < deadline;) {
        const bool exited = has_exited(remote);

        events[1].fd = remote->errors;
        (void)poll(events, G_N_ELEMENTS(events), exited ? 0 : 1);
        if (events[0].revents && read(remote->socket, chunk, sizeof chunk) <= 0)
            events[0].fd = -1;
        if (events[1].revents)
            read_errors(remote);
        is_over = exited && !events[1].revents;
    }

    const bool exited = has_exited(remote);
    /* A master connection that ssh has left in the background is in another group. */
    kill(-remote->pid, SIGKILL);
    vtp_cleanup_drop_process(-remote->pid);
    while (waitpid(remote->pid, &remote->status, 0) < 0 && errno == EINTR)
        continue;
    remote->pid = 0;
    return exited;
}

/* Ends the connection, and gives the cause with all that the command has to say about it. */
static bool report_break(struct vtp_driver_process *process, const char *cause, GError **error)
{
    struct remote_driver *remote = process->link_state;
    g_autofree char *command = vtp_build_tool_describe(remote->port->remote);
    g_autoptr(GString) message = g_string_new(NULL);

    g_string_printf(message, "the connection to the port '%s' broke: `%s` %s", remote->port->name,
                    command, cause);
    if (remote->pid && hang_up(remote, LAST_WORDS_MS) && remote->status != 0) {
        g_autofree char *ending = vtp_pty_exit_describe(
            WIFEXITED(remote->status)
                ? (struct vtp_pty_exit){.status = WEXITSTATUS(remote->status)}
                : (struct vtp_pty_exit){.signal_number = WTERMSIG(remote->status)});

        g_string_append_printf(message, ", and %s", ending);
    }

    g_auto(GStrv) lines = g_strsplit_set(remote->errors_text->str, "\r\n", -1);
    for (char **line = lines; *line; line++)
        if (**line)
            vtp_text_append_visible(g_string_append_c(message, '\n'), *line, -1);
    process->is_spoilt = remote->is_broken = true;
    return vtp_error_set(error, VTP_CANNOT_RUN, "%s", message->str);
}

static struct vtp_pty_exit parse_ending(const char *text)
{
    const int number = (int)g_ascii_strtoll(text, NULL, 10);

    return (struct vtp_pty_exit){.status = MAX(number, 0),
                                 .signal_number =
                                     number < 0 ? number : vtp_host_signal_number(text)};
}

static bool take_frame(struct vtp_driver_process *process, char kind, const char *body,
                       size_t length)
{
    struct remote_driver *remote = process->link_state;

    if (kind == VTP_RELAY_OUTPUT) {
        g_string_append_len(process->received, body, (gssize)length);
    } else if (kind == VTP_RELAY_COMPLAINTS) {
        vtp_driver_process_add_complaints(process->complaints, body, length);
    } else if (kind == VTP_RELAY_ANSWER && !remote->answer) {
        remote->answer = g_strndup(body, length);
    } else if (kind == VTP_RELAY_FOLDER && !remote->folder) {
        remote->folder = g_strndup(body, length);
    } else if (kind == VTP_RELAY_ENDED) {
        g_autofree char *text = g_strndup(body, length);

        process->ending = parse_ending(text);
        process->has_ended = true;
    } else {
        return false;
    }
    return true;
}

static void skip_to_greeting(struct remote_driver *remote)
{
    const size_t length = strlen(VTP_RELAY_GREETING);

    for (size_t i = 0; !remote->is_greeted && i + length <= remote->unread->len; i++) {
        remote->is_greeted = memcmp(remote->unread->str + i, VTP_RELAY_GREETING, length) == 0;
        if (remote->is_greeted)
            g_string_erase(remote->unread, 0, (gssize)(i + length));
    }
}

/* False if the bytes are not a relay's. */
static bool take_frames(struct vtp_driver_process *process)
{
    struct remote_driver *remote = process->link_state;
    GString *unread = remote->unread;
    size_t taken = 0;

    skip_to_greeting(remote);
    if (!remote->is_greeted)
        return unread->len <= LONGEST_BANNER;
    while (unread->len - taken >= VTP_REQUEST_HEADER) {
        const char *frame = unread->str + taken;
        size_t length = 0;

        for (int i = 1; i < VTP_REQUEST_HEADER; i++)
            length |= (size_t)(unsigned char)frame[i] << 8 * (i - 1);
        if (length > LONGEST_FRAME)
            return false;
        if (unread->len - taken - VTP_REQUEST_HEADER < length)
            break;
        if (!take_frame(process, *frame, frame + VTP_REQUEST_HEADER, length))
            return false;
        taken += VTP_REQUEST_HEADER + length;
    }
    g_string_erase(unread, 0, (gssize)taken);
    return true;
}

static bool remote_receive(struct vtp_driver_process *process, int milliseconds, GError **error)
{
    struct remote_driver *remote = process->link_state;
    char chunk[CHUNK_BYTES];

    if (remote->is_broken)
        return report_break(process, "has gone", error);
    remote_flush(process);

    struct pollfd events[] = {
        {.fd = remote->socket, .events = remote->unsent->len ? POLLIN | POLLOUT : POLLIN},
        {.fd = remote->errors, .events = POLLIN},
    };
    (void)poll(events, G_N_ELEMENTS(events), milliseconds);
    if (events[1].revents)
        read_errors(remote);

    const ssize_t count = read(remote->socket, chunk, sizeof chunk);
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
        return report_break(process, "closed its output", error);
    g_string_append_len(remote->unread, chunk, MAX(count, 0));
    return take_frames(process) ||
           report_break(process, "sent bytes that are not the driver's", error);
}

/* Receives until a frame has set *awaited. */
static bool await_frame(struct vtp_driver_process *process, char *const *awaited, GError **error)
{
    const gint64 deadline = g_get_monotonic_time() + (gint64)process->seconds * G_USEC_PER_SEC;

    while (!*awaited) {
        const gint64 left = deadline - g_get_monotonic_time();

        if (left <= 0) {
            g_autofree char *cause =
                g_strdup_printf("did not answer within %d s", process->seconds);
            return report_break(process, cause, error);
        }
        if (!remote_receive(process, (int)MIN(left / 1000 + 1, G_MAXINT), error))
            return false;
        /* The caller reports a flood, and needs no more of it. */
        g_string_truncate(process->received, MIN(process->received->len, VTP_LIMIT_STEP_BYTES + 1));
    }
    return true;
}

static const char *remote_control(struct vtp_driver_process *process, enum vtp_control_request kind,
                                  const char *body, size_t length, GError **error)
{
    struct remote_driver *remote = process->link_state;

    remote_flush(process);
    g_clear_pointer(&remote->answer, g_free);
    vtp_driver_process_append_frame(remote->unsent, (int)kind, body, length);
    return await_frame(process, &remote->answer, error) ? remote->answer : NULL;
}

static const char *remote_store(struct vtp_driver_process *process, const char *name,
                                GBytes *contents, G_GNUC_UNUSED GError **error)
{
    struct remote_driver *remote = process->link_state;
    g_autoptr(GString) body = g_string_new_len(name, (gssize)strlen(name) + 1);

    g_string_append_len(body, g_bytes_get_data(contents, NULL), (gssize)g_bytes_get_size(contents));
    vtp_driver_process_append_frame(remote->unsent, VTP_RELAY_FILE, body->str, body->len);
    return remote->folder;
}

static void remote_close(struct vtp_driver_process *process)
{
    struct remote_driver *remote = process->link_state;

    if (remote->pid && process->owner == getpid()) {
        if (process->is_spoilt)
            vtp_driver_process_append_frame(remote->unsent, VTP_RELAY_KILL, "", 0);
        remote_flush(process);
        hang_up(remote, process->is_spoilt ? LAST_WORDS_MS
                                           : VTP_EXIT_PATIENCE_SECONDS * 1000 + LAST_WORDS_MS);
    }
    if (remote->socket >= 0)
        close(remote->socket);
    if (remote->errors >= 0)
        close(remote->errors);
    g_string_free(remote->unsent, TRUE);
    g_string_free(remote->unread, TRUE);
    g_string_free(remote->errors_text, TRUE);
    g_free(remote->folder);
    g_free(remote->answer);
    g_free(remote);
}

static bool spawn(struct remote_driver *remote, GError **error)
{
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    int sockets[2];

    if (!vtp_host_socket_pair(sockets))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make a socket: %s", g_strerror(errno));
    remote->socket = sockets[0];
    (void)fcntl(remote->socket, F_SETFL, O_NONBLOCK);
    vtp_build_tool_add_all(command, remote->port->remote);
    vtp_build_tool_add(command, "--relay", NULL);
    remote->pid = vtp_build_tool_connect(command, sockets[1], &remote->errors, error);
    close(sockets[1]);
    return remote->pid != 0;
}

struct vtp_driver_process *vtp_driver_remote_start(const struct vtp_port *port, int seconds,
                                                   GError **error)
{
    static const struct vtp_driver_link link = {
        .flush = remote_flush,
        .receive = remote_receive,
        .control = remote_control,
        .store = remote_store,
        .close = remote_close,
    };
    struct remote_driver *remote = g_new(struct remote_driver, 1);
    struct vtp_driver_process *process = vtp_driver_process_new(&link, remote);
    g_autoptr(GString) variables = g_string_new(NULL);

    *remote = (struct remote_driver){.port = port,
                                     .socket = -1,
                                     .errors = -1,
                                     .unsent = g_string_new(NULL),
                                     .unread = g_string_new(NULL),
                                     .errors_text = g_string_new(NULL)};
    process->seconds = seconds;
    for (char **variable = port->environment; variable && *variable; variable++)
        g_string_append_len(variables, *variable, (gssize)strlen(*variable) + 1);
    vtp_driver_process_append_frame(remote->unsent, VTP_RELAY_START, variables->str,
                                    variables->len);
    if (spawn(remote, error) && await_frame(process, &remote->folder, error))
        return process;
    vtp_driver_process_free(process);
    return NULL;
}
