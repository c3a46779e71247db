#include "terminal/terminfo_database.h"

#include "base/error.h"
#include "base/file.h"
#include "base/spelling.h"

#include <string.h>

static const char *const system_folders[] = {
    "/etc/terminfo",     "/lib/terminfo",           "/usr/share/terminfo",
    "/usr/lib/terminfo", "/usr/share/lib/terminfo", "/usr/local/share/terminfo",
};

static void add_folder(GPtrArray *folders, const char *path)
{
    if (path && g_file_test(path, G_FILE_TEST_IS_DIR) &&
        !g_ptr_array_find_with_equal_func(folders, path, g_str_equal, NULL))
        g_ptr_array_add(folders, g_strdup(path));
}

GStrv vtp_database_folders(void)
{
    GPtrArray *folders = g_ptr_array_new();
    const char *listed = g_getenv("TERMINFO_DIRS");
    g_auto(GStrv) paths = g_strsplit(listed ? listed : "", ":", -1);
    g_autofree char *own = g_build_filename(g_get_home_dir(), ".terminfo", NULL);

    add_folder(folders, g_getenv("TERMINFO"));
    add_folder(folders, own);
    for (char **path = paths; *path; path++)
        add_folder(folders, *path);
    for (size_t i = 0; i < G_N_ELEMENTS(system_folders); i++)
        add_folder(folders, system_folders[i]);
    g_ptr_array_add(folders, NULL);
    return (GStrv)g_ptr_array_free(folders, FALSE);
}

char *vtp_database_subfolder(const char *folder, const char *name, bool hexadecimal)
{
    return g_strdup_printf(hexadecimal ? "%s/%02x" : "%s/%c", folder, (unsigned char)*name);
}

/* The folders in which an entry of that name could be, in the order of search. */
static GPtrArray *subfolders_for(const char *name)
{
    GPtrArray *subfolders = g_ptr_array_new_with_free_func(g_free);
    g_auto(GStrv) folders = vtp_database_folders();

    for (char **folder = folders; *name && *folder; folder++) {
        g_ptr_array_add(subfolders, vtp_database_subfolder(*folder, name, false));
        g_ptr_array_add(subfolders, vtp_database_subfolder(*folder, name, true));
    }
    return subfolders;
}

static void report_unknown(const char *name, const GPtrArray *subfolders, GError **error)
{
    struct vtp_spelling spelling = {.word = name};
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < subfolders->len; i++) {
        g_autoptr(GDir) folder = g_dir_open(subfolders->pdata[i], 0, NULL);

        for (const char *other; folder && (other = g_dir_read_name(folder));) {
            g_ptr_array_add(names, g_strdup(other));
            vtp_spelling_offer(&spelling, names->pdata[names->len - 1]);
        }
    }

    g_autofree char *hint = vtp_spelling_hint(&spelling);
    vtp_error_set(error, VTP_BAD_INPUT, "no terminfo entry '%s' is installed%s", name,
                  *hint ? hint : "; install ncurses-term, or give the path of a compiled entry");
}

static char *find_installed(const char *name, GError **error)
{
    g_autoptr(GPtrArray) subfolders = subfolders_for(name);

    for (guint i = 0; i < subfolders->len; i++) {
        g_autofree char *path = g_build_filename(subfolders->pdata[i], name, NULL);

        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&path);
    }
    report_unknown(name, subfolders, error);
    return NULL;
}

GBytes *vtp_database_read(const char *name, GError **error)
{
    g_autofree char *path = strchr(name, '/') ? g_strdup(name) : find_installed(name, error);
    GString *bytes = path ? vtp_file_read(path, error) : NULL;

    return bytes ? g_string_free_to_bytes(bytes) : NULL;
}
