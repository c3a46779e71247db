#include "base/paths.h"

#include "base/error.h"
#include "platform/host.h"

static char *folder_if_present(const char *parent, const char *child)
{
    char *path = g_canonicalize_filename(child, parent);
    if (!g_file_test(path, G_FILE_TEST_IS_DIR))
        g_clear_pointer(&path, g_free);
    return path;
}

/* The build writes the checkout's path to a file that is never installed. */
static char *in_checkout(const char *program_dir, const char *name)
{
    static const char *const markers[] = {
        "vtproof.source-dir",         /* beside the command */
        "harness/vtproof.source-dir", /* seen from a test program */
    };
    for (size_t i = 0; i < G_N_ELEMENTS(markers); i++) {
        g_autofree char *marker = g_build_filename(program_dir, markers[i], NULL);
        g_autofree char *checkout = NULL;
        if (g_file_get_contents(marker, &checkout, NULL, NULL))
            return folder_if_present(g_strchomp(checkout), name);
    }
    return NULL;
}

/* Looking beside the program first lets an installed tree be moved. */
static char *near_program(const char *installed_name, const char *source_name)
{
    g_autofree char *program = vtp_host_own_path();
    if (!program)
        return NULL;
    g_autofree char *program_dir = g_path_get_dirname(program);
    char *path = in_checkout(program_dir, source_name);
    if (path)
        return path;
    g_autofree char *data_dir = g_canonicalize_filename(VTPROOF_BIN_TO_DATA, program_dir);
    return folder_if_present(data_dir, installed_name);
}

static char *find(const char *installed_name, const char *source_name, GError **error)
{
    char *path = near_program(installed_name, source_name);
    if (!path)
        path = folder_if_present(VTPROOF_DATA_DIR, installed_name);
    if (!path)
        vtp_error_set(error, VTP_CANNOT_RUN, "%s/%s is missing; install vtproof again",
                      VTPROOF_DATA_DIR, installed_name);
    return path;
}

char *vtp_paths_suite(GError **error)
{
    return find("golden", "golden", error);
}

char *vtp_paths_driver(GError **error)
{
    return find("driver", "harness/driver", error);
}

char *vtp_paths_builtin_driver(GError **error)
{
    static const char *const names[] = {
        "vtproof-driver", "harness/vtproof-driver", /* seen from a test program */
    };
    g_autofree char *program = vtp_host_own_path();
    g_autofree char *program_dir = program ? g_path_get_dirname(program) : NULL;

    for (size_t i = 0; program && i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(program_dir, names[i], NULL);
        if (g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
            return g_steal_pointer(&path);
    }
    char *path = g_find_program_in_path(names[0]);
    if (!path)
        vtp_error_set(error, VTP_CANNOT_RUN, "vtproof-driver is missing; install vtproof again");
    return path;
}
