/* The calls of panel.h, and touchoverlap. */
#include "fixture.h"

#include <panel.h>

static WINDOW *filled(WINDOW *win, const char *text)
{
    wmove(win, 0, 0);
    while (waddstr(win, text) == OK)
        continue;
    return win;
}

#define assert_updates_to(text)                                                                    \
    do {                                                                                           \
        update_panels();                                                                           \
        doupdate();                                                                                \
        assert_shows(text);                                                                        \
    } while (0)

static void the_screen_follows_the_stack(void **state)
{
    (void)state;
    open_screen("xterm", 2, 6);
    filled(stdscr, ".");
    PANEL *a = new_panel(filled(newwin(2, 3, 0, 0), "a"));
    PANEL *b = new_panel(filled(newwin(1, 3, 1, 2), "b"));
    assert_updates_to("aaa...|aabbb.");
    assert_cursor(1, 4);
    filled(panel_window(a), "A");
    filled(stdscr, ":");
    assert_updates_to("AAA:::|AAbbb:");
    assert_ok(bottom_panel(b));
    assert_updates_to("AAA:::|AAAbb:");
    assert_ok(hide_panel(a));
    assert_updates_to("::::::|::bbb:");
    assert_ok(move_panel(a, 0, 3));
    assert_err(move_panel(a, 0, 4));
    assert_ok(show_panel(a));
    assert_updates_to(":::AAA|::bAAA");
    assert_ok(replace_panel(a, filled(newwin(1, 1, 0, 0), "c")));
    assert_updates_to("c:::::|::bbb:");
    wresize(panel_window(b), 1, 1);
    assert_updates_to("c:::::|::b:::");
    assert_ok(del_panel(b));
    assert_updates_to("c:::::|::::::");
    rig_forget();
    assert_updates_to("c:::::|::::::");
    assert_int_equal(rig.output->len, 0);
}

static void hidden_panels_are_out_of_the_stack(void **state)
{
    (void)state;
    open_screen("xterm", 2, 6);
    PANEL *a = new_panel(stdscr);
    PANEL *b = new_panel(stdscr);
    PANEL *c = new_panel(stdscr);
    assert_true(panel_above(NULL) == a && panel_above(a) == b && !panel_above(c));
    assert_true(panel_below(NULL) == c && panel_below(c) == b && !panel_below(a));
    assert_ok(hide_panel(b));
    assert_true(panel_hidden(b) == TRUE && panel_hidden(a) == FALSE);
    assert_true(panel_above(a) == c && panel_below(c) == a && !panel_above(b) && !panel_below(b));
    assert_ok(top_panel(b));
    assert_true(ground_panel(rig.screen) == a && ceiling_panel(rig.screen) == b);
    assert_ok(set_panel_userptr(a, &rig));
    assert_true(panel_userptr(a) == &rig && !panel_userptr(b));

    struct screen_rig other;
    rig_open(&other, "xterm", 2, 6);
    assert_true(!panel_above(NULL) && ground_panel(rig.screen) == a);
    assert_err(replace_panel(a, stdscr));
    rig_close(&other);
}

static void assert_refused(PANEL *panel)
{
    assert_true(top_panel(panel) == ERR && bottom_panel(panel) == ERR && show_panel(panel) == ERR);
    assert_true(hide_panel(panel) == ERR && panel_hidden(panel) == ERR && del_panel(panel) == ERR);
    assert_true(move_panel(panel, 0, 0) == ERR && replace_panel(panel, stdscr) == ERR);
    assert_true(set_panel_userptr(panel, "") == ERR && !panel_userptr(panel));
    assert_true(!panel_window(panel) && !panel_above(panel) && !panel_below(panel));
}

static void what_was_deleted_is_an_error(void **state)
{
    (void)state;
    open_screen("xterm", 1, 4);
    PANEL *panel = new_panel(filled(newwin(1, 2, 0, 1), "a"));
    assert_updates_to(" aa");
    assert_true(!new_panel(NULL) && replace_panel(panel, NULL) == ERR);
    assert_ok(delwin(panel_window(panel)));
    assert_true(!panel_window(panel) && move_panel(panel, 0, 0) == ERR);
    assert_updates_to("");
    assert_ok(del_panel(panel));
    assert_refused(panel);
    assert_refused(NULL);

    panel = new_panel(stdscr);
    SCREEN *screen = rig.screen;
    rig_close(&rig);
    assert_refused(panel);
    assert_true(!ground_panel(screen) && !ceiling_panel(screen));
    update_panels();
}

static void a_wide_character_comes_back_whole(void **state)
{
    (void)state;
    open_screen("xterm", 2, 6);
    addstr("漢字語");
    PANEL *panel = new_panel(filled(newwin(1, 2, 0, 1), "a"));
    assert_updates_to(" aa 語|");
    assert_ok(move_panel(panel, 1, 0));
    assert_updates_to("漢字語|aa");
}

/* The stack gives what drawing every window from the bottom up gives. */
static void any_calls_give_the_picture_of_the_stack(void **state)
{
    (void)state;
    open_screen("xterm", 6, 12);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int (*const calls[])(PANEL *) = {top_panel, bottom_panel, hide_panel, show_panel};
    PANEL *panels[4];
    for (int i = 0; i < 4; i++)
        panels[i] = new_panel(newwin(2 + i % 2, 3 + i, i, i));
    WINDOW *expected = dupwin(stdscr);
    for (int step = 0; step < 3000; step++) {
        PANEL *panel = panels[g_rand_int_range(random, 0, 4)];
        int y = g_rand_int_range(random, 0, 5);
        int x = g_rand_int_range(random, 0, 9);
        int call = g_rand_int_range(random, 0, 9);
        if (call < 4)
            calls[call](panel);
        else if (call == 4)
            move_panel(panel, y, x);
        else
            mvwaddch(call == 5 ? stdscr : panel_window(panel), y, x, 'a' + (chtype)step % 26);
        if (step % 3)
            continue;
        update_panels();
        overwrite(stdscr, expected);
        for (panel = panel_above(NULL); panel; panel = panel_above(panel))
            overwrite(panel_window(panel), expected);
        for (int cell = 0; cell < 6 * 12; cell++)
            assert_int_equal(mvwinch(newscr, cell / 12, cell % 12),
                             mvwinch(expected, cell / 12, cell % 12));
    }
}

static void touchoverlap_marks_only_what_is_covered(void **state)
{
    (void)state;
    open_screen("xterm", 2, 6);
    WINDOW *popup = newwin(3, 2, 1, 2);
    untouchwin(filled(stdscr, "."));
    assert_ok(touchoverlap(popup, stdscr));
    assert_ok(touchoverlap(newwin(1, 1, 0, 6), stdscr));
    refresh();
    assert_shows("|  ..");
    assert_true(touchoverlap(NULL, stdscr) == ERR && touchoverlap(popup, NULL) == ERR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(the_screen_follows_the_stack),
        screen_test(hidden_panels_are_out_of_the_stack),
        screen_test(what_was_deleted_is_an_error),
        screen_test(a_wide_character_comes_back_whole),
        screen_test(any_calls_give_the_picture_of_the_stack),
        screen_test(touchoverlap_marks_only_what_is_covered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
