/*
 * A program's output comes at its own pace, so each step first waits for the moment at which it
 * can be carried out or judged.
 */
#include "scenario/run_program.h"

#include "base/error.h"
#include "emulator/match.h"
#include "program/environment.h"
#include "program/program.h"
#include "scenario/input.h"
#include "scenario/lookahead.h"
#include "snapshot/diff.h"

#include <string.h>

struct scenario_player {
    struct vtp_run_state *run;
    struct vtp_program *program;
    const char *scenario_folder;
    const struct vtp_step *step; /* the one that is running */
    bool held_in_passing;        /* it held for a frame, but had to hold for the settled screen */
    struct vtp_nearest_screen nearest; /* under --update, the frame most like its block */
    bool finished;                     /* there is nothing more to run or to wait for */
    bool exit_judged;                  /* an `exit` line has judged how the last program ended */
};

static void observe(void *context, const char *bytes, size_t length)
{
    vtp_run_state_note_output(context, bytes, length);
    vtp_run_state_take_effects(context);
}

static bool awaited_holds(void *context)
{
    struct scenario_player *player = context;
    struct vtp_run_state *run = player->run;

    if (vtp_run_state_may_update(run)) {
        g_autoptr(vtp_screen) actual = vtp_match_actual(run->emulator, run->snapshot);
        vtp_diff_keep_nearest(&player->nearest, run->snapshot, actual);
    }
    return vtp_run_state_holds(run, &player->step->expectation);
}

/* Reads all that the last input caused, so that none of it counts towards the next step. */
static bool settle_by(struct scenario_player *player,
                      bool (*how)(struct vtp_program *program, GError **error), GError **error)
{
    vtp_run_state_announce(player->run);

    const bool settled = how(player->program, error);
    vtp_run_state_end_frame(player->run, player->run->span_last_line);
    return settled;
}

static bool settle(struct scenario_player *player, GError **error)
{
    return settle_by(player, vtp_program_settle, error);
}

static bool check_for_crash(const struct scenario_player *player, GError **error)
{
    return player->exit_judged || vtp_program_check_for_crash(player->program, error);
}

/* A note, if the running line has something that a shell would expand. */
static void note_expansion(struct vtp_run_state *run)
{
    g_autofree char *expansion =
        vtp_environment_find_expansion(run->scenario->file->lines[run->line - 1]);

    if (!expansion)
        return;

    g_autofree char *message = g_strdup_printf(
        "nothing is expanded here, so the program gets %s as it stands; to expand it, write "
        "spawn sh -c 'NAME=VALUE exec COMMAND'; to keep it, put it in single quotes",
        expansion);
    vtp_run_state_add_finding(run, true, message);
}

static void note_expansions_in_env(struct vtp_run_state *run)
{
    for (run->line = 1; run->line <= run->scenario->file->line_count; run->line++) {
        struct vtp_line_reader reader;

        vtp_line_reader_start(&reader, run->scenario->file->lines[run->line - 1]);
        if (vtp_line_reader_take(&reader, "env"))
            note_expansion(run);
    }
}

/* In a working folder, `spawn ./app` still finds a program that lies beside the scenario. */
static GStrv find_command(const struct scenario_player *player, GStrv written)
{
    const struct vtp_work_folder *folder = player->run->folder;
    GStrv argv = g_strdupv(written);

    if (!folder || !strchr(*argv, '/') || g_path_is_absolute(*argv))
        return argv;

    g_autofree char *inside = g_build_filename(vtp_work_folder_path(folder), *argv, NULL);
    g_autofree char *beside = g_build_filename(player->scenario_folder, *argv, NULL);
    if (!g_file_test(inside, G_FILE_TEST_EXISTS) && g_file_test(beside, G_FILE_TEST_EXISTS)) {
        g_free(*argv);
        *argv = g_steal_pointer(&beside);
    }
    return argv;
}

/* A missing command is this scenario's failure: the others can still run. */
static bool spawn(struct scenario_player *player, const struct vtp_action *action, GError **error)
{
    g_autoptr(GError) cause = NULL;

    if (!check_for_crash(player, error))
        return false;
    player->exit_judged = false;
    player->run->span_closed = true;

    g_auto(GStrv) argv = find_command(player, action->argv);
    if (!vtp_program_spawn(player->program, (const char *const *)argv, &cause)) {
        vtp_run_state_add_finding(player->run, false, cause->message);
        player->run->broke_off = true;
    }
    return true;
}

static bool send_inputs(struct scenario_player *player, const struct vtp_action *action,
                        GError **error)
{
    for (guint i = 0; i < vtp_action_input_count(action); i++) {
        g_autoptr(GString) input = g_string_new(NULL);

        if (!settle_by(player, vtp_program_settle_for_input, error) ||
            !vtp_scenario_input(action, i, player->run->emulator, input, error) ||
            !vtp_program_send(player->program, input->str, input->len, error))
            return false;
    }
    return true;
}

static bool target_is_there(void *context)
{
    const struct scenario_player *player = context;
    struct vtp_pos pos;

    return vtp_sought_locate(&player->step->action.target, player->run->emulator, &pos, NULL) != 0;
}

/* The text may be yet to come, and may move until the program has settled. */
static bool point_at_text(struct scenario_player *player, GError **error)
{
    struct vtp_run_state *run = player->run;
    struct vtp_action action = player->step->action;
    g_autoptr(GError) cause = NULL;

    if (vtp_program_wait(player->program, target_is_there, player, &cause) &&
        !settle(player, error))
        return false;

    g_autoptr(GError) miss = NULL;
    const int count = vtp_sought_locate(&action.target, run->emulator, &action.mouse.pos, &miss);
    const char *more = count > 1 ? "to choose one, add 'row N' or a style, or give more text"
                       : cause   ? cause->message
                                 : NULL;
    if (count != 1)
        return vtp_error_set(error, VTP_FAILED, "%s%s%s", miss->message, more ? ": " : "",
                             more ? more : "");

    g_autofree char *unshown = vtp_sought_unshown(&action.target, run->emulator);
    vtp_run_state_check_shown(run, unshown);
    vtp_run_state_extend_span(run);
    return send_inputs(player, &action, error);
}

static bool make_files(struct scenario_player *player, const struct vtp_action *action,
                       GError **error)
{
    struct vtp_run_state *run = player->run;
    g_autofree char *source =
        action->source ? vtp_include_resolve(run->scenario, run->line, action->source) : NULL;

    if (vtp_program_pty(player->program)->pid)
        vtp_run_state_extend_span(run);
    if (!vtp_program_expect_change(player->program, error))
        return false;
    return source ? vtp_work_folder_copy(run->folder, source, action->file_name, error)
                  : vtp_work_folder_write(run->folder, action->file_name, action->bytes->str,
                                          action->bytes->len, error);
}

static bool act(struct scenario_player *player, const struct vtp_action *action, GError **error)
{
    struct vtp_run_state *run = player->run;
    const bool is_keyboard = action->kind == VTP_ACTION_TYPE || action->kind == VTP_ACTION_KEYS ||
                             action->kind == VTP_ACTION_PASTE;

    if (!settle_by(player, is_keyboard ? vtp_program_settle_for_input : vtp_program_settle, error))
        return false;
    if (action->kind == VTP_ACTION_WRITE) {
        vtp_run_state_write(run, action->bytes);
        return true;
    }
    if (vtp_action_makes_files(action))
        return make_files(player, action, error);
    if (action->target.pattern)
        return point_at_text(player, error);
    if (action->kind == VTP_ACTION_SPAWN || action->kind == VTP_ACTION_RESIZE)
        run->span_closed = true;
    vtp_run_state_extend_span(run);
    switch (action->kind) {
    case VTP_ACTION_SPAWN:
        return spawn(player, action, error);
    case VTP_ACTION_RESIZE:
        return vtp_emulator_check_resize(run->emulator, error) &&
               vtp_program_resize(player->program, action->size, error);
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
        return !expectation->should && run->snapshot->screen;
    case VTP_EXPECT_PAINT:
    case VTP_EXPECT_WRITE:
        if (!expectation->sought.pattern && expectation->count.most != G_MAXINT)
            return false;
        break;
    default:
        break;
    }
    return !expectation->should && !expectation->negated;
}

static bool await(struct scenario_player *player, GError **error)
{
    const struct vtp_expectation *expectation = &player->step->expectation;

    if (expectation->kind == VTP_EXPECT_EXIT)
        return vtp_program_wait_exit(player->program, NULL, error);
    if (!vtp_program_wait(player->program, awaited_holds, player, error))
        return false;
    if (!vtp_expectation_is_about_frame(expectation) || expectation->kind == VTP_EXPECT_WAIT ||
        !vtp_program_frame_may_pass(player->program) ||
        vtp_lookahead_wants_later_frame(player->run, player->program, player->step))
        return true;

    const GArray *steps = player->run->scenario->steps;
    player->finished = player->step == &g_array_index(steps, struct vtp_step, steps->len - 1);
    player->held_in_passing =
        !vtp_program_wait_settled(player->program, awaited_holds, player, error);
    return !player->held_in_passing;
}

/* Fails the running step, which was waited for in vain. */
static void give_up(struct scenario_player *player, bool after_exit, const GError *cause)
{
    struct vtp_finding *finding = vtp_run_state_fail(player->run, player->step);

    if (finding && player->held_in_passing)
        vtp_result_add_detail(finding, "hint",
                              "this held only for a passing frame; if that is right, add a line "
                              "below it for the screen that follows, or mask what keeps changing");
    /* What the program left behind is final, so the next line can still be judged. */
    if (after_exit)
        return;
    if (finding)
        vtp_result_add_detail(finding, "gave up", "%s", cause->message);
    player->run->broke_off = true;
}

static bool wait_for_text(struct scenario_player *player, GError **error)
{
    struct vtp_run_state *run = player->run;
    struct vtp_text_wait wait = {.sought = &player->step->expectation.sought};
    g_autoptr(GError) cause = NULL;

    if (vtp_program_wait_for(player->program, &wait, &cause)) {
        vtp_run_state_pass(run, player->step);
        vtp_run_state_check_shown(run, vtp_text_wait_unshown(&wait, run->emulator));
        if (vtp_program_only_echoed(player->program, &wait))
            vtp_run_state_report(run, true,
                                 "only the echo of the line just entered has met this wait; wait "
                                 "for text that the line does not contain");
        vtp_run_state_end_frame(run, run->span_last_line);
        return true;
    }
    /* The text may be in a frame that never ended. */
    if (vtp_terminal_modes(vtp_emulator_reference(run->emulator))->on[VTP_MODE_SYNCHRONIZED] &&
        vtp_run_state_holds(run, &player->step->expectation))
        return vtp_error_set(error, VTP_FAILED, "the program did not settle: %s", cause->message);
    run->text_wait = &wait;
    give_up(player, player->exit_judged, cause);
    run->text_wait = NULL;
    return true;
}

/*
 * Rewrites a block that the wait gave up on. If it stands for an early frame of a sequence, the
 * later frames have gone by during that wait, and their blocks cannot be judged in this run.
 */
static bool update_block(struct scenario_player *player, GError **error)
{
    struct vtp_run_state *run = player->run;

    if (!settle(player, error))
        return false;

    const struct vtp_screen *nearest = player->nearest.screen;
    g_autoptr(vtp_screen) actual = vtp_match_actual(run->emulator, run->snapshot);
    if (!nearest || player->held_in_passing ||
        !vtp_lookahead_has_screen_or_wait(run, player->step) || vtp_screen_equal(nearest, actual)) {
        vtp_run_state_judge(run, player->step);
        return true;
    }
    vtp_run_state_update(run, player->step, nearest);
    vtp_run_state_add_finding(run, false,
                              "this block now has the passing frame that was most like it; run "
                              "--update again to judge the lines below it");
    player->finished = true;
    return true;
}

static bool expect(struct scenario_player *player, const struct vtp_step *step, GError **error)
{
    struct vtp_run_state *run = player->run;
    const struct vtp_expectation *expectation = &step->expectation;
    const bool awaited = is_awaited(run, expectation);
    const bool after_exit = player->exit_judged;
    g_autoptr(GError) cause = NULL;

    g_clear_pointer(&player->nearest.screen, vtp_screen_free);
    player->exit_judged = player->exit_judged || (expectation->kind == VTP_EXPECT_EXIT &&
                                                  !expectation->negated && !expectation->should);
    if ((!awaited || vtp_expectation_is_effect(expectation)) && !settle(player, error))
        return false;
    if (!awaited || await(player, &cause)) {
        vtp_run_state_judge(run, step);
        vtp_run_state_end_frame(run, run->span_last_line);
        return true;
    }

    /* It may be true of a program that never settled: then that is what went wrong. */
    if (vtp_run_state_holds(run, expectation))
        return vtp_error_set(error, VTP_FAILED, "the program did not settle: %s", cause->message);

    if (vtp_run_state_may_update(run))
        return update_block(player, error);
    give_up(player, after_exit, cause);
    return true;
}

static bool take_step(struct scenario_player *player, GError **error)
{
    const struct vtp_step *step = player->step;

    if (step->kind == VTP_STEP_ACTION)
        return act(player, &step->action, error);
    player->held_in_passing = false;
    if (step->expectation.kind == VTP_EXPECT_WAIT && !step->expectation.negated)
        return wait_for_text(player, error);
    return expect(player, step, error);
}

static bool take_step_or_hand_over(struct scenario_player *player, guint index, GError **error)
{
    const struct vtp_run_state *run = player->run;

    if (!run->setup->drive || index + 1 < run->scenario->steps->len)
        return take_step(player, error);
    player->finished = player->exit_judged = true;
    vtp_emulator_log_effects(run->emulator, false);
    return run->setup->drive(run->setup->driver, player->program, run->emulator, error);
}

static bool play(struct scenario_player *player, GError **error)
{
    note_expansions_in_env(player->run);
    for (guint i = 0; !player->finished && (player->step = vtp_run_state_enter(player->run, i));
         i++)
        if (!take_step_or_hand_over(player, i, error))
            return false;
    if (player->run->broke_off)
        return true;
    /* The last input may yet cause a crash. That the program is still busy is no fault here. */
    if (!player->finished)
        settle_by(player, vtp_program_settle_for_end, NULL);
    return check_for_crash(player, error);
}

/* A program in a working folder may still need files that lie beside the scenario. */
static GStrv make_environment(const struct vtp_scenario *scenario, const char *scenario_folder)
{
    GPtrArray *changes = g_ptr_array_new();

    if (scenario->has_work_folder)
        g_ptr_array_add(changes, g_strconcat("SCENARIO_DIR=", scenario_folder, NULL));
    for (guint i = 0; i < scenario->environment->len; i++)
        g_ptr_array_add(changes, g_strdup(scenario->environment->pdata[i]));
    return (GStrv)g_ptr_array_free(changes, FALSE);
}

/* work is NULL if the programs start in the scenario's folder. */
static bool run_in(struct vtp_run_state *run, const struct vtp_work_folder *work, GError **error)
{
    const struct vtp_scenario *scenario = run->scenario;
    g_autofree char *folder = g_path_get_dirname(scenario->file->path);
    g_autofree char *current = g_get_current_dir();
    g_autofree char *absolute =
        g_path_is_absolute(folder) ? g_strdup(folder) : g_build_filename(current, folder, NULL);
    g_auto(GStrv) environment = make_environment(scenario, absolute);
    const struct vtp_program_setup setup = {
        .folder = work ? vtp_work_folder_path(work) : folder,
        .environment = (const char *const *)environment,
        .term = vtp_entry_name(run->entry),
        .terminfo = vtp_entry_compiled(run->entry),
        .c_locale = scenario->c_locale,
        .step_seconds = run->step_seconds,
        .settle_by_silence = scenario->quiet_milliseconds >= 0,
        .quiet_milliseconds = scenario->quiet_milliseconds,
        .advice_if_busy = "; if it never blocks, write 'settle 200 ms'",
        .observe = run->setup->drive ? NULL : observe,
        .context = run,
    };
    g_autoptr(vtp_program) program = vtp_program_open(run->emulator, &setup, error);

    if (!program)
        return false;
    run->pty = vtp_program_pty(program);
    run->echo = vtp_program_echo(program);
    run->folder = work;

    struct scenario_player player = {.run = run, .program = program, .scenario_folder = absolute};
    const bool played = play(&player, error);
    vtp_screen_free(player.nearest.screen);
    vtp_run_state_end_frame(run, run->span_last_line);
    run->pty = NULL;
    run->echo = NULL;
    run->folder = NULL;
    return played;
}

bool vtp_run_program(struct vtp_run_state *run, GError **error)
{
    if (!vtp_emulator_check_features(run->emulator, run->scenario->features, error))
        return false;
    if (!run->scenario->has_work_folder)
        return run_in(run, NULL, error);

    g_autoptr(vtp_work_folder) work = vtp_work_folder_new(error);
    return work && run_in(run, work, error);
}
