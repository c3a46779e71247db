#include "platform/extensions.h"

#include "stack_wiper.h"
#include "stand_ins.h"

#if defined __linux__ && defined __x86_64__ && defined __LP64__ && defined __GNUC__ &&             \
    !defined VTP_IS_SANITIZED
#include <signal.h>
#include <string.h>
#include <ucontext.h>

enum {
    STACK_REGISTER = 15, /* their places in the context of a signal */
    INSTRUCTION_REGISTER = 16,
    FLAGS_REGISTER = 17,
    TRAP_FLAG = 0x100,
    RED_ZONE_BYTES = 128, /* below the stack pointer, which a function may use */
    LONGEST_CALL_INSTRUCTION = 9,
    MOST_WIPED_BYTES = 64 * 1024,
    STEPS_IN_A_CALL = 50000 /* the rest of it runs freely */
};

static struct {
    int is_enabled;
    int fill;
    volatile sig_atomic_t steps_left;
    greg_t instruction; /* the one that has just run */
    greg_t lowest;      /* stack pointer, since the last wipe */
} wiper;

static void on_step(int number, siginfo_t *info, void *context)
{
    greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    const greg_t stack = registers[STACK_REGISTER];
    greg_t *top = (greg_t *)stack; /* NOLINT(performance-no-int-to-ptr) */
    /* A function has just been entered if the way back leads to the next instruction. */
    const int is_entry = *top > wiper.instruction &&
                         *top - wiper.instruction <= LONGEST_CALL_INSTRUCTION &&
                         *top != registers[INSTRUCTION_REGISTER];

    (void)number;
    (void)info;
    if (!wiper.lowest || stack < wiper.lowest)
        wiper.lowest = stack;
    if (is_entry) {
        const greg_t used = stack - wiper.lowest + RED_ZONE_BYTES;
        const size_t length = used < MOST_WIPED_BYTES ? (size_t)used : MOST_WIPED_BYTES;

        memset((char *)top - length, wiper.fill, length);
        wiper.lowest = stack;
    }
    wiper.instruction = registers[INSTRUCTION_REGISTER];
    if (--wiper.steps_left <= 0)
        registers[FLAGS_REGISTER] &= ~(greg_t)TRAP_FLAG;
}

void vtp_wiper_enable(int fill)
{
    struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};

    action.sa_sigaction = on_step;
    sigfillset(&action.sa_mask);
    wiper.fill = fill;
    wiper.is_enabled = sigaction(SIGTRAP, &action, NULL) == 0;
}

void vtp_wiper_begin(void)
{
    if (!wiper.is_enabled)
        return;
    wiper.steps_left = STEPS_IN_A_CALL;
    wiper.lowest = wiper.instruction = 0;
    /* Sets the trap flag, and keeps clear of the red zone. */
    __asm__ volatile(
        "lea -128(%%rsp), %%rsp; pushfq; orq $0x100, (%%rsp); popfq; lea 128(%%rsp), %%rsp" ::
            : "cc", "memory");
}

void vtp_wiper_end(void)
{
    wiper.steps_left = 0;
}

#else

void vtp_wiper_enable(int fill)
{
    (void)fill;
}

void vtp_wiper_begin(void)
{
}

void vtp_wiper_end(void)
{
}

#endif
