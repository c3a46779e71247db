#include "record/recorder.h"

#include "base/error.h"
#include "base/limit.h"
#include "emulator/event.h"
#include "platform/host_tty.h"
#include "program/program.h"
#include "record/console.h"
#include "record/display.h"
#include "record/late_text.h"
#include "scenario/run.h"

#include <string.h>

enum {
    ESCAPE_MS = 50,          /* after so long, an ESC is the key and not the start of a sequence */
    STILL_MS = 100,          /* a pointer or a window that moves counts once it is still so long */
    BUSY_PATIENCE_MS = 1000, /* input waits so long at most for a busy program, */
    SETTLE_PATIENCE_MS = 5000, /* and so long for one that has to settle first */
    PAINT_MS = 16,
    UNFINISHED_FRAME_MS = 500, /* a synchronised frame that takes longer is shown as it is */
    ACTIVE_LOOK_MS = 8,
    IDLE_LOOK_MS = 50,
    HINT_MS = 4000,
    NOTICE_MS = 1000,
    PASTE_BYTES = 8192, /* a longer paste goes in pieces, so that each fits a line */
    FULL_BYTES = VTP_LIMIT_FILE_BYTES / 4 * 3,
};

/* Times are in monotonic milliseconds. */
struct recorder {
    const struct vtp_recorder_setup *setup;
    struct vtp_recording *recording;
    struct vtp_program *program;
    struct vtp_emulator *emulator;
    bool has_timeout; /* among the user's settings */
    bool started;
    bool stopped;

    GString *unread; /* from the console, and not yet a whole action */
    gint64 read_at;
    GQueue actions;   /* not yet given to the program */
    gint64 action_at; /* when the last of them came */
    gint64 queued_at; /* since when the first of them has waited */

    bool must_settle; /* before it gets the next input */
    gint64 input_at;
    gint64 output_at;
    struct vtp_screen *settled; /* as it first settled after that input; NULL until it has */

    struct vtp_display display;
    bool display_is_stale;
    gint64 painted_at;
    char *notice;
    int notice_ms;
    gint64 notice_until; /* 0 until it has been painted */
};

static gint64 now_ms(void)
{
    return g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND;
}

static void set_notice(struct recorder *recorder, const char *text, int milliseconds)
{
    g_free(recorder->notice);
    recorder->notice = text ? g_str_to_ascii(text, "C") : NULL;
    recorder->notice_ms = milliseconds;
    recorder->notice_until = 0;
    recorder->display_is_stale = true;
}

static void paint(struct recorder *recorder)
{
    struct vtp_terminal *terminal = vtp_emulator_reference(recorder->emulator);
    const bool in_frame = vtp_terminal_modes(terminal)->on[VTP_MODE_SYNCHRONIZED];

    if (recorder->notice && recorder->notice_until && now_ms() >= recorder->notice_until)
        set_notice(recorder, NULL, 0);
    if (!recorder->display_is_stale ||
        now_ms() - recorder->painted_at < (in_frame ? UNFINISHED_FRAME_MS : PAINT_MS))
        return;
    vtp_display_update(&recorder->display, terminal, recorder->notice);
    recorder->display_is_stale = false;
    recorder->painted_at = now_ms();
    if (!recorder->notice_until)
        recorder->notice_until = recorder->painted_at + recorder->notice_ms;
}

static bool is_movement(const struct vtp_user_action *action)
{
    return action->kind == VTP_USER_ACTION_RESIZE ||
           (action->kind == VTP_USER_ACTION_MOUSE && action->mouse.action == VTP_MOUSE_MOVE);
}

static bool is_key(const struct vtp_user_action *action, const char *name)
{
    return action->kind == VTP_USER_ACTION_KEY && strcmp(action->text->str, name) == 0;
}

/* Takes the action. Of a movement, the program gets only where it ends. */
static void enqueue(struct recorder *recorder, struct vtp_user_action *action)
{
    const struct vtp_user_action *last = g_queue_peek_tail(&recorder->actions);

    if (action->kind == VTP_USER_ACTION_NONE) {
        vtp_user_action_free(action);
        return;
    }
    if (!last)
        recorder->queued_at = now_ms();
    else if (last->kind == action->kind && is_movement(last) && is_movement(action))
        vtp_user_action_free(g_queue_pop_tail(&recorder->actions));
    g_queue_push_tail(&recorder->actions, action);
    recorder->action_at = now_ms();
}

static void read_console(struct recorder *recorder, int milliseconds)
{
    const bool got_bytes = vtp_console_read(
        recorder->unread, vtp_program_pty(recorder->program)->master, milliseconds);

    if (vtp_console_was_disturbed() && vtp_console_size(&recorder->display.size, NULL)) {
        struct vtp_user_action *resize = vtp_user_action_new(
            recorder->setup->follows_console ? VTP_USER_ACTION_RESIZE : VTP_USER_ACTION_NONE);

        resize->size = recorder->display.size;
        enqueue(recorder, resize);
        vtp_display_forget(&recorder->display);
        recorder->display_is_stale = true;
    }
    if (got_bytes)
        recorder->read_at = now_ms();

    const bool complete = !got_bytes && now_ms() - recorder->read_at >= ESCAPE_MS;
    for (struct vtp_user_action *action;
         (action = vtp_user_action_take(recorder->unread, complete));)
        enqueue(recorder, action);
}

/* A replay has to wait that long for the program, with room to spare. */
static void allow_time_until(struct recorder *recorder, gint64 time)
{
    const gint64 seconds = MIN((time - recorder->input_at) * 2 / 1000, VTP_LIMIT_STEP_SECONDS);

    if (!recorder->has_timeout && seconds > VTP_LIMIT_STEP_SECONDS_DEFAULT)
        recorder->recording->step_seconds = MAX(recorder->recording->step_seconds, (int)seconds);
}

static void wait_for_late_text(struct recorder *recorder)
{
    const struct vtp_screen *screen = vtp_emulator_screen(recorder->emulator);

    if (!recorder->settled) {
        allow_time_until(recorder, now_ms());
        return;
    }
    if (vtp_screen_equal(recorder->settled, screen))
        return;

    g_autoptr(GPtrArray) phrases = vtp_late_text_find(recorder->settled, screen);
    for (guint i = 0; i < phrases->len; i++) {
        const char *phrase = phrases->pdata[i];
        g_auto(vtp_sought) sought = {.pattern = vtp_pattern_of_text(phrase, strlen(phrase))};

        if (vtp_program_shows_new_text(recorder->program, &sought)) {
            vtp_recording_add_wait(recorder->recording, phrase);
            allow_time_until(recorder, recorder->output_at);
            return;
        }
    }
}

static void keep_settled_screen(struct recorder *recorder)
{
    vtp_screen_free(recorder->settled);
    recorder->settled = vtp_screen_copy(vtp_emulator_screen(recorder->emulator));
}

static void take_screen(struct recorder *recorder)
{
    allow_time_until(recorder, recorder->output_at);
    vtp_recording_add_screen(recorder->recording, vtp_emulator_screen(recorder->emulator));
    keep_settled_screen(recorder);
}

/* Call this just before the program gets an input, and before that is noted. */
static void prepare_input(struct recorder *recorder)
{
    wait_for_late_text(recorder);
    vtp_program_take_as_settled(recorder->program);
    g_clear_pointer(&recorder->settled, vtp_screen_free);
    recorder->input_at = recorder->output_at = now_ms();
    recorder->must_settle = false;
    set_notice(recorder, NULL, 0);
}

/* Reading a whole line with echo off is how a program asks for a password. */
static bool is_at_password_prompt(const struct recorder *recorder)
{
    struct termios modes;

    return vtp_host_get_tty_modes(vtp_program_pty(recorder->program)->slave, &modes) &&
           (modes.c_lflag & (ICANON | ECHO)) == ICANON;
}

static bool send_text(struct recorder *recorder, enum vtp_recorded_kind kind, const GString *text,
                      const GString *bytes, GError **error)
{
    prepare_input(recorder);
    vtp_recording_add_text(recorder->recording, kind, text,
                           kind != VTP_RECORDED_KEY && is_at_password_prompt(recorder));
    return vtp_program_send(recorder->program, bytes->str, bytes->len, error);
}

/* A key that no `key` line could send is noted as the bytes that the program gets. */
static bool send_key(struct recorder *recorder, const struct vtp_user_action *action,
                     GError **error)
{
    const struct vtp_modes *modes = vtp_emulator_modes(recorder->emulator);
    g_autoptr(GString) bytes = g_string_new(NULL);
    struct vtp_key key;

    if (!vtp_input_parse_key(action->text->str, &key, error))
        return false;

    const bool can_press = vtp_input_press(bytes, modes, key, NULL);
    if (!can_press)
        vtp_input_key(bytes, modes, key);

    const bool is_named =
        can_press && vtp_recording_can_name(action->text->str) &&
        strcmp(bytes->str, is_key(action, "Space") ? " " : action->text->str) != 0;
    const bool sent = is_named ? send_text(recorder, VTP_RECORDED_KEY, action->text, bytes, error)
                               : send_text(recorder, VTP_RECORDED_TYPE, bytes, bytes, error);
    /* Or else the program might take the next key for the rest of a sequence. */
    recorder->must_settle = is_key(action, "Escape");
    return sent;
}

static bool send_paste(struct recorder *recorder, const GString *text, GError **error)
{
    size_t length = MIN(text->len, PASTE_BYTES);

    for (int i = 0; i < 3 && (text->str[length] & 0xc0) == 0x80; i++)
        length--;
    if (length < text->len) {
        struct vtp_user_action *rest = vtp_user_action_new(VTP_USER_ACTION_PASTE);

        g_string_append_len(rest->text, text->str + length, (gssize)(text->len - length));
        g_queue_push_head(&recorder->actions, rest);
    }

    g_autoptr(GString) piece = g_string_new_len(text->str, (gssize)length);
    g_autoptr(GString) bytes = g_string_new(NULL);
    vtp_input_paste(bytes, vtp_emulator_modes(recorder->emulator), piece->str, piece->len);
    return send_text(recorder, VTP_RECORDED_PASTE, piece, bytes, error);
}

/* What the program has not asked for is neither sent nor noted. */
static bool send_report(struct recorder *recorder, const struct vtp_user_action *action,
                        GError **error)
{
    const struct vtp_event event = {
        .kind = action->kind == VTP_USER_ACTION_MOUSE ? VTP_EVENT_MOUSE : VTP_EVENT_FOCUS,
        .mouse = action->mouse,
        .focused = action->focused,
    };
    g_autoptr(GString) bytes = g_string_new(NULL);

    if (!vtp_rect_contains(vtp_rect_of_size(vtp_emulator_size(recorder->emulator)),
                           action->mouse.pos) ||
        !vtp_event_encode(recorder->emulator, &event, bytes, NULL))
        return true;
    prepare_input(recorder);
    vtp_recording_add_action(recorder->recording, action);
    return vtp_program_send(recorder->program, bytes->str, bytes->len, error);
}

static bool resize(struct recorder *recorder, const struct vtp_user_action *action, GError **error)
{
    if (vtp_size_equal(action->size, vtp_emulator_size(recorder->emulator)))
        return true;
    prepare_input(recorder);
    vtp_recording_add_action(recorder->recording, action);
    return vtp_program_resize(recorder->program, action->size, error);
}

static bool is_for_recorder(const struct recorder *recorder, const struct vtp_user_action *action)
{
    return is_key(action, recorder->setup->screen_key) || is_key(action, recorder->setup->stop_key);
}

static bool carry_out(struct recorder *recorder, const struct vtp_user_action *action,
                      GError **error)
{
    if (is_for_recorder(recorder, action)) {
        take_screen(recorder);
        set_notice(recorder, " screen saved ", NOTICE_MS);
        recorder->stopped = is_key(action, recorder->setup->stop_key);
        return true;
    }
    switch (action->kind) {
    case VTP_USER_ACTION_KEY:
        return send_key(recorder, action, error);
    case VTP_USER_ACTION_BYTE:
        return send_text(recorder, VTP_RECORDED_TYPE, action->text, action->text, error);
    case VTP_USER_ACTION_PASTE:
        return send_paste(recorder, action->text, error);
    case VTP_USER_ACTION_RESIZE:
        return resize(recorder, action, error);
    default:
        return send_report(recorder, action, error);
    }
}

/* A replay waits for the program to settle. A person would feel that, so most keys go sooner. */
static bool is_due(struct recorder *recorder, const struct vtp_user_action *action,
                   enum vtp_settle activity)
{
    const gint64 waited = now_ms() - recorder->queued_at;

    if (is_movement(action) && recorder->actions.length == 1 &&
        now_ms() - recorder->action_at < STILL_MS)
        return false;
    if (is_for_recorder(recorder, action) || recorder->must_settle)
        return activity == VTP_SETTLE_SETTLED || waited >= SETTLE_PATIENCE_MS;
    return activity != VTP_SETTLE_BUSY || waited >= BUSY_PATIENCE_MS;
}

static bool take_exit(struct recorder *recorder, GError **error)
{
    struct vtp_pty_exit ending;

    if (!vtp_program_wait_exit(recorder->program, &ending, error))
        return false;
    allow_time_until(recorder, now_ms());
    vtp_recording_add_exit(recorder->recording, ending);
    take_screen(recorder);
    return true;
}

static bool follow_user(struct recorder *recorder, GError **error)
{
    while (!recorder->stopped && !vtp_console_end_signal()) {
        bool moved = false;
        const enum vtp_settle activity = vtp_program_look(recorder->program, &moved);
        const struct vtp_user_action *next = g_queue_peek_head(&recorder->actions);

        if (vtp_pty_has_ended(vtp_program_pty(recorder->program), false, NULL))
            return take_exit(recorder, error);
        if (recorder->recording->size > FULL_BYTES)
            return vtp_error_set(error, VTP_CANNOT_RUN,
                                 "the recording was stopped near the limit of %d MiB a file",
                                 VTP_LIMIT_FILE_BYTES >> 20);
        if (moved) {
            recorder->output_at = now_ms();
            recorder->display_is_stale = true;
        }
        if (activity == VTP_SETTLE_SETTLED && !recorder->settled) {
            allow_time_until(recorder, now_ms());
            keep_settled_screen(recorder);
        }
        if (next && is_due(recorder, next, activity)) {
            g_autoptr(vtp_user_action) action = g_queue_pop_head(&recorder->actions);

            if (!carry_out(recorder, action, error))
                return false;
            if (activity != VTP_SETTLE_BUSY)
                recorder->queued_at = now_ms();
            moved = true;
        }
        paint(recorder);

        const bool idle = activity == VTP_SETTLE_SETTLED && !recorder->display_is_stale;
        const int interval = idle ? IDLE_LOOK_MS : ACTIVE_LOOK_MS;
        read_console(recorder, moved ? 0 : interval);
    }
    if (!recorder->stopped)
        take_screen(recorder);
    return true;
}

static bool drive(void *context, struct vtp_program *program, struct vtp_emulator *emulator,
                  GError **error)
{
    struct recorder *recorder = context;
    g_autofree char *hint = g_strdup_printf(" %s saves the screen, %s stops ",
                                            recorder->setup->screen_key, recorder->setup->stop_key);

    if (!vtp_console_size(&recorder->display.size, error) || !vtp_console_open(error))
        return false;
    recorder->started = true;
    recorder->program = program;
    recorder->emulator = emulator;
    recorder->unread = g_string_new(NULL);
    recorder->must_settle = true;
    recorder->input_at = recorder->output_at = now_ms();
    set_notice(recorder, hint, HINT_MS);

    const bool followed = follow_user(recorder, error);
    vtp_display_forget(&recorder->display);
    vtp_console_close();
    g_string_free(recorder->unread, TRUE);
    g_queue_clear_full(&recorder->actions, vtp_user_action_free);
    vtp_screen_free(recorder->settled);
    g_free(recorder->notice);
    return followed;
}

bool vtp_recorder_run(struct vtp_recording *recording, const struct vtp_recorder_setup *setup,
                      GError **error)
{
    g_autoptr(GString) text = vtp_recording_text(recording, (struct vtp_recording_style){0});
    /* A scenario has to expect something. The user takes the place of this line. */
    g_string_append(text, "exit\n");

    g_autoptr(vtp_scenario) scenario =
        vtp_scenario_parse(setup->path, setup->path, text->str, text->len, error);

    if (!scenario)
        return false;

    struct recorder recorder = {
        .setup = setup, .recording = recording, .has_timeout = scenario->step_seconds > 0};
    const struct vtp_run_setup run = {.entry = setup->entry, .drive = drive, .driver = &recorder};
    g_autoptr(vtp_result) result = vtp_run_scenario(scenario, &run, error);
    if (!result)
        return false;
    if (recorder.started && result->verdict != VTP_VERDICT_FAIL)
        return true;

    const GPtrArray *findings = result->findings;
    return vtp_error_set(error, VTP_CANNOT_RUN, "%s",
                         findings->len
                             ? ((struct vtp_finding *)findings->pdata[findings->len - 1])->message
                             : result->reason);
}
