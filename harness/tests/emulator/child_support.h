/* For the tests of emulators that are child processes. */
#ifndef VTP_TESTS_EMULATOR_CHILD_SUPPORT_H
#define VTP_TESTS_EMULATOR_CHILD_SUPPORT_H

#include "emulator/emulator.h"
#include "support.h"

void start_at(struct vtp_emulator *emulator, int cols, int rows);
void write_text(struct vtp_emulator *emulator, const char *text);
/* As a snapshot, or else the emulator's failure. These stay valid. */
const char *screen_text(struct vtp_emulator *emulator);
const char *replies_text(struct vtp_emulator *emulator);
/* "impossible" if it has no such key. */
const char *key_bytes(struct vtp_emulator *emulator, const char *name);

/* Bytes that show a fault on a screen of 10x4. */
struct fault_sample {
    const char *bytes;
    const char *reason;  /* part of the reason in the emulator's shipped list */
    const char *only_in; /* how the versions that have the fault begin; NULL for all */
};

void assert_faults_are_listed(struct vtp_emulator *emulator, const struct fault_sample *samples,
                              size_t count);

/*
 * Starts the emulator in a forked process, kills that with SIGKILL, and waits until nothing holds
 * the named pipe at path open. The emulator's command must open it for writing.
 */
void assert_ends_when_killed(struct vtp_emulator *(*open_emulator)(void), const char *path);

#endif
