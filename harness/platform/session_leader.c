#include "platform/extensions.h"

#include "platform/session_leader.h"

#include "platform/host.h"
#include "platform/procfs.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

/* The only descriptors that the leader keeps. */
enum {
    LEADER_TTY = STDIN_FILENO,
    LEADER_SOCKET,
};

static volatile sig_atomic_t told_to_end;

static void note_signal(int signal_number)
{
    if (signal_number == VTP_SESSION_LEADER_END)
        told_to_end = 1;
}

static void close_from(int first)
{
#if defined __linux__ || defined __APPLE__
    DIR *descriptors = opendir("/dev/fd");

    for (int fd; (fd = vtp_procfs_next_id(descriptors)) >= 0;)
        if (fd >= first && fd != dirfd(descriptors))
            close(fd);
    /* Linux has no /dev/fd without /proc. */
    for (long fd = descriptors ? 0 : sysconf(_SC_OPEN_MAX); fd-- > first;)
        close((int)fd);
    vtp_procfs_close(descriptors);
#else
    closefrom(first);
#endif
}

/*
 * Waits for a signal that is not in mask, or for the parent's greeting. Returns false if the parent
 * has gone. A parent that never greets has learnt that the program could not be started, and is
 * waiting for us to exit; so once the program has ended, the greeting has a time limit.
 */
static bool await_event(const sigset_t *mask, bool program_has_ended)
{
    static bool greeted;
    const struct timespec limit = {.tv_sec = 1};
    fd_set readable;
    char byte;

    FD_ZERO(&readable);
    FD_SET(LEADER_SOCKET, &readable);
    const int ready = pselect(LEADER_SOCKET + 1, &readable, NULL, NULL,
                              program_has_ended && !greeted ? &limit : NULL, mask);
    if (ready > 0)
        greeted = read(LEADER_SOCKET, &byte, 1) == 1;
    return ready < 0 ? errno == EINTR : ready > 0 && greeted;
}

/* A shell's job has a group of its own. */
static pid_t foreground_group(void)
{
    const pid_t group = tcgetpgrp(LEADER_TTY);

    return group > 1 ? group : getpid();
}

static _Noreturn void end_session(pid_t program)
{
    const pid_t foreground = foreground_group();

    if (foreground != getpid())
        kill(-foreground, SIGKILL);
    if (program)
        kill(program, SIGKILL);
    /* macOS and the BSDs do not let a leader exit until its terminal's output has been read. */
    tcflush(LEADER_TTY, TCOFLUSH);
    kill(0, SIGKILL);
    _exit(1);
}

_Noreturn void vtp_session_leader_run(pid_t program, int socket)
{
    const struct sigaction action = {.sa_handler = note_signal};
    const pid_t self = getpid();
    sigset_t others;

    dup2(socket, LEADER_SOCKET);
    vtp_host_send(LEADER_SOCKET, &self, sizeof self);
    close_from(LEADER_SOCKET + 1);
    sigaction(SIGCHLD, &action, NULL);
    sigaction(VTP_SESSION_LEADER_END, &action, NULL);
    sigfillset(&others);
    sigdelset(&others, SIGCHLD);
    sigdelset(&others, VTP_SESSION_LEADER_END);
    do {
        int status = 0;

        if (program && waitpid(program, &status, WNOHANG) == program) {
            program = 0;
            /* The system would send this if the program had been the leader. */
            kill(-foreground_group(), SIGHUP);
            vtp_host_send(LEADER_SOCKET, &status, sizeof status);
        }
    } while (await_event(&others, !program) && !told_to_end);
    end_session(program);
}
