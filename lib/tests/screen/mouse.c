/* The calls of mouse(3NCURSES), on reports as xterm sends them. */
#include "fixture.h"

#define PRESS "\033[<0;3;2M"
#define RELEASE "\033[<0;3;2m"
#define CLICK PRESS RELEASE

static void open_mouse(const char *entry, mmask_t mask)
{
    open_screen(entry, 10, 250);
    noecho();
    keypad(stdscr, TRUE);
    assert_int_equal(mousemask(mask, NULL), mask);
}

static const char *name_of(mmask_t state)
{
    static const char *const kinds[] = {"up", "down", "click", "double", "triple"};
    const char *name =
        text_format("%s%s%s", state & BUTTON_CTRL ? "C-" : "", state & BUTTON_SHIFT ? "S-" : "",
                    state & BUTTON_ALT ? "A-" : "");
    for (int bit = 0; bit < 25; bit++)
        if (state >> bit & 1)
            name = text_format("%s%s%d", name, kinds[bit % 5], bit / 5 + 1);
    return text_format("%s%s", name, state & REPORT_MOUSE_POSITION ? "move" : "");
}

/* All that getch and getmouse make of these bytes. */
static const char *read_all(const char *bytes)
{
    const char *all = "";
    type(bytes);
    for (int key; (key = getch()) != ERR;) {
        MEVENT event;
        if (key == KEY_MOUSE && getmouse(&event) == OK)
            all = text_format("%s %s@%d,%d", all, name_of(event.bstate), event.y, event.x);
        else
            all = text_format("%s %s", all, keyname(key));
    }
    return all + (*all == ' ');
}

static void the_mask_decides_what_a_series_of_reports_means(void **state)
{
    (void)state;
    static const struct {
        mmask_t mask;
        const char *bytes, *events;
    } cases[] = {
        {ALL_MOUSE_EVENTS, PRESS, "down1@1,2"},
        {ALL_MOUSE_EVENTS, CLICK "a", "click1@1,2 a"},
        {ALL_MOUSE_EVENTS, CLICK CLICK, "double1@1,2"},
        {ALL_MOUSE_EVENTS, CLICK CLICK CLICK CLICK, "triple1@1,2 click1@1,2"},
        {ALL_MOUSE_EVENTS, CLICK PRESS, "click1@1,2 down1@1,2"},
        {ALL_MOUSE_EVENTS, PRESS "\033OA" RELEASE, "down1@1,2 KEY_UP up1@1,2"},
        {ALL_MOUSE_EVENTS, PRESS "\033[<0;9;9m", "down1@1,2 up1@8,8"},
        {ALL_MOUSE_EVENTS, CLICK "\033[<2;3;2M\033[<2;3;2m", "click1@1,2 click3@1,2"},
        {ALL_MOUSE_EVENTS, "\033[<64;1;1M\033[<65;250;10M", "down4@0,0 down5@9,249"},
        {ALL_MOUSE_EVENTS, "\033[<35;1;1M\033[<66;1;1M\033[<128;1;1M", ""},
        {REPORT_MOUSE_POSITION, PRESS "\033[<32;4;2M" RELEASE, "move@1,3"},
        {BUTTON1_CLICKED, CLICK CLICK PRESS, "click1@1,2 click1@1,2"},
        {BUTTON1_CLICKED, "\033[<16;3;2M\033[<16;3;2m", "C-click1@1,2"},
        {BUTTON1_DOUBLE_CLICKED, CLICK CLICK CLICK, "double1@1,2"},
        {BUTTON1_TRIPLE_CLICKED | BUTTON1_RELEASED, CLICK CLICK, "up1@1,2 up1@1,2"},
        {BUTTON1_PRESSED | BUTTON1_RELEASED, CLICK, "down1@1,2 up1@1,2"},
        {BUTTON2_PRESSED, CLICK "\033[<5;1;1M\033[<9;1;1M", "S-down2@0,0 A-down2@0,0"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        open_mouse("xterm", cases[i].mask);
        assert_string_equal(read_all(cases[i].bytes), cases[i].events);
    }
}

static void an_x10_release_belongs_to_the_last_button_down(void **state)
{
    (void)state;
    open_mouse("screen", ALL_MOUSE_EVENTS);
    assert_string_equal(read_all("\033[M #\"\033[M##\""), "click1@1,2");
    assert_string_equal(read_all("\033[M !!\033[M\"\377!\033[M#\"!\033[M#\"!\033[M#\"!"),
                        "down1@0,0 down3@0,222 up3@0,1 up1@0,1");
    open_mouse("xterm-1005", BUTTON1_PRESSED);
    assert_string_equal(read_all("\033[M \xc4\x80!"), "down1@0,223");
}

static void the_interval_is_the_wait_for_the_next_report(void **state)
{
    (void)state;
    assert_int_equal(mouseinterval(5), 166);
    open_mouse("xterm", ALL_MOUSE_EVENTS);
    assert_true(mouseinterval(40) == 166 && mouseinterval(-1) == 40);
    type(PRESS);
    assert_true(getch() == KEY_MOUSE && rig.last_timeout == 40);
    assert_string_equal(read_all(RELEASE), "up1@1,2");
    assert_int_equal(mouseinterval(0), 40);
    assert_string_equal(read_all(CLICK), "down1@1,2 up1@1,2");
}

static void bad_reports_are_dropped_and_keys_after_them_kept(void **state)
{
    (void)state;
    static const char *const bad[] = {
        "\033[<",         "\033[<0;3",     "\033[<0;3M",
        "\033[<0;3;2;1M", "\033[<0;0;1M",  "\033[<0;251;1M",
        "\033[<0;1;11M",  "\033[<0;-1;2M", "\033[<0;1;99999999999999999M",
    };
    open_mouse("xterm", ALL_MOUSE_EVENTS);
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        assert_string_equal(read_all(bad[i]), "");
        assert_string_equal(read_all(text_format("%sa%s" CLICK, bad[i], bad[i])), "a click1@1,2");
    }
    open_mouse("screen", ALL_MOUSE_EVENTS);
    assert_string_equal(read_all("\033[M !\033OA\033[M  !\033[M "), "KEY_UP");
}

static void reports_are_on_only_within_curses(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    mmask_t old = 1;
    assert_false(has_mouse());
    assert_int_equal(mousemask(~0U, &old), ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION);
    assert_true(old == 0 && has_mouse());
    assert_string_equal(rig.output->str, "\033[?1006h\033[?1000h");
    rig_forget();
    endwin();
    assert_contains(rig.output->str, "\033[?1006l\033[?1000l");
    rig_forget();
    mousemask(BUTTON1_PRESSED, NULL);
    assert_string_equal(rig.output->str, "");
    refresh();
    assert_contains(rig.output->str, "\033[?1006h\033[?1000h");
    rig_forget();
    assert_true(mousemask(0, &old) == 0 && old == BUTTON1_PRESSED);
    assert_string_equal(rig.output->str, "\033[?1006l\033[?1000l");

    open_screen("vt100", 2, 10);
    assert_true(mousemask(ALL_MOUSE_EVENTS, NULL) == 0 && !has_mouse() && rig.output->len == 0);
    open_mouse("xterm-r5", BUTTON1_PRESSED);
    assert_string_equal(read_all("\033[M !!"), "down1@0,0");
}

static void pushed_events_come_back_newest_first(void **state)
{
    (void)state;
    MEVENT event = {.bstate = BUTTON1_PRESSED};
    assert_true(getmouse(&event) == ERR && ungetmouse(&event) == ERR && !mousemask(1, NULL));
    open_mouse("xterm", BUTTON1_PRESSED);
    assert_true(getmouse(NULL) == ERR && ungetmouse(NULL) == ERR && getmouse(&event) == ERR);
    while (ungetmouse(&event) == OK)
        event.x++;
    for (int x = 247; x >= 0; x--)
        assert_true(getch() == KEY_MOUSE && getmouse(&event) == OK && event.x == x);
    event.bstate = BUTTON2_PRESSED;
    assert_ok(ungetmouse(&event));
    assert_string_equal(read_all(""), "KEY_MOUSE");
}

static int ignore_line(WINDOW *win, int cols)
{
    (void)win;
    return cols;
}

static void positions_count_from_the_corner_of_the_terminal(void **state)
{
    (void)state;
    ripoffline(1, ignore_line);
    open_mouse("xterm", BUTTON1_PRESSED);
    assert_string_equal(read_all(PRESS), "down1@1,2");
    WINDOW *win = newwin(2, 3, 4, 5);
    assert_true(wenclose(win, 5, 5) && wenclose(win, 6, 7) && !wenclose(win, 4, 5));
    assert_false(wenclose(win, 7, 7) || wenclose(win, 6, 8) || wenclose(NULL, 0, 0));
    int y = 6;
    int x = 7;
    assert_true(wmouse_trafo(win, &y, &x, FALSE) && y == 1 && x == 2);
    assert_true(!wmouse_trafo(win, &y, &x, FALSE) && y == 1 && x == 2);
    assert_true(wmouse_trafo(win, &y, &x, TRUE) && y == 6 && x == 7);
    assert_true(mouse_trafo(&y, &x, FALSE) && y == 5 && x == 7);
    y = G_MAXINT;
    assert_false(mouse_trafo(&y, &x, TRUE) || mouse_trafo(NULL, &x, TRUE));

    WINDOW *pad = newpad(50, 50);
    assert_false(wenclose(pad, 3, 3));
    prefresh(pad, 20, 30, 2, 3, 4, 5);
    y = x = 3;
    assert_true(wmouse_trafo(pad, &y, &x, FALSE) && y == 20 && x == 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(the_mask_decides_what_a_series_of_reports_means),
        screen_test(an_x10_release_belongs_to_the_last_button_down),
        screen_test(the_interval_is_the_wait_for_the_next_report),
        screen_test(bad_reports_are_dropped_and_keys_after_them_kept),
        screen_test(reports_are_on_only_within_curses),
        screen_test(pushed_events_come_back_newest_first),
        screen_test(positions_count_from_the_corner_of_the_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
