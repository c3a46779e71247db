/*
 * A sound port with one fault, which $VTPROOF_TEST_FAULT names. The linker's --wrap sends calls of
 * each function that has a WRAP below to it; REAL is the port's own.
 */
#ifndef VTP_TESTS_PORT_FAULTY_FAULTY_H
#define VTP_TESTS_PORT_FAULTY_FAULTY_H

#include <curses.h>
#include <stdlib.h>
#include <string.h>

#define REAL(name) __real_##name
#define WRAP(result, name, parameters)                                                             \
    result __real_##name parameters;                                                               \
    result __wrap_##name parameters;                                                               \
    result __wrap_##name parameters

/* Whether the fault is "function problem". */
static inline bool fault(const char *function, const char *problem)
{
    const char *chosen = getenv("VTPROOF_TEST_FAULT");
    size_t length = strlen(function);

    return chosen && strncmp(chosen, function, length) == 0 && chosen[length] == ' ' &&
           strcmp(chosen + length + 1, problem) == 0;
}

#endif
