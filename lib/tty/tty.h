/*
 * The output side of one terminal: what it can do, what that costs, and the state it is in.
 *
 * Output collects in a buffer until vtc_tty_flush. The cursor and the pen are each either known or
 * unknown, and what is unknown is set absolutely before it is relied on. The screen layer needs
 * only this header; the optimiser also uses the others of this folder.
 */
#ifndef VTC_TTY_TTY_H
#define VTC_TTY_TTY_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#include "curses.h"
#include "terminfo/entry.h"

struct vtc_tty;

/* Like write(2): the number of bytes taken, or -1 with errno set. */
typedef ssize_t (*vtc_tty_writer)(void *context, const void *bytes, size_t length);

struct vtc_tty_config {
    struct vtc_entry *entry; /* outlives the tty */
    int rows, cols;
    int fd; /* used if writer is NULL */
    vtc_tty_writer writer;
    void *context;
    int baud;  /* for padding; 0 if this is no serial line */
    bool utf8; /* otherwise a character is one byte of the locale's, or a substitute */
};

/* What the tty driver does to output. Capabilities that it would alter are avoided. */
enum vtc_tty_driver {
    VTC_TTY_NL_TO_CRNL = 1, /* OPOST and ONLCR */
    VTC_TTY_ALTERS_CR = 2,  /* OPOST and OCRNL or ONOCR */
    VTC_TTY_NL_UNKNOWN = 4, /* a pipe or file: NL may or may not return the carriage later on */
};

/* NULL if memory ran out. Writes nothing. */
struct vtc_tty *vtc_tty_new(const struct vtc_tty_config *config);
void vtc_tty_free(struct vtc_tty *tty);

/* False, with nothing changed, if memory ran out. After it, vtc_tty_set_size cannot fail. */
bool vtc_tty_reserve(struct vtc_tty *tty, int rows, int cols);
void vtc_tty_set_size(struct vtc_tty *tty, int rows, int cols);

/* Call it after a capability of the entry has changed. */
void vtc_tty_follow_entry(struct vtc_tty *tty);

/* Whether the cursor can be taken to every cell. */
bool vtc_tty_can_address(const struct vtc_tty *tty);

/* A set of enum vtc_tty_driver, 0 at first. Flush before the driver's modes change. */
void vtc_tty_set_driver(struct vtc_tty *tty, unsigned driver);

/* The bsd dialect: standout shows as underline on a terminal without smso. */
void vtc_tty_set_standout_fallback(struct vtc_tty *tty, bool on);

/* Sends a capability with its padding. False if the entry lacks it. */
bool vtc_tty_put(struct vtc_tty *tty, enum unibi_string cap);
bool vtc_tty_put_with(struct vtc_tty *tty, enum unibi_string cap, const struct vtc_param *params,
                      size_t count);
void vtc_tty_put_bytes(struct vtc_tty *tty, const char *bytes, size_t length);

/* Waits out short writes, EINTR and EAGAIN. False if any output since the last flush was lost. */
bool vtc_tty_flush(struct vtc_tty *tty);

/* Someone else has written to the terminal: the cursor and the pen are unknown. */
void vtc_tty_forget(struct vtc_tty *tty);

/* 0, 1 or 2, as curs_set. Returns the previous value, or -1 if the terminal cannot. No flush. */
int vtc_tty_set_visibility(struct vtc_tty *tty, int visibility);

/* mvcur: an old position outside the screen means unknown. False if the new one is. No flush. */
bool vtc_tty_move_from(struct vtc_tty *tty, int old_row, int old_col, int row, int col);

/* vidattr and vid_attr. The colour bits of attrs are ignored. No flush. */
void vtc_tty_set_rendition(struct vtc_tty *tty, attr_t attrs, int pair);

/* For vidputs: until called again with NULL, output goes to put, a byte at a time, on flush. */
void vtc_tty_divert(struct vtc_tty *tty, int (*put)(int));

/* termattrs: the attributes that the terminal can show. */
attr_t vtc_tty_attributes(const struct vtc_tty *tty);

/*
 * Colour pairs. A colour is a number for setaf and setab, or -1 for the terminal's own. Pair 0 is
 * -1 on -1 until it is set. Set pairs through vtc_update_set_pair, which also repaints.
 */
bool vtc_tty_has_colors(const struct vtc_tty *tty);
/* False for a pair that was never set, though it gives the colours in which that shows. */
bool vtc_tty_pair(const struct vtc_tty *tty, int pair, int *foreground, int *background);

/*
 * For a signal handler, which cannot trust the buffer or the state: the bytes that take the
 * terminal out of curses from any state, as vtc_update_leave does. They hold no padding.
 * Returns their length, or 0 if they do not fit. Call it beforehand, and again after a resize.
 */
size_t vtc_tty_leave_bytes(struct vtc_tty *tty, char *bytes, size_t capacity);

#endif
