/*
 * Finds text among all that a terminal was given, even if it is wrapped or has scrolled away, and
 * tells a program's own output from the echo of the lines that were entered.
 */
#ifndef VTP_PROGRAM_PRINTED_TEXT_H
#define VTP_PROGRAM_PRINTED_TEXT_H

#include "program/echo.h"
#include "terminal/printed.h"

/* In words that can follow "but". */
#define VTP_PRINTED_TEXT_DROPPED                                                                   \
    "the output passed the limit of the scrollback, and what was dropped cannot be judged"
#define VTP_PRINTED_TEXT_ECHOED "only the echo of a line that was entered has that text"

/* Set the first fields, and leave the others 0. */
struct vtp_printed_text {
    const struct vtp_sought *sought; /* its rows are ignored */
    const struct vtp_terminal *terminal;
    const struct vtp_echo *echo; /* NULL: an echo counts as any other text does */
    bool only_new;               /* since the last input */
    bool is_busy;                /* an echo may be half drawn */

    const char *doubt; /* after a miss: why the text may have been printed all the same, or NULL */
    bool echoed;       /* after a miss: an echo has it */
    struct vtp_printed_search search;
    GPtrArray *echoes; /* during a search */
};

/* Without an echo, a later call reads only what has come since. */
bool vtp_printed_text_find(struct vtp_printed_text *text);

/* `must have printed`, or the opposite. Appends the facts to account. echo may be NULL. */
bool vtp_printed_text_judge(const struct vtp_sought *sought, bool wanted,
                            const struct vtp_terminal *terminal, const struct vtp_echo *echo,
                            GString *account);

#endif
