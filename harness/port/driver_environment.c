#include "port/driver_environment.h"

#include "driver/protocol.h"
#include "terminal/terminfo_database.h"

#include <string.h>
#include <unibilium.h>

static void append_source_string(GString *source, const char *name, const char *value)
{
    if (!value)
        return;
    g_string_append_printf(source, "%s=", name);
    for (; *value; value++) {
        if (g_ascii_isgraph(*value) && !strchr(",\\^", *value))
            g_string_append_c(source, *value);
        else
            g_string_append_printf(source, "\\%03o", (unsigned char)*value);
    }
    g_string_append_c(source, ',');
}

/* The entry in the source format of terminfo(5), on one line. */
static char *entry_source(const struct vtp_entry *entry)
{
    const unibi_term *unibi = vtp_entry_unibi(entry);
    GString *source = g_string_new(vtp_entry_term(entry));

    g_string_append(source, "|vtproof entry,");
    for (unsigned i = unibi_boolean_begin_ + 1; i < unibi_boolean_end_; i++)
        if (unibi_get_bool(unibi, i) > 0)
            g_string_append_printf(source, "%s,", unibi_short_name_bool(i));
    for (unsigned i = unibi_numeric_begin_ + 1; i < unibi_numeric_end_; i++)
        if (unibi_get_num(unibi, i) >= 0)
            g_string_append_printf(source, "%s#%d,", unibi_short_name_num(i),
                                   unibi_get_num(unibi, i));
    for (unsigned i = unibi_string_begin_ + 1; i < unibi_string_end_; i++)
        append_source_string(source, unibi_short_name_str(i), unibi_get_str(unibi, i));
    for (size_t i = 0; i < unibi_count_ext_bool(unibi); i++)
        if (unibi_get_ext_bool(unibi, i) > 0)
            g_string_append_printf(source, "%s,", unibi_get_ext_bool_name(unibi, i));
    for (size_t i = 0; i < unibi_count_ext_num(unibi); i++)
        if (unibi_get_ext_num(unibi, i) >= 0)
            g_string_append_printf(source, "%s#%d,", unibi_get_ext_num_name(unibi, i),
                                   unibi_get_ext_num(unibi, i));
    for (size_t i = 0; i < unibi_count_ext_str(unibi); i++)
        append_source_string(source, unibi_get_ext_str_name(unibi, i), unibi_get_ext_str(unibi, i));
    return g_string_free(source, FALSE);
}

/* Stores the entry under both styles of folder name. Returns what `folder` is within. */
static const char *store_entry(struct vtp_driver_process *process, const char *folder,
                               const struct vtp_entry *entry, GError **error)
{
    const char *term = vtp_entry_term(entry), *parent = NULL;

    for (int hexadecimal = 0; hexadecimal < 2; hexadecimal++) {
        g_autofree char *subfolder = vtp_database_subfolder(folder, term, hexadecimal);
        g_autofree char *name = g_build_filename(subfolder, term, NULL);

        if (!(parent = process->link->store(process, name, vtp_entry_compiled(entry), error)))
            return NULL;
    }
    return parent;
}

/* A second type for scenarios to open, since a port that is not installed may have no database. */
static struct vtp_entry *plain_vt100(void)
{
    static const char *aliases[] = {"vt100", NULL};
    unibi_term *unibi = unibi_dummy();

    unibi_set_aliases(unibi, aliases);
    unibi_set_name(unibi, "the plainest part of a VT100");
    unibi_set_num(unibi, unibi_lines, 24);
    unibi_set_num(unibi, unibi_columns, 80);
    unibi_set_str(unibi, unibi_carriage_return, "\r");
    unibi_set_str(unibi, unibi_clear_screen, "\033[H\033[J");
    unibi_set_str(unibi, unibi_cursor_address, "\033[%i%p1%d;%p2%dH");

    struct vtp_entry *entry = vtp_entry_from_unibi(aliases[0], unibi);
    unibi_destroy(unibi);
    return entry;
}

/* A terminfo database that holds this entry, and a vt100. */
static char *entry_folder(struct vtp_driver_process *process, const struct vtp_entry *entry,
                          GError **error)
{
    g_autofree char *digest =
        g_compute_checksum_for_bytes(G_CHECKSUM_MD5, vtp_entry_compiled(entry));
    g_autofree char *folder = g_build_filename("terminfo", digest, NULL);
    g_autoptr(vtp_entry) second = plain_vt100();
    const char *parent = store_entry(process, folder, entry, error);

    if (!parent || (strcmp(vtp_entry_term(entry), vtp_entry_term(second)) != 0 &&
                    !store_entry(process, folder, second, error)))
        return NULL;
    return g_build_filename(parent, folder, NULL);
}

static void append_variable(GString *environment, const char *name, const char *value)
{
    g_string_append_printf(environment, "%s=%s%c", name, value, '\0');
}

bool vtp_driver_environment(struct vtp_port *port, struct vtp_driver_process *process,
                            const struct vtp_session_setup *setup, GString *environment,
                            GError **error)
{
    GBytes *compiled = vtp_entry_compiled(setup->entry);
    /* Each remote driver has a folder of its own. */
    GHashTable *given = port->remote ? process->terminfo : port->terminfo;
    char *terminfo = g_hash_table_lookup(given, compiled);

    if (!terminfo) {
        terminfo = port->delivery == VTP_DELIVER_SOURCE
                       ? entry_source(setup->entry)
                       : entry_folder(process, setup->entry, error);
        if (!terminfo)
            return false;
        g_hash_table_insert(given, g_bytes_ref(compiled), terminfo);
    }
    append_variable(environment, "TERM", vtp_entry_term(setup->entry));
    append_variable(environment, "TERMINFO", terminfo);
    append_variable(environment, "LC_CTYPE", setup->locale ? "C" : VTP_UTF8_LOCALE);
    return true;
}
