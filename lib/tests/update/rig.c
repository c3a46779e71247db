#include "rig.h"

#include <errno.h>
#include <locale.h>
#include <string.h>

#include "screen/state.h"
#include "tty/tty.h"

struct rig rig;

static void hide_capability(unibi_term *entry, const char *name)
{
    for (enum unibi_string cap = unibi_string_begin_ + 1; cap < unibi_string_end_; cap++) {
        if (strcmp(unibi_short_name_str(cap), name) == 0) {
            unibi_set_str(entry, cap, NULL);
            return;
        }
    }
    for (enum unibi_boolean cap = unibi_boolean_begin_ + 1; cap < unibi_boolean_end_; cap++) {
        if (strcmp(unibi_short_name_bool(cap), name) == 0) {
            unibi_set_bool(entry, cap, 0);
            return;
        }
    }
    fail_msg("no capability is called %s", name);
}

unibi_term *rig_load_entry(const char *term, const char *hide)
{
    unibi_term *entry = unibi_from_term(term ? term : "xterm-256color");
    if (!entry)
        skip();
    g_auto(GStrv) names = g_strsplit(hide ? hide : "", " ", -1);
    for (char **name = names; *name; name++)
        if (**name)
            hide_capability(entry, *name);
    return entry;
}

static ssize_t receive(void *context, const void *bytes, size_t length)
{
    (void)context;
    if (rig.refuses) {
        errno = EIO;
        return -1;
    }
    g_autoptr(GString) text = g_string_new_len(bytes, (gssize)length);
    g_string_append_len(rig.sent, text->str, (gssize)text->len);
    if (rig.maps_newline)
        g_string_replace(text, "\n", "\r\n", 0);
    vtp_terminal_write(rig.terminal, text->str, text->len);
    rig.writes++;
    return (ssize_t)length;
}

static struct vtp_terminal *terminal_for(const unibi_term *entry, struct rig_options options)
{
    const char *smacs = unibi_get_str(entry, unibi_enter_alt_charset_mode);
    const char *sgr = unibi_get_str(entry, unibi_set_attributes);
    bool wraps = unibi_get_bool(entry, unibi_auto_right_margin);
    struct vtp_terminal_options kind = {
        .immediate_wrap = wraps && !unibi_get_bool(entry, unibi_eat_newline_glitch),
        .no_bce = !unibi_get_bool(entry, unibi_back_color_erase),
        .latin1 = options.c_locale,
        .pc_charset = (smacs && strstr(smacs, "11m")) || (sgr && strstr(sgr, ";11")),
    };
    struct vtp_terminal *terminal =
        vtp_terminal_new((struct vtp_size){.cols = options.cols, .rows = options.rows}, &kind);
    if (!wraps)
        vtp_terminal_write(terminal, "\033[?7l", 5);
    return terminal;
}

void rig_open(struct rig_options options)
{
    rig_close(NULL);
    options.rows = options.rows ? options.rows : 24;
    options.cols = options.cols ? options.cols : 80;
    assert_non_null(setlocale(LC_CTYPE, options.c_locale ? "C" : "C.UTF-8"));
    rig.entry = rig_load_entry(options.term, options.hide);
    rig.terminal = terminal_for(rig.entry, options);
    rig.sent = g_string_new(NULL);
    rig.maps_newline = options.driver & VTC_TTY_NL_TO_CRNL;

    char compiled[32768];
    struct vtcurses_options open = VTCURSES_OPTIONS_INIT;
    open.term_bytes = compiled;
    open.term_length = unibi_dump(rig.entry, compiled, sizeof compiled);
    open.rows = options.rows;
    open.cols = options.cols;
    open.write = receive;
    rig.screen = vtcurses_newterm(&open);
    assert_non_null(rig.screen);
    vtc_tty_set_driver(rig.screen->tty, options.driver);
    refresh();
    rig_forget();
}

int rig_close(void **state)
{
    (void)state;
    if (rig.screen) {
        endwin();
        delscreen(rig.screen);
    }
    if (rig.entry) {
        vtp_terminal_free(rig.terminal);
        g_string_free(rig.sent, TRUE);
        unibi_destroy(rig.entry);
    }
    rig = (struct rig){.screen = NULL};
    return 0;
}

const char *rig_sentence(int number)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)number);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int length = g_rand_int_range(random, 60, 76); length > 0; length--) {
        bool space = length > 1 && length % 2 && g_rand_int_range(random, 0, 3) == 0;
        g_string_append_c(text, space ? ' ' : (char)g_rand_int_range(random, 'a', 'z' + 1));
    }
    return text_format("%s", text->str);
}

void rig_fill_page(int first, int rows)
{
    for (int y = 0; y < rows; y++) {
        mvaddstr(y, 0, rig_sentence(first + y));
        clrtoeol();
    }
}

void rig_forget(void)
{
    g_string_truncate(rig.sent, 0);
    vtp_terminal_forget_effects(rig.terminal);
    rig.writes = 0;
}

const char *rig_refresh(void)
{
    rig_forget();
    assert_int_equal(refresh(), OK);
    const char *difference = rig_difference(false);
    if (difference)
        fail_msg("%s", difference);
    return rig.sent->str;
}

int rig_count(enum vtp_effect_kind kind)
{
    const GArray *effects = vtp_terminal_effects(rig.terminal);
    int count = 0;
    for (guint i = 0; i < effects->len; i++)
        count += g_array_index(effects, struct vtp_effect, i).kind == kind;
    return count;
}

int rig_painted_cells(void)
{
    const GArray *effects = vtp_terminal_effects(rig.terminal);
    int count = 0;
    for (guint i = 0; i < effects->len; i++) {
        const struct vtp_effect *effect = &g_array_index(effects, struct vtp_effect, i);
        if (effect->kind == VTP_EFFECT_PAINT)
            count += effect->area.right - effect->area.left + 1;
    }
    return count;
}

const struct vtp_cell *rig_cell(int row, int col)
{
    return vtp_screen_cell(vtp_terminal_screen(rig.terminal), row, col);
}
