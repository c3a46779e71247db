/*
 * --live on a pty, with the built-in terminal playing the user's. It can be made to lack things, to
 * fall silent, and to see the command interrupted.
 */
#include "verdicts.h"

#include "probe/ansi.h"
#include "probe/escapes.h"
#include "program/pty.h"
#include "terminal/terminal.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum {
    COLS = 30,
    ROWS = 14,
    PATIENCE_MILLISECONDS = 120 * 1000,
};

struct setup {
    const char *fields;      /* what the entry has, besides all of xterm-256color's */
    const char *pattern;     /* matches the sequences that the terminal ignores */
    const char *replacement; /* if set, what it gets instead; \0 is the sequence */
    struct vtp_terminal_options options;
    bool capture; /* use --capture, on a file that holds the screen */
    bool silent;
    int signal_number; /* sent once a probe has turned on insert mode */
    const char *flag;
};

struct outcome {
    struct vtp_pty_exit ending;
    const json_t *entry;
    const char *errors;
    const char *report;
};

static void write_screen(struct vtp_terminal *terminal, const char *path)
{
    const struct vtp_screen *screen = vtp_terminal_screen(terminal);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < ROWS * COLS; i++) {
        vtp_ansi_pen(text, screen->cells[i].pen);
        vtp_cell_append_text(text, &screen->cells[i]);
        if (i % COLS == COLS - 1)
            g_string_append_c(text, '\n');
    }
    assert_true(
        g_file_set_contents_full(path, text->str, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
}

/* Feeds the terminal all but a last sequence, which may not be complete yet. */
static void feed(struct vtp_terminal *terminal, GString *pending, const struct setup *setup)
{
    const char *last = g_strrstr_len(pending->str, (gssize)pending->len, "\033");
    const size_t length = last && vtp_escapes_is_unfinished(last, strlen(last))
                              ? (size_t)(last - pending->str)
                              : pending->len;
    g_autoptr(GRegex) pattern =
        g_regex_new(setup->pattern ? setup->pattern : "(*FAIL)", G_REGEX_RAW, 0, NULL);
    g_autofree char *kept = g_regex_replace(pattern, pending->str, (gssize)length, 0,
                                            setup->replacement ? setup->replacement : "", 0, NULL);
    vtp_terminal_write(terminal, kept, strlen(kept));
    g_string_erase(pending, 0, (gssize)length);
}

static void serve(const struct vtp_pty *pty, int alive, struct vtp_terminal *terminal,
                  const struct setup *setup, const char *picture)
{
    g_autoptr(GString) pending = g_string_new(NULL);
    g_autoptr(GString) replies = g_string_new(NULL);
    int signal_number = setup->signal_number;
    for (;;) {
        struct pollfd fds[] = {{pty->master, POLLIN | (replies->len ? POLLOUT : 0), 0},
                               {alive, POLLIN, 0}};
        assert_true(poll(fds, 2, PATIENCE_MILLISECONDS) > 0);
        char chunk[BUFSIZ];
        const ssize_t length = read(pty->master, chunk, sizeof chunk);
        if (length <= 0 && fds[1].revents)
            return;
        feed(terminal, g_string_append_len(pending, chunk, MAX(length, 0)), setup);
        if (signal_number && vtp_terminal_modes(terminal)->on[VTP_MODE_INSERT]) {
            kill(pty->pid, signal_number);
            signal_number = 0;
        }
        vtp_terminal_take_replies(terminal, replies);
        if (setup->capture && length > 0 && replies->len > 0)
            write_screen(terminal, picture);
        const ssize_t taken =
            setup->silent ? (ssize_t)replies->len : write(pty->master, replies->str, replies->len);
        g_string_erase(replies, 0, MAX(taken, 0));
    }
}

static void assert_restored(struct vtp_terminal *terminal, const struct vtp_modes *modes)
{
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++) {
        if (vtp_terminal_modes(terminal)->on[mode] != modes->on[mode])
            fail_msg("%s was left changed", vtp_mode_name(mode));
    }
    assert_memory_equal(&vtp_terminal_modes(terminal)->margins, &modes->margins,
                        sizeof modes->margins);
    assert_int_equal(vtp_terminal_modes(terminal)->cursor_shape, modes->cursor_shape);
    assert_true(vtp_pen_equal(vtp_terminal_pen(terminal), (struct vtp_pen){0}));
    for (int col = 1; col < COLS - 1; col++)
        assert_int_equal(vtp_terminal_tab_stop(terminal, col), col % 8 == 0);
}

static void spawn(struct vtp_pty *pty, const struct setup *setup, const char *dir, int alive)
{
    scratch_file(dir, "mine.ti",
                 text_format("mine|my terminal,\n\t%s use=xterm-256color,\n",
                             setup->fields ? setup->fields : ""));
    const char *argv[] = {"sh",
                          "-c",
                          "exec \"$@\" >/dev/null 2>errors",
                          "sh",
                          g_getenv("VTPROOF"),
                          "terminfo",
                          "--live",
                          "mine.ti",
                          "--format=json",
                          "--output=report",
                          setup->silent ? "--timeout=1" : "--timeout=100",
                          setup->capture ? "--capture=cat picture" : "--color=never",
                          setup->flag,
                          NULL};
    g_auto(GStrv) environment = g_get_environ();
    const struct vtp_pty_command command = {.argv = argv,
                                            .environment = (const char *const *)environment,
                                            .folder = dir,
                                            .descriptors = &alive,
                                            .descriptor_count = 1};
    assert_true(vtp_pty_spawn(pty, &command, NULL));
}

/* However the run ends, the terminal and its tty must be as they were. */
static struct outcome run_live(struct setup setup)
{
    static const char shell[] = "\033[4 q\033[?2004hearlier output\r\n$ vtproof\r\n";
    const char *dir = scratch_dir();
    g_autoptr(vtp_terminal) terminal =
        vtp_terminal_new((struct vtp_size){COLS, ROWS}, &setup.options);
    vtp_terminal_log_effects(terminal, false);
    vtp_terminal_write(terminal, shell, strlen(shell));
    const struct vtp_modes modes = *vtp_terminal_modes(terminal);
    g_autoptr(vtp_pty) pty = vtp_pty_open(COLS, ROWS, NULL);
    struct termios before = {0};
    struct termios after = {0};
    tcgetattr(pty->slave, &before);

    int alive[2];
    assert_int_equal(pipe(alive), 0);
    spawn(pty, &setup, dir, alive[1]);
    close(alive[1]);
    serve(pty, alive[0], terminal, &setup, text_format("%s/picture", dir));
    close(alive[0]);

    struct outcome outcome = {.errors = file_text(text_format("%s/errors", dir))};
    vtp_pty_has_ended(pty, true, &outcome.ending);
    tcgetattr(pty->master, &after);
    assert_int_equal(after.c_lflag, before.c_lflag);
    assert_int_equal(after.c_iflag, before.c_iflag);
    assert_int_equal(after.c_oflag, before.c_oflag);
    assert_restored(terminal, &modes);
    g_autoptr(GString) screen = g_string_new(NULL);
    for (int row = 0; row < ROWS; row++)
        vtp_screen_append_row(screen, vtp_terminal_screen(terminal), row);
    if (!setup.flag)
        assert_string_equal(g_strchomp(screen->str), "earlier output                $ vtproof");
    assert_int_equal(vtp_terminal_cursor(terminal).row, 2);
    if (!outcome.ending.signal_number && outcome.ending.status < 2)
        outcome.report = file_text(text_format("%s/report", dir));
    outcome.entry = outcome.report ? report_entry(outcome.report, "mine") : NULL;
    return outcome;
}

static void a_sound_entry_passes_and_nothing_lasting_is_done(void **state)
{
    (void)state;
    const struct outcome outcome = run_live((struct setup){.capture = true});
    assert_string_equal(failures_of(outcome.entry), "");
    static const char *const judged[] = {"cup", "el",    "bce",   "sgr",   "setaf", "acsc",
                                         "Ss",  "civis", "smcup", "rmcup", "is2",   "kbs"};
    for (size_t i = 0; i < G_N_ELEMENTS(judged); i++)
        assert_string_equal(verdict_of(outcome.entry, judged[i]), "pass");
    assert_contains(account_of(outcome.entry, "rs1"), "--disposable");
    assert_contains(account_of(outcome.entry, "E3"), "--disposable");
}

static void a_disposable_terminal_gets_the_lasting_probes_too(void **state)
{
    (void)state;
    const struct outcome outcome =
        run_live((struct setup){.fields = "oc=\\E]104;1^G,", .flag = "--disposable"});
    assert_string_equal(failures_of(outcome.entry), "oc");
    assert_string_equal(verdict_of(outcome.entry, "initc"), "pass");
}

static void what_cannot_be_read_is_unverified(void **state)
{
    (void)state;
    const char *checksum_request = "\033\\[[0-9;]*\\*y";
    const struct outcome outcome =
        run_live((struct setup){.fields = "hpa=\\E[%p1%dG,", .pattern = checksum_request});
    assert_string_equal(failures_of(outcome.entry), "hpa");
    assert_string_equal(verdict_of(outcome.entry, "cup"), "pass");
    assert_string_equal(verdict_of(outcome.entry, "el"), "unverified");
    assert_contains(account_of(outcome.entry, "el"), "no way to read the screen's text");
    assert_true(g_regex_match_simple("mine: \\d+ of its \\d+ capabilities \\(\\d+%\\)",
                                     outcome.report, 0, 0));
    assert_contains(outcome.report, "--window COMMAND");
}

static void inherited_capabilities_that_the_terminal_lacks_fail(void **state)
{
    (void)state;
    const struct outcome outcome = run_live(
        (struct setup){.pattern = "\033\\[(\\d*b|\\d*T|4h|\\?69h|\\d*;?\\d+s)", .capture = true});
    assert_string_equal(failures_of(outcome.entry), "rep rin smglp smglr smgrp smir");
    assert_contains(account_of(outcome.entry, "mgc"), "could not set the scene");
}

static void bce_that_holds_for_some_erasures_fails(void **state)
{
    (void)state;
    const struct outcome outcome = run_live((struct setup){
        .pattern = "\033\\[\\d*X", .replacement = "\0337\033[49m\\0\0338", .capture = true});
    assert_string_equal(failures_of(outcome.entry), "bce");
    assert_contains(account_of(outcome.entry, "bce"), "ech");
}

static void ncv_must_list_an_attribute_that_colors_displace(void **state)
{
    (void)state;
    struct setup setup = {.pattern = "\033\\[0;4;32;44m", .replacement = "\033[0;32;44m"};
    const struct outcome lacking = run_live(setup);
    assert_string_equal(failures_of(lacking.entry), "ncv");
    assert_contains(account_of(lacking.entry, "ncv"), "smul");

    setup.fields = "ncv#2,";
    assert_string_equal(verdict_of(run_live(setup).entry, "ncv"), "pass");
}

static void a_quirk_that_the_terminal_may_have_does_not_fail(void **state)
{
    (void)state;
    /* RI brings text down from above, as with da. */
    const struct outcome outcome = run_live((struct setup){
        .fields = "da,", .pattern = "\033M", .replacement = "\\0kept\r", .capture = true});
    assert_string_equal(verdict_of(outcome.entry, "da"), "unverified");
}

static void a_stale_xenl_fails(void **state)
{
    (void)state;
    const struct outcome outcome = run_live((struct setup){.options.immediate_wrap = true});
    assert_string_equal(failures_of(outcome.entry), "xenl");
}

static void keys_are_held_against_the_tty_and_the_modes(void **state)
{
    (void)state;
    const struct outcome outcome = run_live((struct setup){.fields = "kbs=^H, kcuu1=\\E[A,"});
    assert_string_equal(failures_of(outcome.entry), "kbs kcuu1");
}

static void what_the_terminal_misreports_is_not_read(void **state)
{
    (void)state;
    /* Its reports lose ESC = and reverse video, and it has no checksums. */
    const struct outcome outcome =
        run_live((struct setup){.pattern = "\033=|;7(?=(;\\d+)*m)|\033\\[7m|\033\\[[0-9;]*\\*y"});
    assert_string_equal(failures_of(outcome.entry), "");
    assert_string_equal(verdict_of(outcome.entry, "smkx"), "pass");
    assert_contains(account_of(outcome.entry, "rev"), "even for standard sequences");
}

static void a_report_that_is_wrong_for_an_empty_scene_is_not_read(void **state)
{
    (void)state;
    /* Whenever it is asked for its cursor's style, that has just become a bar. */
    const struct outcome outcome =
        run_live((struct setup){.pattern = "(?<=6n)(?=\033\\[4\\$p)", .replacement = "\033[6 q"});
    assert_string_equal(failures_of(outcome.entry), "");
    assert_contains(account_of(outcome.entry, "Ss"), "no way to read the cursor's style");
}

static void a_capture_may_have_nuls_for_line_drawing(void **state)
{
    (void)state;
    const struct outcome outcome =
        run_live((struct setup){.fields = "dch=\\E[%p1%{1}%+%dP,",
                                .capture = true,
                                .flag = "--capture=sh -c \"sed 's/─/\\x00/g' picture\""});
    assert_string_equal(failures_of(outcome.entry), "dch");
    assert_contains(account_of(outcome.entry, "smacs"), "no way to read line drawing");
}

static void a_silent_terminal_times_out(void **state)
{
    (void)state;
    const struct outcome outcome = run_live((struct setup){.silent = true});
    assert_int_equal(outcome.ending.status, 3);
    assert_contains(outcome.errors, "did not answer");
}

static void a_command_that_shows_something_else_is_refused(void **state)
{
    (void)state;
    const struct outcome outcome = run_live((struct setup){.flag = "--capture=echo hello"});
    assert_int_equal(outcome.ending.status, 3);
    assert_contains(outcome.errors, "does not print this terminal's screen");
}

static void a_signal_in_mid_probe_restores_the_terminal(void **state)
{
    (void)state;
    static const int signals[] = {SIGINT, SIGTERM};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        const struct outcome outcome = run_live((struct setup){.signal_number = signals[i]});
        assert_int_equal(outcome.ending.signal_number, signals[i]);
    }
}

static void without_a_terminal_it_says_so(void **state)
{
    (void)state;
    const struct run run =
        run_command(NULL, "setsid", "-w", g_getenv("VTPROOF"), "terminfo", "--live", "xterm");
    assert_status(run, 3);
    assert_contains(run.err, "needs a terminal");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sound_entry_passes_and_nothing_lasting_is_done),
        cmocka_unit_test(a_disposable_terminal_gets_the_lasting_probes_too),
        cmocka_unit_test(what_cannot_be_read_is_unverified),
        cmocka_unit_test(inherited_capabilities_that_the_terminal_lacks_fail),
        cmocka_unit_test(bce_that_holds_for_some_erasures_fails),
        cmocka_unit_test(ncv_must_list_an_attribute_that_colors_displace),
        cmocka_unit_test(a_quirk_that_the_terminal_may_have_does_not_fail),
        cmocka_unit_test(a_stale_xenl_fails),
        cmocka_unit_test(keys_are_held_against_the_tty_and_the_modes),
        cmocka_unit_test(what_the_terminal_misreports_is_not_read),
        cmocka_unit_test(a_report_that_is_wrong_for_an_empty_scene_is_not_read),
        cmocka_unit_test(a_capture_may_have_nuls_for_line_drawing),
        cmocka_unit_test(a_silent_terminal_times_out),
        cmocka_unit_test(a_command_that_shows_something_else_is_refused),
        cmocka_unit_test(a_signal_in_mid_probe_restores_the_terminal),
        cmocka_unit_test(without_a_terminal_it_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
