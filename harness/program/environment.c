#include "program/environment.h"

#include "base/error.h"
#include "platform/host_locale.h"
#include "terminal/terminfo_database.h"

#include <errno.h>
#include <string.h>

/* The program starts in another folder, where a relative entry would mean something else. */
static char *absolute_search_path(void)
{
    const char *path = g_getenv("PATH");
    g_auto(GStrv) folders = g_strsplit(path ? path : "/usr/local/bin:/usr/bin:/bin", ":", -1);

    for (char **folder = folders; *folder; folder++) {
        if (!g_path_is_absolute(*folder)) {
            g_autofree char *relative = *folder;
            *folder = g_canonicalize_filename(relative, NULL);
        }
    }
    return g_strjoinv(":", folders);
}

/* Under both styles of folder name, since the program's curses may read either. */
static bool install_entry(const char *database, const char *term, GBytes *entry, GError **error)
{
    gsize length = 0;
    const char *bytes = g_bytes_get_data(entry, &length);

    for (int hexadecimal = 0; hexadecimal < 2; hexadecimal++) {
        g_autofree char *folder = vtp_database_subfolder(database, term, hexadecimal);
        g_autofree char *path = g_build_filename(folder, term, NULL);

        if (g_mkdir_with_parents(folder, 0700) < 0)
            return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make %s: %s", folder,
                                 g_strerror(errno));
        if (!g_file_set_contents_full(path, bytes, (gssize)length, G_FILE_SET_CONTENTS_NONE, 0600,
                                      error))
            return false;
    }
    return true;
}

static GStrv apply(GStrv environment, const char *change)
{
    const char *equals = strchr(change, '=');
    if (!equals)
        return g_environ_unsetenv(environment, change);

    g_autofree char *name = g_strndup(change, (size_t)(equals - change));
    return g_environ_setenv(environment, name, equals + 1, TRUE);
}

GStrv vtp_environment_make(const struct vtp_program_setup *setup, const char *home, GError **error)
{
    g_autofree char *path = absolute_search_path();
    g_autofree char *term = g_path_get_basename(setup->term ? setup->term : VTP_DEFAULT_TERM);
    g_autofree char *database = g_build_filename(home, ".terminfo", NULL);
    const char *utf8 = vtp_host_utf8_locale();
    const char *const variables[][2] = {
        {"PATH", path},       {"HOME", home},
        {"TERM", term},       {"TERMINFO", setup->terminfo ? database : NULL},
        {"TZ", "UTC"},        {"LANG", setup->c_locale || !utf8 ? "C" : utf8},
        {"SHELL", "/bin/sh"},
    };

    if (setup->terminfo && !install_entry(database, term, setup->terminfo, error))
        return NULL;

    GStrv environment = g_new0(char *, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(variables); i++)
        if (variables[i][1])
            environment = g_environ_setenv(environment, variables[i][0], variables[i][1], TRUE);
    for (const char *const *change = setup->environment; change && *change; change++)
        environment = apply(environment, *change);
    return environment;
}

/* How many bytes at the start of text a shell would expand; 0 if none. */
static size_t expansion_length(const char *text, bool starts_path)
{
    if (*text == '`' || (*text == '~' && starts_path && strchr("/: \t", text[1])))
        return 1;
    if (*text != '$' || g_ascii_isdigit(text[1]))
        return 0;
    if (text[1] == '{' || text[1] == '(')
        return strcspn(text, "})") + (strpbrk(text, "})") != NULL);

    const size_t name = strspn(text + 1, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_");
    return name ? name + 1 : 0;
}

char *vtp_environment_find_expansion(const char *words)
{
    char quote = 0;

    for (const char *at = words; *at; at++) {
        const bool starts_word = !quote && (at == words || g_ascii_isspace(at[-1]));
        const size_t length = expansion_length(at, starts_word || (!quote && strchr("=:", at[-1])));

        if (length && quote != '\'')
            return g_strndup(at, length);
        if (*at == '#' && starts_word)
            break;
        if (*at == '\\' && quote != '\'' && at[1])
            at++;
        else if (*at == quote)
            quote = 0;
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
    }
    return NULL;
}
