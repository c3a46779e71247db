/* Choosing a terminal without a screen, and changing the current one. */
#define VTCURSES_NO_LINK_CHECK /* this file defines functions that it has inline forms of */
#include "screen/state.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool is_current(const char *name, int fd)
{
    return cur_term && cur_term->device.output_fd == fd && strcmp(cur_term->name, name) == 0;
}

int vtc_setupterm(const char *name, int fd, bool takes_hard_copy, int *status)
{
    /* A screen's terminal stays current, so that asking about it disturbs nothing. */
    if (!is_current(name, fd) || !cur_term->screen) {
        /* With output redirected, as in $(tput cols), the terminal is still there to measure. */
        int input_fd = fd == STDOUT_FILENO && !isatty(STDIN_FILENO) ? STDERR_FILENO : STDIN_FILENO;
        TERMINAL *terminal = vtc_terminal_open(vtc_entry_from_name(name), name, input_fd, fd);
        if (!terminal) {
            *status = errno == ENOMEM ? -1 : 0;
            return errno;
        }
        bool generic = vtc_entry_flag(terminal->entry, unibi_generic_type);
        if (generic || (!takes_hard_copy && vtc_entry_flag(terminal->entry, unibi_hard_copy))) {
            vtc_terminal_free(terminal);
            *status = generic ? 0 : 1;
            return ENOTSUP;
        }
        vtc_terminal_make_current(terminal);
    }
    if (!vtc_current_screen) {
        LINES = cur_term->rows;
        COLS = cur_term->cols;
    }
    *status = 1;
    return 0;
}

int setupterm(const char *name, int fd, int *status)
{
    name = vtc_terminal_name(name);
    int error = vtc_setupterm(name, fd, false, status ? status : &(int){0});
    if (error && !status)
        vtc_terminal_exit_with_error(name, error);
    return vtc_status(error == 0);
}

int setterm(const char *name)
{
    return setupterm(name, STDOUT_FILENO, NULL);
}

/* Moves a screen, with its windows and colours, to another terminal of the same size. */
static bool move_screen(SCREEN *screen, TERMINAL *terminal)
{
    vtc_terminal_set_size(terminal, screen->terminal->rows, screen->terminal->cols);
    struct vtc_tty *tty = vtc_terminal_tty(terminal);
    struct vtc_update *update = tty ? vtc_update_new(tty, screen->wanted, screen->shown) : NULL;
    if (!update)
        return false;
    vtc_update_start_color(update, screen->context.pairs);
    for (int pair = 0; pair < screen->colors.pair_limit; pair++) {
        int foreground = 0;
        int background = 0;
        if (vtc_tty_pair(screen->tty, pair, &foreground, &background) &&
            !vtc_update_set_pair(update, pair, foreground, background)) {
            vtc_update_free(update);
            return false;
        }
    }
    TERMINAL *old = screen->terminal;
    screen->ended = true; /* the next refresh starts the new terminal up */
    vtc_update_free(screen->update);
    vtc_keymap_free(screen->input.keymap);
    screen->input.keymap = NULL;
    screen->update = update;
    screen->tty = tty;
    screen->terminal = terminal;
    terminal->screen = screen;
    terminal->device.input_fd = old->device.input_fd;
    terminal->device.signal_pending = old->device.signal_pending;
    vtc_tty_set_standout_fallback(tty, screen->context.bsd);
    struct vtc_mouse *mouse = screen->input.keyboard.mouse;
    if (mouse && mouse->started && !vtc_mouse_learn_terminal(screen))
        *mouse = (struct vtc_mouse){.interval = mouse->interval};
    vtc_signals_prepare(screen);
    vtc_terminal_free(old);
    return true;
}

int restartterm(const char *name, int fd, int *status)
{
    TERMINAL *old = cur_term;
    if ((old && old->device.simulated) || setupterm(name, fd, status) == ERR)
        return ERR;
    if (!old || old == cur_term)
        return OK;
    cur_term->device.program = old->device.program;
    cur_term->device.shell = old->device.shell;
    if (old->screen && !move_screen(old->screen, cur_term)) {
        vtc_terminal_free(cur_term);
        vtc_terminal_make_current(old);
        return ERR;
    }
    return OK;
}

TERMINAL *set_curterm(TERMINAL *terminal)
{
    TERMINAL *previous = cur_term;
    if (terminal && !vtc_terminal_exists(terminal))
        return NULL;
    vtc_terminal_make_current(terminal);
    return previous;
}

/* A screen's terminal lasts until delscreen. */
int del_curterm(TERMINAL *terminal)
{
    if (!vtc_terminal_exists(terminal))
        return ERR;
    if (cur_term == terminal)
        cur_term = NULL;
    if (!terminal->screen)
        vtc_terminal_free(terminal);
    return OK;
}
