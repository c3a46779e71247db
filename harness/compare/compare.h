/*
 * Differential testing. The generator makes a sample while the guide runs it on the built-in core
 * and refuses calls that meet an exclusion. The sample is then run on both ports. One that
 * shows a difference is shrunk, written as a scenario, and grouped with others like it.
 */
#ifndef VTP_COMPARE_COMPARE_H
#define VTP_COMPARE_COMPARE_H

#include "compare/setup.h"
#include "result/result.h"

struct vtp_compare {
    struct vtp_compare_setup setup;
    guint32 seed; /* of the first program; each of the others has the next */
    size_t count;
    int jobs;
    const char *folder; /* for the scenarios; made when the first is written */
    void (*progress)(void *context, size_t done);
    void *context;
};

/*
 * Adds a failed result for each kind of difference, the most frequent first, and a passed one if
 * the ports agreed on any program. Counts those programs.
 */
bool vtp_compare_run(const struct vtp_compare *compare, GPtrArray *results, size_t *agreed,
                     GError **error);

#endif
