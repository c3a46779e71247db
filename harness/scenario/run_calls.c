#include "scenario/run_calls.h"

static struct vtp_session_setup session_setup(const struct vtp_run_state *run)
{
    const struct vtp_scenario *scenario = run->scenario;

    return (struct vtp_session_setup){
        .script = scenario->script,
        .entry = run->entry,
        .terminal = run->terminal,
        .cols = scenario->size.cols,
        .rows = scenario->size.rows,
        .locale = scenario->c_locale ? "C" : NULL,
        .bsd = scenario->dialects == VTP_DIALECT_BSD,
        .step_seconds = run->step_seconds,
    };
}

char *vtp_run_calls_obstacle(const struct vtp_run_state *run)
{
    const struct vtp_session_setup setup = session_setup(run);

    return vtp_port_obstacle(run->setup->port, &setup);
}

static void report_check(struct vtp_run_state *run, const struct vtp_step *step,
                         const struct vtp_outcome *outcome)
{
    struct vtp_line_reader reader;

    vtp_line_reader_start(&reader, run->scenario->file->lines[step->line - 1]);
    (void)(vtp_line_reader_take(&reader, "should") || vtp_line_reader_take(&reader, "must"));

    g_autofree char *check = vtp_line_reader_without_comment(reader.rest);
    g_autofree char *message = g_strdup_printf("expected %s, but got %s", check, outcome->value);
    vtp_run_state_add_finding(run, step->should, message);
}

static bool run_action(struct vtp_run_state *run, struct vtp_session *session,
                       const struct vtp_action *action, GError **error)
{
    if (action->kind == VTP_ACTION_WRITE) {
        vtp_run_state_write(run, action->bytes);
        return true;
    }
    if (action->kind == VTP_ACTION_RESIZE) {
        run->span_closed = true;
        vtp_run_state_extend_span(run);
        return vtp_session_resize(session, action->size.cols, action->size.rows, error);
    }

    g_autoptr(GString) input = g_string_new(NULL);
    for (guint i = 0; i < vtp_action_input_count(action); i++)
        if (!vtp_action_append_input(action, i, vtp_terminal_modes(run->terminal), input, error))
            return false;
    return vtp_session_send(session, input->str, input->len, error);
}

static bool run_statement(struct vtp_run_state *run, struct vtp_session *session,
                          const struct vtp_statement *statement, struct vtp_outcome *outcome,
                          GError **error)
{
    if (vtp_statement_function(statement))
        vtp_run_state_extend_span(run);
    if (vtp_statement_refreshes(statement))
        run->span_closed = true;
    return vtp_session_run(session, statement, outcome, error);
}

static bool run_step(struct vtp_run_state *run, struct vtp_session *session,
                     const struct vtp_step *step, GError **error)
{
    if (step->kind == VTP_STEP_EXPECTATION) {
        vtp_run_state_judge(run, step);
        return true;
    }

    const size_t before = vtp_session_bytes(session)->len;
    struct vtp_outcome outcome = {.held = true};
    const bool ran = step->kind == VTP_STEP_ACTION
                         ? run_action(run, session, &step->action, error)
                         : run_statement(run, session, step->statement, &outcome, error);
    const GString *bytes = vtp_session_bytes(session);

    vtp_run_state_note_output(run, bytes->str + before, bytes->len - before);
    vtp_run_state_end_frame(run, step->line);
    if (ran && !outcome.held)
        report_check(run, step, &outcome);
    return ran;
}

/* Lets a driver work ahead, up to the next input or resize. */
static void announce_from(struct vtp_session *session, const GArray *steps, guint first)
{
    for (guint i = first; i < steps->len; i++) {
        const struct vtp_step *step = &g_array_index(steps, struct vtp_step, i);

        if (step->kind == VTP_STEP_ACTION)
            return;
        if (step->kind == VTP_STEP_STATEMENT)
            vtp_session_announce(session, step->statement);
    }
}

bool vtp_run_calls(struct vtp_run_state *run, GError **error)
{
    const struct vtp_session_setup setup = session_setup(run);
    g_autoptr(vtp_session) session = vtp_session_start(run->setup->port, &setup, error);
    const struct vtp_step *step = NULL;

    if (!session)
        return false;
    vtp_terminal_forget_effects(run->terminal);
    announce_from(session, run->scenario->steps, 0);
    for (guint i = 0; (step = vtp_run_state_enter(run, i)); i++) {
        if (!run_step(run, session, step, error))
            return false;
        if (step->kind == VTP_STEP_ACTION)
            announce_from(session, run->scenario->steps, i + 1);
    }
    return true;
}
