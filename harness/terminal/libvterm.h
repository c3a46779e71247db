/* All use of libvterm: sequences are sent to it, and its callbacks change the grid and the log. */
#ifndef VTP_TERMINAL_LIBVTERM_H
#define VTP_TERMINAL_LIBVTERM_H

#include "terminal/state.h"

/* A new libvterm of the terminal's size, with its tab stops, no margins and the cursor at home. */
void vtp_libvterm_start(struct vtp_terminal *terminal);
void vtp_libvterm_stop(struct vtp_terminal *terminal);

void vtp_libvterm_send(struct vtp_terminal *terminal, const char *bytes);
/* CSI first ; second final. Either parameter may be VTP_PARAM_MISSING. */
void vtp_libvterm_csi(struct vtp_terminal *terminal, int first, int second, const char *final);
/* CSI count final; nothing unless count is positive, since libvterm would read 0 as 1. */
void vtp_libvterm_counted(struct vtp_terminal *terminal, int count, const char *final);
/* Moves the cursor to a position on the screen, whatever the margins and origin mode. */
void vtp_libvterm_place(struct vtp_terminal *terminal, struct vtp_pos pos);
/* The cursor stays where it is. */
void vtp_libvterm_set_margins(struct vtp_terminal *terminal, struct vtp_rect margins);
/* Writes up to VTP_LIMIT_COLS cells at the cursor. A wide character is given as 0, then itself. */
void vtp_libvterm_put(struct vtp_terminal *terminal, const uint32_t *glyphs, int count);

/* These edit the grid and log the effect directly, for sequences that libvterm lacks. */
void vtp_libvterm_erase(struct vtp_terminal *terminal, struct vtp_rect area);
void vtp_libvterm_shift(struct vtp_terminal *terminal, struct vtp_rect area, int amount);

/* The pen of an erased cell: only the background colour applies. */
static inline struct vtp_pen vtp_libvterm_erase_pen(const struct vtp_terminal *terminal)
{
    return (struct vtp_pen){.bg = terminal->options.no_bce ? VTP_COLOR_DEFAULT : terminal->pen.bg};
}

#endif
