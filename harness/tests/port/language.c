/* The call language: what it refuses and how it says so, and its form in C. */
#include "fixture.h"

#include "base/limit.h"
#include "language/literal.h"

#include <string.h>

/* The error of the first line that has one, or "". */
static const char *parse_error(const char *lines)
{
    g_auto(GStrv) split = g_strsplit(lines, "\n", -1);
    g_autoptr(vtp_script) script = vtp_script_new();
    g_autoptr(GError) error = NULL;

    for (char **line = split; *line; line++)
        if (!vtp_script_add(script, *line, &error))
            return text_format("%s", error->message);
    return "";
}

static void mistakes_get_a_cause_and_a_remedy(void **state)
{
    static const char *const cases[][2] = {
        {"adstr(\"a\")", "unknown function 'adstr'; did you mean 'addstr'?"},
        {"attron(A_BLOD)", "did you mean 'A_BOLD'?"},
        {"idlok(stdscr, true)", "did you mean 'TRUE'?"},
        {"panel = newwin(1, 1, 0, 0)\nwrefresh(panle)", "did you mean 'panel'?"},
        {"initscr()", "has been done"},
        {"move(1)", "too few arguments: move takes 2 (an int; an int)"},
        {"move(1, 2, 3)", "too many arguments: move takes 2"},
        {"refresh(stdscr)", "refresh takes none"},
        {"refresh", "refresh is a function"},
        {"LINES()", "LINES is not a function"},
        {"refresh(", "expected ')', but the line ends"},
        {"move(1 2)", "expected ',', but found '2'"},
        {"wmove(1, 2, 3)", "expected a window as argument 1 of wmove, but found an int"},
        {"addch(\"a\")", "expected a chtype as argument 1 of addch, but found a string"},
        {"addwstr(\"a\")", "write L\"...\""},
        {"addstr(“a”)", "“ is a curly quote; use a straight \""},
        {"addch(‘a’)", "‘ is a curly quote; use a straight '"},
        {"addstr(\"a”)", "a curly quote does not count"},
        {"move(0,\u00a00)", "U+00A0"},
        {"addstr(\"\xe9\")", "not UTF-8"},
        {"addstr(\"a\\q\")", "unknown escape \\q"},
        {"addstr(\"a\\", "unknown escape"},
        {"addstr(\"\\xffa\")", "out of range"},
        {"addwstr(L\"\\ud800\")", "Unicode character"},
        {"addch('ab')", "single quotes hold one character"},
        {"addch('é')", "use L'é'"},
        {"addch((chtype)'a')", "no casts"},
        {"move(1.5, 0)", "whole numbers"},
        {"move(08, 0)", "octal"},
        {"move(99999999999, 0)", "does not fit"},
        {"refresh() = OK", "a check uses =="},
        {"refresh(); refresh()", "one statement"},
        {"refresh() // why", "a comment starts with #"},
        {"LINES", "not used"},
        {"LINES = 3", "has a meaning in curses"},
        {"int = 3", "has a meaning in C"},
        {"y == 1", "'y' is neither a constant nor a variable"},
        {"idcok(stdscr, TRUE) == OK", "idcok returns nothing to check"},
        {"inch() == \"a\"", "cannot compare a chtype with a string"},
        {"keyname(1) < \"a\"", "has no order"},
        {"s = keyname(1)", "not to a string"},
        {"instr(\"a\")", "expected a name for the text"},
        {"getyx(stdscr, &y, &x)", "expected a name for an int"},
        {"getyx(stdscr, NULL, x)", "found NULL"},
        {"wgetscrreg(stdscr, top, bottom)", "expected &name for an int"},
        {"instr(a)\nin_wch(&a)", "'a' is already a string"},
        {"in_wch(&c)\nadd_wch(c)", "put '&' before it"},
        {"inchstr(a)\na[1024] == 0", "over the limit"},
        {"n = 1\nn[0] == 0", "not an array"},
        {"printw(\"%d\")", "too few arguments: printw takes 2"},
        {"printw(\"%s\", 1)", "expected a string as argument 2"},
        {"printw(\"%s\", NULL)", "found NULL"},
        {"printw(\"%n\", &n)", "printw formats here take"},
        {"printw(\"100%\")", "printw formats here take"},
        {"printw(\"%99999999d\", 1)", "over the limit"},
        {"printw(\"%d%d%d%d%d%d%d%d%d\")", "over the limit of 8"},
        {"instr(a)\nprintw(a)", "expected a format in quotes"},
        {"scanw(\"%d\", n)", "expected &name for an int"},
        {"scanw(\"%[a\", a)", "no closing ]"},
        {"scr_dump(\"/etc/passwd\")", "without '/'"},
        {"refresh()\nslk_init(0)", "move this above the other calls"},
        {"w = newwin(1, 1, 0, 0)\ndelwin(w)\nwrefresh(w)", "'w' has been deleted"},
        {"w = newwin(1, 1, 0, 0)\ndelwin(w) == OK\ndelwin(w)", "'w' has been deleted"},
        {"w = dupwin(stdscr)\nERRS = 0\ndelwin(w) == ERRS\nwerase(w)", "'w' has been deleted"},
    };

    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_contains(text_format("%s: %s", cases[i][0], parse_error(cases[i][0])) +
                            strlen(cases[i][0]),
                        cases[i][1]);
}

static void a_window_that_survives_delwin_can_be_used(void **state)
{
    (void)state;
    assert_string_equal(parse_error("w = newwin(1, 1, 0, 0)\ndelwin(w) == ERR\nwrefresh(w)"), "");
    assert_string_equal(parse_error("w = dupwin(stdscr)\ndelwin(w)\nw = dupwin(stdscr)\nwerase(w)"),
                        "");
}

static void limits_are_named(void **state)
{
    g_autoptr(GString) windows = g_string_new("erase()");
    g_autofree char *deep = g_strnfill(60000, '(');

    (void)state;
    for (int i = 0; i < VTP_LIMIT_WINDOWS; i++)
        g_string_append(windows, "\nw = dupwin(stdscr)");
    assert_string_equal(parse_error(text_format("%s\ndelwin(w)\ndupwin(stdscr)", windows->str)),
                        "");
    assert_contains(parse_error(text_format("%s\ndupwin(stdscr)", windows->str)), "256 windows");
    assert_contains(parse_error(deep), "32 levels");
}

static void a_refused_statement_declares_nothing(void **state)
{
    g_autoptr(vtp_script) script = vtp_script_new();

    (void)state;
    assert_null(vtp_script_add(script, "innstr(a)", NULL));
    assert_non_null(vtp_script_add(script, "a = 1", NULL));
}

static void statements_describe_themselves(void **state)
{
    g_autoptr(vtp_script) script = vtp_script_new();
    const struct vtp_statement *early = vtp_script_add(script, "filter();", NULL);
    const struct vtp_statement *read = vtp_script_add(script, "k = getch() # note", NULL);
    const struct vtp_statement *check = vtp_script_add(script, "k == KEY_F(1)", NULL);

    (void)state;
    assert_true(vtp_statement_is_early(early) && !vtp_statement_refreshes(early));
    assert_string_equal(vtp_statement_function(read), "getch");
    assert_true(vtp_statement_refreshes(read) && !vtp_statement_has_check(read));
    assert_null(vtp_statement_function(check));
    assert_true(vtp_statement_has_check(check));
    assert_true(vtp_script_is_statement("move (1, 0)") && vtp_script_is_statement("size = 1"));
    assert_false(vtp_script_is_statement("move cursor") || vtp_script_is_statement("screen"));
}

static void statements_print_as_c(void **state)
{
    static const char *const cases[][2] = {
        {"addstr( \"\\e[1m\" \"漢?\?!\\0\" ) ;", "addstr(\"\\033[1m漢?\\?!\\000\")"},
        {"inch()&A_CHARTEXT=='\\''", "(inch() & A_CHARTEXT) == '\\''"},
        {"inch() == 'a'|A_BOLD", "inch() == ('a' | A_BOLD)"},
        {"w = newwin(LINES-1, - -2, 0, 0) != NULL", "(w = newwin(LINES - 1, - -2, 0, 0)) != NULL"},
        {"addch('\\351')", "addch(0xe9)"},
        {"keyname(1) != \"^A\"", "!same_text(keyname(1), \"^A\")"},
        {"addchstr({'a', 'b'})", "addchstr(((chtype[]){'a', 'b', 0}))"},
    };
    g_autoptr(vtp_script) script = vtp_script_new();

    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) c = g_string_new(NULL);

        vtp_statement_append_c(vtp_script_add(script, cases[i][0], NULL), c);
        assert_string_equal(c->str, cases[i][1]);
    }
}

static void any_bytes_survive_being_written_as_a_string(void **state)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    (void)state;
    for (int round = 0; round < 2000; round++) {
        g_autoptr(GString) literal = g_string_new(NULL);
        g_autoptr(GString) back = g_string_new(NULL);
        char bytes[12];

        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (char)g_rand_int(random);
        vtp_literal_append_string(literal, bytes, sizeof bytes);

        const char *at = literal->str;
        assert_true(vtp_literal_read_string(&at, back, NULL));
        assert_int_equal(back->len, sizeof bytes);
        assert_memory_equal(back->str, bytes, sizeof bytes);
        assert_string_equal(at, "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_get_a_cause_and_a_remedy),
        cmocka_unit_test(a_window_that_survives_delwin_can_be_used),
        cmocka_unit_test(limits_are_named),
        cmocka_unit_test(a_refused_statement_declares_nothing),
        cmocka_unit_test(statements_describe_themselves),
        cmocka_unit_test(statements_print_as_c),
        cmocka_unit_test(any_bytes_survive_being_written_as_a_string),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
