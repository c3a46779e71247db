#include "platform/extensions.h"

#include "platform/procfs.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PATH_BYTES = 64,
    TARGET_BYTES = 4096,
    STAT_BYTES = 1024,
};

/* The fields of /proc/ID/stat, numbered as in proc(5). */
enum stat_field {
    STAT_STATE = 3,
    STAT_PARENT = 4,
    STAT_THREADS = 20,
};

bool vtp_procfs_is_usable(void)
{
#ifdef VTP_LINUX
    char self[PATH_BYTES] = "";

    return readlink("/proc/self", self, sizeof self - 1) > 0 && strtol(self, NULL, 10) == getpid();
#else
    return false;
#endif
}

pid_t vtp_procfs_next_id(DIR *folder)
{
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (*entry->d_name >= '0' && *entry->d_name <= '9')
            return (pid_t)strtol(entry->d_name, NULL, 10);
    return -1;
}

static const char *path_of(char path[PATH_BYTES], pid_t id, const char *name)
{
    (void)snprintf(path, PATH_BYTES, "/proc/%d/%s", (int)id, name);
    return path;
}

DIR *vtp_procfs_open(pid_t id, const char *name)
{
    char path[PATH_BYTES];

    return opendir(path_of(path, id, name));
}

void vtp_procfs_close(DIR *folder)
{
    if (folder)
        closedir(folder);
}

ssize_t vtp_procfs_read(pid_t id, const char *name, void *buffer, size_t size, off_t offset)
{
    char path[PATH_BYTES];
    const int fd = open(path_of(path, id, name), O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return -1;

    const ssize_t length = pread(fd, buffer, size, offset);
    close(fd);
    return length;
}

bool vtp_procfs_read_text(pid_t id, const char *name, char *text, size_t size)
{
    const ssize_t length = vtp_procfs_read(id, name, text, size - 1, 0);

    text[length > 0 ? length : 0] = '\0';
    return length > 0;
}

/* The second field is a name in brackets, and may itself hold spaces and brackets. */
static const char *find_field(const char *text, enum stat_field field)
{
    const char *space = strrchr(text, ')');

    for (int number = STAT_STATE; space && number <= (int)field; number++)
        space = strchr(space + 1, ' ');
    return space ? space + 1 : "";
}

pid_t vtp_procfs_parent(pid_t process)
{
    char text[STAT_BYTES];

    vtp_procfs_read_text(process, "stat", text, sizeof text);
    return (pid_t)strtol(find_field(text, STAT_PARENT), NULL, 10);
}

bool vtp_procfs_descends_from(pid_t process, pid_t ancestor)
{
    while (process > 1 && process != ancestor)
        process = vtp_procfs_parent(process);
    return process == ancestor;
}

bool vtp_procfs_has_ended(pid_t process)
{
    char text[STAT_BYTES];

    /* The state is the first thread's, and others may outlive that. */
    return !vtp_procfs_read_text(process, "stat", text, sizeof text) ||
           (strchr("ZX", *find_field(text, STAT_STATE)) &&
            strtol(find_field(text, STAT_THREADS), NULL, 10) <= 1);
}

bool vtp_procfs_has_open(pid_t process, const char *device)
{
    DIR *descriptors = vtp_procfs_open(process, "fd");
    bool found = false;

    for (const struct dirent *entry; descriptors && !found && (entry = readdir(descriptors));) {
        char target[PATH_BYTES] = "";

        found = readlinkat(dirfd(descriptors), entry->d_name, target, sizeof target - 1) > 0 &&
                strcmp(target, device) == 0;
    }
    vtp_procfs_close(descriptors);
    return found;
}

char *vtp_procfs_descriptor_target(pid_t id, int descriptor)
{
    char path[PATH_BYTES];
    char target[TARGET_BYTES] = "";

    (void)snprintf(path, sizeof path, "/proc/%d/fd/%d", (int)id, descriptor);
    return readlink(path, target, sizeof target - 1) > 0 ? strdup(target) : NULL;
}
