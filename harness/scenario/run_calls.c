#include "scenario/run_calls.h"

static struct vtp_session_setup session_setup(const struct vtp_run_state *state)
{
    const struct vtp_scenario *scenario = state->scenario;

    return (struct vtp_session_setup){
        .script = scenario->script,
        .entry = state->entry,
        .terminal = state->terminal,
        .cols = scenario->size.cols,
        .rows = scenario->size.rows,
        .locale = scenario->c_locale ? "C" : NULL,
        .bsd = scenario->dialects == VTP_DIALECT_BSD,
        .step_seconds = state->step_seconds,
    };
}

char *vtp_calls_obstacle(const struct vtp_run_state *state)
{
    const struct vtp_session_setup setup = session_setup(state);

    return vtp_port_obstacle(state->setup->port, &setup);
}

static void report_check(struct vtp_run_state *state, const struct vtp_step *step,
                         const struct vtp_outcome *outcome)
{
    struct vtp_line_reader reader;

    vtp_line_reader_start(&reader, state->scenario->file->lines[step->line - 1]);
    (void)(vtp_line_reader_take(&reader, "should") || vtp_line_reader_take(&reader, "must"));

    g_autofree char *check = vtp_line_reader_without_comment(reader.rest);
    g_autofree char *message = g_strdup_printf("expected %s, but got %s", check, outcome->value);
    vtp_run_state_add_finding(state, step->should, message);
}

static bool run_action(struct vtp_run_state *state, struct vtp_session *session,
                       const struct vtp_action *action, GError **error)
{
    if (action->kind == VTP_ACTION_WRITE) {
        vtp_run_state_damage(state, action->bytes);
        return true;
    }
    if (action->kind == VTP_ACTION_RESIZE) {
        state->span_closed = true;
        vtp_run_state_extend_span(state);
        return vtp_session_resize(session, action->size.cols, action->size.rows, error);
    }

    g_autoptr(GString) input = g_string_new(NULL);
    for (guint i = 0; i < vtp_action_input_count(action); i++)
        if (!vtp_action_append_input(action, i, vtp_terminal_modes(state->terminal), input, error))
            return false;
    return vtp_session_send(session, input->str, input->len, error);
}

static bool run_statement(struct vtp_run_state *state, struct vtp_session *session,
                          const struct vtp_statement *statement, struct vtp_outcome *outcome,
                          GError **error)
{
    if (vtp_statement_function(statement))
        vtp_run_state_extend_span(state);
    if (vtp_statement_refreshes(statement))
        state->span_closed = true;
    return vtp_session_run(session, statement, outcome, error);
}

static bool run_step(struct vtp_run_state *state, struct vtp_session *session,
                     const struct vtp_step *step, GError **error)
{
    if (step->kind == VTP_STEP_EXPECTATION) {
        vtp_run_state_judge(state, step);
        return true;
    }

    const size_t before = vtp_session_bytes(session)->len;
    struct vtp_outcome outcome = {.held = true};
    const bool ran = step->kind == VTP_STEP_ACTION
                         ? run_action(state, session, &step->action, error)
                         : run_statement(state, session, step->statement, &outcome, error);
    const GString *bytes = vtp_session_bytes(session);

    vtp_run_state_note_output(state, bytes->str + before, bytes->len - before);
    vtp_run_state_end_frame(state, step->line);
    if (ran && !outcome.held)
        report_check(state, step, &outcome);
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

bool vtp_calls_run(struct vtp_run_state *state, GError **error)
{
    const struct vtp_session_setup setup = session_setup(state);
    g_autoptr(vtp_session) session = vtp_session_start(state->setup->port, &setup, error);
    const struct vtp_step *step = NULL;

    if (!session)
        return false;
    vtp_terminal_forget_effects(state->terminal);
    announce_from(session, state->scenario->steps, 0);
    for (guint i = 0; (step = vtp_run_state_enter(state, i)); i++) {
        if (!run_step(state, session, step, error))
            return false;
        if (step->kind == VTP_STEP_ACTION)
            announce_from(session, state->scenario->steps, i + 1);
    }
    return true;
}
