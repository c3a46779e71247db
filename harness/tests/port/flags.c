/* The command line's ways to name a port, and the cache as several runs meet it. */
#include "fixture.h"

#include <sys/stat.h>

static const char *folder;

static int make_folder(void **state)
{
    (void)state;
    folder = copy_toy();
    scratch_file(folder, "a.vt",
                 "size 4x2\nwaddch(stdscr, 'a') == OK\nrefresh()\nscreen\n  |a   |\n  |    |\n");
    return 0;
}

static void flags_describe_the_port_before_them(void **state)
{
    struct run run =
        run_vtproof(folder, "check", "--format", "tap", "a.vt", "--port", "builtin", "--libs",
                    "toy.o", "--cflags", "-I.", "--port", "ncursesw", "--port", "wrong", "--cflags",
                    "-I.", "--libs", "-DTOY_ANSWER=ERR toy.c");

    (void)state;
    assert_status(run, 1);
    assert_true(g_regex_match_simple("^ok 1 .*builtin.*^ok 2 .*custom.*^ok 3 .*ncursesw.*"
                                     "^not ok 4 .*wrong",
                                     run.out, G_REGEX_MULTILINE | G_REGEX_DOTALL, 0));
}

static void unclear_flags_are_refused(void **state)
{
    static const char *const cases[][5] = {
        {"--cflags", "-I.", "--port", "ncursesw", "--cflags needs --libs"},
        {"--libs", "a.o", "--libs", "b.o", "two ports are called 'custom'"},
        {"--port", "builtin", "--port", "", "--port needs a name"},
        {"--port", "toy", "--driver", "toy.c", "is not a program"},
        {"--env", "A=b", "--port", "ncursesw", "--env belongs after the --port"},
        {"--port", "builtin", "--env", "A=b", "the built-in port takes none"},
        {"--port", "ncursesw", "--env", "A", "takes NAME=VALUE"},
        {"--port", "ncursesw", "--env", "TERM=vt100", "the entry comes from --term"},
        {"--port", "ncursesw", "--dialect", "curses", "takes ncurses, netbsd or pdcurses"},
    };

    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *const *words = cases[i];
        struct run run =
            run_vtproof(folder, "check", "a.vt", words[0], words[1], words[2], words[3]);

        assert_status(run, 2);
        assert_contains(run.err, words[4]);
    }
}

static void a_variable_reaches_only_the_port_before_it(void **state)
{
    (void)state;
    scratch_file(folder, "name.vt", "termname() == \"a=$b c\"\n");
    const struct run run =
        run_vtproof(folder, "check", "--format", "tap", "name.vt", "--port", "one", "--cflags",
                    "-I.", "--libs", "toy.o", "--env", "TOY_NAME=x", "--env", "TOY_NAME=a=$b c",
                    "--port", "two", "--cflags", "-I.", "--libs", "toy.o");
    assert_contains(run.out, "\nok 1 - name (one");
    assert_contains(run.out, "\nnot ok 2 - name (two");
}

/* The verdicts of the built-in core, ncurses and the toy, which crashes as well. */
static const char *verdicts(const char *dialect, const char *flag)
{
    scratch_file(folder, "d.vt", text_format("dialect %s\nOK == 5\nbeep()\n", dialect));
    const struct run run =
        run_vtproof(folder, "check", "--format=json", "d.vt", flag, "--port", "builtin", "--port",
                    "ncursesw", "--port", "toy", "--cflags", "-I.", "--libs", "toy.o");
    g_auto(GStrv) parts = g_regex_split_simple("\"verdict\": \"(\\w+)", run.out, 0, 0);
    assert_int_equal(g_strv_length(parts), 7);
    return text_format("%s %s %s", parts[1], parts[3], parts[5]);
}

static void a_dialect_binds_its_library_and_ours(void **state)
{
    (void)state;
    assert_string_equal(verdicts("xopen", "-j1"), "fail fail fail");
    assert_string_equal(verdicts("ncurses", "-j1"), "fail fail note");
    assert_string_equal(verdicts("netbsd pdcurses", "-j1"), "fail note note");
    assert_string_equal(verdicts("ncurses", "--dialect=ncurses"), "fail fail fail");
    assert_string_equal(verdicts("netbsd", "--dialect=ncurses"), "fail note note");
}

static void a_dialect_marked_only_is_skipped_by_the_other_libraries(void **state)
{
    (void)state;
    assert_string_equal(verdicts("only ncurses", "-j1"), "skip fail skip");
    assert_string_equal(verdicts("only netbsd pdcurses", "-j1"), "skip skip skip");
    assert_string_equal(verdicts("only netbsd", "--dialect=netbsd"), "fail fail fail");
}

static void flags_never_meet_a_shell(void **state)
{
    (void)state;
    assert_status(run_vtproof(folder, "check", "a.vt", "--cflags", "-I. '-DX=$(touch ran)'",
                              "--libs", "toy.o ; touch ran"),
                  3);
    assert_false(g_file_test(text_format("%s/ran", folder), G_FILE_TEST_EXISTS));
}

static void a_shared_library_is_found_where_it_was_linked(void **state)
{
    (void)state;
    assert_status(run_command(folder, "cc", "-shared", "-fPIC", "toy.c", "-o", "libtoy.so"), 0);
    assert_status(run_vtproof(folder, "check", "a.vt", "--cflags", "-I.", "--libs", "-L. -ltoy"),
                  0);
}

/* As on an emulated machine whose byte order is not that of the host's locale files. */
static void a_driver_without_the_locale_is_not_the_fault_of_the_port(void **state)
{
    (void)state;
    scratch_file(folder, "no-locale.c",
                 "#include <stdlib.h>\n"
                 "char *setlocale(int category, const char *name)\n"
                 "{\n"
                 "    return *name || getenv(\"LC_CTYPE\")[1] ? NULL : \"C\";\n"
                 "}\n");
    scratch_file(folder, "c.vt", "locale C\nwaddch(stdscr, 'a') == OK\n");

    struct run run =
        run_vtproof(folder, "check", "a.vt", "--cflags", "-I.", "--libs", "toy.o no-locale.c");
    assert_status(run, 3);
    assert_contains(run.err, "LOCPATH");
    assert_status(
        run_vtproof(folder, "check", "c.vt", "--cflags", "-I.", "--libs", "toy.o no-locale.c"), 0);
}

static void runs_share_an_empty_cache(void **state)
{
    const char *script = "run() { \"$VTPROOF\" check a.vt --cflags -I. --libs toy.o; }\n"
                         "run & first=$!; run; second=$?; wait $first && exit $second";

    (void)state;
    assert_status(
        run_command(folder, text_format("XDG_CACHE_HOME=%s", scratch_dir()), "sh", "-c", script),
        0);
}

static void a_cache_that_others_can_write_is_not_used(void **state)
{
    const char *home = scratch_dir(), *temporary = scratch_dir();
    const char *cache = text_format("%s/vtproof", home);

    (void)state;
    assert_int_equal(mkdir(cache, 0700), 0);
    assert_int_equal(chmod(cache, 0777), 0);
    assert_status(run_command(folder, text_format("XDG_CACHE_HOME=%s", home),
                              text_format("TMPDIR=%s", temporary), g_getenv("VTPROOF"), "check",
                              "a.vt", "--cflags", "-I.", "--libs", "toy.o"),
                  0);
    assert_string_equal(run_command(cache, "ls", "-A").out, "");
    assert_string_equal(run_command(temporary, "ls", "-A").out, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flags_describe_the_port_before_them),
        cmocka_unit_test(unclear_flags_are_refused),
        cmocka_unit_test(a_variable_reaches_only_the_port_before_it),
        cmocka_unit_test(a_dialect_binds_its_library_and_ours),
        cmocka_unit_test(a_dialect_marked_only_is_skipped_by_the_other_libraries),
        cmocka_unit_test(flags_never_meet_a_shell),
        cmocka_unit_test(a_shared_library_is_found_where_it_was_linked),
        cmocka_unit_test(a_driver_without_the_locale_is_not_the_fault_of_the_port),
        cmocka_unit_test(runs_share_an_empty_cache),
        cmocka_unit_test(a_cache_that_others_can_write_is_not_used),
    };

    return cmocka_run_group_tests(tests, make_folder, NULL);
}
