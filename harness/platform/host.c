#include "platform/extensions.h"

#include "platform/host.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#ifdef VTP_LINUX
#include <sys/prctl.h>
#endif

char *vtp_host_own_path(void)
{
#ifdef VTP_LINUX
    return g_file_read_link("/proc/self/exe", NULL);
#else
    /* The loader knows the file that holds our data, if only by the name that started it. */
    static const char data = 0;
    Dl_info object;
    g_autofree char *path = dladdr((void *)&data, &object) && object.dli_fname
                                ? g_find_program_in_path(object.dli_fname)
                                : NULL;
    return path ? realpath(path, NULL) : NULL;
#endif
}

void vtp_host_signal_at_parent_death(int signal_number G_GNUC_UNUSED)
{
#ifdef VTP_LINUX
    prctl(PR_SET_PDEATHSIG, signal_number);
#endif
}

void *vtp_host_shared_memory(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);

    return memory == MAP_FAILED ? NULL : memory;
}

bool vtp_host_socket_pair(int sockets[2])
{
#ifdef VTP_LINUX
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0;
#else
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) < 0)
        return false;
    for (int i = 0; i < 2; i++) {
        fcntl(sockets[i], F_SETFD, FD_CLOEXEC);
#ifdef SO_NOSIGPIPE
        setsockopt(sockets[i], SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
    }
    return true;
#endif
}

ssize_t vtp_host_send(int socket, const void *bytes, size_t length)
{
#ifdef MSG_NOSIGNAL
    return send(socket, bytes, length, MSG_DONTWAIT | MSG_NOSIGNAL);
#else
    return send(socket, bytes, length, MSG_DONTWAIT);
#endif
}

/* On macOS, a poll() that asks for no event is not woken by a hang-up. So this asks for input. */
void vtp_host_await_close(int socket, int milliseconds)
{
    const gint64 deadline = g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND;
    char unwanted[256];

    for (gint64 left; (left = deadline - g_get_monotonic_time()) > 0;)
        if (poll(&(struct pollfd){.fd = socket, .events = POLLIN}, 1, (int)(left / 1000) + 1) > 0 &&
            recv(socket, unwanted, sizeof unwanted, 0) <= 0)
            return;
}

bool vtp_host_await_exit(pid_t child, bool block, siginfo_t *info)
{
    for (;;) {
        *info = (siginfo_t){0};
        if (waitid(P_PID, (id_t)child, info, WEXITED | WNOWAIT | (block ? 0 : WNOHANG)) < 0 &&
            errno != EINTR)
            return false;
        /* macOS also reports a child that has only stopped. */
        if (info->si_pid && info->si_code != CLD_STOPPED)
            return true;
        if (!block)
            return false;
        if (info->si_pid)
            poll(NULL, 0, 1);
    }
}

struct timespec vtp_host_modify_time(const struct stat *status)
{
#ifdef __APPLE__
    return status->st_mtimespec;
#else
    return status->st_mtim;
#endif
}

struct timespec vtp_host_change_time(const struct stat *status)
{
#ifdef __APPLE__
    return status->st_ctimespec;
#else
    return status->st_ctim;
#endif
}
