/* The steps that set a trial's scene. Each adds standard bytes, and has the model follow. */
#ifndef VTP_PROBE_PREAMBLE_H
#define VTP_PROBE_PREAMBLE_H

#include "probe/model.h"
#include "probe/probe_run.h"

#define VTP_PREAMBLE_START ((struct vtp_pos){.row = 4, .col = 7})

/* Begins a small trial with the cursor at VTP_PREAMBLE_START, from where any stray move shows. */
void vtp_preamble_begin(struct vtp_probe_run *run);
/*
 * Begins a full-size trial after is1, is2, is3 and smcup, unless they failed, with the pattern
 * painted anew. False if the entry has none of them.
 */
bool vtp_preamble_begin_initialised(struct vtp_probe_run *run);

void vtp_preamble_move(struct vtp_probe_run *run, int row, int col);
void vtp_preamble_type(struct vtp_probe_run *run, const char *text);
void vtp_preamble_pen(struct vtp_probe_run *run, struct vtp_pen pen);
void vtp_preamble_mode(struct vtp_probe_run *run, enum vtp_mode mode, bool on);
/* Scrolls the region up by line feeds on its last row; if count is negative, down from its first.
 */
void vtp_preamble_scroll(struct vtp_probe_run *run, int count);
/* These home the cursor. */
void vtp_preamble_region(struct vtp_probe_run *run, int top, int bottom);
void vtp_preamble_side_margins(struct vtp_probe_run *run, int left, int right);
/* Text near the end of every row, since a capture leaves out trailing blanks and their colour. */
void vtp_preamble_fence(struct vtp_probe_run *run);

/* With these, it is for the caller to change the model. */
void vtp_preamble_bytes(struct vtp_probe_run *run, const char *bytes);
/* Another of the entry's strings; params is NULL, or has nine. False if it cannot be sent. */
bool vtp_preamble_borrow(struct vtp_probe_run *run, const char *name,
                         const struct vtc_param *params);

/* Plays the trial, and expects whatever it erased and whichever colours it chose, but no text. */
void vtp_preamble_allow_erasing(struct vtp_probe_run *run);

#endif
