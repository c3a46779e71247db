/*
 * Compares an old build of a curses with a new one. Nothing is excluded and no manual is asked:
 * whatever the two do differently is a failure, once a scenario proves it.
 */
#ifndef VTP_REGRESSION_REGRESSION_H
#define VTP_REGRESSION_REGRESSION_H

#include "regression/explore.h"
#include "result/result.h"

struct vtp_regression {
    const struct vtp_builds *builds;
    guint32 seed; /* of the first program; each of the others has the next */
    size_t count;
    int seconds; /* no program starts after so many; 0 is no limit */
    int jobs;
    const char *folder; /* for the scenarios; made when the first is written */
    void (*progress)(void *context, size_t done);
    void *context;
};

struct vtp_regression_counts {
    size_t programs;
    size_t differing;  /* of those, with a failure or a note, or unexamined */
    size_t unexamined; /* of those, since enough like them had been */
    struct vtp_mishap_counts mishaps;
    size_t avoided_calls;
    bool stopped_early; /* it had found enough */
};

/* Adds a result for each difference and each note, and a passed one if any program agreed. */
bool vtp_regression_run(const struct vtp_regression *regression, GPtrArray *results,
                        struct vtp_regression_counts *counts, GError **error);

#endif
