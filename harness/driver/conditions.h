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
 * Calls run(context). Returns NULL, or what ended it early: a crash, or more processor time than is
 * allowed. Unlike the clock, that does not depend on the machine's load.
 */
const char *vtp_conditions_run(int milliseconds, void (*run)(void *context), void *context);

/* Outside vtp_conditions_run(), these do nothing. */

/* Before a call that reads the keyboard, which is then ended if it really waits for it. */
void vtp_conditions_watch_read(void);
/* After a wait on the simulated clock. It ends a statement that waits again and again. */
void vtp_conditions_note_wait(void);
/*
 * Before a flush of stdout. Whether it may wait until the statement ends, since there have been so
 * many in this one: netbsd-curses flushes each byte, and that would take half of its time.
 */
int vtp_conditions_put_off_flush(void);

#endif
