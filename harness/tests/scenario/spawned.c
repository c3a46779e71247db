/* Scenarios that spawn programs: each kind of line against the shell, then real programs. */
#include "../program/need_proc.h"
#include "run_text.h"

#include <errno.h>
#include <signal.h>
#include <sys/stat.h>

/* A program that shows all input that it gets, after turning on the given modes. */
#define ECHO(modes) "size 60x3\nspawn sh -c 'stty raw -echo; printf \"" modes "\"; exec cat -v'\n"
/* The same, for lines that all wait for their outcome: no input has to wait for silence. */
#define QUICK_ECHO(modes) "settle 0 ms\n" ECHO(modes "up\\r") "wait \"up\"\n"

static void input_arrives_as_a_terminal_sends_it(void **state G_GNUC_UNUSED)
{
    assert_passes(QUICK_ECHO("") "type \"é\\t\"\nkey Up Ctrl+c Alt+x\nwait \"^[x\"\n"
                                 "must show \"^[[A^C^[x\"");
    assert_passes(ECHO("\\033[?1h") "key Up\nwait \"^[OA\"");
    assert_passes(QUICK_ECHO("\\033[?2004h") "paste \"a\\nb\"\nwait \"^[[200~a^Mb^[[201~\"");
    assert_passes(QUICK_ECHO("\\033[?1004h") "focus out\nwait \"^[[O\"");
    assert_passes(
        QUICK_ECHO("\\033[?1002;1006h") "mouse click 1,2\nwait \"^[[<0;3;2M^[[<0;3;2m\"\n"
                                        "mouse ctrl drag right 0,0\nwait \"^[[<50;1;1M\"\n"
                                        "mouse wheel down 0,0\nwait \"^[[<65;1;1M\"");
    assert_fails(ECHO("") "mouse click 1,2\nexit", "3: the program has not asked for such mouse");
}

static void any_punctuation_is_a_key(void **state G_GNUC_UNUSED)
{
    static const char keys[] = "!\"$%&'()*+,-./:<=>?@[\\]^_`{|}~";
    g_autoptr(GString) lines = g_string_new(QUICK_ECHO(""));

    for (const char *key = keys; *key; key++)
        g_string_append_printf(lines, "key %c\n", *key);
    assert_passes(text_format("%sscreen\n|%-60s|\n|%60s|\n|%60s|", lines->str, keys, "", ""));
}

static void effects_count_from_the_input_after_an_expectation(void **state G_GNUC_UNUSED)
{
    assert_passes(ECHO("start") "must paint 5 cells\ntype \"ab\"\nkey c\nmust paint 3 cells\n"
                                "must not clear\nkey d\nmust write 1 byte");
    assert_passes(ECHO("start") "key a\nmust paint 1 cell");
}

static void a_negative_expectation_waits_for_late_output(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_fails("spawn sh -c 'read x; sleep 0.2; clear; read x'\nkey Enter\nmust not clear",
                 "3: must not clear, but the screen was cleared");
}

static void a_screen_from_before_the_input_does_not_match(void **state G_GNUC_UNUSED)
{
    assert_fails("size 3x1\nspawn sh -c 'stty -echo; printf a; read x; sleep 0.1; printf b'\n"
                 "key Enter\nscreen\n|a  |",
                 "gave up: the program exited with status 0");
}

static void a_screen_waits_out_a_long_timer(void **state G_GNUC_UNUSED)
{
    assert_passes("size 9x1\nspawn sh -c 'printf p; sleep 1.1; printf \"id $$\"; read x'\n"
                  "should not exit\nscreen\n|pid 1    |\nmask 0,4-8");
}

static void a_program_that_works_in_silence_has_not_settled(void **state G_GNUC_UNUSED)
{
    assert_fails("spawn bash -c 'until ((${EPOCHREALTIME/.} > ${end:=$((${EPOCHREALTIME/.} + "
                 "500000))})); do :; done; echo late; read'\nmust not show \"late\"",
                 "must not show");
}

static void a_timeout_shows_the_screen_and_ends_the_scenario(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_result) result =
        run_text("timeout 1\nspawn cat\nwait \"never\"\nwait \"nor this\"", false);
    const struct vtp_finding *finding = result->findings->pdata[0];

    assert_int_equal(result->verdict, VTP_VERDICT_FAIL);
    assert_int_equal(result->findings->len, 1);
    assert_int_equal(finding->line, 3);
    assert_non_null(finding->actual);
}

static void a_program_that_spins_is_told_the_setting(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_fails("timeout 1\nspawn sh -c 'while :; do :; done'\nmust not exit",
                 "was still running; if it never blocks, write 'settle 200 ms'");
}

static void stale_text_is_explained(void **state G_GNUC_UNUSED)
{
    assert_fails("spawn sh -c 'echo old; read x'\nkey Enter\nwait \"old\"",
                 "the text at 0,0 is from before the last input");
    assert_passes("spawn sh -c 'echo old; read x; clear; read x'\nkey Enter\nwait not \"old\"");
}

static void the_end_of_a_program_is_judged(void **state G_GNUC_UNUSED)
{
    assert_passes("spawn sh -c 'exit 3'\nexit\nexit 3\nmust not exit 0");
    assert_fails("spawn sh -c 'exit 3'\nexit 0", "expected exit 0, but the program exited with "
                                                 "status 3");
    assert_passes("spawn cat\nmust not exit\nkey Ctrl+c\nexit signal INT");
    assert_passes("spawn cat\nsignal SIGTERM\nexit signal term");
    assert_fails("spawn cat\nsignal KILL\nexit", "was ended by SIGKILL");
    assert_fails("spawn cat\nsignal KILL\nmust not exit", "was ended by SIGKILL");
    assert_fails("spawn true\nexit\nkey a", "3: the program exited with status 0");
}

static void a_crash_fails_unless_it_is_expected(void **state G_GNUC_UNUSED)
{
#define CRASH "spawn sh -c 'ulimit -c 0; echo up; kill -SEGV $$'\n"
    assert_fails(CRASH "must show \"up\"", "the program crashed with SIGSEGV");
    assert_fails(CRASH "wait \"up\"", "the program crashed with SIGSEGV");
    assert_passes(CRASH "exit signal SEGV");
}

static void what_is_not_restored_is_named(void **state G_GNUC_UNUSED)
{
    assert_fails("spawn sh -c 'tput civis; stty -icanon'\nexit 0\nmust have tty echo\n"
                 "must not have tty icanon\nmust restore terminal",
                 "fail\n5: must restore terminal, but it is left with visible cursor off, tty "
                 "icanon off");
}

static void should_is_a_note(void **state G_GNUC_UNUSED)
{
    assert_contains(outcome_of("spawn true\nshould ring"), "note\n2: should ring, but");
}

static void settings_reach_the_program(void **state G_GNUC_UNUSED)
{
    g_setenv("KEPT", "kept", TRUE);
    assert_passes("size 40x3\nlocale C\nhide csr\nenv A='a b' B='$A'\nenv keep KEPT\nenv unset TZ\n"
                  "spawn sh -c 'echo $A $B $KEPT ${TZ-none} $LANG $(stty size); tput csr 1 2'\n"
                  "exit 1\nmust show \"a b $A kept none C 3 40\"");
}

static void a_second_program_finds_what_the_first_left(void **state G_GNUC_UNUSED)
{
    assert_passes("spawn sh -c 'echo saved > ~/file; echo first; read x'\n"
                  "spawn sh -c 'cat ~/file; read x'\nwait \"saved\"\nmust show \"first\"\n"
                  "key Ctrl+c\nexit signal INT");
}

/* The job and the daemon hold a pipe open, so `cat` ends only when both have. */
static const char *interrupt_with(const char *signal_name)
{
    static const char script[] = "mkdir tmp; mkfifo held ready; cat held & holder=$!\n"
                                 "TMPDIR=$PWD/tmp \"$0\" check a.vt & read line < ready\n"
                                 "kill -$1 $!; wait $!; echo $?; wait $holder; ls -A tmp";
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt",
                 "spawn bash -c 'set -m; trap \"\" HUP; exec 3> held; sleep 5000 & "
                 "(setsid sleep 5000 <&- >&- 2>&- &); read; echo > ready; read'\n"
                 "key Enter\nexit\n");
    return run_command(dir, "sh", "-c", script, g_getenv("VTPROOF"), signal_name).out;
}

static void an_interrupt_leaves_no_process_and_no_folder(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_string_equal(interrupt_with("TERM"), "143\n");
    assert_contains(interrupt_with("KILL"), "137\n");
}

static void real_programs_pass(void **state G_GNUC_UNUSED)
{
    const struct run run =
        run_vtproof(NULL, "check", "--strict", source_path("harness/tests/scenario/programs"));

    assert_status(run, 0);
    assert_contains(run.out, "4 passed");
}

static void a_program_that_sleeps_before_it_paints_is_still_starting(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_passes("spawn sh -c 'sleep 1.1; printf \"name? \"; read x'\ntype \"Ada\"\n"
                  "must show \"name? Ada\"");
}

static void a_command_that_cannot_start_gets_its_cause(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    static const char *const cases[][2] = {
        {"absent-command", "cannot start 'absent-command': it is not in PATH; build it"},
        {"dos-script", "it is not in PATH; write ./dos-script"},
        {"build/menu", "/tests, where the program starts"},
        {"./a.vt", "it is not an executable file"},
        {"./dos-script", "its interpreter is missing"},
    };

    assert_int_equal(chmod(scratch_file(dir, "tests/dos-script", "#!/bin/sh\r\n"), 0700), 0);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        scratch_file(dir, "tests/a.vt", text_format("spawn %s\nexit\n", cases[i][0]));
        const struct run run = run_vtproof(dir, "check", "tests");
        assert_status(run, 1);
        assert_contains(run.out, cases[i][1]);
        assert_lacks(run.out, "actual");
    }
}

static void all_that_follows_an_exit_is_judged(void **state G_GNUC_UNUSED)
{
    assert_fails("spawn tput civis\nexit 0\nmust restore terminal\nmust ring",
                 "4: must ring, but the bell did not ring");
}

static void a_daemon_outlives_its_program_but_not_the_scenario(void **state G_GNUC_UNUSED)
{
    need_proc();
    const char *file = text_format("%s/pid", scratch_dir());

    assert_passes(text_format("env FILE='%s'\nspawn sh -c 'setsid sleep 5000 <&- >&- 2>&- & "
                              "echo $! > \"$FILE\"; read x'\n"
                              "spawn sh -c 'kill -0 $(cat \"$FILE\")'\nexit 0",
                              file));
    const pid_t daemon = (pid_t)g_ascii_strtoll(file_text(file), NULL, 10);
    assert_true(daemon > 1 && kill(daemon, 0) < 0 && errno == ESRCH);
}

static void what_a_shell_would_expand_gets_a_note(void **state G_GNUC_UNUSED)
{
    static const char *const noted[][2] = {
        {"A=$HOME/app", "$HOME"}, {"A=1 B=\"x ${C}y\"", "${C}"},
        {"A=$(pwd)", "$(pwd)"},   {"A=`pwd`", "`"},
        {"A=~/app", "~"},         {"A=\"it's $B\"", "$B"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(noted); i++)
        assert_contains(outcome_of(text_format("size 9x1\nenv %s\nspawn true\nexit", noted[i][0])),
                        text_format("note\n2: nothing is expanded here, so the program gets %s as",
                                    noted[i][1]));
    assert_passes("env A='$B' C=\\$D PS1=\"$ \" E=5$ F=a~ # $G\nspawn sh -c \"true $A\"\nexit");
}

static void a_wait_that_only_the_echo_met_gets_a_note(void **state G_GNUC_UNUSED)
{
    static const char *const scenarios[] = {
        "spawn sh\ntype \"false && echo DONE\\r\"",
        "size 12x3\nspawn sh\ntype \"\\r\\r\\r\"\ntype \"false && echo DONE\\r\"",
        "spawn bash --norc\ntype \"false && echo DONE\\r\"",
        "spawn bash --norc\npaste \"false && echo DONE\"\nkey Enter",
        "spawn sh\ntype \"true\\rfalse && echo DONE\\r\"",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(scenarios); i++) {
        const char *outcome = outcome_of(text_format("%s\nwait \"DONE\"", scenarios[i]));
        assert_contains(outcome, "note\n");
        assert_contains(outcome, "only the echo of the line just entered");
    }
}

static void a_wait_that_the_program_met_gets_none(void **state G_GNUC_UNUSED)
{
    assert_passes("spawn sh\ntype \"echo DONE\\r\"\nwait \"DONE\"");
    assert_passes("size 20x3\nspawn sh\ntype \"echo DONE; seq 9\\r\"\nwait \"DONE\"");
    assert_passes("spawn cat\ntype \"DONE\\r\"\nwait \"DONE\"");
    assert_passes("spawn cat\ntype \"DONE\"\nwait \"DONE\"");
    assert_passes("spawn sh -c 'stty -echo; echo up; cat'\nwait \"up\"\ntype \"DONE\\r\"\n"
                  "wait \"DONE\"");
    assert_passes(ECHO("\\033[?1049hup") "wait \"up\"\ntype \"DONE\\r\"\nwait \"DONE\"");
}

static void a_key_that_cannot_be_sent_fails(void **state G_GNUC_UNUSED)
{
    assert_fails("spawn cat\nkey Ctrl+Enter\nmust not exit", "2: cannot send Ctrl+Enter");
}

static void an_unknown_sequence_is_named_if_the_screen_differs(void **state G_GNUC_UNUSED)
{
#define UNKNOWN "size 2x1\nspawn printf '\\033[5ya'\n"
    assert_passes(UNKNOWN "screen\n|a |");
    assert_fails(UNKNOWN "screen\n|b |", "ignored 1 unknown sequence: \\e[5y");
    assert_fails(UNKNOWN "wait \"b\"", "ignored 1 unknown sequence");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(input_arrives_as_a_terminal_sends_it),
        cmocka_unit_test(any_punctuation_is_a_key),
        cmocka_unit_test(effects_count_from_the_input_after_an_expectation),
        cmocka_unit_test(a_negative_expectation_waits_for_late_output),
        cmocka_unit_test(a_screen_from_before_the_input_does_not_match),
        cmocka_unit_test(a_screen_waits_out_a_long_timer),
        cmocka_unit_test(a_program_that_works_in_silence_has_not_settled),
        cmocka_unit_test(a_timeout_shows_the_screen_and_ends_the_scenario),
        cmocka_unit_test(a_program_that_spins_is_told_the_setting),
        cmocka_unit_test(stale_text_is_explained),
        cmocka_unit_test(the_end_of_a_program_is_judged),
        cmocka_unit_test(a_crash_fails_unless_it_is_expected),
        cmocka_unit_test(what_is_not_restored_is_named),
        cmocka_unit_test(should_is_a_note),
        cmocka_unit_test(settings_reach_the_program),
        cmocka_unit_test(a_second_program_finds_what_the_first_left),
        cmocka_unit_test(an_interrupt_leaves_no_process_and_no_folder),
        cmocka_unit_test(real_programs_pass),
        cmocka_unit_test(a_program_that_sleeps_before_it_paints_is_still_starting),
        cmocka_unit_test(a_command_that_cannot_start_gets_its_cause),
        cmocka_unit_test(all_that_follows_an_exit_is_judged),
        cmocka_unit_test(a_daemon_outlives_its_program_but_not_the_scenario),
        cmocka_unit_test(what_a_shell_would_expand_gets_a_note),
        cmocka_unit_test(a_wait_that_only_the_echo_met_gets_a_note),
        cmocka_unit_test(a_wait_that_the_program_met_gets_none),
        cmocka_unit_test(a_key_that_cannot_be_sent_fails),
        cmocka_unit_test(an_unknown_sequence_is_named_if_the_screen_differs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
