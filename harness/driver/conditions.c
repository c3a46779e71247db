#include "conditions.h"

#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    FILLED_STACK_BYTES = 32 * 1024
};

int vtp_conditions_skip_sleep;

void vtp_conditions_set(int fill)
{
    /* Through a volatile pointer, so that the compiler keeps a store which nothing reads. */
    static void *(*const volatile fill_memory)(void *, int, size_t) = memset;
    char stack[FILLED_STACK_BYTES];

    vtp_conditions_skip_sleep = 1;
    if (!fill)
        return;
    fill_memory(stack, fill, sizeof stack);
#ifdef M_PERTURB
    (void)mallopt(M_PERTURB, fill);
#endif
}
