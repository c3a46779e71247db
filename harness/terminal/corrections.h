/* Cursor motion and editing: libvterm's, put right where it differs from xterm. */
#ifndef VTP_TERMINAL_CORRECTIONS_H
#define VTP_TERMINAL_CORRECTIONS_H

#include "terminal/state.h"

/* For those that need no correction. */
vtp_handler vtp_correct_pass_count;

vtp_handler vtp_correct_position;
vtp_handler vtp_correct_row;
vtp_handler vtp_correct_up;
vtp_handler vtp_correct_down;
vtp_handler vtp_correct_right;
vtp_handler vtp_correct_left;
vtp_handler vtp_correct_column;
vtp_handler vtp_correct_return;
vtp_handler vtp_correct_next_line;
vtp_handler vtp_correct_previous_line;
vtp_handler vtp_correct_index;
vtp_handler vtp_correct_reverse_index;
vtp_handler vtp_correct_line_feed;
vtp_handler vtp_correct_new_line;

vtp_handler vtp_correct_tab;
vtp_handler vtp_correct_back_tab;
vtp_handler vtp_correct_set_tab;
vtp_handler vtp_correct_clear_tab;

vtp_handler vtp_correct_erase_display;
vtp_handler vtp_correct_erase_line;
vtp_handler vtp_correct_edit_lines;
vtp_handler vtp_correct_edit_characters;
vtp_handler vtp_correct_edit_columns;
vtp_handler vtp_correct_scroll_sideways;
vtp_handler vtp_correct_scroll_down;

vtp_handler vtp_correct_row_margins;
vtp_handler vtp_correct_side_margins;
vtp_handler vtp_correct_memory_lock;

/* Moves the rest of the cursor's row left, or right if amount is negative. False if it may not. */
bool vtp_correct_shift_row(struct vtp_terminal *terminal, int amount);

#endif
