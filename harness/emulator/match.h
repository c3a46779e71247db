/*
 * Comparing an emulator's screen with a snapshot. A style that the emulator cannot show is left out
 * on both sides, and a match is then no pass: vtp_match_unshown() says when that is so.
 */
#ifndef VTP_EMULATOR_MATCH_H
#define VTP_EMULATOR_MATCH_H

#include "emulator/emulator.h"
#include "snapshot/snapshot.h"

/* As vtp_snapshot_expected() for its screen, without what it cannot show. */
struct vtp_screen *vtp_match_expected(struct vtp_emulator *emulator,
                                      const struct vtp_snapshot *snapshot);
bool vtp_match_snapshot(struct vtp_emulator *emulator, const struct vtp_snapshot *snapshot);

/*
 * Something that the emulator cannot show, and that either the snapshot or the bytes so far ask
 * for outside the masks: "dim". NULL if there is none. snapshot may be NULL. The caller frees it.
 */
char *vtp_match_unshown(struct vtp_emulator *emulator, const struct vtp_snapshot *snapshot);

/* The first mode that it has otherwise than the reference: "focus reports off". Or NULL. */
char *vtp_match_odd_mode(struct vtp_emulator *emulator);

/* A new screen: the one that the snapshot is compared with. snapshot may be NULL. */
struct vtp_screen *vtp_match_actual(struct vtp_emulator *emulator,
                                    const struct vtp_snapshot *snapshot);

#endif
