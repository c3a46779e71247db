/* Editing a line with the user's erase and kill characters, a whole character at a time. */
#ifndef VTC_SCREEN_LINE_EDITOR_H
#define VTC_SCREEN_LINE_EDITOR_H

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
struct vtc_cooked_line {
    struct vtc_editor editor;
    wint_t text[VTC_LINE_MAX];
    size_t next, count;
    unsigned char bytes[VTC_LINE_MAX + 1];
};

static inline bool vtc_cooked_has_bytes(const struct vtc_cooked_line *cooked)
{
    return cooked && cooked->next < cooked->count;
}

/* The next key: one that was pushed back, else the rest of a cooked line, else a typed one. */
int vtc_cooked_read_key(WINDOW *win);

/* Edits until Return (OK), a change of size (KEY_RESIZE) or a timeout (ERR). It can be resumed. */
int vtc_editor_run(WINDOW *win, struct vtc_editor *editor);

/* Returns the length; adds no terminator. With bytes NULL it only measures. */
size_t vtc_editor_encode(const struct vtc_editor *editor, bool utf8, unsigned char *bytes);

#endif
