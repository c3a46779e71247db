/*
 * A keeper is a small process between us and a program. Linux makes it the parent of every orphan
 * that the program leaves, so it can end all that the program started, daemons included. It does so
 * when it gets vtp_keeper_end_signal() or when we die, and it exits by itself once nothing is left.
 * Without Linux's /proc it does less: see session_leader.h.
 *
 * To start one: vtp_keeper_prepare(), fork, vtp_keeper_fork_program() in the child, and
 * vtp_keeper_attach() in the parent.
 */
#ifndef VTP_PLATFORM_KEEPER_H
#define VTP_PLATFORM_KEEPER_H

#include <stdbool.h>
#include <sys/types.h>

struct vtp_keeper {
    pid_t pid;     /* our child; 0 if there is no keeper */
    pid_t program; /* the leader of the program's session: the program if adopts, else the keeper */
    bool adopts;   /* whether it becomes the parent of orphans */
    int sockets[2]; /* ours and its own: it sends `program`, and later the wait status */
};

int vtp_keeper_end_signal(void);

bool vtp_keeper_prepare(struct vtp_keeper *keeper);
/*
 * The caller becomes the keeper. Only its new child returns, to go on and exec the program. It is
 * in a new session, whose controlling terminal is standard input.
 */
void vtp_keeper_fork_program(const struct vtp_keeper *keeper);
/* pid is the forked child, or 0 if the start failed. On false, there is no keeper. */
bool vtp_keeper_attach(struct vtp_keeper *keeper, pid_t pid);

/* Whether the program has ended, and its status as waitpid() gives it. With block, waits for that.
 */
bool vtp_keeper_program_status(const struct vtp_keeper *keeper, bool block, int *status);
/*
 * Kills the processes of the program's session, and lets go of the program. The keeper lives on
 * for those that left the session: send it vtp_keeper_end_signal() and reap it later.
 */
void vtp_keeper_end_session(const struct vtp_keeper *keeper);

#endif
