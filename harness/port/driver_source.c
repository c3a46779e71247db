#include "port/driver_source.h"

#include "base/paths.h"
#include "driver/table.h"

#include <string.h>

/* table.c is first: gcc reports an undeclared function only once, and that must be in its row. */
static const char *const units[] = {"table.c",      "value.c",   "show.c",
                                    "limit.c",      "digest.c",  "conditions.c",
                                    "skip_sleep.c", "machine.c", "main.c"};

static const char preamble[] =
    "/*\n"
    " * The vtproof driver. Compile it as C99 or later, with the flags of any program that uses\n"
    " * the port, then run `vtproof check --driver PROGRAM`.\n"
    " *\n"
    " * For each function or constant that the port lacks, define VTP_LACKS_name as 1.\n"
    " */\n"
    "#if defined __STRICT_ANSI__ && !defined _XOPEN_SOURCE\n"
    "#define _XOPEN_SOURCE 700\n"
    "#endif\n"
    "#ifndef _XOPEN_SOURCE_EXTENDED\n"
    "#define _XOPEN_SOURCE_EXTENDED 1\n"
    "#endif\n\n";

/* Appends a file, with the driver's own includes in their places. Headers go in once. */
static bool append_file(GString *out, const char *folder, const char *name, GHashTable *headers,
                        GError **error)
{
    static const char include[] = "#include \"";
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;

    if (g_str_has_suffix(name, ".h") && !g_hash_table_add(headers, g_strdup(name)))
        return true;
    if (!g_file_get_contents(path, &text, NULL, error))
        return false;

    g_auto(GStrv) lines = g_strsplit_set(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        if (!g_str_has_prefix(*line, include))
            g_string_append_printf(out, "%s\n", *line);
        else if (!append_file(out, folder, g_strdelimit(*line + strlen(include), "\"", '\0'),
                              headers, error))
            return false;
    }
    return true;
}

char *vtp_driver_source(const bool *lacks, GError **error)
{
    g_autofree char *folder = vtp_paths_driver(error);
    g_autoptr(GHashTable) headers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) source = g_string_new(preamble);

    if (!folder)
        return NULL;
    for (size_t i = 0; i < vtp_table_length; i++)
        if (lacks[i])
            g_string_append_printf(source, "#define VTP_LACKS_%s 1\n", vtp_table[i].name);
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (!append_file(source, folder, units[i], headers, error))
            return NULL;
    return g_string_free(g_steal_pointer(&source), FALSE);
}
