/*
 * A clock that moves only when the port waits, and then at once. Waits cost no time, their length
 * can be judged, and nothing depends on the machine's load. Times are in microseconds.
 */
#ifndef VTP_DRIVER_SIMULATED_CLOCK_H
#define VTP_DRIVER_SIMULATED_CLOCK_H

/* For the rest of the process's life. */
void vtp_clock_simulate(void);
int vtp_clock_is_simulated(void);
/* A little time passes between two statements. It does not count as waiting. */
void vtp_clock_begin_statement(void);
void vtp_clock_end_statement(void);
/* Between statements it is the driver that waits, and that has to be real. */
int vtp_clock_skips_waits(void);

long long vtp_clock_read(void);
void vtp_clock_wait(long long microseconds);
/* The sum of all waits, or -1 if the clock is not simulated. */
int vtp_clock_milliseconds_waited(void);

/* Has that signal arrive during the port's next wait, or none if it is 0. */
void vtp_clock_interrupt_wait(int signal_number);
/* The signal that a wait would get now, or 0. */
int vtp_clock_interruption(void);

#endif
