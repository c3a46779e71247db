/* The subcommands. argv[0] is the subcommand's name. If error is set, its code is the status. */
#ifndef VTP_CLI_COMMANDS_H
#define VTP_CLI_COMMANDS_H

#include "base/error.h"

enum vtp_status vtp_cli_check(char **argv, GError **error);
enum vtp_status vtp_cli_record(char **argv, GError **error);
enum vtp_status vtp_cli_compare(char **argv, GError **error);
enum vtp_status vtp_cli_terminfo(char **argv, GError **error);
enum vtp_status vtp_cli_render(char **argv, GError **error);
enum vtp_status vtp_cli_export(char **argv, GError **error);
enum vtp_status vtp_cli_driver(char **argv, GError **error);

#endif
