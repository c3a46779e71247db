#include "scenario/action.h"

#include "base/error.h"
#include "program/work_folder.h"
#include "scenario/sought_parse.h"

#include <string.h>

/* What the functions below read from, and fill in. */
struct action_parse {
    struct vtp_action *action;
    struct vtp_line_reader *reader;
    struct vtp_size size;
    GError **error;
};

struct keyword_choice {
    const char *phrase;
    int value;
};

/* The list ends with a NULL phrase, whose value is returned if none is next. */
static int take_choice(struct vtp_line_reader *reader, const struct keyword_choice *choices)
{
    while (choices->phrase && !vtp_line_reader_take(reader, choices->phrase))
        choices++;
    return choices->value;
}

static bool parse_bytes(const struct action_parse *parse)
{
    return vtp_line_reader_need_string(parse->reader, &parse->action->bytes, parse->error);
}

static bool parse_keys(const struct action_parse *parse)
{
    parse->action->keys = g_array_new(FALSE, FALSE, sizeof(struct vtp_key));
    if (vtp_line_reader_at_end(parse->reader))
        return vtp_line_reader_fail(parse->reader, "a key such as Enter or Ctrl+c", parse->error);
    while (!vtp_line_reader_at_end(parse->reader)) {
        g_autofree char *name = vtp_line_reader_take_raw(parse->reader);
        struct vtp_key key;

        if (vtp_line_reader_at_end(parse->reader) && g_str_has_suffix(name, ";") &&
            !g_str_has_suffix(name, "+;"))
            name[strlen(name) - 1] = '\0';
        if (!vtp_input_parse_key(name, &key, parse->error))
            return false;
        g_array_append_val(parse->action->keys, key);
    }
    return true;
}

static bool parse_resize(const struct action_parse *parse)
{
    return vtp_line_reader_need_size(parse->reader, &parse->action->size, parse->error);
}

/* The first character outside quotes that a shell would act on, a comment, or the line's end. */
static const char *find_shell_syntax(const char *command)
{
    const char *at = command;

    for (char quote = 0; *at; at++) {
        if (*at == '\\' && quote != '\'' && at[1])
            at++;
        else if (quote)
            quote = (char)(*at == quote ? 0 : quote);
        else if (*at == '"' || *at == '\'')
            quote = *at;
        else if (strchr("|&;<>$`", *at) || (*at == '#' && at > command && g_ascii_isspace(at[-1])))
            break;
    }
    return at;
}

static bool parse_spawn(const struct action_parse *parse)
{
    const char *start = parse->reader->rest;
    const char *end = find_shell_syntax(start);
    g_autofree char *command = g_strndup(start, (size_t)(end - start));

    if (vtp_line_reader_at_end(parse->reader))
        return vtp_line_reader_fail(parse->reader, "a command", parse->error);
    vtp_line_reader_start(parse->reader, end);
    if (!vtp_line_reader_at_end(parse->reader))
        return vtp_error_set(parse->error, VTP_BAD_INPUT,
                             "no shell runs this line; for its '%c', write spawn sh -c '...', or "
                             "quote the word to pass it as it is",
                             *end);
    if (!g_shell_parse_argv(command, NULL, &parse->action->argv, NULL))
        return vtp_error_set(parse->error, VTP_BAD_INPUT,
                             "the command ends inside quotes or after a backslash");

    const char *first = parse->action->argv[0];
    return first[strcspn(first, "=/")] != '=' ||
           vtp_error_set(parse->error, VTP_BAD_INPUT,
                         "no shell runs this line; set the variable with an 'env' line above it");
}

/* [ctrl] [alt] [shift] ((click | press | release | drag) [BUTTON] | move | wheel up|down) WHERE */
static bool parse_mouse(const struct action_parse *parse)
{
    enum {
        NONE = -1
    };
    static const struct keyword_choice modifiers[] = {
        {"ctrl", VTP_CTRL}, {"alt", VTP_ALT}, {"shift", VTP_SHIFT}, {NULL, 0}};
    static const struct keyword_choice buttonless[] = {{"wheel up", VTP_BUTTON_WHEEL_UP},
                                                       {"wheel down", VTP_BUTTON_WHEEL_DOWN},
                                                       {"move", VTP_BUTTON_NONE},
                                                       {NULL, NONE}};
    static const struct keyword_choice gestures[] = {{"click", VTP_MOUSE_CLICK},
                                                     {"press", VTP_MOUSE_PRESS},
                                                     {"release", VTP_MOUSE_RELEASE},
                                                     {"drag", VTP_MOUSE_MOVE},
                                                     {NULL, NONE}};
    static const struct keyword_choice buttons[] = {{"left", VTP_BUTTON_LEFT},
                                                    {"middle", VTP_BUTTON_MIDDLE},
                                                    {"right", VTP_BUTTON_RIGHT},
                                                    {NULL, VTP_BUTTON_LEFT}};
    struct vtp_mouse *mouse = &parse->action->mouse;

    for (int modifier; (modifier = take_choice(parse->reader, modifiers));)
        mouse->modifiers |= (unsigned)modifier;

    int button = take_choice(parse->reader, buttonless);
    int gesture = button == VTP_BUTTON_NONE ? VTP_MOUSE_MOVE : VTP_MOUSE_PRESS;
    if (button == NONE) {
        gesture = take_choice(parse->reader, gestures);
        if (gesture == NONE)
            return vtp_line_reader_fail(parse->reader, NULL, parse->error);
        button = take_choice(parse->reader, buttons);
    }
    mouse->action = (enum vtp_mouse_action)gesture;
    mouse->button = (enum vtp_mouse_button)button;
    if (vtp_line_reader_at_pattern(parse->reader))
        return vtp_sought_parse(&parse->action->target, parse->reader, parse->size, parse->error);
    if (g_ascii_isalpha(*parse->reader->rest))
        return vtp_line_reader_fail(parse->reader, "a position such as 0,4 or \"text\"",
                                    parse->error);
    return vtp_line_reader_need_pos(parse->reader, parse->size, &mouse->pos, parse->error);
}

static bool parse_focus(const struct action_parse *parse)
{
    parse->action->focused = vtp_line_reader_take(parse->reader, "in");
    return parse->action->focused || vtp_line_reader_need(parse->reader, "out", parse->error);
}

static bool parse_signal(const struct action_parse *parse)
{
    return vtp_line_reader_need_signal(parse->reader, &parse->action->signal_number, parse->error);
}

/* NAME "text" */
static bool parse_file(const struct action_parse *parse)
{
    struct vtp_action *action = parse->action;

    action->file_name = vtp_line_reader_need_path(parse->reader, parse->error);
    return action->file_name &&
           vtp_work_folder_check_name(action->file_name, false, parse->error) &&
           vtp_line_reader_need_any_string(parse->reader, &action->bytes, parse->error);
}

/* PATH [NAME] */
static bool parse_copy(const struct action_parse *parse)
{
    struct vtp_action *action = parse->action;

    action->source = vtp_line_reader_need_path(parse->reader, parse->error);
    if (!action->source)
        return false;
    action->file_name = vtp_line_reader_at_end(parse->reader)
                            ? g_path_get_basename(action->source)
                            : vtp_line_reader_need_path(parse->reader, parse->error);
    return action->file_name && vtp_work_folder_check_name(action->file_name, true, parse->error);
}

static bool parse_nothing(const struct action_parse *parse G_GNUC_UNUSED)
{
    return true;
}

static const struct {
    const char *keyword;
    enum vtp_action_kind kind;
    bool (*parse)(const struct action_parse *parse);
} keywords[] = {
    {"write", VTP_ACTION_WRITE, parse_bytes},     {"send", VTP_ACTION_TYPE, parse_bytes},
    {"type", VTP_ACTION_TYPE, parse_bytes},       {"key", VTP_ACTION_KEYS, parse_keys},
    {"paste", VTP_ACTION_PASTE, parse_bytes},     {"resize", VTP_ACTION_RESIZE, parse_resize},
    {"spawn", VTP_ACTION_SPAWN, parse_spawn},     {"mouse", VTP_ACTION_MOUSE, parse_mouse},
    {"focus", VTP_ACTION_FOCUS, parse_focus},     {"signal", VTP_ACTION_SIGNAL, parse_signal},
    {"finish", VTP_ACTION_FINISH, parse_nothing}, {"file", VTP_ACTION_FILE, parse_file},
    {"copy", VTP_ACTION_COPY, parse_copy},
};

bool vtp_action_parse(struct vtp_action *action, struct vtp_line_reader *reader,
                      struct vtp_size size, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++) {
        if (!vtp_line_reader_take(reader, keywords[i].keyword))
            continue;
        action->kind = keywords[i].kind;
        const struct action_parse parse = {
            .action = action, .reader = reader, .size = size, .error = error};
        return keywords[i].parse(&parse) && vtp_line_reader_need_end(reader, error);
    }
    return false;
}

void vtp_action_clear(struct vtp_action *action)
{
    if (action->bytes)
        g_string_free(action->bytes, TRUE);
    action->bytes = NULL;
    g_clear_pointer(&action->keys, g_array_unref);
    g_clear_pointer(&action->argv, g_strfreev);
    g_clear_pointer(&action->file_name, g_free);
    g_clear_pointer(&action->source, g_free);
    vtp_sought_clear(&action->target);
}

guint vtp_action_input_count(const struct vtp_action *action)
{
    return action->keys ? action->keys->len : 1;
}
