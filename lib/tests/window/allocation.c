/* A failed allocation gives ERR or NULL, and changes and leaks nothing. */
#include "fixture.h"

#include "tests/allocator.h"

static bool attempt(int call, WINDOW *win, FILE *dump)
{
    const cchar_t marked = {.chars = {L'x', 0x301}};
    switch (call) {
    case 0:
        return vtc_window_new(&context, 2, 2, 0, 0);
    case 1:
        return derwin(win, 1, 1, 0, 0);
    case 2:
        return dupwin(win);
    case 3:
        return wresize(win, 5, 5) == OK;
    case 4:
        return overwrite(stdscr, win) == OK;
    case 5:
        return wprintw(win, "%2000s", "") == OK;
    case 6:
        return mvwaddstr(win, 0, 1, ACUTE) == OK;
    case 7:
        return wadd_wch(win, &marked) == OK;
    case 8:
        return wadd_wchnstr(win, &marked, 1) == OK;
    case 9:
        return box_set(win, &marked, NULL) == OK;
    default:
        return fseek(dump, 0, SEEK_SET) == 0 && getwin(dump);
    }
}

static void each_allocation_of_each_call_may_fail(void **state)
{
    (void)state;
    FILE *dump = tmpfile();
    assert_ok(putwin(stdscr, dump));
    for (int call = 0; call <= 10; call++) {
        for (int failing = 1;; failing++) {
            fixture_teardown(NULL);
            fixture_setup(NULL);
            WINDOW *win = window_of("ab|cd");
            scrollok(win, TRUE);
            allocator.countdown = failing;
            bool worked = attempt(call, win, dump);
            bool failed = allocator.countdown == 0;
            allocator.countdown = 0;
            assert_int_equal(worked, !failed);
            if (worked) {
                assert_true(failing > 1);
                break;
            }
            assert_text(win, "ab|cd");
            assert_ptr_equal(context.windows, win);
        }
    }
    assert_int_equal(fclose(dump), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(each_allocation_of_each_call_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
