/* vtproof driver: writes the driver's source, for a port with its own build system or compiler. */
#include "cli/commands.h"

#include "base/file.h"
#include "cli/options.h"
#include "cli/ports.h"
#include "language/row.h"
#include "port/driver_build.h"
#include "port/driver_source.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

struct driver_options {
    struct vtp_ports ports;
    char **without;
    gboolean narrow;
    gboolean all;
    char *output;
};

static bool leave_out_named(char **lists, bool *lacks, GError **error)
{
    for (; lists && *lists; lists++) {
        g_auto(GStrv) names = g_strsplit_set(*lists, ", ", -1);

        for (char **name = names; *name; name++)
            if (**name && !vtp_row_leave_out(lacks, *name, error))
                return false;
    }
    return true;
}

static bool probe_port(const struct vtp_ports *ports, bool *lacks, GError **error)
{
    if (vtp_ports_count(ports) == 0)
        return true;

    struct vtp_port_source source = vtp_ports_source(ports, 0);
    if (vtp_ports_count(ports) > 1 || strcmp(source.name, "builtin") == 0)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "a driver is for one port: give --port PACKAGE, or --cflags and "
                             "--libs, or neither");
    return vtp_build_probe(&source, lacks, error);
}

static bool write_driver(const struct driver_options *request, GError **error)
{
    g_autofree bool *lacks = vtp_row_new_lacks();

    if (request->narrow)
        vtp_row_leave_out_wide(lacks);
    if (!request->all && vtp_ports_count(&request->ports) == 0)
        vtp_row_leave_out_optional(lacks);
    if (!leave_out_named(request->without, lacks, error) ||
        !probe_port(&request->ports, lacks, error))
        return false;

    g_autofree char *source = vtp_driver_source(lacks, error);
    if (!source)
        return false;
    if (request->output)
        return vtp_file_replace(request->output, source, strlen(source), error);
    return vtp_file_write_all(STDOUT_FILENO, source, strlen(source)) ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot write the driver: %s", g_strerror(errno));
}

enum vtp_status vtp_cli_driver(char **argv, GError **error)
{
    struct driver_options request = {0};
    const GOptionEntry entries[] = {
        VTP_OPTION("without", 0, FILENAME_ARRAY, &request.without,
                   "Leave out these functions and constants", "NAME,..."),
        VTP_OPTION("narrow", 0, NONE, &request.narrow, "Leave out the wide-character interface",
                   NULL),
        VTP_OPTION("all", 0, NONE, &request.all,
                   "Without a port, also keep the mouse, panels, terminfo and other extensions",
                   NULL),
        VTP_OPTION("output", 'o', FILENAME, &request.output,
                   "Write to FILE instead of standard output", "FILE"),
        {0},
    };
    const struct vtp_options options = {
        .operands = "",
        .summary = "Write the source of the driver through which vtproof calls another curses.\n"
                   "Given a port, it leaves out what that port lacks, as $CC finds it.",
        .examples = "Examples:\n"
                    "  vtproof driver --cflags -Iinclude --libs libcurses.a -o driver.c\n"
                    "  cc -Iinclude driver.c libcurses.a -o driver\n"
                    "  vtproof check --driver ./driver\n\n"
                    "  vtproof driver --narrow --without wgetscrreg,A_ITALIC > driver.c",
        .entries = entries,
        .shared = g_option_group_new("ports", "Port options:", "Show the port options", NULL, NULL),
    };

    vtp_ports_add_build_options(&request.ports, options.shared);

    g_auto(GStrv) operands = vtp_options_parse(&options, argv, error);
    if (operands && *operands)
        vtp_error_set(error, VTP_BAD_INPUT, "driver takes no operand; for a file, use -o %s",
                      *operands);
    else if (operands)
        write_driver(&request, error);
    vtp_ports_clear(&request.ports);
    g_strfreev(request.without);
    g_free(request.output);
    return *error ? vtp_error_status(*error) : VTP_PASSED;
}
