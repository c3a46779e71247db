/* Programs, and input for them. */
#include "api/handle.h"

#include "base/error.h"
#include "base/limit.h"
#include "emulator/event.h"
#include "emulator/match.h"
#include "program/environment.h"

#include <string.h>

enum {
    SIGNAL_STATUS = 128, /* what a shell adds to the number of a fatal signal */
};

bool vtproof_set_timeout(vtproof *vt, int seconds)
{
    if (seconds < 1 || seconds > VTP_LIMIT_STEP_SECONDS)
        return vtp_api_fail(vt, "the timeout must be from 1 to %d seconds", VTP_LIMIT_STEP_SECONDS);
    vt->timeout = seconds;
    if (vt->program)
        vtp_program_set_step_seconds(vt->program, seconds);
    return true;
}

static void note_expansions(const char *const env[])
{
    for (; env && *env; env++) {
        g_autofree char *expansion = vtp_environment_find_expansion(*env);
        if (expansion)
            vtp_api_note("nothing is expanded in \"%s\", so the program gets %s as it stands; to "
                         "expand it, set the variable in an sh -c command",
                         *env, expansion);
    }
}

bool vtproof_spawn(vtproof *vt, const char *const argv[], const char *const env[])
{
    const struct vtp_program_setup setup = {
        .folder = vt->folder ? vtp_work_folder_path(vt->folder) : NULL,
        .environment = env,
        .term = vt->term,
        .terminfo = vt->entry,
        .step_seconds = vt->timeout,
        .observe = vtp_api_note_output,
        .context = vt,
    };
    g_autoptr(GError) error = NULL;
    if (!argv || !argv[0])
        return vtp_api_fail(vt, "argv names no program");
    if (!vtproof_confirm_screen(vt))
        return false;
    note_expansions(env);
    vt->used = true;
    struct vtp_program *program = vtp_program_open(vt->emulator, &setup, &error);
    if (!program)
        return vtp_api_fail_with(vt, error);
    vtp_program_take_over(program, vt->program);
    vt->program = program;
    vt->exit_reported = false;
    if (vtp_program_spawn(program, argv, &error))
        return true;
    g_clear_pointer(&vt->program, vtp_program_free);
    return vtp_api_fail_with(vt, error);
}

int vtproof_wait_exit(vtproof *vt)
{
    g_autoptr(GError) error = NULL;
    struct vtp_pty_exit ending;
    if (!vtp_api_need_program(vt))
        return -1;
    /* The screen that the program settles on may be gone once it has exited. */
    if (vt->open_screen.matched && vtp_program_settle(vt->program, NULL) &&
        vtp_match_snapshot(vt->emulator, vt->open_screen.snapshot))
        vtp_api_close_screen(vt);
    vt->exit_reported = vtp_program_wait_exit(vt->program, &ending, &error);
    if (vt->exit_reported)
        return ending.signal_number ? SIGNAL_STATUS + ending.signal_number : ending.status;
    g_prefix_error(&error, "the program did not end: ");
    vtp_api_fail_with(vt, error);
    return -1;
}

bool vtproof_signal(vtproof *vt, int signal_number)
{
    g_autoptr(GError) error = NULL;
    return vtp_api_need_program(vt) && vtproof_confirm_screen(vt) &&
           (vtp_program_signal(vt->program, signal_number, &error) || vtp_api_fail_with(vt, error));
}

bool vtproof_send(vtproof *vt, const void *bytes, size_t length)
{
    g_autoptr(GError) error = NULL;
    if (!vtproof_confirm_screen(vt))
        return false;
    if (vt->program)
        return vtp_program_send(vt->program, bytes, length, &error) || vtp_api_fail_with(vt, error);
    vtp_emulator_take_replies(vt->emulator, vt->input);
    g_string_append_len(vt->input, bytes, (gssize)length);
    return true;
}

bool vtproof_type(vtproof *vt, const char *text)
{
    return vtproof_send(vt, text, strlen(text));
}

static bool send_event(vtproof *vt, const struct vtp_event *event)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) bytes = g_string_new(NULL);
    if (!vtproof_confirm_screen(vt))
        return false;
    if (vt->program && !vtp_program_settle_for_input(vt->program, &error))
        return vtp_api_fail_with(vt, error);
    if (vtp_event_encode(vt->emulator, event, bytes, &error))
        return vtproof_send(vt, bytes->str, bytes->len);
    return event->kind == VTP_EVENT_MOUSE && error->domain == VTP_ERROR
               ? vtp_api_fail(vt, "%s", error->message)
               : vtp_api_fail_with(vt, error);
}

bool vtproof_key(vtproof *vt, const char *name)
{
    g_autoptr(GError) error = NULL;
    struct vtp_event event = {.kind = VTP_EVENT_KEY};
    return vtp_input_parse_key(name, &event.key, &error) ? send_event(vt, &event)
                                                         : vtp_api_fail_with(vt, error);
}

bool vtproof_paste(vtproof *vt, const char *text)
{
    return send_event(
        vt, &(struct vtp_event){.kind = VTP_EVENT_PASTE, .text = text, .length = strlen(text)});
}

bool vtproof_click(vtproof *vt, int button, int row, int col)
{
    static const enum vtp_mouse_button buttons[] = {
        VTP_BUTTON_LEFT,     VTP_BUTTON_MIDDLE,     VTP_BUTTON_RIGHT,
        VTP_BUTTON_WHEEL_UP, VTP_BUTTON_WHEEL_DOWN,
    };
    if (button < 1 || button > (int)G_N_ELEMENTS(buttons))
        return vtp_api_fail(vt, "there is no button %d; they are numbered 1 to 5", button);
    if (!vtp_api_check_cell(vt, row, col))
        return false;
    const struct vtp_mouse mouse = {
        .action = VTP_MOUSE_CLICK, .button = buttons[button - 1], .pos = {row, col}};
    return send_event(vt, &(struct vtp_event){.kind = VTP_EVENT_MOUSE, .mouse = mouse});
}

size_t vtproof_read_input(vtproof *vt, void *bytes, size_t capacity)
{
    if (!vt->program)
        vtp_emulator_take_replies(vt->emulator, vt->input);
    size_t length = MIN(capacity, vt->input->len);
    if (length > 0)
        memcpy(bytes, vt->input->str, length);
    g_string_erase(vt->input, 0, (gssize)length);
    return length;
}
