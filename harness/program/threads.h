/* What the threads of a session are doing, from Linux's /proc. */
#ifndef VTP_PROGRAM_THREADS_H
#define VTP_PROGRAM_THREADS_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

enum vtp_thread_state {
    VTP_THREAD_BUSY,
    VTP_THREAD_BLOCKED,  /* or stopped */
    VTP_THREAD_SLEEPING, /* deaf to input until its timer runs out */
    VTP_THREAD_DEAD,
};

struct vtp_thread {
    pid_t id;
    pid_t group;
    char name[16];
    enum vtp_thread_state state;
    uint64_t switches; /* goes up each time that it has run */
    int64_t timer; /* the milliseconds after which it wakes by itself; -1: never, or not known */
};

/* Whether this system lets vtp_threads_list() see anything. */
bool vtp_threads_are_visible(void);

/* An array of struct vtp_thread, in a stable order. */
GArray *vtp_threads_list(pid_t session);

/* Kills all processes of the session, whichever group they are in. */
void vtp_threads_kill(pid_t session);

#endif
