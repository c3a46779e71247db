/* Keys, characters and lines, through the simulated tty. */
#include "fixture.h"

#include <locale.h>

#define assert_keys(...)                                                                           \
    do {                                                                                           \
        const int expected[] = {__VA_ARGS__, ERR};                                                 \
        for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)                                        \
            assert_int_equal(getch(), expected[i]);                                                \
    } while (0)

static void open_quiet(void)
{
    open_screen("xterm", 3, 10);
    noecho();
    keypad(stdscr, TRUE);
}

static void keypad_decodes_the_entrys_keys(void **state)
{
    (void)state;
    open_quiet();
    assert_true(mode_is_on(VTP_MODE_CURSOR_KEYS));
    type("\033OAa\033[15~\033\033OB\033[15x\033O");
    assert_keys(KEY_UP, 'a', KEY_F(5), 033, KEY_DOWN, 033, '[', '1', '5', 'x', 033, 'O');
    type("\033[1;5A");
    assert_string_equal(keyname(getch()), "kUP5");

    type("\033OA");
    assert_int_equal(wgetch(newwin(1, 1, 0, 0)), 033);
    assert_false(mode_is_on(VTP_MODE_CURSOR_KEYS));
}

static void keys_can_be_defined_and_disabled(void **state)
{
    (void)state;
    open_quiet();
    assert_true(has_key(KEY_UP) && !has_key(KEY_SUSPEND));
    assert_true(key_defined("\033OA") == KEY_UP && key_defined("\033O") == -1);
    assert_err(define_key("\033O", 700));
    assert_err(define_key("", 700));
    for (int i = 0; i < 1000; i++)
        assert_ok(define_key(text_format("#%03d", i), 1000 + i));
    assert_ok(keyok(KEY_UP, FALSE));
    assert_ok(define_key(NULL, 1001));
    type("#999\033OA#001");
    assert_keys(1999, 033, 'O', 'A', '#', '0', '0', '1');
}

static void each_wait_comes_from_its_option(void **state)
{
    (void)state;
    open_quiet();
    assert_true(getch() == ERR && rig.last_timeout == -1);
    nodelay(stdscr, TRUE);
    assert_true(getch() == ERR && rig.last_timeout == 0);
    timeout(25);
    assert_true(getch() == ERR && rig.last_timeout == 25);
    assert_true(halfdelay(0) == ERR && halfdelay(256) == ERR && halfdelay(3) == OK);
    assert_true(getch() == ERR && rig.last_timeout == 300);
    set_escdelay(40);
    type("\033");
    assert_true(getch() == 033 && rig.last_timeout == 40);
    notimeout(stdscr, TRUE);
    type("\033");
    assert_true(getch() == 033 && rig.last_timeout == -1);
}

static void modes_decide_what_return_and_controls_become(void **state)
{
    (void)state;
    open_quiet();
    type("\r\003\023a");
    assert_keys('\n', 'a');
    nonl();
    type("\r");
    assert_keys('\r');
    nl();
    raw();
    type("\r\003\023");
    assert_keys('\r', 003, 023);
    cbreak();
    meta(stdscr, FALSE);
    type("\r\003\xe1");
    assert_keys('\n', 'a');
}

static void nocbreak_hands_over_whole_edited_lines(void **state)
{
    (void)state;
    open_screen("xterm", 3, 10);
    nocbreak();
    type("no\025ab\177");
    assert_err(getch());
    assert_shows("a||");
    type("c\rd");
    assert_keys('a', 'c', '\n');
    assert_shows("ac|d|");
    cbreak();
    assert_keys('d');
    assert_shows("ac|d|");
}

static void getstr_takes_the_rest_of_a_line_that_getch_began(void **state)
{
    (void)state;
    char text[8];
    open_quiet();
    nocbreak();
    type("abc\nd\n");
    assert_int_equal(getch(), 'a');
    assert_ok(ungetch('x'));
    assert_ok(getnstr(text, 7));
    assert_string_equal(text, "xbc");
    assert_keys('d', '\n');
}

static void restored_modes_govern_reading(void **state)
{
    (void)state;
    open_quiet();
    raw();
    assert_ok(savetty());
    assert_ok(reset_shell_mode());
    type("a\025b\n");
    assert_keys('b', '\n');
    assert_true(reset_prog_mode() == OK && is_raw());
    nocbreak();
    assert_true(resetty() == OK && is_raw());
    endwin();
    refresh();
    type("\003");
    assert_keys(003);
}

static void getch_refreshes_and_echoes(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    keypad(stdscr, TRUE);
    addstr("> ");
    assert_err(getch());
    assert_shows(">|");
    type("ab\033ODc\033OA");
    assert_keys('a', 'b', KEY_LEFT, 'c', KEY_UP);
    assert_shows("> ac|");
    assert_int_equal(effects(VTP_EFFECT_BELL), 1);
    assert_err(mvgetch(1, 3));
    assert_cursor(1, 3);
}

static void pushed_keys_come_first_and_unchanged(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    type("t");
    assert_true(ungetch('\r') == OK && ungetch(KEY_UP) == OK && ungetch(ERR) == ERR);
    assert_keys(KEY_UP, '\r', 't');
    assert_shows("t|");
    wint_t wch = 0;
    assert_true(unget_wch(L'漢') == OK && unget_wch(0xd800) == ERR);
    assert_true(get_wch(&wch) == OK && wch == L'漢');

    int room = 0;
    while (ungetch('x') == OK)
        room++;
    assert_in_range(room, 137, 1000);
    type("typed");
    assert_ok(flushinp());
    assert_err(getch());
}

static void get_wch_loses_nothing_around_bad_or_late_bytes(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    keypad(stdscr, TRUE);
    wint_t wch = 0;
    type("\xe6\xbc");
    assert_err(get_wch(&wch));
    type("\xa2\xc3z\033OA");
    assert_true(get_wch(&wch) == OK && wch == L'漢');
    assert_true(get_wch(&wch) == OK && wch == 0xfffd);
    assert_true(get_wch(&wch) == OK && wch == L'z');
    assert_true(get_wch(&wch) == KEY_CODE_YES && wch == KEY_UP);
    assert_shows("漢\ufffdz|");

    type("\xed\xa0\x80\xe0\x80\x80\xf4\x90\x80\x80");
    for (int i = 0; i < 10; i++)
        assert_true(get_wch(&wch) == OK && wch == 0xfffd);
    assert_err(get_wch(&wch));
    assert_err(get_wch(NULL));
}

static void getstr_edits_whole_characters(void **state)
{
    (void)state;
    open_screen("xterm", 3, 10);
    keypad(stdscr, TRUE);
    char text[20];
    addstr("> ");
    type("long enough to wrap\025a漢\t\177\033ODé\033OA\r");
    assert_ok(getstr(text));
    assert_string_equal(text, "aé");
    assert_shows("> aé||");
    assert_cursor(1, 0);
    assert_int_equal(effects(VTP_EFFECT_BELL), 1);
}

static void getnstr_stays_within_its_buffer(void **state)
{
    (void)state;
    open_quiet();
    char text[5] = "....";
    type("ab漢cd\n");
    assert_ok(getnstr(text, 3));
    assert_string_equal(text, "abc");
    assert_int_equal(effects(VTP_EFFECT_BELL), 2);
    assert_shows("||");

    wint_t wide[3];
    type("漢\xffx\n");
    assert_ok(getn_wstr(wide, 2));
    assert_true(wide[0] == L'漢' && wide[1] == 0xfffd && wide[2] == 0);
    type("ab");
    assert_err(getnstr(text, 3));
    assert_string_equal(text, "ab");
    assert_err(getstr(NULL));
}

static void getstr_follows_a_scroll_and_stops_at_the_last_cell(void **state)
{
    (void)state;
    open_screen("xterm", 2, 5);
    char text[20];
    type("abcdefg\r");
    assert_ok(mvgetstr(1, 1, text));
    assert_string_equal(text, "abc");
    assert_shows("| abc");
    scrollok(stdscr, TRUE);
    type("123456\177\177\177");
    assert_err(mvgetstr(1, 1, text));
    assert_shows(" 123|");
}

static void the_c_locale_passes_bytes_through(void **state)
{
    (void)state;
    assert_non_null(setlocale(LC_ALL, "C"));
    open_screen("xterm", 2, 10);
    char text[20];
    type("\xc3\xa9\177\xa8\n");
    assert_ok(getstr(text));
    assert_string_equal(text, "\xc3\xa8");
    assert_shows("M-CM-(|");
}

static void legacy_coding_prints_high_bytes_as_they_are(void **state)
{
    (void)state;
    assert_err(use_legacy_coding(1));
    assert_non_null(setlocale(LC_ALL, "C"));
    open_screen("xterm", 2, 10);
    assert_err(use_legacy_coding(-1));
    assert_err(use_legacy_coding(3));
    assert_int_equal(use_legacy_coding(1), 0);
    assert_string_equal(unctrl(0x82), "~B");
    addstr("\xe9\x82");
    assert_int_equal(use_legacy_coding(2), 1);
    assert_string_equal(unctrl(0x82), "\x82");
    addstr("\x82");
    assert_int_equal(use_legacy_coding(0), 2);
    addstr("\xe9");
    assert_ok(refresh());
    assert_string_equal(rig.output->str, "\xe9~B\x82M-i");
    char text[8];
    assert_int_equal(mvinnstr(0, 0, text, 7), 7);
    assert_string_equal(text, "\xe9~B\x82M-i");
    assert_int_equal(mvinch(0, 0), 0xe9);
}

static void scanw_counts_its_conversions(void **state)
{
    (void)state;
    open_quiet();
    int number = 0;
    char word[8];
    type("12 apples\rnone\r");
    assert_int_equal(mvscanw(0, 0, "%d %7s", &number, word), 2);
    assert_int_equal(number, 12);
    assert_string_equal(word, "apples");
    assert_int_equal(scanw("%d", &number), 0);
    assert_err(scanw("%d", &number));
}

static void names_are_printable(void **state)
{
    (void)state;
    assert_string_equal(text_format("%s %s %s %s %s", unctrl('a' | A_BOLD), unctrl(1), unctrl(127),
                                    unctrl(0x81), unctrl(0xe9)),
                        "a ^A ^? ~A M-i");
    assert_string_equal(
        text_format("%s %s %s", keyname(KEY_F(12)), keyname(0x81), keyname(KEY_RESIZE)),
        "KEY_F(12) M-^A KEY_RESIZE");
    assert_null(keyname(100000));
    assert_string_equal(key_name(L'漢'), "漢");
    assert_int_equal(wcscmp(wunctrl(&(cchar_t){.chars = {033}}), L"^["), 0);
    assert_null(wunctrl(NULL));
}

static void keybound_lists_the_sequences_of_a_key(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    assert_ok(define_key("\033up", KEY_UP));
    g_autofree char *first = keybound(KEY_UP, 0);
    g_autofree char *second = keybound(KEY_UP, 1);
    assert_string_equal(first, "\033OA");
    assert_string_equal(second, "\033up");
    assert_true(!keybound(KEY_UP, 2) && !keybound(KEY_UP, -1) && !keybound('a', 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(keypad_decodes_the_entrys_keys),
        screen_test(keys_can_be_defined_and_disabled),
        screen_test(each_wait_comes_from_its_option),
        screen_test(modes_decide_what_return_and_controls_become),
        screen_test(nocbreak_hands_over_whole_edited_lines),
        screen_test(getstr_takes_the_rest_of_a_line_that_getch_began),
        screen_test(restored_modes_govern_reading),
        screen_test(getch_refreshes_and_echoes),
        screen_test(pushed_keys_come_first_and_unchanged),
        screen_test(get_wch_loses_nothing_around_bad_or_late_bytes),
        screen_test(getstr_edits_whole_characters),
        screen_test(getnstr_stays_within_its_buffer),
        screen_test(getstr_follows_a_scroll_and_stops_at_the_last_cell),
        screen_test(the_c_locale_passes_bytes_through),
        screen_test(legacy_coding_prints_high_bytes_as_they_are),
        screen_test(scanw_counts_its_conversions),
        screen_test(names_are_printable),
        screen_test(keybound_lists_the_sequences_of_a_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
