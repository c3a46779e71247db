/* The settings and the calls that concern the port's process, through `check`. */
#include "support.h"

#include "language/row.h"

static struct run check(const char *lines)
{
    const char *folder = scratch_dir();

    scratch_file(folder, "case.vt", lines);
    return run_vtproof(folder, "check", "case.vt");
}

static void assert_passes(const char *lines)
{
    const struct run run = check(lines);

    assert_status(run, 0);
    assert_contains(run.out, "1 passed");
}

static void assert_refused(const char *lines, const char *why)
{
    const struct run run = check(lines);

    assert_status(run, 2);
    assert_contains(run.err, why);
}

static void a_capability_of_each_kind_can_be_given(void **state)
{
    (void)state;
    assert_passes("give bw\ngive it 3\ngive pad \"=,\\e\"\ngive hz\nhide hz\n"
                  "tigetflag(\"bw\") == 1\ntigetnum(\"it\") == 3\n"
                  "tigetstr(\"pad\") == \"=,\\e\"\ntigetflag(\"hz\") == 0\n");
    assert_refused("give bw 1\n", "is a flag");
    assert_refused("give it\n", "takes a number");
    assert_refused("give it 32768\n", "takes a number");
    assert_refused("give el 3\n", "takes a string");
    assert_refused("give el \"a\\0\"\n", "write a NUL as");
    assert_refused("give it#4\n", "give it 8");
    assert_refused("give colors 0x100\n", "decimal number");
    assert_refused("give el=\\E[K\n", "a string as in C");
    assert_refused("give bw, am\n", "one capability");
    assert_refused("give RGB\n", "is an extension");
}

static void calls_are_let_through_until_the_first_screen(void **state)
{
    (void)state;
    assert_passes("size 9x4\nstartup manual\ncbreak() == ERR\nripoffline(1, top)\n"
                  "initscr() == stdscr\nLINES == 3\ngetmaxy(top) == 1\n");
    assert_contains(
        check("startup manual\ns = newterm(NULL, stdout, stdin)\ndelscreen(s)\ncbreak() == ERR\n")
            .out,
        "there is no current screen");
}

static void a_call_that_needs_a_setting_names_it(void **state)
{
    (void)state;
    assert_refused("initscr()\n", "'startup manual'");
    assert_refused("milliseconds_waited() == 0\n", "'clock simulated'");
    assert_refused("memory_faults() == 0\n", "'memory guarded'");
    assert_refused("memory guarded with 256\n", "from 0 to 255");
}

static void a_variable_may_have_the_name_of_a_call_of_the_c_library(void **state)
{
    (void)state;
    assert_passes("close = 3\nSIGINT = 4\nclose == SIGINT - 1\n");
}

/* On a real clock these would run into the time limit. */
static void waits_are_added_up_and_take_no_time(void **state)
{
    (void)state;
    if (!vtp_row_find("milliseconds_waited")->thunk)
        skip();
    assert_passes("clock simulated\nnapms(60000)\ncbreak()\ntimeout(40000)\ngetch() == ERR\n"
                  "milliseconds_waited() == 100000\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capability_of_each_kind_can_be_given),
        cmocka_unit_test(calls_are_let_through_until_the_first_screen),
        cmocka_unit_test(a_call_that_needs_a_setting_names_it),
        cmocka_unit_test(a_variable_may_have_the_name_of_a_call_of_the_c_library),
        cmocka_unit_test(waits_are_added_up_and_take_no_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
