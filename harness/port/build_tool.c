#include "port/build_tool.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/limit.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TOOL_SECONDS = 300
};

GPtrArray *vtp_build_tool_command(void)
{
    return g_ptr_array_new_with_free_func(g_free);
}

bool vtp_build_tool_add_words(GPtrArray *command, const char *text, const char *what,
                              GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_auto(GStrv) words = NULL;

    if (text && !g_shell_parse_argv(text, NULL, &words, &cause) &&
        cause->code != G_SHELL_ERROR_EMPTY_STRING)
        return vtp_error_set(error, VTP_BAD_INPUT, "%s has an unfinished quote or escape: %s", what,
                             text);
    for (char **word = words; word && *word; word++)
        g_ptr_array_add(command, g_strdup(*word));
    return true;
}

void vtp_build_tool_add(GPtrArray *command, ...)
{
    va_list words;

    va_start(words, command);
    for (const char *word; (word = va_arg(words, const char *));)
        g_ptr_array_add(command, g_strdup(word));
    va_end(words);
}

void vtp_build_tool_add_all(GPtrArray *command, const GPtrArray *words)
{
    for (guint i = 0; i < words->len; i++)
        vtp_build_tool_add(command, words->pdata[i], NULL);
}

const char *vtp_build_tool_option_value(const GPtrArray *command, guint i, const char *option)
{
    const char *word = command->pdata[i];

    if (!g_str_has_prefix(word, option))
        return NULL;
    if (word[strlen(option)])
        return word + strlen(option);
    return i + 1 < command->len ? command->pdata[i + 1] : NULL;
}

/* Without our terminal, a command that wants a password fails. In a mere group it would stop. */
static void lead_a_session(G_GNUC_UNUSED void *data)
{
    setsid();
}

/* connection is its standard input and output; if that is -1, *out is a pipe from it. */
static GPid start(const GPtrArray *command, GStrv environment, int connection, int *out, int *err,
                  GError **error)
{
    g_autofree const char **argv = g_new0(const char *, command->len + 1);
    g_autoptr(GError) cause = NULL;
    GPid pid = 0;

    memcpy(argv, command->pdata, command->len * sizeof *argv);
    if (g_spawn_async_with_pipes_and_fds(
            NULL, argv, (const char *const *)environment,
            G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES, lead_a_session,
            NULL, connection, connection, -1, NULL, NULL, 0, &pid, NULL, out, err, &cause))
        return pid;
    vtp_error_set(error, VTP_CANNOT_RUN, "cannot run %s: %s", argv[0],
                  cause->code == G_SPAWN_ERROR_NOENT ? "it is not installed" : cause->message);
    return 0;
}

GPid vtp_build_tool_connect(const GPtrArray *command, int connection, int *errors, GError **error)
{
    const GPid pid = start(command, NULL, connection, NULL, errors, error);

    if (pid)
        vtp_cleanup_add_process(-pid, SIGTERM);
    return pid;
}

/* Reads both pipes to their ends, and closes them. False if that takes too long or too much. */
static bool collect(struct pollfd pipes[2], GString *texts[2], int seconds)
{
    gint64 deadline = g_get_monotonic_time() + (gint64)seconds * G_USEC_PER_SEC;
    bool within_limits = true;

    while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
        gint64 left = (deadline - g_get_monotonic_time()) / 1000;

        within_limits = left > 0 && texts[0]->len + texts[1]->len <= VTP_LIMIT_STEP_BYTES;
        if (within_limits && poll(pipes, 2, (int)left) <= 0)
            continue;
        for (int i = 0; i < 2; i++) {
            char chunk[BUFSIZ];

            if (pipes[i].fd < 0 || (within_limits && !pipes[i].revents))
                continue;

            ssize_t count = within_limits ? read(pipes[i].fd, chunk, sizeof chunk) : 0;
            if (count > 0) {
                g_string_append_len(texts[i], chunk, count);
            } else if (count == 0 || errno != EINTR) {
                close(pipes[i].fd);
                pipes[i].fd = -1;
            }
        }
    }
    return within_limits;
}

bool vtp_build_tool_run_within(const GPtrArray *command, const char *scratch, int seconds,
                               struct vtp_build_tool_result *run, GError **error)
{
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", "C", TRUE);
    struct pollfd pipes[2] = {{.events = POLLIN}, {.events = POLLIN}};
    int status = 0;

    vtp_build_tool_clear(run);
    if (scratch)
        environment = g_environ_setenv(environment, "TMPDIR", scratch, TRUE);

    const GPid pid = start(command, environment, -1, &pipes[0].fd, &pipes[1].fd, error);
    if (!pid)
        return false;
    vtp_cleanup_add_process(-pid, SIGKILL);

    GString *texts[2] = {g_string_new(NULL), g_string_new(NULL)};
    bool finished = collect(pipes, texts, seconds);
    if (!finished)
        kill(-pid, SIGKILL);
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
        continue;
    vtp_cleanup_drop_process(-pid);
    *run = (struct vtp_build_tool_result){
        .succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0, .out_length = texts[0]->len};
    run->out = g_string_free(texts[0], FALSE);
    run->err = g_string_free(texts[1], FALSE);
    return finished ||
           vtp_error_set(error, VTP_CANNOT_RUN,
                         "%s went over the limit of %d s or %d MiB of output",
                         (char *)command->pdata[0], seconds, VTP_LIMIT_STEP_BYTES >> 20);
}

bool vtp_build_tool_run(const GPtrArray *command, const char *scratch,
                        struct vtp_build_tool_result *run, GError **error)
{
    return vtp_build_tool_run_within(command, scratch, TOOL_SECONDS, run, error);
}

void vtp_build_tool_clear(struct vtp_build_tool_result *run)
{
    g_free(run->out);
    g_free(run->err);
    *run = (struct vtp_build_tool_result){0};
}

char *vtp_build_tool_describe(const GPtrArray *command)
{
    static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+,-./:=@_";
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < command->len; i++) {
        const char *word = command->pdata[i];
        g_autofree char *quoted = g_shell_quote(word);

        g_string_append_printf(text, "%s%s", i ? " " : "",
                               *word && !word[strspn(word, plain)] ? word : quoted);
    }
    return g_string_free(text, FALSE);
}
