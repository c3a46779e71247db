/* The few things that libvtcurses offers beyond curses. */
#ifndef VTCURSES_H
#define VTCURSES_H

#include <stddef.h>
#include <sys/types.h>

#include "curses.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

enum vtcurses_dialect {
    VTCURSES_DIALECT_DEFAULT, /* X/Open and ncurses together */
    VTCURSES_DIALECT_BSD      /* 4.1cBSD, where it differs */
};

/* Takes bytes for the terminal, as write(2) does: returns how many, or -1 with errno set. */
typedef ssize_t vtcurses_write_fn(void *context, const void *bytes, size_t length);

/*
 * Gives up to capacity bytes from the keyboard and returns how many. timeout_ms is how long curses
 * would wait (-1: for ever), but the callback need not: 0 means that the time has passed with
 * nothing typed, and -1 that input has ended. Either way getch returns ERR.
 */
typedef ssize_t vtcurses_read_fn(void *context, void *bytes, size_t capacity, int timeout_ms);

/*
 * Start from VTCURSES_OPTIONS_INIT. New fields are only ever added at the end, and zero always
 * selects the earlier behaviour, so programs keep working with later libraries.
 */
struct vtcurses_options {
    size_t struct_size;

    /* The terminfo entry: exactly one of these three. It is copied. */
    const char *term_name; /* looked up as by newterm */
    const char *term_file; /* a compiled entry */
    const void *term_bytes;
    size_t term_length;

    int rows; /* 0: the entry's own, or else 24 by 80 */
    int cols;

    enum vtcurses_dialect dialect;

    vtcurses_write_fn *write; /* required */
    vtcurses_read_fn *read;   /* NULL: nothing is ever typed */
    void *context;            /* passed to both */
};

#define VTCURSES_OPTIONS_INIT                                                                      \
    {                                                                                              \
        .struct_size = sizeof(struct vtcurses_options)                                             \
    }

/*
 * Like newterm, for a terminal that is a pair of callbacks. The screen becomes the current one;
 * finish with endwin and delscreen, which also frees the screen's windows.
 *
 * It ignores TERM, LINES, COLUMNS, ESCDELAY and TABSIZE in the environment, installs no signal
 * handler, sends no padding, and never sleeps, not even in napms. Its encoding is that of LC_CTYPE
 * at this call. Output goes to the callback unchanged. Input passes through a simulated tty, so
 * that cbreak, raw, nl and their opposites work as on a real one. filter, use_env, ripoffline and
 * slk_init apply as they do to newterm.
 *
 * Returns NULL with errno set: ENOENT (no such entry), EINVAL (bad options, size or entry),
 * ENOTSUP (the entry cannot address the screen), ENOMEM, or the reason why term_file is unreadable.
 */
SCREEN *vtcurses_newterm(const struct vtcurses_options *options);

/* Switches the current screen, however it was opened. ERR with no screen or an unknown dialect. */
int vtcurses_set_dialect(enum vtcurses_dialect dialect);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
