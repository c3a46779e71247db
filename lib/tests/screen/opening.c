/* Opening, switching and deleting screens, and refreshing them. */
#include "fixture.h"

#include <errno.h>
#include <signal.h>
#include <unibilium.h>

#define VTCURSES_NO_CAPABILITY_VARIABLES
#include <term.h>

static void assert_refused(const struct vtcurses_options *options, int cause)
{
    assert_null(vtcurses_newterm(options));
    assert_int_equal(errno, cause);
    assert_null(stdscr);
}

static void an_entry_comes_by_name_file_or_bytes(void **state)
{
    (void)state;
    char bytes[4096];
    unibi_term *entry = unibi_from_term("vt100");
    size_t length = unibi_dump(entry, bytes, sizeof bytes);
    unibi_destroy(entry);
    for (int source = 0; source < 3; source++) {
        struct vtcurses_options options = rig_prepare(&rig, 2, 10);
        options.term_name = source == 0 ? "vt100" : NULL;
        options.term_file = source == 1 ? scratch_bytes(scratch_dir(), "e", bytes, length) : NULL;
        options.term_bytes = source == 2 ? bytes : NULL;
        options.term_length = length;
        rig.screen = vtcurses_newterm(&options);
        assert_string_equal(termname(), "vt100");
        mvaddstr(1, 2, "hi");
        assert_ok(refresh());
        assert_shows("|  hi");
        assert_null(memchr(rig.output->str, '\0', rig.output->len));
        rig_close(&rig);
    }
}

static void bad_options_are_refused_with_a_cause(void **state)
{
    (void)state;
    struct vtcurses_options options = rig_prepare(&rig, 2, 10);
    assert_refused(NULL, EINVAL);
    assert_refused(&options, EINVAL);
    options.term_bytes = "no entry";
    options.term_length = 8;
    assert_refused(&options, EINVAL);
    options.term_bytes = NULL;
    options.term_name = "no-such-terminal";
    assert_refused(&options, ENOENT);
    options.term_name = "../x/xterm";
    assert_refused(&options, ENOENT);
    options.term_name = "dumb";
    assert_refused(&options, ENOTSUP);
    options.term_name = "xterm";
    options.rows = options.cols = 30000;
    assert_refused(&options, EINVAL);
    options.rows = -1;
    assert_refused(&options, EINVAL);
    assert_int_equal(rig.output->len, 0);
}

static void options_of_a_later_version_work_until_they_are_used(void **state)
{
    (void)state;
    struct {
        struct vtcurses_options known;
        long later;
    } options = {rig_prepare(&rig, 2, 10), 1};
    options.known.struct_size = sizeof options;
    options.known.term_name = "xterm";
    assert_refused(&options.known, EINVAL);
    options.later = 0;
    rig.screen = vtcurses_newterm(&options.known);
    assert_non_null(rig.screen);
}

static void a_callback_screen_ignores_the_environment_and_signals(void **state)
{
    (void)state;
    static const char *const names[] = {"LINES", "COLUMNS", "ESCDELAY", "TABSIZE"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        g_setenv(names[i], "5", TRUE);
    struct vtcurses_options options = rig_prepare(&rig, 24, 80);
    options.term_name = "xterm";
    options.rows = options.cols = 0;
    rig.screen = vtcurses_newterm(&options);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        g_unsetenv(names[i]);
    assert_true(LINES == 24 && COLS == 80 && ESCDELAY == 1000 && TABSIZE == 8);
    struct sigaction action;
    sigaction(SIGWINCH, NULL, &action);
    assert_true(action.sa_handler == SIG_DFL);
    assert_ok(napms(1000000));
}

static void filter_and_use_env_override_the_given_size(void **state)
{
    (void)state;
    use_env(FALSE);
    rig_open(&rig, "xterm", 30, 90);
    use_env(TRUE);
    assert_true(LINES == 24 && COLS == 80);
    filter();
    open_screen("xterm", 3, 10);
    nofilter();
    assert_true(LINES == 1 && COLS == 10);
}

static void nothing_outlives_a_screen(void **state)
{
    (void)state;
    slk_init(1);
    open_screen("xterm", 5, 10);
    start_color();
    set_tabsize(3);
    set_escdelay(7);
    raw();
    ungetch('x');
    define_key("zz", 600);
    vtcurses_set_dialect(VTCURSES_DIALECT_BSD);
    newwin(1, 1, 0, 0);
    rig_close(&rig);
    assert_true(!stdscr && !curscr && !newscr && !cur_term && !LINES && !COLORS && !COLOR_PAIRS);

    open_screen("xterm", 5, 10);
    assert_true(LINES == 5 && TABSIZE == 8 && ESCDELAY == 1000 && COLORS == 0);
    assert_true(!is_raw() && !has_key(600));
    assert_err(getch());
}

static void calls_without_a_screen_fail(void **state)
{
    (void)state;
    static int (*const calls[])(void) = {
        endwin,
        refresh,
        doupdate,
        beep,
        flash,
        cbreak,
        raw,
        echo,
        nonl,
        getch,
        flushinp,
        start_color,
        savetty,
        resetty,
        def_prog_mode,
        baudrate,
        slk_refresh,
        slk_clear,
        is_nl,
        slk_restore,
        reset_shell_mode,
        use_default_colors,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(calls); i++)
        assert_err(calls[i]());
    assert_true(!newwin(1, 1, 0, 0) && !newpad(1, 1) && !termname() && !slk_label(1));
    assert_true(!has_colors() && !has_key(KEY_UP) && !isendwin());
    assert_true(curs_set(0) == ERR && ungetch('a') == ERR && resizeterm(5, 5) == ERR);
    assert_true(init_pair(1, 1, 1) == ERR && mvcur(0, 0, 1, 1) == ERR && vidattr(A_BOLD) == ERR);
    assert_true(keypad(NULL, TRUE) == ERR && redrawwin(NULL) == ERR && scr_dump("x") == ERR);
    delscreen(NULL);
    setsyx(0, 0);
}

static void several_screens_keep_apart(void **state)
{
    (void)state;
    open_screen("xterm-256color", 2, 10);
    start_color();
    TABSIZE = 2;
    WINDOW *first = stdscr;
    struct screen_rig other;
    rig_open(&other, "vt100", 3, 12);
    assert_true(LINES == 3 && COLORS == 0 && TABSIZE == 8);
    addstr("second");
    refresh();
    waddstr(first, "first");
    wrefresh(first);
    assert_shows("first|");
    assert_string_equal(text_of(other.terminal), "second||");

    assert_ptr_equal(set_term(rig.screen), other.screen);
    assert_true(stdscr == first && LINES == 2 && COLORS == 256 && TABSIZE == 2);
    SCREEN *gone = other.screen;
    rig_close(&other);
    assert_null(set_term(gone));
    assert_string_equal(termname(), "xterm-256color");
}

static void clearok_fires_once_and_only_with_its_window(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    addstr("other");
    WINDOW *small = newwin(1, 2, 1, 0);
    clearok(small, TRUE);
    refresh();
    assert_int_equal(effects(VTP_EFFECT_CLEAR), 0);
    wrefresh(small);
    wrefresh(small);
    assert_int_equal(effects(VTP_EFFECT_CLEAR), 1);
    clearok(curscr, TRUE);
    wrefresh(small);
    assert_false(is_cleared(curscr));
    wrefresh(curscr);
    assert_int_equal(effects(VTP_EFFECT_CLEAR), 3);
    assert_shows("other|");
}

static void bsd_clears_only_for_a_whole_screen(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    assert_err(vtcurses_set_dialect(9));
    assert_ok(vtcurses_set_dialect(VTCURSES_DIALECT_BSD));
    WINDOW *small = newwin(1, 2, 1, 0);
    wclear(small);
    wrefresh(small);
    assert_int_equal(effects(VTP_EFFECT_CLEAR), 0);
    clearok(curscr, TRUE);
    wrefresh(small);
    clear();
    refresh();
    assert_int_equal(effects(VTP_EFFECT_CLEAR), 2);
}

static void output_waits_for_doupdate_unless_immedok(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    addstr("a");
    wnoutrefresh(stdscr);
    assert_int_equal(rig.output->len, 0);
    setsyx(1, 4);
    doupdate();
    assert_cursor(1, 4);
    immedok(stdscr, TRUE);
    addstr("b");
    assert_shows("ab|");
}

static void a_subwindow_shows_what_its_parent_drew(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    WINDOW *inner = derwin(stdscr, 1, 3, 0, 0);
    wrefresh(inner);
    addstr("parent");
    wrefresh(inner);
    assert_shows("par|");
}

static void a_pad_shows_the_part_that_fits(void **state)
{
    (void)state;
    open_screen("xterm", 3, 10);
    WINDOW *pad = newpad(2, 20);
    mvwaddstr(pad, 1, 10, "abc");
    assert_err(wrefresh(pad));
    assert_err(prefresh(stdscr, 0, 0, 0, 0, 1, 1));
    assert_err(prefresh(pad, 0, 0, 0, 0, 2, 10));
    assert_err(prefresh(pad, 2, 0, 0, 0, 1, 1));
    assert_err(prefresh(pad, 0, 0, INT32_MAX, 0, INT32_MAX, 1));
    assert_ok(prefresh(pad, -5, 11, 1, 1, INT32_MAX, INT32_MAX));
    assert_shows("|| bc");
    assert_ok(pechochar(pad, 'd'));
    assert_shows("|| bcd");
    assert_cursor(2, 4);
}

static void redrawing_repairs_just_those_lines(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    addstr("one\ntwo");
    refresh();
    static const char damage[] = "\0337\033[1;6HX\033[2;6HX\0338";
    vtp_terminal_write(rig.terminal, damage, sizeof damage - 1);
    assert_ok(wredrawln(stdscr, 1, INT32_MAX));
    refresh();
    assert_shows("one  X|two");
    assert_err(wredrawln(stdscr, 2, 1));
    redrawwin(stdscr);
    refresh();
    assert_shows("one|two");
}

static void endwin_leaves_and_a_refresh_resumes(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    keypad(stdscr, TRUE);
    assert_int_equal(curs_set(0), 1);
    addstr("text");
    refresh();
    assert_ok(endwin());
    assert_true(isendwin() && mode_is_on(VTP_MODE_CURSOR_VISIBLE));
    assert_false(mode_is_on(VTP_MODE_ALTERNATE_SCREEN) || mode_is_on(VTP_MODE_CURSOR_KEYS));
    rig_forget();
    assert_ok(endwin());
    assert_int_equal(rig.output->len, 0);

    doupdate();
    assert_shows("text|");
    assert_false(isendwin() || mode_is_on(VTP_MODE_CURSOR_VISIBLE));
    assert_true(mode_is_on(VTP_MODE_ALTERNATE_SCREEN) && mode_is_on(VTP_MODE_CURSOR_KEYS));
}

static void flash_falls_back_to_the_bell(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    assert_ok(flash());
    assert_true(effects(VTP_EFFECT_FLASH) == 1 && effects(VTP_EFFECT_BELL) == 0);
    open_screen("vt100", 2, 10);
    assert_ok(flash());
    assert_ok(beep());
    assert_int_equal(effects(VTP_EFFECT_BELL), 2);
    assert_err(curs_set(0));
}

static vtcurses_write_fn *true_write;
static int write_error;

static ssize_t write_badly(void *context, const void *bytes, size_t length)
{
    static int calls;
    (void)length;
    errno = write_error;
    return write_error == EIO || calls++ % 2 ? -1 : true_write(context, bytes, 1);
}

static void short_and_failed_writes_lose_nothing(void **state)
{
    (void)state;
    struct vtcurses_options options = rig_prepare(&rig, 2, 10);
    true_write = options.write;
    options.write = write_badly;
    options.term_name = "xterm";
    write_error = EINTR;
    rig.screen = vtcurses_newterm(&options);
    addstr("short");
    assert_ok(refresh());
    write_error = EIO;
    addstr("\nfailed");
    assert_err(refresh());
    assert_err(beep());
    write_error = EINTR;
    assert_ok(refresh());
    assert_shows("short|failed");
}

static void lines_are_still_drawn_after_the_program_sent_rmcup(void **state)
{
    (void)state;
    rig_open(&rig, "xterm-mono", 2, 6);
    assert_ok(putp(tigetstr("rmcup")));
    hline(0, 6);
    assert_ok(refresh());
    assert_shows("──────|");
}

static int add_to_lines(SCREEN *screen, void *data)
{
    assert_ptr_equal(screen, rig.screen);
    return LINES + *(int *)data;
}

static int add_text(WINDOW *win, void *text)
{
    return waddstr(win, text);
}

static void use_screen_and_use_window_call_back(void **state)
{
    (void)state;
    struct screen_rig other;
    open_screen("xterm", 2, 10);
    rig_open(&other, "xterm", 5, 10);
    assert_int_equal(use_screen(rig.screen, add_to_lines, &(int){40}), 42);
    assert_int_equal(LINES, 5);
    assert_err(use_screen(NULL, add_to_lines, NULL));
    assert_err(use_screen(rig.screen, NULL, NULL));
    assert_ok(use_window(stdscr, add_text, "abc"));
    assert_int_equal(getcurx(stdscr), 3);
    assert_err(use_window(stdscr, NULL, NULL));
    rig_close(&other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(an_entry_comes_by_name_file_or_bytes),
        screen_test(bad_options_are_refused_with_a_cause),
        screen_test(options_of_a_later_version_work_until_they_are_used),
        screen_test(a_callback_screen_ignores_the_environment_and_signals),
        screen_test(filter_and_use_env_override_the_given_size),
        screen_test(nothing_outlives_a_screen),
        screen_test(calls_without_a_screen_fail),
        screen_test(several_screens_keep_apart),
        screen_test(use_screen_and_use_window_call_back),
        screen_test(clearok_fires_once_and_only_with_its_window),
        screen_test(bsd_clears_only_for_a_whole_screen),
        screen_test(output_waits_for_doupdate_unless_immedok),
        screen_test(a_subwindow_shows_what_its_parent_drew),
        screen_test(a_pad_shows_the_part_that_fits),
        screen_test(redrawing_repairs_just_those_lines),
        screen_test(endwin_leaves_and_a_refresh_resumes),
        screen_test(lines_are_still_drawn_after_the_program_sent_rmcup),
        screen_test(flash_falls_back_to_the_bell),
        screen_test(short_and_failed_writes_lose_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
