/* check and render on another emulator: verdicts, exit statuses and baselines. */
#include "support.h"

#include <string.h>

#define HEAD "size 10x2\n"
#define ON_LIBVTERM "--emulator", "libvterm"

static struct run check(const char *scenario)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", scenario);
    return run_vtproof(dir, "check", ON_LIBVTERM, "a.vt");
}

static void assert_outcome(struct run run, int status, const char *part)
{
    assert_status(run, status);
    assert_contains(run.out, part);
}

static void a_style_that_it_cannot_show_is_unverified(G_GNUC_UNUSED void **state)
{
    static const char dim[] = HEAD "attron(A_DIM)\naddch('x')\nrefresh()\n";
    static const char rows[] = "screen\n  |x         |\n  |          |\n";

    assert_outcome(check(text_format("%s%s  style 0,0 dim\n", dim, rows)), 0,
                   "unverified: line 5: libvterm cannot show dim");
    /* Neither a pass, which the screen alone would suggest, nor the port's failure. */
    assert_outcome(check(text_format("%s%s", dim, rows)), 0, "0 passed, 0 failed, 1 unverified");
    assert_outcome(check(text_format("%s%s  mask 0,0\n", dim, rows)), 0, "1 passed");
    assert_outcome(check(text_format("%s%s  style 0,0 dim bold\n", dim, rows)), 1, "1 failed");
}

static void strict_does_not_accept_what_is_unverified(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", HEAD "key F13\ngetch() != ERR\n");

    const struct run run =
        run_vtproof(dir, "check", "--emulator=builtin", ON_LIBVTERM, "--strict", "a.vt");
    assert_outcome(run, 1, "libvterm cannot press this key");
    assert_contains(run.out, "unverified scenarios as failures");
    assert_contains(run.out, "pass  unverified\n");
}

static void a_key_that_it_lacks_ends_the_scenario_unverified(G_GNUC_UNUSED void **state)
{
    assert_outcome(check(HEAD "key F13\ngetch() == 'x'\n"), 0,
                   "unverified: line 2: libvterm cannot press this key");
}

static void a_known_fault_is_not_the_ports(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", HEAD "write \"abc\\e[L\"\ncursor 0,0\n");
    assert_outcome(run_vtproof(dir, "check", ON_LIBVTERM, "a.vt"), 0, "libvterm: IL and DL keep");
    assert_status(run_vtproof(dir, "check", ON_LIBVTERM, "--strict", "a.vt"), 1);
    assert_outcome(check(HEAD "write \"abc\\e[L\"\ncursor 0,0\nmust show \"xyz\"\n"), 1,
                   "1 failed");
}

static void a_known_fault_fails_a_program_until_a_baseline_has_it(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", HEAD "spawn printf 'abc\\033[L'\nexit 0\ncursor 0,0\n");
    assert_outcome(run_vtproof(dir, "check", ON_LIBVTERM, "a.vt"), 1,
                   "a known fault of libvterm: IL and DL keep");
    assert_outcome(run_vtproof(dir, "check", ON_LIBVTERM, "--write-baseline", "known", "a.vt"), 0,
                   "1 known");
    assert_contains(file_text(text_format("%s/known", dir)), "- in a with libvterm at 4 saw ");
    assert_status(run_vtproof(dir, "check", ON_LIBVTERM, "--baseline", "known", "a.vt"), 0);
}

static void a_line_that_the_builtin_terminal_never_reached_did_not_hold(G_GNUC_UNUSED void **state)
{
    const struct run run = check(HEAD "spawn printf 'abc\\033[LX'\nwait \"   X\"\nexit 1\n");

    assert_outcome(run, 1, "an earlier line fails on the built-in terminal, but not on libvterm");
    assert_lacks(run.out, "this holds");
}

static void a_difference_that_went_away_is_not_the_cause(G_GNUC_UNUSED void **state)
{
    assert_outcome(check(HEAD "write \"abc\\e[L\\e[H\\e#6\\e[9G\"\ncursor 0,8\n"), 1,
                   "its cursor differs after \"\\e[9G\"");
}

static void an_entry_for_another_terminal_is_unverified(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", HEAD "write \"0123456789\"\ncursor 1,0\n");
    assert_outcome(run_vtproof(dir, "check", ON_LIBVTERM, "--term", "ansi", "a.vt"), 0,
                   "the entry describes a terminal that acts otherwise at \"9\"");
}

static void a_hang_costs_one_scenario_and_is_the_emulators(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", "size 10x2\nspawn printf '\\033[3bX'\nwait \"X\"\n");
    scratch_file(dir, "b.vt", HEAD "addch('x')\nrefresh()\nmust show \"x\"\n");

    const struct run run = run_vtproof(dir, "check", "-j1", ON_LIBVTERM, ".");
    assert_outcome(run, 1, "the emulator libvterm hung");
    assert_contains(run.out, "it fails at \"\\e[3b\"");
    assert_contains(run.out, "1 passed, 1 failed");
    assert_lacks(run.out, "wait \"X\" failed");
}

static void a_baseline_tells_the_ports_rows_from_the_emulators(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "port.vt", HEAD "must show \"x\"\n");
    scratch_file(dir, "odd.vt", HEAD "write \"\\e#6\\e[9G\"\ncursor 0,8\n");
    assert_status(run_vtproof(dir, "check", "--write-baseline", "known", "."), 0);
    assert_outcome(run_vtproof(dir, "check", ON_LIBVTERM, "--baseline", "known", "."), 1,
                   "1 failed, 1 known");
    assert_outcome(run_vtproof(dir, "check", ON_LIBVTERM, "--write-baseline", "known", "."), 0,
                   "1 added, 0 removed");
    assert_contains(file_text(text_format("%s/known", dir)), "- in odd with libvterm at 3 saw ");
    assert_outcome(run_vtproof(dir, "check", "--write-baseline", "known", "."), 0,
                   "0 added, 0 removed");

    scratch_file(dir, "any", "format 2\n- | 1 | the port's\n");
    assert_status(run_vtproof(dir, "check", ON_LIBVTERM, "--baseline", "any", "odd.vt"), 1);
}

static void only_the_builtin_terminal_updates(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "a.vt", HEAD "screen\n");
    const struct run run = run_vtproof(dir, "check", ON_LIBVTERM, "--update", "a.vt");

    assert_status(run, 2);
    assert_contains(run.err, "from the built-in terminal");
    assert_string_equal(file_text(path), HEAD "screen\n");
}

static void render_shows_each_emulators_screen(G_GNUC_UNUSED void **state)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "bytes", "ab\033[L\033[2mX");
    struct run run =
        run_vtproof(dir, "render", "--size", "4x1", "--emulator", "builtin", ON_LIBVTERM, "bytes");
    assert_status(run, 0);
    assert_string_equal(run.out, "# emulator builtin\n|X   |\ncursor 0,1\nstyle 0,0 dim\n\n"
                                 "# emulator libvterm\n|  X |\ncursor 0,3\n");
    assert_string_equal(run.err, "vtproof: libvterm cannot show dim\n");

    scratch_file(dir, "bytes", "\033[3b");
    run =
        run_vtproof(dir, "render", "--size", "4x1", ON_LIBVTERM, "--emulator", "builtin", "bytes");
    assert_outcome(run, 1, "# emulator builtin\n|    |");
    assert_contains(run.err, "the emulator libvterm hung");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_style_that_it_cannot_show_is_unverified),
        cmocka_unit_test(strict_does_not_accept_what_is_unverified),
        cmocka_unit_test(a_key_that_it_lacks_ends_the_scenario_unverified),
        cmocka_unit_test(a_known_fault_is_not_the_ports),
        cmocka_unit_test(a_known_fault_fails_a_program_until_a_baseline_has_it),
        cmocka_unit_test(a_line_that_the_builtin_terminal_never_reached_did_not_hold),
        cmocka_unit_test(a_difference_that_went_away_is_not_the_cause),
        cmocka_unit_test(an_entry_for_another_terminal_is_unverified),
        cmocka_unit_test(a_hang_costs_one_scenario_and_is_the_emulators),
        cmocka_unit_test(a_baseline_tells_the_ports_rows_from_the_emulators),
        cmocka_unit_test(only_the_builtin_terminal_updates),
        cmocka_unit_test(render_shows_each_emulators_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
