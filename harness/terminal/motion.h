/* Cursor motion and tab stops: libvterm's, put right where it differs from xterm. */
#ifndef VTP_TERMINAL_MOTION_H
#define VTP_TERMINAL_MOTION_H

#include "terminal/state.h"

vtp_handler vtp_motion_position;
vtp_handler vtp_motion_row;
vtp_handler vtp_motion_column;
vtp_handler vtp_motion_up;
vtp_handler vtp_motion_down;
vtp_handler vtp_motion_right;
vtp_handler vtp_motion_left;
vtp_handler vtp_motion_return;
vtp_handler vtp_motion_next_line;
vtp_handler vtp_motion_previous_line;
vtp_handler vtp_motion_index;
vtp_handler vtp_motion_reverse_index;
vtp_handler vtp_motion_line_feed;
vtp_handler vtp_motion_new_line;

vtp_handler vtp_motion_tab;
vtp_handler vtp_motion_back_tab;
vtp_handler vtp_motion_set_tab;
vtp_handler vtp_motion_clear_tab;

#endif
