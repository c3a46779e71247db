/* What the tests of `vtproof terminfo` share: its JSON report, read back. */
#ifndef VTP_TESTS_PROBE_VERDICTS_H
#define VTP_TESTS_PROBE_VERDICTS_H

#include "support.h"

#include <jansson.h>

/* The entry of that name in a report. It stays valid until the test program exits. */
const json_t *report_entry(const char *report, const char *name);

/* "pass", "fail" or "unverified"; "none" if the capability has no result. */
const char *verdict_of(const json_t *entry, const char *capability);
/* Everything that the report says of it, as text. */
const char *account_of(const json_t *entry, const char *capability);
/* Its warnings, a line each; with NULL, those of every capability. */
const char *warnings_of(const json_t *entry, const char *capability);
/* The capabilities that failed, sorted and joined by blanks. */
const char *failures_of(const json_t *entry);

#endif
