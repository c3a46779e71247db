/* Runs scenarios that tests give as text, on the built-in port and xterm-256color. */
#ifndef VTP_TESTS_SCENARIO_RUN_TEXT_H
#define VTP_TESTS_SCENARIO_RUN_TEXT_H

#include "scenario/run.h"
#include "support.h"

struct vtp_result *run_text(const char *text, bool frames);

/* The verdict, then the reason or each finding as "LINE: message", with its details. */
const char *outcome_of(const char *text);

/*
 * The outcome of a scenario that has to run into its time limit, which this sets in a new first
 * line. The limit is a second, and grows only if the scenario ran out of time without that part in
 * its outcome, as it may on a slow machine.
 */
const char *outcome_at_time_limit(const char *text, const char *part);

#define assert_at_time_limit(text, part) assert_contains(outcome_at_time_limit(text, part), part)
#define assert_passes(text) assert_string_equal(outcome_of(text), "pass\n")
#define assert_fails(text, part)                                                                   \
    do {                                                                                           \
        const char *outcome = outcome_of(text);                                                    \
        assert_contains(outcome, "fail\n");                                                        \
        assert_contains(outcome, part);                                                            \
    } while (0)

#endif
