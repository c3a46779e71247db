/* The benchmark's parts. Each prints Markdown tables. */
#ifndef VTC_BENCH_BENCH_H
#define VTC_BENCH_BENCH_H

#include "child.h"
#include "snapshot/screen.h"

struct bench {
    const char *ours, *theirs, *floor; /* workloads.c on libvtcurses, ncursesw and floor.c */
    const char *vterm_screen;
    const char *bare_sessions;
    const char *vtproof;
    const char *library_folder;                /* of libvtcurses */
    const char *our_programs, *their_programs; /* folders; both may be NULL */
    const char *const *adapters;               /* command lines; may be NULL */
    int rounds;                                /* a time is the least of so many */
};

/* Each workload at each size. */
struct bench_case {
    const char *workload;
    struct vtp_size size;
    int timed_frames;
};

/* cases.c. False when the index is past the last. */
bool bench_case_at(int index, struct bench_case *found);
/* NULL if the screens are equal. The caller frees it. */
char *bench_difference(const struct vtp_screen *theirs, const struct vtp_screen *ours);

/* frames.c. These fail unless both libraries show the same screen after each frame. */
void bench_bytes(const struct bench *bench);
void bench_verify(const struct bench *bench);
void bench_emulators(const struct bench *bench);

void bench_programs(const struct bench *bench);

/* times.c */
void bench_times(const struct bench *bench);
void bench_scaling(const struct bench *bench);

/* harness.c */
void bench_harness(const struct bench *bench);
void bench_port(const struct bench *bench);
void bench_growth(const struct bench *bench);

#endif
