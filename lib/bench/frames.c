/* The workloads' output on both libraries: that it shows the same frames, and its bytes. */
#include "bench.h"

#include <math.h>
#include <string.h>

#include "emulator/emulator.h"

enum {
    MARK = '\036',
    COUNTED_FRAMES = 400,
    VERIFIED_FRAMES = 30,
};

/* A program's output, taken a frame at a time. */
struct recording {
    GString *bytes;
    size_t played;
};

struct byte_counts {
    double ours, theirs; /* a frame, after the first */
};

static struct recording record(const char *program, struct bench_case test, const char *term,
                               int frames)
{
    g_autofree char *count = g_strdup_printf("%d", frames);
    struct recording recording = {g_string_new(NULL), 0};
    child_run(
        (struct child){.argv = (const char *[]){program, test.workload, count, "marked", NULL},
                       .output = CHILD_TO_PTY,
                       .captured = recording.bytes,
                       .size = test.size,
                       .term = term});
    return recording;
}

/* Returns the frame's length. emulator may be NULL. */
static size_t play_frame(struct recording *recording, struct vtp_emulator *emulator)
{
    const char *start = recording->bytes->str + recording->played;
    const char *mark = memchr(start, MARK, recording->bytes->len - recording->played);
    if (!mark)
        bench_fail("a frame is missing from a program's output");
    size_t length = (size_t)(mark - start);
    if (emulator)
        vtp_emulator_write(emulator, start, length);
    recording->played += length + 1;
    return length;
}

/* Two of one kind, for each library's output. Without them, bytes are only counted. */
struct emulator_pair {
    struct vtp_emulator *ours, *theirs;
};

static void close_pair(struct emulator_pair pair)
{
    vtp_emulator_free(pair.ours);
    vtp_emulator_free(pair.theirs);
}

static void check_frame(struct emulator_pair pair, struct bench_case test, int frame)
{
    char *fault =
        bench_difference(vtp_emulator_screen(pair.theirs), vtp_emulator_screen(pair.ours));
    const char *failure = vtp_emulator_failure(pair.ours);
    if (!failure)
        failure = vtp_emulator_failure(pair.theirs);
    if (!fault && !failure)
        return;
    char *message = g_strdup_printf("%s at %dx%d on %s: frame %d differs\n%s", test.workload,
                                    test.size.cols, test.size.rows, vtp_emulator_name(pair.ours),
                                    frame, failure ? failure : fault);
    close_pair(pair);
    bench_fail("%s", message);
}

static struct byte_counts compare(const struct bench *bench, struct emulator_pair pair,
                                  struct bench_case test, const char *term, int frames)
{
    struct recording ours = record(bench->ours, test, term, frames);
    struct recording theirs = record(bench->theirs, test, term, frames);
    for (int i = 0; pair.ours && i < 2; i++) {
        struct vtp_emulator *emulator = i == 0 ? pair.ours : pair.theirs;
        vtp_emulator_start(emulator, &(struct vtp_emulator_setup){.size = test.size});
        vtp_emulator_log_effects(emulator, false);
    }
    struct byte_counts bytes = {0, 0};
    for (int frame = 0; frame <= frames; frame++) {
        double share = frame > 0 ? 1.0 / frames : 0;
        bytes.ours += share * (double)play_frame(&ours, pair.ours);
        bytes.theirs += share * (double)play_frame(&theirs, pair.theirs);
        if (pair.ours)
            check_frame(pair, test, frame);
    }
    g_string_free(ours.bytes, TRUE);
    g_string_free(theirs.bytes, TRUE);
    return bytes;
}

static void verify_on(const struct bench *bench, const char *name,
                      struct vtp_emulator *(*open)(const char *name, GError **error))
{
    g_autoptr(GError) error = NULL;
    struct emulator_pair pair = {open(name, &error), NULL};
    if (!pair.ours || !(pair.theirs = open(name, &error)))
        bench_fail("%s", error->message);
    struct bench_case test;
    for (int i = 0; bench_case_at(i, &test); i++)
        compare(bench, pair, test, NULL, VERIFIED_FRAMES);
    g_print("On %s, both libraries show the same %d frames of every workload.\n",
            vtp_emulator_name(pair.ours), VERIFIED_FRAMES);
    close_pair(pair);
}

void bench_verify(const struct bench *bench)
{
    verify_on(bench, VTP_EMULATOR_BUILTIN, vtp_emulator_open);
}

void bench_emulators(const struct bench *bench)
{
    verify_on(bench, "libvterm", vtp_emulator_open);
    verify_on(bench, "tmux", vtp_emulator_open);
    for (const char *const *command = bench->adapters; command && *command; command++)
        verify_on(bench, *command, vtp_emulator_open_adapter);
}

void bench_bytes(const struct bench *bench)
{
    g_print("| workload | size | bytes | ncurses | ratio | on `ansi` |\n"
            "| --- | --- | ---: | ---: | ---: | ---: |\n");
    struct emulator_pair pair = {vtp_emulator_builtin(), vtp_emulator_builtin()};
    double logs[2] = {0, 0};
    int count = 0;
    for (struct bench_case test; bench_case_at(count, &test); count++) {
        struct byte_counts xterm = compare(bench, pair, test, NULL, COUNTED_FRAMES);
        /* On ansi the screens differ, as ncurses draws lines with the wrong characters. */
        struct byte_counts ansi =
            compare(bench, (struct emulator_pair){NULL, NULL}, test, "ansi", COUNTED_FRAMES);
        g_print("| %s | %dx%d | %.1f | %.1f | %.2f | %.2f |\n", test.workload, test.size.cols,
                test.size.rows, xterm.ours, xterm.theirs, xterm.ours / xterm.theirs,
                ansi.ours / ansi.theirs);
        logs[0] += log(xterm.ours / xterm.theirs);
        logs[1] += log(ansi.ours / ansi.theirs);
    }
    g_print("| geometric mean | | | | %.2f | %.2f |\n\n", exp(logs[0] / count),
            exp(logs[1] / count));
    close_pair(pair);
}
