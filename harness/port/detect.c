#include "port/detect.h"

#include "driver/protocol.h"
#include "language/row.h"
#include "port/build_tool.h"
#include "port/dialect.h"
#include "terminal/terminal.h"

#include <string.h>
#include <unibilium.h>

#define MARKER "vtproof-entry"

static bool refuse(const char *driver, const char *complaints, enum vtp_status status,
                   GError **error)
{
    /* GLib hands a program that the kernel will not run to sh, whose messages start so. */
    const char *hint = g_str_has_prefix(complaints, driver)
                           ? "\nIf it was built for another machine, give --driver a script that "
                             "runs it in an emulator."
                           : "";

    return vtp_error_set(error, status, "%s does not run as a driver of vtproof%s%s%s", driver,
                         *complaints ? ":\n" : "; see 'vtproof driver --help'", complaints, hint);
}

/* Has the driver say what it was built from and what its port lacks. */
static bool read_description(struct vtp_port *port, enum vtp_status status, GError **error)
{
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    g_auto(vtp_build_tool_result) run = {0};
    g_autofree char *version = g_strdup_printf("%lu", vtp_table_version());

    vtp_build_tool_add(command, port->driver, "--describe", NULL);
    if (!vtp_build_tool_run(command, NULL, &run, error))
        return false;
    if (!run.succeeded || !g_str_has_prefix(run.out, VTP_GREETING " "))
        return refuse(port->driver, g_strchomp(run.err), status, error);

    g_auto(GStrv) lines = g_strsplit(g_strchomp(run.out), "\n", -1);
    g_auto(GStrv) words = g_strsplit(lines[0], " ", -1);
    const char *library = lines[1] ? lines[2] : NULL;
    port->version = lines[1] && *lines[1] ? g_strdup(lines[1]) : NULL;
    port->dialects = g_strcmp0(library, "vtcurses") == 0
                         ? VTP_DIALECTS_ALL
                         : VTP_DIALECT_XOPEN | vtp_dialect_named(library);
    if (g_strcmp0(words[1], version) != 0)
        return vtp_error_set(error, status,
                             "%s comes from another version of vtproof; build it again from the "
                             "output of 'vtproof driver'",
                             port->driver);
    for (char **name = words + 2; *name; name++)
        if (!vtp_row_leave_out(port->lacks, *name, error))
            return false;
    return true;
}

/* An entry with a marker in each string that can start a drawing, to show whether it is used. */
static struct vtp_entry *marked_entry(void)
{
    static const char *aliases[] = {"xterm", NULL};
    unibi_term *unibi = unibi_dummy();

    unibi_set_aliases(unibi, aliases);
    unibi_set_str(unibi, unibi_cursor_address, MARKER "\033[%i%p1%d;%p2%dH");
    unibi_set_str(unibi, unibi_clear_screen, MARKER "\033[H\033[2J");
    unibi_set_str(unibi, unibi_enter_ca_mode, MARKER);
    unibi_set_str(unibi, unibi_carriage_return, "\r");
    unibi_set_num(unibi, unibi_lines, VTP_SIZE_DEFAULT.rows);
    unibi_set_num(unibi, unibi_columns, VTP_SIZE_DEFAULT.cols);

    struct vtp_entry *entry = vtp_entry_from_unibi("xterm", unibi);
    unibi_destroy(unibi);
    return entry;
}

enum entry_fate {
    ENTRY_FAILED,
    ENTRY_IGNORED,
    ENTRY_USED
};

/* What becomes of an entry that the port is given in this way. */
static enum entry_fate try_delivery(struct vtp_port *port, enum vtp_delivery delivery)
{
    port->delivery = delivery;
    g_hash_table_remove_all(port->terminfo);

    g_autoptr(vtp_entry) entry = marked_entry();
    const struct vtp_size size = VTP_SIZE_DEFAULT;
    g_autoptr(vtp_terminal) terminal = vtp_entry_new_terminal(entry, size.cols, size.rows);
    g_autoptr(vtp_script) script = vtp_script_new();
    const struct vtp_statement *refresh = vtp_script_add(script, "refresh()", NULL);
    const struct vtp_session_setup setup = {.script = script,
                                            .entry = entry,
                                            .terminal = terminal,
                                            .cols = size.cols,
                                            .rows = size.rows,
                                            .locale = "C"};
    g_autoptr(vtp_session) session = vtp_session_start(port, &setup, NULL);
    struct vtp_outcome outcome;

    if (!session)
        return ENTRY_FAILED;

    bool ran = vtp_session_run(session, refresh, &outcome, NULL);
    if (strstr(session->bytes->str, MARKER))
        return ENTRY_USED;
    return ran && session->bytes->len > 0 ? ENTRY_IGNORED : ENTRY_FAILED;
}

/* A port too broken to tell is given a folder, and its scenarios then show what is wrong. */
static void discover_delivery(struct vtp_port *port)
{
    enum entry_fate folder = try_delivery(port, VTP_DELIVER_FOLDER);

    if (folder != ENTRY_USED && try_delivery(port, VTP_DELIVER_SOURCE) != ENTRY_USED)
        port->delivery = folder == ENTRY_IGNORED ? VTP_DELIVER_NOTHING : VTP_DELIVER_FOLDER;
}

bool vtp_detect_port(struct vtp_port *port, enum vtp_status status, GError **error)
{
    if (!read_description(port, status, error))
        return false;
    discover_delivery(port);
    return true;
}
