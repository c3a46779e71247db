#include "conditions.h"

#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    FILLED_STACK_BYTES = 16 * 1024,
    SLEEPS_IN_A_CALL = 2000
};

int vtp_conditions_sleeps_left = -1;
static int stack_fill = -1;

void vtp_conditions_set(int fill, int milliseconds)
{
    const struct itimerval limit = {.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000L}};

    vtp_conditions_sleeps_left = SLEEPS_IN_A_CALL;
    (void)setitimer(ITIMER_VIRTUAL, &limit, NULL);
#ifdef M_PERTURB
    /* New memory gets the complement of the lowest byte, and 0 would turn it off. */
    if (fill != stack_fill)
        (void)mallopt(M_PERTURB, 0x1ff ^ fill);
#endif
    stack_fill = fill;
}

void vtp_conditions_fill_stack(void)
{
    /* Through a volatile pointer, so that the compiler keeps a store which nothing reads. */
    static void *(*const volatile fill_memory)(void *, int, size_t) = memset;
    char stack[FILLED_STACK_BYTES];

    if (stack_fill >= 0)
        fill_memory(stack, stack_fill, sizeof stack);
}
