/* The speed and the memory of the vtproof command. */
#include "bench.h"

#include <glib/gstdio.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    STREAM_BYTES = 32 << 20,
    SHORT_STREAM_BYTES = STREAM_BYTES / 16,
};

static struct usage best_of(int rounds, struct child child)
{
    struct usage best = {INFINITY, INFINITY, 0};
    for (int round = 0; round < rounds; round++) {
        if (child.captured)
            g_string_truncate(child.captured, 0);
        struct usage usage = child_run(child);
        best = (struct usage){fmin(best.cpu_seconds, usage.cpu_seconds),
                              fmin(best.wall_seconds, usage.wall_seconds),
                              fmax(best.megabytes, usage.megabytes)};
    }
    return best;
}

/* The TAP lines of the scenarios that ran. */
static int count_tests(const char *tap)
{
    g_auto(GStrv) lines = g_strsplit(tap, "\n", -1);
    int count = 0;
    for (char **line = lines; *line; line++)
        count += (g_str_has_prefix(*line, "ok ") || g_str_has_prefix(*line, "not ok ")) &&
                 !strstr(*line, "# SKIP");
    return count;
}

/* `flag` is --port or --emulator. */
static void measure_suite(const struct bench *bench, const char *flag, const char *name, int rounds)
{
    g_autoptr(GString) tap = g_string_new(NULL);
    const char *argv[] = {bench->vtproof, "check", "--jobs", "1", "--format",
                          "tap",          flag,    name,     NULL};
    struct usage usage = best_of(rounds, (struct child){.argv = argv,
                                                        .output = CHILD_TO_PIPE,
                                                        .captured = tap,
                                                        .may_fail_checks = true});
    int count = count_tests(tap->str);
    g_print("| `check --jobs 1 %s %s`, %d scenarios | %.0f a second |", flag, name, count,
            count / usage.wall_seconds);
    /* The CPU time of tmux's server may be missing. Another port's memory might be the compiler's.
     */
    if (strcmp(name, "tmux") != 0)
        g_print(" %.2f s", usage.cpu_seconds);
    g_print(" |");
    if (strcmp(name, "builtin") == 0)
        g_print(" %.1f MB", usage.megabytes);
    g_print(" |\n");
}

static void measure_terminfo(const struct bench *bench)
{
    const char *argv[] = {bench->vtproof, "terminfo", "--all", NULL};
    struct usage usage =
        child_run((struct child){.argv = argv, .output = CHILD_TO_NULL, .may_fail_checks = true});
    g_print("| `terminfo --all` | %.1f s | %.2f s | %.1f MB |\n", usage.wall_seconds,
            usage.cpu_seconds, usage.megabytes);
}

/* What the workloads send, over and over, in a temporary file. */
static char *make_stream(const struct bench *bench, size_t length)
{
    static const char *const workloads[] = {"log", "editor", "pager", "monitor", "dialog", "cjk"};
    g_autoptr(GString) sample = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(workloads); i++)
        child_run((struct child){.argv = (const char *[]){bench->theirs, workloads[i], "200", NULL},
                                 .output = CHILD_TO_PTY,
                                 .captured = sample,
                                 .size = {80, 24}});
    char *path = NULL;
    int fd = g_file_open_tmp("vtproof-bench-XXXXXX", &path, NULL);
    FILE *file = fd < 0 ? NULL : fdopen(fd, "w");
    for (size_t left = length; file && left > 0; left -= MIN(left, sample->len))
        (void)fwrite(sample->str, 1, MIN(left, sample->len), file);
    if (!file || ferror(file) || fclose(file) != 0)
        bench_fail("cannot write a temporary file");
    return path;
}

static void measure_stream(const struct bench *bench, size_t length, bool with_libvterm)
{
    g_autofree char *path = make_stream(bench, length);
    double megabytes = (double)length / (1 << 20);
    const char *render[] = {bench->vtproof, "render", "--size", "80x24", path, NULL};
    const char *vterm[] = {bench->vterm_screen, path, NULL};
    struct usage usage = best_of(bench->rounds, (struct child){.argv = render});
    g_print("| `render`, %.0f MB of curses output | %.0f MB/s | %.2f s | %.1f MB |\n", megabytes,
            megabytes / usage.cpu_seconds, usage.cpu_seconds, usage.megabytes);
    if (with_libvterm) {
        usage = best_of(bench->rounds, (struct child){.argv = vterm});
        g_print("| libvterm's screen layer alone, the same %.0f MB | %.0f MB/s | %.2f s | |\n",
                megabytes, megabytes / usage.cpu_seconds, usage.cpu_seconds);
    }
    g_unlink(path);
}

void bench_harness(const struct bench *bench)
{
    g_print("| vtproof | speed | CPU time | peak memory |\n| --- | ---: | ---: | ---: |\n");
    measure_stream(bench, SHORT_STREAM_BYTES, false);
    measure_stream(bench, STREAM_BYTES, true);
    measure_suite(bench, "--port", "builtin", bench->rounds);
    /* The first run of an external port also compiles its driver. */
    measure_suite(bench, "--port", "ncursesw", 2);
    measure_suite(bench, "--emulator", "libvterm", bench->rounds);
    measure_suite(bench, "--emulator", "tmux", 1);
    measure_terminfo(bench);
    g_print("\n");
}
