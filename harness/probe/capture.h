/* Reads a live terminal's cells by a command that prints its screen, with or without SGR. */
#ifndef VTP_PROBE_CAPTURE_H
#define VTP_PROBE_CAPTURE_H

#include "probe/live_tty.h"
#include "probe/view.h"

struct vtp_capture {
    const GPtrArray *command;
    int seconds;
    uint64_t facets;
};

/* Paints on the screen, and fills in facets. A command that does not show the paint is an error. */
bool vtp_capture_open(struct vtp_capture *capture, struct vtp_live_tty *link, struct vtp_size size,
                      GError **error);
/* The screen starts as the expected one, and keeps what the command cannot show. */
bool vtp_capture_read(const struct vtp_capture *capture, struct vtp_screen *screen, GError **error);

#endif
