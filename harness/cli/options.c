#include "cli/options.h"

#include "base/error.h"
#include "base/spelling.h"

#include <string.h>

/* GLib lists the flags of all groups only in its help text. */
static char *nearest_flag(GOptionContext *context, const char *unknown)
{
    g_autofree char *help = g_option_context_get_help(context, FALSE, NULL);
    g_auto(GStrv) words = g_strsplit_set(help, " =\n", -1);
    g_autofree char *word = g_strndup(unknown, strcspn(unknown, "="));
    struct vtp_spelling spelling = {.word = word + strspn(word, "-")};
    for (char **flag = words; *flag; flag++) {
        if (g_str_has_prefix(*flag, "--"))
            vtp_spelling_offer(&spelling, *flag + 2);
    }
    return g_strdup(spelling.nearest);
}

static void report_misuse(GOptionContext *context, const char *command, const GError *cause,
                          GError **error)
{
    const char *unknown = strrchr(cause->message, ' ');
    g_autofree char *nearest = cause->code == G_OPTION_ERROR_UNKNOWN_OPTION && unknown
                                   ? nearest_flag(context, unknown + 1)
                                   : NULL;
    const char initial = g_ascii_tolower(cause->message[0]);
    if (nearest)
        vtp_error_set(error, VTP_BAD_INPUT, "%c%s; did you mean '--%s'?", initial,
                      cause->message + 1, nearest);
    else
        vtp_error_set(error, VTP_BAD_INPUT, "%c%s; see 'vtproof %s --help'", initial,
                      cause->message + 1, command);
}

/* GLib takes "-j 4" but not "-j4", which make has taught everyone. */
static GStrv detach_job_count(char **argv)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    bool in_flags = true;
    g_strv_builder_add(words, argv[0]);
    for (char **word = argv + 1; *word; word++) {
        in_flags = in_flags && strcmp(*word, "--") != 0;
        const bool attached =
            in_flags && g_str_has_prefix(*word, "-j") && g_ascii_isdigit(word[0][2]);
        if (attached)
            g_strv_builder_add(words, "-j");
        g_strv_builder_add(words, *word + (attached ? 2 : 0));
    }
    return g_strv_builder_end(words);
}

GStrv vtp_options_parse(const struct vtp_options *options, char **argv, GError **error)
{
    g_autofree char *usage = g_strjoin(" ", "vtproof", argv[0], NULL);
    g_set_prgname(usage);

    g_auto(GStrv) operands = NULL;
    const GOptionEntry remaining[] = {
        VTP_OPTION(G_OPTION_REMAINING, 0, FILENAME_ARRAY, &operands, NULL, NULL),
        {0},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(options->operands);
    g_option_context_set_summary(context, options->summary);
    g_option_context_set_description(context, options->examples);
    /* As the main group, the shared flags show in --help together with the subcommand's own. */
    if (options->shared)
        g_option_context_set_main_group(context, options->shared);
    if (options->entries)
        g_option_context_add_main_entries(context, options->entries, NULL);
    g_option_context_add_main_entries(context, remaining, NULL);

    g_auto(GStrv) arguments = detach_job_count(argv);
    g_autoptr(GError) cause = NULL;
    if (!g_option_context_parse_strv(context, &arguments, &cause)) {
        report_misuse(context, argv[0], cause, error);
        return NULL;
    }
    return operands ? g_steal_pointer(&operands) : g_new0(char *, 1);
}
