/* Reading Linux's /proc. For the other files of platform/. Nothing here uses GLib's locks. */
#ifndef VTP_PLATFORM_PROCFS_H
#define VTP_PLATFORM_PROCFS_H

#include <dirent.h>
#include <stdbool.h>
#include <sys/types.h>

/* Whether /proc is Linux's, and shows our own PID namespace. If not, call nothing else here. */
bool vtp_procfs_is_usable(void);

/* The next entry of a folder that is a number; -1 at the end, or if folder is NULL. */
pid_t vtp_procfs_next_id(DIR *folder);
/* Opens the folder /proc/ID/NAME; NULL on failure. */
DIR *vtp_procfs_open(pid_t id, const char *name);
/* Closes a folder, which may be NULL. */
void vtp_procfs_close(DIR *folder);

/* pread() from /proc/ID/NAME. */
ssize_t vtp_procfs_read(pid_t id, const char *name, void *buffer, size_t size, off_t offset);
/* The start of that file as a string. False if it is empty or cannot be read. */
bool vtp_procfs_read_text(pid_t id, const char *name, char *text, size_t size);

/* 0 if the process has gone. */
pid_t vtp_procfs_parent(pid_t process);
/* Whether process is ancestor itself, or one of its descendants. */
bool vtp_procfs_descends_from(pid_t process, pid_t ancestor);
/* Whether it has gone, or is only waiting to be reaped. */
bool vtp_procfs_has_ended(pid_t process);
/* Whether it has this device open. */
bool vtp_procfs_has_open(pid_t process, const char *device);
/* A path, or a name such as "pipe:[7]"; NULL if it cannot be read. The caller frees it. */
char *vtp_procfs_descriptor_target(pid_t id, int descriptor);

#endif
