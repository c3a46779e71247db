/* Adding, inserting, deleting, scrolling and erasing narrow text. */
#include "fixture.h"

static void text_wraps_and_stops_in_the_last_cell(void **state)
{
    (void)state;
    WINDOW *win = window_of("....|....");
    assert_ok(waddstr(win, "abcde"));
    assert_cursor(win, 1, 1);
    assert_err(waddstr(win, "fghij"));
    assert_text(win, "abcd|efgh");
    assert_cursor(win, 1, 3);
    assert_err(wclrtoeol(win));
    assert_err(waddch(win, '\n'));
    assert_text(win, "abcd|efgh");
    assert_ok(wmove(win, 1, 3));
    assert_ok(wclrtoeol(win));
    assert_text(win, "abcd|efg ");
}

static void newline_and_tab_spare_the_last_cell_as_clrtoeol_does(void **state)
{
    (void)state;
    for (const char *control = "\n\t"; *control; control++) {
        WINDOW *win = window_of("..|..");
        assert_err(mvwaddch(win, 1, 1, 'a'));
        scrollok(win, TRUE);
        assert_ok(waddch(win, (chtype)*control));
        assert_text(win, ".a|  ");

        win = window_of("..|..|..");
        wsetscrreg(win, 0, 1);
        assert_err(mvwaddch(win, 1, 1, 'a'));
        scrollok(win, TRUE);
        assert_ok(waddch(win, (chtype)*control));
        assert_text(win, ". |  |..");
    }
}

static void a_wrap_onto_the_last_line_does_not_disable_clrtoeol(void **state)
{
    (void)state;
    WINDOW *win = window_of("....|....");
    assert_err(waddstr(win, "abcde\n"));
    assert_text(win, "abcd|e   ");
}

static void controls_move_the_cursor_or_are_spelled(void **state)
{
    (void)state;
    WINDOW *win = window_of("............|............");
    assert_ok(waddstr(win, "ab\bc\td\re"));
    assert_text(win, "ec      d...|............");
    assert_ok(waddstr(win, "\n\b\033\177\xc2\x9b"));
    assert_ok(waddch(win, 0));
    assert_text(win, "e           |^[^?~[^@....");
}

static void a_tab_past_the_last_stop_ends_the_line(void **state)
{
    (void)state;
    WINDOW *win = window_of("......|......");
    TABSIZE = 4;
    assert_ok(waddstr(win, "\ta\tb"));
    assert_text(win, "    a |b.....");
    assert_err(waddstr(win, "\t\t"));
    assert_cursor(win, 1, 5);
}

static void addnstr_reads_no_further_than_it_is_told(void **state)
{
    (void)state;
    const char unterminated[3] = {'a', 'b', 'c'};
    WINDOW *win = window_of(".....");
    assert_ok(waddnstr(win, unterminated, 3));
    assert_ok(waddnstr(win, "x", 0));
    assert_ok(waddnstr(win, "d", 9));
    assert_text(win, "abcd.");
}

static void addstr_and_addch_agree_on_every_byte_at_every_offset(void **state)
{
    (void)state;
    WINDOW *whole = vtc_window_new(&context, 2, 30, 0, 0);
    WINDOW *bytes = vtc_window_new(&context, 2, 30, 0, 0);
    for (int i = 0; i < 255 * 19; i++) {
        char text[] = "the quick brown fox";
        text[i % 19] = (char)(1 + i / 19);
        werase(whole);
        werase(bytes);
        assert_ok(waddstr(whole, text));
        for (const char *at = text; *at; at++)
            assert_ok(waddch(bytes, (unsigned char)*at));
        assert_string_equal(text_of(whole), text_of(bytes));
    }
}

static void printw_has_no_length_limit(void **state)
{
    (void)state;
    WINDOW *win = vtc_window_new(&context, 2, 3000, 0, 0);
    assert_ok(mvwprintw(win, 0, 1, "%2000d%s", 7, "!"));
    assert_cursor(win, 0, 2002);
    assert_int_equal(mvwinch(win, 0, 2000), '7');
    assert_err(mvprintw(9, 9, "x"));
}

G_GNUC_PRINTF(1, 2) static void assert_prints_as_libc(const char *format, ...)
{
    WINDOW *win = vtc_window_new(&context, 1, 2000, 0, 0);
    va_list arguments;
    va_start(arguments, format);
    assert_ok(vw_printw(win, format, arguments));
    va_end(arguments);
    va_start(arguments, format);
    g_autofree char *expected = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    assert_int_equal(getcurx(win), strlen(expected));
    assert_text(win, text_format("%-2000s", expected));
}

static void printw_formats_as_libc_does(void **state)
{
    (void)state;
    static const char *const flags[] = {"",  "1", "5",  "-5",  "05",   "-05", "0-5",
                                        "-", "+", " 4", "5.3", "1024", "1500"};
    static const int numbers[] = {0, 7, -7, 123456, INT_MAX, INT_MIN};
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(numbers); j++)
            for (const char *conversion = "diux"; *conversion; conversion++)
                assert_prints_as_libc(text_format("<%%%s%c>%%%%", flags[i], *conversion),
                                      numbers[j]);
        assert_prints_as_libc(text_format("%%%ss!%%d", flags[i]), "text", 1);
        assert_prints_as_libc(text_format("%%%sc", flags[i]), 'x');
    }
    for (int n = -3; n <= 5; n++)
        assert_prints_as_libc("%*s|%-*d|%.*s|%.s", n, "ab", n, 12, n, "abcd", "gone");
    assert_prints_as_libc("%s %ld %.1f", "mixed", 1L << 30, 2.5);
    assert_prints_as_libc("cut%chere", 0);
}

static void only_the_region_scrolls(void **state)
{
    (void)state;
    WINDOW *win = window_of("aa|bb|cc|dd");
    assert_ok(wsetscrreg(win, 1, 2));
    assert_err(mvwaddstr(win, 2, 1, "x"));
    assert_err(scroll(win));
    scrollok(win, TRUE);
    assert_ok(mvwaddstr(win, 2, 1, "yz"));
    assert_text(win, "aa|cy|z |dd");
    assert_ok(mvwaddstr(win, 3, 1, "\n"));
    assert_cursor(win, 3, 0);
    assert_ok(wscrl(win, -1));
    assert_text(win, "aa|  |cy|d ");
    assert_ok(wscrl(win, INT_MIN));
    assert_text(win, "aa|  |  |d ");
}

static void a_region_must_lie_within_the_window(void **state)
{
    (void)state;
    int top;
    int bottom;
    assert_ok(setscrreg(1, 3));
    assert_err(setscrreg(-1, 2));
    assert_err(setscrreg(0, 4));
    assert_err(setscrreg(2, 2));
    assert_ok(wgetscrreg(stdscr, &top, &bottom));
    assert_true(top == 1 && bottom == 3);
}

static void line_edits_reach_the_bottom_whatever_the_region(void **state)
{
    (void)state;
    WINDOW *win = window_of("a|b|c|d");
    wsetscrreg(win, 0, 2);
    wmove(win, 1, 0);
    assert_ok(wdeleteln(win));
    assert_text(win, "a|c|d| ");
    assert_ok(winsertln(win));
    assert_text(win, "a| |c|d");
    assert_ok(winsdelln(win, INT_MIN));
    assert_text(win, "a| | | ");
    assert_cursor(win, 1, 0);
}

static void insertions_and_deletions_keep_the_cursor(void **state)
{
    (void)state;
    WINDOW *win = window_of("abcdef|ghijkl");
    assert_ok(mvwinsch(win, 0, 1, 1));
    assert_text(win, "a^Abcd|ghijkl");
    assert_ok(wdelch(win));
    assert_ok(winsnstr(win, "123456789", 0));
    assert_text(win, "a12345|ghijkl");
    assert_ok(winsstr(win, "x\ny"));
    assert_text(win, "ax    |yghijk");
    assert_cursor(win, 0, 1);
}

static void only_clear_sets_the_flag(void **state)
{
    (void)state;
    WINDOW *win = window_of("abc|def|ghi");
    wmove(win, 1, 1);
    assert_ok(wclrtobot(win));
    assert_text(win, "abc|d  |   ");
    assert_ok(werase(win));
    assert_cursor(win, 0, 0);
    assert_false(is_cleared(win));
    assert_ok(wclear(win));
    assert_true(is_cleared(win));
}

static void borders_and_lines_are_clipped(void **state)
{
    (void)state;
    WINDOW *win = window_of("....|....|....");
    assert_ok(wborder(win, 'l', 'r', 't', 'b', '1', '2', '3', '4'));
    assert_ok(mvwhline(win, 1, 2, '-', INT_MAX));
    assert_ok(mvwvline(win, 1, 1, '!', INT_MAX));
    assert_ok(whline(win, 'x', INT_MIN));
    assert_text(win, "1tt2|l!--|3!b4");
    assert_cursor(win, 1, 1);
    assert_ok(box(win, 0, 0));
    assert_int_equal(mvwinch(win, 2, 3), ACS_LRCORNER);
    assert_ok(box_set(win, NULL, WACS_D_HLINE));
    assert_text(win, "┌══┐|│!-│|└══┘");
}

static void addchstr_neither_wraps_nor_obeys_controls(void **state)
{
    (void)state;
    WINDOW *win = window_of("....|....");
    wattron(win, A_BOLD);
    assert_ok(mvwaddchstr(win, 0, 1, (const chtype[]){'a', '\n', 'b', 'c', 0}));
    assert_text(win, ".a" REPLACEMENT "b|....");
    assert_int_equal(winch(win), 'a');
}

static void immedok_refreshes_once_for_each_change(void **state)
{
    (void)state;
    addch('a');
    assert_int_equal(refreshes, 0);
    immedok(stdscr, TRUE);
    move(1, 1);
    attron(A_BOLD);
    assert_int_equal(refreshes, 0);
    addstr("two\nlines");
    clear();
    box(stdscr, 0, 0);
    echochar('x');
    assert_int_equal(refreshes, 4);
}

static void the_bsd_dialect_fears_the_last_cell(void **state)
{
    (void)state;
    context.bsd = true;
    context.map_newline = false;
    assert_ok(box(stdscr, '!', '-'));
    assert_ok(mvaddstr(1, 1, "a\nb"));
    assert_text(stdscr, " -------- |!a        |! b      !| -------- ");
    assert_err(mvinsch(3, 0, 'x'));
    move(2, 0);
    assert_err(insertln());
    scrollok(stdscr, TRUE);
    assert_ok(box(stdscr, '!', '-'));
    assert_int_equal(mvinch(0, 0), ACS_ULCORNER);
}

static void null_arguments_give_err(void **state)
{
    (void)state;
    const cchar_t wch = complex_char(L"a");
    char text[4];
    const int results[] = {
        waddch(NULL, 'a'),
        waddstr(NULL, "a"),
        addstr(NULL),
        addwstr(NULL),
        add_wch(NULL),
        wadd_wch(NULL, &wch),
        addchstr(NULL),
        add_wchstr(NULL),
        wechochar(NULL, 'a'),
        echo_wchar(NULL),
        wprintw(NULL, "a"),
        winsch(NULL, 'a'),
        insstr(NULL),
        ins_wch(NULL),
        ins_wstr(NULL),
        wdelch(NULL),
        winsertln(NULL),
        scroll(NULL),
        werase(NULL),
        wclear(NULL),
        wclrtobot(NULL),
        wclrtoeol(NULL),
        box(NULL, 0, 0),
        box_set(NULL, NULL, NULL),
        whline(NULL, 0, 1),
        wvline_set(NULL, NULL, 1),
        wattron(NULL, 0),
        wattroff(NULL, 0),
        wattrset(NULL, 0),
        wcolor_set(NULL, 0, NULL),
        wchgat(NULL, 1, 0, 0, NULL),
        wbkgd(NULL, 0),
        bkgrnd(NULL),
        getbkgrnd(NULL),
        (int)winch(NULL),
        winnstr(NULL, text, 3),
        instr(NULL),
        inchstr(NULL),
        in_wch(NULL),
        inwstr(NULL),
        in_wchstr(NULL),
        touchwin(NULL),
        untouchwin(NULL),
        clearok(NULL, TRUE),
        idlok(NULL, TRUE),
        leaveok(NULL, TRUE),
        scrollok(NULL, TRUE),
        syncok(NULL, TRUE),
        wsetscrreg(NULL, 0, 1),
        wmove(NULL, 0, 0),
        delwin(NULL),
        mvwin(NULL, 0, 0),
        mvderwin(NULL, 0, 0),
        wresize(NULL, 1, 1),
        overlay(NULL, stdscr),
        overwrite(stdscr, NULL),
        putwin(stdscr, NULL),
        getcury(NULL),
        setcchar(NULL, L"a", 0, 0, NULL),
        getcchar(NULL, NULL, NULL, NULL, NULL),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(results); i++)
        if (results[i] != ERR)
            fail_msg("call %zu gave %d", i, results[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(text_wraps_and_stops_in_the_last_cell),
        window_test(newline_and_tab_spare_the_last_cell_as_clrtoeol_does),
        window_test(a_wrap_onto_the_last_line_does_not_disable_clrtoeol),
        window_test(controls_move_the_cursor_or_are_spelled),
        window_test(a_tab_past_the_last_stop_ends_the_line),
        window_test(addnstr_reads_no_further_than_it_is_told),
        window_test(addstr_and_addch_agree_on_every_byte_at_every_offset),
        window_test(printw_has_no_length_limit),
        window_test(printw_formats_as_libc_does),
        window_test(only_the_region_scrolls),
        window_test(a_region_must_lie_within_the_window),
        window_test(line_edits_reach_the_bottom_whatever_the_region),
        window_test(insertions_and_deletions_keep_the_cursor),
        window_test(only_clear_sets_the_flag),
        window_test(borders_and_lines_are_clipped),
        window_test(addchstr_neither_wraps_nor_obeys_controls),
        window_test(immedok_refreshes_once_for_each_change),
        window_test(the_bsd_dialect_fears_the_last_cell),
        window_test(null_arguments_give_err),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
