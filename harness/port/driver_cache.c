#include "port/driver_cache.h"

#include "base/error.h"
#include "base/file.h"
#include "platform/host.h"
#include "port/cache_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

enum {
    DAY = 24 * 60 * 60,
    OUTDATED_PROGRAM_SECONDS = DAY, /* by then no run still needs it */
    UNUSED_BUILD_SECONDS = 30 * DAY
};

/* The status change time also catches a file that was replaced with its old time kept. */
static char *state_folder(const char *build_folder, const char *list)
{
    g_auto(GStrv) paths = g_strsplit_set(list, "\n", -1);
    g_autoptr(GString) states = g_string_new(list);

    for (char **path = paths; *path; path++) {
        struct stat status = {0};

        (void)stat(*path, &status);

        const struct timespec modified = vtp_host_modify_time(&status);
        const struct timespec changed = vtp_host_change_time(&status);
        g_string_append_printf(states, "%ju %jd %jd.%ld %jd.%ld\n", (uintmax_t)status.st_ino,
                               (intmax_t)status.st_size, (intmax_t)modified.tv_sec,
                               modified.tv_nsec, (intmax_t)changed.tv_sec, changed.tv_nsec);
    }

    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, states->str, -1);
    return g_strdup_printf("%s/%.*s", build_folder, VTP_DRIVER_CACHE_NAME_LENGTH, digest);
}

/* The subfolder for the inputs as they are now, or NULL if there is none. */
static char *find_state(const char *build_folder)
{
    g_autofree char *list_path = g_build_filename(build_folder, "inputs", NULL);
    g_autofree char *list = NULL;

    if (!g_file_get_contents(list_path, &list, NULL, NULL))
        return NULL;

    g_autofree char *folder = state_folder(build_folder, list);
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
        return NULL;
    /* Both are in use, which keeps them from being swept away. */
    (void)utimensat(AT_FDCWD, folder, NULL, 0);
    (void)utimensat(AT_FDCWD, build_folder, NULL, 0);
    return g_steal_pointer(&folder);
}

char *vtp_driver_cache_find(const char *build_folder)
{
    g_autofree char *folder = find_state(build_folder);
    g_autofree char *program = folder ? g_build_filename(folder, "driver", NULL) : NULL;

    return program && g_file_test(program, G_FILE_TEST_IS_EXECUTABLE) ? g_steal_pointer(&program)
                                                                      : NULL;
}

static bool copy_files(const char *const *names, const char *from, const char *to, GError **error)
{
    for (; *names; names++) {
        g_autofree char *original = g_build_filename(from, *names, NULL);
        g_autofree char *copy = g_build_filename(to, *names, NULL);
        g_autofree char *bytes = NULL;
        gsize length;

        if (!g_file_get_contents(original, &bytes, &length, NULL))
            return vtp_error_set(error, VTP_CANNOT_RUN, "cannot read %s", original);
        if (!vtp_cache_folder_store(copy, bytes, length, error))
            return false;
    }
    return true;
}

bool vtp_driver_cache_restore(const char *build_folder, const char *const *names,
                              const char *folder)
{
    g_autofree char *state = find_state(build_folder);

    return state && copy_files(names, state, folder, NULL);
}

static void sweep(const char *path, time_t age)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        struct stat status;

        if (lstat(child, &status) == 0 && time(NULL) - status.st_mtime > age)
            vtp_file_remove_tree(child);
    }
}

/* Stores the list of inputs, and returns the subfolder for what was made from them. */
static char *begin_state(const char *build_folder, const struct vtp_driver_inputs *inputs,
                         GError **error)
{
    const char *list = vtp_driver_inputs_list(inputs);
    g_autofree char *all_builds = g_path_get_dirname(build_folder);
    g_autofree char *list_path = g_build_filename(build_folder, "inputs", NULL);
    g_autofree char *state = state_folder(build_folder, list);
    /* No look-up finds such a folder, so a doubtful program serves this run alone. */
    g_autofree char *folder =
        g_strconcat(state, vtp_driver_inputs_changed_during_build(inputs) ? "-once" : "", NULL);

    sweep(all_builds, UNUSED_BUILD_SECONDS);
    sweep(build_folder, OUTDATED_PROGRAM_SECONDS);
    return vtp_cache_folder_store(list_path, list, strlen(list), error) ? g_steal_pointer(&folder)
                                                                        : NULL;
}

char *vtp_driver_cache_keep(const char *build_folder, const struct vtp_driver_inputs *inputs,
                            const char *program, GError **error)
{
    g_autofree char *folder = begin_state(build_folder, inputs, error);
    if (!folder)
        return NULL;

    g_autofree char *kept = g_build_filename(folder, "driver", NULL);
    if (g_mkdir_with_parents(folder, S_IRWXU) != 0 || rename(program, kept) != 0) {
        vtp_error_set(error, VTP_CANNOT_RUN, "cannot write %s: %s", kept, g_strerror(errno));
        return NULL;
    }
    return g_steal_pointer(&kept);
}

bool vtp_driver_cache_save(const char *build_folder, const struct vtp_driver_inputs *inputs,
                           const char *const *names, const char *folder, GError **error)
{
    g_autofree char *state = begin_state(build_folder, inputs, error);

    return state && copy_files(names, folder, state, error);
}
