/* What the subcommands share of the command line. */
#ifndef VTP_CLI_OPTIONS_H
#define VTP_CLI_OPTIONS_H

#include <glib.h>
#include <stdbool.h>

/*
 * A GOptionEntry. letter may be 0, and type is the end of a G_OPTION_ARG_ name. Take strings as
 * FILENAME: that keeps their bytes. value is the word that --help shows for the argument, or NULL.
 */
#define VTP_OPTION(name, letter, type, target, help, value)                                        \
    {                                                                                              \
        .long_name = (name), .short_name = (letter), .arg = G_OPTION_ARG_##type,                   \
        .arg_data = (target), .description = (help), .arg_description = (value)                    \
    }

/* A subcommand's command line. */
struct vtp_options {
    const char *operands; /* "[PATH...]" */
    const char *summary;
    const char *examples; /* the end of --help */
    const GOptionEntry *entries;
    GOptionGroup *shared; /* from vtp_reporting_options(), or NULL; the parser takes it */
};

/* argv[0] is the subcommand. Returns its operands, or NULL. --help prints and exits. */
GStrv vtp_options_parse(const struct vtp_options *options, char **argv, GError **error);

#endif
