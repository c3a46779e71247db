/* Building drivers, keeping them, and surviving the ports in them. */
#include "fixture.h"

#include "base/error.h"
#include "driver/reply_log.h"

#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *cache;
static struct vtp_port *toy;

static int open_toy(void **state)
{
    cache = scratch_dir();
    g_setenv("XDG_CACHE_HOME", cache, TRUE);
    *state = (void *)copy_toy();
    toy = open_port(toy_source(*state));
    return 0;
}

static int close_toy(void **state)
{
    (void)state;
    vtp_port_free(toy);
    return 0;
}

static void what_a_port_lacks_is_skipped_by_name(void **state)
{
    (void)state;
    assert_string_equal(obstacle(toy, "xterm", NULL, "waddch(stdscr, 'a' | A_BOLD)"), "");
    assert_string_equal(
        obstacle(toy, "xterm", NULL, "wmove(stdscr, 0, 0)\nerase()\nclear()\nwclear(stdscr)"),
        "the port lacks wmove, erase, clear, wclear");
    assert_string_equal(obstacle(toy, "xterm", NULL, "add_wch(WACS_PI)\nwaddch(stdscr, A_DIM)"),
                        "the port lacks add_wch, A_DIM, WACS_PI");
    assert_contains(obstacle(toy, "xterm", "csr", "refresh()"), "reads no terminfo");
    assert_contains(obstacle(toy, "vt100", NULL, "refresh()"), "reads no terminfo");
}

static void a_port_has_its_own_constants_and_declarations(void **state)
{
    (void)state;
    assert_string_equal(play(toy, "waddch(stdscr, 'a' | A_BOLD) == OK\nwinch(stdscr)").values,
                        "'a' | A_BOLD");
    assert_string_equal(play(toy, "n = 0\nn = OK").values, "1");
    assert_string_equal(play(toy, "idcok(stdscr, 1)\nscrollok(stdscr, 1)").error, "");
    assert_contains(play(toy, "idcok(stdscr, 1) == void").error, "gave OK");
    assert_contains(play(toy, "scrollok(stdscr, 1) == ERR").error, "gave void");
}

static void narrow_ncurses_runs_all_but_wide_text(void **state)
{
    g_autoptr(vtp_port) port =
        open_port((struct vtp_port_source){.name = "ncurses", .package = "ncurses"});

    (void)state;
    assert_contains(vtp_port_version(port), "ncurses");
    assert_string_equal(play(port, "addstr(\"a\")\naddch(ACS_HLINE)\nrefresh()").top_row, "a─");
    assert_string_equal(obstacle(port, "vt100", "csr", "refresh()"), "");
    if (vtp_port_has(port, "add_wch"))
        skip(); /* some systems build only the wide library, under both names */
    assert_string_equal(obstacle(port, "xterm", NULL, "addstr(\"é\")"),
                        "the port lacks wide characters");
    assert_contains(obstacle(port, "xterm", NULL, "addch('\\303')"), "wide characters");
    assert_contains(obstacle(port, "xterm", NULL, "addch(0xc3)"), "wide characters");
}

static void a_port_that_goes_wrong_fails_one_session(void **state)
{
    struct play crash = play(toy, "waddch(stdscr, 'a')\nbeep()\nrefresh()");

    (void)state;
    assert_string_equal(crash.error, "beep() crashed with SIGABRT: toy: out of bells");
    assert_string_equal(crash.top_row, "a");
    assert_string_equal(play(toy, "endwin()").error, "endwin() exited with status 7");
    assert_contains(play_with(toy, (struct play_options){.step_seconds = 300}, "flash()").error,
                    "flash() wrote more than the limit of 16 MiB");
    assert_string_equal(play(toy, "napms(50000)").top_row, "49999!");
    vtp_port_end_idle_drivers(toy);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

static void what_a_child_writes_belongs_to_the_call_that_forked_it(void **state)
{
    (void)state;
    assert_string_equal(play(toy, "delay_output(0)").top_row, "4999");
}

/* So many that the driver answers those that write nothing without the pty. */
static const char *many_silent_calls(void)
{
    g_autoptr(GString) lines = g_string_new(NULL);

    for (int i = 0; i < 2 * VTP_REPLY_LOG_SLOTS; i++)
        g_string_append_printf(lines, "waddch(stdscr, '%c')\nwinch(stdscr) == '%c'\n", 'a' + i % 26,
                               'a' + i % 26);
    return text_format("%s", lines->str);
}

static void each_of_many_calls_keeps_its_own_output_and_failure(void **state)
{
    const char *many = many_silent_calls();

    (void)state;
    /* The screen is read at the first check that fails, however far ahead the driver is. */
    assert_string_equal(
        play(toy, text_format("%sOK == ERR\nnapms(8)\n%sOK == OK", many, many)).bytes, "");
    assert_string_equal(play(toy, text_format("%snapms(8) == ERR\n%snapms(9)", many, many)).top_row,
                        "7!");
    assert_string_equal(
        play(toy, text_format("%sdelay_output(0) == ERR\n%snapms(9)", many, many)).top_row, "4999");
    assert_string_equal(play(toy, text_format("%sendwin()\n%sOK == OK", many, many)).error,
                        "endwin() exited with status 7");
}

static bool serves_again(const char *driver)
{
    bool again = false;

    for (int i = 0; i < 3; i++)
        again |= strcmp(play(toy, "getbegy(stdscr)").values, driver) == 0;
    return again;
}

static void a_session_that_leaves_a_process_shares_its_pty_with_no_other(void **state)
{
    (void)state;
    assert_true(serves_again(play(toy, "delay_output(0)\ngetbegy(stdscr)").values));
    assert_false(serves_again(play(toy, "delay_output(1)\ngetbegy(stdscr)").values));
    vtp_port_end_idle_drivers(toy);
}

/* Whether a living process runs a program from the cache. A zombie has no program. */
static bool a_driver_runs(void)
{
    g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);

    for (const char *name; processes && (name = g_dir_read_name(processes));) {
        g_autofree char *link = g_build_filename("/proc", name, "exe", NULL);
        g_autofree char *program = g_file_read_link(link, NULL);

        if (program && g_str_has_prefix(program, cache))
            return true;
    }
    return false;
}

static void a_hang_leaves_no_process(void **state)
{
    (void)state;
    assert_runs_out_of_time(toy, "doupdate()", "doupdate() did not return", "", "hung");

    const gint64 deadline = g_get_monotonic_time() + 10 * G_USEC_PER_SEC;
    /* The driver's child is not ours to wait for, and a kill takes a moment. */
    while (a_driver_runs())
        assert_true(g_get_monotonic_time() < deadline);
}

static int count_flag(const char *log, const char *flag)
{
    g_auto(GStrv) parts = g_strsplit(file_text(log), flag, -1);

    return (int)g_strv_length(parts) - 1;
}

static int count_builds(const char *log)
{
    return count_flag(log, "-Wl,-t");
}

static const char *toy_answer(const char *folder)
{
    g_autoptr(vtp_port) port = open_port(toy_source(folder));

    return play(port, "waddch(stdscr, 'a')").values;
}

static void a_driver_is_built_again_only_when_its_inputs_change(void **state)
{
    const char *folder = copy_toy(), *log = scratch_file(folder, "log", "");
    const char *script = text_format("#!/bin/sh\necho \"$@\" >> %s\nexec cc \"$@\"\n", quoted(log));
    const char *compiler = scratch_file(folder, "compiler", script);
    const char *usual = text_format("%s", g_getenv("CC") ? g_getenv("CC") : "");
    int builds;

    (void)state;
    assert_int_equal(chmod(compiler, 0700), 0);
    g_setenv("CC", quoted(compiler), TRUE);
    assert_string_equal(toy_answer(folder), "OK");
    builds = count_builds(log);
    assert_string_equal(toy_answer(folder), "OK");
    assert_int_equal(count_builds(log), builds);

    const int compilations = count_flag(log, " -MD ");
    assert_status(run_command(folder, "cc", "-c", "-DTOY_ANSWER=ERR", "toy.c"), 0);
    assert_string_equal(toy_answer(folder), "ERR");
    assert_int_equal(count_flag(log, " -MD "), compilations);

    /* What the last library lacked is not held against the next. */
    scratch_file(folder, "toy.c",
                 text_format("%sint wclear(WINDOW *win) { return !!win; }\n",
                             file_text(text_format("%s/toy.c", folder))));
    assert_status(run_command(folder, "cc", "-c", "-DTOY_ANSWER=ERR", "toy.c"), 0);

    g_autoptr(vtp_port) fuller = open_port(toy_source(folder));
    assert_true(vtp_port_has(fuller, "wclear"));

    scratch_file(folder, "curses.h",
                 text_format("%s#undef ERR\n#define ERR 9\n",
                             file_text(text_format("%s/curses.h", folder))));
    assert_string_equal(toy_answer(folder), "0");

    builds = count_builds(log);
    scratch_file(folder, "compiler", text_format("%s# a new release\n", script));
    toy_answer(folder);
    assert_true(count_builds(log) > builds);

    /* A header that is saved while the driver is being built. */
    scratch_file(folder, "compiler",
                 text_format("#!/bin/sh\ncc \"$@\" || exit\ncd %s\ncase $* in *-Wl,-t*)\n"
                             "  [ -e saved ] || echo '#undef ERR\n#define ERR 0' >> curses.h\n"
                             "  touch saved\nesac\n",
                             quoted(folder)));
    assert_string_equal(toy_answer(folder), "0");
    assert_string_equal(toy_answer(folder), "ERR");
    g_setenv("CC", usual, TRUE);
}

static const char *open_error(struct vtp_port_source source, enum vtp_status status)
{
    g_autoptr(GError) error = NULL;

    source.name = "bad";
    assert_null(vtp_port_open(&source, &error));
    assert_int_equal(vtp_error_status(error), status);
    return text_format("%s", error->message);
}

static void a_port_that_cannot_be_built_says_why(void **state)
{
    struct vtp_port_source broken = toy_source(*state), unlinked = broken;
    const char *folder = scratch_dir();

    scratch_file(folder, "curses.h", "#error the first problem\n#error the second problem\n");
    broken.cflags = text_format("-I%s", folder);
    unlinked.libs = "";

    const char *message = open_error(broken, VTP_CANNOT_RUN);
    assert_contains(message, "cannot compile the driver for the port 'bad'");
    assert_contains(message, "the first problem");
    assert_contains(message, "the second problem");
    assert_contains(open_error(unlinked, VTP_CANNOT_RUN), "does --libs name the curses library?");
    assert_contains(open_error((struct vtp_port_source){.libs = "'-lm"}, VTP_BAD_INPUT),
                    "--libs has an unfinished quote");
    assert_contains(open_error((struct vtp_port_source){.package = "no-such"}, VTP_BAD_INPUT),
                    "PKG_CONFIG_PATH");
    assert_contains(open_error((struct vtp_port_source){.driver = "/bin/true"}, VTP_BAD_INPUT),
                    "does not run as a driver");

    const char *stale = scratch_file(folder, "stale", "#!/bin/sh\necho vtproof-driver 1\n");
    assert_int_equal(chmod(stale, 0700), 0);
    assert_contains(open_error((struct vtp_port_source){.driver = stale}, VTP_BAD_INPUT),
                    "another version");

    static const char other_machine[] = "\177ELF\1\2\1\0\0(";
    const char *foreign = scratch_bytes(folder, "foreign", other_machine, sizeof other_machine);
    assert_int_equal(chmod(foreign, 0700), 0);
    assert_contains(open_error((struct vtp_port_source){.driver = foreign}, VTP_BAD_INPUT),
                    "runs it in an emulator");
}

static void the_cache_is_private_and_tidy(void **state)
{
    struct stat status;

    (void)state;
    assert_int_equal(stat(text_format("%s/vtproof", cache), &status), 0);
    assert_int_equal(status.st_mode & 0777, 0700);
    assert_string_equal(run_command(cache, "ls", "-A", "vtproof").out, "drivers\nterminfo\n");
}

static void an_emitted_driver_builds_as_strict_c99(void **state)
{
    const char *folder = *state;
    struct vtp_port_source source = toy_source(folder);

    assert_status(run_vtproof(folder, "driver", "--cflags", source.cflags, "--libs", source.libs,
                              "--without", "beep,flash", "-o", "driver.c"),
                  0);
    assert_status(run_command(folder, "cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror",
                              "-I.", "driver.c", "toy.o", "-o", "driver"),
                  0);

    g_autoptr(vtp_port) port = open_port(
        (struct vtp_port_source){.name = "own", .driver = text_format("%s/driver", folder)});
    assert_string_equal(play(port, "waddch(stdscr, 'z')\nrefresh()").top_row, "z");
    assert_false(vtp_port_has(port, "flash"));
    assert_contains(run_vtproof(folder, "driver", "--without", "bep").err, "did you mean 'beep'?");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_a_port_lacks_is_skipped_by_name),
        cmocka_unit_test(a_port_has_its_own_constants_and_declarations),
        cmocka_unit_test(narrow_ncurses_runs_all_but_wide_text),
        cmocka_unit_test(a_port_that_goes_wrong_fails_one_session),
        cmocka_unit_test(what_a_child_writes_belongs_to_the_call_that_forked_it),
        cmocka_unit_test(each_of_many_calls_keeps_its_own_output_and_failure),
        cmocka_unit_test(a_session_that_leaves_a_process_shares_its_pty_with_no_other),
        cmocka_unit_test(a_hang_leaves_no_process),
        cmocka_unit_test(a_driver_is_built_again_only_when_its_inputs_change),
        cmocka_unit_test(a_port_that_cannot_be_built_says_why),
        cmocka_unit_test(the_cache_is_private_and_tidy),
        cmocka_unit_test(an_emitted_driver_builds_as_strict_c99),
    };

    return cmocka_run_group_tests(tests, open_toy, close_toy);
}
