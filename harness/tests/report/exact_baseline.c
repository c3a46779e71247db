/* Baselines of format 3, through the command: what they let pass, and what they no longer hide. */
#include "support.h"

#include <string.h>

#define ROWS "screen\n  |zz  |\n  |    |\n"

static struct run check(const char *dir, const char *flag)
{
    return run_vtproof(dir, "check", "--port", "ncursesw", flag, "known.txt", ".");
}

/* Records the first scenario, and judges the second by that. */
static struct run after_change(const char *before, const char *after)
{
    const char *dir = scratch_dir();
    scratch_file(dir, "a.vt", text_format("size 4x2\n%s", before));
    assert_status(check(dir, "--write-baseline"), 0);
    assert_status(check(dir, "--baseline"), 0);
    scratch_file(dir, "a.vt", text_format("size 4x2\n%s", after));
    return check(dir, "--baseline");
}

static void test_anything_new_or_different_fails(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        /* A second failure in a listed scenario. */
        {"LINES == 9\n", "LINES == 9\nCOLS == 9\n"},
        /* Another wrong value. */
        {"n = 1\nn == 9\n", "n = 2\nn == 9\n"},
        /* Another wrong character, and another wrong style, in the same cell. */
        {"addstr(\"za\")\nrefresh()\n" ROWS, "addstr(\"zb\")\nrefresh()\n" ROWS},
        {"addstr(\"za\")\nrefresh()\n" ROWS, "addch('z')\naddch('a' | A_BOLD)\nrefresh()\n" ROWS},
        /* A new note. */
        {"n = 9\nshould n == 9\n", "n = 1\nshould n == 9\n"},
        /* The same words, failing at another place. */
        {"n = 1\nn == 9\nn = 9\nn == 9\n", "n = 9\nn == 9\nn = 1\nn == 9\n"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const struct run run = after_change(cases[i][0], cases[i][1]);
        assert_status(run, 1);
        assert_contains(run.out, "not in the baseline: ");
    }
}

static void test_a_change_beyond_the_last_finding_shown_fails(void **state)
{
    (void)state;
    g_autoptr(GString) many = g_string_new(NULL);
    for (int i = 0; i < 30; i++)
        g_string_append(many, "LINES == 9\n");
    assert_status(after_change(text_format("%sn = 1\nn == 9\n", many->str),
                               text_format("%sn = 2\nn == 9\n", many->str)),
                  1);
}

static void test_comments_and_masked_parts_change_nothing(void **state)
{
    (void)state;
    struct run run = after_change("LINES == 9\nshould COLS == 9\n",
                                  "# why\n\n  LINES == 9 # sic\nshould COLS == 9\n");
    assert_status(run, 0);
    assert_contains(run.out, "0 passed, 0 failed, 1 known\n");
    assert_lacks(run.out, "remove this line");

    run = after_change("addstr(\"za1\")\nrefresh()\n"
                       "screen\n  |zz0 |\n  |    |\n  mask /[0-9]/\n",
                       "addstr(\"za2\")\nrefresh()\n"
                       "screen\n  |zz0 |\n  |    |\n  mask /[0-9]/\n");
    assert_status(run, 0);
}

static void test_what_was_mended_is_stale_and_is_taken_out(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const char *list = text_format("%s/known.txt", dir);
    scratch_file(dir, "a.vt", "LINES == 9\nshould COLS == 9\n");
    assert_status(check(dir, "--write-baseline"), 0);
    assert_true(g_regex_match_simple("\nformat 3\n- in a at 1 saw [0-9a-f]{8} \\| ncurses .*\n"
                                     "- in a at 2 saw .*but got 80\n$",
                                     file_text(list), 0, 0));

    scratch_file(dir, "a.vt", "LINES == 24\nshould COLS == 9\n");
    const struct run run = check(dir, "--baseline");
    assert_status(run, 0);
    assert_contains(run.out, "known.txt:3: - in a at 1 saw ");
    assert_contains(run.out, "0 passed, 0 failed, 1 with notes\n");
    assert_contains(check(dir, "--write-baseline").out, "0 added, 1 removed");
    assert_lacks(file_text(list), " at 1 ");
}

static void test_a_function_that_the_port_has_lost_fails(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const char *const narrow[] = {
        g_getenv("VTPROOF"), "check",      "--port",    "ncursesw", "--driver",
        "./driver",          "--baseline", "known.txt", "a.vt",     NULL};
    scratch_file(dir, "a.vt", "beep() == OK\n");
    assert_status(check(dir, "--write-baseline"), 0);
    assert_status(run_command(dir, "sh", "-c",
                              "\"$VTPROOF\" driver --port ncursesw --without beep -o driver.c && "
                              "cc driver.c $(pkg-config --cflags --libs ncursesw) -o driver"),
                  0);

    const struct run run = run_argv(dir, narrow);
    assert_status(run, 1);
    assert_contains(run.out, "the port lacks beep, and the baseline does not list");
    assert_status(
        run_vtproof(dir, "check", "--driver", "./driver", "--write-baseline", "known.txt", "a.vt"),
        0);
    assert_contains(file_text(text_format("%s/known.txt", dir)), "\n- in a skipped | ");
    assert_status(run_argv(dir, narrow), 0);
}

static struct run check_idlok(const char *list)
{
    return run_vtproof(NULL, "check", "--port", "ncursesw", "--filter", "idlok/default-scrl",
                       "--baseline", scratch_file(scratch_dir(), "k.txt", list));
}

static void test_no_shipped_list_is_added(void **state)
{
    (void)state;
    assert_status(check_idlok("format 3\n"), 1);
    assert_status(check_idlok("format 2\n"), 0);
    assert_contains(check_idlok("format 2\n").out, "the shipped list accepted 1 failure; ");
    assert_status(check_idlok("format 2\nidlok.off-no-scroll | | varies\nformat 3\n"), 0);
}

static void test_reasons_move_from_an_older_list(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "a.vt", "LINES == 9\n");
    scratch_file(dir, "old.txt", "- in a | | see our bug 112\n");
    assert_status(
        run_vtproof(dir, "check", "--baseline", "old.txt", "--write-baseline", "new.txt", "."), 0);
    assert_true(g_regex_match_simple(" saw .*\\| see our bug 112\n",
                                     file_text(text_format("%s/new.txt", dir)), 0, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_anything_new_or_different_fails),
        cmocka_unit_test(test_a_change_beyond_the_last_finding_shown_fails),
        cmocka_unit_test(test_comments_and_masked_parts_change_nothing),
        cmocka_unit_test(test_what_was_mended_is_stale_and_is_taken_out),
        cmocka_unit_test(test_a_function_that_the_port_has_lost_fails),
        cmocka_unit_test(test_no_shipped_list_is_added),
        cmocka_unit_test(test_reasons_move_from_an_older_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
