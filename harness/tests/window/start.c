/* --window when something that it needs is missing or wrong. */
#include "support.h"

static void misuse_is_refused(void **state)
{
    (void)state;
    static const char *const misuses[][3] = {
        {"--window=", "--no-suite", "takes a command"},
        {"--window=xterm '-e", "--no-suite", "--window"},
        {"--window=xterm -e", "--live", "choose one"},
        {"--window=xterm -e", "--all", "do not go with"},
        {"--window=xterm -e", "--disposable", "go with --live"},
        {"--window=xterm -e", "no-such-entry", "no-such-entry"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(misuses); i++) {
        const struct run run = run_vtproof(NULL, "terminfo", misuses[i][0], misuses[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, misuses[i][2]);
    }
}

static void the_binary_needs_no_x_library(void **state)
{
    (void)state;
    const struct run run = run_command(NULL, "ldd", g_getenv("VTPROOF"));
    assert_contains(run.out, "libglib");
    assert_lacks(run.out, "libX");
}

static void a_missing_library_is_named_with_its_package(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "libX11.so.6", "");
    const struct run run = run_command(NULL, text_format("LD_LIBRARY_PATH=%s", dir),
                                       g_getenv("VTPROOF"), "terminfo", "--window", "xterm -e");
    assert_status(run, 3);
    assert_contains(run.err, "needs libX11.so.6");
    assert_contains(run.err, "libx11-6");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misuse_is_refused),
        cmocka_unit_test(the_binary_needs_no_x_library),
        cmocka_unit_test(a_missing_library_is_named_with_its_package),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
