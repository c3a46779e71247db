#include "record/destination.h"

#include "base/error.h"
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool refuse(const char *path, GError **error)
{
    if (errno == EEXIST)
        return vtp_error_set(error, VTP_BAD_INPUT, "%s exists; give another name, or --force",
                             path);
    return vtp_error_set(error, VTP_BAD_INPUT, "cannot write %s: %s", path, g_strerror(errno));
}

/* Unlike a test followed by a write, this cannot replace a file that appears in between. */
static bool create(const char *path, GError **error)
{
    const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);

    return (fd >= 0 && close(fd) == 0) || refuse(path, error);
}

bool vtp_destination_check(const char *path, bool overwrite, GError **error)
{
    struct stat status;

    if (!overwrite || lstat(path, &status) != 0)
        return create(path, error) && (unlink(path) == 0 || refuse(path, error));
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return vtp_error_set(error, VTP_BAD_INPUT, "%s is not a regular file", path);

    /* It is replaced by renaming, which needs its folder. */
    g_autofree char *real = realpath(path, NULL);
    g_autofree char *folder = real ? g_path_get_dirname(real) : NULL;
    return (folder && access(real, W_OK) == 0 && access(folder, W_OK) == 0) || refuse(path, error);
}

/* NULL if that fails too. */
static char *save_elsewhere(const GString *text)
{
    g_autofree char *path = NULL;
    const int fd = g_file_open_tmp("vtproof-XXXXXX.vt", &path, NULL);

    if (fd < 0)
        return NULL;
    close(fd);
    if (vtp_file_replace(path, text->str, text->len, NULL))
        return g_steal_pointer(&path);
    unlink(path);
    return NULL;
}

bool vtp_destination_save(const char *path, bool overwrite, const GString *text, GError **error)
{
    g_autoptr(GError) cause = NULL;

    if (overwrite || create(path, &cause)) {
        if (vtp_file_replace(path, text->str, text->len, &cause))
            return true;
        if (!overwrite)
            unlink(path);
    }

    g_autofree char *elsewhere = save_elsewhere(text);
    if (!elsewhere)
        vtp_file_write_all(STDOUT_FILENO, text->str, text->len);
    return vtp_error_set(error, VTP_CANNOT_RUN, "%s\nthe recording is %s%s", cause->message,
                         elsewhere ? "in " : "printed above", elsewhere ? elsewhere : "");
}
