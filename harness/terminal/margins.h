/* The sequences that set the scrolling region. */
#ifndef VTP_TERMINAL_MARGINS_H
#define VTP_TERMINAL_MARGINS_H

#include "terminal/state.h"

vtp_handler vtp_margins_set_rows;
vtp_handler vtp_margins_set_sides;
vtp_handler vtp_margins_lock_memory;

#endif
