/* Every name is opened one part at a time, from a descriptor of the folder, with O_NOFOLLOW. */
#include "program/work_folder.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "platform/host.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* A pipe that the program has put in a file's place must not block us. */
    OPEN_FLAGS = O_NOFOLLOW | O_CLOEXEC | O_NONBLOCK | O_NOCTTY,
    PERMISSIONS = 0777,
    CHUNK_BYTES = 16 * 1024,
};

struct vtp_work_folder {
    char *parent; /* has a random name, so that the folder's own is the same in every run */
    char *path;
    int descriptor;
};

typedef int descriptor;

static void close_descriptor(descriptor open)
{
    const int cause = errno;

    close(open);
    errno = cause;
}
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(descriptor, close_descriptor, -1)

bool vtp_work_folder_check_name(const char *name, bool may_be_folder, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(name, "/", -1);

    if (!*name)
        return vtp_error_set(error, VTP_BAD_INPUT, "the name is empty");
    if (*name == '/' || g_strv_contains((const char *const *)parts, ".."))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "'%s' leads out of the working folder; give a relative name without "
                             "'..'",
                             name);

    const char *last = parts[g_strv_length(parts) - 1];
    return may_be_folder || (*last && !g_str_equal(last, ".")) ||
           vtp_error_set(error, VTP_BAD_INPUT, "'%s' names a folder, not a file", name);
}

struct vtp_work_folder *vtp_work_folder_new(GError **error)
{
    char *parent = vtp_cleanup_make_dir(NULL, error);
    if (!parent)
        return NULL;

    struct vtp_work_folder *folder = g_new(struct vtp_work_folder, 1);
    *folder = (struct vtp_work_folder){parent, g_build_filename(parent, "work", NULL), -1};
    if (mkdir(folder->path, PERMISSIONS) == 0)
        folder->descriptor = open(folder->path, O_RDONLY | O_DIRECTORY | OPEN_FLAGS);
    if (folder->descriptor >= 0)
        return folder;
    vtp_error_set(error, VTP_CANNOT_RUN, "cannot make %s: %s", folder->path, g_strerror(errno));
    vtp_work_folder_free(folder);
    return NULL;
}

void vtp_work_folder_free(struct vtp_work_folder *folder)
{
    if (!folder)
        return;
    if (folder->descriptor >= 0)
        close(folder->descriptor);
    vtp_cleanup_remove_dir(folder->parent);
    g_free(folder->path);
    g_free(folder);
}

const char *vtp_work_folder_path(const struct vtp_work_folder *folder)
{
    return folder->path;
}

/* As openat(). Systems differ in how they refuse a symbolic link; here it is always ELOOP. */
static int open_part(int parent, const char *part, int flags)
{
    const int opened = openat(parent, part, flags | OPEN_FLAGS, 0666);
    const int cause = errno;
    struct stat status;

    if (opened < 0)
        errno = fstatat(parent, part, &status, AT_SYMLINK_NOFOLLOW) == 0 && S_ISLNK(status.st_mode)
                    ? ELOOP
                    : cause;
    return opened;
}

/* Opens the folder of that name. -1 with errno set if it cannot. */
static int open_folder(const struct vtp_work_folder *folder, const char *name, bool make)
{
    g_auto(GStrv) parts = g_strsplit(name, "/", -1);
    int inner = open_part(folder->descriptor, ".", O_RDONLY | O_DIRECTORY);

    for (char **part = parts; *part && inner >= 0; part++) {
        g_auto(descriptor) outer = inner;
        const char *step = **part ? *part : ".";

        if (make && mkdirat(outer, step, PERMISSIONS) < 0 && errno != EEXIST)
            return -1;
        inner = open_part(outer, step, O_RDONLY | O_DIRECTORY);
    }
    return inner;
}

static int open_parent(const struct vtp_work_folder *folder, const char *name, bool make)
{
    g_autofree char *parent = g_path_get_dirname(name);

    return open_folder(folder, parent, make);
}

/* Says what errno means for a name. */
static bool refuse(const char *deed, const char *name, GError **error)
{
    const char *cause = errno == ELOOP    ? "a symbolic link is in the way, and none is followed"
                        : errno == EMLINK ? "the file has another name, which may lie elsewhere"
                        : errno == ENXIO  ? "it is not a regular file"
                                          : g_strerror(errno);

    return vtp_error_set(error, VTP_FAILED, "'%s' cannot be %s: %s", name, deed, cause);
}

/* Opens a regular file. -1 with errno set if it cannot. */
static int open_file(int parent, const char *name, int flags, struct stat *status)
{
    g_autofree char *last = g_path_get_basename(name);
    const int file = parent < 0 ? -1 : open_part(parent, last, flags);

    if (file < 0 || (fstat(file, status) == 0 && S_ISREG(status->st_mode)))
        return file;
    close(file);
    errno = ENXIO;
    return -1;
}

/* An empty file. One that is there stays the same file, since a program may be watching it. */
static int create_file(const struct vtp_work_folder *folder, const char *name)
{
    struct stat status = {0};
    g_auto(descriptor) parent = open_parent(folder, name, true);
    const int file = open_file(parent, name, O_WRONLY | O_CREAT, &status);

    if (file < 0 || (status.st_nlink <= 1 && ftruncate(file, 0) == 0))
        return file;
    if (status.st_nlink > 1)
        errno = EMLINK;
    close_descriptor(file);
    return -1;
}

bool vtp_work_folder_write(const struct vtp_work_folder *folder, const char *name,
                           const char *bytes, size_t length, GError **error)
{
    if (!vtp_work_folder_check_name(name, false, error))
        return false;

    g_auto(descriptor) file = create_file(folder, name);
    return (file >= 0 && vtp_file_write_all(file, bytes, length)) || refuse("written", name, error);
}

/* Tools such as make go by the times. */
static bool copy_status(int copy, const struct stat *status, mode_t added)
{
    const struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, vtp_host_modify_time(status)};

    return fchmod(copy, (status->st_mode & PERMISSIONS) | added) == 0 && futimens(copy, times) == 0;
}

static bool copy_file(const struct vtp_work_folder *folder, const char *source,
                      const struct stat *status, const char *name, GError **error)
{
    g_auto(descriptor) original = open(source, O_RDONLY | O_CLOEXEC);
    if (original < 0)
        return refuse("read", source, error);

    g_auto(descriptor) copy = create_file(folder, name);
    char chunk[CHUNK_BYTES];
    for (ssize_t length; copy >= 0 && (length = read(original, chunk, sizeof chunk)) != 0;) {
        if (length < 0)
            return refuse("read", source, error);
        if (!vtp_file_write_all(copy, chunk, (size_t)length))
            return refuse("written", name, error);
    }
    return (copy >= 0 && copy_status(copy, status, S_IRUSR | S_IWUSR)) ||
           refuse("written", name, error);
}

/* A `..` after a name could climb out of another link, so it may only lead. */
static bool stays_within(const char *target, int depth)
{
    g_auto(GStrv) parts = g_strsplit(target, "/", -1);

    for (char **part = parts; *part; part++) {
        if (g_str_equal(*part, ".."))
            depth--;
        else if (**part && !g_str_equal(*part, "."))
            depth = MIN(depth, 0);
    }
    return *target != '/' && depth >= 0;
}

/* One file, link or folder that is to be copied. */
struct copy_job {
    char *source;
    char *name;
    int depth; /* 0 for what was asked for, 1 for its entries, and so on */
};

static void clear_job(gpointer job)
{
    g_free(((struct copy_job *)job)->source);
    g_free(((struct copy_job *)job)->name);
}

static bool copy_link(const struct vtp_work_folder *folder, struct copy_job job, GError **error)
{
    g_autofree char *target = g_file_read_link(job.source, NULL);
    if (!target)
        return refuse("read", job.source, error);
    if (!stays_within(target, job.depth - 1))
        return vtp_error_set(error, VTP_FAILED,
                             "'%s' is a symbolic link to '%s', which may lead out of what is "
                             "copied",
                             job.source, target);

    g_autofree char *last = g_path_get_basename(job.name);
    g_auto(descriptor) parent = open_parent(folder, job.name, true);
    if (parent >= 0)
        (void)unlinkat(parent, last, 0);
    return (parent >= 0 && symlinkat(target, parent, last) == 0) ||
           refuse("written", job.name, error);
}

/* Makes the folder, and adds its entries to jobs. */
static bool copy_folder(const struct vtp_work_folder *folder, struct copy_job job,
                        const struct stat *status, GArray *jobs, GError **error)
{
    struct stat own;
    if (stat(folder->parent, &own) == 0 && own.st_dev == status->st_dev &&
        own.st_ino == status->st_ino)
        return vtp_error_set(error, VTP_FAILED, "the working folder cannot be copied into itself");

    g_autoptr(GDir) entries = g_dir_open(job.source, 0, NULL);
    if (!entries)
        return refuse("read", job.source, error);

    g_auto(descriptor) copy = open_folder(folder, job.name, true);
    if (copy < 0 || !copy_status(copy, status, S_IRWXU))
        return refuse("written", job.name, error);
    for (const char *entry; (entry = g_dir_read_name(entries));) {
        const struct copy_job inner = {g_build_filename(job.source, entry, NULL),
                                       g_build_filename(job.name, entry, NULL), job.depth + 1};
        g_array_append_val(jobs, inner);
    }
    return true;
}

static bool copy_one(const struct vtp_work_folder *folder, struct copy_job job, GArray *jobs,
                     GError **error)
{
    struct stat status;

    if ((job.depth ? lstat : stat)(job.source, &status) < 0)
        return refuse("read", job.source, error);
    if (S_ISLNK(status.st_mode))
        return copy_link(folder, job, error);
    if (S_ISDIR(status.st_mode))
        return copy_folder(folder, job, &status, jobs, error);
    if (!S_ISREG(status.st_mode)) {
        errno = ENXIO;
        return refuse("copied", job.source, error);
    }
    if (vtp_work_folder_check_name(job.name, false, NULL))
        return copy_file(folder, job.source, &status, job.name, error);

    /* As with cp, a file that is copied to a folder keeps its name. */
    g_autofree char *last = g_path_get_basename(job.source);
    g_autofree char *name = g_build_filename(job.name, last, NULL);
    return copy_file(folder, job.source, &status, name, error);
}

bool vtp_work_folder_copy(const struct vtp_work_folder *folder, const char *source,
                          const char *name, GError **error)
{
    if (!vtp_work_folder_check_name(name, true, error))
        return false;

    g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(struct copy_job));
    g_array_set_clear_func(jobs, clear_job);
    g_array_append_vals(jobs, &(struct copy_job){g_strdup(source), g_strdup(name), 0}, 1);
    for (guint i = 0; i < jobs->len; i++)
        if (!copy_one(folder, g_array_index(jobs, struct copy_job, i), jobs, error))
            return false;
    return true;
}

static bool read_contents(int parent, const char *name, GString *contents)
{
    struct stat status;
    g_auto(descriptor) file = open_file(parent, name, O_RDONLY, &status);
    char chunk[CHUNK_BYTES];
    ssize_t length = -1;

    while (file >= 0 && (length = read(file, chunk, sizeof chunk)) > 0) {
        g_string_append_len(contents, chunk, length);
        if (contents->len > VTP_LIMIT_FILE_BYTES) {
            errno = EFBIG;
            return false;
        }
    }
    return length == 0;
}

enum vtp_work_file vtp_work_folder_read(const struct vtp_work_folder *folder, const char *name,
                                        GString *contents, GError **error)
{
    if (!vtp_work_folder_check_name(name, true, error))
        return VTP_WORK_FILE_UNKNOWN;

    g_autofree char *whole = g_canonicalize_filename(name, "/");
    g_autofree char *last = g_path_get_basename(whole + 1);
    g_auto(descriptor) parent = open_parent(folder, whole + 1, false);
    struct stat status;
    if (parent >= 0 && (contents ? read_contents(parent, last, contents)
                                 : fstatat(parent, last, &status, AT_SYMLINK_NOFOLLOW) == 0))
        return VTP_WORK_FILE_PRESENT;
    if (errno == ENOENT || errno == ENOTDIR)
        return VTP_WORK_FILE_MISSING;
    refuse("read", name, error);
    return VTP_WORK_FILE_UNKNOWN;
}
