#include "fixture.h"

#include "terminal/terminal.h"

#include <string.h>

static bool is_action(const char *line)
{
    return g_str_has_prefix(line, "send ") || strcmp(line, "resize") == 0;
}

/* Returns the statement of each line, NULL for an action. */
static GPtrArray *parse(struct vtp_script *script, GStrv lines, GError **error)
{
    g_autoptr(GPtrArray) statements = g_ptr_array_new();

    for (char **line = lines; *line; line++) {
        const void *statement = is_action(*line) ? NULL : vtp_script_add(script, *line, error);

        if (*error)
            return NULL;
        g_ptr_array_add(statements, (void *)statement);
    }
    return g_steal_pointer(&statements);
}

static bool step(struct vtp_session *session, const char *line,
                 const struct vtp_statement *statement, struct play *result, GError **error)
{
    struct vtp_outcome outcome;

    if (!statement)
        return *line == 's' ? vtp_session_send(session, line + 5, strlen(line + 5), error)
                            : vtp_session_resize(session, 30, 8, error);
    if (!vtp_session_run(session, statement, &outcome, error))
        return false;
    result->values =
        text_format("%s%s%s", outcome.value, *outcome.outputs ? " -> " : "", outcome.outputs);
    if (!outcome.held)
        result->error = text_format("%s gave %s", line, outcome.value);
    return outcome.held;
}

static struct vtp_entry *without(struct vtp_entry *entry, const char *hidden)
{
    assert_non_null(entry);
    return vtp_entry_hide(entry, (const char *const[]){hidden, NULL});
}

struct play play_with(struct vtp_port *port, struct play_options options, const char *lines)
{
    struct play result = {"", "", "", ""};
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) split = g_strsplit(lines, "\n", -1);
    g_autoptr(vtp_script) script = vtp_script_new();
    g_autoptr(GPtrArray) statements = parse(script, split, &error);
    g_autoptr(vtp_entry) whole = vtp_entry_load("xterm-256color", NULL);
    const struct vtp_entry *entry = without(whole, options.hidden);
    g_autoptr(vtp_terminal) terminal = vtp_entry_new_terminal(entry, 20, 6);
    const struct vtp_session_setup setup = {.script = script,
                                            .entry = entry,
                                            .terminal = terminal,
                                            .cols = 20,
                                            .rows = 6,
                                            .locale = options.locale,
                                            .step_seconds = options.step_seconds};
    g_autoptr(vtp_session) session = statements ? vtp_session_start(port, &setup, &error) : NULL;
    g_autoptr(GString) row = g_string_new(NULL);

    for (guint i = 0; session && i < statements->len; i++) {
        if (i == 0 || !statements->pdata[i - 1])
            for (guint j = i; j < statements->len && statements->pdata[j]; j++)
                vtp_session_announce(session, statements->pdata[j]);
        if (!step(session, split[i], statements->pdata[i], &result, &error))
            break;
    }
    if (error)
        result.error = text_format("%s", error->message);
    vtp_screen_append_row(row, vtp_terminal_screen(terminal), 0);
    result.top_row = text_format("%s", g_strchomp(row->str));
    result.bytes = text_format("%s", session ? vtp_session_bytes(session)->str : "");
    return result;
}

void assert_runs_out_of_time(struct vtp_port *port, const char *lines, const char *before,
                             const char *after, const char *top_row)
{
    /* On a busy machine, the time may run out before the port has got that far. */
    for (int seconds = 1;; seconds *= 4) {
        const struct play result =
            play_with(port, (struct play_options){.step_seconds = seconds}, lines);
        const char *wanted = text_format("%s within %d s%s", before, seconds, after);

        if (strstr(result.error, wanted) && (!top_row || strcmp(result.top_row, top_row) == 0))
            return;
        if (seconds == 16 || !strstr(result.error, " within "))
            fail_msg("expected '%s', but got '%s', with '%s' shown", wanted, result.error,
                     result.top_row);
    }
}

const char *obstacle(struct vtp_port *port, const char *term, const char *hidden, const char *lines)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) split = g_strsplit(lines, "\n", -1);
    g_autoptr(vtp_script) script = vtp_script_new();
    g_autoptr(GPtrArray) statements = parse(script, split, &error);
    g_autoptr(vtp_entry) entry = vtp_entry_load(term, NULL);
    const struct vtp_session_setup setup = {.script = script, .entry = without(entry, hidden)};
    g_autofree char *reason = vtp_port_obstacle(port, &setup);

    assert_non_null(statements);
    return text_format("%s", reason ? reason : "");
}

struct vtp_port *open_port(struct vtp_port_source source)
{
    g_autoptr(GError) error = NULL;
    struct vtp_port *port = vtp_port_open(&source, &error);

    if (!port)
        fail_msg("%s", error->message);
    return port;
}

const char *quoted(const char *text)
{
    g_autofree char *word = g_shell_quote(text);

    return text_format("%s", word);
}

const char *copy_toy(void)
{
    const char *folder = text_format("%s/toy $(port) é", scratch_dir());

    scratch_file(folder, "curses.h", file_text(source_path("harness/tests/port/toy/curses.h")));
    scratch_file(folder, "toy.c", file_text(source_path("harness/tests/port/toy/toy.c")));
    assert_status(run_command(folder, "cc", "-c", "toy.c"), 0);
    return folder;
}

struct vtp_port_source toy_source(const char *folder)
{
    return (struct vtp_port_source){.name = "toy",
                                    .cflags = text_format("-I%s", quoted(folder)),
                                    .libs = text_format("%s/toy.o", quoted(folder))};
}

const char *core_cflags(void)
{
    return text_format("-I%s %s", quoted(source_path("lib/include")),
                       g_getenv("VTPROOF_TEST_SANITIZE"));
}

const char *core_libs(void)
{
    return text_format("%s %s", quoted(build_path("lib/libvtcurses.a")),
                       g_getenv("VTPROOF_TEST_CORE_LIBS"));
}
