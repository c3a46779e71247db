/* The CPU time of libvtcurses beside ncursesw and the floor, and how it grows with the screen. */
#include "bench.h"

#include <math.h>

static double microseconds(const char *program, const char *workload, struct vtp_size size,
                           int frames, enum child_output output)
{
    g_autofree char *count = g_strdup_printf("%d", frames);
    struct usage usage = child_run((struct child){
        .argv = (const char *[]){program, workload, count, NULL}, .output = output, .size = size});
    return usage.cpu_seconds * 1e6 / frames;
}

struct times {
    double ours, theirs, floor;
};

static struct times best_times(const struct bench *bench, struct bench_case test,
                               enum child_output output)
{
    const char *programs[] = {bench->ours, bench->theirs, bench->floor};
    /* The floor is so quick that starting the process would be much of its time. */
    int frames[] = {test.timed_frames, test.timed_frames, 8 * test.timed_frames};
    double best[] = {INFINITY, INFINITY, INFINITY};
    bool on_pty = output == CHILD_TO_PTY;
    for (int round = 0; round < (on_pty ? 1 : bench->rounds); round++)
        for (int i = 0; i < (on_pty ? 2 : 3); i++)
            best[i] = fmin(best[i],
                           microseconds(programs[i], test.workload, test.size, frames[i], output));
    return (struct times){best[0], best[1], best[2]};
}

void bench_times(const struct bench *bench)
{
    g_print("| workload | size | µs | ncurses | speed | on a pty | floor | over the floor |\n"
            "| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |\n");
    double logs[3] = {0, 0, 0};
    int count = 0;
    for (struct bench_case test; bench_case_at(count, &test); count++) {
        struct times cpu = best_times(bench, test, CHILD_TO_NULL);
        struct times pty = best_times(bench, test, CHILD_TO_PTY);
        double ratios[] = {cpu.theirs / cpu.ours, pty.theirs / pty.ours, cpu.ours / cpu.floor};
        g_print("| %s | %dx%d | %.1f | %.1f | %.1f× | %.1f× | %.1f | %.1f× |\n", test.workload,
                test.size.cols, test.size.rows, cpu.ours, cpu.theirs, ratios[0], ratios[1],
                cpu.floor, ratios[2]);
        for (int i = 0; i < 3; i++)
            logs[i] += log(ratios[i]);
    }
    g_print("| geometric mean | | | | %.1f× | %.1f× | | %.1f× |\n\n", exp(logs[0] / count),
            exp(logs[1] / count), exp(logs[2] / count));
}

void bench_scaling(const struct bench *bench)
{
    static const struct {
        const char *workload, *words;
        struct vtp_size size;
        int frames;
    } cases[] = {
        {.workload = "cell", .words = "one cell changes", .size = {80, 24}, .frames = 200000},
        {.workload = "cell", .words = "one cell changes", .size = {800, 240}, .frames = 200000},
        {.workload = "shuffle", .words = "all rows are shuffled", .size = {80, 24}, .frames = 4000},
        {.workload = "shuffle", .words = "all rows are shuffled", .size = {80, 240}, .frames = 400},
        {.workload = "shuffle", .words = "all rows are shuffled", .size = {80, 2400}, .frames = 40},
    };
    g_print("| in each frame | size | µs |\n| --- | --- | ---: |\n");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        double best = INFINITY;
        for (int round = 0; round < bench->rounds; round++)
            best = fmin(best, microseconds(bench->ours, cases[i].workload, cases[i].size,
                                           cases[i].frames, CHILD_TO_NULL));
        g_print("| %s | %dx%d | %.2f |\n", cases[i].words, cases[i].size.cols, cases[i].size.rows,
                best);
    }
    g_print("\n");
}
