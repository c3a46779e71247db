/* Erasing, inserting, deleting and scrolling: libvterm's, put right where it differs from xterm. */
#ifndef VTP_TERMINAL_EDITING_H
#define VTP_TERMINAL_EDITING_H

#include "terminal/state.h"

/* For ECH and SU, which need no correction. */
vtp_handler vtp_editing_pass_on;

vtp_handler vtp_editing_erase_display;
vtp_handler vtp_editing_erase_line;
vtp_handler vtp_editing_lines;
vtp_handler vtp_editing_characters;
vtp_handler vtp_editing_columns;
vtp_handler vtp_editing_scroll_sideways;
vtp_handler vtp_editing_index_sideways;
vtp_handler vtp_editing_scroll_down;

/* Moves the rest of the cursor's row left, or right if amount is negative. False if it may not. */
bool vtp_editing_shift_row(struct vtp_terminal *terminal, int amount);

#endif
