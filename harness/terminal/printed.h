/*
 * The text that a terminal was given, as lines: rows that it wrapped are joined again. That is both
 * screens, and all that has scrolled away, was cleared or was cut off by a resize, as far as the
 * limits in history.h allow. Text that was overwritten, or erased short of a clear, is gone.
 * Without the feature `scrollback` there are only the rows of the two screens.
 */
#ifndef VTP_TERMINAL_PRINTED_H
#define VTP_TERMINAL_PRINTED_H

#include "snapshot/pattern.h"
#include "terminal/history.h"
#include "terminal/terminal.h"

enum {
    /* A search after every write of no more than this misses no line feed's or wrap's row. */
    VTP_PRINTED_SAFE_WRITE = VTP_HISTORY_ROWS / 2,
    VTP_PRINTED_REPORTED_ROWS = 20, /* of the scrollback, in the report of a failure */
};

/* From now on, all that has been printed so far is old. It takes time for each cell on screen. */
void vtp_printed_mark(struct vtp_terminal *terminal);

/* Set the first fields, and leave the others 0. */
struct vtp_printed_search {
    const struct vtp_pattern *pattern;
    bool only_new; /* some of the match, other than spaces, came after the last mark */
    /* If not NULL, a match counts only if this returns true. */
    bool (*accept)(const struct vtp_pattern_match *match, void *context);
    void *context;

    uint64_t next_row[VTP_HISTORIES];
    bool missed_rows;
    bool gave_up; /* the regular expression took too long */
    bool found;
};

enum vtp_printed_result {
    VTP_PRINTED_NO,
    VTP_PRINTED_YES,
    VTP_PRINTED_UNKNOWN, /* it is not in what was kept, but rows were dropped or left unread */
};

/*
 * Call it again with the same search after more output: it reads only the screens and the rows
 * that have left them since, and once it has said yes it always does.
 */
enum vtp_printed_result vtp_printed_search(const struct vtp_terminal *terminal,
                                           struct vtp_printed_search *search);

/*
 * Appends each line that is not empty, or with only_new each that has new text, and a '\n' after
 * it. What left the other ways comes before the scrollback. False if rows of it were dropped.
 */
bool vtp_printed_append(GString *out, const struct vtp_terminal *terminal, bool only_new);

/* 0, or after how many cells the line in this row of the screen goes on in the next row. */
int vtp_printed_wrapped_at(const struct vtp_terminal *terminal, int row);

/*
 * These give a new screen of the terminal's width, with the last rows of the scrollback as a user
 * could see them: neither cleared text nor what ED 3 erased. most_rows is at most VTP_LIMIT_ROWS.
 */

/* Without a cursor. NULL if the scrollback is empty. */
struct vtp_screen *vtp_printed_scrollback(const struct vtp_terminal *terminal, int most_rows);
/* With the screen below them, in VTP_LIMIT_ROWS rows at most. Row 0 is the oldest. */
struct vtp_screen *vtp_printed_scrollback_and_screen(const struct vtp_terminal *terminal);

#endif
