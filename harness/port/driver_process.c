/*
 * One socket carries the requests out and the driver's standard error back, and its closing is
 * the sign that the driver has gone.
 */
#include "port/driver_process.h"

#include "base/error.h"
#include "base/limit.h"
#include "port/backend.h"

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

/* What a driver may need in order to run at all. None of these has a say in what curses draws. */
static const char *const inherited_prefixes[] = {
    "PATH=",  "LD_",   "DYLD_",          "LOCPATH=",           "QEMU_",    "ASAN_",
    "UBSAN_", "MSAN_", "VALGRIND_OPTS=", "LLVM_PROFILE_FILE=", "VTPROOF_", "GCOV_",
};

static GStrv driver_environment(void)
{
    g_auto(GStrv) host = g_get_environ();
    GPtrArray *environment = g_ptr_array_new();

    for (char **variable = host; *variable; variable++)
        for (size_t i = 0; i < G_N_ELEMENTS(inherited_prefixes); i++)
            if (g_str_has_prefix(*variable, inherited_prefixes[i]))
                g_ptr_array_add(environment, g_strdup(*variable));
    /* Symbols are then looked up once, and not again in each session. */
    g_ptr_array_add(environment, g_strdup("LD_BIND_NOW=1"));
    g_ptr_array_add(environment, NULL);
    return (GStrv)g_ptr_array_free(environment, FALSE);
}

static bool spawn(struct vtp_driver_process *link, const char *driver, GError **error)
{
    g_auto(GStrv) environment = driver_environment();
    int sockets[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make a socket: %s", g_strerror(errno));
    link->socket = sockets[0];

    const struct vtp_pty_command command = {
        .argv = (const char *const[]){driver, "--serve", NULL},
        .environment = (const char *const *)environment,
        .descriptors = &sockets[1],
        .descriptor_count = 1,
        .error_descriptor = sockets[1],
    };
    bool spawned = vtp_pty_spawn(link->pty, &command, error);
    close(sockets[1]);
    return spawned;
}

struct vtp_driver_process *vtp_driver_process_start(const char *driver, GError **error)
{
    struct vtp_driver_process *link = g_new(struct vtp_driver_process, 1);

    *link = (struct vtp_driver_process){.pty = vtp_pty_open(1, 1, error),
                                        .owner = getpid(),
                                        .socket = -1,
                                        .requests = g_string_new(NULL),
                                        .received = g_string_new(NULL),
                                        .complaints = g_string_new(NULL),
                                        .reply = g_string_new(NULL)};
    if (link->pty && spawn(link, driver, error))
        return link;
    vtp_driver_process_free(link);
    return NULL;
}

/* A driver that is between sessions reaps its child and exits, which leaves nothing to init. */
static void dismiss(struct vtp_driver_process *link)
{
    enum {
        PATIENCE_MS = 1000
    };
    struct pollfd closed = {.fd = link->socket};

    if (shutdown(link->socket, SHUT_WR) == 0)
        (void)poll(&closed, 1, PATIENCE_MS);
}

void vtp_driver_process_free(struct vtp_driver_process *link)
{
    if (!link)
        return;
    if (link->pty && link->owner != getpid())
        link->pty->pid = 0;
    if (link->pty && link->pty->pid)
        dismiss(link);
    vtp_pty_free(link->pty);
    if (link->socket >= 0)
        close(link->socket);
    g_string_free(link->requests, TRUE);
    g_string_free(link->received, TRUE);
    g_string_free(link->complaints, TRUE);
    g_string_free(link->reply, TRUE);
    g_free(link);
}

void vtp_driver_process_request(struct vtp_driver_process *link, enum vtp_request kind,
                                const char *body, size_t length)
{
    g_string_append_c(link->requests, (char)kind);
    for (int i = 0; i < VTP_REQUEST_HEADER - 1; i++)
        g_string_append_c(link->requests, (char)(length >> 8 * i));
    g_string_append_len(link->requests, body, (gssize)length);
}

void vtp_driver_process_flush(struct vtp_driver_process *link)
{
    ssize_t count = link->requests->len ? send(link->socket, link->requests->str,
                                               link->requests->len, MSG_DONTWAIT | MSG_NOSIGNAL)
                                        : 0;

    if (count > 0)
        g_string_erase(link->requests, 0, count);
}

static bool read_terminal(struct vtp_driver_process *link)
{
    char chunk[CHUNK_BYTES];
    ssize_t count = read(link->pty->master, chunk, sizeof chunk);

    if (count > 0)
        g_string_append_len(link->received, chunk, count);
    return count > 0;
}

static void read_complaints(struct vtp_driver_process *link)
{
    char chunk[CHUNK_BYTES];
    ssize_t count = recv(link->socket, chunk, sizeof chunk, MSG_DONTWAIT);

    if (count > 0)
        g_string_append_len(link->complaints, chunk,
                            MIN(count, (gssize)(COMPLAINT_BYTES - link->complaints->len)));
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        link->has_hung_up = true;
}

static const char *find_reply(struct vtp_driver_process *link)
{
    const GString *received = link->received;

    for (; link->searched + REPLY_START_LENGTH <= received->len; link->searched++) {
        const char *at = received->str + link->searched;

        if (*at == *VTP_REPLY_START && memcmp(at, VTP_REPLY_START, REPLY_START_LENGTH) == 0)
            return at;
    }
    return NULL;
}

/* If a whole reply has come, moves what precedes it to output and decodes it. */
static bool take_reply(struct vtp_driver_process *link, GString *output, struct vtp_reply *reply)
{
    GString *received = link->received, *text = link->reply;
    const char *start = find_reply(link);
    const char *end = start ? memchr(start, VTP_REPLY_END, received->len - link->searched) : NULL;

    if (!end)
        return false;
    g_string_append_len(output, received->str, start - received->str);
    g_string_truncate(text, 0);
    for (const char *at = start + REPLY_START_LENGTH; at + 1 < end; at += 2)
        g_string_append_c(text,
                          (char)(g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1])));
    g_string_append_len(text, "\0\0", 2); /* in case the port wrote into the middle of it */
    *reply = (struct vtp_reply){(enum vtp_answer)text->str[0], text->str + 1,
                                text->str + 1 + strlen(text->str + 1) + 1};
    g_string_erase(received, 0, end + 1 - received->str);
    link->searched = 0;
    return true;
}

static bool report_ending(struct vtp_driver_process *link, struct vtp_pty_exit ending,
                          GError **error)
{
    const char *name = vtp_pty_signal_name(ending.signal_number);
    g_autoptr(GString) message = g_string_new(NULL);

    if (strstr(link->complaints->str, VTP_NO_LOCALE))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "the driver cannot load the locale " VTP_UTF8_LOCALE
                             "; install it where the driver runs, or make it with localedef and "
                             "set LOCPATH to its folder");
    if (!ending.signal_number)
        g_string_printf(message, "exited with status %d", ending.status);
    else if (name)
        g_string_printf(message, "crashed with %s", name);
    else
        g_string_printf(message, "crashed with signal %d", ending.signal_number);
    if (*g_strstrip(link->complaints->str))
        g_string_append_printf(message, ": %s", link->complaints->str);
    return vtp_error_set(error, VTP_FAILED, "%s", message->str);
}

/* Sleeps in poll until the driver acts. Once it has hung up, only its exit is left to wait for. */
static void wait_for_driver(struct vtp_driver_process *link, gint64 microseconds)
{
    enum {
        EXIT_CHECK_MS = 1,
        SILENT_EXIT_CHECK_MS = 100 /* a child may hold the socket open */
    };
    struct pollfd events[] = {
        {.fd = link->pty->master, .events = POLLIN},
        {.fd = link->has_hung_up ? -1 : link->socket,
         .events = link->requests->len ? POLLIN | POLLOUT : POLLIN},
    };
    int longest = link->has_hung_up ? EXIT_CHECK_MS : SILENT_EXIT_CHECK_MS;

    (void)poll(events, G_N_ELEMENTS(events), (int)MIN(microseconds / 1000 + 1, longest));
    if (events[1].revents & ~POLLOUT)
        read_complaints(link);
}

static bool await_reply(struct vtp_driver_process *link, int seconds, GString *output,
                        struct vtp_reply *reply, GError **error)
{
    gint64 deadline = g_get_monotonic_time() + (gint64)seconds * G_USEC_PER_SEC;
    struct vtp_pty_exit ending;
    bool has_ended = false;

    while (!take_reply(link, output, reply)) {
        gint64 left = deadline - g_get_monotonic_time();

        if (link->received->len > VTP_LIMIT_STEP_BYTES)
            return vtp_backend_flooded(error);
        link->has_timed_out = left <= 0;
        if (link->has_timed_out)
            return vtp_error_set(error, VTP_FAILED, "did not return within %d s", seconds);
        vtp_driver_process_flush(link);
        if (!has_ended)
            wait_for_driver(link, left);
        if (read_terminal(link))
            continue;
        if (has_ended) {
            read_complaints(link);
            return report_ending(link, ending, error);
        }
        has_ended = vtp_pty_has_ended(link->pty, false, &ending);
    }
    return true;
}

bool vtp_driver_process_await(struct vtp_driver_process *link, int seconds, GString *output,
                              struct vtp_reply *reply, GError **error)
{
    if (await_reply(link, seconds, output, reply, error))
        return true;
    g_string_append_len(output, link->received->str, (gssize)link->received->len);
    vtp_pty_end(link->pty);
    return false;
}
