/*
 * The line to the terminal: its modes (termios), and the bytes that come in.
 *
 * A line is a tty, something else behind a descriptor (which has no modes), or a callback with a
 * simulated tty in between. Echo, Return-to-newline and line editing are never left to the tty:
 * the screen layer does them, so they work alike on all three.
 */
#ifndef VTC_INPUT_LINE_H
#define VTC_INPUT_LINE_H

#include <signal.h>
#include <stdbool.h>
#include <termios.h>

#include "vtcurses.h"

/* What a read gives in place of a byte or a key. */
enum {
    VTC_READ_NOTHING = -1,     /* the time ran out, input ended, or reading failed */
    VTC_READ_INTERRUPTED = -2, /* by a handler of the program's that does not restart calls */
    VTC_READ_ATTENTION = -3,   /* by one of ours: see `attention` */
};

enum vtc_input_mode {
    VTC_INPUT_COOKED,
    VTC_INPUT_CBREAK,
    VTC_INPUT_RAW,
    VTC_INPUT_NOT_RAW, /* cooked, and undoes all of raw */
};

struct vtc_line {
    int input_fd, output_fd;
    int tty_fd; /* whichever of them is a tty, or -1 */
    bool simulated;
    vtcurses_read_fn *read;
    void *context;
    const volatile sig_atomic_t *attention; /* while it is not 0, reads do not wait; may be NULL */

    struct termios active;
    struct termios program, shell, saved; /* def_prog_mode, def_shell_mode, savetty */
};

void vtc_line_open(struct vtc_line *line, int input_fd, int output_fd);
void vtc_line_simulate(struct vtc_line *line, vtcurses_read_fn *reader, void *context);

/* These two return false on a line that has no modes. */
bool vtc_line_get_modes(struct vtc_line *line, struct termios *modes);
bool vtc_line_set_modes(struct vtc_line *line, const struct termios *modes);

/* Edit a set of modes for the program; what curses starts with is cbreak with nothing mapped. */
void vtc_line_modes_for_curses(struct termios *modes);
void vtc_line_modes_for_input(const struct vtc_line *line, struct termios *modes,
                              enum vtc_input_mode mode);

/* What the active modes do to output, as a set of enum vtc_tty_driver. */
unsigned vtc_line_driver(const struct vtc_line *line);

/* In bits a second; 0 if this is no tty. */
int vtc_line_baud(const struct vtc_line *line);

/* The user's VERASE, VKILL and so on, or -1. */
int vtc_line_special(const struct vtc_line *line, int index);

/* One byte, so that the rest stays there for whoever reads next. Below 0 waits for ever. */
int vtc_line_read(struct vtc_line *line, int timeout_ms);
void vtc_line_discard_input(struct vtc_line *line);

/* Whether fd is a tty on which something has been typed. */
bool vtc_line_typed_ahead(int fd);

/* A wait that may have to be resumed. Both are in milliseconds; below 0 is for ever. */
struct vtc_deadline {
    int timeout;
    long long end;
};

struct vtc_deadline vtc_line_deadline(int timeout_ms);
/* The timeout with which to go on waiting. */
int vtc_line_time_left(struct vtc_deadline deadline);

#endif
