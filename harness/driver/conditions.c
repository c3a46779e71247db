#include "conditions.h"

#include <errno.h>
#include <poll.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#ifdef __GLIBC__
/* NOLINTNEXTLINE(readability-redundant-declaration): errno.h has them only with _GNU_SOURCE */
extern char *program_invocation_name, *program_invocation_short_name;
#endif

enum {
    HANDLER_STACK_BYTES = 64 * 1024,
    STACK_BYTES = 1024 * 1024, /* endless recursion reaches its end sooner */
    WAITS_IN_A_STATEMENT = 200,
    TICK_MICROSECONDS = 10000,
    TICKS_IN_A_WAIT = 2,
    PROMPT_FLUSHES = 4,
    FLUSHES_IN_A_STATEMENT = 200000,
    MOST_MISHAPS = 24,
    MISHAPS_FOR_A_HANG = 16 /* it costs so much more than a crash */
};

static struct {
    sigjmp_buf way_out;
    const char *volatile mishap;
    volatile sig_atomic_t is_running;
    pid_t process;                        /* 0 until it is prepared */
    volatile sig_atomic_t has_seen_alarm; /* of the timer for processor time, in this statement */
    int waits;
    int flushes;
    int mishaps;
    int is_ticking;
    int idle_ticks;
    long switches; /* how often the process had gone to sleep, at the last tick */
} conditions;

static void give_up(const char *why, int weight)
{
    /* A child of the port, such as one that blinks the screen, must not answer in our place. */
    if (getpid() != conditions.process)
        _exit(EXIT_FAILURE);
    conditions.mishap = why;
    conditions.mishaps += weight;
    siglongjmp(conditions.way_out, 1);
}

static void on_fatal_signal(int number)
{
    if (conditions.is_running)
        give_up(VTP_MISHAP_CRASH, 1);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* The timer runs on from one statement to the next, so a whole period lies between two alarms. */
static void on_processor_alarm(int number)
{
    (void)number;
    if (conditions.is_running && conditions.has_seen_alarm)
        give_up(VTP_MISHAP_HANG, MISHAPS_FOR_A_HANG);
    conditions.has_seen_alarm = 1;
}

static long count_switches(void)
{
    struct rusage usage;

    return getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_nvcsw : 0;
}

/* A process that is only kept from running by others has not gone to sleep. */
static void on_tick(int number)
{
    struct pollfd tty[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                           {.fd = STDOUT_FILENO, .events = POLLOUT}};
    const int saved_errno = errno;
    const long switches = count_switches();

    (void)number;
    if (conditions.is_running && switches > conditions.switches && poll(tty, 2, 0) == 1 &&
        tty[1].revents && ++conditions.idle_ticks == TICKS_IN_A_WAIT)
        give_up("waited for input", 1);
    conditions.switches = switches;
    errno = saved_errno;
}

static void set_ticking(int on)
{
    const struct timeval tick = {0, on ? TICK_MICROSECONDS : 0};

    conditions.is_ticking = on;
    conditions.idle_ticks = 0;
    conditions.switches = count_switches();
    (void)setitimer(ITIMER_REAL, &(struct itimerval){.it_interval = tick, .it_value = tick}, NULL);
}

static void prepare_conditions(int milliseconds)
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    const struct timeval period = {milliseconds / 1000, milliseconds % 1000 * 1000L};
    static char handler_stack[HANDLER_STACK_BYTES];
    const stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
    struct sigaction action = {.sa_flags = SA_NODEFER | SA_ONSTACK | SA_RESTART};
    struct rlimit limit;

    action.sa_handler = on_fatal_signal;
    sigemptyset(&action.sa_mask);
    (void)sigaltstack(&stack, NULL);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        (void)sigaction(fatal[i], &action, NULL);
    action.sa_handler = on_processor_alarm;
    (void)sigaction(SIGPROF, &action, NULL);
    action.sa_handler = on_tick;
    (void)sigaction(SIGALRM, &action, NULL);
    if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur > STACK_BYTES) {
        limit.rlim_cur = STACK_BYTES;
        (void)setrlimit(RLIMIT_STACK, &limit);
    }
    (void)setitimer(ITIMER_PROF, &(struct itimerval){.it_interval = period, .it_value = period},
                    NULL);
    conditions.process = getpid();
#ifdef __GLIBC__
    /* A port's warnings begin with the program's name, which is no part of the build. */
    program_invocation_name = program_invocation_short_name = (char *)"driver";
#endif
}

const char *vtp_conditions_run(int milliseconds, void (*run)(void *context), void *context)
{
    if (!conditions.process)
        prepare_conditions(milliseconds);
    if (conditions.mishaps > MOST_MISHAPS)
        return VTP_MISHAP_TOO_MANY;
    conditions.mishap = NULL;
    conditions.waits = conditions.flushes = 0;
    conditions.has_seen_alarm = 0;
    if (sigsetjmp(conditions.way_out, 0) == 0) {
        conditions.is_running = 1;
        run(context);
    }
    conditions.is_running = 0;
    if (conditions.flushes > PROMPT_FLUSHES)
        (void)fflush(stdout);
    if (conditions.is_ticking)
        set_ticking(0);
    return conditions.mishap;
}

void vtp_conditions_watch_read(void)
{
    if (conditions.is_running)
        set_ticking(1);
}

void vtp_conditions_note_wait(void)
{
    if (conditions.is_running && ++conditions.waits > WAITS_IN_A_STATEMENT)
        give_up("waited for what never comes", 1);
}

int vtp_conditions_put_off_flush(void)
{
    if (conditions.is_running && ++conditions.flushes > FLUSHES_IN_A_STATEMENT)
        give_up(VTP_MISHAP_HANG, MISHAPS_FOR_A_HANG / 2);
    return conditions.is_running && conditions.flushes > PROMPT_FLUSHES;
}
