/*
 * A program's output comes at its own pace, so each step first waits for the moment at which it
 * can be carried out or judged.
 */
#include "scenario/spawned.h"

#include "base/error.h"
#include "program/program.h"

struct player {
    struct vtp_trial *trial;
    struct vtp_program *program;
    const struct vtp_expectation *awaited;
    bool exit_judged; /* an `exit` line has spoken for the program that was spawned last */
};

static void observe(void *context, const char *bytes, size_t length)
{
    vtp_trial_note_output(context, bytes, length);
    vtp_trial_take_effects(context);
}

static bool awaited_holds(void *context)
{
    const struct player *player = context;

    return vtp_trial_holds(player->trial, player->awaited);
}

/* What the last input caused belongs to its span and its frame, not to the next. */
static bool settle(struct player *player, GError **error)
{
    vtp_trial_announce(player->trial);

    const bool settled = vtp_program_settle(player->program, error);
    vtp_trial_end_frame(player->trial, player->trial->span_last_line);
    return settled;
}

static bool check_for_crash(const struct player *player, GError **error)
{
    return player->exit_judged || vtp_program_check_for_crash(player->program, error);
}

/* A missing command is this scenario's failure: the others can still run. */
static bool spawn(struct player *player, const struct vtp_action *action, GError **error)
{
    g_autoptr(GError) cause = NULL;

    if (!check_for_crash(player, error))
        return false;
    player->exit_judged = false;
    player->trial->span_closed = true;
    if (!vtp_program_spawn(player->program, (const char *const *)action->argv, &cause)) {
        vtp_trial_add_finding(player->trial, false, cause->message);
        player->trial->broke_off = true;
    }
    return true;
}

static bool send_inputs(struct player *player, const struct vtp_action *action, GError **error)
{
    for (guint i = 0; i < vtp_action_input_count(action); i++) {
        const struct vtp_modes *modes = vtp_terminal_modes(player->trial->terminal);
        g_autoptr(GString) input = g_string_new(NULL);

        if (!settle(player, error) || !vtp_action_append_input(action, i, modes, input, error) ||
            !vtp_program_send(player->program, input->str, input->len, error))
            return false;
    }
    return true;
}

static bool act(struct player *player, const struct vtp_action *action, GError **error)
{
    struct vtp_trial *trial = player->trial;

    if (!settle(player, error))
        return false;
    if (action->kind == VTP_ACTION_WRITE) {
        vtp_trial_damage(trial, action->bytes);
        return true;
    }
    if (action->kind == VTP_ACTION_SPAWN || action->kind == VTP_ACTION_RESIZE)
        trial->span_closed = true;
    vtp_trial_extend_span(trial);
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
static bool is_awaited(const struct vtp_trial *trial, const struct vtp_expectation *expectation)
{
    switch (expectation->claim) {
    case VTP_CLAIM_WAIT:
        return true;
    case VTP_CLAIM_SCREEN:
        return !expectation->should && !trial->setup->update && trial->snapshot->screen;
    case VTP_CLAIM_PAINT:
    case VTP_CLAIM_WRITE:
        if (!expectation->text && expectation->count.most != G_MAXINT)
            return false;
        break;
    default:
        break;
    }
    return !expectation->should && !expectation->negated;
}

static bool await(struct player *player, const struct vtp_expectation *expectation, GError **error)
{
    player->awaited = expectation;
    if (expectation->claim == VTP_CLAIM_EXIT)
        return vtp_program_wait_exit(player->program, NULL, error);
    if (expectation->claim == VTP_CLAIM_WAIT && !expectation->negated)
        return vtp_program_wait_text(player->program, expectation->text->str, error);
    return vtp_program_wait(player->program, awaited_holds, player, error);
}

static bool expect(struct player *player, const struct vtp_step *step, GError **error)
{
    struct vtp_trial *trial = player->trial;
    const struct vtp_expectation *expectation = &step->expectation;
    const bool awaited = is_awaited(trial, expectation);
    const bool after_exit = player->exit_judged;
    g_autoptr(GError) cause = NULL;

    player->exit_judged = player->exit_judged || (expectation->claim == VTP_CLAIM_EXIT &&
                                                  !expectation->negated && !expectation->should);
    if ((!awaited || vtp_expectation_is_effect(expectation)) && !settle(player, error))
        return false;
    if (!awaited || await(player, expectation, &cause)) {
        vtp_trial_judge(trial, step);
        vtp_trial_end_frame(trial, trial->span_last_line);
        return true;
    }

    /* It may be true of a program that never came to rest: then that is what went wrong. */
    const bool is_stale = expectation->claim == VTP_CLAIM_WAIT && !expectation->negated &&
                          !vtp_terminal_modes(trial->terminal)->on[VTP_MODE_SYNCHRONIZED];
    if (!is_stale && vtp_trial_holds(trial, expectation))
        return vtp_error_set(error, VTP_FAILED, "the program did not settle: %s", cause->message);

    struct vtp_finding *finding = vtp_trial_fail(trial, step);
    /* What the program left behind is final, so the next line can still be judged. */
    if (after_exit)
        return true;
    if (finding)
        vtp_result_add_detail(finding, "gave up", "%s", cause->message);
    trial->broke_off = true;
    return true;
}

static bool play(struct player *player, GError **error)
{
    const struct vtp_step *step = NULL;

    for (guint i = 0; (step = vtp_trial_enter(player->trial, i)); i++)
        if (step->kind == VTP_STEP_ACTION ? !act(player, &step->action, error)
                                          : !expect(player, step, error))
            return false;
    if (player->trial->broke_off)
        return true;
    /* The last input may yet cause a crash. That the program is still busy is no fault here. */
    settle(player, NULL);
    return check_for_crash(player, error);
}

bool vtp_spawned_run(struct vtp_trial *trial, GError **error)
{
    const struct vtp_scenario *scenario = trial->scenario;
    g_autofree char *folder = g_path_get_dirname(scenario->file->path);
    const struct vtp_program_setup setup = {
        .folder = folder,
        .environment = (const char *const *)scenario->environment->pdata,
        .term = vtp_entry_name(trial->entry),
        .terminfo = vtp_entry_compiled(trial->entry),
        .c_locale = scenario->c_locale,
        .step_seconds = trial->step_seconds,
        .settle_by_silence = scenario->quiet_milliseconds >= 0,
        .quiet_milliseconds = scenario->quiet_milliseconds,
        .advice_if_busy = "; if it never blocks, write 'settle 200 ms'",
        .observe = observe,
        .context = trial,
    };
    g_autoptr(vtp_program) program = vtp_program_new(trial->terminal, &setup, error);

    if (!program)
        return false;
    trial->pty = vtp_program_pty(program);

    const bool played = play(&(struct player){trial, .program = program}, error);
    vtp_trial_end_frame(trial, trial->span_last_line);
    trial->pty = NULL;
    return played;
}
