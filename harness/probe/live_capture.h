/* Reads a live terminal's cells by a command that prints its screen, with or without SGR. */
#ifndef VTP_PROBE_LIVE_CAPTURE_H
#define VTP_PROBE_LIVE_CAPTURE_H

#include "probe/live_tty.h"
#include "probe/term_state.h"

struct vtp_capture {
    GPtrArray *command;
    char *folder; /* for a command that needs files, or NULL */
    int seconds;
    uint64_t facets; /* what its output shows; 0 if it is not in use */
};

/* Paints a sample to find the facets. It is an error if the output lacks the sample. */
bool vtp_capture_open(struct vtp_capture *capture, const GPtrArray *command,
                      struct vtp_live_tty *tty, struct vtp_size size, GError **error);
/* The same with the command of tmux or screen. False unless vtproof runs right inside one. */
bool vtp_capture_find(struct vtp_capture *capture, struct vtp_live_tty *tty, struct vtp_size size);
void vtp_capture_close(struct vtp_capture *capture);

/* Pass the expected screen. Whatever the command cannot show is left as it is. */
bool vtp_capture_read(const struct vtp_capture *capture, struct vtp_screen *screen, GError **error);

#endif
