#include "port/delivery.h"

#include "port/cache.h"
#include "port/driver/protocol.h"
#include "terminal/database.h"
#include "terminal/terminal.h"

#include <string.h>
#include <unibilium.h>

#define TELLTALE "vtproof-entry"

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

/* A terminfo database that holds this entry alone, under both styles of folder name. */
static char *entry_folder(const struct vtp_cache *cache, const struct vtp_entry *entry,
                          GError **error)
{
    size_t length;
    const char *bytes = g_bytes_get_data(vtp_entry_compiled(entry), &length);
    const char *term = vtp_entry_term(entry);
    g_autofree char *digest =
        g_compute_checksum_for_bytes(G_CHECKSUM_MD5, vtp_entry_compiled(entry));
    g_autofree char *folder = g_build_filename(cache->path, "terminfo", digest, NULL);

    for (int hexadecimal = 0; hexadecimal < 2; hexadecimal++) {
        g_autofree char *subfolder = vtp_database_subfolder(folder, term, hexadecimal);
        g_autofree char *path = g_build_filename(subfolder, term, NULL);

        if (!vtp_cache_store(path, bytes, length, error))
            return NULL;
    }
    return g_steal_pointer(&folder);
}

static void append_variable(GString *environment, const char *name, const char *value)
{
    g_string_append_printf(environment, "%s=%s%c", name, value, '\0');
}

bool vtp_delivery_environment(struct vtp_port *port, const struct vtp_session_setup *setup,
                              GString *environment, GError **error)
{
    GBytes *compiled = vtp_entry_compiled(setup->entry);
    char *terminfo = g_hash_table_lookup(port->terminfo, compiled);

    if (!terminfo) {
        terminfo = port->delivery == VTP_DELIVER_SOURCE
                       ? entry_source(setup->entry)
                       : entry_folder(port->cache, setup->entry, error);
        if (!terminfo)
            return false;
        g_hash_table_insert(port->terminfo, g_bytes_ref(compiled), terminfo);
    }
    append_variable(environment, "TERM", vtp_entry_term(setup->entry));
    append_variable(environment, "TERMINFO", terminfo);
    append_variable(environment, "LC_CTYPE", setup->locale ? "C" : VTP_UTF8_LOCALE);
    return true;
}

/* Every string that can start a drawing gives the entry away. */
static struct vtp_entry *telltale_entry(void)
{
    static const char *aliases[] = {"xterm", NULL};
    unibi_term *unibi = unibi_dummy();

    unibi_set_aliases(unibi, aliases);
    unibi_set_str(unibi, unibi_cursor_address, TELLTALE "\033[%i%p1%d;%p2%dH");
    unibi_set_str(unibi, unibi_clear_screen, TELLTALE "\033[H\033[2J");
    unibi_set_str(unibi, unibi_enter_ca_mode, TELLTALE);
    unibi_set_str(unibi, unibi_carriage_return, "\r");
    unibi_set_num(unibi, unibi_lines, 24);
    unibi_set_num(unibi, unibi_columns, 80);

    struct vtp_entry *entry = vtp_entry_from_unibi("xterm", unibi);
    unibi_destroy(unibi);
    return entry;
}

enum trial {
    TRIAL_FAILED,
    TRIAL_IGNORED,
    TRIAL_USED
};

/* What becomes of an entry that the port is given in this way. */
static enum trial try_delivery(struct vtp_port *port, enum vtp_delivery delivery)
{
    port->delivery = delivery;
    g_hash_table_remove_all(port->terminfo);

    g_autoptr(vtp_entry) entry = telltale_entry();
    g_autoptr(vtp_terminal) terminal = vtp_entry_new_terminal(entry, 80, 24);
    g_autoptr(vtp_script) script = vtp_script_new();
    const struct vtp_statement *refresh = vtp_script_add(script, "refresh()", NULL);
    const struct vtp_session_setup setup = {
        .script = script, .entry = entry, .terminal = terminal, .cols = 80, .rows = 24};
    g_autoptr(vtp_session) session = vtp_session_start(port, &setup, NULL);
    struct vtp_outcome outcome;

    if (!session)
        return TRIAL_FAILED;

    bool ran = vtp_session_run(session, refresh, &outcome, NULL);
    if (strstr(session->bytes->str, TELLTALE))
        return TRIAL_USED;
    return ran && session->bytes->len > 0 ? TRIAL_IGNORED : TRIAL_FAILED;
}

/* A port that is too broken to tell is given a folder, and its scenarios then show what is wrong.
 */
void vtp_delivery_discover(struct vtp_port *port)
{
    enum trial folder = try_delivery(port, VTP_DELIVER_FOLDER);

    if (folder != TRIAL_USED && try_delivery(port, VTP_DELIVER_SOURCE) != TRIAL_USED)
        port->delivery = folder == TRIAL_IGNORED ? VTP_DELIVER_NOTHING : VTP_DELIVER_FOLDER;
}
