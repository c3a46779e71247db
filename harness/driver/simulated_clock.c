#include "simulated_clock.h"

#include <limits.h>

enum {
    CLOCK_START_SECONDS = 1000000,
    CLOCK_STEP = 1000,
    READINGS_IN_A_STEP = 1000
};

static struct {
    long long now; /* 0 until it is simulated */
    long long waited;
    int is_in_statement;
    int interruption; /* the signal for the next wait, or 0 */
    int readings;     /* since it last moved */
} simulated_clock;

void vtp_clock_simulate(void)
{
    simulated_clock.now = CLOCK_START_SECONDS * 1000000LL;
}

int vtp_clock_is_simulated(void)
{
    return simulated_clock.now != 0;
}

void vtp_clock_begin_statement(void)
{
    if (!vtp_clock_is_simulated())
        return;
    simulated_clock.now += CLOCK_STEP;
    simulated_clock.readings = 0;
    simulated_clock.is_in_statement = 1;
}

void vtp_clock_end_statement(void)
{
    simulated_clock.is_in_statement = 0;
}

int vtp_clock_skips_waits(void)
{
    return simulated_clock.is_in_statement;
}

long long vtp_clock_read(void)
{
    /* A port may wait by watching the clock. */
    if (++simulated_clock.readings > READINGS_IN_A_STEP)
        vtp_clock_wait(CLOCK_STEP);
    return simulated_clock.now;
}

void vtp_clock_wait(long long microseconds)
{
    simulated_clock.now += microseconds;
    simulated_clock.waited += microseconds;
    simulated_clock.readings = 0;
}

int vtp_clock_milliseconds_waited(void)
{
    return vtp_clock_is_simulated() ? (int)(simulated_clock.waited / 1000 % INT_MAX) : -1;
}

void vtp_clock_interrupt_wait(int signal_number)
{
    simulated_clock.interruption = signal_number;
}

int vtp_clock_interruption(void)
{
    return simulated_clock.is_in_statement ? simulated_clock.interruption : 0;
}
