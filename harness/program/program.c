#include "program/program.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/limit.h"
#include "base/text.h"
#include "platform/host.h"
#include "program/echo.h"
#include "program/environment.h"
#include "program/settle.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    FALLBACK_QUIET_MS = 200, /* where the threads cannot be seen */
    /* Nothing announces that a thread has blocked, so we look again after up to this long. */
    LONGEST_LOOK_INTERVAL_MS = 16,
    /* Finding out whether only input can wake a program costs more, so it is done less often. */
    NEEDS_INPUT_INTERVAL_MS = 200,
};

struct vtp_program {
    struct vtp_pty_pump pump;
    struct vtp_settle_watch watch;
    enum vtp_settle activity; /* at the last look, if the pump has not moved since */
    bool frame_confirmed;     /* vtp_program_wait_settled() has accepted the present screen */
    bool asks_ps;             /* for the watch of each program that is spawned */
    struct vtp_echo echo;
    int step_seconds;
    const char *advice_if_busy;
    char *folder;
    char *home;
    GStrv environment;
};

/* What a wait is for. reached() is called after each piece of output and each look. */
struct goal {
    bool (*reached)(struct vtp_program *program, const struct goal *goal);
    bool (*holds)(void *context);
    void *context;
    struct vtp_text_wait *text;
    bool needs_output; /* only the program's output can reach it */
};

struct vtp_program *vtp_program_open(struct vtp_emulator *emulator,
                                     const struct vtp_program_setup *setup, GError **error)
{
    const struct vtp_size size = vtp_emulator_size(emulator);
    g_autoptr(vtp_program) program = g_new(struct vtp_program, 1);

    *program = (struct vtp_program){
        .pump = {.emulator = emulator, .observe = setup->observe, .context = setup->context},
        .watch = {.quiet_milliseconds = vtp_threads_are_visible() ? -1 : FALLBACK_QUIET_MS,
                  .strangers = g_hash_table_new(NULL, NULL),
                  .animation = vtp_animation_new()},
        .activity = VTP_SETTLE_OVER,
        .step_seconds = setup->step_seconds ? setup->step_seconds : VTP_LIMIT_STEP_SECONDS_DEFAULT,
        .advice_if_busy = setup->advice_if_busy ? setup->advice_if_busy : "",
        .folder = g_strdup(setup->folder),
    };
    if (setup->settle_by_silence)
        program->watch.quiet_milliseconds = setup->quiet_milliseconds;
    program->asks_ps = !setup->settle_by_silence && !vtp_threads_are_visible();
    vtp_pty_pump_init(&program->pump);
    vtp_echo_init(&program->echo);
    program->pump.pty = vtp_pty_open(size.cols, size.rows, error);
    if (program->pump.pty)
        program->home = vtp_cleanup_make_dir(NULL, error);
    if (program->home)
        program->environment = vtp_environment_make(setup, program->home, error);
    return program->environment ? g_steal_pointer(&program) : NULL;
}

void vtp_program_free(struct vtp_program *program)
{
    if (!program)
        return;
    vtp_pty_pump_clear(&program->pump);
    vtp_echo_clear(&program->echo);
    g_hash_table_unref(program->watch.strangers);
    vtp_animation_free(program->watch.animation);
    if (program->home)
        vtp_cleanup_remove_dir(program->home);
    g_strfreev(program->environment);
    g_free(program->folder);
    g_free(program);
}

void vtp_program_take_over(struct vtp_program *program, struct vtp_program *old)
{
    if (old) {
        vtp_pty_take_over(program->pump.pty, old->pump.pty);
        g_string_prepend(program->echo.all_entered, old->echo.all_entered->str);
    }
    vtp_program_free(old);
}

const struct vtp_pty *vtp_program_pty(const struct vtp_program *program)
{
    return program->pump.pty;
}

const struct vtp_echo *vtp_program_echo(const struct vtp_program *program)
{
    return &program->echo;
}

void vtp_program_set_step_seconds(struct vtp_program *program, int seconds)
{
    program->step_seconds = seconds;
}

bool vtp_program_check_for_crash(const struct vtp_program *program, GError **error)
{
    static const int crashes[] = {SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL};
    struct vtp_pty_exit ending = {0};

    vtp_pty_has_ended(program->pump.pty, false, &ending);
    for (size_t i = 0; i < G_N_ELEMENTS(crashes); i++)
        if (ending.signal_number == crashes[i])
            return vtp_error_set(error, VTP_FAILED, "the program crashed with %s",
                                 vtp_host_signal_name(crashes[i]));
    return true;
}

static bool report_end(const struct vtp_program *program, GError **error)
{
    g_autofree char *ending_text = vtp_pty_describe(program->pump.pty);

    return vtp_error_set(error, VTP_FAILED, "the program %s", ending_text);
}

static bool report_timeout(const struct vtp_program *program, GError **error)
{
    const struct vtp_settle_watch *watch = &program->watch;
    g_autofree char *waited = g_strdup_printf("waited %d second%s", program->step_seconds,
                                              vtp_text_plural((size_t)program->step_seconds));

    if (program->activity != VTP_SETTLE_BUSY)
        return vtp_error_set(error, VTP_FAILED, "%s", waited);
    if (vtp_pty_pump_is_mid_frame(&program->pump))
        return vtp_error_set(error, VTP_FAILED,
                             "%s for the end of a sequence or of a synchronised frame", waited);
    if (watch->quiet_milliseconds < 0 && *watch->busy.name)
        return vtp_error_set(error, VTP_FAILED, "%s, and '%s' was still running%s", waited,
                             watch->busy.name, program->advice_if_busy);
    return vtp_error_set(error, VTP_FAILED, "%s, and the program was still writing", waited);
}

/* One turn: a piece of output if there is any, or else a look at the program. */
static void advance(struct vtp_program *program, int *interval)
{
    struct vtp_pty_pump *pump = &program->pump;
    const bool moved = vtp_pty_pump_step(pump, *interval);

    program->frame_confirmed = false;
    if (moved && program->watch.quiet_milliseconds != 0)
        program->activity = VTP_SETTLE_BUSY;
    else
        program->activity = vtp_settle_check(&program->watch, pump);
    *interval = moved ? 0 : CLAMP(*interval * 2, 1, LONGEST_LOOK_INTERVAL_MS);
}

enum vtp_settle vtp_program_look(struct vtp_program *program, bool *moved)
{
    struct vtp_pty_pump *pump = &program->pump;
    const size_t bytes_before = pump->bytes_fed;

    *moved = vtp_pty_pump_step(pump, 0);
    if (*moved && program->watch.quiet_milliseconds != 0)
        program->activity = VTP_SETTLE_BUSY;
    else if (program->activity < VTP_SETTLE_SETTLED)
        program->activity = vtp_settle_check(&program->watch, pump);
    *moved = *moved || pump->bytes_fed != bytes_before;
    return program->activity;
}

void vtp_program_take_as_settled(struct vtp_program *program)
{
    program->activity = VTP_SETTLE_SETTLED;
}

static bool needs_input(struct vtp_program *program, gint64 *next_try)
{
    const gint64 now = g_get_monotonic_time();

    if (program->activity != VTP_SETTLE_SETTLED || now < *next_try)
        return false;
    *next_try = now + NEEDS_INPUT_INTERVAL_MS * G_TIME_SPAN_MILLISECOND;
    return vtp_settle_needs_input(&program->watch, &program->pump);
}

static bool wait_for_goal(struct vtp_program *program, const struct goal *goal, GError **error)
{
    const gint64 deadline = g_get_monotonic_time() + program->step_seconds * G_TIME_SPAN_SECOND;
    const size_t bytes_before = program->pump.bytes_fed;
    int interval = 0;
    gint64 next_try = 0;

    while (!goal->reached(program, goal)) {
        if (!vtp_emulator_check(program->pump.emulator, error))
            return false;
        if (program->activity == VTP_SETTLE_OVER)
            return report_end(program, error);
        if (goal->needs_output && needs_input(program, &next_try))
            return vtp_error_set(error, VTP_FAILED,
                                 "the program is waiting for input, and has no timer");
        if (program->pump.bytes_fed - bytes_before > VTP_LIMIT_STEP_BYTES)
            return vtp_error_set(error, VTP_FAILED,
                                 "the program passed the limit of %d MiB of output in one step",
                                 VTP_LIMIT_STEP_BYTES / (1024 * 1024));
        /* At the time limit, a program that only waits for a timer counts as settled. */
        if (g_get_monotonic_time() >= deadline) {
            if (program->activity != VTP_SETTLE_PAUSED)
                return report_timeout(program, error);
            program->activity = VTP_SETTLE_SETTLED;
        } else {
            advance(program, &interval);
        }
    }
    return true;
}

static bool has_settled(struct vtp_program *program, const struct goal *goal G_GNUC_UNUSED)
{
    return program->activity >= VTP_SETTLE_SETTLED;
}

static bool is_ready(const struct vtp_program *program, enum vtp_readiness least)
{
    return program->activity >= VTP_SETTLE_SETTLED ||
           (program->activity == VTP_SETTLE_PAUSED && program->watch.readiness >= least);
}

static bool is_ready_for_input(struct vtp_program *program, const struct goal *goal G_GNUC_UNUSED)
{
    return is_ready(program, VTP_READY_FOR_INPUT);
}

static bool is_done_with_input(struct vtp_program *program, const struct goal *goal G_GNUC_UNUSED)
{
    return is_ready(program, VTP_READY_DONE);
}

static bool settle_as_far_as(struct vtp_program *program, struct goal goal, GError **error)
{
    if (wait_for_goal(program, &goal, error))
        return true;
    g_prefix_error(error, "the program did not settle: ");
    return false;
}

bool vtp_program_settle(struct vtp_program *program, GError **error)
{
    return settle_as_far_as(program, (struct goal){.reached = has_settled}, error);
}

bool vtp_program_settle_for_input(struct vtp_program *program, GError **error)
{
    return settle_as_far_as(program, (struct goal){.reached = is_ready_for_input}, error);
}

bool vtp_program_settle_for_end(struct vtp_program *program, GError **error)
{
    return settle_as_far_as(program, (struct goal){.reached = is_done_with_input}, error);
}

/* A pause counts as a frame only after some output: until then, the screen is the old one. */
static bool condition_holds(struct vtp_program *program, const struct goal *goal)
{
    const struct vtp_pty_pump *pump = &program->pump;
    const bool answered = pump->bytes_fed > pump->bytes_at_input;
    const bool between_frames = program->activity == VTP_SETTLE_PAUSED || pump->frame_ended;

    return (program->activity >= VTP_SETTLE_SETTLED || (answered && between_frames)) &&
           goal->holds(goal->context);
}

bool vtp_program_wait(struct vtp_program *program, bool (*holds)(void *context), void *context,
                      GError **error)
{
    return wait_for_goal(
        program,
        &(struct goal){
            .reached = condition_holds, .holds = holds, .context = context, .needs_output = true},
        error);
}

bool vtp_program_frame_may_pass(struct vtp_program *program)
{
    if (program->frame_confirmed || program->activity == VTP_SETTLE_OVER)
        return false;
    if (vtp_settle_refund_timers(&program->watch, &program->pump))
        program->activity = MIN(program->activity, VTP_SETTLE_PAUSED);
    return program->activity != VTP_SETTLE_SETTLED;
}

static bool holds_when_settled(struct vtp_program *program, const struct goal *goal)
{
    return has_settled(program, goal) && goal->holds(goal->context);
}

static bool is_still_active(const struct vtp_program *program)
{
    const gint64 silence = g_get_monotonic_time() - program->pump.last_traffic;

    return program->activity == VTP_SETTLE_BUSY ||
           (program->activity != VTP_SETTLE_OVER &&
            silence < VTP_ANIMATION_GAP_MS * G_TIME_SPAN_MILLISECOND);
}

bool vtp_program_wait_settled(struct vtp_program *program, bool (*holds)(void *context),
                              void *context, GError **error)
{
    const struct goal goal = {
        .reached = holds_when_settled, .holds = holds, .context = context, .needs_output = true};
    g_autoptr(GError) cause = NULL;

    if (!wait_for_goal(program, &goal, &cause)) {
        if (!is_still_active(program)) {
            g_propagate_error(error, g_steal_pointer(&cause));
            return false;
        }
        if (!vtp_program_wait(program, holds, context, error))
            return false;
    }
    program->frame_confirmed = true;
    return true;
}

static enum vtp_text_origin find_text(const struct vtp_program *program,
                                      const struct vtp_sought *sought)
{
    const char *doubt = NULL;

    return vtp_echo_find_text(&program->echo, &program->pump, sought, &doubt);
}

bool vtp_program_shows_new_text(const struct vtp_program *program, const struct vtp_sought *sought)
{
    return find_text(program, sought) != VTP_TEXT_NOWHERE;
}

static bool text_wait_is_over(struct vtp_program *program, const struct goal *goal)
{
    return (program->activity == VTP_SETTLE_OVER || !vtp_pty_pump_is_mid_frame(&program->pump)) &&
           vtp_text_wait_is_over(goal->text, &program->echo, &program->pump,
                                 program->activity == VTP_SETTLE_BUSY);
}

/* While the program is busy, an echo may be half drawn, and so not be recognised. */
static bool origin_is_known(struct vtp_program *program, const struct goal *goal)
{
    return has_settled(program, goal) ||
           (program->activity == VTP_SETTLE_PAUSED &&
            find_text(program, goal->text->sought) == VTP_TEXT_IN_OUTPUT);
}

bool vtp_program_only_echoed(struct vtp_program *program, struct vtp_text_wait *wait)
{
    if (!wait->may_be_echo)
        return false;

    const enum vtp_text_origin at_first = find_text(program, wait->sought);
    wait_for_goal(program, &(struct goal){.reached = origin_is_known, .text = wait}, NULL);

    const enum vtp_text_origin now = find_text(program, wait->sought);
    if (now != VTP_TEXT_NOWHERE)
        return now == VTP_TEXT_IN_ECHO_ONLY;

    /* The program's own text may have scrolled away with the echo. */
    struct vtp_printed_text own = {.sought = wait->sought,
                                   .terminal = vtp_emulator_reference(program->pump.emulator),
                                   .echo = &program->echo,
                                   .only_new = true};
    return at_first == VTP_TEXT_IN_ECHO_ONLY && !vtp_printed_text_find(&own);
}

bool vtp_program_wait_for(struct vtp_program *program, struct vtp_text_wait *wait, GError **error)
{
    const struct goal goal = {.reached = text_wait_is_over, .text = wait, .needs_output = true};
    struct vtp_text_runs runs = {.search.pattern = wait->sought->pattern};
    g_autoptr(GError) cause = NULL;

    program->pump.runs = &runs;
    const bool is_over = wait_for_goal(program, &goal, &cause);
    program->pump.runs = NULL;
    if (is_over)
        return wait->is_met || vtp_error_set(error, VTP_FAILED, "a longer wait would not help");
    if (wait->has_fallback)
        return vtp_emulator_check(program->pump.emulator, error);
    g_propagate_error(error, g_steal_pointer(&cause));
    return false;
}

bool vtp_program_wait_text(struct vtp_program *program, const char *text, GError **error)
{
    g_auto(vtp_sought) sought = {.pattern = vtp_pattern_of_text(text, strlen(text))};

    return vtp_program_wait_for(program, &(struct vtp_text_wait){.sought = &sought}, error);
}

static bool has_exited(struct vtp_program *program, const struct goal *goal G_GNUC_UNUSED)
{
    return vtp_pty_has_ended(program->pump.pty, false, NULL);
}

bool vtp_program_wait_exit(struct vtp_program *program, struct vtp_pty_exit *ending, GError **error)
{
    if (!wait_for_goal(program, &(struct goal){.reached = has_exited}, error))
        return false;
    vtp_pty_has_ended(program->pump.pty, false, ending);
    /* It may have written more between the last look and its end. */
    if (program->activity != VTP_SETTLE_OVER)
        program->activity = VTP_SETTLE_BUSY;
    return vtp_program_settle(program, error);
}

static void begin_input(struct vtp_program *program, const char *typed, size_t length)
{
    vtp_echo_note_input(&program->echo, &program->pump, typed, length);
    program->frame_confirmed = false;
    vtp_pty_pump_mark_input(&program->pump);
    vtp_printed_mark(vtp_emulator_reference(program->pump.emulator));
    program->watch =
        (struct vtp_settle_watch){.quiet_milliseconds = program->watch.quiet_milliseconds,
                                  .strangers = program->watch.strangers,
                                  .animation = program->watch.animation,
                                  .asks_ps = program->watch.asks_ps};
    vtp_animation_note_input(program->watch.animation, &program->pump, typed, length);
    g_hash_table_remove_all(program->watch.strangers);
    program->activity = VTP_SETTLE_BUSY;
}

bool vtp_program_spawn(struct vtp_program *program, const char *const *argv, GError **error)
{
    const struct vtp_pty_command command = {
        .argv = argv,
        .environment = (const char *const *)program->environment,
        .folder = program->folder,
        .keep_descendants = true,
    };

    program->activity = VTP_SETTLE_OVER;
    if (!vtp_pty_spawn(program->pump.pty, &command, error))
        return false;
    begin_input(program, "", 0);
    g_string_truncate(program->echo.typed, 0);
    program->watch.starting = true;
    program->watch.asks_ps = program->asks_ps;
    return true;
}

static bool get_ready_for_input(struct vtp_program *program, GError **error)
{
    return vtp_program_settle_for_input(program, error) &&
           (program->activity != VTP_SETTLE_OVER || report_end(program, error));
}

bool vtp_program_send(struct vtp_program *program, const char *bytes, size_t length, GError **error)
{
    if (!get_ready_for_input(program, error))
        return false;
    begin_input(program, bytes, length);
    g_string_append_len(program->pump.input, bytes, (gssize)length);
    return true;
}

bool vtp_program_expect_change(struct vtp_program *program, GError **error)
{
    if (!vtp_program_settle(program, error))
        return false;
    if (program->activity != VTP_SETTLE_OVER)
        begin_input(program, "", 0);
    return true;
}

bool vtp_program_resize(struct vtp_program *program, struct vtp_size size, GError **error)
{
    if (!get_ready_for_input(program, error))
        return false;
    vtp_emulator_resize(program->pump.emulator, size);
    begin_input(program, "", 0);
    return vtp_pty_resize(program->pump.pty, size.cols, size.rows) ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot resize the pty: %s", g_strerror(errno));
}

bool vtp_program_signal(struct vtp_program *program, int signal_number, GError **error)
{
    if (!get_ready_for_input(program, error))
        return false;

    const pid_t foreground = tcgetpgrp(program->pump.pty->master);
    begin_input(program, "", 0);
    return kill(foreground > 1 ? -foreground : -program->pump.pty->pid, signal_number) == 0 ||
           vtp_error_set(error, VTP_FAILED, "cannot send the signal: %s", g_strerror(errno));
}
