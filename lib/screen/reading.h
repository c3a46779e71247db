/* What getch.c and getstr.c share: unechoed reads, and the line editor. */
#ifndef VTC_SCREEN_READING_H
#define VTC_SCREEN_READING_H

#include "input/encoding.h"
#include "screen/state.h"

enum {
    VTC_LINE_MAX = 2047, /* the most that getstr stores, as in ncurses: POSIX's LINE_MAX less one */
};

struct vtc_editor {
    wint_t *text;
    int length;
    int limit;
    bool limit_bytes; /* the limit counts encoded bytes, not characters */
    int y, x;         /* where the echo starts */
};

/* In nocbreak mode a line is edited first, and then handed out a byte at a time. */
struct vtc_cooked {
    struct vtc_editor editor;
    wint_t text[VTC_LINE_MAX];
    size_t next, count;
    unsigned char bytes[VTC_LINE_MAX + 1];
};

/* Refreshes the window if need be, and waits as it says. A byte, a KEY_ code or ERR. */
int vtc_read_key(WINDOW *win);

/* Assembles the bytes that `next` gives into a character. OK, KEY_CODE_YES or ERR, as get_wch. */
int vtc_read_char(WINDOW *win, int (*next)(WINDOW *win), wint_t *wch);

/* Edits until Return (OK), a change of size (KEY_RESIZE) or a timeout (ERR). It can be resumed. */
int vtc_edit_line(WINDOW *win, struct vtc_editor *editor);

/* Returns the length; adds no terminator. */
size_t vtc_editor_encode(const struct vtc_editor *editor, bool utf8, unsigned char *bytes);

#endif
