/* The benchmark behind scripts/bench. It finds the programs that it runs beside itself. */
#include "bench.h"

#include <locale.h>
#include <string.h>

enum {
    ROUNDS = 3,
    VERIFIED_FRAMES = 40,
};

static void verify(const struct bench *bench)
{
    bench_verify(bench, VERIFIED_FRAMES);
}

static const struct {
    const char *name;
    void (*run)(const struct bench *bench);
    bool by_default;
} parts[] = {
    {"curses", bench_curses, true},
    {"scaling", bench_scaling, true},
    {"harness", bench_harness, true},
    {"verify", verify, false},
};

static bool is_part(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (strcmp(name, parts[i].name) == 0)
            return true;
    return false;
}

int main(int argc, char **argv)
{
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    for (int i = 1; i < argc; i++) {
        if (!is_part(argv[i])) {
            g_printerr("usage: scripts/bench [curses] [scaling] [harness] [verify]\n");
            return 2;
        }
    }

    g_autofree char *folder = g_path_get_dirname(argv[0]);
    g_autofree char *ours = g_build_filename(folder, "bench-vtcurses", NULL);
    g_autofree char *theirs = g_build_filename(folder, "bench-ncursesw", NULL);
    g_autofree char *vterm_screen = g_build_filename(folder, "bench-vterm", NULL);
    g_autofree char *vtproof = g_build_filename(folder, "..", "..", "harness", "vtproof", NULL);
    struct bench bench = {.ours = ours,
                          .theirs = theirs,
                          .vterm_screen = vterm_screen,
                          .vtproof = vtproof,
                          .rounds = ROUNDS};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (argc == 1 ? parts[i].by_default
                      : g_strv_contains((const char *const *)argv + 1, parts[i].name))
            parts[i].run(&bench);
    return 0;
}
