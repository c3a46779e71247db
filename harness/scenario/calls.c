#include "scenario/calls.h"

static struct vtp_session_setup session_setup(const struct vtp_trial *trial)
{
    const struct vtp_scenario *scenario = trial->scenario;

    return (struct vtp_session_setup){
        .script = scenario->script,
        .entry = trial->entry,
        .terminal = trial->terminal,
        .cols = scenario->size.cols,
        .rows = scenario->size.rows,
        .locale = scenario->c_locale ? "C" : NULL,
        .bsd = scenario->dialect == VTP_DIALECT_BSD,
        .step_seconds = trial->step_seconds,
    };
}

char *vtp_calls_obstacle(const struct vtp_trial *trial)
{
    const struct vtp_session_setup setup = session_setup(trial);

    return vtp_port_obstacle(trial->setup->port, &setup);
}

static void report_check(struct vtp_trial *trial, const struct vtp_step *step,
                         const struct vtp_outcome *outcome)
{
    struct vtp_words words;

    vtp_words_start(&words, trial->scenario->file->lines[step->line - 1]);
    (void)(vtp_words_take(&words, "should") || vtp_words_take(&words, "must"));

    g_autofree char *check = vtp_words_without_comment(words.rest);
    g_autofree char *message = g_strdup_printf("expected %s, but got %s", check, outcome->value);
    vtp_trial_add_finding(trial, step->should, message);
}

static bool run_action(struct vtp_trial *trial, struct vtp_session *session,
                       const struct vtp_action *action, GError **error)
{
    if (action->kind == VTP_ACTION_WRITE) {
        vtp_trial_damage(trial, action->bytes);
        return true;
    }
    if (action->kind == VTP_ACTION_RESIZE) {
        trial->span_closed = true;
        vtp_trial_extend_span(trial);
        return vtp_session_resize(session, action->size.cols, action->size.rows, error);
    }

    g_autoptr(GString) input = g_string_new(NULL);
    for (guint i = 0; i < vtp_action_input_count(action); i++)
        if (!vtp_action_append_input(action, i, vtp_terminal_modes(trial->terminal), input, error))
            return false;
    return vtp_session_send(session, input->str, input->len, error);
}

static bool run_statement(struct vtp_trial *trial, struct vtp_session *session,
                          const struct vtp_statement *statement, struct vtp_outcome *outcome,
                          GError **error)
{
    if (vtp_statement_function(statement))
        vtp_trial_extend_span(trial);
    if (vtp_statement_refreshes(statement))
        trial->span_closed = true;
    return vtp_session_run(session, statement, outcome, error);
}

static bool run_step(struct vtp_trial *trial, struct vtp_session *session,
                     const struct vtp_step *step, GError **error)
{
    if (step->kind == VTP_STEP_EXPECTATION) {
        vtp_trial_judge(trial, step);
        return true;
    }

    const size_t before = vtp_session_bytes(session)->len;
    struct vtp_outcome outcome = {.held = true};
    const bool ran = step->kind == VTP_STEP_ACTION
                         ? run_action(trial, session, &step->action, error)
                         : run_statement(trial, session, step->statement, &outcome, error);
    const GString *bytes = vtp_session_bytes(session);

    vtp_trial_note_output(trial, bytes->str + before, bytes->len - before);
    vtp_trial_end_frame(trial, step->line);
    if (ran && !outcome.held)
        report_check(trial, step, &outcome);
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

bool vtp_calls_run(struct vtp_trial *trial, GError **error)
{
    const struct vtp_session_setup setup = session_setup(trial);
    g_autoptr(vtp_session) session = vtp_session_start(trial->setup->port, &setup, error);
    const struct vtp_step *step = NULL;

    if (!session)
        return false;
    vtp_terminal_forget_effects(trial->terminal);
    announce_from(session, trial->scenario->steps, 0);
    for (guint i = 0; (step = vtp_trial_enter(trial, i)); i++) {
        if (!run_step(trial, session, step, error))
            return false;
        if (step->kind == VTP_STEP_ACTION)
            announce_from(session, trial->scenario->steps, i + 1);
    }
    return true;
}
