/* Writes standard (ECMA-48) sequences, so that no probe depends on the entry's other strings. */
#ifndef VTP_PROBE_ANSI_H
#define VTP_PROBE_ANSI_H

#include "snapshot/screen.h"
#include "terminal/modes.h"

/* After this, SO starts line drawing. */
#define VTP_ANSI_GRAPHICS_AS_G1 "\033)0"

void vtp_ansi_move(GString *out, int row, int col);
void vtp_ansi_pen(GString *out, struct vtp_pen pen);
void vtp_ansi_mode(GString *out, enum vtp_mode mode, bool on);
/* Writes a screen of plain ASCII, except for its last cell, and homes the cursor. */
void vtp_ansi_paint(GString *out, const struct vtp_screen *screen);

#endif
