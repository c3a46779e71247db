/* The conditions under which `compare --regression` has a port run. They last for the session. */
#ifndef VTP_DRIVER_CONDITIONS_H
#define VTP_DRIVER_CONDITIONS_H

/* While this is set, skip_sleep.c ends each sleep at once. */
extern int vtp_conditions_skip_sleep;

/*
 * Turns sleeping off. Unless `fill` is 0, it also puts that byte in the free part of the stack and,
 * where malloc can, in new and freed memory. A port that reads memory which it never set then gives
 * itself away.
 */
void vtp_conditions_set(int fill);

#endif
