/* A driver at the other end of a pipe. */
#include "fixture.h"

#include "base/error.h"

#include <string.h>

static const char *folder; /* has ./ncurses and ./toy, which are drivers, and tmp/ */

static void build_driver(const char *name, const char *cflags, const char *libs)
{
    assert_status(run_vtproof(folder, "driver", "--cflags", cflags, "--libs", libs, "-o", "d.c"),
                  0);
    assert_status(
        run_command(folder, "sh", "-c", text_format("cc %s d.c %s -o %s", cflags, libs, name)), 0);
}

static int build_drivers(void **state G_GNUC_UNUSED)
{
    const struct vtp_port_source toy = toy_source(copy_toy());

    folder = scratch_dir();
    g_setenv("XDG_CACHE_HOME", scratch_dir(), TRUE);
    assert_status(run_command(folder, "mkdir", "tmp"), 0);
    build_driver("toy", toy.cflags, toy.libs);
    build_driver("ncurses",
                 g_strchomp((char *)run_command(NULL, "pkg-config", "--cflags", "ncursesw").out),
                 g_strchomp((char *)run_command(NULL, "pkg-config", "--libs", "ncursesw").out));
    return 0;
}

/* A command for --remote: this shell text, in which "$@" is vtproof's argument. */
static const char *command(const char *text)
{
    return text_format("sh -c %s sh", quoted(text_format("cd %s; export TMPDIR=$PWD/tmp; %s",
                                                         quoted(folder), text)));
}

static void assert_nothing_is_left(void)
{
    assert_string_equal(run_command(folder, "ls", "-A", "tmp").out, "");
}

static void the_suite_gives_the_same_report_through_pipes(void **state G_GNUC_UNUSED)
{
    const char *piped =
        command("echo Welcome; export LINES=3 ESCDELAY=0; cat | ./ncurses \"$@\" | cat");
    const struct run direct =
        run_vtproof(folder, "check", "--format=tap", "--port=p", "--driver=./ncurses");
    const struct run remote =
        run_vtproof(folder, "check", "--format=tap", "--port=p", "--remote", piped);

    assert_contains(direct.out, "\nok ");
    assert_status(remote, direct.status);
    assert_string_equal(remote.out, direct.out);
    assert_nothing_is_left();
}

static void a_blocked_call_is_watched_and_signalled_there(void **state G_GNUC_UNUSED)
{
    scratch_file(folder, "job.vt",
                 "cbreak()\nstart getch() == KEY_RESIZE\nmust not have tty icanon\nkey Ctrl+z\n"
                 "must stop\nmust restore terminal\nsignal CONT\nresize 9x9\nfinish\n"
                 "start getch()\nsignal HUP\nexit signal HUP\nmust not have tty echo\n");

    const struct run run =
        run_vtproof(folder, "check", "job.vt", "--remote", command("exec ./ncurses \"$@\""));
    assert_status(run, 0);
    assert_contains(run.out, "1 passed");
    assert_nothing_is_left();
}

static void a_read_that_naps_is_blocked_only_once_it_has_drawn(void **state G_GNUC_UNUSED)
{
    if (!g_file_test("/proc/self/wchan", G_FILE_TEST_EXISTS))
        skip();
    scratch_file(folder, "nap.vt",
                 "waddch(stdscr, '?')\nstart wgetch(stdscr) == 'a'\nmust show \"?\"\nsend \"a\"\n"
                 "must block\nsend \"\\n\"\nmust not block\nfinish\n");
    assert_contains(
        run_vtproof(folder, "check", "nap.vt", "--remote", command("exec ./toy \"$@\"")).out,
        "1 passed");
}

static void a_process_that_cannot_be_watched_is_skipped(void **state G_GNUC_UNUSED)
{
    g_autofree char *setsid = g_find_program_in_path("setsid");

    if (!setsid)
        skip();
    scratch_file(folder, "wait.vt", "start getch()\nkey a Enter\nfinish\n");
    scratch_file(folder, "detached", "#!/bin/sh\nexec setsid -w ./ncurses \"$@\"\n");
    assert_status(run_command(folder, "chmod", "+x", "detached"), 0);
    assert_contains(
        run_vtproof(folder, "check", "wait.vt", "--format=tap", "--driver=./detached").out,
        "# SKIP " VTP_PORT_UNWATCHED);
}

static void a_port_that_goes_wrong_there_fails_one_session(void **state G_GNUC_UNUSED)
{
    struct vtp_port *toy = open_port((struct vtp_port_source){
        .name = "toy",
        .remote = command("TOY_NAME=theirs exec ./toy \"$@\""),
        .environment = (const char *const[]){"TOY_NAME=ours", NULL},
    });
    const struct play crash = play(toy, "waddch(stdscr, 'a')\nbeep()");

    assert_string_equal(crash.error, "beep() crashed with SIGABRT: toy: out of bells");
    assert_string_equal(crash.top_row, "a");
    assert_string_equal(play(toy, "endwin()").error, "endwin() exited with status 7");
    assert_contains(play_with(toy, (struct play_options){.step_seconds = 300}, "flash()").error,
                    "flash() wrote more than the limit");
    assert_runs_out_of_time(toy, "doupdate()", "doupdate() did not return", "", NULL);
    assert_string_equal(play(toy, "napms(50000)").top_row, "49999!");
    assert_string_equal(play(toy, "termname()").values, "\"ours\"");
    vtp_port_free(toy);
    assert_nothing_is_left();
}

/* Runs the suite with a driver that describes itself, and then is this shell text. */
static void assert_breaks(const char *text, const char *cause)
{
    const struct run run =
        run_vtproof(folder, "check", "--remote",
                    command(text_format("[ $1 = --describe ] && exec ./ncurses $1; %s", text)));

    assert_status(run, VTP_CANNOT_RUN);
    assert_contains(run.err, "the connection to the port 'custom' broke");
    assert_contains(run.err, cause);
}

static void a_broken_connection_stops_the_run_with_its_cause(void **state G_GNUC_UNUSED)
{
    const struct run refused =
        run_vtproof(folder, "check", "--remote", command("echo no route >&2; exit 255"));

    assert_status(refused, VTP_CANNOT_RUN);
    assert_contains(refused.err, "no route");
    assert_breaks("echo reset by peer >&2; exit 255", "exited with status 255\nreset by peer");
    assert_breaks("dd bs=1 count=20000 2>&- | { ./ncurses $1; kill $$; }", "closed its output");
    assert_breaks("printf 'vtproof-relay\\r\\n\\377garbage'; cat", "not the driver's");
    assert_breaks("exec yes", "not the driver's");
    assert_breaks("TMPDIR=/dev/null exec ./ncurses $1", "cannot make a folder in $TMPDIR");
    assert_nothing_is_left();
}

static void a_silent_connection_is_not_taken_for_a_port_that_hangs(void **state G_GNUC_UNUSED)
{
    /* It passes on enough for the start of a session, and then swallows the rest. */
    g_autoptr(vtp_port) toy = open_port((struct vtp_port_source){
        .name = "toy",
        .remote = command("./toy \"$@\" | { dd bs=1 count=20000 2>&-; cat >/dev/null; }")});

    assert_contains(play_with(toy, (struct play_options){.step_seconds = 2}, "napms(50000)").error,
                    "did not answer within 2 s");
}

static void a_command_that_is_no_driver_is_bad_input(void **state G_GNUC_UNUSED)
{
    assert_status(run_vtproof(folder, "check", "--remote", "true"), VTP_BAD_INPUT);
    assert_status(run_vtproof(folder, "check", "--remote", ""), VTP_BAD_INPUT);
    assert_status(run_vtproof(folder, "check", "--remote", "'"), VTP_BAD_INPUT);
    assert_status(run_vtproof(folder, "check", "--remote", "./absent"), VTP_CANNOT_RUN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_suite_gives_the_same_report_through_pipes),
        cmocka_unit_test(a_blocked_call_is_watched_and_signalled_there),
        cmocka_unit_test(a_read_that_naps_is_blocked_only_once_it_has_drawn),
        cmocka_unit_test(a_process_that_cannot_be_watched_is_skipped),
        cmocka_unit_test(a_port_that_goes_wrong_there_fails_one_session),
        cmocka_unit_test(a_broken_connection_stops_the_run_with_its_cause),
        cmocka_unit_test(a_silent_connection_is_not_taken_for_a_port_that_hangs),
        cmocka_unit_test(a_command_that_is_no_driver_is_bad_input),
    };

    return cmocka_run_group_tests(tests, build_drivers, NULL);
}
