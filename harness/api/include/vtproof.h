/*
 * libvtproof: a terminal for tests. Feed it bytes, run a program on it or attach libvtcurses to it
 * (vtproof_curses.h), then ask what it shows and how that came about.
 *
 * Positions are row, col from 0, and text is UTF-8. A function that fails returns false, -1 or
 * NULL, and vtproof_error() says why. Returned strings last until vtproof_free(). Use the library
 * from one thread at a time.
 *
 * With a program running, every function that sends or reads first waits until the program has
 * settled: until it has done all that it is going to do about the input so far. Once it has
 * crashed, reading and expectations fail, unless vtproof_wait_exit() has reported that.
 */
#ifndef VTPROOF_H
#define VTPROOF_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct vtproof vtproof;

/*
 * term is an installed terminfo entry, or the path of a compiled one; NULL is xterm-256color.
 * Returns NULL with errno set: EINVAL for a size outside 1x1 to 1000x1000, or ENOENT for no entry.
 */
vtproof *vtproof_new(int cols, int rows, const char *term);
/*
 * Also kills the program and all that it started. NULL is fine. Call vtproof_confirm_screen()
 * first: here its failure can only be printed on standard error.
 */
void vtproof_free(vtproof *vt);
/* The last failure, ready to print. It may have several lines, and has no final newline. */
const char *vtproof_error(const vtproof *vt);
/* The terminfo entry, in its compiled form. */
const void *vtproof_entry(const vtproof *vt, size_t *length);
void vtproof_size(const vtproof *vt, int *cols, int *rows);

/*
 * Chooses the emulator: "builtin", which a new handle has, "libvterm" or "tmux"; or the command
 * line of an adapter. Call it before any output or program. If the emulator crashes or hangs, the
 * functions that read it fail.
 */
bool vtproof_use_emulator(vtproof *vt, const char *name);
bool vtproof_use_adapter(vtproof *vt, const char *command);
/* The name of the emulator in use. */
const char *vtproof_emulator(const vtproof *vt);
/* The last failure says only that the emulator cannot show or do what was asked. */
bool vtproof_unverified(const vtproof *vt);

/* What today's terminals have, and xterm lacks. */
enum vtproof_feature {
    VTPROOF_KITTY_KEYBOARD, /* kitty's keyboard protocol, for a program that asks for it */
    VTPROOF_GRAPHEMES,      /* a grapheme cluster, such as a flag, takes at most two cells */
    VTPROOF_GRAPHEMES_AUTO, /* the same, but only while the program has set mode 2027 */
};

/* Call it before any output or program. */
bool vtproof_enable(vtproof *vt, enum vtproof_feature feature);

/* For a parameter called flags. Each function says which of them it takes. */
enum {
    VTPROOF_REGEX = 1 << 0,      /* the text is a regular expression, as in Perl, without slashes */
    VTPROOF_NOT = 1 << 1,        /* expect the opposite */
    VTPROOF_TEXT_ONLY = 1 << 2,  /* ignore styles */
    VTPROOF_SCROLLBACK = 1 << 3, /* the snapshot has the rows that scrolled off, then the screen */
};

/*
 * Output, as the terminal receives it. No tty stands in between: a new row takes "\r\n". It comes
 * after all that a running program has to write.
 */
void vtproof_feed(vtproof *vt, const void *bytes, size_t length);
/* A program gets SIGWINCH. With libvtcurses attached, call resizeterm() next. */
bool vtproof_resize(vtproof *vt, int cols, int rows);

/* Programs */

/* The limit on each wait: 1 to 3600 seconds, and 10 at first. */
bool vtproof_set_timeout(vtproof *vt, int seconds);
/*
 * Runs argv on a new pty, with a new home folder, in place of any earlier program. Its environment
 * is clean but for PATH; "NAME=VALUE" in env adds to it, and "NAME" takes away. Both lists end with
 * NULL, and env may be NULL.
 */
bool vtproof_spawn(vtproof *vt, const char *const argv[], const char *const env[]);
/*
 * Waits until text has been printed, some of it since the last input. It may be wrapped, or have
 * scrolled away.
 */
bool vtproof_wait_text(vtproof *vt, const char *text);
/* The same for a regular expression. The echo of a line that was just entered does not count. */
bool vtproof_wait_regex(vtproof *vt, const char *regex);
/* Waits for the program to end. Returns its exit status, or 128 + the signal that ended it. */
int vtproof_wait_exit(vtproof *vt);
bool vtproof_signal(vtproof *vt, int signal_number);

/*
 * The working folder. The first of these calls makes it, and has to come before vtproof_spawn().
 * Programs then start in it, and vtproof_free() removes it. A name is relative to it and has no
 * "..". No symbolic link in it is followed.
 */

/* Its absolute path. */
const char *vtproof_folder(vtproof *vt);
/* Makes the folders on the way too. */
bool vtproof_write_file(vtproof *vt, const char *name, const char *text);
/* A file, or a folder with all that is in it. A NULL name is the last part of path. */
bool vtproof_copy(vtproof *vt, const char *path, const char *name);
/* Up to 16 MiB, with a NUL added. length may be NULL. */
const char *vtproof_read_file(vtproof *vt, const char *name, size_t *length);

/* Input, for the program or else for vtproof_read_input() */

bool vtproof_send(vtproof *vt, const void *bytes, size_t length);
bool vtproof_type(vtproof *vt, const char *text);
/* "Enter", "Up", "F5", "Ctrl+c", "Alt+Shift+Left" ... as the emulator sends them in its modes. */
bool vtproof_key(vtproof *vt, const char *name);
bool vtproof_paste(vtproof *vt, const char *text);
/* Buttons 1 to 3, or 4 and 5 for the wheel. Fails unless mouse reports were asked for. */
bool vtproof_click(vtproof *vt, int button, int row, int col);
/* Button 1, where vtproof_find_text() finds the text. */
bool vtproof_click_text(vtproof *vt, const char *text);
/* Takes input and replies to queries that no program has had. Returns how many bytes. */
size_t vtproof_read_input(vtproof *vt, void *bytes, size_t capacity);

/* The screen */

/* A character with its combining marks; "" for the second half of a wide one. */
const char *vtproof_cell_text(vtproof *vt, int row, int col);
/* What can be seen of its style, as in a snapshot: "bold fg=red", or "plain". */
const char *vtproof_cell_style(vtproof *vt, int row, int col);
/* The target of its hyperlink; "" if it has none. */
const char *vtproof_cell_link(vtproof *vt, int row, int col);
/* Without the spaces at its end. */
const char *vtproof_row_text(vtproof *vt, int row);
/* Any of the pointers may be NULL. */
bool vtproof_cursor(vtproof *vt, int *row, int *col, bool *visible);
/* "block", "underline" or "bar". blinks may be NULL. */
const char *vtproof_cursor_shape(vtproof *vt, bool *blinks);
/* What was last copied with OSC 52; "" at first. */
const char *vtproof_clipboard(vtproof *vt);
const char *vtproof_snapshot(vtproof *vt);
/*
 * The position of the text's first character. It waits for the text, which may be wrapped, and
 * fails if that is on the screen more than once. style is as below. It takes VTPROOF_REGEX.
 */
bool vtproof_find_text(vtproof *vt, const char *text, const char *style, unsigned flags, int *row,
                       int *col);

/* Effects: what happened since vtproof_new() or vtproof_forget_effects(). More kinds may come. */

enum vtproof_effect_kind {
    VTPROOF_CLEAR,  /* the whole screen erased */
    VTPROOF_ERASE,  /* the area erased */
    VTPROOF_SCROLL, /* the area moved up by amount rows, or down if that is negative */
    VTPROOF_SHIFT,  /* the area moved left by amount cells, or right if that is negative */
    VTPROOF_PAINT,  /* text written to the area; amount is 1 for blanks over blanks, or else 0 */
    VTPROOF_MOVE,   /* the cursor went from top, left to bottom, right, and not by text */
    VTPROOF_BELL,
    VTPROOF_FLASH,
    VTPROOF_HIDE_CURSOR,
    VTPROOF_SHOW_CURSOR,
    VTPROOF_SWITCH_SCREEN, /* amount is 1 for the alternate screen, and 0 for the normal one */
    VTPROOF_ERASE_SCROLLBACK,
    VTPROOF_RESET,   /* amount is 1 for a full reset, and 0 for a soft one */
    VTPROOF_UNKNOWN, /* a sequence that the terminal does not know, of amount bytes */
};

struct vtproof_effect {
    enum vtproof_effect_kind kind;
    int amount;
    int top, left, bottom, right; /* all four edges are inside the area */
};

/* Oldest first, from 0. False past the last. */
bool vtproof_get_effect(vtproof *vt, size_t index, struct vtproof_effect *effect);
/* How many of that kind. For VTPROOF_PAINT, how many cells, not counting blanks over blanks. */
long vtproof_count(vtproof *vt, enum vtproof_effect_kind kind);
/* How many bytes the terminal received. */
long vtproof_bytes(vtproof *vt);
bool vtproof_forget_effects(vtproof *vt);

/* Expectations. On false, vtproof_error() shows what was expected and what happened. */

/*
 * Compares the screen with a snapshot. With a program running, it waits until a frame matches, so
 * several calls in a row describe a sequence of frames.
 */
bool vtproof_expect_screen(vtproof *vt, const char *snapshot);
/*
 * The same for a file. A missing file fails. With VTPROOF_UPDATE=1 in the environment, a file that
 * would fail is written instead, and the change is printed on standard error. Its masks and
 * comments stay. Only the built-in terminal updates files.
 */
bool vtproof_expect_snapshot(vtproof *vt, const char *path);
/*
 * The same two for row_count rows from first_row; 0 and 0 for all. They take VTPROOF_TEXT_ONLY and,
 * for all rows, VTPROOF_SCROLLBACK.
 */
bool vtproof_expect_screen_part(vtproof *vt, const char *snapshot, unsigned flags, int first_row,
                                int row_count);
bool vtproof_expect_snapshot_part(vtproof *vt, const char *path, unsigned flags, int first_row,
                                  int row_count);
/*
 * The last of those screens still holds once the program has settled. Every function that gives
 * input, resizes, signals or spawns checks this first; call it yourself at the end of a test.
 */
bool vtproof_confirm_screen(vtproof *vt);
/*
 * A row has the text, once the program has settled. Unless style is NULL, the text has at least
 * that: "bold fg=red". It takes VTPROOF_REGEX and VTPROOF_NOT, and waits unless it has the latter.
 */
bool vtproof_expect_shown(vtproof *vt, const char *text, const char *style, unsigned flags);
/*
 * The same for the screen and the scrollback, with wrapped lines joined. If the text is not found
 * and the scrollback has dropped lines, this fails, with VTPROOF_NOT too.
 */
bool vtproof_expect_printed(vtproof *vt, const char *text, const char *style, unsigned flags);
/* vtproof_count() is from least to most. */
bool vtproof_expect_count(vtproof *vt, enum vtproof_effect_kind kind, long least, long most);
/* vtproof_wait_exit() returns status. */
bool vtproof_expect_exit(vtproof *vt, int status);
/* The modes of the terminal and the tty need no resetting: no hidden cursor, no raw mode ... */
bool vtproof_expect_restored(vtproof *vt);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
