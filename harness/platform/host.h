/* Processes, signals, sockets and files, where systems differ or POSIX has no way. */
#ifndef VTP_PLATFORM_HOST_H
#define VTP_PLATFORM_HOST_H

#include "platform/host_signal.h"

#include <signal.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <time.h>

/* The running executable, with symbolic links resolved; NULL if unknown. The caller frees it. */
char *vtp_host_own_path(void);

/* Has the caller sent this signal when its parent dies. Only Linux can; elsewhere it does nothing.
 */
void vtp_host_signal_at_parent_death(int signal_number);

/* Zeroed memory that forked children share. NULL on failure. Release it with munmap(). */
void *vtp_host_shared_memory(size_t size);

/* Two connected stream sockets that are closed on exec. */
bool vtp_host_socket_pair(int sockets[2]);
/* send() on such a socket, which neither blocks nor raises SIGPIPE. */
ssize_t vtp_host_send(int socket, const void *bytes, size_t length);

/* Waits until the other end of such a socket has closed, and discards what comes meanwhile. */
void vtp_host_await_close(int socket, int milliseconds);

/* Whether a child has ended, as waitid() tells it. With block, waits for that. It is not reaped. */
bool vtp_host_await_exit(pid_t child, bool block, siginfo_t *info);

/* st_mtim and st_ctim, which macOS calls by other names. */
struct timespec vtp_host_modify_time(const struct stat *status);
struct timespec vtp_host_change_time(const struct stat *status);

#endif
