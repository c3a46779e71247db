/* libFuzzer's entry point. The build names the target. */
#include "targets.h"

#include <stdint.h>

/* A default lets tools read this file outside a build of the fuzzers. */
#ifndef FUZZ_TARGET
#define FUZZ_TARGET fuzz_terminal
#endif

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    FUZZ_TARGET((const char *)bytes, length);
    return 0;
}
