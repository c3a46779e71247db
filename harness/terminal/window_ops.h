/* XTWINOPS: reports of the window's size, and the stack of titles. */
#ifndef VTP_TERMINAL_WINDOW_OPS_H
#define VTP_TERMINAL_WINDOW_OPS_H

#include "terminal/state.h"

vtp_handler vtp_window_operate;
/* Frees the strings of a struct vtp_titles. */
void vtp_window_clear_titles(void *titles);

#endif
