/*
 * Stands in for the C library's sleeps, so that flash, napms and padding cost a comparison no time.
 * Only a driver has this file. Other systems may not let a program replace these, and there they
 * sleep.
 */
#include "conditions.h"

#ifdef __linux__
#include <errno.h>

#include <time.h>

int nanosleep(const struct timespec *requested_time, struct timespec *remaining)
{
    const int failure = vtp_conditions_skip_sleep()
                            ? 0
                            : clock_nanosleep(CLOCK_MONOTONIC, 0, requested_time, remaining);

    if (failure)
        errno = failure;
    return failure ? -1 : 0;
}

int usleep(unsigned microseconds);
int usleep(unsigned microseconds)
{
    const struct timespec duration = {microseconds / 1000000, microseconds % 1000000 * 1000L};

    return nanosleep(&duration, NULL);
}
#endif
