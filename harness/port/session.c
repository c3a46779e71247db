/* What sessions have in common, whichever backend makes the calls. */
#include "port/backend.h"

#include "base/error.h"
#include "base/limit.h"
#include "emulator/emulator.h"

/* The reply to a call that was made before initscr(). */
struct early_reply {
    enum vtp_answer answer;
    char value[32];
};

/* Ends a step, which is `what` unless a function is given, and returns whether it succeeded. */
static bool finish(struct vtp_session *session, bool succeeded, const char *function,
                   const char *what, GError **error)
{
    enum {
        FAILURE_BYTES = 4096 /* the start of a flood says all that there is to say */
    };

    if (!succeeded) {
        g_string_truncate(session->bytes,
                          MIN(session->bytes->len, session->bytes_fed + FAILURE_BYTES));
        if (error && g_error_matches(*error, VTP_ERROR, VTP_FAILED))
            g_prefix_error(error, "%s%s ", function ? function : what, function ? "()" : "");
    }

    const char *unfed = session->bytes->str + session->bytes_fed;
    const size_t length = session->bytes->len - session->bytes_fed;
    if (session->setup.terminal && length > 0)
        vtp_terminal_write(session->setup.terminal, unfed, length);
    if (session->setup.emulator && length > 0)
        vtp_emulator_write(session->setup.emulator, unfed, length);
    session->bytes_fed = session->bytes->len;
    return succeeded;
}

/* The same for a step that has run a statement, or tried to. */
static bool end_call(struct vtp_session *session, bool ran, const struct vtp_statement *statement,
                     const struct vtp_reply *reply, GError **error)
{
    if (ran && reply->answer == VTP_REFUSED)
        ran = vtp_error_set(error, VTP_FAILED, "cannot be run: %s", reply->value);
    return finish(session, ran, vtp_statement_function(statement), "the statement", error);
}

static bool run(struct vtp_session *session, const struct vtp_statement *statement,
                struct vtp_reply *reply, GError **error)
{
    return end_call(session, session->port->backend->run(session, statement, reply, error),
                    statement, reply, error);
}

static bool run_early_statements(struct vtp_session *session, GError **error)
{
    const struct vtp_script *script = session->setup.script;

    for (guint i = 0; i < script->early_count; i++) {
        struct vtp_reply reply;

        if (!run(session, script->statements->pdata[i], &reply, error))
            return false;

        struct early_reply *kept = g_new(struct early_reply, 1);
        kept->answer = reply.answer;
        g_strlcpy(kept->value, reply.value, sizeof kept->value);
        g_ptr_array_add(session->early_replies, kept);
    }
    return true;
}

struct vtp_session *vtp_session_start(struct vtp_port *port, const struct vtp_session_setup *setup,
                                      GError **error)
{
    if (vtp_port_is_builtin(port) && (setup->on_tty || setup->script->needs_process) &&
        !(port = vtp_port_on_pty(port, error)))
        return NULL;

    g_autoptr(vtp_session) session = g_new0(struct vtp_session, 1);
    session->port = port;
    session->setup = *setup;
    if (setup->step_seconds <= 0)
        session->setup.step_seconds = VTP_LIMIT_STEP_SECONDS_DEFAULT;
    session->bytes = g_string_sized_new(1024);
    session->early_replies = g_ptr_array_new_with_free_func(g_free);
    if (!finish(session, port->backend->open(session, error), NULL, "the driver", error) ||
        !run_early_statements(session, error) ||
        (!setup->script->opens_terminal &&
         !finish(session, port->backend->initscr(session, error), "initscr", NULL, error)))
        return NULL;
    return g_steal_pointer(&session);
}

void vtp_session_announce(struct vtp_session *session, const struct vtp_statement *statement)
{
    if (session->port->backend->announce && !vtp_statement_is_early(statement))
        session->port->backend->announce(session, statement);
}

bool vtp_session_run(struct vtp_session *session, const struct vtp_statement *statement,
                     struct vtp_outcome *outcome, GError **error)
{
    struct vtp_reply reply;

    if (statement->number < session->early_replies->len) {
        const struct early_reply *kept = session->early_replies->pdata[statement->number];

        reply = (struct vtp_reply){kept->answer, kept->value, ""};
    } else if (vtp_statement_is_early(statement)) {
        return vtp_error_set(error, VTP_FAILED, "%s() comes too late, after initscr()",
                             vtp_statement_function(statement));
    } else if (!run(session, statement, &reply, error)) {
        return false;
    }
    *outcome = (struct vtp_outcome){reply.answer == VTP_HELD, reply.value, reply.outputs};
    return true;
}

bool vtp_session_send(struct vtp_session *session, const char *bytes, size_t length, GError **error)
{
    session->bytes_typed += length;
    if (session->bytes_typed > VTP_INPUT_BYTES)
        return vtp_error_set(error, VTP_FAILED,
                             "the input is over the limit of %d bytes for one scenario",
                             VTP_INPUT_BYTES);
    return finish(session, session->port->backend->send(session, bytes, length, error), NULL,
                  "given this input, the port", error);
}

bool vtp_session_check_size(struct vtp_session *session, int cols, int rows, GError **error)
{
    g_autoptr(GString) code = g_string_new(NULL);
    struct vtp_reply reply;

    vtp_call_parser_emit(code, VTP_OP_RESIZE, (guint64)rows, (guint64)cols);
    return run(session, &(struct vtp_statement){.code = code->str, .code_length = code->len},
               &reply, error);
}

bool vtp_session_resize(struct vtp_session *session, int cols, int rows, GError **error)
{
    /* A job may be in no state to answer, so its caller has checked beforehand. */
    if (!session->setup.as_job && !vtp_session_check_size(session, cols, rows, error))
        return false;
    if (session->setup.terminal)
        vtp_terminal_resize(session->setup.terminal, (struct vtp_size){.cols = cols, .rows = rows});
    if (session->setup.emulator)
        vtp_emulator_resize(session->setup.emulator, (struct vtp_size){.cols = cols, .rows = rows});
    return finish(session, session->port->backend->resize(session, cols, rows, error), NULL,
                  "on this resize, the port", error);
}

bool vtp_session_read_tty(struct vtp_session *session, struct vtp_tty_state *tty, GError **error)
{
    return session->port->backend->read_tty(session, tty, error);
}

bool vtp_session_begin(struct vtp_session *session, const struct vtp_statement *statement,
                       GError **error)
{
    session->begun = statement;
    return finish(session, session->port->backend->begin(session, error),
                  vtp_statement_function(statement), "the statement", error);
}

bool vtp_session_finish(struct vtp_session *session, struct vtp_outcome *outcome, GError **error)
{
    struct vtp_reply reply;

    if (!end_call(session, session->port->backend->finish(session, &reply, error), session->begun,
                  &reply, error))
        return false;
    session->begun = NULL;
    *outcome = (struct vtp_outcome){reply.answer == VTP_HELD, reply.value, reply.outputs};
    return true;
}

bool vtp_session_signal(struct vtp_session *session, int signal_number, GError **error)
{
    return finish(session, session->port->backend->signal(session, signal_number, error), NULL,
                  "on this signal, the port", error);
}

const struct vtp_job *vtp_session_job(const struct vtp_session *session)
{
    return &session->job;
}

/* Finishing on a process that has ended reports how it did. */
bool vtp_session_check_alive(struct vtp_session *session, GError **error)
{
    struct vtp_reply reply;

    return session->job.state != VTP_JOB_ENDED ||
           finish(session, session->port->backend->finish(session, &reply, error),
                  session->begun ? vtp_statement_function(session->begun) : NULL, "the port",
                  error);
}

const GString *vtp_session_bytes(const struct vtp_session *session)
{
    return session->bytes;
}

void vtp_session_end(struct vtp_session *session)
{
    if (!session)
        return;
    session->port->backend->close(session);
    g_ptr_array_unref(session->early_replies);
    g_string_free(session->bytes, TRUE);
    g_free(session);
}
