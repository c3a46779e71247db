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

/* What a blocked thread waits for, if it is known to do so without a time limit. */
enum vtp_thread_wait {
    VTP_WAIT_OTHER,
    VTP_WAIT_READ, /* of its descriptor */
    VTP_WAIT_POLL, /* any descriptor of its process */
    VTP_WAIT_CHILD,
    VTP_WAIT_LOCK, /* one that only its own process can release */
};

struct vtp_thread {
    pid_t id;
    pid_t process;
    pid_t parent; /* of that process */
    char name[16];
    enum vtp_thread_state state;
    uint64_t switches; /* goes up each time that it has run */
    int64_t timer; /* the milliseconds after which it wakes by itself; -1: never, or not known */
    enum vtp_thread_wait wait;
    int descriptor;
    uint64_t stack;  /* its stack pointer, which tells one of its waits from another */
    uint64_t caught; /* bit N - 1 is set if its process has a handler for signal N */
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
    bool with_daemons;     /* also whatever else was started from there */
};

/* An array of struct vtp_thread, in a stable order. */
GArray *vtp_threads_list(const struct vtp_thread_scope *scope);
/* Whether two lists have the same threads, and none of them has run in between. */
bool vtp_threads_none_ran(const GArray *before, const GArray *after);
/* Whether the thread is in a read() of that terminal. */
bool vtp_thread_reads_tty(const struct vtp_thread *thread, const char *tty);

static inline const struct vtp_thread *vtp_thread_at(const GArray *threads, guint index)
{
    return &g_array_index(threads, struct vtp_thread, index);
}

#endif
