/* The VT420's operations on a rectangle of cells. libvterm has none, so they edit the grid. */
#ifndef VTP_TERMINAL_RECTANGLES_H
#define VTP_TERMINAL_RECTANGLES_H

#include "terminal/state.h"

vtp_handler vtp_rectangles_fill;
vtp_handler vtp_rectangles_erase;
vtp_handler vtp_rectangles_erase_unprotected;
vtp_handler vtp_rectangles_copy;
vtp_handler vtp_rectangles_change_attributes;
vtp_handler vtp_rectangles_set_extent;
vtp_handler vtp_rectangles_report_checksum;

#endif
