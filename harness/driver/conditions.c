#include "conditions.h"

#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    FILLED_STACK_BYTES = 8 * 1024,
    HANDLER_STACK_BYTES = 64 * 1024,
    STACK_BYTES = 1024 * 1024, /* endless recursion reaches its end sooner */
    SLEEPS_IN_A_STATEMENT = 200,
    MOST_MISHAPS = 24,
    MISHAPS_FOR_A_HANG = 16 /* it costs so much more than a crash */
};

static struct {
    sigjmp_buf way_out;
    const char *volatile mishap;
    volatile sig_atomic_t is_running;
    pid_t process; /* 0 until it is prepared */
    int fill;
    int sleeps;
    int mishaps;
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
    if (conditions.is_running && number == SIGPROF)
        give_up(VTP_MISHAP_HANG, MISHAPS_FOR_A_HANG);
    if (conditions.is_running)
        give_up("crashed", 1);
    if (number != SIGPROF) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

static void prepare_conditions(int fill)
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGPROF};
    static char handler_stack[HANDLER_STACK_BYTES];
    const stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
    struct sigaction action = {.sa_flags = SA_NODEFER | SA_ONSTACK | SA_RESTART};
    struct rlimit limit;

    action.sa_handler = on_fatal_signal;
    sigemptyset(&action.sa_mask);
    (void)sigaltstack(&stack, NULL);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        (void)sigaction(fatal[i], &action, NULL);
    if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur > STACK_BYTES) {
        limit.rlim_cur = STACK_BYTES;
        (void)setrlimit(RLIMIT_STACK, &limit);
    }
#ifdef M_PERTURB
    /* New memory gets the complement of the lowest byte, and 0 would turn it off. */
    (void)mallopt(M_PERTURB, 0x1ff ^ fill);
#endif
    conditions.fill = fill;
    conditions.process = getpid();
}

const char *vtp_conditions_run(int fill, int milliseconds, void (*run)(void *context),
                               void *context)
{
    const struct itimerval limit = {.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000L}};

    if (!conditions.process)
        prepare_conditions(fill);
    if (conditions.mishaps > MOST_MISHAPS)
        return VTP_MISHAP_TOO_MANY;
    conditions.mishap = NULL;
    conditions.sleeps = 0;
    (void)setitimer(ITIMER_PROF, &limit, NULL);
    if (sigsetjmp(conditions.way_out, 0) == 0) {
        conditions.is_running = 1;
        run(context);
    }
    conditions.is_running = 0;
    return conditions.mishap;
}

void vtp_conditions_fill_stack(void)
{
    /* Through a volatile pointer, so that the compiler keeps a store which nothing reads. */
    static void *(*const volatile fill_memory)(void *, int, size_t) = memset;
    char stack[FILLED_STACK_BYTES];

    if (conditions.is_running)
        fill_memory(stack, conditions.fill, sizeof stack);
}

int vtp_conditions_skip_sleep(void)
{
    if (conditions.is_running && ++conditions.sleeps > SLEEPS_IN_A_STATEMENT)
        give_up("waited for what never comes", 1);
    return conditions.is_running;
}
