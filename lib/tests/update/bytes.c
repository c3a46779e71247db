/* Changes on which ncurses 6.4 wastes bytes, and what is enough for each on xterm-256color. */
#include "rig.h"

#include <string.h>

#define assert_at_most(bytes, limit) assert_in_range(strlen(bytes), 1, limit)

static int open_page(void **state)
{
    (void)state;
    rig_open((struct rig_options){.term = "xterm-256color"});
    idlok(stdscr, TRUE);
    scrollok(stdscr, TRUE);
    rig_fill_page(0, LINES);
    move(0, 0);
    refresh();
    return 0;
}

static void cursor_right_by_nine(void **state)
{
    (void)state;
    move(10, 20);
    refresh();
    move(10, 29);
    assert_at_most(rig_refresh(), 4);
}

/* The cursor waits at the start of the line that scrolls in, as it does in a log. */
static const char *scroll_region(int top, int bottom, int lines)
{
    move(bottom, 0);
    refresh();
    setscrreg(top, bottom);
    scrl(lines);
    return rig_refresh();
}

static void three_row_region_up_by_one(void **state)
{
    (void)state;
    assert_at_most(scroll_region(5, 7, 1), 12);
}

static void screen_up_by_fourteen(void **state)
{
    (void)state;
    scrl(14);
    assert_at_most(rig_refresh(), 5);
    rig_fill_page(30, LINES);
    assert_at_most(scroll_region(0, LINES - 1, 14), 5);
}

static void alternating_rows_up_by_one(void **state)
{
    (void)state;
    erase();
    for (int y = 0; y < LINES; y++)
        mvaddstr(y, 0, rig_sentence(y % 2));
    assert_at_most(scroll_region(0, LINES - 1, 1), 1);
}

static void rows_five_to_fifteen_up_by_one(void **state)
{
    (void)state;
    assert_at_most(scroll_region(5, 15, 1), 15);
}

static void sixty_equal_characters(void **state)
{
    (void)state;
    for (int i = 0; i < 60; i++)
        addch('=');
    assert_at_most(rig_refresh(), 6);
}

static void deletion_beside_a_right_border(void **state)
{
    (void)state;
    box(stdscr, '|', '-');
    move(5, 10);
    refresh();
    delch();
    mvaddstr(5, COLS - 2, " |");
    move(5, 10);
    assert_at_most(rig_refresh(), 15);
}

static void dialog_moving_over_text(void **state)
{
    (void)state;
    const int frames = 12;
    WINDOW *dialog = newwin(10, 40, 0, 0);
    box(dialog, 0, 0);
    mvwaddnstr(dialog, 2, 2, rig_sentence(40), 36);
    mvwaddstr(dialog, 7, 9, "<  OK  >    < Cancel >");
    wrefresh(dialog);
    rig_forget();
    for (int i = 1; i <= frames; i++) {
        mvwin(dialog, i, 2 * i);
        touchwin(stdscr);
        wnoutrefresh(stdscr);
        wrefresh(dialog);
        assert_null(rig_difference(false));
    }
    assert_at_most(rig.sent->str, 456 * frames);
}

/* Each row takes dch, ich, a character and one long motion, whichever way the window goes. */
static void window_moving_sideways(void **state)
{
    (void)state;
    WINDOW *dialog = newwin(10, 30, 4, 12);
    for (int y = 0; y < 10; y++)
        mvwaddnstr(dialog, y, 0, rig_sentence(40 + y), 30);
    box(dialog, 0, 0);
    wrefresh(dialog);
    for (int x = 13; x >= 12; x--) {
        rig_forget();
        mvwin(dialog, 4, x);
        touchwin(stdscr);
        wnoutrefresh(stdscr);
        wrefresh(dialog);
        assert_null(rig_difference(false));
        assert_at_most(rig.sent->str, 10 * 15 + 14);
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, open_page, rig_close)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(cursor_right_by_nine),           TEST(three_row_region_up_by_one),
        TEST(screen_up_by_fourteen),          TEST(alternating_rows_up_by_one),
        TEST(rows_five_to_fifteen_up_by_one), TEST(sixty_equal_characters),
        TEST(deletion_beside_a_right_border), TEST(dialog_moving_over_text),
        TEST(window_moving_sideways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
