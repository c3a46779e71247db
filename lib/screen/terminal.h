/* TERMINAL: an entry, the device that it describes, and the output to it. Each screen has one. */
#ifndef VTC_SCREEN_TERMINAL_H
#define VTC_SCREEN_TERMINAL_H

#define VTCURSES_NO_CAPABILITY_VARIABLES
#include "term.h"

#include "input/device.h"
#include "terminfo/entry.h"
#include "tty/tty.h"

enum {
    VTC_NAME_SIZE = 256,
};

struct vtc_terminal {
    struct vtc_entry *entry;
    struct vtc_device device;
    vtcurses_write_fn *write; /* NULL: output goes to the device's descriptor */
    struct vtc_tty *tty;      /* NULL until needed; see vtc_terminal_tty */
    int rows, cols;
    bool utf8;
    bool has_variables; /* the program has used a capability variable, and so may assign one */
    bool use_env, use_tioctl;
    SCREEN *screen; /* the owner; NULL after setupterm */
    char name[VTC_NAME_SIZE];
    char termcap_me[64]; /* see tgetstr */
    TERMINAL *next;
};

/* Both take over the entry, even when they fail, and return NULL if it is NULL. */
TERMINAL *vtc_terminal_open(struct vtc_entry *entry, const char *name, int input_fd, int output_fd);
TERMINAL *vtc_terminal_simulate(struct vtc_entry *entry, const struct vtcurses_options *options);
void vtc_terminal_free(TERMINAL *terminal);

/* Sets cur_term, which may become NULL, and ttytype, PC and ospeed. */
void vtc_terminal_make_current(TERMINAL *terminal);

/* Says why the terminal cannot be opened, as initscr and setupterm do, and exits. */
_Noreturn void vtc_terminal_exit_with_error(const char *name, int error);

/* The name given, or else $TERM, or else "unknown". */
const char *vtc_terminal_name(const char *name);

/* The size by the entry, then the system, then the environment, as use_env and use_tioctl allow. */
void vtc_terminal_measure(const TERMINAL *terminal, int *rows, int *cols);
void vtc_terminal_set_size(TERMINAL *terminal, int rows, int cols);

/* NULL if memory ran out. */
struct vtc_tty *vtc_terminal_tty(TERMINAL *terminal);

/* The speed to pad for; 0 for none. */
int vtc_terminal_padding_baud(const TERMINAL *terminal);

/* Sends what is buffered, then changes the modes. */
bool vtc_terminal_set_modes(TERMINAL *terminal, const struct termios *modes);

/* Whether terminal has been made and not freed. */
bool vtc_terminal_exists(const TERMINAL *terminal);

/* A terminal without a screen that was set up with this name and descriptor, or NULL. */
TERMINAL *vtc_terminal_find(const char *name, int output_fd);

/* Where a name is in strnames or one of its kin, counting from 1 as unibilium does; or 0. */
unsigned vtc_capability_position(const char *const *names, const char *name);

/* A variable's value if it is a number from 0 up, or else -1. */
int vtc_terminal_environment_number(const char *name);

#endif
