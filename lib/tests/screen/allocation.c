/* Each allocation of a session fails in turn. */
#include "fixture.h"

#include <errno.h>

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

static void huge_arguments_are_checked_before_memory_is_taken(void **state)
{
    (void)state;
    allocator.countdown = 0;
    open_screen("xterm", 3, 10);
    scrollok(stdscr, TRUE);
    WINDOW *pad = newpad(1, 1);
    allocator.calls = 0;
    static const int sizes[][2] = {{G_MAXINT, 1}, {1, 32768}, {9000, 9000}, {G_MININT, G_MININT}};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        int lines = sizes[i][0];
        int cols = sizes[i][1];
        assert_true(!newwin(lines, cols, 0, 0) && !newpad(lines, cols));
        assert_true(!derwin(stdscr, lines, cols, 0, 0) && wresize(pad, lines, cols) == ERR);
        assert_true(resizeterm(lines, cols) == ERR && resize_term(lines, cols) == ERR);
        assert_err(copywin(pad, stdscr, 0, 0, 0, 0, lines, cols, FALSE));
        assert_true(scrl(lines) == OK && insdelln(lines) == OK);
        assert_true(hline('-', lines) == OK && vline('|', lines) == OK);
    }
    /* Through a pointer, which keeps the compiler from judging the formats. */
    int (*volatile print)(const char *, ...) = printw;
    assert_true(print("%*d", 2000000000, 1) == ERR && errno == EOVERFLOW);
    assert_err(print("%*s", G_MININT, ""));
    assert_err(print("%2000000000d", 1));
    assert_err(print("%99999999999999999999d", 1));
    assert_err(print("%Lf %%%s %.*f", 1.0L, "", 2000000000, 1.0));
    assert_err(print("%1$f %3$*2$d", 1.0, 2000000000, 1));
    assert_err(print("%*d%*d", 1000000, 1, 1000000, 1));
    assert_int_equal(allocator.calls, 0);

    erase();
    assert_ok(print("%.*s %.*f %*lld", G_MAXINT, "a", -1, 1.0, 3, 2000000000LL));
    refresh();
    assert_shows("a 1.000000| 200000000|0");
    assert_ok(print("%*d", 1 << 20, 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(a_failed_allocation_fails_one_call_and_leaks_nothing),
        screen_test(huge_arguments_are_checked_before_memory_is_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
