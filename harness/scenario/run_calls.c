#include "scenario/run_calls.h"

#include "platform/tty_state.h"
#include "scenario/input.h"

struct call_player {
    struct vtp_run_state *run;
    struct vtp_session *session;
    const struct vtp_step *started; /* until its `finish` */
    struct vtp_tty_state tty;
};

static struct vtp_session_setup session_setup(const struct vtp_run_state *run)
{
    const struct vtp_scenario *scenario = run->scenario;

    return (struct vtp_session_setup){
        .script = scenario->script,
        .entry = run->entry,
        .emulator = run->emulator,
        .cols = scenario->size.cols,
        .rows = scenario->size.rows,
        .locale = scenario->c_locale ? "C" : NULL,
        .bsd = scenario->dialects == VTP_DIALECT_BSD,
        .step_seconds = run->step_seconds,
        .on_tty = scenario->on_tty,
        .as_job = scenario->as_job,
    };
}

char *vtp_run_calls_obstacle(const struct vtp_run_state *run)
{
    const struct vtp_session_setup setup = session_setup(run);

    return vtp_port_obstacle(run->setup->port, &setup);
}

/* NULL past the last. */
static const struct vtp_step *next_step(const struct vtp_run_state *run,
                                        const struct vtp_step *step)
{
    const GArray *steps = run->scenario->steps;

    return step < &g_array_index(steps, struct vtp_step, steps->len - 1) ? step + 1 : NULL;
}

/* The statement of a step, without the word before it. The caller frees it. */
static char *statement_text(const struct vtp_run_state *run, const struct vtp_step *step)
{
    struct vtp_line_reader reader;

    vtp_line_reader_start(&reader, run->scenario->file->lines[step->line - 1]);
    (void)(vtp_line_reader_take(&reader, step->is_started ? "start" : "should") ||
           vtp_line_reader_take(&reader, "must"));
    return vtp_line_reader_without_comment(reader.rest);
}

static void judge_outcome(struct vtp_run_state *run, const struct vtp_step *step,
                          const struct vtp_outcome *outcome)
{
    if (outcome->held)
        return;

    g_autofree char *check = statement_text(run, step);
    g_autofree char *message = g_strdup_printf("expected %s, but got %s", check, outcome->value);
    const int running = run->line;

    run->line = step->line;
    vtp_run_state_add_finding(run, step->should, message);
    run->line = running;
}

/* A call that is blocked reads each key as it comes, and may change the modes for the next. */
static bool send_inputs(struct call_player *player, const struct vtp_action *action, GError **error)
{
    const guint count = vtp_action_input_count(action);
    g_autoptr(GString) input = g_string_new(NULL);

    for (guint i = 0; i < count && player->run->job->state != VTP_JOB_ENDED; i++) {
        if (!vtp_scenario_input(action, i, player->run->emulator, input, error))
            return false;
        if (!player->started && i + 1 < count)
            continue;
        if (!vtp_session_send(player->session, input->str, input->len, error))
            return false;
        g_string_truncate(input, 0);
    }
    return true;
}

static bool run_action(struct call_player *player, const struct vtp_action *action,
                       struct vtp_outcome *outcome, GError **error)
{
    struct vtp_run_state *run = player->run;

    if (action->kind == VTP_ACTION_WRITE) {
        vtp_run_state_write(run, action->bytes);
        return true;
    }
    if (action->kind == VTP_ACTION_FINISH) {
        g_assert(player->started);
        run->span_closed |= vtp_statement_refreshes(player->started->statement);
        return vtp_session_finish(player->session, outcome, error);
    }
    if (action->kind == VTP_ACTION_RESIZE || action->kind == VTP_ACTION_SIGNAL)
        run->span_closed = true;
    if (action->kind == VTP_ACTION_RESIZE || action->kind == VTP_ACTION_SIGNAL || player->started)
        vtp_run_state_extend_span(run);
    if (action->kind == VTP_ACTION_RESIZE)
        return vtp_emulator_check_resize(run->emulator, error) &&
               vtp_session_resize(player->session, action->size.cols, action->size.rows, error);
    if (action->kind == VTP_ACTION_SIGNAL)
        return vtp_session_signal(player->session, action->signal_number, error);
    return send_inputs(player, action, error);
}

static bool run_statement(struct call_player *player, const struct vtp_step *step,
                          struct vtp_outcome *outcome, GError **error)
{
    if (vtp_statement_function(step->statement))
        vtp_run_state_extend_span(player->run);
    if (vtp_statement_refreshes(step->statement))
        player->run->span_closed = true;
    if (!step->is_started)
        return vtp_session_run(player->session, step->statement, outcome, error);
    player->started = step;
    return vtp_session_begin(player->session, step->statement, error);
}

/* The lines below a `start` are about a call that blocks, and must not pass without one. */
static bool require_block(struct call_player *player, GError **error)
{
    struct vtp_outcome outcome;

    if (player->run->job->state != VTP_JOB_IDLE)
        return true;
    if (!vtp_session_finish(player->session, &outcome, error))
        return false;

    g_autofree char *message = g_strdup_printf("%s() was to block, but it returned%s%s",
                                               vtp_statement_function(player->started->statement),
                                               *outcome.value ? " " : "", outcome.value);
    vtp_run_state_add_finding(player->run, false, message);
    player->run->broke_off = true;
    return true;
}

/* Whether an `exit` line comes before the next call or action. */
static bool expects_exit(const struct vtp_run_state *run, const struct vtp_step *step)
{
    while ((step = next_step(run, step)) && step->kind == VTP_STEP_EXPECTATION)
        if (step->expectation.kind == VTP_EXPECT_EXIT && !step->expectation.negated)
            return true;
    return false;
}

static bool reads_tty(const struct vtp_run_state *run, const struct vtp_step *step)
{
    return run->scenario->on_tty && step->kind == VTP_STEP_EXPECTATION &&
           (step->expectation.kind == VTP_EXPECT_TTY ||
            step->expectation.kind == VTP_EXPECT_RESTORE);
}

static bool run_expectation(struct call_player *player, const struct vtp_step *step, GError **error)
{
    struct vtp_run_state *run = player->run;

    if (reads_tty(run, step) && !vtp_session_read_tty(player->session, &player->tty, error))
        return false;
    vtp_run_state_judge(run, step);
    /* The later steps were written for a process in another state. */
    if (vtp_expectation_is_about_process(&step->expectation) && !step->expectation.should &&
        !vtp_run_state_holds(run, &step->expectation))
        run->broke_off = true;
    return true;
}

static bool run_step(struct call_player *player, const struct vtp_step *step, GError **error)
{
    struct vtp_run_state *run = player->run;

    if (step->kind == VTP_STEP_EXPECTATION)
        return run_expectation(player, step, error);

    const bool is_action = step->kind == VTP_STEP_ACTION;
    const GString *bytes = vtp_session_bytes(player->session);
    const size_t before = bytes->len;
    struct vtp_outcome outcome = {.held = true};
    const bool ran = is_action ? run_action(player, &step->action, &outcome, error)
                               : run_statement(player, step, &outcome, error);

    vtp_run_state_note_output(run, bytes->str + before, bytes->len - before);
    vtp_run_state_end_frame(run, step->line);
    if (!ran || (!expects_exit(run, step) && !vtp_session_check_alive(player->session, error)))
        return false;
    if (is_action && step->action.kind == VTP_ACTION_FINISH)
        judge_outcome(run, g_steal_pointer(&player->started), &outcome);
    else
        judge_outcome(run, step, &outcome);
    return step != player->started || require_block(player, error);
}

/* A driver may work ahead up to a step that acts on its tty or looks at it. */
static bool ends_working_ahead(const struct vtp_run_state *run, const struct vtp_step *step)
{
    return step->kind == VTP_STEP_ACTION || reads_tty(run, step);
}

static void announce_from(const struct call_player *player, const struct vtp_step *step)
{
    for (; step && !ends_working_ahead(player->run, step); step = next_step(player->run, step))
        if (step->kind == VTP_STEP_STATEMENT)
            vtp_session_announce(player->session, step->statement);
}

static bool is_whole_statement(const struct vtp_step *step)
{
    return step->kind == VTP_STEP_STATEMENT && !step->is_started;
}

/* A job is asked while it is idle about each resize that comes before its next whole statement. */
static bool check_sizes_from(const struct call_player *player, const struct vtp_step *step,
                             GError **error)
{
    for (; step && !is_whole_statement(step); step = next_step(player->run, step))
        if (step->kind == VTP_STEP_ACTION && step->action.kind == VTP_ACTION_RESIZE &&
            !vtp_session_check_size(player->session, step->action.size.cols, step->action.size.rows,
                                    error))
            return false;
    return true;
}

static bool run_steps(struct call_player *player, GError **error)
{
    struct vtp_run_state *run = player->run;
    const struct vtp_step *step = NULL;

    for (guint i = 0; (step = vtp_run_state_enter(run, i)); i++) {
        if (!run->scenario->as_job && (i == 0 || ends_working_ahead(run, step - 1)))
            announce_from(player, step);
        if (run->scenario->as_job && (i == 0 || is_whole_statement(step - 1)) &&
            !check_sizes_from(player, step, error))
            return false;
        if (!run_step(player, step, error))
            return false;
    }
    return true;
}

bool vtp_run_calls(struct vtp_run_state *run, GError **error)
{
    const struct vtp_session_setup setup = session_setup(run);
    g_autoptr(vtp_session) session = vtp_session_start(run->setup->port, &setup, error);
    struct call_player player = {.run = run, .session = session};

    if (!session)
        return false;
    vtp_emulator_forget_effects(run->emulator);
    run->job = vtp_session_job(session);
    run->tty = setup.on_tty ? &player.tty : NULL;

    const bool ran = run_steps(&player, error);
    run->job = NULL;
    run->tty = NULL;
    return ran;
}
