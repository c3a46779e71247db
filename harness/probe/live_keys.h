/* Judges what the terminal sends, on a target that can make gestures. */
#ifndef VTP_PROBE_LIVE_KEYS_H
#define VTP_PROBE_LIVE_KEYS_H

#include "probe/probe_run.h"

/* A key, or a string that is sent for the mouse, a paste or a change of focus. */
void vtp_live_keys_judge(struct vtp_probe_run *run);
/* Warns of common keys that send a string which the entry lacks. */
void vtp_live_keys_report_unused(struct vtp_probe_run *run, GPtrArray *results);

#endif
