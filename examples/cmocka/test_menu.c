#include "menu.h"

#include <locale.h>
#include <vtproof_cmocka.h>
#include <vtproof_curses.h>

static const char *program; /* the built menu */

static int open_terminal(void **state)
{
    *state = vtproof_new(16, 5, "xterm-256color");
    return *state ? 0 : -1;
}

static int close_terminal(void **state)
{
    vtproof_free(*state);
    return 0;
}

/* In process: the menu's own functions draw on the test's terminal. */
static void moving_down_repaints_two_cells(void **state)
{
    vtproof *vt = *state;
    struct menu menu;
    SCREEN *screen = vtproof_newterm(vt);
    assert_non_null(screen);
    menu_start(&menu);
    assert_snapshot(vt, "snapshots/start.screen");

    assert_vtproof(vt, vtproof_forget_effects(vt));
    assert_vtproof(vt, vtproof_key(vt, "Down"));
    assert_true(menu_step(&menu));
    assert_no_effect(vt, VTPROOF_CLEAR);
    assert_painted_at_most(vt, 2);
    assert_string_equal(vtproof_cell_text(vt, 2, 2), ">");

    endwin();
    delscreen(screen);
}

/* On a pty: the whole program, as a user runs it. */
static void the_program_prints_the_choice(void **state)
{
    vtproof *vt = *state;
    assert_vtproof(vt, vtproof_spawn(vt, (const char *[]){program, NULL}, NULL));
    assert_snapshot(vt, "snapshots/start.screen");

    assert_vtproof(vt, vtproof_key(vt, "Up"));
    assert_effect(vt, VTPROOF_BELL);

    assert_vtproof(vt, vtproof_key(vt, "Enter"));
    assert_exit(vt, 0);
    assert_string_equal(vtproof_row_text(vt, 0), "You chose apple.");
    assert_restored(vt);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(moving_down_repaints_two_cells, open_terminal,
                                        close_terminal),
        cmocka_unit_test_setup_teardown(the_program_prints_the_choice, open_terminal,
                                        close_terminal),
    };
    program = argc > 1 ? argv[1] : "build/menu";
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
