/* A pseudo-terminal, and the one process that runs on it as the leader of a session. */
#ifndef VTP_PROGRAM_PTY_H
#define VTP_PROGRAM_PTY_H

#include "platform/keeper.h"

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

struct vtp_pty {
    int master;               /* does not block */
    int slave;                /* held open, so that output and tty modes outlive the process */
    pid_t pid;                /* the leader of its session; 0 until a process is spawned */
    struct vtp_keeper keeper; /* of that process, if it has one */
    GArray *keepers;          /* of pid_t: that one, and those of earlier processes */
};

struct vtp_pty_command {
    const char *const *argv;        /* argv[0] is looked up in the environment's PATH */
    const char *const *environment; /* all of it: nothing is inherited */
    const char *folder;             /* NULL: the current one */
    const int *descriptors;         /* the process gets these as 3, 4, ... and no others */
    int descriptor_count;
    int error_descriptor; /* its standard error; 0: the pty */
    /* Where the system allows, end all that it starts: even what leaves its group or its session.
     */
    bool keep_descendants;
};

/* How a process ended. */
struct vtp_pty_exit {
    int status;        /* if signal_number is 0 */
    int signal_number; /* the signal that ended it, or 0; negated if only another system has it */
};

/* The tty starts with the modes of `stty sane iutf8`. */
struct vtp_pty *vtp_pty_open(int cols, int rows, GError **error);
/* Ends the process, if there is one, and all descendants that were kept. Closes the pty. */
void vtp_pty_free(struct vtp_pty *pty);

/* The process starts with every signal unblocked and at its default action. */
bool vtp_pty_spawn(struct vtp_pty *pty, const struct vtp_pty_command *command, GError **error);
/* Whether the process has ended, and how; ending may be NULL. With block, waits until it has. */
bool vtp_pty_has_ended(const struct vtp_pty *pty, bool block, struct vtp_pty_exit *ending);
/* "is still running", "exited with status 1" or "was ended by SIGSEGV". The caller frees it. */
char *vtp_pty_describe(const struct vtp_pty *pty);
char *vtp_pty_exit_describe(struct vtp_pty_exit ending);
/*
 * Kills the process with its group, or with its session if descendants are kept. Another may then
 * be spawned. Descendants in other sessions live until vtp_pty_free().
 */
void vtp_pty_end(struct vtp_pty *pty);
/* Ends the process of old, and lets its descendants in other sessions live as long as pty. */
void vtp_pty_take_over(struct vtp_pty *pty, struct vtp_pty *old);

/* The kernel sends SIGWINCH to the foreground processes if the size changes. */
bool vtp_pty_resize(const struct vtp_pty *pty, int cols, int rows);

typedef struct vtp_pty vtp_pty;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_pty, vtp_pty_free)

#endif
