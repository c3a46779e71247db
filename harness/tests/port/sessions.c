/* Sessions give the same answers on the built-in port, on it as a library, and on ncursesw. */
#include "fixture.h"

#include <string.h>
#include <sys/wait.h>

enum {
    PORTS = 3
};
static struct vtp_port *ports[PORTS];

static int open_ports(void **state)
{
    (void)state;
    ports[0] = vtp_port_builtin();
    ports[1] = open_port(
        (struct vtp_port_source){.name = "core", .cflags = core_cflags(), .libs = core_libs()});
    ports[2] = open_port((struct vtp_port_source){.name = "ncursesw", .package = "ncursesw"});
    return 0;
}

static int close_ports(void **state)
{
    (void)state;
    for (int i = 0; i < PORTS; i++)
        vtp_port_free(ports[i]);
    return 0;
}

static void expect(int port, const char *lines, const char *actual, const char *wanted)
{
    if (strcmp(actual, wanted) != 0)
        fail_msg("on %s:\n%s\ngave '%s', not '%s'", vtp_port_name(ports[port]), lines, actual,
                 wanted);
}

static void values_are_shown_by_name(void **state)
{
    static const char *const cases[][2] = {
        {"move(9, 9)", "ERR"},
        {"is_idcok(stdscr)", "TRUE"},
        {"idcok(stdscr, TRUE)", ""},
        {"immedok(stdscr, TRUE) == void", "void"},
        {"newwin(1, 1, 0, 0)", "a window"},
        {"wgetparent(subwin(stdscr, 1, 1, 0, 0)) == stdscr", "stdscr"},
        {"newwin(-1, 1, 0, 0) == NULL", "NULL"},
        {"n = (COLS - 2) / 4 + 2 * 3 % 4 - (1 << 2)", "2"},
        {"move(1, 4)\ngetyx(stdscr, y, x)", " -> 1, 4"},
        {"addch('x' | A_BOLD | COLOR_PAIR(1))\nmvinch(0, 0)", "'x' | A_BOLD | COLOR_PAIR(1)"},
        {"addch(ACS_HLINE | A_DIM)\nmvinch(0, 0)", "ACS_HLINE | A_DIM"},
        {"inch() & A_ATTRIBUTES == A_NORMAL", "A_NORMAL"},
        {"mvinch(9, 9) == ERR", "ERR"},
        {"attrset(A_UNDERLINE)\nattr_get(&a, &pair, NULL)", "OK -> A_UNDERLINE, 0"},
        {"addstr(\"é\\\"\\\\\")\nmvinnstr(0, 0, t, 4)\nt == \"é\\\"\\\\\"", "\"é\\\"\\\\\""},
        {"addchstr({'a' | A_BOLD, 'b'})\ninchnstr(c, 2)\nc[1] == 'b'\nc != {'a', 'b'}",
         "{'a' | A_BOLD, 'b'}"},
        {"setcchar(&c, L\"漢\", A_BOLD, 2, NULL)", "OK -> L\"漢\" | A_BOLD | COLOR_PAIR(2)"},
        {"setcchar(&c, L\"e\\u0301\", 0, 0, NULL)\nadd_wchstr({c, c})\nin_wch(&d)\nd == c",
         "L\"e\u0301\""},
        {"addwstr(L\"a🥲\")\nmvinnwstr(0, 0, t, 2)\nt == L\"a\\U0001F972\"", "L\"a🥲\""},
        {"keypad(stdscr, TRUE)\nsend \033OA\ngetch()", "KEY_UP"},
        {"keypad(stdscr, TRUE)\nsend \033OQ\nget_wch(&k)", "KEY_CODE_YES -> KEY_F(2)"},
        {"send é\nget_wch(&k)", "OK -> L'é'"},
        {"nodelay(stdscr, TRUE)\nsend \t\ngetch() == '\\t'\ngetch()", "ERR"},
        {"send 12 ab\r\nscanw(\"%d %s\", &n, word)", "2 -> 12, \"ab\""},
        {"send 漢\r\ngetn_wstr(t, 4)", "OK -> L\"漢\""},
        {"resize\nnodelay(stdscr, TRUE)\ngetch() == KEY_RESIZE\nCOLS * LINES > 0", "240"},
        {"ripoffline(1, top) == OK\nslk_init(0)\ngetmaxy(top) == 1\nn = LINES", "4"},
        {"filter()\nn = LINES", "1"},
        {"w = newpad(1, 30000)\nwinchstr(w, c)\nwinstr(w, t)\nt[1023] == ' '", "' '"},
        {"addch('a')\nputwin(stdscr, f)\nrewind(f)\nmvwinch(getwin(f), 0, 0)", "'a'"},
        {"scr_restore(\"a\") == ERR\nscr_dump(\"a\") == OK\nscr_restore(\"a\")", "OK"},
    };

    (void)state;
    for (int port = 0; port < PORTS; port++)
        for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
            struct play result = play(ports[port], cases[i][0]);

            expect(port, cases[i][0], result.error, "");
            expect(port, cases[i][0], result.values, cases[i][1]);
        }
}

static void checks_can_fail(void **state)
{
    static const char *const cases[][2] = {
        {"move(0, 0) == ERR", "OK"},
        {"move(0, 0) == void", "OK"},
        {"COLS != 20", "20"},
        {"COLS < 20", "20"},
        {"COLS <= 19", "20"},
        {"COLS > 20", "20"},
        {"COLS >= 21", "20"},
        {"inch() == ' ' | A_BOLD", "' '"},
        {"keyname(1) == \"^B\"", "\"^A\""},
        {"keyname(1) == NULL", "\"^A\""},
        {"dupwin(stdscr) == dupwin(stdscr)", "a window"},
    };

    (void)state;
    for (int port = 0; port < PORTS; port++)
        for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
            expect(port, cases[i][0], play(ports[port], cases[i][0]).error,
                   text_format("%s gave %s", cases[i][0], cases[i][1]));
}

static void undefined_calls_are_not_made(void **state)
{
    static const char *const cases[][2] = {
        {"w = dupwin(stdscr)\nv = w\ndelwin(w)\nwerase(v)",
         "werase() cannot be run: the window has been deleted"},
        {"w = stdscr\ndelwin(w)",
         "delwin() cannot be run: stdscr and curscr belong to the screen, and cannot be deleted"},
        {"p = newpad(1, 1)\nwresize(p, 1000, 1000)\ndelwin(dupwin(p))\n"
         "v = subpad(p, 1000, 1000, 0, 0)\nv = subpad(v, 1000, 1000, 0, 0)\n"
         "v = subpad(v, 1000, 1000, 0, 0)\nv = subpad(v, 1000, 1000, 0, 0)\nnewpad(2600, 2000)",
         "newpad() cannot be run: the windows are over the limit of 10000000 cells in all"},
        {"n = 1 / 0", "the statement cannot be run: the division has no result"},
        {"n = 1 << 64", "the statement cannot be run: the shift is out of range"},
    };

    (void)state;
    for (int port = 0; port < PORTS; port++)
        for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
            expect(port, cases[i][0], play(ports[port], cases[i][0]).error, cases[i][1]);
}

static void output_has_arrived_when_the_call_returns(void **state)
{
    const char *lines = "printw(\"%-3s|%03d|%c%ls%%\", \"a\", -7, 'x', L\"漢\")\nrefresh()";

    (void)state;
    for (int port = 0; port < PORTS; port++) {
        expect(port, lines, play(ports[port], lines).top_row, "a  |-07|x漢%");
        expect(port, "addstr", play(ports[port], "addstr(\"a\")").top_row, "");
    }
}

static void the_port_gets_the_entry_and_the_locale(void **state)
{
    const struct play_options silent = {.hidden = "flash"}, ascii = {.locale = "C"};

    (void)state;
    for (int port = 0; port < PORTS; port++) {
        assert_contains(play(ports[port], "flash()\nrefresh()").bytes, "\033[?5h");
        assert_lacks(play_with(ports[port], silent, "flash()\nrefresh()").bytes, "\033[?5h");
        assert_contains(play(ports[port], "add_wch(WACS_HLINE)\nrefresh()").bytes, "─");
        assert_lacks(play_with(ports[port], ascii, "add_wch(WACS_HLINE)\nrefresh()").bytes, "─");
    }
}

static void nothing_carries_over_from_the_host_or_the_last_session(void **state)
{
    const char *meddle = "filter()\nuse_env(FALSE)\nripoffline(-1, w)\nslk_init(1)\n"
                         "set_tabsize(3)\nset_escdelay(7)\nstart_color()\nsend abc\nnonl()";
    const char *look = "LINES == 6\nCOLS == 20\nTABSIZE == 8\nESCDELAY == 1000\nCOLORS == 0\n"
                       "nodelay(stdscr, TRUE)\ngetch() == ERR";

    (void)state;
    g_setenv("LINES", "3", TRUE);
    g_setenv("TABSIZE", "2", TRUE);
    g_setenv("TERM", "dumb", TRUE);
    for (int port = 0; port < PORTS; port++) {
        play(ports[port], meddle);
        assert_contains(play(ports[port], "ripoffline(1, w)\nslk_init(1 / 0)").error, "division");
        expect(port, look, play(ports[port], look).error, "");
        vtp_port_end_idle_drivers(ports[port]);
    }
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

static void a_read_without_input_fails(void **state)
{
    (void)state;
    assert_contains(play(ports[0], "getch()").error, "getch() waits for input that never comes");
    assert_contains(play(ports[0], "send ab\ngetstr(t)").error, "getstr() waits for input");
    assert_runs_out_of_time(ports[2], "getch()", "getch() did not return",
                            "; it may be waiting for input", NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_shown_by_name),
        cmocka_unit_test(checks_can_fail),
        cmocka_unit_test(undefined_calls_are_not_made),
        cmocka_unit_test(output_has_arrived_when_the_call_returns),
        cmocka_unit_test(the_port_gets_the_entry_and_the_locale),
        cmocka_unit_test(nothing_carries_over_from_the_host_or_the_last_session),
        cmocka_unit_test(a_read_without_input_fails),
    };

    return cmocka_run_group_tests(tests, open_ports, close_ports);
}
