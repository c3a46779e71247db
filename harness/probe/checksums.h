/* Reads a live terminal's cells by DECRQCRA. */
#ifndef VTP_PROBE_CHECKSUMS_H
#define VTP_PROBE_CHECKSUMS_H

#include "probe/live_tty.h"
#include "probe/view.h"

struct vtp_checksums;

/* Paints on the screen. Adds what can be read to facets; NULL without an error if nothing can. */
struct vtp_checksums *vtp_checksums_open(struct vtp_live_tty *link, uint64_t *facets,
                                         GError **error);
/* The screen starts as the expected one. A cell is overwritten where its sum contradicts it. */
bool vtp_checksums_read(struct vtp_checksums *checksums, struct vtp_live_tty *link,
                        struct vtp_screen *screen, GError **error);
void vtp_checksums_free(struct vtp_checksums *checksums);

#endif
