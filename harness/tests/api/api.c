#include "../program/need_proc.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <vtproof_cmocka.h>
#include <vtproof_curses.h>

static int open_terminal(void **state)
{
    g_unsetenv("VTPROOF_UPDATE");
    *state = vtproof_new(10, 2, NULL);
    return *state ? 0 : -1;
}

static int close_terminal(void **state)
{
    vtproof_free(*state);
    return 0;
}

static void feed(vtproof *vt, const char *bytes)
{
    vtproof_feed(vt, bytes, strlen(bytes));
}

static void shell(vtproof *vt, const char *script)
{
    assert_vtproof(vt, vtproof_spawn(vt, (const char *[]){"sh", "-c", script, NULL},
                                     (const char *[]){"NAME=world", NULL}));
}

#define assert_refused(vt, call, part)                                                             \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_contains(vtproof_error(vt), part);                                                  \
    } while (0)

static void bad_arguments_say_why(void **state)
{
    vtproof *vt = *state;
    assert_null(vtproof_new(0, 5, NULL));
    assert_int_equal(errno, EINVAL);
    assert_null(vtproof_new(5, 5, "no-such-terminal"));
    assert_int_equal(errno, ENOENT);
    assert_refused(vt, vtproof_cell_text(vt, 2, 0), "2,0 is outside the screen");
    assert_refused(vt, vtproof_row_text(vt, -1), "outside the screen");
    assert_refused(vt, vtproof_resize(vt, 1001, 1), "limit");
    assert_refused(vt, vtproof_key(vt, "Dwon"), "did you mean 'Down'?");
    assert_refused(vt, vtproof_click(vt, 6, 0, 0), "no button 6");
    assert_refused(vt, vtproof_click(vt, 1, 0, 0), "has not asked");
    assert_refused(vt, vtproof_set_timeout(vt, 0), "from 1 to 3600");
    assert_refused(vt, vtproof_wait_text(vt, "x"), "no program");
    assert_refused(vt, vtproof_expect_count(vt, 99, 0, 0), "not a kind");
    assert_refused(vt, vtproof_expect_screen(vt, "|a|\nstlye"), "snapshot:2:");
    assert_refused(vt, vtproof_spawn(vt, (const char *[]){"/no/such\033", NULL}, NULL), "such\\e");
}

static void cells_and_the_cursor_can_be_read(void **state)
{
    vtproof *vt = *state;
    int row;
    int col;
    bool visible;
    feed(vt, "a\033[1;31m漢\033[?25l");
    const char *before = vtproof_row_text(vt, 0);
    assert_string_equal(vtproof_cell_text(vt, 0, 1), "漢");
    assert_string_equal(vtproof_cell_text(vt, 0, 2), "");
    assert_string_equal(vtproof_cell_style(vt, 0, 0), "plain");
    assert_string_equal(vtproof_cell_style(vt, 0, 1), "bold fg=red");
    assert_true(vtproof_cursor(vt, &row, &col, &visible));
    assert_true(row == 0 && col == 3 && !visible);
    assert_vtproof(vt, vtproof_resize(vt, 4, 1));
    assert_string_equal(vtproof_snapshot(vt),
                        "|a漢 |\ncursor 0,3 hidden\nstyle 0,1-2 bold fg=red\n");
    assert_string_equal(before, "a漢");
}

static void effects_can_be_listed_and_counted(void **state)
{
    vtproof *vt = *state;
    struct vtproof_effect effect;
    feed(vt, "old\033[H\033[2J");
    assert_true(vtproof_forget_effects(vt));
    feed(vt, "\033[Ma b\ra");
    assert_true(vtproof_get_effect(vt, 0, &effect));
    assert_memory_equal(&effect, (&(struct vtproof_effect){VTPROOF_SCROLL, 1, 0, 0, 1, 9}),
                        sizeof effect);
    assert_false(vtproof_get_effect(vt, 99, &effect));
    assert_int_equal(vtproof_count(vt, VTPROOF_PAINT), 2);
    assert_int_equal(vtproof_bytes(vt), 8);
    assert_effect(vt, VTPROOF_SCROLL);
    assert_no_effect(vt, VTPROOF_CLEAR);
    assert_refused(vt, vtproof_expect_count(vt, VTPROOF_PAINT, 0, 1),
                   "painted cells: expected at most 1, actual 2\neffects:\n  scroll up 1 rows 0-1");
    assert_contains(vtproof_error(vt), "DL: delete 1 line");
}

static void painted_cells_still_count_after_a_resize(void **state)
{
    vtproof *vt = *state;
    feed(vt, "a\r\nhello\033[2;9H\033[K\033[P\n");
    assert_vtproof(vt, vtproof_resize(vt, 2, 1));
    assert_effect_count(vt, VTPROOF_PAINT, 6, 6);
}

static void a_difference_shows_both_screens(void **state)
{
    vtproof *vt = *state;
    feed(vt, "hello");
    assert_screen(vt, "|hello     |\n|          |");
    assert_false(vtproof_expect_screen(vt, "|hallo     |\n|          |\ncursor 0,0"));
    assert_string_equal(vtproof_error(vt), "the screen differs from the snapshot\n"
                                           "    expected       actual\n"
                                           "> 0 |hallo     |   |hello     |\n"
                                           "      ^              ^\n"
                                           "  1 |          |   |          |\n"
                                           "cursor: expected 0,0, actual 0,5");
}

static void a_missing_snapshot_fails_until_it_is_updated(void **state)
{
    vtproof *vt = *state;
    const char *path = text_format("%s/new folder/a.screen", scratch_dir());
    feed(vt, "a");
    g_setenv("VTPROOF_UPDATE", "0", TRUE);
    assert_refused(vt, vtproof_expect_snapshot(vt, path), "does not exist");
    assert_contains(vtproof_error(vt), "VTPROOF_UPDATE=1");
    assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    assert_snapshot(vt, path);
    assert_string_equal(file_text(path), "|a         |\n|          |\ncursor 0,1\n");
    g_unsetenv("VTPROOF_UPDATE");
    assert_snapshot(vt, path);
    feed(vt, "b");
    assert_refused(vt, vtproof_expect_snapshot(vt, path), "differs from");
}

static void an_update_keeps_what_the_user_wrote(void **state)
{
    vtproof *vt = *state;
    const char *masked = "|at 1      |\n|          |\nmask /\\d/\n";
    const char *same = scratch_file(scratch_dir(), "same", masked);
    const char *path =
        scratch_file(scratch_dir(), "a", "# why\r\n|old|\r\n|ragged|\r\nmask 0,3\r\n");
    const char *broken = scratch_file(scratch_dir(), "b", "not a snapshot\n");
    feed(vt, "at 2");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    assert_snapshot(vt, same);
    assert_string_equal(file_text(same), masked);
    assert_snapshot(vt, path);
    assert_string_equal(file_text(path), "# why\r\n|at 2      |\r\n|          |\r\nmask 0,3\r\n");
    assert_refused(vt, vtproof_expect_snapshot(vt, broken), "b:1:");
    assert_string_equal(file_text(broken), "not a snapshot\n");
}

static void an_update_keeps_each_comment_once(void **state)
{
    vtproof *vt = *state;
    const char *path = scratch_file(scratch_dir(), "a", "# heading\n|old| # note\n");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    assert_snapshot(vt, path);
    assert_string_equal(file_text(path), "# heading\n|          |\n|          |\n# note\n");
}

static void an_update_reports_a_mask_that_no_longer_fits(void **state)
{
    vtproof *vt = *state;
    const char *path = scratch_file(scratch_dir(), "a", "|a wider screen|\nmask 0,12\n");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    assert_refused(vt, vtproof_expect_snapshot(vt, path), "a:3: 0,12 is outside the screen");
    assert_string_equal(file_text(path), "|          |\n|          |\nmask 0,12\n");
}

static void input_and_replies_queue_in_order(void **state)
{
    vtproof *vt = *state;
    char bytes[64] = "";
    feed(vt, "\033[?1;1000;1006;2004h\033[5n");
    assert_true(vtproof_type(vt, "a") && vtproof_key(vt, "Up") && vtproof_paste(vt, "b") &&
                vtproof_click(vt, 3, 1, 2));
    assert_int_equal(vtproof_read_input(vt, bytes, 2), 2);
    vtproof_read_input(vt, bytes + 2, sizeof bytes - 3);
    assert_string_equal(bytes, "\033[0na\033OA\033[200~b\033[201~\033[<2;3;2M\033[<2;3;2m");
    assert_int_equal(vtproof_read_input(vt, bytes, sizeof bytes), 0);
}

static void curses_attaches_under_any_entry(void **state)
{
    static const char *const terms[] = {"xterm-256color", "vt100", "ansi", "linux"};
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(terms); i++) {
        vtproof *vt = vtproof_new(4, 2, terms[i]);
        SCREEN *screen = vtproof_newterm(vt);
        assert_non_null(screen);
        cbreak();
        noecho();
        keypad(stdscr, TRUE);
        addch(ACS_ULCORNER);
        addstr("abcd");
        refresh();
        assert_screen(vt, "|┌abc|\n|d   |\ncursor 1,1");
        vtproof_key(vt, "Down");
        assert_int_equal(getch(), KEY_DOWN);
        assert_int_equal(getch(), ERR);
        endwin();
        delscreen(screen);
        vtproof_free(vt);
    }
}

static void a_large_entry_can_be_given_by_its_path(void **state)
{
    const char *dir = scratch_dir();
    g_autofree char *filler = g_strnfill(3000, 'x');
    scratch_file(
        dir, "big.ti",
        text_format("big|test,\n\tXa=%s, Xb=%s, pairs#65536, use=vt100,\n", filler, filler));
    (void)state;
    assert_status(run_command(dir, "tic", "-x", "-o", dir, "big.ti"), 0);
    vtproof *vt = vtproof_new(10, 2, text_format("%s/b/big", dir));
    assert_non_null(vt);
    shell(vt, "echo $TERM; tput Xa | wc -c | tr -d '\\n'");
    assert_screen(vt, "|big       |\n|3000      |");
    vtproof_free(vt);
}

static void a_program_is_driven_without_sleeps(void **state)
{
    vtproof *vt = *state;
    shell(vt, "stty -echo; printf $NAME; read -r line; printf '\\r%s\\033[?25l' $line; exit 3");
    assert_vtproof(vt, vtproof_wait_text(vt, "world"));
    assert_true(vtproof_forget_effects(vt));
    assert_vtproof(vt, vtproof_type(vt, "W\r"));
    assert_effect_count(vt, VTPROOF_PAINT, 1, 1);
    assert_screen(vt, "|World     |\n|          |");
    assert_int_equal(vtproof_wait_exit(vt), 3);
    assert_refused(vt, vtproof_expect_restored(vt), "echo");
    assert_refused(vt, vtproof_type(vt, "x"), "exited with status 3");
    assert_refused(vt, vtproof_expect_screen(vt, "|x|"), "exited with status 3");
}

static void a_program_gets_signals_and_sizes(void **state)
{
    vtproof *vt = *state;
    shell(vt, "read -r line; stty size; exec cat");
    assert_vtproof(vt, vtproof_resize(vt, 12, 4));
    assert_vtproof(vt, vtproof_key(vt, "Enter"));
    assert_string_equal(vtproof_row_text(vt, 1), "4 12");
    assert_vtproof(vt, vtproof_signal(vt, SIGTERM));
    assert_int_equal(vtproof_wait_exit(vt), 128 + SIGTERM);
    assert_restored(vt);
}

static void a_timeout_shows_the_screen(void **state)
{
    vtproof *vt = *state;
    shell(vt, "printf stuck; exec sleep 500");
    assert_string_equal(vtproof_row_text(vt, 0), "stuck");
    assert_true(vtproof_set_timeout(vt, 1));
    assert_refused(vt, vtproof_wait_text(vt, "never"), "\"never\" did not appear: waited 1 second");
    assert_contains(vtproof_error(vt), "|stuck     |");
    assert_refused(vt, vtproof_wait_text(vt, ""), "is empty");
}

static void new_text_is_found_where_it_carries_on_from_old(void **state)
{
    vtproof *vt = *state;
    shell(vt, "printf '>'; read -r line");
    assert_vtproof(vt, vtproof_type(vt, "bob"));
    assert_vtproof(vt, vtproof_wait_text(vt, "bob"));
}

static void new_text_is_found_when_the_log_is_full(void **state)
{
    vtproof *vt = *state;
    g_autofree char *bells = g_strnfill(600000, '\a');
    feed(vt, bells);
    shell(vt, "echo a; printf '     done'");
    assert_vtproof(vt, vtproof_wait_text(vt, "done"));
    assert_refused(vt, vtproof_expect_count(vt, VTPROOF_BELL, 0, 0), "limit of 500000 effects");
}

static void a_screen_that_matches_is_not_said_to_differ(void **state)
{
    need_proc();
    vtproof *vt = *state;
    shell(vt, "while :; do :; done");
    assert_true(vtproof_set_timeout(vt, 1));
    assert_refused(vt, vtproof_expect_screen(vt, "|          |\n|          |"),
                   "the screen matches, but the program did not settle: waited 1 second");
}

static void fed_bytes_come_after_the_programs(void **state)
{
    vtproof *vt = *state;
    shell(vt, "printf hello; exec cat");
    feed(vt, "\rj");
    assert_string_equal(vtproof_row_text(vt, 0), "jello");
}

static void fails_on_purpose(void **state)
{
    vtproof_resize(*state, 80, 24);
    assert_screen(*state, "|100%s|");
}
static const int failing_line = __LINE__ - 2;

static void an_assertion_reports_the_callers_line(void **state)
{
    struct run run =
        run_command(NULL, "CMOCKA_MESSAGE_OUTPUT=STDOUT", build_path("test-api"), "fail");
    const char *all = text_format("%s%s", run.out, run.err);
    (void)state;
    assert_status(run, 1);
    assert_contains(all, text_format("api.c:%d: error", failing_line));
    assert_contains(all, ">  0 |100%s|");
    assert_contains(all, "size: expected 5x1, actual 80x24");
}

static void only_the_api_is_exported(void **state)
{
    struct run run = run_command(NULL, "nm", "-D", "--defined-only", "--format=just-symbols",
                                 build_path("harness/api/libvtproof.so.0"));
    const char *header = file_text(source_path("harness/api/include/vtproof.h"));
    g_auto(GStrv) names = g_strsplit(run.out, "\n", -1);
    (void)state;
    assert_contains(run.out, "vtproof_new\n");
    for (char **name = names; **name; name++)
        if (**name != '_') /* the linker's and the sanitizers' own */
            assert_contains(header, text_format("%s(", *name));
}

#define with_terminal(test) cmocka_unit_test_setup_teardown(test, open_terminal, close_terminal)

static void a_crash_fails_until_it_has_been_reported(void **state)
{
    vtproof *vt = *state;
    shell(vt, "ulimit -c 0; printf up; kill -SEGV $$");
    assert_refused(vt, vtproof_expect_count(vt, VTPROOF_CLEAR, 0, 0), "crashed with SIGSEGV");
    assert_refused(vt, vtproof_expect_screen(vt, "|up        |\n|          |"), "crashed");
    assert_refused(vt, vtproof_expect_exit(vt, 0),
                   "status 0, but the program was ended by SIGSEGV");
    assert_exit(vt, 128 + SIGSEGV);
    assert_string_equal(vtproof_row_text(vt, 0), "up");
}

static void a_timeout_applies_to_the_running_program(void **state)
{
    vtproof *vt = *state;
    shell(vt, "read x");
    assert_true(vtproof_set_timeout(vt, 1));
    assert_refused(vt, vtproof_expect_exit(vt, 0), "waited 1 second\n");
}

int main(int argc, char **argv)
{
    const struct CMUnitTest failing[] = {with_terminal(fails_on_purpose)};
    const struct CMUnitTest tests[] = {
        with_terminal(bad_arguments_say_why),
        with_terminal(cells_and_the_cursor_can_be_read),
        with_terminal(effects_can_be_listed_and_counted),
        with_terminal(painted_cells_still_count_after_a_resize),
        with_terminal(a_difference_shows_both_screens),
        with_terminal(a_missing_snapshot_fails_until_it_is_updated),
        with_terminal(an_update_keeps_what_the_user_wrote),
        with_terminal(an_update_keeps_each_comment_once),
        with_terminal(an_update_reports_a_mask_that_no_longer_fits),
        with_terminal(input_and_replies_queue_in_order),
        cmocka_unit_test(curses_attaches_under_any_entry),
        cmocka_unit_test(a_large_entry_can_be_given_by_its_path),
        with_terminal(a_program_is_driven_without_sleeps),
        with_terminal(a_program_gets_signals_and_sizes),
        with_terminal(a_timeout_shows_the_screen),
        with_terminal(fed_bytes_come_after_the_programs),
        with_terminal(a_screen_that_matches_is_not_said_to_differ),
        with_terminal(new_text_is_found_where_it_carries_on_from_old),
        with_terminal(new_text_is_found_when_the_log_is_full),
        cmocka_unit_test(an_assertion_reports_the_callers_line),
        cmocka_unit_test(only_the_api_is_exported),
        with_terminal(a_crash_fails_until_it_has_been_reported),
        with_terminal(a_timeout_applies_to_the_running_program),
    };
    if (argc > 1 && strcmp(argv[1], "fail") == 0)
        return cmocka_run_group_tests(failing, NULL, NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
