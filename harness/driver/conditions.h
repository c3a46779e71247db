/* The conditions under which `compare --regression` has a port run each call. */
#ifndef VTP_DRIVER_CONDITIONS_H
#define VTP_DRIVER_CONDITIONS_H

/* How many more sleeps skip_sleep.c ends at once in this call. Negative: sleeps are real. */
extern int vtp_conditions_sleeps_left;

/*
 * Turns sleeping off, and has the process ended if the call takes more processor time than this;
 * unlike the clock, that does not depend on how busy the machine is.
 *
 * Memory that the port never set will hold the byte `fill`: on the stack and, where malloc can do
 * it, on the heap. Two builds then read the same, and with another byte they give themselves away.
 */
void vtp_conditions_set(int fill, int milliseconds);
/* Directly before each call. It does nothing until the conditions are set. */
void vtp_conditions_fill_stack(void);

#endif
