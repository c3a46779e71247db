#include "serve.h"
#include "machine.h"
#include "port_curses.h"
#include "protocol.h"
#include "reply_log.h"
#include "show.h"
#include "value.h"

#include "platform/locale_names.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SESSION_ENDED = 121, /* an exit status that no curses has reason to use */
    CHILD_PATIENCE_MS = 2000,
    MANY_REQUEST_BYTES = 256 /* with so much waiting, the reply log repays the cost of its start */
};

static struct {
    unsigned char bytes[4096];
    ssize_t next, length;
} incoming;

/* When vtproof has gone, so does the driver. */
static unsigned char read_byte(void)
{
    while (incoming.next >= incoming.length) {
        incoming.next = 0;
        incoming.length = read(VTP_REQUEST_DESCRIPTOR, incoming.bytes, sizeof incoming.bytes);
        if (incoming.length == 0 || (incoming.length < 0 && errno != EINTR))
            _exit(EXIT_SUCCESS);
    }
    return incoming.bytes[incoming.next++];
}

static unsigned char *read_body(size_t *length)
{
    unsigned char *body;

    *length = 0;
    for (int i = 0; i < VTP_REQUEST_HEADER - 1; i++)
        *length |= (size_t)read_byte() << 8 * i;
    body = vtp_value_allocate(*length + 1, 1);
    for (size_t done = 0; done < *length;) {
        body[done++] = read_byte();

        const size_t ready = (size_t)(incoming.length - incoming.next);
        const size_t count = ready < *length - done ? ready : *length - done;
        memcpy(body + done, incoming.bytes + incoming.next, count);
        incoming.next += (ssize_t)count;
        done += count;
    }
    return body;
}

static void append_hex(struct vtp_show_text *out, const char *bytes, size_t length)
{
    static const char digits[] = "0123456789ABCDEF";
    char chunk[128 + 1];

    for (size_t i = 0; i < length;) {
        size_t used = 0;

        for (; i < length && used + 1 < sizeof chunk; i++) {
            chunk[used++] = digits[(unsigned char)bytes[i] >> 4];
            chunk[used++] = digits[bytes[i] & 0xf];
        }
        chunk[used] = '\0';
        vtp_show_append(out, chunk);
    }
}

/* Leaves stdout's buffer alone: what a port has not flushed, its user would not see either. */
static void write_reply(int terminal, struct vtp_reply reply)
{
    static struct vtp_show_text text;
    const char answer = (char)reply.answer, end[] = {VTP_REPLY_END, '\0'};

    vtp_show_clear(&text);
    vtp_show_append(&text, VTP_REPLY_START);
    append_hex(&text, &answer, 1);
    append_hex(&text, reply.value, strlen(reply.value) + 1);
    append_hex(&text, reply.outputs, strlen(reply.outputs));
    vtp_show_append(&text, end);
    vtp_reply_log_note_pty_reply();
    for (size_t done = 0; done < text.length;) {
        struct pollfd writable = {.fd = terminal, .events = POLLOUT};
        ssize_t count = write(terminal, text.bytes + done, text.length - done);

        if (count >= 0) {
            done += (size_t)count;
            vtp_reply_log_note_own_write();
        } else if (errno == EAGAIN) {
            (void)poll(&writable, 1, -1);
        } else if (errno != EINTR) {
            _exit(EXIT_FAILURE);
        }
    }
}

/* Not every system has C.UTF-8. Returns the name of the locale that it set, or NULL. */
static const char *set_utf8_locale(void)
{
    static const char *const names[] = {VTP_UTF8_LOCALE_NAMES};

    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (setlocale(LC_CTYPE, names[i]))
            return names[i];
    return NULL;
}

static void set_environment(char *variables)
{
    while (*variables) {
        char *value = strchr(variables, '=');

        *value++ = '\0';
        (void)setenv(variables, value, 1);
        variables = value + strlen(value) + 1;
    }
    if (setlocale(LC_CTYPE, ""))
        return;

    const char *other = set_utf8_locale();
    if (!other) {
        (void)fputs(VTP_NO_LOCALE "\n", stderr);
        _exit(EXIT_FAILURE);
    }
    (void)setenv("LC_CTYPE", other, 1);
}

static int has_children(void)
{
    pid_t child;

    while ((child = waitpid(-1, NULL, WNOHANG)) > 0)
        continue;
    return child == 0;
}

/*
 * What a call's child process writes belongs to that call, and not to whichever comes next: the
 * child of PDCursesMod's beep() repaints the screen. One that stays is not waited for again.
 */
static void reply_to_call(int terminal, struct vtp_reply reply)
{
    static int milliseconds_left = CHILD_PATIENCE_MS;
    const ssize_t waiting = incoming.length - incoming.next;

    for (; milliseconds_left > 0 && has_children(); milliseconds_left--)
        (void)poll(NULL, 0, 1);
    if (waiting >= MANY_REQUEST_BYTES)
        vtp_reply_log_watch_writes();
    /* The last reply for now has to wake vtproof. */
    if (waiting == 0 || milliseconds_left == 0 || !vtp_reply_log_store(reply))
        write_reply(terminal, reply);
}

/* Each is in a coverage runtime, gcc's and clang's, and is NULL in a program without that. */
#if defined __GNUC__ && defined __ELF__
extern char gcc_coverage __asm__("__gcov_master") __attribute__((weak));
extern char clang_coverage __asm__("__gcov_dump") __attribute__((weak));
#define HAS_GCOV (&gcc_coverage || &clang_coverage)
#else
#define HAS_GCOV 0
#endif

/*
 * Coverage counts are written by exit handlers, which for a shared library only exit() can reach.
 * It runs the port's own handlers too, so they get no terminal, and other runs leave without it.
 */
static void leave_session(int status)
{
    if (HAS_GCOV || getenv("GCOV_PREFIX") || getenv("LLVM_PROFILE_FILE")) {
        int nowhere = open("/dev/null", O_RDWR);

        for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
            (void)dup2(nowhere, fd);
        exit(status);
    }
    _exit(status);
}

/*
 * Takes the foreground in a process group of its own, as a shell's job has. In the group of the
 * session's leader, SIGTSTP would be discarded. The reply is the process id, or 0 on failure.
 */
static void become_job(int terminal)
{
    char id[sizeof "-9223372036854775808"];
    sigset_t background, usual;

    sigemptyset(&background);
    sigaddset(&background, SIGTTOU);
    sigprocmask(SIG_BLOCK, &background, &usual);

    const int is_job = setpgid(0, 0) == 0 && tcsetpgrp(terminal, getpid()) == 0;
    sigprocmask(SIG_SETMASK, &usual, NULL);
    (void)snprintf(id, sizeof id, "%ld", is_job ? (long)getpid() : 0L);
    write_reply(terminal, (struct vtp_reply){VTP_HELD, id, ""});
}

static void serve_session(int terminal)
{
    const struct vtp_reply done = {VTP_HELD, "", ""}, refused = {VTP_REFUSED, "returned NULL", ""};
    struct vtp_machine *machine = vtp_machine_new();
    struct pollfd keyboard = {.fd = STDIN_FILENO, .events = POLLIN};

    write_reply(terminal, done);
    for (;;) {
        unsigned char kind = read_byte();
        size_t length;
        unsigned char *body = read_body(&length);

        if (kind == VTP_REQUEST_RUN) {
            reply_to_call(terminal, vtp_machine_run(machine, body, length));
        } else if (kind == VTP_REQUEST_ENVIRONMENT) {
            set_environment((char *)body);
        } else if (kind == VTP_REQUEST_JOB) {
            become_job(terminal);
        } else if (kind == VTP_REQUEST_INITSCR) {
            reply_to_call(terminal, initscr() ? done : refused);
        } else if (kind == VTP_REQUEST_SETTLE) {
            /* Linux hands typed bytes to the tty in the background, and poll waits for that. */
            (void)poll(&keyboard, 1, 0);
            write_reply(terminal, done);
        } else {
            leave_session(has_children() ? EXIT_SUCCESS : SESSION_ENDED);
        }
        free(body);
    }
}

static int end_in_the_same_way(int status)
{
    const struct rlimit no_core = {0, 0}; /* the copy's is the one that matters */
    sigset_t fatal;

    if (!WIFSIGNALED(status))
        return WEXITSTATUS(status);
    (void)setrlimit(RLIMIT_CORE, &no_core);
    (void)signal(WTERMSIG(status), SIG_DFL);
    (void)raise(WTERMSIG(status));
    sigemptyset(&fatal);
    sigaddset(&fatal, WTERMSIG(status));
    sigprocmask(SIG_UNBLOCK, &fatal, NULL);
    return EXIT_FAILURE;
}

/* Closes the pipe. A session's descendants inherit its writing end, and hold it while they live. */
static int has_left_processes(const int ends[2])
{
    char byte;
    int held;

    (void)close(ends[1]);
    (void)fcntl(ends[0], F_SETFL, O_NONBLOCK);
    held = read(ends[0], &byte, 1) != 0;
    (void)close(ends[0]);
    return held;
}

int vtp_serve_sessions(void)
{
    int terminal = dup(STDOUT_FILENO); /* the port may close or redirect its own */
    int flags = fcntl(terminal, F_GETFL), status;
    const pid_t foreground = tcgetpgrp(terminal);
    sigset_t all, usual;

    (void)fcntl(terminal, F_SETFD, FD_CLOEXEC);
    (void)fcntl(VTP_REQUEST_DESCRIPTOR, F_SETFD, FD_CLOEXEC);
    /* Loads the locale once for all the copies. */
    if (set_utf8_locale())
        (void)btowc(0xff);
    /* What the tty signals is meant for the port. */
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    do {
        int ends[2];
        pid_t copy = pipe(ends) == 0 ? fork() : -1;

        if (copy == 0) {
            sigprocmask(SIG_SETMASK, &usual, NULL);
            (void)fcntl(terminal, F_SETFL, flags);
            serve_session(terminal);
        }
        if (copy < 0 || waitpid(copy, &status, 0) != copy) {
            perror("cannot fork");
            _exit(EXIT_FAILURE);
        }
        (void)tcsetpgrp(terminal, foreground); /* the copy may have been a job */
        /* They could write into the next session, so that needs another driver and pty. */
        if (has_left_processes(ends))
            break;
    } while (WIFEXITED(status) && WEXITSTATUS(status) == SESSION_ENDED);
    return status;
}

int vtp_serve(void)
{
    vtp_reply_log_attach();
    return end_in_the_same_way(vtp_serve_sessions());
}
