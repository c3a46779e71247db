#include "program/threads.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

enum {
    PATH_BYTES = 64,
    STATUS_BYTES = 8192,
    CALL_ARGUMENTS = 6,
};

enum time_form {
    MILLISECONDS,
    TIMEVAL,
    TIMESPEC,
    CLOCK_TIMESPEC, /* as clock_nanosleep() takes it: relative or absolute, by the flags */
};

/* The system calls in which programs wait with a time limit, and which argument holds it. */
static const struct timed_call {
    long number;
    int argument;
    enum time_form form;
    enum vtp_thread_state state;
} timed_calls[] = {
#ifdef SYS_ppoll
    {SYS_nanosleep, 0, TIMESPEC, VTP_THREAD_SLEEPING},
    {SYS_clock_nanosleep, 2, CLOCK_TIMESPEC, VTP_THREAD_SLEEPING},
    {SYS_ppoll, 2, TIMESPEC, VTP_THREAD_BLOCKED},
    {SYS_pselect6, 4, TIMESPEC, VTP_THREAD_BLOCKED},
    {SYS_epoll_pwait, 3, MILLISECONDS, VTP_THREAD_BLOCKED},
#endif
#if defined SYS_poll && defined SYS_select && defined SYS_epoll_wait
    {SYS_poll, 2, MILLISECONDS, VTP_THREAD_BLOCKED},
    {SYS_select, 4, TIMEVAL, VTP_THREAD_BLOCKED},
    {SYS_epoll_wait, 3, MILLISECONDS, VTP_THREAD_BLOCKED},
#endif
    {.number = -1},
};

static ssize_t read_part(pid_t thread, const char *name, void *buffer, size_t size, off_t offset)
{
    char path[PATH_BYTES];

    g_snprintf(path, sizeof path, "/proc/%d/%s", (int)thread, name);
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return -1;

    const ssize_t length = pread(fd, buffer, size, offset);
    close(fd);
    return length;
}

static bool read_text(pid_t thread, const char *name, char *text, size_t size)
{
    const ssize_t length = read_part(thread, name, text, size - 1, 0);

    text[MAX(length, 0)] = '\0';
    return length > 0;
}

static const char *status_field(const char *status, const char *label)
{
    const char *line = strstr(status, label);

    return line ? line + strlen(label) : "";
}

static int64_t to_milliseconds(int64_t seconds, int64_t fraction, int64_t fractions_in_one)
{
    return CLAMP(seconds, 0, G_MAXINT32) * 1000 + fraction / fractions_in_one;
}

static int64_t read_timer(pid_t thread, const struct timed_call *call, const uint64_t *arguments)
{
    const uint64_t argument = arguments[call->argument];
    long time[2]; /* how the kernel lays out both a timeval and a timespec for these calls */
    struct timespec now;

    if (call->form == MILLISECONDS)
        return MAX((int32_t)argument, -1);
    if (!argument || read_part(thread, "mem", time, sizeof time, (off_t)argument) != sizeof time)
        return -1;

    const int64_t timer = to_milliseconds(time[0], time[1], call->form == TIMEVAL ? 1000 : 1000000);
    if (call->form != CLOCK_TIMESPEC || !(arguments[1] & TIMER_ABSTIME))
        return timer;
    if (clock_gettime((clockid_t)arguments[0], &now) < 0)
        return -1;
    return MAX(timer - to_milliseconds(now.tv_sec, now.tv_nsec, 1000000), 0);
}

/*
 * A thread that is preempted on its way to sleep already has the state S. Only this file waits
 * until it is off the processor, and otherwise says "running". It needs the right to trace.
 */
static void read_call(struct vtp_thread *thread)
{
    char text[256];
    char *rest = NULL;
    uint64_t arguments[CALL_ARGUMENTS];

    if (!read_text(thread->id, "syscall", text, sizeof text))
        return;
    if (g_str_has_prefix(text, "running")) {
        thread->state = VTP_THREAD_BUSY;
        return;
    }

    const int64_t number = g_ascii_strtoll(text, &rest, 10);
    for (int i = 0; i < CALL_ARGUMENTS; i++)
        arguments[i] = g_ascii_strtoull(rest, &rest, 16);
    for (const struct timed_call *call = timed_calls; call->number >= 0; call++) {
        if (call->number == number) {
            thread->state = call->state;
            thread->timer = read_timer(thread->id, call, arguments);
        }
    }
}

/* A thread that has gone since it was listed counts as busy, so that the caller looks again. */
static struct vtp_thread read_thread(pid_t id)
{
    struct vtp_thread thread = {.id = id, .state = VTP_THREAD_BUSY, .timer = -1};
    char status[STATUS_BYTES];

    if (!read_text(id, "status", status, sizeof status))
        return thread;

    const char *name = status_field(status, "Name:\t");
    const char state = *status_field(status, "\nState:\t");
    g_strlcpy(thread.name, name, MIN(sizeof thread.name, strcspn(name, "\n") + 1));
    thread.switches =
        g_ascii_strtoull(status_field(status, "\nvoluntary_ctxt_switches:"), NULL, 10) +
        g_ascii_strtoull(status_field(status, "\nnonvoluntary_ctxt_switches:"), NULL, 10);
    if (state == 'Z' || state == 'X')
        thread.state = VTP_THREAD_DEAD;
    else if (state == 'S' || state == 'T' || state == 't')
        thread.state = VTP_THREAD_BLOCKED;
    if (state == 'S')
        read_call(&thread);
    return thread;
}

/* The next entry of a folder in /proc that is a number; 0 at its end. */
static pid_t next_id(GDir *folder)
{
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (g_ascii_isdigit(*name))
            return (pid_t)g_ascii_strtoll(name, NULL, 10);
    return 0;
}

bool vtp_threads_are_visible(void)
{
    g_autofree char *self = g_file_read_link("/proc/self", NULL);

    /* The first test fails if /proc belongs to another PID namespace. */
    return self && g_ascii_strtoll(self, NULL, 10) == getpid() &&
           g_file_test("/proc/self/syscall", G_FILE_TEST_EXISTS);
}

GArray *vtp_threads_list(pid_t session)
{
    GArray *threads = g_array_new(FALSE, FALSE, sizeof(struct vtp_thread));
    g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);

    for (pid_t process; (process = next_id(processes));) {
        char path[PATH_BYTES];

        if (getsid(process) != session)
            continue;
        g_snprintf(path, sizeof path, "/proc/%d/task", (int)process);
        g_autoptr(GDir) tasks = g_dir_open(path, 0, NULL);
        for (pid_t id; (id = next_id(tasks));) {
            struct vtp_thread thread = read_thread(id);

            thread.group = getpgid(process);
            g_array_append_val(threads, thread);
        }
    }
    return threads;
}

/* A process may fork between being listed and being killed: so go on until none is new. */
void vtp_threads_kill(pid_t session)
{
    g_autoptr(GHashTable) killed = g_hash_table_new(NULL, NULL);

    for (bool found = true; found;) {
        g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);

        found = false;
        for (pid_t process; (process = next_id(processes));)
            if (getsid(process) == session && g_hash_table_add(killed, GINT_TO_POINTER(process)))
                found = kill(process, SIGKILL) == 0 || found;
    }
}
