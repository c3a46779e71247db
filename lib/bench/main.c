/* The benchmark behind scripts/bench. It finds the programs that it runs beside itself. */
#include "bench.h"

#include <locale.h>
#include <string.h>

enum {
    ROUNDS = 3,
};

static const struct {
    const char *name;
    void (*run)(const struct bench *bench);
    bool by_default;
} parts[] = {
    {"bytes", bench_bytes, true},     {"programs", bench_programs, true},
    {"times", bench_times, true},     {"scaling", bench_scaling, true},
    {"harness", bench_harness, true}, {"port", bench_port, true},
    {"growth", bench_growth, true},   {"emulators", bench_emulators, false},
    {"verify", bench_verify, false},
};

/* "curses" names the two tables that compare the workloads. */
static bool selects(const char *argument, const char *part)
{
    if (strcmp(argument, "curses") == 0)
        return strcmp(part, "bytes") == 0 || strcmp(part, "times") == 0;
    return strcmp(argument, part) == 0;
}

static G_NORETURN void fail_with_usage(const char *problem)
{
    g_printerr("bench: %s\nusage: scripts/bench [--ours FOLDER --theirs FOLDER] "
               "[--adapter COMMAND]... [PART]...\n"
               "parts: bytes programs times scaling harness port growth emulators verify\n",
               problem);
    exit(2);
}

/* A bit for each part to run. */
static unsigned chosen_parts(int argc, char **argv)
{
    unsigned chosen = 0;
    for (size_t part = 0; argc == 1 && part < G_N_ELEMENTS(parts); part++)
        chosen |= (unsigned)parts[part].by_default << part;
    for (int i = 1; i < argc; i++) {
        unsigned named = 0;
        for (size_t part = 0; part < G_N_ELEMENTS(parts); part++)
            named |= (unsigned)selects(argv[i], parts[part].name) << part;
        if (!named)
            fail_with_usage(g_strdup_printf("there is no part '%s'", argv[i]));
        chosen |= named;
    }
    return chosen;
}

static const char *keep(GPtrArray *paths, const char *name, const char *folder)
{
    char *path = name ? g_canonicalize_filename(name, folder) : NULL;
    g_ptr_array_add(paths, path);
    return path;
}

int main(int argc, char **argv)
{
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    g_autofree char *ours = NULL;
    g_autofree char *theirs = NULL;
    g_auto(GStrv) adapters = NULL;
    const GOptionEntry entries[] = {
        {.long_name = "ours", .arg = G_OPTION_ARG_FILENAME, .arg_data = &ours},
        {.long_name = "theirs", .arg = G_OPTION_ARG_FILENAME, .arg_data = &theirs},
        {.long_name = "adapter", .arg = G_OPTION_ARG_FILENAME_ARRAY, .arg_data = &adapters},
        {.long_name = NULL},
    };
    g_autoptr(GOptionContext) options = g_option_context_new(NULL);
    g_option_context_set_help_enabled(options, FALSE);
    g_option_context_add_main_entries(options, entries, NULL);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse(options, &argc, &argv, &error))
        fail_with_usage(error->message);
    if (!ours != !theirs)
        fail_with_usage("--ours and --theirs go together");
    unsigned chosen = chosen_parts(argc, argv);

    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    const char *folder = keep(paths, "..", keep(paths, argv[0], NULL));
    struct bench bench = {.ours = keep(paths, "bench-vtcurses", folder),
                          .theirs = keep(paths, "bench-ncursesw", folder),
                          .floor = keep(paths, "bench-floor", folder),
                          .vterm_screen = keep(paths, "bench-vterm", folder),
                          .bare_sessions = keep(paths, "bench-bare", folder),
                          .vtproof = keep(paths, "../../harness/vtproof", folder),
                          .library_folder = keep(paths, "..", folder),
                          .our_programs = keep(paths, ours, NULL),
                          .their_programs = keep(paths, theirs, NULL),
                          .adapters = (const char *const *)adapters,
                          .rounds = ROUNDS};
    for (size_t part = 0; part < G_N_ELEMENTS(parts); part++)
        if (chosen >> part & 1)
            parts[part].run(&bench);
    return 0;
}
