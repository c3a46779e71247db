/* vtproof compare --regression, on the core with a header in which $FAULT turns one fault on. */
#include "../port/fixture.h"

#include "driver/stand_ins.h"
#include "language/row.h"

#include <string.h>

static const char faulty_header[] =
    "#include_next <curses.h>\n"
    "#ifndef ON\n"
    "#include <stdlib.h>\n"
    "#include <string.h>\n"
    "#include <termios.h>\n"
    "#include <unistd.h>\n"
    "#define ON(fault) (getenv(\"FAULT\") && strstr(getenv(\"FAULT\"), fault))\n"
    "static int without_signals(void)\n"
    "{\n"
    "    struct termios modes;\n"
    "    tcgetattr(0, &modes);\n"
    "    modes.c_lflag &= ~(tcflag_t)ISIG;\n"
    "    return tcsetattr(0, TCSANOW, &modes);\n"
    "}\n"
    "static int misuse_memory(int how)\n"
    "{\n"
    "    volatile char *other = malloc(ON(\"layout\") ? 900 : 9), *block = malloc(24);\n"
    "    memset((char *)other, ON(\"layout\") ? 1 : 2, 9);\n"
    "    free((char *)other);\n"
    "    if (how)\n"
    "        return block[24] = 'x', OK;\n"
    "    return block[-700] + block[3] + block[300] + other[8];\n"
    "}\n"
    "static int leave_on_stack(int value) { volatile int left[8]; left[4] = value; return 0; }\n"
    "static int read_stack(int value) { volatile int left[8]; return value + left[4]; }\n"
    "static int stale(int value) { return leave_on_stack(value), read_stack(0); }\n"
    "#define start_color() (ON(\"value\") ? (start_color(), ERR) \\\n"
    "    : ON(\"unset\") ? (start_color(), misuse_memory(0)) \\\n"
    "    : ON(\"stale\") ? (start_color(), stale(ON(\"layout\") ? 7 : 8)) \\\n"
    "    : ON(\"overrun\") ? (misuse_memory(1), start_color()) \\\n"
    "    : ON(\"slow\") ? (napms(5000), start_color()) \\\n"
    "    : ON(\"crash\") ? (abort(), OK) \\\n"
    "    : ON(\"cell\") ? (mvwhline(stdscr, 1, 1, 'x', 1), move(0, 0), \\\n"
    "                    untouchwin(stdscr), touchwin(stdscr), start_color()) \\\n"
    "    : ON(\"option\") ? (idlok(stdscr, TRUE), start_color()) \\\n"
    "    : ON(\"screen\") ? (write(1, \"x\", 1), start_color()) \\\n"
    "    : ON(\"bell\") ? (write(1, \"\\a\", 1), start_color()) \\\n"
    "    : ON(\"tty\") ? (without_signals(), start_color()) \\\n"
    "    : ON(\"chance\") ? (start_color(), getpid() + 1) : start_color())\n"
    "#define pair_content(p, f, b) \\\n"
    "    (pair_content(p, f, b) == ERR ? ERR : (ON(\"stored\") && (b) && ++*(b), OK))\n"
    "#endif\n";

static const char *folder;

static int plant_faults(void **state)
{
    (void)state;
    folder = scratch_dir();
    scratch_file(folder, "faulty/curses.h", faulty_header);
    return 0;
}

#define BUILD(name, fault)                                                                         \
    "--port", name, "--cflags", text_format("-Ifaulty %s", core_cflags()), "--libs", core_libs(),  \
        "--env", text_format("FAULT=%s", fault)
#define COMPARE(old, new, ...)                                                                     \
    run_vtproof(folder, "compare", "--regression", BUILD("old", old), BUILD("new", new),           \
                __VA_ARGS__)

static void a_build_agrees_with_itself(void **state)
{
    (void)state;
    const struct run run = COMPARE("", "", "--count", "40", "--save", "none", "--strict");

    assert_status(run, 0);
    assert_contains(run.out, "agree on 40 of 40 programs");
    assert_false(g_file_test(text_format("%s/none", folder), G_FILE_TEST_EXISTS));
}

/* Returns the scenarios, after checking them on both builds. */
static const char *find(const char *fault, const char *count)
{
    assert_status(COMPARE("", fault, "--count", count, "--save", fault, "--term", "xterm-256color"),
                  1);
    assert_status(run_vtproof(folder, "check", BUILD("old", ""), fault), 0);
    assert_contains(run_vtproof(folder, "check", BUILD("new", fault), fault).out, "\n0 passed");
    return run_command(folder, "sh", "-c", "cat \"$0\"/*", fault).out;
}

static void each_kind_of_change_becomes_a_short_scenario(void **state)
{
    (void)state;
    assert_contains(find("value", "2"), "\n\nstart_color() == OK\n");
    assert_contains(find("crash", "2"), "\n\nstart_color()\nLINES == LINES");
    assert_contains(find("option", "2"), "\n\nstart_color()\nis_idlok(stdscr) == FALSE\n");
    assert_contains(find("cell", "2"), "start_color()\n");
    assert_contains(find("screen", "2"), "\n\nstart_color()\nscreen\n");
    assert_contains(find("bell", "2"), "\n\nstart_color()\nmust not ring\n");
    assert_contains(find("tty", "2"), "\n\nstart_color()\nmust have tty isig\n");
    assert_contains(find("stored", "16"), "\nout_SHORT3 == ");
}

static void what_is_left_out_is_not_compared(void **state)
{
    (void)state;
    assert_status(COMPARE("", "bell", "--count", "4", "--without", "output"), 0);
    assert_status(COMPARE("", "crash", "--count", "4", "--without", "wide,start_color"), 0);
}

static void a_crash_of_both_builds_is_steered_round(void **state)
{
    (void)state;
    const struct run run = COMPARE("crash", "crash", "--count", "20", "--strict");

    assert_status(run, 0);
    assert_contains(run.out, "crashed or hung both builds");
    assert_contains(run.out, "agree on 20 of 20 programs");
}

static void a_crash_that_has_gone_is_no_failure(void **state)
{
    (void)state;
    const struct run run = COMPARE("crash", "", "--count", "2", "--save", "gone");

    assert_status(run, 0);
    assert_contains(run.out, "the old build alone");
}

static void an_old_build_that_varies_accuses_nobody(void **state)
{
    (void)state;
    const struct run run = COMPARE("chance", "chance", "--count", "2", "--save", "chance");

    assert_status(run, 0);
    assert_contains(run.out, "the old build differ from itself");
    assert_status(COMPARE("", "chance", "--count", "2", "--save", "chance"), 1);
}

static void unset_and_freed_memory_is_no_difference(void **state)
{
    (void)state;
    if (!vtp_row_find("memory_faults")->thunk)
        skip();
    assert_status(COMPARE("unset", "unset,layout", "--count", "8", "--save", "unset"), 0);
    assert_contains(find("overrun", "2"), "\n\nstart_color()\nmemory_faults() == 0\n");
}

static void a_local_variable_that_is_not_set_is_no_difference(void **state)
{
    (void)state;
#if defined __linux__ && defined __x86_64__ && !defined VTP_IS_SANITIZED
    const struct run run = COMPARE("stale", "stale,layout", "--count", "2", "--save", "stale");

    assert_status(run, 0);
    assert_contains(run.out, "unrepeatable");
#else
    skip();
#endif
}

static void a_longer_wait_is_a_difference(void **state)
{
    (void)state;
    if (!vtp_row_find("milliseconds_waited")->thunk)
        skip();
    assert_contains(find("slow", "2"), "\n\nstart_color()\nmilliseconds_waited() == 0\n");
}

static void the_report_does_not_depend_on_the_jobs(void **state)
{
    (void)state;
    assert_string_equal(COMPARE("", "option", "--count", "6", "--jobs", "1").out,
                        COMPARE("", "option", "--count", "6", "--jobs", "3").out);
}

static void a_time_limit_ends_the_run(void **state)
{
    (void)state;
    const struct run run = COMPARE("", "", "--time", "1");

    assert_status(run, 0);
    assert_contains(run.out, "old and new agree on ");
}

static void assert_refused(struct run run, const char *why)
{
    assert_status(run, 2);
    assert_contains(run.err, why);
}

static void bad_usage_is_explained(void **state)
{
    (void)state;
    assert_refused(run_vtproof(folder, "compare", "--regression", "--port", "builtin"),
                   "two ports");
    assert_refused(run_vtproof(folder, "compare", "--time", "5", "--port", "builtin"),
                   "needs --regression");
    assert_refused(COMPARE("", "", "--time", "0"), "--time takes 1 or more");
    assert_refused(COMPARE("", "", "--include", "all"), "no exclusions");
    assert_refused(COMPARE("", "", "--write-baseline", "file"), "the old build is the baseline");
    assert_refused(COMPARE("", "", "--without", "addstrr"), "addstr");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_build_agrees_with_itself),
        cmocka_unit_test(each_kind_of_change_becomes_a_short_scenario),
        cmocka_unit_test(what_is_left_out_is_not_compared),
        cmocka_unit_test(a_crash_of_both_builds_is_steered_round),
        cmocka_unit_test(a_crash_that_has_gone_is_no_failure),
        cmocka_unit_test(an_old_build_that_varies_accuses_nobody),
        cmocka_unit_test(unset_and_freed_memory_is_no_difference),
        cmocka_unit_test(a_local_variable_that_is_not_set_is_no_difference),
        cmocka_unit_test(a_longer_wait_is_a_difference),
        cmocka_unit_test(the_report_does_not_depend_on_the_jobs),
        cmocka_unit_test(a_time_limit_ends_the_run),
        cmocka_unit_test(bad_usage_is_explained),
    };
    return cmocka_run_group_tests(tests, plant_faults, NULL);
}
