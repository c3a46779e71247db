/* The benchmark's parts. Each prints Markdown tables. */
#ifndef VTC_BENCH_BENCH_H
#define VTC_BENCH_BENCH_H

#include "child.h"

struct bench {
    const char *ours, *theirs; /* workloads.c against libvtcurses, and against ncursesw */
    const char *vterm_screen;
    const char *vtproof;
    int rounds; /* a time is the least of so many */
};

/* Fails unless both libraries show the same screen after each of so many frames. */
void bench_verify(const struct bench *bench, int frames);

void bench_curses(const struct bench *bench);
void bench_scaling(const struct bench *bench);
void bench_harness(const struct bench *bench);

#endif
