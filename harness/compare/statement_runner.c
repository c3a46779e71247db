#include "compare/statement_runner.h"

#include "base/error.h"
#include "base/limit.h"
#include "result/jobs.h"
#include "terminal/terminal.h"

/* Longer than the limit on a call in a driver, so only a hang in the built-in core reaches it. */
#define WORKER_SECONDS (3 * VTP_LIMIT_STEP_SECONDS_DEFAULT)

struct vtp_statement_runner *vtp_statement_runner_new(struct vtp_port *port,
                                                      const struct vtp_entry *entry,
                                                      const struct vtp_random_program *program,
                                                      GError **error)
{
    struct vtp_statement_runner *runner = g_new0(struct vtp_statement_runner, 1);
    runner->script = vtp_script_new();
    runner->terminal = vtp_entry_new_terminal(entry, program->size.cols, program->size.rows);
    vtp_terminal_log_effects(runner->terminal, false);
    const struct vtp_session_setup setup = {
        .script = runner->script,
        .entry = entry,
        .terminal = runner->terminal,
        .cols = program->size.cols,
        .rows = program->size.rows,
        .locale = program->c_locale ? "C" : NULL,
    };
    vtp_jobs_step(0, WORKER_SECONDS);
    g_autoptr(GError) cause = NULL;
    runner->session = vtp_session_start(port, &setup, &cause);
    if (runner->session)
        return runner;
    vtp_statement_runner_free(runner);
    vtp_error_set(error, VTP_CANNOT_RUN, "%s on %s: %s", vtp_port_name(port), vtp_entry_name(entry),
                  cause->message);
    return NULL;
}

void vtp_statement_runner_free(struct vtp_statement_runner *runner)
{
    if (!runner)
        return;
    vtp_session_end(runner->session);
    vtp_terminal_free(runner->terminal);
    vtp_script_free(runner->script);
    g_free(runner);
}

const struct vtp_statement *vtp_statement_runner_add(struct vtp_statement_runner *runner,
                                                     const struct vtp_statement_text *source,
                                                     GError **error)
{
    /* An expression alone is no statement, but a check gives the value of its left side. */
    g_autofree char *check = source->purpose == VTP_PURPOSE_READ
                                 ? g_strconcat(source->text, " == ", source->text, NULL)
                                 : NULL;
    const struct vtp_statement *statement =
        vtp_script_add(runner->script, check ? check : source->text, error);
    if (statement)
        vtp_session_announce(runner->session, statement);
    else
        g_prefix_error(error, "cannot generate `%s`: ", source->text);
    return statement;
}

const char *vtp_statement_runner_run(struct vtp_statement_runner *runner,
                                     const struct vtp_statement *statement, GError **error)
{
    struct vtp_outcome outcome;
    vtp_jobs_step(0, WORKER_SECONDS);
    return vtp_session_run(runner->session, statement, &outcome, error) ? outcome.value : NULL;
}
