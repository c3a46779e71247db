/*
 * A program's output comes at its own pace, so each step first waits for the moment at which it
 * can be carried out or judged.
 */
#include "scenario/run_program.h"

#include "base/error.h"
#include "program/program.h"

struct program_run {
    struct vtp_run_state *run;
    struct vtp_program *program;
    const struct vtp_expectation *awaited;
    bool exit_judged; /* an `exit` line has spoken for the program that was spawned last */
};

static void observe(void *context, const char *bytes, size_t length)
{
    vtp_run_state_note_output(context, bytes, length);
    vtp_run_state_take_effects(context);
}

static bool awaited_holds(void *context)
{
    const struct program_run *player = context;

    return vtp_run_state_holds(player->run, player->awaited);
}

/* What the last input caused belongs to its span and its frame, not to the next. */
static bool settle(struct program_run *player, GError **error)
{
    vtp_run_state_announce(player->run);

    const bool settled = vtp_program_settle(player->program, error);
    vtp_run_state_end_frame(player->run, player->run->span_last_line);
    return settled;
}

static bool check_for_crash(const struct program_run *player, GError **error)
{
    return player->exit_judged || vtp_program_check_for_crash(player->program, error);
}

/* A missing command is this scenario's failure: the others can still run. */
static bool spawn(struct program_run *player, const struct vtp_action *action, GError **error)
{
    g_autoptr(GError) cause = NULL;

    if (!check_for_crash(player, error))
        return false;
    player->exit_judged = false;
    player->run->span_closed = true;
    if (!vtp_program_spawn(player->program, (const char *const *)action->argv, &cause)) {
        vtp_run_state_add_finding(player->run, false, cause->message);
        player->run->broke_off = true;
    }
    return true;
}

static bool send_inputs(struct program_run *player, const struct vtp_action *action, GError **error)
{
    for (guint i = 0; i < vtp_action_input_count(action); i++) {
        const struct vtp_modes *modes = vtp_terminal_modes(player->run->terminal);
        g_autoptr(GString) input = g_string_new(NULL);

        if (!settle(player, error) || !vtp_action_append_input(action, i, modes, input, error) ||
            !vtp_program_send(player->program, input->str, input->len, error))
            return false;
    }
    return true;
}

static bool act(struct program_run *player, const struct vtp_action *action, GError **error)
{
    struct vtp_run_state *run = player->run;

    if (!settle(player, error))
        return false;
    if (action->kind == VTP_ACTION_WRITE) {
        vtp_run_state_write(run, action->bytes);
        return true;
    }
    if (action->kind == VTP_ACTION_SPAWN || action->kind == VTP_ACTION_RESIZE)
        run->span_closed = true;
    vtp_run_state_extend_span(run);
    switch (action->kind) {
    case VTP_ACTION_SPAWN:
        return spawn(player, action, error);
    case VTP_ACTION_RESIZE:
        return vtp_program_resize(player->program, action->size, error);
    case VTP_ACTION_SIGNAL:
        return vtp_program_signal(player->program, action->signal_number, error);
    default:
        return send_inputs(player, action, error);
    }
}

/* Whether an expectation is worth waiting for. If not, it is judged once the program settles. */
static bool is_awaited(const struct vtp_run_state *run, const struct vtp_expectation *expectation)
{
    switch (expectation->kind) {
    case VTP_EXPECT_WAIT:
        return true;
    case VTP_EXPECT_SCREEN:
        return !expectation->should && !run->setup->update && run->snapshot->screen;
    case VTP_EXPECT_PAINT:
    case VTP_EXPECT_WRITE:
        if (!expectation->text && expectation->count.most != G_MAXINT)
            return false;
        break;
    default:
        break;
    }
    return !expectation->should && !expectation->negated;
}

static bool await(struct program_run *player, const struct vtp_expectation *expectation,
                  GError **error)
{
    player->awaited = expectation;
    if (expectation->kind == VTP_EXPECT_EXIT)
        return vtp_program_wait_exit(player->program, NULL, error);
    if (expectation->kind == VTP_EXPECT_WAIT && !expectation->negated)
        return vtp_program_wait_text(player->program, expectation->text->str, error);
    return vtp_program_wait(player->program, awaited_holds, player, error);
}

static bool expect(struct program_run *player, const struct vtp_step *step, GError **error)
{
    struct vtp_run_state *run = player->run;
    const struct vtp_expectation *expectation = &step->expectation;
    const bool awaited = is_awaited(run, expectation);
    const bool after_exit = player->exit_judged;
    g_autoptr(GError) cause = NULL;

    player->exit_judged = player->exit_judged || (expectation->kind == VTP_EXPECT_EXIT &&
                                                  !expectation->negated && !expectation->should);
    if ((!awaited || vtp_expectation_is_effect(expectation)) && !settle(player, error))
        return false;
    if (!awaited || await(player, expectation, &cause)) {
        vtp_run_state_judge(run, step);
        vtp_run_state_end_frame(run, run->span_last_line);
        return true;
    }

    /* It may be true of a program that never came to rest: then that is what went wrong. */
    const bool is_stale = expectation->kind == VTP_EXPECT_WAIT && !expectation->negated &&
                          !vtp_terminal_modes(run->terminal)->on[VTP_MODE_SYNCHRONIZED];
    if (!is_stale && vtp_run_state_holds(run, expectation))
        return vtp_error_set(error, VTP_FAILED, "the program did not settle: %s", cause->message);

    struct vtp_finding *finding = vtp_run_state_fail(run, step);
    /* What the program left behind is final, so the next line can still be judged. */
    if (after_exit)
        return true;
    if (finding)
        vtp_result_add_detail(finding, "gave up", "%s", cause->message);
    run->broke_off = true;
    return true;
}

static bool play(struct program_run *player, GError **error)
{
    const struct vtp_step *step = NULL;

    for (guint i = 0; (step = vtp_run_state_enter(player->run, i)); i++)
        if (step->kind == VTP_STEP_ACTION ? !act(player, &step->action, error)
                                          : !expect(player, step, error))
            return false;
    if (player->run->broke_off)
        return true;
    /* The last input may yet cause a crash. That the program is still busy is no fault here. */
    settle(player, NULL);
    return check_for_crash(player, error);
}

bool vtp_run_program(struct vtp_run_state *run, GError **error)
{
    const struct vtp_scenario *scenario = run->scenario;
    g_autofree char *folder = g_path_get_dirname(scenario->file->path);
    const struct vtp_program_setup setup = {
        .folder = folder,
        .environment = (const char *const *)scenario->environment->pdata,
        .term = vtp_entry_name(run->entry),
        .terminfo = vtp_entry_compiled(run->entry),
        .c_locale = scenario->c_locale,
        .step_seconds = run->step_seconds,
        .settle_by_silence = scenario->quiet_milliseconds >= 0,
        .quiet_milliseconds = scenario->quiet_milliseconds,
        .advice_if_busy = "; if it never blocks, write 'settle 200 ms'",
        .observe = observe,
        .context = run,
    };
    g_autoptr(vtp_program) program = vtp_program_new(run->terminal, &setup, error);

    if (!program)
        return false;
    run->pty = vtp_program_pty(program);

    const bool played = play(&(struct program_run){run, .program = program}, error);
    vtp_run_state_end_frame(run, run->span_last_line);
    run->pty = NULL;
    return played;
}
