/* Our own parsers as fuzz targets. Each aborts if its input shows a fault. */
#ifndef VTP_TESTS_FUZZ_TARGETS_H
#define VTP_TESTS_FUZZ_TARGETS_H

#include <glib.h>

typedef void fuzz_target(const char *bytes, size_t length);

fuzz_target fuzz_adapter;
fuzz_target fuzz_baseline;
fuzz_target fuzz_calls;
fuzz_target fuzz_capability;
fuzz_target fuzz_dump;
fuzz_target fuzz_input;
fuzz_target fuzz_scenario;
fuzz_target fuzz_snapshot;
fuzz_target fuzz_terminal;
fuzz_target fuzz_tmux;

#endif
