/* vtproof compare, against ncursesw and against the core with faults planted in its header. */
#include "../port/fixture.h"

#include "compare/exclusion.h"

#include <string.h>

/* The exclusions were made for this one. Another has other faults. */
#define KNOWN_NCURSES "6.4.20221231"

static const char mutant_header[] = "#include_next <curses.h>\n"
                                    "#include <stdlib.h>\n"
                                    "#define deleteln() insertln()\n"
                                    "#define is_idcok(win) (!is_idcok(win))\n"
                                    "#define clrtobot() (abort(), OK)\n";

/* is_idcok gives true and false in turn, from one process to the next. */
static const char varying_header[] =
    "#include_next <curses.h>\n"
    "#include <fcntl.h>\n"
    "#include <unistd.h>\n"
    "static int turn(void)\n"
    "{\n"
    "    static int runs;\n"
    "    int file = runs ? -1 : open(TURNS, O_WRONLY | O_APPEND);\n"
    "    if (file >= 0 && write(file, \"x\", 1) == 1)\n"
    "        runs = (int)lseek(file, 0, SEEK_CUR);\n"
    "    return runs % 2;\n"
    "}\n"
    "#define is_idcok(win) turn()\n";

static const char *folder;

static int plant_faults(void **state)
{
    (void)state;
    folder = scratch_dir();
    scratch_file(folder, "mutant/curses.h", mutant_header);
    return 0;
}

#define MUTANT                                                                                     \
    "--port", "mutant", "--cflags", text_format("-Imutant %s", core_cflags()), "--libs", core_libs()

static bool is_known_ncurses(void)
{
    return strstr(run_command(NULL, "pkg-config", "--modversion", "ncursesw").out, KNOWN_NCURSES);
}

static void ncursesw_agrees_on_a_quick_run(void **state)
{
    (void)state;
    if (!is_known_ncurses())
        skip();
    const char *empty = scratch_dir();
    const struct run run =
        run_vtproof(empty, "compare", "--port", "builtin", "--port", "ncursesw", "--count", "200");
    assert_status(run, 0);
    assert_contains(run.out, "agree on 200 of 200 programs");
    assert_string_equal(run_command(empty, "ls").out, "");
}

static void each_excluded_fault_is_real(void **state)
{
    (void)state;
    const bool known = is_known_ncurses();
    for (const struct vtp_exclusion *fault = vtp_exclusions_ncurses; fault->name; fault++) {
        const char *path = source_path(text_format("golden/%s.vt", fault->scenario));
        assert_contains(run_vtproof(NULL, "check", path).out, "1 passed, 0 failed");
        if (known)
            assert_status(run_vtproof(NULL, "check", "--port", "ncursesw", "--strict", path), 1);
    }
    if (!known)
        skip();
}

static const char *body_of(const char *name)
{
    return strchr(file_text(text_format("%s/found/%s.vt", folder, name)), '\n') + 1;
}

static void faults_are_found_shrunk_grouped_and_replayed(void **state)
{
    (void)state;
    const struct run run =
        run_vtproof(folder, "compare", MUTANT, "--count", "40", "--save", "found");
    assert_status(run, 1);
    assert_string_equal(run_command(folder, "ls", "found").out,
                        "crash-clrtobot.vt\ntext-deleteln.vt\nvalue-is_idcok.vt\n");
    assert_string_equal(body_of("crash-clrtobot"), "size 8x3\n\nclrtobot() == OK\n");
    assert_string_equal(body_of("value-is_idcok"), "size 8x3\n\nis_idcok(stdscr) == TRUE\n");
    assert_true(g_regex_match_simple(
        "^size 8x3\n\naddstr\\(\".\"\\)\ndeleteln\\(\\)\nrefresh\\(\\)\nscreen\n",
        body_of("text-deleteln"), 0, 0));
    assert_status(run_vtproof(folder, "check", "found"), 0);
    assert_contains(run_vtproof(folder, "check", MUTANT, "found").out, "0 passed, 3 failed");
}

static void the_report_does_not_depend_on_the_jobs(void **state)
{
    (void)state;
    const struct run alone = run_vtproof(folder, "compare", MUTANT, "--count", "30", "--without",
                                         "deleteln,clrtobot", "--jobs", "1");
    const struct run shared = run_vtproof(folder, "compare", MUTANT, "--count", "30", "--without",
                                          "deleteln,clrtobot", "--jobs", "3");
    assert_status(alone, 1);
    assert_string_equal(alone.out, shared.out);
    assert_status(run_vtproof(folder, "compare", MUTANT, "--count", "30", "--without",
                              "deleteln,clrtobot,results"),
                  0);
}

static void a_crash_of_the_first_port_replays_too(void **state)
{
    (void)state;
    assert_status(run_vtproof(folder, "compare", MUTANT, "--port", "builtin", "--count", "12",
                              "--without", "deleteln,is_idcok", "--save", "first"),
                  1);
    assert_status(run_vtproof(folder, "check", "first"), 0);
    assert_status(run_vtproof(folder, "check", MUTANT, "first"), 1);
}

static void a_crash_of_both_ports_is_a_note_and_no_difference(void **state)
{
    (void)state;
    const struct run run =
        run_vtproof(folder, "compare", MUTANT, MUTANT, "--count", "12", "--save", "shared");
    assert_status(run, 0);
    assert_contains(run.out, "on both ports, clrtobot() crashed with SIGABRT");
    assert_contains(run.out, "both crash at the same call in");
    assert_string_equal(run_command(folder, "ls", "shared").out, "shared-crash-clrtobot.vt\n");
    assert_status(run_vtproof(folder, "check", "shared"), 0);
    assert_status(run_vtproof(folder, "check", MUTANT, "shared"), 1);
    assert_status(run_vtproof(folder, "compare", MUTANT, MUTANT, "--count", "12", "--strict"), 1);
}

#define VARYING(name)                                                                              \
    "--port", name, "--cflags", text_format("-Ivarying %s", core_cflags()), "--libs", core_libs()
#define IN_ONE_JOB "--count", "120", "--jobs", "1", "--without", "deleteln,clrtobot"

static void chance_excuses_a_difference_only_if_both_ports_vary(void **state)
{
    (void)state;
    scratch_file(folder, "turns", "");
    scratch_file(folder, "varying/curses.h",
                 text_format("#define TURNS \"%s/turns\"\n%s", folder, varying_header));

    /* The variable makes it two ports, so that only the replays can tell. */
    const struct run both =
        run_vtproof(folder, "compare", VARYING("a"), VARYING("b"), "--env", "B=1", IN_ONE_JOB);
    assert_status(both, 0);
    assert_contains(both.out, "both vary from run to run in");

    const struct run one = run_vtproof(folder, "compare", VARYING("a"), MUTANT, IN_ONE_JOB);
    assert_status(one, 1);
    assert_lacks(one.out, "vary from run to run");
}

static void programs_and_shrinking_use_only_what_both_ports_have(void **state)
{
    (void)state;
    const char *cflags = text_format(
        "-Imutant %s -DVTP_LACKS_addstr -DVTP_LACKS_ACS_PLUS -DVTP_LACKS_getcchar", core_cflags());
    const struct run run =
        run_vtproof(folder, "compare", "--cflags", cflags, "--libs", core_libs(), "--count", "80",
                    "--without", "clrtobot,is_idcok", "--save", "lacking");
    assert_status(run, 1);
    assert_contains(run.out, "FAIL text-deleteln");
    assert_lacks(run.out, "crash");
}

static void a_port_that_reads_no_terminfo_needs_an_xterm_entry(void **state)
{
    (void)state;
    const struct vtp_port_source toy = toy_source(copy_toy());
    const struct run run = run_vtproof(folder, "compare", "--cflags", toy.cflags, "--libs",
                                       toy.libs, "--term", "vt100");
    assert_status(run, 3);
    assert_contains(run.err, "xterm entries only");
}

static void a_folder_that_cannot_be_made_is_an_error(void **state)
{
    (void)state;
    const struct run run = run_vtproof(folder, "compare", MUTANT, "--count", "12", "--without",
                                       "deleteln", "--save", "mutant/curses.h/x");
    assert_status(run, 3);
    assert_contains(run.err, "--save");
}

static void bad_usage_is_explained(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"--count", "0", "--count takes"},
        {"--seed", "4294967296", "--seed takes"},
        {"--include", "unspecifed", "did you mean 'unspecified'"},
        {"--without", "wide,delhc", "did you mean 'delch'"},
        {"--", "ncursesw", "write --port"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const struct run run =
            run_vtproof(folder, "compare", "--port", "builtin", cases[i][0], cases[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, cases[i][2]);
    }
    assert_contains(run_vtproof(folder, "compare").err, "needs two ports");
    assert_contains(run_vtproof(folder, "compare", "--list-exclusions").out, "one-line-region");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ncursesw_agrees_on_a_quick_run),
        cmocka_unit_test(each_excluded_fault_is_real),
        cmocka_unit_test(faults_are_found_shrunk_grouped_and_replayed),
        cmocka_unit_test(the_report_does_not_depend_on_the_jobs),
        cmocka_unit_test(a_crash_of_the_first_port_replays_too),
        cmocka_unit_test(a_crash_of_both_ports_is_a_note_and_no_difference),
        cmocka_unit_test(chance_excuses_a_difference_only_if_both_ports_vary),
        cmocka_unit_test(programs_and_shrinking_use_only_what_both_ports_have),
        cmocka_unit_test(a_port_that_reads_no_terminfo_needs_an_xterm_entry),
        cmocka_unit_test(a_folder_that_cannot_be_made_is_an_error),
        cmocka_unit_test(bad_usage_is_explained),
    };
    return cmocka_run_group_tests(tests, plant_faults, NULL);
}
