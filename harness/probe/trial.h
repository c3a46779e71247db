/*
 * A trial is one test of a capability. A probe runs one or more, each in these steps:
 *
 * 1. vtp_trial_begin() starts from a reset terminal that shows the test pattern.
 * 2. The preamble: standard sequences bring the terminal into a chosen state.
 * 3. vtp_trial_send() adds the capability. The probe then changes `expected` as terminfo(5) says.
 * 4. More standard sequences may follow, to make the capability's effect visible.
 * 5. vtp_trial_judge() plays all these bytes on the target, and compares `actual` with `expected`.
 *
 * Once a trial has failed, later ones are not played.
 */
#ifndef VTP_PROBE_TRIAL_H
#define VTP_PROBE_TRIAL_H

#include "probe/model.h"
#include "probe/probe_run.h"

#define VTP_TRIAL_START ((struct vtp_pos){.row = 4, .col = 7})

enum vtp_trial_screen {
    VTP_TRIAL_SMALL,
    VTP_TRIAL_FULL_SIZE, /* the entry's lines and cols */
    VTP_TRIAL_PRIMARY,   /* full size, and not the alternate screen */
};

void vtp_trial_begin(struct vtp_probe_run *run, enum vtp_trial_screen screen);
/* Begins a small trial at VTP_TRIAL_START, away from the edges, so that any stray move shows. */
void vtp_trial_begin_inside(struct vtp_probe_run *run);
/* Begins a full-size trial after the entry's is1, is2, is3 and smcup. False if none is usable. */
bool vtp_trial_begin_initialised(struct vtp_probe_run *run);

/* These add standard sequences to the trial, and change `expected` to match. */
void vtp_trial_move(struct vtp_probe_run *run, int row, int col);
void vtp_trial_type(struct vtp_probe_run *run, const char *text);
void vtp_trial_pen(struct vtp_probe_run *run, struct vtp_pen pen);
void vtp_trial_mode(struct vtp_probe_run *run, enum vtp_mode mode, bool on);
/* Scrolls the region up by count lines, with line feeds; down if count is negative. */
void vtp_trial_scroll(struct vtp_probe_run *run, int count);
/* These home the cursor. */
void vtp_trial_region(struct vtp_probe_run *run, int top, int bottom);
void vtp_trial_side_margins(struct vtp_probe_run *run, int left, int right);
/* Types near the end of every row, since --capture omits trailing blanks and their colour. */
void vtp_trial_mark_row_ends(struct vtp_probe_run *run);

/* These three leave `expected` to the caller. */
void vtp_trial_add_bytes(struct vtp_probe_run *run, const char *bytes);
/* Adds another of the entry's strings. params is NULL, or has nine. False if it is unusable. */
bool vtp_trial_add_cap(struct vtp_probe_run *run, const char *name, const struct vtc_param *params);
/* Adds the entry's string if that has passed, and otherwise the standard bytes. */
void vtp_trial_add_cap_or(struct vtp_probe_run *run, const char *name, const char *standard);

/* Plays the trial, and accepts any cells that it erased and any colours that it chose. */
void vtp_trial_allow_erasing(struct vtp_probe_run *run);

/* Sending ends the preamble too, so only a trial that sends no capability has to call this. */
void vtp_trial_end_preamble(struct vtp_probe_run *run);
/* params has as many elements as the probe's row says. */
void vtp_trial_send(struct vtp_probe_run *run, const struct vtc_param *params);
void vtp_trial_send_numbers(struct vtp_probe_run *run, int first, int second);

/* Fills in `actual`, for a probe that has to look before it knows what to expect. */
bool vtp_trial_play(struct vtp_probe_run *run);
/* Plays the trial, and tells whether `actual` matches `expected`. A mismatch fails nothing. */
bool vtp_trial_matches(struct vtp_probe_run *run);
/* Whether the target can read these facets. If not, the reason is kept for the report. */
bool vtp_trial_can_read(struct vtp_probe_run *run, uint64_t facets);
/* Fails on any difference. Otherwise the trial passes, if the target can read the needed facets. */
void vtp_trial_judge(struct vtp_probe_run *run, uint64_t needs);

#endif
