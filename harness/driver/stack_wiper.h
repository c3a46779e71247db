/*
 * A local variable that a port never sets holds what an earlier function of the same call left
 * there. That is the same in each run of one build, and another thing in the next build. To find
 * such a read, a call is run an instruction at a time, and each function gets a freshly filled
 * stack. This is very slow. It works on x86-64 Linux, and elsewhere does nothing.
 */
#ifndef VTP_DRIVER_STACK_WIPER_H
#define VTP_DRIVER_STACK_WIPER_H

/* For the rest of the process's life, which must have a stack for signals, as conditions.h gives.
 */
void vtp_wiper_enable(int fill);
/* Around each call of the port. */
void vtp_wiper_begin(void);
void vtp_wiper_end(void);

#endif
