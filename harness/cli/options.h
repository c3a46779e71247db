/* What the subcommands share of the command line. */
#ifndef VTP_CLI_OPTIONS_H
#define VTP_CLI_OPTIONS_H

#include <glib.h>
#include <stdbool.h>

/* A subcommand's command line. Take strings as G_OPTION_ARG_FILENAME: that keeps their bytes. */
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
