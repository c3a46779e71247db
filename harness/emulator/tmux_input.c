#include "emulator/tmux_input.h"

#include "emulator/key_name.h"

#include <string.h>

/* tmux knows our other names as they are, or has no such key. */
static const char *const renamed_keys[][2] = {
    {"Backspace", "BSpace"}, {"KPPlus", "KP+"},   {"KPMinus", "KP-"},
    {"KPMultiply", "KP*"},   {"KPDivide", "KP/"}, {"KPPeriod", "KP."},
};

/* Every byte is in octal, so that no text can be taken for a command or a variable. */
static void append_argument(GString *command, const char *text, size_t length)
{
    g_string_append(command, " -- \"");
    for (size_t i = 0; i < length; i++)
        g_string_append_printf(command, "\\%03o", (unsigned char)text[i]);
    g_string_append(command, "\"\n");
}

/* Such as "C-M-Up". */
static char *spell_key(struct vtp_key key)
{
    g_autofree char *text = vtp_key_text(key);
    const char *name = key.character ? text : vtp_key_name(key);
    bool shift = !key.character && key.modifiers & VTP_SHIFT;
    for (size_t i = 0; i < G_N_ELEMENTS(renamed_keys); i++)
        if (g_strcmp0(name, renamed_keys[i][0]) == 0)
            name = renamed_keys[i][1];
    if (shift && g_strcmp0(name, "Tab") == 0) {
        name = "BTab";
        shift = false;
    }
    return g_strconcat(key.modifiers & VTP_CTRL ? "C-" : "", key.modifiers & VTP_ALT ? "M-" : "",
                       shift ? "S-" : "", name, NULL);
}

static bool press(struct vtp_tmux_server *server, struct vtp_key key, GString *out, bool *possible,
                  GError **error)
{
    g_autofree char *name = spell_key(key);
    g_autoptr(GString) command = g_string_new("send-keys");
    g_autoptr(GString) sent = g_string_new(NULL);
    append_argument(command, name, strlen(name));
    if (!vtp_tmux_server_run(server, command->str, error) ||
        !vtp_tmux_server_take_input(server, sent, error))
        return false;
    /* For a key that it does not have, send-keys types the name, or nothing. */
    *possible = sent->len > 0 && (g_utf8_strlen(name, -1) == 1 || strcmp(sent->str, name) != 0);
    if (*possible)
        g_string_append_len(out, sent->str, (gssize)sent->len);
    return true;
}

bool vtp_tmux_input(struct vtp_tmux_server *server, const struct vtp_event *event, GString *out,
                    bool *possible, GError **error)
{
    if (event->kind == VTP_EVENT_KEY)
        return press(server, event->key, out, possible, error);
    /* A command can make no buffer that is empty or holds a NUL. */
    *possible = event->length > 0 && !memchr(event->text, '\0', event->length);
    if (!*possible)
        return true;
    g_autoptr(GString) commands = g_string_new("set-buffer");
    append_argument(commands, event->text, event->length);
    g_string_append(commands, "paste-buffer -d -p\n");
    return vtp_tmux_server_run(server, commands->str, error) &&
           vtp_tmux_server_take_input(server, out, error);
}
