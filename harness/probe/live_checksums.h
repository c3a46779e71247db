/* Reads a live terminal's cells by DECRQCRA. */
#ifndef VTP_PROBE_LIVE_CHECKSUMS_H
#define VTP_PROBE_LIVE_CHECKSUMS_H

#include "probe/live_tty.h"
#include "probe/term_state.h"

struct vtp_checksums;

/* Paints samples, and adds what can be read to facets. NULL with no error: nothing can. */
struct vtp_checksums *vtp_checksums_open(struct vtp_live_tty *tty, uint64_t *facets,
                                         GError **error);
/* Pass the expected screen. A cell is overwritten only where its checksum contradicts it. */
bool vtp_checksums_read(struct vtp_checksums *checksums, struct vtp_live_tty *tty,
                        struct vtp_screen *screen, GError **error);
void vtp_checksums_free(struct vtp_checksums *checksums);

#endif
