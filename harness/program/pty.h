/*
 * A pseudo-terminal and the one process that runs on it. The process leads its own session, so it
 * and all that it starts can be ended together.
 */
#ifndef VTP_PROGRAM_PTY_H
#define VTP_PROGRAM_PTY_H

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

struct vtp_pty {
    int master; /* does not block */
    int slave;  /* held open, so that output and tty modes outlive the process */
    pid_t pid;  /* 0 until a process is spawned */
};

struct vtp_pty_command {
    const char *const *argv;        /* argv[0] is looked up in the environment's PATH */
    const char *const *environment; /* all of it: nothing is inherited */
    const char *folder;             /* NULL: the current one */
    const int *descriptors;         /* the process gets these as 3, 4, ... and no others */
    int descriptor_count;
    int error_descriptor; /* its standard error; 0: the pty */
};

/* How a process ended. */
struct vtp_pty_exit {
    int status;        /* if signal_number is 0 */
    int signal_number; /* the signal that ended it, or 0 */
};

/* The tty starts with the modes of `stty sane iutf8`. */
struct vtp_pty *vtp_pty_open(int cols, int rows, GError **error);
/* Ends the process, if there is one, and closes the pty. */
void vtp_pty_free(struct vtp_pty *pty);

/* The process starts with every signal unblocked and at its default action. */
bool vtp_pty_spawn(struct vtp_pty *pty, const struct vtp_pty_command *command, GError **error);
/* Whether the process has ended, and how; ending may be NULL. With block, waits until it has. */
bool vtp_pty_has_ended(const struct vtp_pty *pty, bool block, struct vtp_pty_exit *ending);
/* "is still running", "exited with status 1" or "was ended by SIGSEGV". The caller frees it. */
char *vtp_pty_describe(const struct vtp_pty *pty);
/* Kills the process group and reaps the process. Another may then be spawned. */
void vtp_pty_end(struct vtp_pty *pty);

/* The kernel sends SIGWINCH to the foreground processes if the size changes. */
bool vtp_pty_resize(const struct vtp_pty *pty, int cols, int rows);
/* Discards unread input and output, and puts back the modes that the tty started with. */
bool vtp_pty_reset(const struct vtp_pty *pty);

/* "SIGSEGV", or NULL for a signal that POSIX does not name. */
const char *vtp_pty_signal_name(int signal_number);

typedef struct vtp_pty vtp_pty;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_pty, vtp_pty_free)

#endif
