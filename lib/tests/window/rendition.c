/* Attributes, colour pairs and backgrounds. */
#include "fixture.h"

static void attributes_add_up_and_the_nearest_pair_wins(void **state)
{
    (void)state;
    bkgdset('.' | A_DIM | COLOR_PAIR(1));
    attrset(A_BOLD);
    addstr("a ");
    attron(COLOR_PAIR(2));
    addch('b');
    addch(' ' | A_REVERSE | COLOR_PAIR(3));
    assert_int_equal(mvinch(0, 0), 'a' | A_BOLD | A_DIM | COLOR_PAIR(1));
    assert_int_equal(mvinch(0, 1), '.' | A_BOLD | A_DIM | COLOR_PAIR(1));
    assert_int_equal(mvinch(0, 2), 'b' | A_BOLD | A_DIM | COLOR_PAIR(2));
    assert_int_equal(mvinch(0, 3), ' ' | A_BOLD | A_DIM | A_REVERSE | COLOR_PAIR(3));
    clrtoeol();
    assert_int_equal(inch(), '.' | A_DIM | COLOR_PAIR(1));
}

static void attroff_of_any_pair_turns_color_off(void **state)
{
    (void)state;
    attrset(A_BOLD | A_ITALIC | COLOR_PAIR(1));
    attroff(A_BOLD | COLOR_PAIR(2));
    standout();
    assert_int_equal((attr_t)getattrs(stdscr), A_ITALIC | A_STANDOUT);
    standend();
    assert_int_equal(getattrs(stdscr), A_NORMAL);
}

static void pairs_above_a_short_go_through_opts(void **state)
{
    (void)state;
    int pair = 40000;
    int found = 0;
    cchar_t wch;
    wchar_t text[CCHARW_MAX + 1];
    attr_t attrs;
    short clamped;
    assert_ok(attr_set(A_BOLD, 0, &pair));
    addch('a');
    assert_ok(mvin_wch(0, 0, &wch));
    assert_int_equal(getcchar(&wch, NULL, NULL, NULL, NULL), 2);
    assert_ok(getcchar(&wch, text, &attrs, &clamped, &found));
    assert_int_equal(found, 40000);
    assert_int_equal(clamped, SHRT_MAX);
    context.pairs = 64;
    assert_err(color_set(64, NULL));
    assert_err(color_set(-1, NULL));
}

static void bkgd_replaces_what_came_from_the_old_background(void **state)
{
    (void)state;
    bkgd('.' | A_DIM | COLOR_PAIR(1));
    addch('a' | A_BOLD);
    addch('b' | COLOR_PAIR(2));
    assert_ok(bkgd('+' | A_REVERSE | COLOR_PAIR(3)));
    assert_int_equal(mvinch(0, 0), 'a' | A_BOLD | A_REVERSE | COLOR_PAIR(3));
    assert_int_equal(mvinch(0, 1), 'b' | A_REVERSE | COLOR_PAIR(2));
    assert_int_equal(mvinch(0, 2), getbkgd(stdscr));
    assert_int_equal((attr_t)getattrs(stdscr), A_REVERSE | COLOR_PAIR(3));
    addchstr((const chtype[]){ACS_HLINE | A_BOLD, 0});
    bkgd(COLOR_PAIR(1));
    assert_int_equal(inch(), ACS_HLINE | A_BOLD | COLOR_PAIR(1));
    context.pairs = 0;
    bkgd(COLOR_PAIR(1));
    assert_int_equal(getbkgd(stdscr), ' ');
}

static void chgat_changes_whole_characters_and_touches_them(void **state)
{
    (void)state;
    WINDOW *win = window_of("漢字a|.....");
    assert_ok(mvwchgat(win, 0, 1, 2, A_BOLD, 5, NULL));
    for (int x = 0; x < 5; x++)
        assert_int_equal(mvwinch(win, 0, x) & A_ATTRIBUTES, x < 4 ? A_BOLD | COLOR_PAIR(5) : 0);
    assert_text(win, "漢字a|.....");
    assert_true(is_linetouched(win, 0));
    assert_false(is_linetouched(win, 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(attributes_add_up_and_the_nearest_pair_wins),
        window_test(attroff_of_any_pair_turns_color_off),
        window_test(pairs_above_a_short_go_through_opts),
        window_test(bkgd_replaces_what_came_from_the_old_background),
        window_test(chgat_changes_whole_characters_and_touches_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
