/*
 * Which parts of a pen a terminal shows. Where standard sequences draw a part like something else,
 * a picture can neither confirm nor refute a string that sets it.
 */
#ifndef VTP_PROBE_WINDOW_VISIBLE_PENS_H
#define VTP_PROBE_WINDOW_VISIBLE_PENS_H

#include "snapshot/screen.h"

/* Puts sample letters in the first five rows of a blank screen. */
void vtp_visible_pens_add_samples(struct vtp_screen *screen);
/* The parts that show in the tiles of that screen, as a set of bits. */
unsigned vtp_visible_pens_read(const uint64_t *tiles, int cols);
/* If the pens differ only in parts that do not show, one of those, such as "dim"; else NULL. */
const char *vtp_visible_pens_hidden_change(unsigned visible, struct vtp_pen from,
                                           struct vtp_pen to);

#endif
