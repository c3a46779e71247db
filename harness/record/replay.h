/* Runs a recording that has just been saved, and says what did not come out the same. */
#ifndef VTP_RECORD_REPLAY_H
#define VTP_RECORD_REPLAY_H

#include "base/error.h"
#include "port/entry.h"
#include "record/recording.h"

struct vtp_replay {
    const char *path;
    struct vtp_entry *entry;
    struct vtp_recording *recording;
    struct vtp_recording_style style; /* of the file */
};

/*
 * Prints its findings, and passes only if the scenario passed without a mask. Hidden text is typed
 * as it was recorded. If the program needs its text key by key, the file is rewritten so.
 */
enum vtp_status vtp_replay_run(struct vtp_replay *replay, GError **error);

#endif
