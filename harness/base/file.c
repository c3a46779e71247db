#include "base/file.h"

#include "base/error.h"
#include "base/limit.h"
#include "base/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Stops just past the limit, since a pipe or a device may never end. Returns errno, or 0. */
static int read_bounded(const char *path, GString *bytes)
{
    FILE *stream = fopen(path, "r");
    if (!stream)
        return errno;
    char block[BUFSIZ];
    while (bytes->len <= VTP_LIMIT_FILE_BYTES && !feof(stream) && !ferror(stream))
        g_string_append_len(bytes, block, (gssize)fread(block, 1, sizeof block, stream));
    const int cause = ferror(stream) ? errno : 0;
    (void)fclose(stream);
    return cause;
}

GString *vtp_file_read(const char *path, GError **error)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    const int cause = read_bounded(path, bytes);
    if (cause != 0)
        vtp_error_set(error, VTP_BAD_INPUT, "cannot read %s: %s", path, g_strerror(cause));
    else if (bytes->len > VTP_LIMIT_FILE_BYTES)
        vtp_error_set(error, VTP_BAD_INPUT, "%s: over the limit of %d MiB a file; split it", path,
                      VTP_LIMIT_FILE_BYTES >> 20);
    else
        return g_steal_pointer(&bytes);
    return NULL;
}

bool vtp_file_write_all(int fd, const void *bytes, size_t length)
{
    const char *next = bytes;
    while (length > 0) {
        const ssize_t written = write(fd, next, length);
        if (written >= 0) {
            next += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* The helpers below return an errno value, or 0. */

static int close_after(int fd, bool written)
{
    const int cause = written ? 0 : errno;
    return close(fd) != 0 && written ? errno : cause;
}

static int write_in_place(const char *path, const char *bytes, size_t length)
{
    const int fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return fd < 0 ? errno : close_after(fd, vtp_file_write_all(fd, bytes, length));
}

static bool copy_permissions(int fd, const struct stat *old)
{
    /* Only root may give a file away; for anyone else the new file is simply theirs. */
    if (fchown(fd, old->st_uid, old->st_gid) != 0 && errno != EPERM && errno != EINVAL)
        return false;
    return fchmod(fd, old->st_mode & 07777) == 0;
}

static int write_and_rename(const char *path, const struct stat *old, const char *bytes,
                            size_t length)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".vtproof-XXXXXX", NULL);
    const int fd = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (fd < 0)
        return errno;
    int cause = close_after(fd, vtp_file_write_all(fd, bytes, length) &&
                                    (!old || copy_permissions(fd, old)) && fsync(fd) == 0);
    if (cause == 0 && rename(draft, path) != 0)
        cause = errno;
    if (cause != 0)
        unlink(draft);
    return cause;
}

/* Where path's chain of symbolic links ends. Unlike for realpath(), no file need be there yet. */
static char *follow_links(const char *path)
{
    char *end = g_strdup(path);
    for (char *target; (target = g_file_read_link(end, NULL)); g_free(target)) {
        g_autofree char *folder = g_path_get_dirname(end);
        g_free(end);
        end =
            g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
    }
    return end;
}

static int replace(const char *path, const char *bytes, size_t length)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    if (exists && !S_ISREG(old.st_mode))
        return write_in_place(path, bytes, length);
    /* A rename would replace a read-only file without complaint. */
    if (exists && access(path, W_OK) != 0)
        return errno;

    g_autofree char *target = follow_links(path);
    const sigset_t mask = vtp_signals_hold();
    const int cause = write_and_rename(target, exists ? &old : NULL, bytes, length);
    vtp_signals_release(&mask);
    return cause;
}

bool vtp_file_replace(const char *path, const char *bytes, size_t length, GError **error)
{
    const int cause = replace(path, bytes, length);
    return cause == 0 ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot write %s: %s", path, g_strerror(cause));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    (void)remove(path);
    return 0;
}

/* A program may leave folders that even their owner cannot read or empty. */
static int unlock_folder(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    if ((type == FTW_D || type == FTW_DNR) && (status->st_mode & S_IRWXU) != S_IRWXU &&
        chmod(path, S_IRWXU) == 0 && type == FTW_DNR)
        nftw(path, unlock_folder, 1, FTW_PHYS);
    (void)walk;
    return 0;
}

void vtp_file_remove_tree(const char *path)
{
    enum {
        OPEN_FOLDERS = 16
    };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    if (nftw(path, unlock_folder, OPEN_FOLDERS, FTW_PHYS) == 0)
        nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
