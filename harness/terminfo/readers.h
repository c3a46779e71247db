/*
 * The ways to read a live terminal besides its cursor. Each finds out once what this terminal
 * offers. All overwrite what they can read in a view that starts as the expected one.
 */
#ifndef VTP_TERMINFO_READERS_H
#define VTP_TERMINFO_READERS_H

#include "terminfo/link.h"
#include "terminfo/view.h"

/* Modes by DECRQM, and the pen, the margins and the cursor's style by DECRQSS. */
void vtp_queries_ask(GString *out, uint64_t facets);
/* Returns the facets that the answers hold. */
uint64_t vtp_queries_read(const char *answers, struct vtp_view *view);

/* Cells by DECRQCRA. */
struct vtp_checksums;
/* Paints on the screen. Adds what can be read to facets; NULL without an error if nothing can. */
struct vtp_checksums *vtp_checksums_open(struct vtp_link *link, uint64_t *facets, GError **error);
bool vtp_checksums_read(struct vtp_checksums *checksums, struct vtp_link *link,
                        struct vtp_screen *screen, GError **error);
void vtp_checksums_free(struct vtp_checksums *checksums);

/* Cells by a command that prints the screen, with or without SGR sequences. */
struct vtp_capture {
    const GPtrArray *command;
    int seconds;
    uint64_t facets;
};
/* Paints on the screen, and fills in facets. A command that does not show the paint is an error. */
bool vtp_capture_open(struct vtp_capture *capture, struct vtp_link *link, struct vtp_size size,
                      GError **error);
bool vtp_capture_read(const struct vtp_capture *capture, struct vtp_screen *screen, GError **error);

#endif
