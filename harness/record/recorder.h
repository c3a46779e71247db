/* Lets the user drive a program from the console, and notes all that they do. */
#ifndef VTP_RECORD_RECORDER_H
#define VTP_RECORD_RECORDER_H

#include "port/entry.h"
#include "record/recording.h"

struct vtp_recorder_setup {
    const char *path; /* of the scenario that is to be written */
    struct vtp_entry *entry;
    const char *screen_key; /* these two as vtp_user_action_key_name() gives them */
    const char *stop_key;
    bool follows_console; /* the program's terminal is resized when the console is */
};

/*
 * Runs the recording's settings and its spawn line as a scenario, so that the program meets the
 * terminal of a replay. Returns when the program has ended, the user has pressed the stop key, or
 * vtp_console_end_signal() is set. After an error, the recording keeps what it has so far.
 */
bool vtp_recorder_run(struct vtp_recording *recording, const struct vtp_recorder_setup *setup,
                      GError **error);

#endif
