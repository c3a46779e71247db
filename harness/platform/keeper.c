#include "platform/extensions.h"

#include "platform/keeper.h"

#include "platform/host.h"
#include "platform/host_tty.h"
#include "platform/procfs.h"
#include "platform/session_leader.h"

#include <errno.h>
#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef VTP_LINUX
#include <sys/prctl.h>
#endif

enum {
    /* A keeper reports an end at once, unless a debugger holds the dead program back from it. */
    REPORT_MS = 5000,
};

int vtp_keeper_end_signal(void)
{
    return vtp_procfs_is_usable() ? SIGTERM : VTP_SESSION_LEADER_END;
}

bool vtp_keeper_prepare(struct vtp_keeper *keeper)
{
    keeper->adopts = vtp_procfs_is_usable();
    return vtp_host_socket_pair(keeper->sockets);
}

/* The keeper never calls exec, so it has to close what it inherited. */
static void close_all_but(int kept)
{
    DIR *descriptors = vtp_procfs_open(getpid(), "fd");

    for (int fd; (fd = vtp_procfs_next_id(descriptors)) >= 0;)
        if (fd != kept && fd != dirfd(descriptors))
            close(fd);
    vtp_procfs_close(descriptors);
}

/* Returns whether any child is left. */
static bool reap_children(pid_t program, int socket)
{
    int status = 0;
    pid_t child = 0;

    while ((child = waitpid(-1, &status, WNOHANG)) > 0)
        if (child == program)
            vtp_host_send(socket, &status, sizeof status);
    return child == 0;
}

/* Returns whether any child could be killed. Its own children then become the keeper's. */
static bool kill_children(void)
{
    DIR *processes = opendir("/proc");
    bool killed = false;

    for (pid_t process; (process = vtp_procfs_next_id(processes)) >= 0;)
        if (vtp_procfs_parent(process) == getpid() && kill(process, SIGKILL) == 0)
            killed = true;
    vtp_procfs_close(processes);
    return killed;
}

static _Noreturn void keep(pid_t program, int socket)
{
    sigset_t awaited;

    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGTERM);
    vtp_host_send(socket, &program, sizeof program);
    close_all_but(socket);
    for (int received = 0; reap_children(program, socket);) {
        if (received != SIGTERM)
            sigwait(&awaited, &received);
        else if (kill_children())
            waitid(P_ALL, 0, &(siginfo_t){0}, WEXITED | WNOWAIT);
        else
            break;
    }
    _exit(0);
}

static void adopt_orphans(void)
{
    /* A SIGKILL for our whole process group must leave the keeper to do its work. */
    setsid();
    vtp_host_signal_at_parent_death(SIGTERM);
#ifdef VTP_LINUX
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

void vtp_keeper_fork_program(const struct vtp_keeper *keeper)
{
    sigset_t all;

    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, NULL);
    (void)signal(SIGCHLD, SIG_DFL);
    if (keeper->adopts)
        adopt_orphans();
    else
        vtp_host_lead_session(STDIN_FILENO);

    const pid_t program = fork();
    if (program < 0)
        _exit(1);
    if (program > 0 && keeper->adopts)
        keep(program, keeper->sockets[1]);
    if (program > 0)
        vtp_session_leader_run(program, keeper->sockets[1]);
    if (keeper->adopts)
        vtp_host_lead_session(STDIN_FILENO);
}

static bool receive(const struct vtp_keeper *keeper, void *value, size_t size, int flags)
{
    ssize_t length = 0;

    while ((length = recv(keeper->sockets[0], value, size, flags)) < 0 && errno == EINTR)
        continue;
    return length == (ssize_t)size;
}

bool vtp_keeper_attach(struct vtp_keeper *keeper, pid_t pid)
{
    close(keeper->sockets[1]);
    if (pid && receive(keeper, &keeper->program, sizeof keeper->program, 0)) {
        keeper->pid = pid;
        if (!keeper->adopts)
            vtp_host_send(keeper->sockets[0], "", 1);
        return true;
    }
    close(keeper->sockets[0]);
    if (pid)
        waitpid(pid, NULL, 0);
    return false;
}

static bool has_reported(const struct vtp_keeper *keeper, int milliseconds)
{
    struct pollfd socket = {.fd = keeper->sockets[0], .events = POLLIN};
    int ready = 0;

    while ((ready = poll(&socket, 1, milliseconds)) < 0 && errno == EINTR)
        continue;
    return ready > 0;
}

bool vtp_keeper_program_status(const struct vtp_keeper *keeper, bool block, int *status)
{
    /* /proc may show the end before the keeper has had its turn to report it. */
    if (!has_reported(keeper, block ? -1 : 0) &&
        !(keeper->adopts && vtp_procfs_has_ended(keeper->program) &&
          has_reported(keeper, REPORT_MS)))
        return false;
    /* The report is left in the socket for next time. A keeper that died took the program along. */
    if (!receive(keeper, status, sizeof *status, MSG_PEEK))
        *status = SIGKILL;
    return true;
}

/* A process may fork between being listed and being killed, so this goes on until none is new. */
static void kill_session(const struct vtp_keeper *keeper)
{
    g_autoptr(GHashTable) killed = g_hash_table_new(NULL, NULL);

    for (bool found = true; found;) {
        DIR *processes = opendir("/proc");

        found = false;
        /* Once a session is empty, its number may be given to a stranger. */
        for (pid_t process; (process = vtp_procfs_next_id(processes)) >= 0;)
            if (getsid(process) == keeper->program &&
                vtp_procfs_descends_from(process, keeper->pid) &&
                g_hash_table_add(killed, GINT_TO_POINTER(process)))
                found = kill(process, SIGKILL) == 0 || found;
        vtp_procfs_close(processes);
    }
}

/* The tty is free for another session only when this one's leader has gone. */
void vtp_keeper_end_session(const struct vtp_keeper *keeper)
{
    if (keeper->adopts) {
        kill_session(keeper);
        has_reported(keeper, REPORT_MS);
    } else {
        kill(keeper->pid, VTP_SESSION_LEADER_END);
        kill(keeper->pid, SIGCONT);
        vtp_host_await_exit(keeper->pid, true, &(siginfo_t){0});
    }
    close(keeper->sockets[0]);
}
