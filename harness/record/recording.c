#include "record/recording.h"

#include "base/error.h"
#include "language/literal.h"
#include "platform/host_signal.h"
#include "snapshot/snapshot.h"

#include <string.h>

enum {
    KEY_LINE_WIDTH = 80,
    TYPE_BYTES = 1024,  /* longer text starts a new line, well within the limit on one */
    LINE_OVERHEAD = 32, /* a keyword, quotes and a comment */
    ESCAPE_BYTES = 4,   /* the most that one byte takes in a string */
};

static void free_entry(void *data)
{
    struct vtp_recording_entry *entry = data;

    g_string_free(entry->text, TRUE);
    vtp_screen_free(entry->screen);
    g_free(entry);
}

static bool fits_a_line(const char *text)
{
    if (!g_utf8_validate(text, -1, NULL))
        return false;
    for (; *text; text = g_utf8_next_char(text))
        if (*text != '\t' && g_unichar_iscntrl(g_utf8_get_char(text)))
            return false;
    return true;
}

static bool check_words(const char *const *words, const char *what, GError **error)
{
    for (; words && *words; words++)
        if (!fits_a_line(*words))
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "%s has a newline, a control character or bytes that are not "
                                 "UTF-8, which a line of a scenario cannot hold",
                                 what);
    return true;
}

static char *spawn_line(const char *const *argv)
{
    static const char plain[] = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_-+=/.,:@%";
    GString *line = g_string_new("spawn");

    for (; *argv; argv++) {
        const bool is_plain = **argv && !(*argv)[strspn(*argv, plain)];
        g_autofree char *word = is_plain ? g_strdup(*argv) : g_shell_quote(*argv);

        g_string_append_printf(line, " %s", word);
    }
    return g_string_free(line, FALSE);
}

struct vtp_recording *vtp_recording_new(struct vtp_size size, const char *const *settings,
                                        const char *const *argv, GError **error)
{
    if (!check_words(settings, "--set", error) || !check_words(argv, "the command", error))
        return NULL;

    struct vtp_recording *recording = g_new0(struct vtp_recording, 1);
    recording->settings = g_string_new(NULL);
    recording->spawn = spawn_line(argv);
    recording->entries = g_ptr_array_new_with_free_func(free_entry);
    g_string_printf(recording->settings, "size %dx%d\n", size.cols, size.rows);
    for (; settings && *settings; settings++)
        g_string_append_printf(recording->settings, "%s\n", *settings);
    return recording;
}

void vtp_recording_free(struct vtp_recording *recording)
{
    g_string_free(recording->settings, TRUE);
    g_free(recording->spawn);
    g_ptr_array_unref(recording->entries);
    g_free(recording);
}

/* NULL unless the last entry is of that kind. */
static struct vtp_recording_entry *last_entry(const struct vtp_recording *recording,
                                              enum vtp_recorded_kind kind)
{
    const GPtrArray *entries = recording->entries;
    struct vtp_recording_entry *last = entries->len ? entries->pdata[entries->len - 1] : NULL;

    return last && last->kind == kind ? last : NULL;
}

static struct vtp_recording_entry *add_entry(struct vtp_recording *recording,
                                             enum vtp_recorded_kind kind, const char *text)
{
    struct vtp_recording_entry *entry = g_new0(struct vtp_recording_entry, 1);

    entry->kind = kind;
    entry->text = g_string_new(text);
    g_ptr_array_add(recording->entries, entry);
    recording->size += entry->text->len + LINE_OVERHEAD;
    return entry;
}

void vtp_recording_add_text(struct vtp_recording *recording, enum vtp_recorded_kind kind,
                            const GString *text, bool hidden)
{
    struct vtp_recording_entry *entry = last_entry(recording, VTP_RECORDED_TYPE);

    if (kind != VTP_RECORDED_TYPE || !entry || entry->hidden != hidden ||
        entry->text->len >= TYPE_BYTES)
        entry = add_entry(recording, kind, "");
    entry->hidden = hidden;
    g_string_append_len(entry->text, text->str, (gssize)text->len);
    recording->size += text->len * ESCAPE_BYTES;
}

static char *mouse_line(struct vtp_mouse mouse)
{
    static const char *const actions[] = {[VTP_MOUSE_PRESS] = "press",
                                          [VTP_MOUSE_RELEASE] = "release",
                                          [VTP_MOUSE_CLICK] = "click",
                                          [VTP_MOUSE_MOVE] = "drag"};
    static const char *const buttons[] = {[VTP_BUTTON_LEFT] = "",
                                          [VTP_BUTTON_MIDDLE] = " middle",
                                          [VTP_BUTTON_RIGHT] = " right",
                                          [VTP_BUTTON_NONE] = "move",
                                          [VTP_BUTTON_WHEEL_UP] = "wheel up",
                                          [VTP_BUTTON_WHEEL_DOWN] = "wheel down"};

    return g_strdup_printf("mouse %s%s%s%s%s %d,%d", mouse.modifiers & VTP_CTRL ? "ctrl " : "",
                           mouse.modifiers & VTP_ALT ? "alt " : "",
                           mouse.modifiers & VTP_SHIFT ? "shift " : "",
                           mouse.button < VTP_BUTTON_NONE ? actions[mouse.action] : "",
                           buttons[mouse.button], mouse.pos.row, mouse.pos.col);
}

static void add_mouse(struct vtp_recording *recording, struct vtp_mouse mouse)
{
    const struct vtp_recording_entry *last = last_entry(recording, VTP_RECORDED_LINE);
    struct vtp_mouse press = mouse;

    press.action = VTP_MOUSE_PRESS;

    g_autofree char *press_line = mouse_line(press);
    if (mouse.action == VTP_MOUSE_RELEASE && last && strcmp(last->text->str, press_line) == 0) {
        g_ptr_array_remove_index(recording->entries, recording->entries->len - 1);
        mouse.action = VTP_MOUSE_CLICK;
    }

    g_autofree char *line = mouse_line(mouse);
    add_entry(recording, VTP_RECORDED_LINE, line);
}

void vtp_recording_add_action(struct vtp_recording *recording, const struct vtp_user_action *action)
{
    if (action->kind == VTP_USER_ACTION_MOUSE)
        add_mouse(recording, action->mouse);
    else if (action->kind == VTP_USER_ACTION_FOCUS)
        add_entry(recording, VTP_RECORDED_LINE, action->focused ? "focus in" : "focus out");
    else
        g_string_printf(add_entry(recording, VTP_RECORDED_LINE, "")->text, "resize %dx%d",
                        action->size.cols, action->size.rows);
}

void vtp_recording_add_wait(struct vtp_recording *recording, const char *text)
{
    vtp_literal_append_string(add_entry(recording, VTP_RECORDED_LINE, "wait ")->text, text,
                              strlen(text));
    recording->size += strlen(text);
}

void vtp_recording_add_screen(struct vtp_recording *recording, const struct vtp_screen *screen)
{
    const struct vtp_recording_entry *last = last_entry(recording, VTP_RECORDED_SCREEN);
    g_autoptr(GString) block = g_string_new(NULL);

    if (last && vtp_screen_equal(last->screen, screen))
        return;
    add_entry(recording, VTP_RECORDED_SCREEN, "")->screen = vtp_screen_copy(screen);
    vtp_snapshot_print(block, screen, "  ");
    recording->size += block->len;
}

void vtp_recording_add_exit(struct vtp_recording *recording, struct vtp_pty_exit ending)
{
    GString *line = add_entry(recording, VTP_RECORDED_LINE, "")->text;
    const char *name = vtp_host_signal_name(ending.signal_number);

    if (ending.signal_number == 0)
        g_string_printf(line, "exit %d", ending.status);
    else if (name)
        g_string_printf(line, "exit signal %s", name + strlen("SIG"));
    else
        g_string_printf(line, "# The program was ended by signal %d.", ending.signal_number);
}

bool vtp_recording_can_name(const char *key)
{
    if (strcmp(key, "#") == 0 || strcmp(key, ";") == 0 || !g_utf8_validate(key, -1, NULL))
        return false;
    for (; *key; key = g_utf8_next_char(key))
        if (!g_unichar_isgraph(g_utf8_get_char(key)))
            return false;
    return true;
}

/* The text so far, whose last line has no newline yet. */
struct scenario_writer {
    GString *out;
    int line;
    size_t line_start;
    bool has_keys; /* the last line is a `key` line */
};

static void start_line(struct scenario_writer *writer, const char *text)
{
    for (size_t i = writer->line_start; i < writer->out->len; i++)
        writer->line += writer->out->str[i] == '\n';
    g_string_append_c(writer->out, '\n');
    writer->line++;
    writer->line_start = writer->out->len;
    writer->has_keys = false;
    g_string_append(writer->out, text);
}

static void write_key(struct scenario_writer *writer, const char *name)
{
    if (!writer->has_keys || writer->out->len - writer->line_start + strlen(name) >= KEY_LINE_WIDTH)
        start_line(writer, "key");
    g_string_append_printf(writer->out, " %s", name);
    writer->has_keys = true;
}

static void write_string(struct scenario_writer *writer, const char *keyword, const GString *text)
{
    start_line(writer, keyword);
    vtp_literal_append_string(writer->out, text->str, text->len);
}

static void write_key_by_key(struct scenario_writer *writer, const GString *text)
{
    for (const char *at = text->str; *at; at = g_utf8_next_char(at)) {
        g_autoptr(GString) character = g_string_new_len(at, g_utf8_next_char(at) - at);

        if (*at == ' ' || vtp_recording_can_name(character->str))
            write_key(writer, *at == ' ' ? "Space" : character->str);
        else
            write_string(writer, "type ", character);
    }
}

static void write_entry(struct scenario_writer *writer, const struct vtp_recording_entry *entry,
                        struct vtp_recording_style style)
{
    const char *keyword = entry->kind == VTP_RECORDED_PASTE ? "paste " : "type ";
    const GString *text = entry->text;

    if (entry->kind == VTP_RECORDED_LINE || entry->kind == VTP_RECORDED_SCREEN) {
        start_line(writer, entry->screen ? "screen" : text->str);
    } else if (entry->kind == VTP_RECORDED_KEY) {
        write_key(writer, text->str);
    } else if (entry->hidden && !style.show_hidden) {
        start_line(writer, keyword);
        g_string_append(writer->out, "\"" VTP_RECORDING_PLACEHOLDER "\" # entered with echo off");
    } else if (entry->kind == VTP_RECORDED_TYPE && style.key_by_key && !entry->hidden &&
               strlen(text->str) == text->len && fits_a_line(text->str)) {
        write_key_by_key(writer, text);
    } else {
        write_string(writer, keyword, text);
    }
}

GString *vtp_recording_text(struct vtp_recording *recording, struct vtp_recording_style style)
{
    struct scenario_writer writer = {.out = g_string_new(recording->settings->str), .line = 1};

    if (recording->step_seconds)
        g_string_append_printf(writer.out, "timeout %d\n", recording->step_seconds);
    start_line(&writer, recording->spawn);
    for (guint i = 0; i < recording->entries->len; i++) {
        struct vtp_recording_entry *entry = recording->entries->pdata[i];

        write_entry(&writer, entry, style);
        entry->line = writer.line;
        if (entry->screen) {
            g_string_append_c(writer.out, '\n');
            vtp_snapshot_print(writer.out, entry->screen, "  ");
            g_string_append(writer.out, entry->text->str);
        }
    }
    return g_str_has_suffix(writer.out->str, "\n") ? writer.out
                                                   : g_string_append_c(writer.out, '\n');
}
