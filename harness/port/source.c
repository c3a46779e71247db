#include "port/source.h"

#include "base/error.h"
#include "base/paths.h"
#include "port/parser.h"

#include <string.h>

/* The table is first because gcc reports an undeclared function once, and its row has to get that.
 */
static const char *const units[] = {"table.c", "value.c", "show.c", "machine.c", "main.c"};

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

char *vtp_source_driver(const bool *lacks, GError **error)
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

static bool is_wide(enum vtp_type type)
{
    enum vtp_type held = vtp_types[type].element ? vtp_types[type].element : type;

    return held == VTP_TYPE_WCHAR || held == VTP_TYPE_WINT || held == VTP_TYPE_CCHAR ||
           held == VTP_TYPE_WSTR || held == VTP_TYPE_CELL || held == VTP_TYPE_CELLS;
}

void vtp_source_leave_out_wide(bool *lacks)
{
    for (size_t i = 0; i < vtp_table_length; i++) {
        const struct vtp_row *row = &vtp_table[i];

        /* term_attrs is of the wide interface too, though its type does not say so. */
        lacks[i] |= is_wide(row->result) || strcmp(row->name, "term_attrs") == 0;
        for (const enum vtp_type *type = row->parameters; *type; type++)
            lacks[i] |= is_wide(*type);
    }
}

bool vtp_source_leave_out(bool *lacks, const char *name, GError **error)
{
    const struct vtp_row *row = vtp_parser_find_row(name);
    struct vtp_spelling spelling = {.word = name};

    if (row) {
        lacks[row - vtp_table] = true;
        return true;
    }
    for (size_t i = 0; i < vtp_table_length; i++)
        vtp_spelling_offer(&spelling, vtp_table[i].name);

    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT, "the driver has no function or constant '%s'%s",
                         name, hint);
}

bool *vtp_source_new_lacks(void)
{
    return g_new0(bool, vtp_table_length);
}
