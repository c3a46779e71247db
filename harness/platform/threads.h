/* What the threads of a program are doing, from Linux's /proc. */
#ifndef VTP_PLATFORM_THREADS_H
#define VTP_PLATFORM_THREADS_H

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
    char name[16];
    enum vtp_thread_state state;
    uint64_t switches; /* goes up each time that it has run */
    int64_t timer; /* the milliseconds after which it wakes by itself; -1: never, or not known */
};

/* Whether this system lets vtp_threads_list() see anything. */
bool vtp_threads_are_visible(void);

/*
 * The processes that may draw on a terminal: those of its session, and any others that were started
 * from there and still have it open (such as a tmux server), with their descendants.
 */
struct vtp_thread_scope {
    pid_t session;
    const char *tty;       /* the terminal's path */
    const GArray *keepers; /* of pid_t: whatever was started descends from one of these */
    GHashTable *strangers; /* a cache: the set of sessions that were started elsewhere */
};

/* An array of struct vtp_thread, in a stable order. */
GArray *vtp_threads_list(const struct vtp_thread_scope *scope);

#endif
