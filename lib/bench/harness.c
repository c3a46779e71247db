/* The speed and the memory of the vtproof command. */
#include "bench.h"

#include "base/file.h"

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
    measure_suite(bench, "--emulator", "libvterm", bench->rounds);
    measure_suite(bench, "--emulator", "tmux", 1);
    measure_terminfo(bench);
    g_print("\n");
}

static char *make_folder(void)
{
    char *folder = g_dir_make_tmp("vtproof-bench-XXXXXX", NULL);
    if (!folder)
        bench_fail("cannot make a temporary folder");
    return folder;
}

/* A scenario of a first line and so many more. Returns its path. */
static char *write_scenario(const char *folder, int number, const char *first, const char *line,
                            int count)
{
    char *path = g_strdup_printf("%s/%d.vt", folder, number);
    g_autoptr(GString) text = g_string_new(first);
    for (int i = 0; i < count; i++)
        g_string_append(text, line);
    if (!g_file_set_contents_full(path, text->str, (gssize)text->len, G_FILE_SET_CONTENTS_NONE,
                                  0600, NULL))
        bench_fail("cannot write %s", path);
    return path;
}

static void print_beside_bare(const char *what, struct usage usage, struct usage bare)
{
    g_print("| %s | %.2f s | %.2f× |\n", what, usage.cpu_seconds,
            usage.cpu_seconds / bare.cpu_seconds);
}

/* The first round may also compile the driver. */
void bench_port(const struct bench *bench)
{
    g_autoptr(GString) tap = g_string_new(NULL);
    g_autofree char *folder = make_folder();
    const char *suite_argv[] = {bench->vtproof, "check",  "--jobs",   "1", "--format",
                                "tap",          "--port", "ncursesw", NULL};
    const char *empty_argv[] = {bench->vtproof, "check",  "--jobs",   "1",    "--format",
                                "tap",          "--port", "ncursesw", folder, NULL};
    const struct usage suite = best_of(bench->rounds, (struct child){.argv = suite_argv,
                                                                     .output = CHILD_TO_PIPE,
                                                                     .captured = tap,
                                                                     .may_fail_checks = true});
    const int count = count_tests(tap->str);
    g_autofree char *count_text = g_strdup_printf("%d", count);

    for (int i = 0; i < count; i++)
        g_free(write_scenario(folder, i, "size 16x4\n", "LINES == 4\n", 1));

    const struct usage empty = best_of(bench->rounds, (struct child){.argv = empty_argv});
    const struct usage bare =
        best_of(bench->rounds,
                (struct child){.argv = (const char *[]){bench->bare_sessions, count_text, NULL}});
    g_print("| %d times on ncursesw | CPU time | over the bare loop |\n| --- | ---: | ---: |\n",
            count);
    print_beside_bare("the bare loop", bare, bare);
    print_beside_bare("`check`, a scenario of one line", empty, bare);
    print_beside_bare("`check`, a scenario of the suite", suite, bare);
    g_print("\n");
    vtp_file_remove_tree(folder);
}

void bench_growth(const struct bench *bench)
{
    static const struct {
        const char *what, *first, *line;
        int count;
        const char *flag;
    } files[] = {
        {.what = "20,000 empty 1x1 screens, with `--update`",
         .first = "size 1x1\n",
         .line = "screen\n",
         .count = 20000,
         .flag = "--update"},
        {.what = "200,000 of them",
         .first = "size 1x1\n",
         .line = "screen\n",
         .count = 200000,
         .flag = "--update"},
        {.what = "980,000 checked calls, in 16.7 MB",
         .first = "",
         .line = "move(0, 0) == OK\n",
         .count = 980000},
    };
    g_autofree char *folder = make_folder();

    g_print("| `check` of one file with | CPU time | peak memory |\n| --- | ---: | ---: |\n");
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path =
            write_scenario(folder, 0, files[i].first, files[i].line, files[i].count);
        const struct usage usage = child_run((struct child){
            .argv = (const char *[]){bench->vtproof, "check", path, files[i].flag, NULL}});

        g_print("| %s | %.2f s | %.1f MB |\n", files[i].what, usage.cpu_seconds, usage.megabytes);
    }
    g_print("\n");
    vtp_file_remove_tree(folder);
}
