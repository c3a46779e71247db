/* Building programs with the installed drop-in folder, and refusing to mix with ncurses. */
#include "support.h"

/* In the commands below, $lib is the installed library folder and $dropin the drop-in folder. */
static const char prelude[] = "lib=$1 dropin=$1/vtcurses/dropin\n"
                              "cc() { command cc $VTPROOF_TEST_SANITIZE -Wall -Werror \"$@\"; }\n";
#define SEARCH_PATHS                                                                               \
    "export PATH=$dropin/bin:$PATH PKG_CONFIG_PATH=$dropin/lib/pkgconfig\n"                        \
    "export LD_LIBRARY_PATH=$dropin/lib\n"

#define CHECK_NAME "vtcurses_header_needs_libvtcurses_not_ncurses"

static const char version_program[] = "#include <ncurses.h>\n"
                                      "#include <term.h>\n"
                                      "int main(void) {\n"
                                      "    setupterm(\"vt100\", 1, NULL);\n"
                                      "    printf(\"%.8s %d\\n\", curses_version(), columns);\n"
                                      "    return del_curterm(cur_term);\n"
                                      "}\n";

static const char *libdir;

static struct run run_script(const char *source, const char *commands)
{
    const char *dir = scratch_dir();
    scratch_file(dir, "main.c", source);
    return run_command(dir, "COLUMNS=80", "sh", "-ec", text_format("%s%s", prelude, commands), "sh",
                       libdir);
}

static void assert_prints(const char *source, const char *commands, const char *expected)
{
    const struct run run = run_script(source, commands);
    assert_status(run, 0);
    assert_string_equal(run.out, expected);
}

/* The folder is installed under another root than it was configured for, so it has to be movable.
 */
static int install_folder(void **state)
{
    (void)state;
    const char *root = scratch_dir();
    libdir = text_format("%s%s", root, g_getenv("VTPROOF_TEST_LIBDIR"));
    assert_status(
        run_script("", text_format("mkdir -p $lib; cd \"$VTPROOF_TEST_BUILD\"\n"
                                   "cp lib/libvtcurses.so.0 lib/libvtcurses.a $lib\n"
                                   "meson install --no-rebuild --tags dropin --destdir %s",
                                   root)),
        0);
    return 0;
}

static void need_ncurses(void)
{
    if (run_command(NULL, "pkg-config", "--exists", "ncursesw").status != 0)
        skip();
}

static void every_library_name_gives_our_library(void **state)
{
    (void)state;
    assert_prints(version_program,
                  SEARCH_PATHS
                  "CPATH=$dropin/include cc -c main.c\n"
                  "for name in curses ncurses ncursesw panel panelw termcap tinfo; do\n"
                  "    cc main.o -L$dropin/lib -l$name; ./a.out\n"
                  "done | uniq -c | tr -s ' '",
                  " 7 vtcurses 80\n");
}

static void pkg_config_and_the_scripts_give_the_flags(void **state)
{
    (void)state;
    assert_prints(version_program,
                  SEARCH_PATHS "cc main.c $(pkg-config --cflags --libs panelw ncursesw); ./a.out\n"
                               "cc main.c $(ncursesw6-config --cflags --libs); ./a.out\n"
                               "pkg-config --modversion ncurses tinfo | uniq\n"
                               "ncurses5-config --version --mouse-version",
                  "vtcurses 80\nvtcurses 80\n6.4.20221231\n6.4.20221231\n2\n");
    const struct run run = run_script("", "$dropin/bin/ncurses6-config --cflag");
    assert_status(run, 1);
    assert_contains(run.err, "unknown option --cflag");
    assert_contains(run_script("", "$dropin/bin/ncurses6-config --help").out, "  --libs-only-L\n");
}

static void the_static_library_needs_nothing_at_run_time(void **state)
{
    (void)state;
    assert_prints(version_program,
                  "cc main.c -I$dropin/include $dropin/lib/libncursesw.a -lunibilium; ./a.out",
                  "vtcurses 80\n");
}

static void every_header_name_is_ours_in_c89_too(void **state)
{
    (void)state;
    assert_prints("",
                  "for folder in '' ncurses/ ncursesw/; do\n"
                  "    for name in curses ncurses panel term termcap unctrl; do\n"
                  "        printf '#include <%s.h>\\n' $folder$name >main.c\n"
                  "        echo 'int f(void) { return NCURSES_OPAQUE; }' >>main.c\n"
                  "        cc -std=c89 -fsyntax-only -I$dropin/include main.c\n"
                  "    done\n"
                  "done",
                  "");
}

static void term_h_leaves_the_names_of_curses_and_termcap_free(void **state)
{
    (void)state;
    assert_prints("#include <term.h>\n"
                  "enum { UP, move };\n"
                  "struct termios modes;\n"
                  "int main(void) {\n"
                  "    setupterm(\"xterm\", 1, 0);\n"
                  "    putp(tiparm(tigetstr(\"cup\"), move, VTCURSES + tgetflag(\"am\")));\n"
                  "    return del_curterm(cur_term);\n"
                  "}\n",
                  SEARCH_PATHS "cc main.c $(pkg-config --cflags --libs tinfo); ./a.out",
                  "\033[2;3H");
}

static const char macro_program[] =
    "#define NCURSES_OPAQUE 0\n"
    "#define NCURSES_WIDECHAR 1\n"
    "#include <curses.h>\n"
    "#define SHOW(value) printf(#value \" %ld\\n\", (long)(value))\n"
    "int main(void) {\n"
    "    puts(NCURSES_VERSION);\n"
    "    SHOW(NCURSES_MOUSE_VERSION); SHOW(NCURSES_WIDECHAR);\n"
    "    SHOW(NCURSES_EXT_FUNCS >= 20170401); SHOW(NCURSES_EXT_COLORS >= 20170401);\n"
    "    SHOW(NCURSES_BITS(1, 13) == A_BOLD);\n"
    "    SHOW(NCURSES_MOUSE_MASK(5, NCURSES_BUTTON_PRESSED) == BUTTON5_PRESSED);\n"
    "#ifdef NCURSES_SP_FUNCS\n"
    "    puts(\"_sp\");\n"
    "#endif\n"
    "    SHOW(NCURSES_OPAQUE); SHOW(VTCURSES);\n"
    "}\n";

static void the_macros_say_what_there_is(void **state)
{
    (void)state;
    assert_prints(macro_program, "cc main.c -I$dropin/include; ./a.out | sed 's/.* //' | xargs",
                  "6.4 2 1 1 1 1 1 1 1\n");
}

static void the_ordinary_headers_do_not_claim_to_be_ncurses(void **state)
{
    (void)state;
    const struct run run = run_script("#include <term.h>\n",
                                      "cc -E -dM -I\"$VTPROOF_TEST_SOURCE/lib/include\" main.c");
    assert_contains(run.out, "#define VTCURSES 1");
    assert_lacks(run.out, "#define NCURSES");
}

static void linking_ncurses_is_an_error(void **state)
{
    (void)state;
    static const char *const openings[][2] = {
        {"curses.h", "initscr()"},
        {"ncurses.h", "newterm(0, 0, 0)"},
        {"term.h", "setupterm(0, 1, 0)"},
        {"term.h", "restartterm(0, 1, 0)"},
        {"termcap.h", "tgetent(0, \"vt100\")"},
    };
    need_ncurses();
    for (size_t i = 0; i < G_N_ELEMENTS(openings); i++) {
        const struct run run = run_script(
            text_format("#include <%s>\nint main(void) { return !%s; }\n", openings[i][0],
                        openings[i][1]),
            "cc -O2 -I\"$VTPROOF_TEST_SOURCE/lib/include\" main.c $(pkg-config --libs ncursesw)");
        assert_status(run, 1);
        assert_contains(run.err, CHECK_NAME);
    }
}

static void linking_ncurses_first_stops_the_program(void **state)
{
    (void)state;
    need_ncurses();
    const struct run run =
        run_script(version_program, "cc -I$dropin/include main.c $(pkg-config --libs ncursesw) "
                                    "$lib/libvtcurses.so.0\nLD_LIBRARY_PATH=$lib ./a.out");
    assert_status(run, 1);
    assert_contains(run.err, "compiled for libvtcurses, but its calls go to ncurses ");
    assert_string_equal(run.out, "");
}

/* So do configure's probes, and programs that were built before there was a check. */
static void the_plain_names_still_link(void **state)
{
    (void)state;
    assert_prints(version_program,
                  SEARCH_PATHS
                  "cc -DVTCURSES_NO_LINK_CHECK main.c $(ncurses6-config --cflags --libs)\n"
                  "./a.out; nm a.out | grep -c " CHECK_NAME " || true",
                  "vtcurses 80\n0\n");
}

static void programs_built_with_ncurses_keep_it(void **state)
{
    (void)state;
    need_ncurses();
    assert_prints(version_program,
                  "cc main.c $(pkg-config --cflags --libs ncursesw)\n" SEARCH_PATHS
                  "ASAN_OPTIONS=detect_leaks=0 ./a.out",
                  "ncurses  80\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_library_name_gives_our_library),
        cmocka_unit_test(pkg_config_and_the_scripts_give_the_flags),
        cmocka_unit_test(the_static_library_needs_nothing_at_run_time),
        cmocka_unit_test(every_header_name_is_ours_in_c89_too),
        cmocka_unit_test(term_h_leaves_the_names_of_curses_and_termcap_free),
        cmocka_unit_test(the_macros_say_what_there_is),
        cmocka_unit_test(the_ordinary_headers_do_not_claim_to_be_ncurses),
        cmocka_unit_test(linking_ncurses_is_an_error),
        cmocka_unit_test(linking_ncurses_first_stops_the_program),
        cmocka_unit_test(the_plain_names_still_link),
        cmocka_unit_test(programs_built_with_ncurses_keep_it),
    };
    return cmocka_run_group_tests(tests, install_folder, NULL);
}
