/* Each allocation of a session fails in turn. */
#include "fixture.h"

#include <errno.h>

#define VTCURSES_NO_CAPABILITY_VARIABLES
#include <term.h>

#include "tests/allocator.h"

/* A call that fails for want of memory must succeed when it is made again. */
#define attempt(success) assert_true((success) || (allocator.countdown == 0 && (success)))

static int ignore_line(WINDOW *win, int cols)
{
    (void)cols;
    return win ? OK : ERR;
}

static bool open_with_extras(const struct vtcurses_options *options)
{
    slk_init(0);
    ripoffline(1, ignore_line);
    rig.screen = vtcurses_newterm(options);
    assert_true(rig.screen || errno == ENOMEM);
    return rig.screen;
}

static void run_session(const struct vtcurses_options *options, const char *dump)
{
    attempt(open_with_extras(options));
    attempt(start_color() == OK);
    attempt(init_pair(300, 1, 2) == OK);
    attempt(init_color(200, 1, 2, 3) == OK);
    attempt(newwin(1, 1, 0, 0));
    attempt(newpad(9, 9));
    attempt(tiparm("%p1%d", 1));
    attempt(keypad(stdscr, TRUE) == OK);
    attempt(curs_set(0) != ERR);
    attempt(beep() == OK);
    noecho();
    type("\033OAx\n");
    attempt(getch() == KEY_UP);
    nocbreak();
    attempt(getch() == 'x');
    attempt(resizeterm(4, 12) == OK);
    assert_true(getmaxy(stdscr) == 2 && getmaxx(stdscr) == 12);
    addstr("done");
    attempt(refresh() == OK);
    attempt(scr_dump(dump) == OK);
    attempt(scr_restore(dump) == OK);
    attempt(doupdate() == OK);
    assert_shows("|done||");
    attempt(endwin() == OK);
    assert_false(mode_is_on(VTP_MODE_ALTERNATE_SCREEN) || mode_is_on(VTP_MODE_CURSOR_KEYS));
}

static void a_failed_allocation_fails_one_call_and_leaks_nothing(void **state)
{
    (void)state;
    const char *dump = text_format("%s/dump", scratch_dir());
    int failing = 0;
    do {
        struct vtcurses_options options = rig_prepare(&rig, 4, 12);
        options.term_name = "xterm-256color";
        options.rows = 3;
        options.cols = 10;
        int before = allocator.live_blocks;
        allocator.countdown = ++failing;
        run_session(&options, dump);
        delscreen(rig.screen);
        assert_int_equal(allocator.live_blocks, before);
        rig_close(&rig);
    } while (allocator.countdown == 0);
    assert_true(failing > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(a_failed_allocation_fails_one_call_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
