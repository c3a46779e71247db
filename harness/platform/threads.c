#include "platform/extensions.h"

#include "platform/threads.h"

#include "platform/procfs.h"

#include <string.h>
#include <time.h>
#include <unistd.h>
#ifdef VTP_LINUX
#include <sys/syscall.h>
#endif

enum {
    STATUS_BYTES = 8192,
    CALL_ARGUMENTS = 6,
};

/* From futex(2). With musl, the kernel's header may not be installed. */
enum {
    FUTEX_OPERATION_MASK = 127,
    FUTEX_RELATIVE_WAIT = 0,
    FUTEX_ABSOLUTE_WAIT = 9,
    FUTEX_PRIVATE = 128,
    FUTEX_REALTIME_FLAG = 256,
};

enum time_form {
    MILLISECONDS,
    TIMEVAL,
    TIMESPEC,
    CLOCK_TIMESPEC, /* as clock_nanosleep() takes it: relative or absolute, by the flags */
    FUTEX_TIMESPEC, /* as futex() takes it: relative or absolute, by the operation */
};

#define TIMED_CALL(name, index, time_form, thread_state, endless)                                  \
    {                                                                                              \
        .number = SYS_##name, .argument = (index), .form = (time_form), .state = (thread_state),   \
        .wait = VTP_WAIT_##endless                                                                 \
    }

/* The system calls in which programs wait with a time limit, and which argument holds it. */
static const struct timed_call {
    long number;
    int argument;
    enum time_form form;
    enum vtp_thread_state state;
    enum vtp_thread_wait wait; /* without a time limit */
} timed_calls[] = {
#ifdef VTP_LINUX
    TIMED_CALL(nanosleep, 0, TIMESPEC, VTP_THREAD_SLEEPING, OTHER),
    TIMED_CALL(clock_nanosleep, 2, CLOCK_TIMESPEC, VTP_THREAD_SLEEPING, OTHER),
    TIMED_CALL(ppoll, 2, TIMESPEC, VTP_THREAD_BLOCKED, POLL),
    TIMED_CALL(pselect6, 4, TIMESPEC, VTP_THREAD_BLOCKED, POLL),
    TIMED_CALL(epoll_pwait, 3, MILLISECONDS, VTP_THREAD_BLOCKED, POLL),
    TIMED_CALL(futex, 3, FUTEX_TIMESPEC, VTP_THREAD_BLOCKED, LOCK),
    TIMED_CALL(rt_sigtimedwait, 2, TIMESPEC, VTP_THREAD_BLOCKED, OTHER),
#endif
#if defined VTP_LINUX && defined SYS_epoll_pwait2
    TIMED_CALL(epoll_pwait2, 3, TIMESPEC, VTP_THREAD_BLOCKED, POLL),
#endif
#if defined VTP_LINUX && defined SYS_poll && defined SYS_select && defined SYS_epoll_wait
    TIMED_CALL(poll, 2, MILLISECONDS, VTP_THREAD_BLOCKED, POLL),
    TIMED_CALL(select, 4, TIMEVAL, VTP_THREAD_BLOCKED, POLL),
    TIMED_CALL(epoll_wait, 3, MILLISECONDS, VTP_THREAD_BLOCKED, POLL),
#endif
    {.number = -1},
};

static const char *status_field(const char *status, const char *label)
{
    const char *line = strstr(status, label);

    return line ? line + strlen(label) : "";
}

static int64_t to_milliseconds(int64_t seconds, int64_t fraction, int64_t fractions_in_one)
{
    return CLAMP(seconds, 0, G_MAXINT64 / 2000) * 1000 + fraction / fractions_in_one;
}

/* Whether the call's time limit is a point in time, and if so on which clock. */
static bool is_absolute(enum time_form form, const uint64_t *arguments, clockid_t *clock)
{
    if (form == FUTEX_TIMESPEC) {
        *clock = arguments[1] & FUTEX_REALTIME_FLAG ? CLOCK_REALTIME : CLOCK_MONOTONIC;
        return (arguments[1] & FUTEX_OPERATION_MASK) != FUTEX_RELATIVE_WAIT;
    }
    *clock = (clockid_t)arguments[0];
#ifdef VTP_LINUX
    return form == CLOCK_TIMESPEC && (arguments[1] & TIMER_ABSTIME);
#else
    return false;
#endif
}

static int64_t read_timer(pid_t thread, const struct timed_call *call, const uint64_t *arguments)
{
    const uint64_t argument = arguments[call->argument];
    long time[2]; /* how the kernel lays out both a timeval and a timespec for these calls */

    if (call->form == MILLISECONDS)
        return MAX((int32_t)argument, -1);
    if (!argument ||
        vtp_procfs_read(thread, "mem", time, sizeof time, (off_t)argument) != sizeof time)
        return -1;

    const int64_t timer = to_milliseconds(time[0], time[1], call->form == TIMEVAL ? 1000 : 1000000);
    clockid_t clock;
    struct timespec now;
    if (!is_absolute(call->form, arguments, &clock))
        return timer;
    if (clock_gettime(clock, &now) < 0)
        return -1;
    return MAX(timer - to_milliseconds(now.tv_sec, now.tv_nsec, 1000000), 0);
}

/* A time limit that could not be read is a time limit all the same. */
static enum vtp_thread_wait endless_wait(const struct timed_call *call, const uint64_t *arguments)
{
    const uint64_t limit = arguments[call->argument];

    if (call->form == MILLISECONDS ? (int32_t)limit >= 0 : limit != 0)
        return VTP_WAIT_OTHER;
    if (call->form != FUTEX_TIMESPEC)
        return call->wait;

    const uint64_t operation = arguments[1] & FUTEX_OPERATION_MASK;
    return arguments[1] & FUTEX_PRIVATE &&
                   (operation == FUTEX_RELATIVE_WAIT || operation == FUTEX_ABSOLUTE_WAIT)
               ? call->wait
               : VTP_WAIT_OTHER;
}

/* For the calls that take no time limit. */
static enum vtp_thread_wait untimed_wait(int64_t number G_GNUC_UNUSED)
{
#ifdef VTP_LINUX
    if (number == SYS_read || number == SYS_readv)
        return VTP_WAIT_READ;
    if (number == SYS_waitid)
        return VTP_WAIT_CHILD;
#endif
#if defined VTP_LINUX && defined SYS_wait4
    if (number == SYS_wait4)
        return VTP_WAIT_CHILD;
#endif
    return VTP_WAIT_OTHER;
}

/*
 * Reads the system call that a thread waits in, which needs the right to trace it. A thread that is
 * preempted on its way to sleep has the state S already; only /proc/ID/syscall calls it "running".
 */
static void read_call(struct vtp_thread *thread)
{
    char text[256];
    char *end = NULL;
    uint64_t arguments[CALL_ARGUMENTS];

    if (!vtp_procfs_read_text(thread->id, "syscall", text, sizeof text))
        return;
    if (g_str_has_prefix(text, "running")) {
        thread->state = VTP_THREAD_BUSY;
        return;
    }

    const int64_t number = g_ascii_strtoll(text, &end, 10);
    for (int i = 0; i < CALL_ARGUMENTS; i++)
        arguments[i] = g_ascii_strtoull(end, &end, 16);
    thread->stack = g_ascii_strtoull(end, NULL, 16);
    thread->wait = untimed_wait(number);
    thread->descriptor = (int)(arguments[0] & G_MAXINT);
    for (const struct timed_call *call = timed_calls; call->number >= 0; call++) {
        if (call->number == number) {
            thread->state = call->state;
            thread->timer = read_timer(thread->id, call, arguments);
            thread->wait = endless_wait(call, arguments);
        }
    }
}

static char state_letter(const char *status)
{
    return *status_field(status, "\nState:\t");
}

static uint64_t count_switches(const char *status)
{
    return g_ascii_strtoull(status_field(status, "\nvoluntary_ctxt_switches:"), NULL, 10) +
           g_ascii_strtoull(status_field(status, "\nnonvoluntary_ctxt_switches:"), NULL, 10);
}

static bool is_in_same_wait(const struct vtp_thread *thread)
{
    char status[STATUS_BYTES];

    return vtp_procfs_read_text(thread->id, "status", status, sizeof status) &&
           state_letter(status) == 'S' && count_switches(status) == thread->switches;
}

/*
 * A thread that wakes or ends while it is being read counts as busy, so that the caller looks
 * again. Otherwise a sleep that has just ended would look like a wait that has no timer.
 */
static struct vtp_thread read_thread(pid_t id)
{
    struct vtp_thread thread = {.id = id, .state = VTP_THREAD_BUSY, .timer = -1};
    char status[STATUS_BYTES];

    if (!vtp_procfs_read_text(id, "status", status, sizeof status))
        return thread;

    const char *name = status_field(status, "Name:\t");
    const char state = state_letter(status);
    g_strlcpy(thread.name, name, MIN(sizeof thread.name, strcspn(name, "\n") + 1));
    thread.switches = count_switches(status);
    thread.process = (pid_t)g_ascii_strtoll(status_field(status, "\nTgid:"), NULL, 10);
    thread.parent = (pid_t)g_ascii_strtoll(status_field(status, "\nPPid:"), NULL, 10);
    thread.caught = g_ascii_strtoull(status_field(status, "\nSigCgt:"), NULL, 16);
    if (state == 'Z' || state == 'X')
        thread.state = VTP_THREAD_DEAD;
    else if (state == 'S' || state == 'T' || state == 't')
        thread.state = VTP_THREAD_BLOCKED;
    if (state != 'S')
        return thread;
    read_call(&thread);
    if (!is_in_same_wait(&thread)) {
        thread.state = VTP_THREAD_BUSY;
        thread.wait = VTP_WAIT_OTHER;
    }
    return thread;
}

bool vtp_threads_are_visible(void)
{
    return vtp_procfs_is_usable() && g_file_test("/proc/self/syscall", G_FILE_TEST_EXISTS);
}

static bool descends_from_any(pid_t process, const GArray *ancestors)
{
    for (guint i = 0; i < ancestors->len; i++)
        if (vtp_procfs_descends_from(process, g_array_index(ancestors, pid_t, i)))
            return true;
    return false;
}

/* Whether a process of another session was started from the scope's, and has left it. */
static bool is_detached(const struct vtp_thread_scope *scope, pid_t process, pid_t session)
{
    if (session <= 0 || g_hash_table_contains(scope->strangers, GINT_TO_POINTER(session)))
        return false;
    if (descends_from_any(vtp_procfs_parent(process), scope->keepers))
        return true;
    /* The chain of parents also breaks off where one has just ended, so look twice. */
    if (!descends_from_any(vtp_procfs_parent(process), scope->keepers) &&
        !vtp_procfs_has_ended(process))
        g_hash_table_add(scope->strangers, GINT_TO_POINTER(session));
    return false;
}

static void add_threads(GArray *threads, pid_t process)
{
    DIR *tasks = vtp_procfs_open(process, "task");

    for (pid_t id; (id = vtp_procfs_next_id(tasks)) >= 0;) {
        const struct vtp_thread thread = read_thread(id);
        g_array_append_val(threads, thread);
    }
    vtp_procfs_close(tasks);
}

GArray *vtp_threads_list(const struct vtp_thread_scope *scope)
{
    GArray *threads = g_array_new(FALSE, FALSE, sizeof(struct vtp_thread));
    g_autoptr(GArray) detached = g_array_new(FALSE, FALSE, sizeof(pid_t));
    g_autoptr(GArray) tty_users = g_array_new(FALSE, FALSE, sizeof(pid_t));
    DIR *processes = opendir("/proc");

    for (pid_t process; (process = vtp_procfs_next_id(processes)) >= 0;) {
        const pid_t session = getsid(process);

        if (session == scope->session) {
            add_threads(threads, process);
        } else if (is_detached(scope, process, session)) {
            g_array_append_val(detached, process);
            if (scope->with_daemons || vtp_procfs_has_open(process, scope->tty))
                g_array_append_val(tty_users, process);
        }
    }
    vtp_procfs_close(processes);
    for (guint i = 0; i < detached->len; i++)
        if (descends_from_any(g_array_index(detached, pid_t, i), tty_users))
            add_threads(threads, g_array_index(detached, pid_t, i));
    return threads;
}

bool vtp_threads_none_ran(const GArray *before, const GArray *after)
{
    for (guint i = 0; i < before->len && i < after->len; i++) {
        const struct vtp_thread *a = vtp_thread_at(before, i);
        const struct vtp_thread *b = vtp_thread_at(after, i);
        if (a->id != b->id || a->switches != b->switches || a->state != b->state)
            return false;
    }
    return before->len == after->len;
}

bool vtp_thread_reads_tty(const struct vtp_thread *thread, const char *tty)
{
    g_autofree char *target = thread->wait == VTP_WAIT_READ
                                  ? vtp_procfs_descriptor_target(thread->id, thread->descriptor)
                                  : NULL;

    return target && (strcmp(target, tty) == 0 || strcmp(target, "/dev/tty") == 0);
}
