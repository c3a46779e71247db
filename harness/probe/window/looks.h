/*
 * What cells look like in one terminal. No font is recognised: a look is learnt from a picture of a
 * known screen. A cell can have several, since its neighbours may reach into it.
 */
#ifndef VTP_PROBE_WINDOW_LOOKS_H
#define VTP_PROBE_WINDOW_LOOKS_H

#include "snapshot/screen.h"

/* What a cell holds if its look is that of no known cell. */
#define VTP_LOOKS_UNKNOWN 0xfffd

struct vtp_looks;

struct vtp_looks *vtp_looks_new(void);
void vtp_looks_free(struct vtp_looks *looks);

void vtp_looks_learn(struct vtp_looks *looks, uint64_t tile, const struct vtp_cell *cell);
bool vtp_looks_fit(const struct vtp_looks *looks, uint64_t tile, const struct vtp_cell *cell);
/* The first cell that was seen with this look, or a VTP_LOOKS_UNKNOWN. */
struct vtp_cell vtp_looks_guess(const struct vtp_looks *looks, uint64_t tile);

#endif
