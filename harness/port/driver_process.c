/*
 * One socket carries the requests out and the driver's standard error back, and its closing is
 * the sign that the driver has gone.
 */
#include "port/driver_process.h"

#include "base/error.h"
#include "base/limit.h"
#include "platform/host.h"
#include "port/backend.h"

#include <errno.h>
#include <fcntl.h>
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

static GStrv process_environment(char *const *variables)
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

    GStrv all = (GStrv)g_ptr_array_free(environment, FALSE);
    for (; variables && *variables; variables++) {
        g_auto(GStrv) parts = g_strsplit(*variables, "=", 2);
        all = g_environ_setenv(all, parts[0], parts[1], TRUE);
    }
    return all;
}

static bool spawn(struct vtp_driver_process *process, const char *driver, char *const *variables,
                  GError **error)
{
    g_auto(GStrv) environment = process_environment(variables);
    int sockets[2];

    if (!vtp_host_socket_pair(sockets))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make a socket: %s", g_strerror(errno));
    process->socket = sockets[0];
    (void)fcntl(process->socket, F_SETFL, O_NONBLOCK);

    const struct vtp_pty_command command = {
        .argv = (const char *const[]){driver, "--serve", NULL},
        .environment = (const char *const *)environment,
        .descriptors = &sockets[1],
        .descriptor_count = 1,
        .error_descriptor = sockets[1],
        .keep_descendants = true,
    };
    bool spawned = vtp_pty_spawn(process->pty, &command, error);
    close(sockets[1]);
    return spawned;
}

struct vtp_driver_process *vtp_driver_process_start(const char *driver, char *const *variables,
                                                    GError **error)
{
    struct vtp_driver_process *process = g_new(struct vtp_driver_process, 1);

    *process = (struct vtp_driver_process){.pty = vtp_pty_open(1, 1, error),
                                           .owner = getpid(),
                                           .socket = -1,
                                           .requests = g_string_new(NULL),
                                           .received = g_string_new(NULL),
                                           .complaints = g_string_new(NULL),
                                           .reply = g_string_new(NULL)};
    if (process->pty && spawn(process, driver, variables, error))
        return process;
    vtp_driver_process_free(process);
    return NULL;
}

/* A driver that is between sessions reaps its child and exits, which leaves nothing to init. */
static void dismiss(struct vtp_driver_process *process)
{
    enum {
        PATIENCE_MS = 10000 /* its last session may still be writing coverage counts */
    };

    if (shutdown(process->socket, SHUT_WR) == 0)
        vtp_host_await_close(process->socket, PATIENCE_MS);
}

void vtp_driver_process_free(struct vtp_driver_process *process)
{
    if (!process)
        return;
    if (process->pty && process->owner != getpid())
        process->pty->pid = 0;
    if (process->pty && process->pty->pid)
        dismiss(process);
    vtp_pty_free(process->pty);
    if (process->socket >= 0)
        close(process->socket);
    g_string_free(process->requests, TRUE);
    g_string_free(process->received, TRUE);
    g_string_free(process->complaints, TRUE);
    g_string_free(process->reply, TRUE);
    g_free(process);
}

void vtp_driver_process_request(struct vtp_driver_process *process, enum vtp_request kind,
                                const char *body, size_t length)
{
    g_string_append_c(process->requests, (char)kind);
    for (int i = 0; i < VTP_REQUEST_HEADER - 1; i++)
        g_string_append_c(process->requests, (char)(length >> 8 * i));
    g_string_append_len(process->requests, body, (gssize)length);
}

void vtp_driver_process_flush(struct vtp_driver_process *process)
{
    ssize_t count = process->requests->len ? vtp_host_send(process->socket, process->requests->str,
                                                           process->requests->len)
                                           : 0;

    if (count > 0)
        g_string_erase(process->requests, 0, count);
}

static bool read_terminal(struct vtp_driver_process *process)
{
    char chunk[CHUNK_BYTES];
    ssize_t count = read(process->pty->master, chunk, sizeof chunk);

    if (count > 0)
        g_string_append_len(process->received, chunk, count);
    return count > 0;
}

static void read_complaints(struct vtp_driver_process *process)
{
    char chunk[CHUNK_BYTES];
    ssize_t count = read(process->socket, chunk, sizeof chunk);

    if (count > 0)
        g_string_append_len(process->complaints, chunk,
                            MIN(count, (gssize)(COMPLAINT_BYTES - process->complaints->len)));
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        process->has_hung_up = true;
}

static const char *find_reply(struct vtp_driver_process *process)
{
    const GString *received = process->received;

    for (; process->searched + REPLY_START_LENGTH <= received->len; process->searched++) {
        const char *at = received->str + process->searched;

        if (*at == *VTP_REPLY_START && memcmp(at, VTP_REPLY_START, REPLY_START_LENGTH) == 0)
            return at;
    }
    return NULL;
}

/* If a whole reply has come, moves what precedes it to output and decodes it. */
static bool take_reply(struct vtp_driver_process *process, GString *output, struct vtp_reply *reply)
{
    GString *received = process->received, *text = process->reply;
    const char *start = find_reply(process);
    const char *end =
        start ? memchr(start, VTP_REPLY_END, received->len - process->searched) : NULL;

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
    process->searched = 0;
    return true;
}

static bool report_ending(struct vtp_driver_process *process, struct vtp_pty_exit ending,
                          GError **error)
{
    const char *name = vtp_host_signal_name(ending.signal_number);
    g_autoptr(GString) message = g_string_new(NULL);

    if (strstr(process->complaints->str, VTP_NO_LOCALE))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "the driver cannot load the locale " VTP_UTF8_LOCALE
                             ", or another in UTF-8; install it where the driver runs, or make it "
                             "with localedef and "
                             "set LOCPATH to its folder");
    if (!ending.signal_number)
        g_string_printf(message, "exited with status %d", ending.status);
    else if (name)
        g_string_printf(message, "crashed with %s", name);
    else
        g_string_printf(message, "crashed with signal %d", ending.signal_number);
    if (*g_strstrip(process->complaints->str))
        g_string_append_printf(message, ": %s", process->complaints->str);
    return vtp_error_set(error, VTP_FAILED, "%s", message->str);
}

/* Sleeps in poll until the driver acts. Once it has hung up, only its exit is left to wait for. */
static void wait_for_driver(struct vtp_driver_process *process, gint64 microseconds)
{
    enum {
        EXIT_CHECK_MS = 1,
        SILENT_EXIT_CHECK_MS = 100 /* a child may hold the socket open */
    };
    struct pollfd events[] = {
        {.fd = process->pty->master, .events = POLLIN},
        {.fd = process->has_hung_up ? -1 : process->socket,
         .events = process->requests->len ? POLLIN | POLLOUT : POLLIN},
    };
    int longest = process->has_hung_up ? EXIT_CHECK_MS : SILENT_EXIT_CHECK_MS;

    (void)poll(events, G_N_ELEMENTS(events), (int)MIN(microseconds / 1000 + 1, longest));
    if (events[1].revents & ~POLLOUT)
        read_complaints(process);
}

static bool await_reply(struct vtp_driver_process *process, int seconds, GString *output,
                        struct vtp_reply *reply, GError **error)
{
    gint64 deadline = g_get_monotonic_time() + (gint64)seconds * G_USEC_PER_SEC;
    struct vtp_pty_exit ending;
    bool has_ended = false;

    while (!take_reply(process, output, reply)) {
        gint64 left = deadline - g_get_monotonic_time();

        if (process->received->len > VTP_LIMIT_STEP_BYTES)
            return vtp_backend_flooded(error);
        process->has_timed_out = left <= 0;
        if (process->has_timed_out)
            return vtp_error_set(error, VTP_FAILED, "did not return within %d s", seconds);
        vtp_driver_process_flush(process);
        if (!has_ended)
            wait_for_driver(process, left);
        if (read_terminal(process))
            continue;
        if (has_ended) {
            read_complaints(process);
            return report_ending(process, ending, error);
        }
        has_ended = vtp_pty_has_ended(process->pty, false, &ending);
    }
    return true;
}

bool vtp_driver_process_await(struct vtp_driver_process *process, int seconds, GString *output,
                              struct vtp_reply *reply, GError **error)
{
    if (await_reply(process, seconds, output, reply, error))
        return true;
    g_string_append_len(output, process->received->str, (gssize)process->received->len);
    vtp_pty_end(process->pty);
    return false;
}
