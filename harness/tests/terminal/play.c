#include "play.h"

#include "snapshot/snapshot.h"
#include "support.h"

#include <string.h>

void feed(struct vtp_terminal *terminal, const char *bytes)
{
    vtp_terminal_write(terminal, bytes, strlen(bytes));
}

struct vtp_terminal *play_on(struct vtp_terminal_options options, const char *bytes)
{
    struct vtp_terminal *terminal = vtp_terminal_new((struct vtp_size){10, 4}, &options);
    feed(terminal, bytes);
    return terminal;
}

struct vtp_terminal *play(const char *bytes)
{
    return play_on((struct vtp_terminal_options){0}, bytes);
}

struct vtp_terminal *play_with(struct vtp_terminal_features features, const char *bytes)
{
    struct vtp_terminal *terminal = play("");
    vtp_terminal_set_features(terminal, features);
    feed(terminal, bytes);
    return terminal;
}

static void trim(GString *text, char character)
{
    while (text->len > 0 && text->str[text->len - 1] == character)
        g_string_truncate(text, text->len - 1);
}

const char *picture(struct vtp_terminal *terminal)
{
    const struct vtp_screen *screen = vtp_terminal_screen(terminal);
    g_autoptr(GString) out = g_string_new(NULL);
    for (int row = 0; row < screen->rows; row++) {
        vtp_screen_append_row(out, screen, row);
        trim(out, ' ');
        g_string_append_c(out, '/');
    }
    trim(out, '/');
    g_string_append_printf(out, " @%d,%d", screen->cursor.row, screen->cursor.col);

    g_autoptr(GString) snapshot = g_string_new(NULL);
    vtp_snapshot_print(snapshot, screen, "");
    g_auto(GStrv) lines = g_strsplit(snapshot->str, "\n", -1);
    for (char **line = lines; *line; line++)
        if (g_str_has_prefix(*line, "style "))
            g_string_append_printf(out, "; %s", *line + strlen("style "));
    return text_format("%s", out->str);
}

const char *effects(struct vtp_terminal *terminal)
{
    const GArray *log = vtp_terminal_effects(terminal);
    g_autoptr(GString) out = g_string_new(NULL);
    for (guint i = 0; i < log->len; i++)
        vtp_effect_describe(g_string_append(out, i ? "; " : ""),
                            &g_array_index(log, struct vtp_effect, i));
    vtp_terminal_forget_effects(terminal);
    return text_format("%s", out->str);
}

const char *replies(struct vtp_terminal *terminal)
{
    g_autoptr(GString) out = g_string_new(NULL);
    vtp_terminal_take_replies(terminal, out);
    return text_format("%s", out->str);
}
