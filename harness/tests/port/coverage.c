/* A port that is built for coverage counts what its sessions ran. */
#include "fixture.h"

enum {
    SESSIONS = 5 /* more than there are drivers, so that each serves several */
};

/* Builds the toy with these words, and runs sessions that each call waddch once. */
static const char *run_toy(const char *compiler, const char *words, const char *libs)
{
    const char *folder = scratch_dir();
    const char *const environment[] = {text_format("TOY_EXIT_LOG=%s/exits", folder), NULL};

    scratch_file(folder, "curses.h", file_text(source_path("harness/tests/port/toy/curses.h")));
    scratch_file(folder, "toy.c", file_text(source_path("harness/tests/port/toy/toy.c")));
    scratch_file(folder, "exits", "");
    assert_status(run_command(folder, "sh", "-c", text_format("%s %s", compiler, words)), 0);
    g_setenv("CC", compiler, TRUE);

    g_autoptr(vtp_port) port = open_port((struct vtp_port_source){
        .name = "toy",
        .cflags = text_format("-I%s", folder),
        .libs = text_format("%s/%s", folder, libs),
        .environment = environment,
    });
    for (int i = 0; i < SESSIONS; i++)
        assert_string_equal(play(port, "waddch(stdscr, 'a')\nrefresh()").bytes, "\033[Ha");
    return folder;
}

static void need(const char *program)
{
    g_autofree char *path = g_find_program_in_path(program);

    if (!path)
        skip();
}

static void assert_waddch_was_counted(const char *listing)
{
    assert_true(g_regex_match_simple(text_format(" %d[:|][ 0-9:]*win->last = ch;", SESSIONS),
                                     listing, 0, 0));
}

static void assert_gcov_counts(const char *words, const char *libs)
{
    need("gcc");
    need("gcov");

    const char *folder = run_toy("gcc", words, libs);
    assert_waddch_was_counted(run_command(folder, "gcov", "-t", "toy.o").out);
    assert_contains(file_text(text_format("%s/exits", folder)), "exited");
}

static void gcov_counts_a_static_port(void **state)
{
    (void)state;
    assert_gcov_counts("--coverage -c toy.c", "toy.o --coverage");
}

static void gcov_counts_a_shared_port(void **state)
{
    (void)state;
    assert_gcov_counts("--coverage -fPIC -c toy.c && gcc --coverage -shared toy.o -o libtoy.so",
                       "libtoy.so");
}

static void llvm_cov_counts_a_shared_port(void **state)
{
    const char *profiles = scratch_dir();

    (void)state;
    need("clang");
    need("llvm-cov");
    need("llvm-profdata");
    scratch_file(profiles, "empty.c", "int main(void) { return 0; }\n");
    if (run_command(profiles, "clang", "-fprofile-instr-generate", "empty.c").status != 0)
        skip(); /* the runtime is a package of its own */
    g_setenv("LLVM_PROFILE_FILE", text_format("%s/%%m.profraw", profiles), TRUE);

    const char *folder = run_toy(
        "clang", "-fprofile-instr-generate -fcoverage-mapping -fPIC -shared toy.c -o libtoy.so",
        "libtoy.so");
    assert_status(run_command(profiles, "sh", "-c", "llvm-profdata merge *.profraw -o all"), 0);
    assert_waddch_was_counted(run_command(profiles, "llvm-cov", "show", "-instr-profile=all",
                                          text_format("%s/libtoy.so", folder))
                                  .out);
}

static void an_ordinary_port_runs_no_exit_handlers(void **state)
{
    (void)state;
    g_unsetenv("LLVM_PROFILE_FILE");
    assert_string_equal(file_text(text_format("%s/exits", run_toy("cc", "-c toy.c", "toy.o"))), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gcov_counts_a_static_port),
        cmocka_unit_test(gcov_counts_a_shared_port),
        cmocka_unit_test(llvm_cov_counts_a_shared_port),
        cmocka_unit_test(an_ordinary_port_runs_no_exit_handlers),
    };

    g_unsetenv("GCOV_PREFIX");
    g_setenv("XDG_CACHE_HOME", scratch_dir(), TRUE);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
