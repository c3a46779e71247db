#include "language/row.h"

#include "base/error.h"
#include "base/spelling.h"

#include <string.h>

const struct vtp_row *vtp_row_find(const char *name)
{
    static GHashTable *rows;

    if (!rows) {
        rows = g_hash_table_new(g_str_hash, g_str_equal);
        for (size_t i = 0; i < vtp_table_length; i++)
            g_hash_table_insert(rows, (char *)vtp_table[i].name, (void *)&vtp_table[i]);
    }
    return g_hash_table_lookup(rows, name);
}

bool *vtp_row_new_lacks(void)
{
    return g_new0(bool, vtp_table_length);
}

bool vtp_row_is_lacking(const bool *lacks, const char *name)
{
    const struct vtp_row *row = vtp_row_find(name);

    return !row || lacks[row - vtp_table];
}

static bool type_needs(enum vtp_type type, const char *name)
{
    return strcmp(vtp_types[type].needs, name) == 0;
}

void vtp_row_mark(bool *lacks, const struct vtp_row *marked)
{
    const bool ends_wide = type_needs(VTP_TYPE_CCHAR, marked->name);
    const bool ends_panels = type_needs(VTP_TYPE_PAN, marked->name);

    lacks[marked - vtp_table] = true;
    for (size_t i = 0; i < vtp_table_length; i++) {
        const struct vtp_row *row = &vtp_table[i];

        lacks[i] |= type_needs(row->result, marked->name) ||
                    (ends_panels && row->group == VTP_GROUP_PANEL) ||
                    (ends_wide && row->traits & VTP_WIDE_INTERFACE);
        for (const enum vtp_role *role = row->parameters; *role; role++)
            lacks[i] |= type_needs(vtp_roles[*role].type, marked->name);
    }
}

void vtp_row_leave_out_wide(bool *lacks)
{
    vtp_row_mark(lacks, vtp_row_find(vtp_types[VTP_TYPE_CCHAR].needs));
}

void vtp_row_leave_out_optional(bool *lacks)
{
    for (size_t i = 0; i < vtp_table_length; i++)
        if (vtp_table[i].group > VTP_GROUP_VALUE)
            vtp_row_mark(lacks, &vtp_table[i]);
    vtp_row_mark(lacks, vtp_row_find("KEY_MOUSE"));
}

bool vtp_row_leave_out(bool *lacks, const char *name, GError **error)
{
    const struct vtp_row *row = vtp_row_find(name);
    struct vtp_spelling spelling = {.word = name};

    if (row) {
        vtp_row_mark(lacks, row);
        return true;
    }
    for (size_t i = 0; i < vtp_table_length; i++)
        vtp_spelling_offer(&spelling, vtp_table[i].name);

    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT, "the driver has no function or constant '%s'%s",
                         name, hint);
}
