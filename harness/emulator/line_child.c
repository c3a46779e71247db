#include "emulator/line_child.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/text.h"
#include "platform/host.h"
#include "platform/keeper.h"

#include <errno.h>
#include <glib-unix.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 64 * 1024,
    STDERR_BYTES = 2000, /* kept from the end of its standard error */
    EXIT_MS = 1000,      /* how long it may take to exit, once a stream is closed */
};

struct vtp_line_child {
    struct vtp_keeper keeper;
    int input; /* a socket, since writing to a pipe could raise SIGPIPE */
    int output;
    int errors; /* -1 once it has ended */
    GString *received;
    size_t consumed; /* bytes of received that have been given out as lines */
    GString *line;
    GString *stderr_tail;
    const char *request;
    int seconds;
    gint64 deadline;
    bool failed;
};

/* Runs between fork and exec. */
static void start_under_keeper(gpointer keeper)
{
    vtp_keeper_fork_program(keeper);
    vtp_host_signal_at_parent_death(SIGKILL);
    vtp_host_reset_signals();
}

static const char *explain_start(const GError *cause)
{
    if (g_error_matches(cause, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT))
        return "was not found; install it, or give its path";
    if (g_error_matches(cause, G_SPAWN_ERROR, G_SPAWN_ERROR_ACCES))
        return "is not an executable file; name its interpreter first, or try chmod +x";
    return cause ? cause->message : "could not be forked";
}

static bool spawn(struct vtp_line_child *child, const char *const *argv,
                  const char *const *environment, GError **error)
{
    int sockets[2] = {-1, -1};
    if (!vtp_host_socket_pair(sockets))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot be started: %s", g_strerror(errno));
    child->input = sockets[0];
    if (!vtp_keeper_prepare(&child->keeper)) {
        vtp_error_set(error, VTP_CANNOT_RUN, "cannot be started: %s", g_strerror(errno));
        close(sockets[1]);
        return false;
    }
    g_autoptr(GError) cause = NULL;
    GPid pid = 0;
    if (!g_spawn_async_with_pipes_and_fds(
            NULL, argv, environment,
            G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES,
            start_under_keeper, &child->keeper, sockets[1], -1, -1, NULL, NULL, 0, &pid, NULL,
            &child->output, &child->errors, &cause))
        pid = 0;
    close(sockets[1]);
    if (!vtp_keeper_attach(&child->keeper, pid))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot be started: '%s' %s", argv[0],
                             explain_start(cause));
    vtp_cleanup_add_process(pid, vtp_keeper_end_signal());
    g_unix_set_fd_nonblocking(child->errors, TRUE, NULL);
    return true;
}

struct vtp_line_child *vtp_line_child_start(const char *const *argv, const char *const *environment,
                                            GError **error)
{
    struct vtp_line_child *child = g_new(struct vtp_line_child, 1);
    *child = (struct vtp_line_child){
        .input = -1,
        .output = -1,
        .errors = -1,
        .received = g_string_new(NULL),
        .line = g_string_new(NULL),
        .stderr_tail = g_string_new(NULL),
    };
    if (spawn(child, argv, environment, error))
        return child;
    vtp_line_child_free(child);
    return NULL;
}

static void close_stream(int *fd)
{
    if (*fd >= 0)
        close(*fd);
    *fd = -1;
}

/* Whether it has exited, or does so within a moment. */
static bool await_exit(const struct vtp_line_child *child, int *status)
{
    struct pollfd report = {.fd = child->keeper.sockets[0], .events = POLLIN};
    while (poll(&report, 1, EXIT_MS) < 0 && errno == EINTR)
        continue;
    return vtp_keeper_program_status(&child->keeper, false, status);
}

void vtp_line_child_free(struct vtp_line_child *child)
{
    if (!child)
        return;
    if (child->keeper.pid) {
        /* A forked copy of us may hold the socket too, so closing it would not be enough. */
        shutdown(child->input, SHUT_WR);
        if (!child->failed)
            await_exit(child, &(int){0});
        kill(child->keeper.pid, vtp_keeper_end_signal());
        vtp_cleanup_drop_process(child->keeper.pid);
        while (waitpid(child->keeper.pid, NULL, 0) < 0 && errno == EINTR)
            continue;
        close(child->keeper.sockets[0]);
    }
    close_stream(&child->input);
    close_stream(&child->output);
    close_stream(&child->errors);
    g_string_free(child->received, TRUE);
    g_string_free(child->line, TRUE);
    g_string_free(child->stderr_tail, TRUE);
    g_free(child);
}

/* Appends what one read gives. Returns false at the end of the stream. */
static bool read_into(GString *buffer, int fd)
{
    const size_t old_length = buffer->len;
    g_string_set_size(buffer, old_length + CHUNK_BYTES);
    const ssize_t count = read(fd, buffer->str + old_length, CHUNK_BYTES);
    const bool open = count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
    g_string_truncate(buffer, old_length + (size_t)MAX(count, 0));
    return open;
}

static void read_stderr(struct vtp_line_child *child)
{
    GString *tail = child->stderr_tail;
    if (child->errors >= 0 && !read_into(tail, child->errors))
        close_stream(&child->errors);
    if (tail->len > STDERR_BYTES)
        g_string_overwrite(g_string_erase(tail, 0, (gssize)(tail->len - STDERR_BYTES)), 0, "...");
}

bool vtp_line_child_fail(struct vtp_line_child *child, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    child->failed = true;
    read_stderr(child);
    g_autoptr(GString) message = g_string_new(NULL);
    vtp_text_append_visible(message, cause, -1);
    g_string_append_printf(message, " (request: %s)", child->request);
    g_autofree char *tail = g_strchomp(g_strdup(child->stderr_tail->str));
    if (*tail)
        vtp_text_append_visible_lines(g_string_append(message, "\nits standard error:\n"), tail);
    return vtp_error_set(error, VTP_CANNOT_RUN, "%s", message->str);
}

static bool fail_as_ended(struct vtp_line_child *child, GError **error)
{
    int status = 0;
    if (!await_exit(child, &status))
        return vtp_line_child_fail(child, error, "closed its standard output");
    if (WIFEXITED(status))
        return vtp_line_child_fail(child, error, "exited with status %d", WEXITSTATUS(status));
    const char *name = vtp_host_signal_name(WTERMSIG(status));
    return vtp_line_child_fail(child, error, "was killed by %s", name ? name : "a signal");
}

void vtp_line_child_begin(struct vtp_line_child *child, const char *request, int seconds)
{
    child->request = request;
    child->seconds = seconds;
    child->deadline = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
}

/* Its standard error is read meanwhile, or it could block on that. */
bool vtp_line_child_await(struct vtp_line_child *child, int fd, short events, GError **error)
{
    for (;;) {
        const gint64 left = child->deadline - g_get_monotonic_time();
        if (left <= 0)
            return vtp_line_child_fail(
                child, error, "did not %s within %d s",
                events == POLLOUT ? "read its input" : "answer with a whole line", child->seconds);
        struct pollfd streams[] = {{.fd = fd, .events = events},
                                   {.fd = child->errors, .events = POLLIN}};
        if (poll(streams, G_N_ELEMENTS(streams), (int)(left / G_TIME_SPAN_MILLISECOND) + 1) <= 0)
            continue;
        if (streams[1].revents)
            read_stderr(child);
        if (streams[0].revents)
            return true;
    }
}

bool vtp_line_child_send(struct vtp_line_child *child, const char *bytes, size_t length,
                         GError **error)
{
    while (length > 0) {
        const ssize_t count = vtp_host_send(child->input, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno != EAGAIN && errno != EINTR) {
            /* The read that follows tells more: what it printed, or how it ended. */
            return true;
        } else if (!vtp_line_child_await(child, child->input, POLLOUT, error)) {
            return false;
        }
    }
    return true;
}

const GString *vtp_line_child_read(struct vtp_line_child *child, size_t most_bytes, GError **error)
{
    GString *received = child->received;
    for (size_t searched = child->consumed;;) {
        const char *start = received->str + child->consumed;
        const char *end = memchr(received->str + searched, '\n', received->len - searched);
        const size_t length = end ? (size_t)(end - start) : received->len - child->consumed;
        if (length > most_bytes) {
            vtp_line_child_fail(child, error, "sent a line of more than %zu bytes", most_bytes);
            return NULL;
        }
        if (end) {
            child->consumed += length + 1;
            return g_string_append_len(g_string_truncate(child->line, 0), start, (gssize)length);
        }
        g_string_erase(received, 0, (gssize)child->consumed);
        child->consumed = 0;
        searched = received->len;
        if (!vtp_line_child_await(child, child->output, POLLIN, error))
            return NULL;
        if (!read_into(received, child->output)) {
            fail_as_ended(child, error);
            return NULL;
        }
    }
}
