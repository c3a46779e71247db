/* Scenarios that act while a call blocks, and that look at the tty. */
#include "run_text.h"

/* Four lines. */
#define SETUP "size 10x3\ncbreak()\nnoecho()\nkeypad(stdscr, TRUE)\n"

static void input_reaches_a_call_that_is_blocked(void **state G_GNUC_UNUSED)
{
    assert_passes(SETUP "addstr(\"hi\")\nstart getch() == KEY_UP\nmust show \"hi\"\nmust block\n"
                        "key Up\nmust not block\nfinish");
    assert_passes(SETUP "echo()\nstart getnstr(text, 5)\nkey a b\nmust show \"ab\"\nkey c\n"
                        "must paint 1 cell\nkey Enter\nfinish\ntext == \"abc\"");
}

static void the_check_of_a_started_call_is_reported_at_its_line(void **state G_GNUC_UNUSED)
{
    assert_string_equal(outcome_of(SETUP "start getch() == 'a'\nkey b\nfinish"),
                        "fail\n5: expected getch() == 'a', but got 'b'\n");
}

static void a_call_that_does_not_block_fails(void **state G_GNUC_UNUSED)
{
    assert_string_equal(outcome_of(SETUP "nodelay(stdscr, TRUE)\nstart getch()\nmust ring\nfinish"),
                        "fail\n6: getch() was to block, but it returned ERR\n");
}

static void a_process_in_another_state_ends_the_scenario(void **state G_GNUC_UNUSED)
{
    const char *blocked = outcome_of(SETUP "start getch()\nmust not block\nmust ring\nfinish");

    assert_contains(blocked, "6: must not block, but the call is blocked");
    assert_lacks(blocked, "must ring");
    assert_fails(SETUP "start getch()\nkey a\nmust block\nfinish", "but the call has returned");
    assert_fails(SETUP "start getch()\nmust stop\nfinish", "but the call is blocked");
    assert_fails(SETUP "signal CONT\nexit", "but no call is running");
}

static void finish_waits_for_a_timer(void **state G_GNUC_UNUSED)
{
    assert_passes(SETUP "set_escdelay(20)\nstart getch() == 27\nsend \"\\e\"\nfinish");
    assert_at_time_limit("start getch()\nfinish", "getch() did not return within ");
}

static void the_tty_is_judged_where_the_line_stands(void **state G_GNUC_UNUSED)
{
    assert_passes(
        "raw()\nmust not have tty isig\nmust have tty min 1\nnoraw()\nmust have tty isig\n"
        "noqiflush()\nmust have tty noflsh\nendwin()\nmust restore terminal");
    assert_fails("raw()\nmust have tty isig\nnoraw()", "2: must have tty isig, but that is off");
    assert_fails("raw()\nmust have tty time 3", "but that is 0");
    assert_fails("raw()\nmust not have tty isig\nmust restore terminal", "tty isig off");
    assert_lacks(outcome_of("raw()\nrefresh()\nmust restore terminal"), "tty");
}

static void a_resize_reaches_a_call_that_is_blocked(void **state G_GNUC_UNUSED)
{
    assert_passes(SETUP "start getch() == KEY_RESIZE\nresize 12x4\nfinish\nCOLS == 12");
}

static void a_process_stops_and_goes_on(void **state G_GNUC_UNUSED)
{
    assert_passes(SETUP "start getch() == 'a'\nkey Ctrl+z\nmust stop\nmust restore terminal\n"
                        "signal CONT\nmust block\nmust not have tty icanon\nkey a\nfinish");
    assert_fails(SETUP "signal STOP\nrefresh() == OK", "cannot go on while the process is stopped");
    assert_fails(SETUP "start getch()\nsignal STOP\nfinish", "while the process is stopped");
}

static void an_end_has_to_be_expected(void **state G_GNUC_UNUSED)
{
#define INTERRUPT SETUP "start getch()\nkey Ctrl+c\n"
    assert_passes(INTERRUPT "must restore terminal\nexit signal INT");
    assert_passes(INTERRUPT "exit 1 or signal INT");
    assert_fails(INTERRUPT "exit or signal TERM", "but the process was ended by SIGINT");
    assert_fails(INTERRUPT "exit", "was ended by SIGINT");
    assert_fails(INTERRUPT "finish", "6: getch() crashed with SIGINT");
    assert_fails(SETUP "signal KILL\nmust not exit", "5: the port crashed with SIGKILL");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(input_reaches_a_call_that_is_blocked),
        cmocka_unit_test(the_check_of_a_started_call_is_reported_at_its_line),
        cmocka_unit_test(a_call_that_does_not_block_fails),
        cmocka_unit_test(a_process_in_another_state_ends_the_scenario),
        cmocka_unit_test(finish_waits_for_a_timer),
        cmocka_unit_test(the_tty_is_judged_where_the_line_stands),
        cmocka_unit_test(a_resize_reaches_a_call_that_is_blocked),
        cmocka_unit_test(a_process_stops_and_goes_on),
        cmocka_unit_test(an_end_has_to_be_expected),
    };

    g_setenv("XDG_CACHE_HOME", scratch_dir(), TRUE);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
