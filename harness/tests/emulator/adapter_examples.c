/* examples/adapters/, with the packages that npm installs into the build folder. */
#include "child_support.h"

static const char *xterm_js;
static const char *ghostty;

static int install(void **state)
{
    (void)state;
    const char *folder = build_path("adapters");
    assert_status(run_command(NULL, "mkdir", "-p", folder), 0);
    assert_status(run_command(folder, "cp", "-R", source_path("examples/adapters/."), "."), 0);
    assert_status(run_command(folder, "npm", "install", "--prefer-offline", "--no-audit"), 0);
    xterm_js = text_format("node '%s/xterm.js'", folder);
    ghostty = text_format("node '%s/ghostty.js'", folder);
    return 0;
}

static void shows_what_it_was_sent(void **state)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_emulator) emulator = vtp_emulator_open_adapter(*(const char **)*state, &error);
    g_assert_no_error(error);
    start_at(emulator, 9, 2);
    write_text(emulator, "\033[?1049h\033[1;2;3;4;5;7;8;9ma\033[m\346\274");
    assert_true(vtp_emulator_sync(emulator));
    write_text(emulator, "\242e\u0301\033(0q\033(B\033[91;48;5;200mb\033[0;38;2;0;2;3mc"
                         "\033[0;40m\033[K\033[6n\033[?25l\033[?1h");
    assert_string_equal(screen_text(emulator),
                        "|a漢e\u0301─bc  |\n|         |\ncursor 0,7 hidden\n"
                        "style 0,0 bold dim italic underline blink reverse conceal strike\n"
                        "style 0,5 fg=bright-red bg=200\nstyle 0,6 fg=#000203\n"
                        "style 0,7-8 bg=black\n");
    assert_string_equal(replies_text(emulator), "\033[1;8R");
    assert_true(vtp_emulator_modes(emulator)->on[VTP_MODE_CURSOR_KEYS]);
    assert_true(vtp_emulator_modes(emulator)->on[VTP_MODE_ALTERNATE_SCREEN]);

    start_at(emulator, 9, 2);
    vtp_emulator_resize(emulator, (struct vtp_size){3, 1});
    assert_string_equal(screen_text(emulator), "|   |\ncursor 0,0\n");
    assert_false(vtp_emulator_modes(emulator)->on[VTP_MODE_CURSOR_KEYS]);
}

static void each_row_for_xterm_js_is_a_fault_that_it_has(void **state)
{
    (void)state;
    static const struct fault_sample samples[] = {
        {"0123456789\033[K", "spare the last column", NULL},
        {"0123456789\033[2KX", "wrap pending", NULL},
        {"\033[?69h\033[3;5s\033[1;3Habcdef", "margins", NULL},
        {"\033[44m\033[T", "SD", NULL},
        {"\033[?1049ha\033[?1049h", "already in use", NULL},
        {"\U0001fae0x", "emoji", NULL},
    };
    g_autoptr(vtp_emulator) emulator = vtp_emulator_open_adapter(xterm_js, NULL);
    assert_faults_are_listed(emulator, samples, G_N_ELEMENTS(samples));
}

static void each_row_for_ghostty_is_a_fault_that_it_has(void **state)
{
    (void)state;
    static const struct fault_sample samples[] = {
        {"012345678e\u0301", "accent", NULL},
        {"\033[44m\033[?1049h", "background colour", NULL},
        {"\033[1m\033[!pq", "DECSTR", NULL},
        {"\033[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1mq", "24 parameters", NULL},
    };
    g_autoptr(vtp_emulator) emulator = vtp_emulator_open_adapter(ghostty, NULL);
    assert_faults_are_listed(emulator, samples, G_N_ELEMENTS(samples));
}

static void the_suite_fails_only_by_listed_faults(void **state)
{
    const struct run run = run_vtproof(NULL, "check", "--adapter", *(const char **)*state);
    assert_status(run, 0);
    assert_true(
        g_regex_match_simple("^[1-9]\\d\\d+ passed, 0 failed", run.out, G_REGEX_MULTILINE, 0));
}

static void the_probes_tell_a_wrong_string_from_a_right_one(void **state)
{
    const char *dir = scratch_dir();
    scratch_file(dir, "toy.ti", "toy|a test,\n\tcup=\\E[%i%p1%d;%p2%dH, el=\\E[1K,\n");
    const struct run run = run_vtproof(dir, "terminfo", "--format", "tap", "--adapter",
                                       *(const char **)*state, "./toy.ti");
    assert_status(run, 1);
    assert_true(g_regex_match_simple("^ok \\d+ - cup [^#\n]*$", run.out, G_REGEX_MULTILINE, 0));
    assert_true(g_regex_match_simple("^not ok \\d+ - el ", run.out, G_REGEX_MULTILINE, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(shows_what_it_was_sent, &xterm_js),
        cmocka_unit_test_prestate(shows_what_it_was_sent, &ghostty),
        cmocka_unit_test(each_row_for_xterm_js_is_a_fault_that_it_has),
        cmocka_unit_test(each_row_for_ghostty_is_a_fault_that_it_has),
        cmocka_unit_test_prestate(the_suite_fails_only_by_listed_faults, &xterm_js),
        cmocka_unit_test_prestate(the_suite_fails_only_by_listed_faults, &ghostty),
        cmocka_unit_test_prestate(the_probes_tell_a_wrong_string_from_a_right_one, &xterm_js),
        cmocka_unit_test_prestate(the_probes_tell_a_wrong_string_from_a_right_one, &ghostty),
    };
    return cmocka_run_group_tests(tests, install, NULL);
}
