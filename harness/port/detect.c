#include "port/detect.h"

#include "driver/protocol.h"
#include "language/row.h"
#include "port/build_tool.h"
#include "port/dialect.h"
#include "terminal/terminal.h"

#include <string.h>
#include <unibilium.h>

#define MARKER "vtproof-entry"

enum {
    DESCRIBE_SECONDS = 60
};

static bool refuse(const struct vtp_port *port, const char *driver,
                   const struct vtp_build_tool_result *run, enum vtp_status status, GError **error)
{
    const char *complaints = g_strchomp(run->err);
    /* GLib hands a program that the kernel will not run to sh, whose messages start so. */
    const char *hint = g_str_has_prefix(complaints, driver)
                           ? "\nIf it was built for another machine, give --remote a command that "
                             "runs it there, or runs it in an emulator."
                           : "";

    if (port->remote && !run->succeeded)
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "cannot connect to the port '%s': `%s --describe` failed%s%s",
                             port->name, driver, *complaints ? ":\n" : "", complaints);
    return vtp_error_set(error, status, "%s does not run as a driver of vtproof%s%s%s", driver,
                         *complaints ? ":\n" : "; see 'vtproof driver --help'", complaints, hint);
}

/* Has the driver say what it was built from and what its port lacks. */
static bool read_description(struct vtp_port *port, enum vtp_status status, GError **error)
{
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    g_auto(vtp_build_tool_result) run = {0};
    g_autofree char *version = g_strdup_printf("%lu", vtp_table_version());

    if (port->remote)
        vtp_build_tool_add_all(command, port->remote);
    else
        vtp_build_tool_add(command, port->driver, NULL);

    g_autofree char *driver =
        port->remote ? vtp_build_tool_describe(command) : g_strdup(port->driver);
    vtp_build_tool_add(command, "--describe", NULL);
    if (!vtp_build_tool_run_within(command, NULL, DESCRIBE_SECONDS, &run, error))
        return false;

    char *description = strstr(run.out, VTP_GREETING " "); /* a login script may print first */
    if (!run.succeeded || !description)
        return refuse(port, driver, &run, status, error);

    g_auto(GStrv) lines = g_strsplit(g_strchomp(description), "\n", -1);
    for (char **line = lines; *line; line++)
        g_strchomp(*line); /* a terminal on the way adds CR, and is refused later by name */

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
                             driver);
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

/* What becomes of an entry that the port is given in this way. *cause says why it failed. */
static enum entry_fate try_delivery(struct vtp_port *port, enum vtp_delivery delivery,
                                    GError **cause)
{
    g_clear_error(cause);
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
    g_autoptr(vtp_session) session = vtp_session_start(port, &setup, cause);
    struct vtp_outcome outcome;

    if (!session)
        return ENTRY_FAILED;

    bool ran = vtp_session_run(session, refresh, &outcome, cause);
    if (strstr(session->bytes->str, MARKER))
        return ENTRY_USED;
    return ran && session->bytes->len > 0 ? ENTRY_IGNORED : ENTRY_FAILED;
}

static bool is_unreachable(const GError *cause)
{
    return cause && vtp_error_status(cause) != VTP_FAILED;
}

/* A port too broken to tell is given a folder, and its scenarios then show what is wrong. */
static bool discover_delivery(struct vtp_port *port, GError **error)
{
    g_autoptr(GError) cause = NULL;
    const enum entry_fate folder = try_delivery(port, VTP_DELIVER_FOLDER, &cause);

    if (folder != ENTRY_USED && !is_unreachable(cause) &&
        try_delivery(port, VTP_DELIVER_SOURCE, &cause) != ENTRY_USED)
        port->delivery = folder == ENTRY_IGNORED ? VTP_DELIVER_NOTHING : VTP_DELIVER_FOLDER;
    if (!is_unreachable(cause))
        return true;
    g_propagate_error(error, g_steal_pointer(&cause));
    return false;
}

bool vtp_detect_port(struct vtp_port *port, enum vtp_status status, GError **error)
{
    return read_description(port, status, error) && discover_delivery(port, error);
}
