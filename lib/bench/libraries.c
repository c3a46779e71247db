/* libvtcurses beside ncursesw, and how its cost grows with the screen. */
#include "bench.h"

#include <math.h>
#include <string.h>

#include "snapshot/diff.h"
#include "terminal/terminal.h"

enum {
    MARK = '\036',
    COMPARED_FRAMES = 400,
};

struct pair {
    double ours, theirs;
};

/* Light workloads run for more frames, so that starting the process is a small part of each. */
static const struct {
    const char *name;
    int weight;
} workloads[] = {{"log", 5},     {"editor", 5},  {"pager", 1},  {"monitor", 1},
                 {"repaint", 1}, {"scatter", 8}, {"dialog", 2}, {"cjk", 5}};

static const struct {
    struct vtp_size size;
    int frames;
} sizes[] = {{{80, 24}, 4000}, {{200, 60}, 1200}};

/* A program's output, played into a terminal a frame at a time. */
struct playback {
    GString *bytes;
    const char *next;
    struct vtp_terminal *terminal;
};

static struct playback record(const char *program, const char *workload, struct vtp_size size,
                              int frames)
{
    g_autofree char *count = g_strdup_printf("%d", frames);
    struct playback playback = {g_string_new(NULL), NULL, vtp_terminal_new(size, NULL)};
    child_run((struct child){.argv = (const char *[]){program, workload, count, "marked", NULL},
                             .output = CHILD_TO_PTY,
                             .captured = playback.bytes,
                             .size = size});
    playback.next = playback.bytes->str;
    vtp_terminal_log_effects(playback.terminal, false);
    return playback;
}

static size_t play_frame(struct playback *playback)
{
    const char *start = playback->next;
    const char *mark =
        memchr(start, MARK, playback->bytes->len - (size_t)(start - playback->bytes->str));
    if (!mark)
        bench_fail("a frame is missing from a program's output");
    vtp_terminal_write(playback->terminal, start, (size_t)(mark - start));
    playback->next = mark + 1;
    return (size_t)(mark - start);
}

static void release(struct playback *playback)
{
    g_string_free(playback->bytes, TRUE);
    vtp_terminal_free(playback->terminal);
}

/* Proves the screens equal. Returns the bytes a frame that leave the pty, after the first. */
static struct pair compare(const struct bench *bench, const char *workload, struct vtp_size size,
                           int frames)
{
    struct playback ours = record(bench->ours, workload, size, frames);
    struct playback theirs = record(bench->theirs, workload, size, frames);
    struct pair bytes = {0, 0};
    for (int frame = 0; frame <= frames; frame++) {
        double share = frame > 0 ? 1.0 / frames : 0;
        bytes.ours += share * (double)play_frame(&ours);
        bytes.theirs += share * (double)play_frame(&theirs);
        const struct vtp_screen *expected = vtp_terminal_screen(theirs.terminal);
        const struct vtp_screen *actual = vtp_terminal_screen(ours.terminal);
        if (!vtp_screen_equal(expected, actual)) {
            GString *diff = g_string_new(NULL);
            vtp_diff_print(diff, expected, actual,
                           &(struct vtp_diff_options){.expected_label = "ncursesw",
                                                      .actual_label = "vtcurses"});
            bench_fail("%s at %dx%d: frame %d differs\n%s", workload, size.cols, size.rows, frame,
                       diff->str);
        }
    }
    release(&ours);
    release(&theirs);
    return bytes;
}

void bench_verify(const struct bench *bench, int frames)
{
    for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++)
        for (size_t w = 0; w < G_N_ELEMENTS(workloads); w++)
            compare(bench, workloads[w].name, sizes[s].size, frames);
}

static double microseconds(const char *program, const char *workload, struct vtp_size size,
                           int frames, enum child_output output)
{
    g_autofree char *count = g_strdup_printf("%d", frames);
    struct usage usage = child_run((struct child){
        .argv = (const char *[]){program, workload, count, NULL}, .output = output, .size = size});
    return usage.cpu_seconds * 1e6 / frames;
}

static struct pair time_both(const struct bench *bench, const char *workload, struct vtp_size size,
                             int frames, enum child_output output)
{
    struct pair best = {INFINITY, INFINITY};
    int rounds = output == CHILD_TO_PTY ? 1 : bench->rounds;
    for (int round = 0; round < rounds; round++) {
        best.ours = fmin(best.ours, microseconds(bench->ours, workload, size, frames, output));
        best.theirs =
            fmin(best.theirs, microseconds(bench->theirs, workload, size, frames, output));
    }
    return best;
}

void bench_curses(const struct bench *bench)
{
    struct pair bytes[G_N_ELEMENTS(sizes)][G_N_ELEMENTS(workloads)];
    for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++)
        for (size_t w = 0; w < G_N_ELEMENTS(workloads); w++)
            bytes[s][w] = compare(bench, workloads[w].name, sizes[s].size, COMPARED_FRAMES);
    g_print("Both libraries show the same screen after each of %d frames of every workload.\n\n"
            "| workload | size | bytes | ncurses | ratio | µs | ncurses | speed | on a pty |\n"
            "| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n",
            COMPARED_FRAMES);

    double logs[3] = {0, 0, 0};
    for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++) {
        struct vtp_size size = sizes[s].size;
        for (size_t w = 0; w < G_N_ELEMENTS(workloads); w++) {
            int frames = sizes[s].frames * workloads[w].weight;
            struct pair cpu = time_both(bench, workloads[w].name, size, frames, CHILD_TO_NULL);
            struct pair pty = time_both(bench, workloads[w].name, size, frames, CHILD_TO_PTY);
            double ratios[] = {bytes[s][w].ours / bytes[s][w].theirs, cpu.theirs / cpu.ours,
                               pty.theirs / pty.ours};
            g_print("| %s | %dx%d | %.1f | %.1f | %.2f | %.1f | %.1f | %.1f× | %.1f× |\n",
                    workloads[w].name, size.cols, size.rows, bytes[s][w].ours, bytes[s][w].theirs,
                    ratios[0], cpu.ours, cpu.theirs, ratios[1], ratios[2]);
            for (int i = 0; i < 3; i++)
                logs[i] += log(ratios[i]) / (double)(G_N_ELEMENTS(sizes) * G_N_ELEMENTS(workloads));
        }
    }
    g_print("| geometric mean | | | | %.2f | | | %.1f× | %.1f× |\n\n", exp(logs[0]), exp(logs[1]),
            exp(logs[2]));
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
