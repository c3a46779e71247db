#include "port/cache_folder.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PRIVATE = 0700
};

/* We run what is in it, so nobody else may have been able to put anything there. */
static bool make_private_folder(const char *path)
{
    struct stat status;

    return g_mkdir_with_parents(path, PRIVATE) == 0 && lstat(path, &status) == 0 &&
           S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           !(status.st_mode & (S_IWGRP | S_IWOTH)) && chmod(path, PRIVATE) == 0 &&
           access(path, W_OK) == 0;
}

struct vtp_cache_folder *vtp_cache_folder_open(GError **error)
{
    g_autofree char *usual = g_build_filename(g_get_user_cache_dir(), "vtproof", NULL);
    bool is_temporary = !make_private_folder(usual);
    char *path =
        is_temporary ? vtp_cleanup_make_dir(NULL, error) : g_canonicalize_filename(usual, NULL);

    if (!path)
        return NULL;

    struct vtp_cache_folder *cache = g_new(struct vtp_cache_folder, 1);
    *cache = (struct vtp_cache_folder){path, is_temporary};
    return cache;
}

void vtp_cache_folder_close(struct vtp_cache_folder *cache)
{
    if (!cache)
        return;
    if (cache->is_temporary)
        vtp_cleanup_remove_dir(cache->path);
    else
        g_free(cache->path);
    g_free(cache);
}

bool vtp_cache_folder_store(const char *path, const char *bytes, size_t length, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *old = NULL;
    size_t old_length;

    if (g_file_get_contents(path, &old, &old_length, NULL) && old_length == length &&
        memcmp(old, bytes, length) == 0)
        return true;
    if (g_mkdir_with_parents(folder, PRIVATE) != 0)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make %s: %s", folder,
                             g_strerror(errno));
    return vtp_file_replace(path, bytes, length, error);
}
