/* Runs vtproof under a scenario of its own, which plays the user at the terminal. */
#ifndef VTP_TESTS_RECORD_DRIVE_H
#define VTP_TESTS_RECORD_DRIVE_H

#include "support.h"

/* The lines run in dir, and find vtproof as $VTPROOF and in PATH. */
static inline void drive(const char *dir, const char *lines)
{
    const char *text =
        text_format("size 100x16\ntimeout 60\nenv keep VTPROOF ASAN_OPTIONS\n%s", lines);
    const char *path = text_format("PATH=%s:%s", build_path("harness"), g_getenv("PATH"));

    assert_status(run_command(dir, path, g_getenv("VTPROOF"), "check",
                              scratch_file(dir, "user.scenario", text)),
                  0);
}

#endif
