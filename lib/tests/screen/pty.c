/* Programs on a pseudo-terminal: modes, signals, sizes. The parent plays terminal and shell. */
#include "fixture.h"

#include <errno.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define VTCURSES_NO_CAPABILITY_VARIABLES
#include <term.h>

enum {
    PATIENCE_MS = 60000,
};

static int master = -1;
static int slave = -1;
static pid_t child;
static struct termios shell_modes;

static void start(void (*program)(void))
{
    struct winsize size = {.ws_row = 3, .ws_col = 20};
    assert_ok(openpty(&master, &slave, NULL, NULL, &size));
    tcgetattr(slave, &shell_modes);
    rig_prepare(&rig, 3, 20);
    (void)fflush(NULL);
    child = fork();
    if (child > 0)
        return;
    setpgid(0, 0); /* an orphaned group cannot be stopped */
    dup2(slave, STDIN_FILENO);
    dup2(slave, STDOUT_FILENO);
    dup2(slave, STDERR_FILENO);
    close(master);
    static const int signals[] = {SIGINT, SIGTERM, SIGTSTP, SIGWINCH};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        (void)signal(signals[i], SIG_DFL);
    g_setenv("TERM", "xterm", TRUE);
    g_unsetenv("LINES");
    g_unsetenv("COLUMNS");
    program();
    _exit(0);
}

static void await_text(const char *text)
{
    while (!strstr(text_of(rig.terminal), text)) {
        char bytes[4096];
        if (poll(&(struct pollfd){.fd = master, .events = POLLIN}, 1, PATIENCE_MS) != 1)
            fail_msg("waiting for \"%s\" in \"%s\"", text, text_of(rig.terminal));
        ssize_t length = read(master, bytes, sizeof bytes);
        assert_true(length > 0);
        vtp_terminal_write(rig.terminal, bytes, (size_t)length);
    }
}

static void press(const char *keys)
{
    assert_int_equal(write(master, keys, strlen(keys)), strlen(keys));
}

static int await_child(void)
{
    int status = 0;
    assert_int_equal(waitpid(child, &status, WUNTRACED), child);
    if (!WIFSTOPPED(status))
        child = 0;
    return status;
}

static tcflag_t local_flags(void)
{
    struct termios modes;
    tcgetattr(slave, &modes);
    return modes.c_lflag;
}

/* A prompt, written after the program's last byte, shows when all of them have arrived. */
static void assert_terminal_is_the_shells(void)
{
    assert_int_equal(write(slave, "prompt", 6), 6);
    await_text("prompt");
    struct termios modes;
    tcgetattr(slave, &modes);
    assert_true(modes.c_lflag == shell_modes.c_lflag && modes.c_iflag == shell_modes.c_iflag &&
                modes.c_oflag == shell_modes.c_oflag);
    assert_false(mode_is_on(VTP_MODE_ALTERNATE_SCREEN) || mode_is_on(VTP_MODE_CURSOR_KEYS));
    assert_true(mode_is_on(VTP_MODE_CURSOR_VISIBLE));
    assert_int_equal(vtp_terminal_pen(rig.terminal).attributes, 0);
}

static int pty_teardown(void **state)
{
    if (child > 0) {
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
    }
    close(master);
    close(slave);
    return screen_teardown(state);
}

#define pty_test(name) cmocka_unit_test_setup_teardown(name, screen_setup, pty_teardown)

static void show_keys(void)
{
    initscr();
    noecho();
    keypad(stdscr, TRUE);
    curs_set(0);
    attron(A_BOLD);
    addstr("ready");
    for (int key; (key = getch()) != 'q';) {
        if (key == ERR && errno == EINTR)
            mvaddstr(2, 0, "EINTR");
        else
            mvprintw(1, 0, "%s %dx%d\n", keyname(key), COLS, LINES);
        if (key == 'r')
            raw();
        if (key == 'c')
            noraw();
    }
    endwin();
}

static void modes_reach_the_tty_and_endwin_restores_them(void **state)
{
    (void)state;
    start(show_keys);
    await_text("ready");
    assert_int_equal(local_flags() & (ECHO | ICANON | ISIG), ISIG);
    press("\033OA");
    await_text("KEY_UP 20x3");
    press("r");
    await_text("r 20x3");
    press("\003");
    await_text("^C");
    assert_int_equal(local_flags() & (ECHO | ICANON | ISIG), 0);
    press("c");
    await_text("c 20x3");
    press("x\177q\r");
    assert_int_equal(await_child(), 0);
    assert_terminal_is_the_shells();
}

static void assert_ended_by(int signal_number)
{
    start(show_keys);
    await_text("ready");
    kill(child, signal_number);
    int status = await_child();
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == signal_number);
    assert_terminal_is_the_shells();
}

static void an_interrupt_restores_the_terminal(void **state)
{
    (void)state;
    assert_ended_by(SIGINT);
}

static void termination_restores_the_terminal(void **state)
{
    (void)state;
    assert_ended_by(SIGTERM);
}

static void show_clicks(void)
{
    initscr();
    keypad(stdscr, TRUE);
    mousemask(BUTTON1_CLICKED, NULL);
    mouseinterval(PATIENCE_MS);
    addstr("ready");
    MEVENT event;
    while (getch() == KEY_MOUSE && getmouse(&event) == OK)
        mvprintw(1, 0, "click at %d", event.x);
}

/* Reads what the program has written, up to and including these bytes. */
static void await_bytes(const char *bytes)
{
    while (!g_str_has_suffix(rig.output->str, bytes)) {
        char byte = 0;
        assert_int_equal(poll(&(struct pollfd){.fd = master, .events = POLLIN}, 1, PATIENCE_MS), 1);
        assert_int_equal(read(master, &byte, 1), 1);
        g_string_append_c(rig.output, byte);
    }
}

static void mouse_reports_are_off_during_a_stop_which_discards_input(void **state)
{
    (void)state;
    start(show_clicks);
    await_bytes("\033[?1006h\033[?1000h");
    await_bytes("ready");
    press("\033[<0;3;1M");
    kill(child, SIGTSTP);
    assert_true(WIFSTOPPED(await_child()));
    await_bytes("\033[?1006l\033[?1000l");
    press("\033[<0;5;1M\033[<0;5;1m\n");
    await_bytes("5;1m\r\n"); /* the echo: the tty has it */
    kill(child, SIGCONT);
    await_bytes("\033[?1006h\033[?1000h");
    press("\033[<0;3;1m\033[<0;8;1M\033[<0;8;1m");
    await_bytes("click at ");
    rig_forget();
    await_bytes("7");
    assert_string_equal(rig.output->str, "7");
}

static void leave_cbreak(void)
{
    struct termios modes;
    tcgetattr(STDIN_FILENO, &modes);
    modes.c_cc[VMIN] = 5;
    modes.c_cc[VTIME] = 6;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    initscr();
    nocbreak();
    tcgetattr(STDIN_FILENO, &modes);
    printw("slots %d %d", modes.c_cc[VMIN], modes.c_cc[VTIME]);
    refresh();
}

/* On illumos these two slots hold the end-of-file and end-of-line characters. */
static void nocbreak_puts_back_the_slots_of_vmin_and_vtime(void **state)
{
    (void)state;
    start(leave_cbreak);
    await_text("slots 5 6");
}

static void a_stop_restores_the_terminal_and_fg_repaints(void **state)
{
    (void)state;
    start(show_keys);
    for (int round = 0; round < 3; round++) {
        await_text("ready");
        assert_true(mode_is_on(VTP_MODE_ALTERNATE_SCREEN) && mode_is_on(VTP_MODE_CURSOR_KEYS));
        assert_false(mode_is_on(VTP_MODE_CURSOR_VISIBLE) || local_flags() & ECHO);
        kill(child, SIGTSTP);
        assert_true(WIFSTOPPED(await_child()));
        assert_terminal_is_the_shells();
        kill(child, SIGCONT);
    }
    await_text("ready");
    assert_shows("ready||");
}

static void stop_and_then_nap(void)
{
    initscr();
    addstr("ready");
    refresh();
    (void)raise(SIGTSTP);
    napms(2 * PATIENCE_MS);
}

static void a_nap_after_fg_repaints_before_it_sleeps(void **state)
{
    (void)state;
    start(stop_and_then_nap);
    assert_true(WIFSTOPPED(await_child()));
    assert_terminal_is_the_shells();
    kill(child, SIGCONT);
    await_text("ready");
}

static void a_new_size_is_a_key(void **state)
{
    (void)state;
    start(show_keys);
    await_text("ready");
    vtp_terminal_resize(rig.terminal, (struct vtp_size){.cols = 30, .rows = 5});
    ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_row = 5, .ws_col = 30});
    kill(child, SIGWINCH);
    await_text("KEY_RESIZE 30x5");
}

static void do_nothing(int signal_number)
{
    (void)signal_number;
}

static void show_keys_while_interrupted(void)
{
    sigaction(SIGINT, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    ESCDELAY = PATIENCE_MS;
    ualarm(2000, 2000);
    show_keys();
}

static void the_programs_handlers_stay_and_interruptions_lose_nothing(void **state)
{
    (void)state;
    start(show_keys_while_interrupted);
    press("\033O");
    await_text("EINTR");
    kill(child, SIGINT);
    press("A");
    await_text("KEY_UP");
    press("q");
    assert_int_equal(await_child(), 0);
    assert_terminal_is_the_shells();
}

static void leave_input_unread(void)
{
    initscr();
    addstr("ready");
    keypad(stdscr, TRUE);
    getch();
    char rest[4] = "";
    addstr(read(STDIN_FILENO, rest, 3) > 0 ? rest : "lost");
    refresh();
}

static void getch_takes_no_more_than_its_key(void **state)
{
    (void)state;
    start(leave_input_unread);
    await_text("ready");
    press("abcd");
    await_text("readyabcd");
}

static void type_ahead(void)
{
    initscr();
    noecho();
    typeahead(STDIN_FILENO);
    addstr("ready");
    refresh();
    poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
    addstr(" late");
    refresh();
    addstr(mvwinch(curscr, 0, 6) == 'l' ? " sent" : " held");
    getch();
    getch();
}

static void an_update_gives_way_to_typeahead(void **state)
{
    (void)state;
    start(type_ahead);
    await_text("ready");
    press("x");
    await_text("ready late held");
}

static const char *size_of_a_new_screen(void)
{
    SCREEN *screen = newterm(NULL, stdout, stdin);
    const char *size = text_format("%dx%d", COLS, LINES);
    endwin();
    delscreen(screen);
    return size;
}

static void report_sizes(void)
{
    g_setenv("COLUMNS", "15", TRUE);
    g_setenv("LINES", "2x", TRUE);
    const char *first = size_of_a_new_screen();
    use_env(FALSE);
    const char *second = size_of_a_new_screen();
    use_tioctl(TRUE);
    const char *third = size_of_a_new_screen();
    dprintf(STDOUT_FILENO, "%s %s %s %d", first, second, third, signal(SIGINT, SIG_DFL) == SIG_DFL);
}

static void the_size_comes_from_the_environment_the_tty_or_the_entry(void **state)
{
    (void)state;
    start(report_sizes);
    await_text("15x3 80x24 20x3 1");
}

static void use_one_line(void)
{
    printf("above\n");
    filter();
    initscr();
    printw("%d line that is cut", LINES);
    refresh();
    move(0, 6);
    clrtoeol();
    refresh();
    endwin();
    dprintf(STDOUT_FILENO, "\nbelow");
}

static void filter_keeps_to_the_cursors_line(void **state)
{
    (void)state;
    start(use_one_line);
    await_text("below");
    assert_shows("above|1 line|below");
}

static void change_terminal(void)
{
    initscr();
    addstr("kept ");
    refresh();
    restartterm("vt100", STDOUT_FILENO, NULL);
    addstr(termname());
    refresh();
}

static void restartterm_keeps_the_windows(void **state)
{
    (void)state;
    start(change_terminal);
    await_text("kept vt100");
}

static void open_unknown_terminal(void)
{
    g_setenv("TERM", "nonesuch", TRUE);
    initscr();
}

static void initscr_explains_and_exits(void **state)
{
    (void)state;
    start(open_unknown_terminal);
    await_text("no such");
    assert_int_equal(WEXITSTATUS(await_child()), 1);
}

static const char *tree;

static void set_up_damaged_entry(void)
{
    g_setenv("TERMINFO", tree, TRUE);
    setupterm("bad", STDOUT_FILENO, NULL);
}

static void setupterm_tells_a_damaged_entry_from_a_missing_one(void **state)
{
    (void)state;
    tree = scratch_dir();
    scratch_file(tree, "b/bad", "no entry");
    start(set_up_damaged_entry);
    await_text("valid");
    assert_int_equal(WEXITSTATUS(await_child()), 1);
}

static void files_will_do_for_a_terminal(void **state)
{
    (void)state;
    master = slave = -1;
    const char *path = scratch_file(scratch_dir(), "output", "");
    FILE *output = fopen(path, "w");
    FILE *input = fopen(scratch_file(scratch_dir(), "input", "\033OAline\n"), "r");
    SCREEN *screen = newterm("xterm", output, input);
    keypad(stdscr, TRUE);
    char text[8];
    assert_true(getch() == KEY_UP && getnstr(text, 7) == OK && getch() == ERR);
    assert_err(cbreak());
    assert_ok(endwin());
    delscreen(screen);
    assert_true(fclose(output) == 0 && fclose(input) == 0);
    assert_string_equal(text, "line");
    assert_contains(file_text(path), "line");
}

static void a_dumb_terminal_is_printed_to(void **state)
{
    (void)state;
    master = slave = -1;
    const char *path = scratch_file(scratch_dir(), "output", "");
    FILE *output = fopen(path, "w");
    assert_null(newterm("unknown", output, stdin));
    SCREEN *screen = newterm("dumb", output, stdin);
    addstr("title\n\n  count:");
    assert_ok(refresh());
    addstr(" 1");
    refresh();
    addstr("\b2");
    refresh();
    refresh();
    endwin();
    delscreen(screen);
    assert_ok(fclose(output));
    assert_string_equal(file_text(path), "title\r\n  count: 1\r\n  count: 2\r\n");
}

static void a_dumb_terminal_that_grows_from_one_line_is_printed_to(void **state)
{
    (void)state;
    master = slave = -1;
    const char *path = scratch_file(scratch_dir(), "output", "");
    FILE *output = fopen(path, "w");
    g_setenv("LINES", "1", TRUE);
    SCREEN *screen = newterm("dumb", output, stdin);
    g_unsetenv("LINES");
    assert_ok(resize_term(3, 10));
    addstr("one\ntwo");
    assert_ok(refresh());
    delscreen(screen);
    assert_ok(fclose(output));
    assert_string_equal(file_text(path), "one\r\ntwo");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        pty_test(modes_reach_the_tty_and_endwin_restores_them),
        pty_test(an_interrupt_restores_the_terminal),
        pty_test(termination_restores_the_terminal),
        pty_test(mouse_reports_are_off_during_a_stop_which_discards_input),
        pty_test(nocbreak_puts_back_the_slots_of_vmin_and_vtime),
        pty_test(a_stop_restores_the_terminal_and_fg_repaints),
        pty_test(a_nap_after_fg_repaints_before_it_sleeps),
        pty_test(a_new_size_is_a_key),
        pty_test(the_programs_handlers_stay_and_interruptions_lose_nothing),
        pty_test(getch_takes_no_more_than_its_key),
        pty_test(an_update_gives_way_to_typeahead),
        pty_test(the_size_comes_from_the_environment_the_tty_or_the_entry),
        pty_test(filter_keeps_to_the_cursors_line),
        pty_test(restartterm_keeps_the_windows),
        pty_test(initscr_explains_and_exits),
        pty_test(setupterm_tells_a_damaged_entry_from_a_missing_one),
        pty_test(files_will_do_for_a_terminal),
        pty_test(a_dumb_terminal_is_printed_to),
        pty_test(a_dumb_terminal_that_grows_from_one_line_is_printed_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
