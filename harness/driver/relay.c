#include "relay.h"
#include "control.h"
#include "protocol.h"
#include "serve.h"
#include "value.h"

#include "platform/host_signal.h"
#include "platform/host_tty.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    RELAY_CHUNK_BYTES = 16 * 1024,
    RELAY_DRAIN_CHUNKS = 64, /* more than a pty holds; a port that floods it is not waited for */
    RELAY_FRAME_BYTES = 1 << 26
};

struct relay_queue {
    char *bytes;
    size_t length;
    size_t capacity;
};

struct relay_path {
    struct relay_path *earlier;
    char *name;
};

/* Global, because a signal handler cleans up. A descriptor is -1 while it is not open. */
static struct {
    struct vtp_control control;
    int requests, complaints, ending; /* pipes to and from the child that serves */
    struct relay_queue input, unsent;
    const char *folder;
    struct relay_path *volatile made; /* files and folders, the newest first */
} relay = {.requests = -1, .complaints = -1, .ending = -1};

/* Leaves no process and no file. It is also the handler of signals. */
static void leave_relay(int status)
{
    (void)vtp_control_signal_job(&relay.control, SIGKILL);
    if (relay.control.leader > 0) {
        (void)kill(relay.control.leader, SIGKILL);
        (void)kill(-relay.control.leader, SIGKILL);
        (void)close(relay.control.master); /* on some systems, an exit waits for output to drain */
        (void)waitpid(relay.control.leader, NULL, 0);
    }
    for (const struct relay_path *path = relay.made; path; path = path->earlier)
        if (rmdir(path->name) != 0)
            (void)unlink(path->name);
    _exit(status);
}

static void require_that(int succeeded, const char *complaint)
{
    if (succeeded)
        return;
    perror(complaint);
    leave_relay(EXIT_FAILURE);
}

/* Keeps a byte to spare, for a NUL. */
static void enqueue(struct relay_queue *queue, const char *bytes, size_t length)
{
    if (queue->length + length >= queue->capacity) {
        queue->capacity = 2 * (queue->length + length) + 1;
        queue->bytes = realloc(queue->bytes, queue->capacity);
        require_that(queue->bytes != NULL, "the driver cannot hold its input");
    }
    memcpy(queue->bytes + queue->length, bytes, length);
    queue->length += length;
}

static void dequeue(struct relay_queue *queue, size_t length)
{
    queue->length -= length;
    memmove(queue->bytes, queue->bytes + length, queue->length);
}

static int write_whole(int fd, const char *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t count = write(fd, bytes + done, length - done);

        if (count >= 0)
            done += (size_t)count;
        else if (errno == EAGAIN)
            (void)poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return 0;
    }
    return 1;
}

static void send_frame(enum vtp_relay_frame kind, const char *body, size_t length)
{
    static struct relay_queue frame;
    char header[VTP_REQUEST_HEADER] = {(char)kind};

    for (int i = 1; i < VTP_REQUEST_HEADER; i++)
        header[i] = (char)(length >> 8 * (i - 1));
    frame.length = 0;
    enqueue(&frame, header, sizeof header);
    enqueue(&frame, body, length);
    require_that(write_whole(STDOUT_FILENO, frame.bytes, frame.length),
                 "the driver cannot write to vtproof");
}

/* Passes on what fd has ready. Returns 0 at its end. */
static int forward(int fd, enum vtp_relay_frame kind)
{
    char chunk[RELAY_CHUNK_BYTES];
    ssize_t count = 0;

    for (int i = 0; i < RELAY_DRAIN_CHUNKS && (count = read(fd, chunk, sizeof chunk)) > 0; i++)
        send_frame(kind, chunk, (size_t)count);
    return count != 0;
}

static void close_pipe(int *fd)
{
    (void)close(*fd);
    *fd = -1;
}

static void forward_complaints(void)
{
    if (relay.complaints >= 0 && !forward(relay.complaints, VTP_RELAY_COMPLAINTS))
        close_pipe(&relay.complaints);
}

static void send_requests(void)
{
    const ssize_t count =
        relay.unsent.length ? write(relay.requests, relay.unsent.bytes, relay.unsent.length) : 0;

    if (count > 0)
        dequeue(&relay.unsent, (size_t)count);
    else if (count < 0 && errno == EPIPE)
        relay.unsent.length = 0;
}

static char *join_path(const char *folder, const char *name, size_t length)
{
    const size_t size = strlen(folder) + length + 2;
    char *path = vtp_value_allocate(size, 1);

    (void)snprintf(path, size, "%s/%.*s", folder, (int)length, name);
    return path;
}

/* Takes name, which is removed when the relay ends. */
static void remember_path(char *name)
{
    struct relay_path *path = vtp_value_allocate(1, sizeof *path);

    path->earlier = relay.made;
    path->name = name;
    relay.made = path;
}

static void store_file(const char *body, size_t length)
{
    const size_t name_length = strlen(body);

    errno = EINVAL;
    require_that(name_length < length && !strstr(body, "../"), "the driver got a bad file name");
    for (const char *slash = body; (slash = strchr(slash + 1, '/'));) {
        char *folder = join_path(relay.folder, body, (size_t)(slash - body));

        if (mkdir(folder, 0700) == 0)
            remember_path(folder);
        else
            free(folder);
    }

    char *path = join_path(relay.folder, body, name_length);
    remember_path(path);

    const int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    require_that(fd >= 0 && write_whole(fd, body + name_length + 1, length - name_length - 1) &&
                     close(fd) == 0,
                 "the driver cannot store a terminfo entry in $TMPDIR or /tmp");
}

/* The port gets what it would get from vtproof: nothing of this system's TERM, LINES or HOME. */
static void replace_environment(char *variables, size_t length)
{
    static const char *const prefixes[] = {VTP_INHERITED_PREFIXES};
    extern char **environ;
    char **kept = environ;

    for (char **variable = environ; *variable; variable++)
        for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
            if (strncmp(*variable, prefixes[i], strlen(prefixes[i])) == 0)
                *kept++ = *variable;
    *kept = NULL;
    for (char *at = variables; at < variables + length; at += strlen(at) + 1)
        (void)putenv(at);
}

/*
 * Reports how the last copy ended, and stays: on some systems, a tty loses its modes and its
 * unread output when the leader of its session exits.
 */
static void serve_in_child(int requests, int complaints, int ending)
{
    const int spare = fcntl(ending, F_DUPFD, VTP_REQUEST_DESCRIPTOR + 1);
    const int unwanted[] = {
        relay.requests,      relay.complaints, relay.ending, relay.control.master,
        relay.control.slave, complaints,       ending};
    char byte;

    (void)dup2(relay.control.slave, STDIN_FILENO);
    (void)dup2(relay.control.slave, STDOUT_FILENO);
    (void)dup2(complaints, STDERR_FILENO);
    for (size_t i = 0; i < sizeof unwanted / sizeof *unwanted; i++)
        (void)close(unwanted[i]);
    if (requests != VTP_REQUEST_DESCRIPTOR) {
        (void)dup2(requests, VTP_REQUEST_DESCRIPTOR);
        (void)close(requests);
    }
    (void)fcntl(spare, F_SETFD, FD_CLOEXEC);
    vtp_host_lead_session(STDIN_FILENO);
    vtp_host_reset_signals();

    const int status = vtp_serve_sessions();
    if (write_whole(spare, (const char *)&status, sizeof status))
        while (read(VTP_REQUEST_DESCRIPTOR, &byte, 1) > 0)
            continue;
    _exit(EXIT_SUCCESS);
}

static void start_serving(char *variables, size_t length)
{
    static const char name[] = "vtproof-XXXXXX";
    const char *parent = getenv("TMPDIR");
    char *folder = join_path(parent && *parent ? parent : "/tmp", name, strlen(name));
    int requests[2] = {0}, complaints[2] = {0}, ending[2] = {0};

    require_that(mkdtemp(folder) != NULL, "the driver cannot make a folder in $TMPDIR or /tmp");
    remember_path(folder);
    relay.folder = folder;
    require_that(vtp_host_open_pty(&relay.control.master, &relay.control.slave) &&
                     vtp_host_set_sane_modes(relay.control.slave),
                 "the driver cannot open a pseudo-terminal");
    require_that(pipe(requests) == 0 && pipe(complaints) == 0 && pipe(ending) == 0,
                 "the driver cannot make a pipe");
    relay.requests = requests[1];
    relay.complaints = complaints[0];
    relay.ending = ending[0];
    relay.control.leader = fork();
    require_that(relay.control.leader >= 0, "the driver cannot fork");
    if (relay.control.leader == 0) {
        replace_environment(variables, length);
        serve_in_child(requests[0], complaints[1], ending[1]);
    }
    (void)close(requests[0]);
    (void)close(complaints[1]);
    (void)close(ending[1]);
    (void)fcntl(relay.requests, F_SETFL, O_NONBLOCK);
    (void)fcntl(relay.complaints, F_SETFL, O_NONBLOCK);
    send_frame(VTP_RELAY_FOLDER, folder, strlen(folder));
}

static void take_frame(int kind, char *body, size_t length)
{
    errno = EPROTO;
    require_that((kind == VTP_RELAY_START) == !relay.folder, "the driver got garbled input");
    if (kind == VTP_RELAY_START) {
        start_serving(body, length);
    } else if (kind == VTP_RELAY_REQUESTS) {
        enqueue(&relay.unsent, body, length);
        send_requests();
    } else if (kind == VTP_RELAY_FILE) {
        store_file(body, length);
    } else if (kind == VTP_RELAY_KILL) {
        leave_relay(EXIT_SUCCESS);
    } else {
        const char *answer = vtp_control_run(&relay.control, kind, body, length);

        (void)forward(relay.control.master, VTP_RELAY_OUTPUT);
        send_frame(VTP_RELAY_ANSWER, answer, strlen(answer));
    }
}

/* Returns 0 when vtproof has no more to say. */
static int take_input(void)
{
    struct relay_queue *input = &relay.input;
    char chunk[RELAY_CHUNK_BYTES];
    const ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);

    if (count <= 0)
        return count < 0 && (errno == EINTR || errno == EAGAIN);
    enqueue(input, chunk, (size_t)count);
    while (input->length >= VTP_REQUEST_HEADER) {
        char *body = input->bytes + VTP_REQUEST_HEADER;
        size_t length = 0;

        for (int i = 1; i < VTP_REQUEST_HEADER; i++)
            length |= (size_t)(unsigned char)input->bytes[i] << 8 * (i - 1);
        errno = EPROTO;
        require_that(length <= RELAY_FRAME_BYTES, "the driver got garbled input");
        if (input->length - VTP_REQUEST_HEADER < length)
            break;

        const char next = body[length];
        body[length] = '\0';
        take_frame(input->bytes[0], body, length);
        body[length] = next;
        dequeue(input, VTP_REQUEST_HEADER + length);
    }
    return 1;
}

static void report_end(void)
{
    char text[sizeof "-2147483648"];
    int status = 0;

    /* Without a report, it is the child itself that has ended. */
    if (read(relay.ending, &status, sizeof status) != sizeof status) {
        (void)kill(-relay.control.leader, SIGKILL);
        (void)waitpid(relay.control.leader, &status, 0);
        relay.control.leader = 0;
    }
    close_pipe(&relay.ending);
    (void)forward(relay.control.master, VTP_RELAY_OUTPUT);
    forward_complaints();

    const char *name = WIFSIGNALED(status) ? vtp_host_signal_name(WTERMSIG(status)) : NULL;
    (void)snprintf(text, sizeof text, "%d",
                   WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status));
    send_frame(VTP_RELAY_ENDED, name ? name : text, strlen(name ? name : text));
}

static void watch_for(int fd, fd_set *set)
{
    if (fd >= 0)
        FD_SET(fd, set);
}

/* Returns 0 when vtproof has no more to say. It uses select, as macOS cannot poll every device. */
static int relay_once(void)
{
    const int master = relay.ending >= 0 ? relay.control.master : -1;
    fd_set readable, writable;

    FD_ZERO(&readable);
    FD_ZERO(&writable);
    watch_for(STDIN_FILENO, &readable);
    watch_for(master, &readable);
    watch_for(relay.complaints, &readable);
    watch_for(relay.ending, &readable);
    watch_for(relay.unsent.length ? relay.requests : -1, &writable);
    if (select(FD_SETSIZE, &readable, &writable, NULL, NULL) < 0)
        return errno == EINTR;
    send_requests();
    if (relay.complaints >= 0 && FD_ISSET(relay.complaints, &readable))
        forward_complaints();
    if (master >= 0 && FD_ISSET(master, &readable))
        (void)forward(master, VTP_RELAY_OUTPUT);
    if (relay.ending >= 0 && FD_ISSET(relay.ending, &readable))
        report_end();
    return !FD_ISSET(STDIN_FILENO, &readable) || take_input();
}

int vtp_relay(void)
{
    static const int fatal[] = {SIGHUP, SIGINT, SIGTERM};
    struct sigaction leave = {.sa_flags = 0};

    if (isatty(STDIN_FILENO) || isatty(STDOUT_FILENO)) {
        (void)fputs("the driver was given a terminal, which would alter its bytes; use ssh -T\n",
                    stderr);
        return EXIT_FAILURE;
    }
    leave.sa_handler = leave_relay;
    sigfillset(&leave.sa_mask);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGCHLD, SIG_DFL);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        (void)sigaction(fatal[i], &leave, NULL);
    if (write_whole(STDOUT_FILENO, VTP_RELAY_GREETING, strlen(VTP_RELAY_GREETING)))
        while (relay_once())
            continue;
    close_pipe(&relay.requests);
    if (relay.ending >= 0)
        (void)poll(&(struct pollfd){.fd = relay.ending, .events = POLLIN}, 1,
                   VTP_EXIT_PATIENCE_SECONDS * 1000);
    leave_relay(EXIT_SUCCESS);
    return EXIT_SUCCESS;
}
