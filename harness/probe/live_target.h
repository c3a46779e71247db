/* What --window needs of the live target, besides target.h. */
#ifndef VTP_PROBE_LIVE_TARGET_H
#define VTP_PROBE_LIVE_TARGET_H

#include "probe/live_tty.h"
#include "probe/target.h"

/*
 * A live target on the tty of a terminal that vtproof started, which it closes, even on failure.
 * It plays anything, and leaves the cells and the pen for the caller to read.
 */
struct vtp_target *vtp_live_adopt(struct vtp_live_tty *tty, GError **error);

/* Appends the bytes that bring the terminal into the state that prepare() last returned. */
void vtp_live_append_scene(const struct vtp_target *target, GString *out);

#endif
