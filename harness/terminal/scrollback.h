/* Tells the histories of rows that are about to leave the screen, if the terminal keeps them. */
#ifndef VTP_TERMINAL_SCROLLBACK_H
#define VTP_TERMINAL_SCROLLBACK_H

#include "terminal/state.h"

/* area moves up by amount rows, or down if it is negative. */
void vtp_scrollback_before_scroll(struct vtp_terminal *terminal, struct vtp_rect area, int amount);
void vtp_scrollback_before_clear(struct vtp_terminal *terminal);
/* grid gets this size, and loses as many rows at its top. */
void vtp_scrollback_before_resize(struct vtp_terminal *terminal, const struct vtp_grid *grid,
                                  struct vtp_size size, int lost);
/* The cursor's row is full after this many cells, and its line goes on in the next row. */
void vtp_scrollback_before_wrap(struct vtp_terminal *terminal, int length);
/* ED 3 and RIS empty the scrollback. Its text still counts as printed. */
void vtp_scrollback_erase(struct vtp_terminal *terminal);

#endif
