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

/* The target's play(), which sends `ending` too, once it has asked all its questions. */
bool vtp_live_play_before(struct vtp_target *target, struct vtp_play *play, const char *ending,
                          GError **error);
/* Appends the bytes that bring the terminal into the state that prepare() last returned. */
void vtp_live_append_scene(const struct vtp_target *target, GString *out);

#endif
