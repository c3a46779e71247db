/* The command line's shared parts, and what happens when a report cannot be written. */
#include "support.h"

#include <string.h>

static const char *const commands[] = {"check",  "compare", "terminfo",
                                       "render", "export",  "driver"};

static const char *failing_suite(void)
{
    const char *dir = scratch_dir();
    scratch_file(dir, "a.vt", "rule r\nsize 4x2\nmove(9, 9) == OK\n");
    return dir;
}

static void test_help_and_version(void **state)
{
    (void)state;
    assert_contains(run_vtproof(NULL, "--version").out, "vtproof 0.");
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        assert_contains(run_vtproof(NULL, "--help").out, text_format("\n  %s ", commands[i]));
        const struct run help = run_vtproof(NULL, commands[i], "--help");
        assert_status(help, 0);
        assert_contains(help.out, "Examples:\n");
        assert_string_equal(run_vtproof(NULL, "help", commands[i]).out, help.out);
    }
}

static void test_bad_usage_names_the_remedy(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"chekc", NULL, "unknown command 'chekc'; did you mean 'check'?"},
        {"check", "--fromat=tap", "did you mean '--format'?"},
        {"check", "--format=tpa", "did you mean 'tap'?"},
        {"check", "--format=html", "use --html FILE"},
        {"check", "--jobs=0", "--jobs takes 1 up to the limit of 256"},
        {"check", "-j999", "the limit of 256, not 999"},
        {"check", "--jobs=many", "see 'vtproof check --help'"},
        {"check", "--color=blue", "auto, always or never"},
        {"check", "--baseline=absent.txt", "cannot read absent.txt"},
        {"\033[2J", NULL, "'\\e[2J'"},
        {NULL, NULL, "Usage:"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const struct run run = run_vtproof(NULL, cases[i][0], cases[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, cases[i][2]);
        assert_string_equal(run.out, "");
    }
}

static void test_a_report_can_go_to_a_file(void **state)
{
    (void)state;
    const char *dir = failing_suite();
    const struct run run = run_vtproof(dir, "check", "--format", "junit", "--output", "r.xml", ".");
    assert_status(run, 1);
    assert_contains(run.out, "\n0 passed, 1 failed\n");
    assert_contains(file_text(text_format("%s/r.xml", dir)), "<failure ");
}

static void test_a_written_baseline_keeps_the_next_run_green(void **state)
{
    (void)state;
    const char *dir = failing_suite();
    assert_status(run_vtproof(dir, "check", "--write-baseline", "known.txt", "."), 0);
    assert_status(run_vtproof(dir, "check", "--baseline", "known.txt", "."), 0);
    assert_status(run_vtproof(dir, "check", "--baseline", "known.txt", "--strict", "."), 1);
    scratch_file(dir, "b.vt", "rule r\nsize 4x2\nmove(9, 9) == OK\n");
    assert_status(run_vtproof(dir, "check", "--baseline", "known.txt", "."), 1);
}

static void test_a_failed_write_is_status_3(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "\"$0\" check . >/dev/full",
        "\"$0\" check . >&-",
        "\"$0\" check . --html no/such/folder.html",
        "\"$0\" check . --format json --output /dev/full",
        "\"$0\" check . --write-baseline no/such/folder.txt",
        "\"$0\" check . --list >/dev/full",
        "\"$0\" --help >/dev/full",
        "echo x | \"$0\" render >/dev/full",
        "\"$0\" export a.vt >/dev/full",
        /* A pipe whose reader has gone. */
        "mkfifo p; exec 3<>p 4>p 3<&-; \"$0\" check . >&4",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        const struct run run =
            run_command(failing_suite(), "sh", "-c", lines[i], g_getenv("VTPROOF"));
        assert_status(run, 3);
        assert_contains(run.err, "cannot write");
    }
}

/* vtproof itself provides the terminal. */
static void assert_on_a_terminal(const char *setting, const char *expectations)
{
    const char *dir = failing_suite();
    scratch_file(dir, "outer.vt",
                 text_format("spawn env %s \"%s\" check a.vt\nwait \"1 failed\"\n%s", setting,
                             g_getenv("VTPROOF"), expectations));
    assert_status(run_vtproof(dir, "check", "outer.vt"), 0);
}

static void test_a_terminal_gets_progress_and_color(void **state)
{
    (void)state;
    assert_on_a_terminal("NO_COLOR=", "must write \"1 of 1 done\"\nmust write \"\\e[1;31mFAIL\"\n");
    assert_on_a_terminal("NO_COLOR=1", "must not write \"\\e\"\n");

    const struct run piped = run_vtproof(failing_suite(), "check", ".");
    assert_lacks(piped.out, "\033");
    assert_string_equal(piped.err, "");
    assert_contains(run_vtproof(failing_suite(), "check", "--color=always", ".").out, "\033[1;31m");
}

static void test_no_report_overwrites_what_a_user_wrote(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "terminfo --html a.ti vt100",
        "terminfo --output A.Terminfo vt100",
        "terminfo --write-baseline a.ti vt100",
        "compare --port ncursesw --html a.vt",
        "check --baseline known.txt --output ./known.txt a.vt",
    };
    const char *dir = failing_suite();
    scratch_file(dir, "a.ti", "mine");
    scratch_file(dir, "A.Terminfo", "mine");
    scratch_file(dir, "known.txt", "# mine");
    const char *before = run_command(dir, "sh", "-c", "cat *").out;
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        const struct run run =
            run_command(dir, "sh", "-c", text_format("\"$VTPROOF\" %s", lines[i]));
        assert_status(run, 2);
        assert_contains(run.err, "a report would overwrite the ");
    }
    assert_string_equal(run_command(dir, "sh", "-c", "cat *").out, before);
}

static void test_a_new_crash_in_a_listed_scenario_fails(void **state)
{
    (void)state;
    const char *dir = failing_suite();
    const char *old_list = scratch_file(dir, "old.txt", "r in a | | as it was\n");
    scratch_file(dir, "known.txt", "# ours\nformat 2\n");
    assert_status(run_vtproof(dir, "check", "--write-baseline", "known.txt", "."), 0);
    /* No input will come, so the call never returns. */
    scratch_file(dir, "a.vt", "rule r\ngetch() == 'x'\n");

    const struct run run = run_vtproof(dir, "check", "--baseline", "known.txt", ".");
    assert_status(run, 1);
    assert_contains(run.out, "known.txt:3 lists this scenario, but only a row that says 'crashes'");
    assert_status(run_vtproof(dir, "check", "--write-baseline", "known.txt", "."), 0);
    assert_contains(file_text(text_format("%s/known.txt", dir)), "\nr in a crashes | ");

    assert_status(run_vtproof(dir, "check", "--write-baseline", old_list, "."), 0);
    assert_string_equal(file_text(old_list), "r in a | | as it was\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_help_and_version),
        cmocka_unit_test(test_bad_usage_names_the_remedy),
        cmocka_unit_test(test_a_report_can_go_to_a_file),
        cmocka_unit_test(test_a_written_baseline_keeps_the_next_run_green),
        cmocka_unit_test(test_a_failed_write_is_status_3),
        cmocka_unit_test(test_a_terminal_gets_progress_and_color),
        cmocka_unit_test(test_no_report_overwrites_what_a_user_wrote),
        cmocka_unit_test(test_a_new_crash_in_a_listed_scenario_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
