#include "terminal/database.h"

#include "base/error.h"
#include "base/spelling.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_ENTRY_BYTES = 256 * 1024 /* more than the format's 16-bit counts can describe */
};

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

static GBytes *read_entry(const char *path, GError **error)
{
    static char bytes[MAX_ENTRY_BYTES];
    FILE *file = fopen(path, "rb");
    size_t length = file ? fread(bytes, 1, MAX_ENTRY_BYTES, file) : 0;
    int cause = !file || ferror(file) ? errno : 0;

    if (file)
        (void)fclose(file);
    if (cause) {
        vtp_error_set(error, VTP_BAD_INPUT, "cannot read %s: %s", path, g_strerror(cause));
        return NULL;
    }
    return g_bytes_new(bytes, length);
}

char *vtp_database_subfolder(const char *folder, const char *name, bool hexadecimal)
{
    return g_strdup_printf(hexadecimal ? "%s/%02x" : "%s/%c", folder, (unsigned char)*name);
}

static void report_unknown(const char *name, GStrv folders, GError **error)
{
    struct vtp_spelling spelling = {.word = name};
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    for (int i = 0; *name && folders[i / 2]; i++) {
        g_autofree char *path = vtp_database_subfolder(folders[i / 2], name, i % 2);
        g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

        for (const char *other; folder && (other = g_dir_read_name(folder));) {
            g_ptr_array_add(names, g_strdup(other));
            vtp_spelling_offer(&spelling, names->pdata[names->len - 1]);
        }
    }

    g_autofree char *hint = vtp_spelling_hint(&spelling);
    vtp_error_set(error, VTP_BAD_INPUT, "no terminfo entry '%s' is installed%s", name,
                  *hint ? hint : "; install ncurses-term, or give the path of a compiled entry");
}

GBytes *vtp_database_read(const char *name, GError **error)
{
    if (strchr(name, '/'))
        return read_entry(name, error);

    g_auto(GStrv) folders = vtp_database_folders();
    for (int i = 0; *name && folders[i / 2]; i++) {
        g_autofree char *folder = vtp_database_subfolder(folders[i / 2], name, i % 2);
        g_autofree char *path = g_build_filename(folder, name, NULL);

        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            return read_entry(path, error);
    }
    report_unknown(name, folders, error);
    return NULL;
}
