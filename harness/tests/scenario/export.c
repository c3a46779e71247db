/* vtproof export: the program is built against ncursesw, and then run by a scenario. */
#include "support.h"

static const char build[] = "${CC:-cc} -std=c11 -Wall -Wextra -Werror -o case case.c "
                            "$(pkg-config --cflags --libs ncursesw)";

static const char *export_and_build(const char *text)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "calls.vt", text);
    assert_status(run_vtproof(dir, "export", "calls.vt", "--output", "case.c"), 0);
    assert_status(run_command(dir, "sh", "-c", build), 0);
    return dir;
}

static void assert_behaves(const char *dir, const char *steps)
{
    scratch_file(dir, "program.vt", text_format("size 12x3\nspawn ./case\n%s", steps));
    assert_status(run_vtproof(dir, "check", "program.vt"), 0);
}

#define FIRST "screen\n|┌────┐      |\n|│漢 x│      |\n|└────┘      |\ncursor 1,5\nstyle 1,4 bold\n"
#define SECOND "screen\n|┌────┐      |\n|│漢 x│      |\n|└────┘ ?\?/\\ |\nstyle 1,4 bold\n"

static void the_program_draws_the_same_screens(void **state G_GNUC_UNUSED)
{
    const char *dir =
        export_and_build("# Comments stay comments */ even so \\\n"
                         "# and so ?\?/\n"
                         "size 12x3\n"
                         "index = newwin(3, 6, 0, 0)\n"
                         "box(index, 0, 0)\n"
                         "mvwaddstr(index, 1, 1, \"漢\") == OK\n"
                         "mvwaddch(index, 1, 4, 'x' | A_BOLD)\n"
                         "wrefresh(index)\n"
                         "must not scroll\n" FIRST "write \"\\e[3;8H?\?/\\\\\"\n" SECOND);

    assert_status(run_vtproof(dir, "check", "calls.vt"), 0);
    assert_contains(file_text(text_format("%s/case.c", dir)), "// must not scroll\n");
    assert_behaves(dir, FIRST "key Space\n" SECOND "key Space\nexit 0\nmust restore terminal\n");
}

static void the_program_reports_failed_checks(void **state G_GNUC_UNUSED)
{
    const char *dir = export_and_build("move(0, 0) == OK\nmove(99, 0) == OK\n");
    const struct run run = run_command(dir, "TERM=vt100", "./case");

    assert_status(run, 1);
    assert_string_equal(run.err, "did not hold: line 2: move(99, 0) == OK\n");
}

static void the_program_waits_for_input_and_makes_early_calls_first(void **state G_GNUC_UNUSED)
{
    const char *dir = export_and_build("size 12x3\nslk_init(0)\ncbreak()\nnodelay(stdscr, TRUE)\n"
                                       "LINES == 2\nsend \"k\"\ngetch() == 'k'\n");

    assert_behaves(dir, "must not exit\nkey k\nexit 0\n");
}

static void
the_program_blocks_where_the_scenario_does_and_checks_the_tty(void **state G_GNUC_UNUSED)
{
    const char *dir =
        export_and_build("size 12x3\nraw()\nmust not have tty isig\nmust have tty min 1\n"
                         "must have tty ixon\nstart getch() == 'k'\nmust block\n"
                         "key k\nfinish\n");

    assert_contains(file_text(text_format("%s/case.c", dir)), "in turn:\n//     key k\n\n");
    scratch_file(dir, "program.vt",
                 "size 60x3\nspawn ./case\nmust not have tty isig\nkey k\nexit 1\n"
                 "must show \"did not hold: line 5\"\nmust not show \"line 3\"\n"
                 "must not show \"line 4\"\nmust not show \"line 6\"\n");
    assert_status(run_vtproof(dir, "check", "program.vt"), 0);
    assert_behaves(export_and_build("signal HUP\nexit signal HUP\n"), "exit signal HUP\n");
}

static void a_shipped_scenario_is_found_by_name(void **state G_GNUC_UNUSED)
{
    g_auto(GStrv) first = g_strsplit(run_vtproof(NULL, "check", "--list").out, "\t", 2);

    assert_contains(run_vtproof(scratch_dir(), "export", first[0]).out, "int main(void)");
}

static void only_one_scenario_of_calls_is_taken(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "program.vt", "spawn true\nexit\n");
    assert_contains(run_vtproof(dir, "export", "program.vt").err, "spawns a program");
    assert_status(run_vtproof(dir, "export"), 2);
    assert_status(run_vtproof(dir, "export", "."), 2);
    assert_status(run_vtproof(dir, "export", "absent"), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_program_draws_the_same_screens),
        cmocka_unit_test(the_program_reports_failed_checks),
        cmocka_unit_test(the_program_waits_for_input_and_makes_early_calls_first),
        cmocka_unit_test(the_program_blocks_where_the_scenario_does_and_checks_the_tty),
        cmocka_unit_test(a_shipped_scenario_is_found_by_name),
        cmocka_unit_test(only_one_scenario_of_calls_is_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
