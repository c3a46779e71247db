/* Chooses what a random program runs on: the entry and its changes, the size and the locale. */
#ifndef VTP_REGRESSION_CHOOSE_TERMINAL_H
#define VTP_REGRESSION_CHOOSE_TERMINAL_H

#include "regression/author.h"

/* Also makes stdscr the present window. The terminal suits the groups of calls with a bit set. */
void vtp_choose_terminal(struct vtp_author *author, guint64 groups);

#endif
