/* Runs one program to its end and measures it. Any failure ends the benchmark. */
#ifndef VTC_BENCH_CHILD_H
#define VTC_BENCH_CHILD_H

#include "snapshot/geometry.h"

enum child_output {
    CHILD_TO_NULL,
    CHILD_TO_PIPE,
    CHILD_TO_PTY,
};

struct child {
    const char *const *argv;
    enum child_output output;
    GString *captured;    /* receives the output of a pipe or pty; may be NULL */
    struct vtp_size size; /* if not zero: the environment is that of an xterm-256color so large */
    const char *term;     /* another entry for that environment; may be NULL */
    bool may_fail_checks; /* exit status 1 is no failure */
};

struct usage {
    double cpu_seconds; /* user and system, with the children that it waited for */
    double wall_seconds;
    double megabytes; /* the peak resident size of the largest process */
};

struct usage child_run(struct child child);

G_NORETURN void bench_fail(const char *format, ...) G_GNUC_PRINTF(1, 2);

#endif
