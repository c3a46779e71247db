#include "fixture.h"

#include <locale.h>
#include <string.h>

struct screen_rig rig;

static ssize_t take_output(void *context, const void *bytes, size_t length)
{
    struct screen_rig *which = context;
    g_string_append_len(which->output, bytes, (gssize)length);
    vtp_terminal_write(which->terminal, bytes, length);
    return (ssize_t)length;
}

static ssize_t give_keys(void *context, void *bytes, size_t capacity, int timeout_ms)
{
    struct screen_rig *which = context;
    size_t length = MIN(capacity, which->keys->len);
    which->last_timeout = timeout_ms;
    memcpy(bytes, which->keys->str, length);
    g_string_erase(which->keys, 0, (gssize)length);
    return (ssize_t)length;
}

struct vtcurses_options rig_prepare(struct screen_rig *which, int rows, int cols)
{
    *which = (struct screen_rig){
        .terminal = vtp_terminal_new((struct vtp_size){.cols = cols, .rows = rows}, NULL),
        .output = g_string_new(NULL),
        .keys = g_string_new(NULL),
    };
    struct vtcurses_options options = VTCURSES_OPTIONS_INIT;
    options.rows = rows;
    options.cols = cols;
    options.write = take_output;
    options.read = give_keys;
    options.context = which;
    return options;
}

void rig_open(struct screen_rig *which, const char *entry, int rows, int cols)
{
    struct vtcurses_options options = rig_prepare(which, rows, cols);
    options.term_name = entry;
    which->screen = vtcurses_newterm(&options);
    assert_non_null(which->screen);
}

void rig_close(struct screen_rig *which)
{
    if (!which->terminal)
        return;
    delscreen(which->screen);
    vtp_terminal_free(which->terminal);
    g_string_free(which->output, TRUE);
    g_string_free(which->keys, TRUE);
    *which = (struct screen_rig){0};
}

void open_screen(const char *entry, int rows, int cols)
{
    rig_close(&rig);
    rig_open(&rig, entry, rows, cols);
    assert_ok(refresh());
    rig_forget();
}

void rig_forget(void)
{
    g_string_truncate(rig.output, 0);
    vtp_terminal_forget_effects(rig.terminal);
}

void type(const char *keys)
{
    g_string_append(rig.keys, keys);
}

int effects(enum vtp_effect_kind kind)
{
    const GArray *log = vtp_terminal_effects(rig.terminal);
    int count = 0;
    for (guint i = 0; i < log->len; i++)
        count += g_array_index(log, struct vtp_effect, i).kind == kind;
    return count;
}

struct vtp_pen pen_at(int row, int col)
{
    return vtp_screen_cell(vtp_terminal_screen(rig.terminal), row, col)->pen;
}

bool mode_is_on(enum vtp_mode mode)
{
    return vtp_terminal_modes(rig.terminal)->on[mode];
}

const char *text_of(struct vtp_terminal *terminal)
{
    const struct vtp_screen *screen = vtp_terminal_screen(terminal);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int row = 0; row < screen->rows; row++) {
        if (row > 0)
            g_string_append_c(text, '|');
        vtp_screen_append_row(text, screen, row);
        while (text->len > 0 && text->str[text->len - 1] == ' ')
            g_string_truncate(text, text->len - 1);
    }
    return text_format("%s", text->str);
}

int screen_setup(void **state)
{
    (void)state;
    return setlocale(LC_ALL, "C.UTF-8") ? 0 : -1;
}

int screen_teardown(void **state)
{
    (void)state;
    rig_close(&rig);
    return 0;
}
