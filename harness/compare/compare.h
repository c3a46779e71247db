/*
 * Differential testing. The generator makes a program while the validator runs it on the built-in
 * core and refuses calls that meet an exclusion. The program is then run on both ports. One that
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

/* Numbers of programs. The rest showed a difference. */
struct vtp_compare_counts {
    size_t agreed;
    size_t shared_crashes;
    size_t unrepeatable; /* see vtp_difference_is_chance() */
};

/*
 * Adds a failed result for each kind of difference and a note for what both ports do wrong,
 * the most frequent first. A passed one follows if the ports agreed on any program.
 */
bool vtp_compare_run(const struct vtp_compare *compare, GPtrArray *results,
                     struct vtp_compare_counts *counts, GError **error);

#endif
