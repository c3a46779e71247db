/*
 * The connection to the terminal: its modes (termios), and the bytes that come in.
 *
 * A device is a tty, something else behind a descriptor (which has no modes), or a callback with a
 * simulated tty in between. Echo, Return-to-newline and line editing are never left to the tty:
 * the screen layer does them, so they work alike on all three.
 */
#ifndef VTC_INPUT_DEVICE_H
#define VTC_INPUT_DEVICE_H

#include <signal.h>
#include <stdbool.h>
#include <termios.h>

#include "vtcurses.h"

/* What a read gives in place of a byte or a key. */
enum {
    VTC_READ_NOTHING = -1,        /* the time ran out, input ended, or reading failed */
    VTC_READ_INTERRUPTED = -2,    /* by a handler of the program's that does not restart calls */
    VTC_READ_SIGNAL_PENDING = -3, /* by one of ours: see `signal_pending` */
};

enum vtc_input_mode {
    VTC_INPUT_COOKED,
    VTC_INPUT_CBREAK,
    VTC_INPUT_RAW,
    VTC_INPUT_NOT_RAW, /* cooked, and undoes all of raw */
};

struct vtc_device {
    int input_fd, output_fd;
    int tty_fd; /* whichever of them is a tty, or -1 */
    bool simulated;
    vtcurses_read_fn *read;
    void *context;
    const volatile sig_atomic_t
        *signal_pending; /* while it is not 0, reads do not wait; may be NULL */

    struct termios active;
    struct termios program, shell, saved; /* def_prog_mode, def_shell_mode, savetty */
};

void vtc_device_open(struct vtc_device *device, int input_fd, int output_fd);
void vtc_device_simulate(struct vtc_device *device, vtcurses_read_fn *reader, void *context);

/* These two return false on a device that has no modes. */
bool vtc_device_get_modes(struct vtc_device *device, struct termios *modes);
bool vtc_device_set_modes(struct vtc_device *device, const struct termios *modes);

/* Edit a set of modes for the program; what curses starts with is cbreak with nothing mapped. */
void vtc_device_modes_for_curses(struct termios *modes);
void vtc_device_modes_for_input(const struct vtc_device *device, struct termios *modes,
                                enum vtc_input_mode mode);

/* What the active modes do to output, as a set of enum vtc_tty_driver. */
unsigned vtc_device_output_mapping(const struct vtc_device *device);

/* In bits a second; 0 if this is no tty. */
int vtc_device_baud(const struct vtc_device *device);

/* The user's VERASE, VKILL and so on, or -1. */
int vtc_device_control_char(const struct vtc_device *device, int index);

/* One byte, so that the rest stays there for whoever reads next. Below 0 waits for ever. */
int vtc_device_read(struct vtc_device *device, int timeout_ms);
void vtc_device_discard_input(struct vtc_device *device);

/* Whether fd is a tty on which something has been typed. */
bool vtc_device_typed_ahead(int fd);

/* A wait that may have to be resumed. Both are in milliseconds; below 0 is for ever. */
struct vtc_deadline {
    int timeout;
    long long end;
};

struct vtc_deadline vtc_deadline_after(int timeout_ms);
/* The timeout with which to go on waiting. */
int vtc_deadline_time_left(struct vtc_deadline deadline);

#endif
