/* Chooses what a random program runs on: the entry and its changes, the size and the locale. */
#ifndef VTP_REGRESSION_CHOOSE_TERMINAL_H
#define VTP_REGRESSION_CHOOSE_TERMINAL_H

#include "regression/author.h"

/* Also makes stdscr the present window. Soft labels get a wider screen. */
void vtp_choose_terminal(struct vtp_author *author, bool has_labels);

#endif
