/* Making and deleting screens. */
#define VTCURSES_NO_LINK_CHECK /* this file defines functions that it has inline forms of */
#include "screen/state.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "screen/labels.h"

static bool filter_wanted;

void filter(void)
{
    filter_wanted = true;
}

void nofilter(void)
{
    filter_wanted = false;
}

static void screen_free(SCREEN *screen)
{
    vtc_panels_free(screen);
    vtc_update_free(screen->update);
    vtc_context_release(&screen->context);
    vtc_keymap_free(screen->input.keymap);
    vtc_terminal_free(screen->terminal);
    free(screen->input.keyboard.mouse);
    free(screen->input.cooked);
    free(screen->colors.palette);
    free(screen->colors.links);
    free(screen->labels);
    free(screen);
}

void delscreen(SCREEN *screen)
{
    if (!vtc_screen_exists(screen))
        return;
    vtc_signals_remove_screen(screen);
    if (screen == vtc_current_screen)
        vtc_screen_make_current(NULL);
    screen_free(screen);
}

/* After filter(), nothing may take the cursor off its line. */
static void confine_to_one_line(TERMINAL *terminal)
{
    static const enum unibi_string caps[] = {
        unibi_clear_screen,         unibi_cursor_address, unibi_cursor_down,  unibi_cursor_up,
        unibi_parm_down_cursor,     unibi_parm_up_cursor, unibi_row_address,  unibi_cursor_to_ll,
        unibi_change_scroll_region, unibi_enter_ca_mode,  unibi_exit_ca_mode, unibi_clr_eos,
    };
    struct vtc_entry *entry = terminal->entry;
    for (size_t i = 0; i < sizeof caps / sizeof *caps; i++)
        vtc_entry_set_string(entry, caps[i], NULL);
    vtc_entry_set_string(entry, unibi_cursor_home, vtc_entry_string(entry, unibi_carriage_return));
    vtc_terminal_set_size(terminal, 1, terminal->cols);
}

/* An entry that cannot address the screen is accepted on a real terminal, where printed lines are
 * better than nothing. With callbacks it is refused, so that the caller finds out. */
static bool is_usable(const SCREEN *screen)
{
    const struct vtc_entry *entry = screen->terminal->entry;
    if (screen->filtered)
        return true;
    if (vtc_entry_flag(entry, unibi_hard_copy) || vtc_entry_flag(entry, unibi_generic_type))
        return false;
    return !vtc_screen_is_simulated(screen) || vtc_tty_can_address(screen->tty);
}

/* Returns 0 or an errno value. Nothing reaches the terminal yet. */
static int screen_build(SCREEN *screen)
{
    TERMINAL *terminal = screen->terminal;
    vtc_layout_take_requests(screen);
    screen->ripoffs[0].lines = vtc_labels_create(screen);
    if (!vtc_window_size_is_valid(terminal->rows, terminal->cols))
        return EINVAL;
    screen->tty = vtc_terminal_tty(terminal);
    if (!screen->tty)
        return ENOMEM;
    if (!is_usable(screen))
        return ENOTSUP;
    if (screen->ripoffs[0].lines < 0 || !vtc_layout_create(screen))
        return ENOMEM;
    screen->update = vtc_update_new(screen->tty, screen->wanted, screen->shown);
    return screen->update ? 0 : ENOMEM;
}

/* Takes over the terminal, which may be NULL. */
static SCREEN *screen_new(TERMINAL *terminal)
{
    if (!terminal)
        return NULL;
    SCREEN *screen = calloc(1, sizeof *screen);
    if (!screen) {
        vtc_terminal_free(terminal);
        errno = ENOMEM;
        return NULL;
    }
    screen->terminal = terminal;
    terminal->screen = screen;
    screen->filtered = filter_wanted;
    if (screen->filtered)
        confine_to_one_line(terminal);
    vtc_context_init(&screen->context, terminal->rows, terminal->cols, terminal->utf8);
    screen->context.refresh = wrefresh;
    screen->input.cbreak = screen->input.echo = screen->input.nl = true;
    screen->input.typeahead_fd = -1;
    screen->colors.default_foreground = COLOR_WHITE;
    screen->escape_delay = VTC_DEFAULT_ESCAPE_DELAY;
    int tabs = vtc_entry_number(terminal->entry, unibi_init_tabs);
    screen->tab_size = tabs > 0 ? tabs : VTC_DEFAULT_TAB_SIZE;

    int error = screen_build(screen);
    if (error == 0)
        return screen;
    screen_free(screen);
    errno = error;
    return NULL;
}

static void screen_start(SCREEN *screen)
{
    vtc_device_modes_for_curses(&screen->terminal->device.program);
    screen->ended = true;
    vtc_signals_add_screen(screen);
    vtc_screen_make_current(screen);
    vtc_screen_enter(screen);
    vtc_tty_flush(screen->tty);
    vtc_labels_arrange(screen);
    vtc_layout_call_init_functions(screen);
}

SCREEN *newterm(const char *type, FILE *output, FILE *input)
{
    output = output ? output : stdout;
    input = input ? input : stdin;
    if (fileno(output) < 0)
        return NULL;
    type = vtc_terminal_name(type);
    SCREEN *screen = screen_new(
        vtc_terminal_open(vtc_entry_from_name(type), type, fileno(input), fileno(output)));
    if (!screen)
        return NULL;
    screen->output = output;
    int delay = vtc_terminal_environment_number("ESCDELAY");
    screen->escape_delay = delay >= 0 ? delay : ESCDELAY;
    int tabs = vtc_terminal_environment_number("TABSIZE");
    if (tabs > 0)
        screen->tab_size = tabs;
    screen_start(screen);
    return screen;
}

WINDOW *initscr(void)
{
    if (!vtc_current_screen && !newterm(NULL, stdout, stdin))
        vtc_terminal_exit_with_error(vtc_terminal_name(NULL), errno);
    return stdscr;
}

static bool is_dialect(enum vtcurses_dialect dialect)
{
    return dialect == VTCURSES_DIALECT_DEFAULT || dialect == VTCURSES_DIALECT_BSD;
}

int vtcurses_set_dialect(enum vtcurses_dialect dialect)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || !is_dialect(dialect))
        return ERR;
    screen->context.bsd = dialect == VTCURSES_DIALECT_BSD;
    vtc_tty_set_standout_fallback(screen->tty, screen->context.bsd);
    return OK;
}

/* Fields that the caller's version lacks are 0. Those that ours lacks must be 0. */
static bool read_options(struct vtcurses_options *options, const struct vtcurses_options *given)
{
    const size_t first_size = offsetof(struct vtcurses_options, context) + sizeof given->context;
    if (!given || given->struct_size < first_size)
        return false;
    memcpy(options, given,
           given->struct_size < sizeof *options ? given->struct_size : sizeof *options);
    for (size_t i = sizeof *options; i < given->struct_size; i++)
        if (((const char *)given)[i] != 0)
            return false;
    int entries = !!options->term_name + !!options->term_file + !!options->term_bytes;
    return entries == 1 && options->write && is_dialect(options->dialect) && options->rows >= 0 &&
           options->cols >= 0 && options->rows <= VTC_MAX_EXTENT && options->cols <= VTC_MAX_EXTENT;
}

SCREEN *vtcurses_newterm(const struct vtcurses_options *options)
{
    struct vtcurses_options known = {0};
    if (!read_options(&known, options)) {
        errno = EINVAL;
        return NULL;
    }
    struct vtc_entry *entry = known.term_name ? vtc_entry_from_name(known.term_name)
                              : known.term_file
                                  ? vtc_entry_from_file(known.term_file)
                                  : vtc_entry_from_bytes(known.term_bytes, known.term_length);
    SCREEN *screen = screen_new(vtc_terminal_simulate(entry, &known));
    if (!screen)
        return NULL;
    screen_start(screen);
    vtcurses_set_dialect(known.dialect);
    return screen;
}
