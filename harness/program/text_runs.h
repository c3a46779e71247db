/*
 * Finds the places in a program's output at which it has just written some text. A busy machine
 * hands us many writes at once, and by their end that text may have been overwritten or have
 * scrolled away. So a wait has the terminal fed up to each such place, and looks there.
 *
 * A *run* is the text between two controls. A change of style does not end it.
 */
#ifndef VTP_PROGRAM_TEXT_RUNS_H
#define VTP_PROGRAM_TEXT_RUNS_H

#include "snapshot/pattern.h"

enum {
    VTP_TEXT_RUN_BYTES = 1024, /* of a longer run, only the end is kept */
};

enum vtp_text_runs_state {
    VTP_TEXT_RUNS_IN_TEXT,
    VTP_TEXT_RUNS_IN_ESCAPE,
    VTP_TEXT_RUNS_IN_CSI,
};

/* Set search.pattern, and leave the rest 0. Places are counted in bytes of all the output. */
struct vtp_text_runs {
    struct vtp_pattern_search search;

    enum vtp_text_runs_state state;
    char run[VTP_TEXT_RUN_BYTES];
    size_t run_length;
    size_t run_end; /* the place after its last byte */
    size_t scanned; /* the place up to which the output has been read */
    size_t stop;    /* the end of the last run that had the pattern */
    int stops;      /* how many runs had it */
};

/* Of the bytes, which start at that place: how many come before the next stop, or else all. */
size_t vtp_text_runs_until_stop(struct vtp_text_runs *runs, size_t place, const char *bytes,
                                size_t length);

#endif
