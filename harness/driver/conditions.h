/*
 * The conditions under which `compare --regression` has a port run each statement. Random calls
 * crash real ports all the time, and a new process for each crash would take most of the run.
 */
#ifndef VTP_DRIVER_CONDITIONS_H
#define VTP_DRIVER_CONDITIONS_H

/* The outputs of a statement that crashed, hung or was refused. Its value says which. */
#define VTP_MISHAP "mishap"
#define VTP_MISHAP_CRASH "crashed"
#define VTP_MISHAP_CURSOR "left the cursor outside the window"
#define VTP_MISHAP_HANG "did not return"
#define VTP_MISHAP_TOO_MANY "was not made"

/*
 * Calls run(context) with sleeps turned off. Returns NULL, or what ended it early: a crash, or more
 * processor time than is allowed. Unlike the clock, that does not depend on the machine's load.
 *
 * Memory that the port never set will hold the byte `fill`: on the stack and, where malloc can do
 * it, on the heap. Two builds then read the same, and with another byte they give themselves away.
 */
const char *vtp_conditions_run(int fill, int milliseconds, void (*run)(void *context),
                               void *context);
/*
 * Directly before each call of the port. A call that reads the keyboard is ended if it waits for
 * it. Outside vtp_conditions_run() this does nothing.
 */
void vtp_conditions_prepare_call(int reads);
/* Whether to leave out a sleep. It ends a statement that sleeps again and again. */
int vtp_conditions_skip_sleep(void);

#endif
