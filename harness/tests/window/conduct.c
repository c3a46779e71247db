/* How --window treats its surroundings and a terminal that misbehaves, and --live in screen. */
#include "../probe/verdicts.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>

/* Stands between xterm and the probes, and tampers with three sequences. */
static const char tamperer[] =
    "import fcntl, itertools, os, pty, sys, termios\n"
    "letters, glitches = itertools.cycle(b'abcdefg'), [b'\\x1b[2P']\n"
    "def read(fd):\n"
    "    data = os.read(fd, 65536)\n"
    "    if b'\\x1b[3L' in data:\n"
    "        os._exit(1)\n"
    "    if b'\\x1b[3X' in data and glitches:\n"
    "        data = data.replace(b'\\x1b[3X', glitches.pop())\n"
    "    if b'\\x1b[1K' in data:\n"
    "        data = data.replace(b'\\x1b[1K', b'\\x1b[1K%c\\b' % next(letters))\n"
    "    return data\n"
    "fork = pty.fork\n"
    "def fork_with_size():\n"
    "    pid, fd = fork()\n"
    "    if pid:\n"
    "        fcntl.ioctl(fd, termios.TIOCSWINSZ, fcntl.ioctl(0, termios.TIOCGWINSZ, bytes(8)))\n"
    "    return pid, fd\n"
    "pty.fork = fork_with_size\n"
    "pty.spawn(sys.argv[1:], read)\n";

static void a_glitch_gets_another_look_and_an_unsteady_result_no_verdict(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "tamper.py", tamperer);
    scratch_file(dir, "small.ti",
                 "small+parts|a few strings,\n\tcup=\\E[%i%p1%d;%p2%dH, el1=\\E[1K,\n"
                 "\tech=\\E[%p1%dX, il=\\E[%p1%dL, dl=\\E[%p1%dM,\n");
    const struct run run =
        run_vtproof(dir, "terminfo", "--window", "xterm -geometry 40x14 -e python3 tamper.py",
                    "small.ti", "--format=json");
    assert_status(run, 1);
    const json_t *entry = report_entry(run.out, "small+parts");
    assert_string_equal(verdict_of(entry, "ech"), "pass");
    assert_string_equal(verdict_of(entry, "el1"), "unverified");
    assert_contains(account_of(entry, "el1"), "unsteady");
    /* il ends the terminal each time, and the run goes on in a new one. */
    assert_string_equal(failures_of(entry), "il");
    assert_contains(account_of(entry, "il"), "stops answering");
    assert_string_equal(verdict_of(entry, "dl"), "pass");
}

static void assert_ended(const char *dir, const char *file)
{
    const pid_t pid = (pid_t)g_ascii_strtoll(file_text(text_format("%s/%s", dir, file)), NULL, 10);
    assert_true(pid > 1);
    assert_int_equal(kill(pid, 0), -1);
    assert_int_equal(errno, ESRCH);
}

/* Runs --window with an Xvfb that notes its id and arguments, and with its own TMPDIR. */
static struct run run_watched(const char *dir, const char *terminal)
{
    g_autofree char *real = g_find_program_in_path("Xvfb");
    const char *server = scratch_file(
        dir, "bin/Xvfb",
        text_format("#!/bin/sh\necho $$ >server; echo $PPID >vtproof; echo \"$@\" >arguments\n"
                    "exec %s \"$@\"\n",
                    real));
    const char *temporary = text_format("%s/tmp", dir);
    assert_int_equal(chmod(server, 0700) | mkdir(temporary, 0700), 0);
    scratch_file(dir, "terminal", terminal);
    const struct run run = run_command(
        dir, text_format("PATH=%s/bin:%s", dir, g_getenv("PATH")),
        text_format("TMPDIR=%s", temporary), "DISPLAY=users-own", "WAYLAND_DISPLAY=users-own",
        "DBUS_SESSION_BUS_ADDRESS=users-own", "TMUX=users-own", "XDG_CONFIG_HOME=users-own",
        "HOME=users-own", g_getenv("VTPROOF"), "terminfo", "--window", "sh terminal");
    assert_ended(dir, "server");
    assert_string_equal(run_command(temporary, "ls", "-A").out, "");
    return run;
}

static void the_terminal_gets_nothing_of_the_users_and_its_failure_is_shown(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const struct run run = run_watched(dir, "env >environment; ls -A \"$HOME\" >home\n"
                                            "XAUTHORITY=/dev/null xterm -e true 2>stranger\n"
                                            "echo no such option >&2; exit 4\n");
    assert_status(run, 3);
    assert_contains(run.err, "exited with status 4");
    assert_contains(run.err, "no such option");
    assert_lacks(file_text(text_format("%s/environment", dir)), "users-own");
    assert_string_equal(file_text(text_format("%s/home", dir)), "");
    assert_contains(file_text(text_format("%s/arguments", dir)), "-nolisten tcp");
    assert_contains(file_text(text_format("%s/stranger", dir)), "open display");
}

static void a_signal_leaves_no_process_and_no_file(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    /* The signal comes from inside the terminal, once a daemon has left its session. */
    const struct run run =
        run_watched(dir, "setsid sleep 1000 & echo $! >daemon; echo $$ >xterm\n"
                         "exec xterm -e sh -c 'kill $(cat vtproof); exec \"$0\"' \"$1\"\n");
    assert_status(run, 128 + SIGTERM);
    assert_ended(dir, "daemon");
    assert_ended(dir, "xterm");
}

static void a_missing_program_is_named(void **state)
{
    (void)state;
    struct run run = run_command(NULL, text_format("PATH=%s", scratch_dir()), g_getenv("VTPROOF"),
                                 "terminfo", "--window", "/bin/sh");
    assert_status(run, 3);
    assert_contains(run.err, "needs Xvfb");
    assert_contains(run.err, "package xvfb");
    run = run_vtproof(NULL, "terminfo", "--window", "no-such-terminal -e");
    assert_status(run, 3);
    assert_contains(run.err, "'no-such-terminal': it is not in PATH");
}

/* screen prints the low byte of each character, which is NUL for a horizontal line. */
static void live_finds_the_capture_of_screen(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "mine.ti", "mine|one fault,\n\tdch=\\E[%p1%{1}%+%dP, use=screen,\n");
    const char *settings = scratch_file(dir, "screenrc", "altscreen on\n");
    const struct run run = run_command(
        dir, "TMUX=", "STY=", text_format("SCREENDIR=%s/sockets", dir), "timeout", "300", "screen",
        "-U", "-c", settings, "-D", "-m", g_getenv("VTPROOF"), "terminfo", "--live", "mine.ti",
        "--timeout=60", "--format=json", "--output=report");
    assert_status(run, 0);
    const json_t *entry = report_entry(file_text(text_format("%s/report", dir)), "mine");
    assert_string_equal(failures_of(entry), "dch");
    assert_string_equal(verdict_of(entry, "smcup"), "pass");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_glitch_gets_another_look_and_an_unsteady_result_no_verdict),
        cmocka_unit_test(the_terminal_gets_nothing_of_the_users_and_its_failure_is_shown),
        cmocka_unit_test(a_signal_leaves_no_process_and_no_file),
        cmocka_unit_test(a_missing_program_is_named),
        cmocka_unit_test(live_finds_the_capture_of_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
