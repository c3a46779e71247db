#include "scenario/action.h"

#include "base/error.h"

#include <string.h>

/* What the functions below read from, and fill in. */
struct reader {
    struct vtp_action *action;
    struct vtp_words *words;
    struct vtp_size size;
    GError **error;
};

struct choice {
    const char *phrase;
    int value;
};

/* The list ends with a NULL phrase, whose value is returned if none is next. */
static int take_choice(struct vtp_words *words, const struct choice *choices)
{
    while (choices->phrase && !vtp_words_take(words, choices->phrase))
        choices++;
    return choices->value;
}

static bool parse_bytes(const struct reader *reader)
{
    return vtp_words_need_string(reader->words, &reader->action->bytes, reader->error);
}

static bool parse_keys(const struct reader *reader)
{
    reader->action->keys = g_array_new(FALSE, FALSE, sizeof(struct vtp_key));
    if (vtp_words_at_end(reader->words))
        return vtp_words_fail(reader->words, "a key such as Enter or Ctrl+c", reader->error);
    while (!vtp_words_at_end(reader->words)) {
        g_autofree char *name = vtp_words_take_raw(reader->words);
        struct vtp_key key;

        if (vtp_words_at_end(reader->words) && g_str_has_suffix(name, ";") &&
            !g_str_has_suffix(name, "+;"))
            name[strlen(name) - 1] = '\0';
        if (!vtp_input_parse_key(name, &key, reader->error))
            return false;
        g_array_append_val(reader->action->keys, key);
    }
    return true;
}

static bool parse_resize(const struct reader *reader)
{
    return vtp_words_need_size(reader->words, &reader->action->size, reader->error);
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

static bool parse_spawn(const struct reader *reader)
{
    const char *start = reader->words->rest;
    const char *end = find_shell_syntax(start);
    g_autofree char *command = g_strndup(start, (size_t)(end - start));

    if (vtp_words_at_end(reader->words))
        return vtp_words_fail(reader->words, "a command", reader->error);
    vtp_words_start(reader->words, end);
    if (!vtp_words_at_end(reader->words))
        return vtp_error_set(reader->error, VTP_BAD_INPUT,
                             "no shell runs this line; for its '%c', write spawn sh -c '...', or "
                             "quote the word to pass it as it is",
                             *end);
    if (!g_shell_parse_argv(command, NULL, &reader->action->argv, NULL))
        return vtp_error_set(reader->error, VTP_BAD_INPUT,
                             "the command ends inside quotes or after a backslash");

    const char *first = reader->action->argv[0];
    return first[strcspn(first, "=/")] != '=' ||
           vtp_error_set(reader->error, VTP_BAD_INPUT,
                         "no shell runs this line; set the variable with an 'env' line above it");
}

/* [ctrl] [alt] [shift] ((click | press | release | drag) [BUTTON] | move | wheel up|down) R,C */
static bool parse_mouse(const struct reader *reader)
{
    enum {
        NONE = -1
    };
    static const struct choice modifiers[] = {
        {"ctrl", VTP_CTRL}, {"alt", VTP_ALT}, {"shift", VTP_SHIFT}, {NULL, 0}};
    static const struct choice buttonless[] = {{"wheel up", VTP_BUTTON_WHEEL_UP},
                                               {"wheel down", VTP_BUTTON_WHEEL_DOWN},
                                               {"move", VTP_BUTTON_NONE},
                                               {NULL, NONE}};
    static const struct choice gestures[] = {{"click", VTP_MOUSE_CLICK},
                                             {"press", VTP_MOUSE_PRESS},
                                             {"release", VTP_MOUSE_RELEASE},
                                             {"drag", VTP_MOUSE_MOVE},
                                             {NULL, NONE}};
    static const struct choice buttons[] = {{"left", VTP_BUTTON_LEFT},
                                            {"middle", VTP_BUTTON_MIDDLE},
                                            {"right", VTP_BUTTON_RIGHT},
                                            {NULL, VTP_BUTTON_LEFT}};
    struct vtp_mouse *mouse = &reader->action->mouse;

    for (int modifier; (modifier = take_choice(reader->words, modifiers));)
        mouse->modifiers |= (unsigned)modifier;

    int button = take_choice(reader->words, buttonless);
    int gesture = button == VTP_BUTTON_NONE ? VTP_MOUSE_MOVE : VTP_MOUSE_PRESS;
    if (button == NONE) {
        gesture = take_choice(reader->words, gestures);
        if (gesture == NONE)
            return vtp_words_fail(reader->words, NULL, reader->error);
        button = take_choice(reader->words, buttons);
    }
    mouse->action = (enum vtp_mouse_action)gesture;
    mouse->button = (enum vtp_mouse_button)button;
    return vtp_words_need_pos(reader->words, reader->size, &mouse->pos, reader->error);
}

static bool parse_focus(const struct reader *reader)
{
    reader->action->focused = vtp_words_take(reader->words, "in");
    return reader->action->focused || vtp_words_need(reader->words, "out", reader->error);
}

static bool parse_signal(const struct reader *reader)
{
    return vtp_words_need_signal(reader->words, &reader->action->signal_number, reader->error);
}

static const struct {
    const char *keyword;
    enum vtp_action_kind kind;
    bool (*parse)(const struct reader *reader);
} keywords[] = {
    {"write", VTP_ACTION_WRITE, parse_bytes}, {"send", VTP_ACTION_TYPE, parse_bytes},
    {"type", VTP_ACTION_TYPE, parse_bytes},   {"key", VTP_ACTION_KEYS, parse_keys},
    {"paste", VTP_ACTION_PASTE, parse_bytes}, {"resize", VTP_ACTION_RESIZE, parse_resize},
    {"spawn", VTP_ACTION_SPAWN, parse_spawn}, {"mouse", VTP_ACTION_MOUSE, parse_mouse},
    {"focus", VTP_ACTION_FOCUS, parse_focus}, {"signal", VTP_ACTION_SIGNAL, parse_signal},
};

bool vtp_action_parse(struct vtp_action *action, struct vtp_words *words, struct vtp_size size,
                      GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++) {
        if (!vtp_words_take(words, keywords[i].keyword))
            continue;
        action->kind = keywords[i].kind;
        return keywords[i].parse(&(struct reader){action, words, size, error}) &&
               vtp_words_need_end(words, error);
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
}

guint vtp_action_input_count(const struct vtp_action *action)
{
    return action->keys ? action->keys->len : 1;
}

bool vtp_action_append_input(const struct vtp_action *action, guint index,
                             const struct vtp_modes *modes, GString *out, GError **error)
{
    switch (action->kind) {
    case VTP_ACTION_KEYS:
        vtp_input_key(out, modes, g_array_index(action->keys, struct vtp_key, index));
        return true;
    case VTP_ACTION_PASTE:
        vtp_input_paste(out, modes, action->bytes->str, action->bytes->len);
        return true;
    case VTP_ACTION_MOUSE:
        return vtp_input_mouse(out, modes, action->mouse) ||
               vtp_error_set(error, VTP_FAILED, "the program has not asked for such mouse reports");
    case VTP_ACTION_FOCUS:
        return vtp_input_focus(out, modes, action->focused) ||
               vtp_error_set(error, VTP_FAILED, "the program has not asked for focus reports");
    default:
        g_string_append_len(out, action->bytes->str, (gssize)action->bytes->len);
        return true;
    }
}
