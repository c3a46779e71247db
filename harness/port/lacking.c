#include "port/lacking.h"

#include "language/row.h"

#include <string.h>

/* The table has every name in a string, so a word that starts one does not count. */
void vtp_lacking_mark_unnamed(const char *preprocessed, bool *lacks)
{
    g_autofree bool *is_named = g_new0(bool, vtp_table_length);
    g_autoptr(GString) word = g_string_new(NULL);

    for (const char *at = preprocessed; *(at += strcspn(at, VTP_ROW_NAME_CHARACTERS));) {
        const size_t length = strspn(at, VTP_ROW_NAME_CHARACTERS);
        const struct vtp_row *row =
            vtp_row_find(g_string_append_len(g_string_truncate(word, 0), at, (gssize)length)->str);

        if (row && (at == preprocessed || at[-1] != '"'))
            is_named[row - vtp_table] = true;
        at += length;
    }
    for (size_t i = 0; i < vtp_table_length; i++)
        if (!is_named[i])
            vtp_row_mark(lacks, &vtp_table[i]);
}

static size_t mark_rows(const char *line, bool *lacks)
{
    size_t count = 0;

    for (const char *at = line; (at = strstr(at, VTP_LACKING_ROW_LABEL));) {
        at += strlen(VTP_LACKING_ROW_LABEL);

        g_autofree char *name = g_strndup(at, strspn(at, VTP_ROW_NAME_CHARACTERS));
        const struct vtp_row *row = vtp_row_find(name);
        if (row && !lacks[row - vtp_table]) {
            vtp_row_mark(lacks, row);
            count++;
        }
    }
    return count;
}

/*
 * Marks the rows that are named in errors, and counts the new ones. A compiler's error goes on
 * through its notes, and a linker names the function on the line before or after its error.
 */
size_t vtp_lacking_mark_failures(const char *messages, bool linking, bool *lacks)
{
    g_auto(GStrv) lines = g_strsplit_set(messages, "\n", -1);
    bool in_error = false;
    size_t count = 0;

    for (char **line = lines; *line; line++) {
        if (linking)
            in_error = !strstr(*line, "warning") && !(line[1] && strstr(line[1], "warning"));
        else if (strstr(*line, " error: "))
            in_error = true;
        else if (strstr(*line, " warning: ") || strstr(*line, "In function"))
            in_error = false;
        if (in_error && (linking || g_str_has_prefix(*line, VTP_LACKING_ROW_LABEL)))
            count += mark_rows(*line, lacks);
    }
    return count;
}

/* A type that the port lacks is an error in no row, so its function is marked by the type's name.
 */
size_t vtp_lacking_mark_unknown_types(const char *messages, bool *lacks)
{
    size_t count = 0;

    for (const struct vtp_type_info *type = vtp_types; type < vtp_types + VTP_TYPES; type++) {
        g_autofree char *message = g_strdup_printf("unknown type name '%.*s'",
                                                   (int)strcspn(type->c_name, " "), type->c_name);

        if (!vtp_row_is_lacking(lacks, type->needs) && strstr(messages, message)) {
            vtp_row_mark(lacks, vtp_row_find(type->needs));
            count++;
        }
    }
    return count;
}
