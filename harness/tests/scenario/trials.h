/* Runs scenarios that tests give as text, on the built-in port and xterm-256color. */
#ifndef VTP_TESTS_SCENARIO_TRIALS_H
#define VTP_TESTS_SCENARIO_TRIALS_H

#include "scenario/run.h"
#include "support.h"

struct vtp_result *trials_run(const char *text, bool frames);

/* The verdict, then the reason or each finding as "LINE: message", with its details. */
const char *trials_outcome(const char *text);

#define assert_passes(text) assert_string_equal(trials_outcome(text), "pass\n")
#define assert_fails(text, part)                                                                   \
    do {                                                                                           \
        const char *outcome = trials_outcome(text);                                                \
        assert_contains(outcome, "fail\n");                                                        \
        assert_contains(outcome, part);                                                            \
    } while (0)

#endif
