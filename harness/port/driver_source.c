#include "port/driver_source.h"

#include "base/paths.h"
#include "driver/table.h"

#include <string.h>

/* table.c is first: gcc reports an undeclared function only once, and that must be in its row. */
static const char *const units[] = {"table.c",    "value.c",    "show.c",   "limit.c",
                                    "lifetime.c", "template.c", "digest.c", "conditions.c",
                                    "machine.c",  "main.c"};

static const char preamble[] =
    "/*\n"
    " * The vtproof driver. Compile it as C99 or later, with the flags of any program that uses\n"
    " * the port, then run `vtproof check --driver PROGRAM`.\n"
    " *\n"
    " * For each function or constant that the port lacks, define VTP_LACKS_name as 1.\n"
    " */\n"
    "#if !defined _XOPEN_SOURCE_EXTENDED && !(defined __sun && defined _XOPEN_SOURCE)\n"
    "#define _XOPEN_SOURCE_EXTENDED 1\n"
    "#endif\n\n";

/* A name with a slash is in another layer, whose folder is beside the driver's. */
static char *path_of(const char *folder, const char *name)
{
    return g_build_filename(folder, strchr(name, '/') ? ".." : ".", name, NULL);
}

/* Appends a file, with our own includes in their places. Headers and C files go in once. */
static bool append_file(GString *out, const char *folder, const char *name, GPtrArray *appended,
                        GError **error)
{
    static const char include[] = "#include \"";
    g_autofree char *path = path_of(folder, name);
    g_autofree char *text = NULL;

    if (g_ptr_array_find_with_equal_func(appended, name, g_str_equal, NULL))
        return true;
    if (!g_str_has_suffix(name, ".def"))
        g_ptr_array_add(appended, g_strdup(name));
    if (!g_file_get_contents(path, &text, NULL, error))
        return false;

    g_auto(GStrv) lines = g_strsplit_set(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        if (!g_str_has_prefix(*line, include))
            g_string_append_printf(out, "%s\n", *line);
        else if (!append_file(out, folder, g_strdelimit(*line + strlen(include), "\"", '\0'),
                              appended, error))
            return false;
    }
    return true;
}

/* Appends the C file of each header that has been included, if it has one. */
static bool append_implementations(GString *out, const char *folder, GPtrArray *appended,
                                   GError **error)
{
    for (guint i = 0; i < appended->len; i++) {
        g_autofree char *name = g_strdup(appended->pdata[i]);

        name[strlen(name) - 1] = 'c';

        g_autofree char *path = path_of(folder, name);
        if (g_file_test(path, G_FILE_TEST_EXISTS) &&
            !append_file(out, folder, name, appended, error))
            return false;
    }
    return true;
}

char *vtp_driver_source(const bool *lacks, GError **error)
{
    g_autofree char *folder = vtp_paths_driver(error);
    g_autoptr(GPtrArray) appended = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) source = g_string_new(preamble);

    if (!folder || !append_file(source, folder, "platform/extensions.h", appended, error))
        return NULL;
    for (size_t i = 0; i < vtp_table_length; i++)
        if (lacks[i])
            g_string_append_printf(source, "#define VTP_LACKS_%s 1\n", vtp_table[i].name);
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (!append_file(source, folder, units[i], appended, error))
            return NULL;
    if (!append_implementations(source, folder, appended, error))
        return NULL;
    return g_string_free(g_steal_pointer(&source), FALSE);
}
