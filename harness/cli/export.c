/* vtproof export: one scenario as a stand-alone C program. */
#include "scenario/export.h"
#include "base/file.h"
#include "base/paths.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "scenario/suite.h"

#include <stdio.h>

/* A file, or else the name of a scenario in the suite that ships with vtproof. */
static char *locate(const char *operand)
{
    if (!g_file_test(operand, G_FILE_TEST_EXISTS)) {
        g_autofree char *suite = vtp_paths_suite(NULL);
        g_autofree char *shipped = suite ? g_strconcat(suite, "/", operand, ".vt", NULL) : NULL;

        if (shipped && g_file_test(shipped, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&shipped);
    }
    return g_strdup(operand);
}

static bool export(char **operands, const char *output, GError **error)
{
    if (g_strv_length(operands) != 1 || g_file_test(operands[0], G_FILE_TEST_IS_DIR))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "export takes one scenario: a file, or a name from 'check --list'");
    if (output && vtp_suite_is_scenario_name(output))
        return vtp_error_set(error, VTP_BAD_INPUT, "--output would overwrite the scenario %s",
                             output);

    g_autofree char *path = locate(operands[0]);
    const struct vtp_suite_selection selection = {.paths = (const char *const[]){path, NULL}};
    g_autoptr(GPtrArray) scenarios = vtp_suite_load(&selection, error);
    g_autoptr(GString) program = g_string_new(NULL);

    if (!scenarios || !vtp_export_print(program, scenarios->pdata[0], error))
        return false;
    if (output)
        return vtp_file_replace(output, program->str, program->len, error);
    (void)fputs(program->str, stdout);
    return true;
}

enum vtp_status vtp_cli_export(char **argv, GError **error)
{
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        VTP_OPTION("output", 'o', FILENAME, &output, "Write to this file, not to standard output",
                   "FILE"),
        {0},
    };
    const struct vtp_options options = {
        .operands = "FILE|NAME",
        .summary = "Writes a scenario as a C program that needs nothing but a curses.\n"
                   "NAME is a scenario of the conformance suite, as a report names it.",
        .examples = "Examples:\n"
                    "  vtproof export tests/screens/scroll.vt > case.c\n"
                    "  vtproof export --output case.c idlok/deleteln\n",
        .entries = entries,
    };
    g_auto(GStrv) operands = vtp_options_parse(&options, argv, error);

    return operands && export(operands, output, error) ? VTP_PASSED : VTP_BAD_INPUT;
}
