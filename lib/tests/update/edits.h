/* Random drawing calls, weighted toward what the optimiser can scroll, shift, repeat or erase. */
#ifndef VTC_TESTS_UPDATE_EDITS_H
#define VTC_TESTS_UPDATE_EDITS_H

#include <curses.h>
#include <glib.h>

enum {
    EDITS_PAIRS = 6,
};

struct edits {
    GRand *random;
    bool wide;   /* wide and combining characters */
    bool styled; /* attributes, colours and backgrounds */
};

int edits_below(const struct edits *edits, int limit);
void edits_define_pair(const struct edits *edits, int pair);
void edits_fill(const struct edits *edits, WINDOW *win);
void edits_apply_one(const struct edits *edits, WINDOW *win);

#endif
