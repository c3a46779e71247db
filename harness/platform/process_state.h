/* Whether a process is waiting. Linux says so in /proc; elsewhere, ps(1) is asked. */
#ifndef VTP_PLATFORM_PROCESS_STATE_H
#define VTP_PLATFORM_PROCESS_STATE_H

#include <sys/types.h>

enum vtp_process_activity {
    VTP_PROCESS_UNKNOWN = '?', /* it has ended, or cannot be seen */
    VTP_PROCESS_BUSY = 'R',
    VTP_PROCESS_WAITING = 'S',
    VTP_PROCESS_NAPPING = 'N', /* deaf to input until a timer runs out; ps calls this waiting */
    VTP_PROCESS_STOPPED = 'T'
};

struct vtp_process_state {
    enum vtp_process_activity activity;
    unsigned long waits; /* how often it has begun to wait; 0 if that is not known */
};

struct vtp_process_state vtp_process_state_read(pid_t process);
/* Whether ps shows a busy process on that terminal, which is given by its path. 0 without ps. */
int vtp_process_state_any_is_busy(const char *tty);

#endif
