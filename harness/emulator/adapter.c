#include "emulator/adapter.h"

#include "base/error.h"
#include "base/limit.h"
#include "emulator/adapter_answer.h"
#include "emulator/key_name.h"
#include "emulator/line_child.h"

#include <string.h>

enum {
    ANSWER_BYTES = 1024 * 1024, /* an answer's limit; a screen's is higher by so much a cell: */
    CELL_BYTES = 200,
};

struct adapter {
    char **argv;
    struct vtp_abilities abilities;
    struct vtp_line_child *child; /* NULL while it is stopped */
    json_int_t last_id;
    int seconds;
    GString *replies;
};

/* Passes on what the reader of answers refused, with the request and the standard error. */
static bool blame(const struct adapter *adapter, const GError *cause, GError **error)
{
    return vtp_line_child_fail(adapter->child, error, "%s", cause->message);
}

/* Takes fields, an object. Returns the answer, whose "reply" has been dealt with. */
static json_t *ask(struct adapter *adapter, const char *op, json_t *fields, size_t most_bytes,
                   GError **error)
{
    g_autoptr(json_t) request = json_pack("{s:I, s:s}", "id", ++adapter->last_id, "op", op);
    json_object_update(request, fields);
    json_decref(fields);
    g_autofree char *text = json_dumps(request, JSON_COMPACT | JSON_ENSURE_ASCII);
    g_autofree char *line = g_strconcat(text, "\n", NULL);

    vtp_line_child_begin(adapter->child, op, adapter->seconds);
    if (!vtp_line_child_send(adapter->child, line, strlen(line), error))
        return NULL;
    const GString *received = vtp_line_child_read(adapter->child, most_bytes, error);
    if (!received)
        return NULL;
    g_autoptr(GError) cause = NULL;
    g_autoptr(json_t) answer =
        vtp_answer_parse(received->str, received->len, adapter->last_id, &cause);
    if (answer &&
        (!adapter->replies || vtp_answer_read_bytes(answer, "reply", adapter->replies, &cause)))
        return g_steal_pointer(&answer);
    blame(adapter, cause, error);
    return NULL;
}

/* For a request whose answer says no more than that it is done. */
static bool tell(struct adapter *adapter, const char *op, json_t *fields, GError **error)
{
    g_autoptr(json_t) answer = ask(adapter, op, fields, ANSWER_BYTES, error);
    return answer != NULL;
}

static bool launch(struct adapter *adapter, struct vtp_emulator_identity *identity, GError **error)
{
    adapter->last_id = 0;
    adapter->child = vtp_line_child_start((const char *const *)adapter->argv, NULL, error);
    if (!adapter->child)
        return false;
    /* A scenario's short limit is not meant for starting an interpreter. */
    adapter->seconds = MAX(adapter->seconds, VTP_LIMIT_STEP_SECONDS_DEFAULT);
    g_autoptr(json_t) answer =
        ask(adapter, "hello", json_pack("{s:i}", "protocol", VTP_ADAPTER_PROTOCOL), ANSWER_BYTES,
            error);
    g_autoptr(GError) cause = NULL;
    return answer &&
           (vtp_answer_read_hello(answer, identity, &cause) || blame(adapter, cause, error));
}

static void adapter_stop(void *state)
{
    struct adapter *adapter = state;
    g_clear_pointer(&adapter->child, vtp_line_child_free);
}

static void adapter_free(void *state)
{
    struct adapter *adapter = state;
    g_strfreev(adapter->argv);
    g_free(adapter);
}

static void *adapter_open(const char *command, struct vtp_emulator_identity *identity,
                          GError **error)
{
    struct adapter *adapter = g_new0(struct adapter, 1);
    if (!g_shell_parse_argv(command, NULL, &adapter->argv, NULL)) {
        vtp_error_set(error, VTP_BAD_INPUT,
                      "the adapter's command '%s' is empty or has an unclosed quote", command);
        adapter_free(adapter);
        return NULL;
    }
    const bool greeted = launch(adapter, identity, error);
    adapter_stop(adapter);
    if (!greeted) {
        g_prefix_error(error, "the adapter '%s' ", command);
        adapter_free(adapter);
        return NULL;
    }
    adapter->abilities = identity->abilities;
    return adapter;
}

static json_t *size_fields(struct vtp_size size)
{
    return json_pack("{s:i, s:i}", "cols", size.cols, "rows", size.rows);
}

static bool adapter_start(void *state, const struct vtp_emulator_setup *setup,
                          const struct vtp_emulator_output *output, GError **error)
{
    struct adapter *adapter = state;
    adapter->seconds = setup->seconds;
    adapter->replies = adapter->abilities.own & VTP_CAN_REPLY ? output->replies : NULL;
    if (!adapter->child) {
        struct vtp_emulator_identity again = {0};
        if (!launch(adapter, &again, error))
            return false;
        g_free(again.name);
        g_free(again.version);
        adapter->seconds = setup->seconds;
    }
    return tell(adapter, "reset", size_fields(setup->size), error);
}

static json_t *data_fields(const char *bytes, size_t length)
{
    g_autofree char *data = g_base64_encode((const guchar *)bytes, length);
    return json_pack("{s:s}", "data", data);
}

static bool adapter_write(void *state, const char *bytes, size_t length, GError **error)
{
    return tell(state, "write", data_fields(bytes, length), error);
}

static bool adapter_resize(void *state, struct vtp_size size, GError **error)
{
    return tell(state, "resize", size_fields(size), error);
}

static bool adapter_read(void *state, struct vtp_emulator_view *view, GError **error)
{
    struct adapter *adapter = state;
    if (!view)
        return true;
    const size_t cells = (size_t)view->screen->cols * (size_t)view->screen->rows;
    g_autoptr(json_t) answer =
        ask(adapter, "screen", json_object(), ANSWER_BYTES + cells * CELL_BYTES, error);
    g_autoptr(GError) cause = NULL;
    return answer && (vtp_answer_read_screen(answer, &adapter->abilities, view, &cause) ||
                      blame(adapter, cause, error));
}

static json_t *with_modifiers(json_t *fields, unsigned modifiers)
{
    json_object_set_new(fields, "shift", json_boolean(modifiers & VTP_SHIFT));
    json_object_set_new(fields, "alt", json_boolean(modifiers & VTP_ALT));
    json_object_set_new(fields, "ctrl", json_boolean(modifiers & VTP_CTRL));
    return fields;
}

static json_t *key_fields(struct vtp_key key)
{
    char character[8] = "";
    g_unichar_to_utf8(key.character, character);
    g_autofree char *text = vtp_key_text(key);
    return with_modifiers(
        json_pack("{s:s, s:s}", "key", key.character ? character : vtp_key_name(key), "text", text),
        key.modifiers);
}

static json_t *mouse_fields(struct vtp_mouse mouse)
{
    static const char *const actions[] = {
        [VTP_MOUSE_PRESS] = "press", [VTP_MOUSE_RELEASE] = "release", [VTP_MOUSE_MOVE] = "move"};
    static const char *const buttons[] = {
        [VTP_BUTTON_LEFT] = "left",         [VTP_BUTTON_MIDDLE] = "middle",
        [VTP_BUTTON_RIGHT] = "right",       [VTP_BUTTON_NONE] = "none",
        [VTP_BUTTON_WHEEL_UP] = "wheel-up", [VTP_BUTTON_WHEEL_DOWN] = "wheel-down",
    };
    return with_modifiers(json_pack("{s:s, s:s, s:i, s:i}", "action", actions[mouse.action],
                                    "button", buttons[mouse.button], "row", mouse.pos.row, "col",
                                    mouse.pos.col),
                          mouse.modifiers);
}

static json_t *ask_for_input(struct adapter *adapter, const struct vtp_event *event, GError **error)
{
    if (event->kind == VTP_EVENT_KEY)
        return ask(adapter, "key", key_fields(event->key), ANSWER_BYTES, error);
    if (event->kind == VTP_EVENT_MOUSE)
        return ask(adapter, "mouse", mouse_fields(event->mouse), ANSWER_BYTES, error);
    if (event->kind == VTP_EVENT_PASTE)
        return ask(adapter, "paste", data_fields(event->text, event->length),
                   ANSWER_BYTES + 2 * event->length, error);
    return ask(adapter, "focus", json_pack("{s:b}", "focused", event->focused), ANSWER_BYTES,
               error);
}

static bool send_event(struct adapter *adapter, const struct vtp_event *event, GString *out,
                       bool *possible, GError **error)
{
    g_autoptr(json_t) answer = ask_for_input(adapter, event, error);
    g_autoptr(GError) cause = NULL;
    *possible = *possible && json_is_string(json_object_get(answer, "data"));
    return answer &&
           (vtp_answer_read_bytes(answer, "data", out, &cause) || blame(adapter, cause, error));
}

static bool adapter_input(void *state, const struct vtp_event *event, GString *out, bool *possible,
                          GError **error)
{
    if (event->kind != VTP_EVENT_MOUSE || event->mouse.action != VTP_MOUSE_CLICK)
        return send_event(state, event, out, possible, error);
    struct vtp_event press = *event;
    struct vtp_event release = *event;
    press.mouse.action = VTP_MOUSE_PRESS;
    release.mouse.action = VTP_MOUSE_RELEASE;
    return send_event(state, &press, out, possible, error) &&
           send_event(state, &release, out, possible, error);
}

const struct vtp_emulator_backend vtp_adapter_backend = {
    .open = adapter_open,
    .start = adapter_start,
    .write = adapter_write,
    .resize = adapter_resize,
    .read = adapter_read,
    .input = adapter_input,
    .stop = adapter_stop,
    .free = adapter_free,
};
