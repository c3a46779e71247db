/* Ripped-off lines, soft labels, resizing and screen dumps. */
#include "fixture.h"

static int rips_made;
static int rips_refused;

static int label_line(WINDOW *win, int cols)
{
    if (!win)
        return rips_refused++;
    wprintw(win, "rip%d/%d", ++rips_made, cols);
    return wnoutrefresh(win);
}

static void resize_to(int rows, int cols)
{
    vtp_terminal_resize(rig.terminal, (struct vtp_size){.cols = cols, .rows = rows});
    assert_ok(resizeterm(rows, cols));
    assert_ok(refresh());
}

static void ripped_lines_stay_at_their_edges(void **state)
{
    (void)state;
    rips_made = 0;
    ripoffline(1, label_line);
    ripoffline(-1, label_line);
    ripoffline(-1, label_line);
    open_screen("xterm", 5, 10);
    assert_int_equal(LINES, 2);
    addstr("body");
    refresh();
    assert_shows("rip1/10|body||rip3/10|rip2/10");
    assert_cursor(1, 4);
    resize_to(7, 12);
    assert_shows("rip1/10|body||||rip3/10|rip2/10");
    resize_to(1, 1);
    resize_to(4, 12);
    assert_shows("r|b|r|r");
}

static void a_line_that_cannot_be_had_is_a_null_window(void **state)
{
    (void)state;
    rips_made = rips_refused = 0;
    for (int i = 0; i < 5; i++)
        assert_ok(ripoffline(1, label_line));
    assert_err(ripoffline(1, label_line));
    open_screen("xterm", 3, 10);
    assert_true(rips_made == 2 && rips_refused == 3 && LINES == 1);
}

static void labels_are_grouped_by_their_format(void **state)
{
    (void)state;
    static const char *const expected[] = {
        "||1        2        3            4        5            6        7        8",
        "||1        2        3        4                 5        6        7        8",
        "||1     2     3     4         5     6     7     8         9     10    11    12",
        ("|F1────F2────F3────F4────────F5────F6────F7────F8────────F9────F10───F11───F12───"
         "|1     2     3     4         5     6     7     8         9     10    11    12"),
    };
    for (int format = 0; format < 4; format++) {
        assert_ok(slk_init(format));
        open_screen("xterm", 3, 80);
        for (int number = 1; number <= 12; number++)
            slk_set(number, text_format("%d", number), 0);
        assert_ok(slk_refresh());
        assert_shows(expected[format]);
    }
    assert_err(slk_init(4));
}

static void labels_are_cut_justified_styled_and_hidden(void **state)
{
    (void)state;
    slk_init(0);
    open_screen("xterm", 2, 30);
    assert_true(slk_set(0, "x", 0) == ERR && slk_set(9, "x", 0) == ERR && slk_set(1, "", 3) == ERR);
    slk_set(1, "  a漢字漢字", 0);
    slk_wset(2, L"mid\033[m", 1);
    slk_set(3, "end ", 2);
    assert_string_equal(slk_label(1), "a漢字漢");
    assert_string_equal(slk_label(3), "end");
    slk_attron(A_BOLD);
    slk_refresh();
    assert_shows("|a漢字漢    mid        end");
    assert_int_equal(pen_at(1, 0).attributes, VTP_BOLD | VTP_REVERSE);
    assert_int_equal(pen_at(1, 8).attributes, 0);
    slk_clear();
    slk_refresh();
    assert_shows("|");
    slk_restore();
    resize_to(3, 30);
    assert_shows("||a漢字漢    mid        end");
}

static void a_terminals_own_labels_take_no_line(void **state)
{
    (void)state;
    slk_init(0);
    open_screen("hp2622", 24, 80);
    assert_int_equal(LINES, 24);
    slk_set(2, "Quit", 0);
    slk_refresh();
    assert_contains(rig.output->str, "2k16d0LQuit ");
}

static void assert_size(const WINDOW *win, int rows, int cols)
{
    assert_int_equal(getmaxy(win), rows);
    assert_int_equal(getmaxx(win), cols);
}

static void windows_that_span_the_screen_follow_it(void **state)
{
    (void)state;
    open_screen("xterm", 4, 10);
    WINDOW *bar = newwin(1, 0, 0, 0);
    WINDOW *box = newwin(3, 8, 0, 0);
    WINDOW *inner = derwin(stdscr, 2, 4, 2, 6);
    WINDOW *pad = newpad(4, 10);
    addstr("kept");
    assert_true(is_term_resized(6, 20) && !is_term_resized(4, 10));
    resize_to(6, 20);
    assert_true(LINES == 6 && COLS == 20 && tigetnum("cols") == 20);
    assert_size(stdscr, 6, 20);
    assert_size(bar, 1, 20);
    assert_size(box, 3, 8);
    assert_size(pad, 4, 10);
    assert_int_equal(getch(), KEY_RESIZE);
    assert_err(getch());

    resize_to(2, 5);
    assert_size(box, 2, 5);
    assert_shows("kept|");
    assert_true(getpary(inner) + getmaxy(inner) <= 2 && getparx(inner) + getmaxx(inner) <= 5);
    assert_true(resizeterm(0, 5) == ERR && resizeterm(5, 100000) == ERR);
    assert_true(resizeterm(30000, 30000) == ERR && LINES == 2);
}

static void assert_place(const WINDOW *win, int y, int x)
{
    assert_int_equal(getbegy(win), y);
    assert_int_equal(getbegx(win), x);
}

static void a_resize_moves_a_subwindow_only_to_keep_it_on_the_screen(void **state)
{
    (void)state;
    open_screen("xterm", 6, 10);
    WINDOW *view = derwin(stdscr, 1, 2, 0, 0);
    assert_ok(mvderwin(view, 2, 3));
    WINDOW *corner = derwin(stdscr, 1, 1, 5, 9);
    resize_to(7, 12);
    assert_place(view, 0, 0);
    assert_place(corner, 5, 9);
    resize_to(4, 8);
    assert_place(view, 0, 0);
    assert_place(corner, 3, 7);
}

static WINDOW *part_of_rip;

static int divide_line(WINDOW *win, int cols)
{
    part_of_rip = derwin(win, 1, cols / 2, 0, 0);
    return OK;
}

static void a_subwindow_of_a_ripped_line_moves_with_it(void **state)
{
    (void)state;
    ripoffline(-1, divide_line);
    open_screen("xterm", 3, 10);
    resize_to(5, 10);
    assert_place(part_of_rip, 4, 0);
}

static void a_dump_is_restored_or_inherited(void **state)
{
    (void)state;
    const char *path = text_format("%s/dump", scratch_dir());
    open_screen("vt100", 2, 10);
    addstr("saved 漢");
    refresh();
    assert_ok(scr_dump(path));
    erase();
    mvaddstr(1, 0, "later");
    refresh();
    assert_ok(scr_restore(path));
    doupdate();
    assert_shows("saved 漢|");

    rig_close(&rig);
    rig_open(&rig, "vt100", 2, 10);
    assert_ok(scr_set(path));
    doupdate();
    assert_true(effects(VTP_EFFECT_CLEAR) == 0 && effects(VTP_EFFECT_PAINT) == 0);

    assert_err(scr_restore(scratch_file(scratch_dir(), "junk", "no dump")));
    assert_true(scr_init("/no/such/file") == ERR && scr_dump("/dev/full") == ERR);
    assert_err(scr_dump(NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(ripped_lines_stay_at_their_edges),
        screen_test(a_line_that_cannot_be_had_is_a_null_window),
        screen_test(labels_are_grouped_by_their_format),
        screen_test(labels_are_cut_justified_styled_and_hidden),
        screen_test(a_terminals_own_labels_take_no_line),
        screen_test(windows_that_span_the_screen_follow_it),
        screen_test(a_resize_moves_a_subwindow_only_to_keep_it_on_the_screen),
        screen_test(a_subwindow_of_a_ripped_line_moves_with_it),
        screen_test(a_dump_is_restored_or_inherited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
