#include "child_support.h"

#include "base/error.h"

#include <string.h>
#include <sys/stat.h>

/* One server serves the tests, as it serves scenarios. NULL if tmux is not installed. */
static struct vtp_emulator *tmux;

static struct vtp_emulator *open_tmux(void)
{
    return vtp_emulator_open("tmux", NULL);
}

static void start(int cols, int rows)
{
    if (!tmux)
        skip();
    start_at(tmux, cols, rows);
}

static const char *show(int cols, int rows, const char *bytes)
{
    start(cols, rows);
    write_text(tmux, bytes);
    return screen_text(tmux);
}

static void shows_text_styles_and_the_cursor(void **state)
{
    (void)state;
    assert_string_equal(show(8, 2, "a漢e\u0301\033(0lq\033(B\\\r\n%end 1\033[?25l"),
                        "|a漢e\u0301┌─\\ |\n|%end 1  |\ncursor 1,6 hidden\n");
    assert_string_equal(show(3, 1, "abc"), "|abc|\ncursor 0,2\n");
    assert_string_equal(
        show(6, 2,
             "\033[1;2;3;5;7;8;9;53ma\033[0;4:3;58;5;9mb\033[0;38;2;1;2;3;48;5;200mc"
             "\033[0;4;91;107m\033[1;6Hde"),
        "|abc  d|\n|e     |\ncursor 1,1\n"
        "style 0,0 bold dim italic blink reverse conceal strike overline\n"
        "style 0,1 curly-underline ul=bright-red\nstyle 0,2 fg=#010203 bg=200\n"
        "style 0,5 underline fg=bright-red bg=bright-white\n"
        "style 1,0 underline fg=bright-red bg=bright-white\n");
}

static void shows_the_colour_of_every_erased_cell(void **state)
{
    (void)state;
    assert_string_equal(
        show(5, 3, "\033[41m\033[X\033[1;5H\033[42m\033[K\033[m\033[2H漢\033[44m\033[K"),
        "|     |\n|漢   |\n|     |\ncursor 1,2\n"
        "style 0,0 bg=red\nstyle 0,4 bg=green\nstyle 1,2-4 bg=blue\n");
    assert_contains(show(2, 1, "\033[41m\0337\033[m\0338\n"), "style 0,0-1 bg=red");
    start(2, 1);
    write_text(tmux, "\033[41m\033[K");
    vtp_emulator_text(tmux);
    assert_string_equal(screen_text(tmux), "|  |\ncursor 0,0\nstyle 0,0-1 bg=red\n");
}

static void shows_a_tab_as_wide_as_it_was(void **state)
{
    (void)state;
    assert_string_equal(show(12, 1, "a\tb\tc"), "|a       b  c|\ncursor 0,11\n");
    assert_string_equal(
        show(12, 2, "\033[4G\033H\r\033[41m\033[K\033[ma\tb\tc\r\na\tb\033[3g\r\033[P"),
        "|a  b    c   |\n|  b         |\ncursor 1,0\n"
        "style 0,1-2 bg=red\nstyle 0,4-7 bg=red\nstyle 0,9-11 bg=red\n");
}

/* Versions differ in how wide these are, but the cursor always tells. */
static void lays_out_emoji_as_tmux_does(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "👍🏽", "a🏽", "🇩🇪", "⚠\ufe0f", "👨\u200d👩\u200d👧", "❤\ufe0f\u200d🔥",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        assert_contains(show(12, 1, text_format("%sx", texts[i])), texts[i]);
        const struct vtp_screen *screen = vtp_emulator_screen(tmux);
        if (vtp_screen_cell(screen, 0, screen->cursor.col - 1)->chars[0] != 'x')
            fail_msg("%s", screen_text(tmux));
    }
}

static void reading_disturbs_nothing(void **state)
{
    (void)state;
    static const char bytes[] = "\033[2;3r\033[?6h\033[44m\033[Kab\0337\033[6n\033[4h\r漢\0338cde";
    const char *whole = show(6, 3, bytes);
    const char *replies = replies_text(tmux);
    assert_string_equal(whole, "|      |\n|漢cdea|\n|      |\ncursor 1,5\nstyle 1,0-5 bg=blue\n");
    start(6, 3);
    for (size_t i = 0; i < sizeof bytes - 1; i++) {
        vtp_emulator_write(tmux, bytes + i, 1);
        vtp_emulator_screen(tmux);
    }
    assert_string_equal(screen_text(tmux), whole);
    assert_string_equal(replies_text(tmux), replies);
}

static const char *observe(struct vtp_emulator *emulator, const char *bytes)
{
    start_at(emulator, 12, 3);
    write_text(emulator, bytes);
    vtp_emulator_resize(emulator, (struct vtp_size){12, 4});
    const char *screen = screen_text(emulator);
    const char *replies = replies_text(emulator);
    return text_format("%s title '%s' replies '%s' keys '%s'", screen, vtp_emulator_title(emulator),
                       replies, key_bytes(emulator, "Up"));
}

static void nothing_leaks_from_one_start_to_the_next(void **state)
{
    (void)state;
    static const char *const mess[] = {
        "old\033[2;5H\033[1;41m\033[?1049hALT",
        "\033[2;3r\033[?6h\033[2;2H\033[7m\033(0\0337\033[3g\033[4h\033[?7l\033[?1h\033[?25l",
        "\033]2;one\007\033[22t\033]2;two\007\033]4;1;#123456\007",
        "1\n2\n3\n4\n5\n6\033[6n\033[c",
        "\033P unfinished",
        "\033[3",
        "x\346\274",
    };
    static const char *const tests[] = {
        "\242\033[2b\tq\033[2;3r\0338q\033[Hq\033[3;1H\033[23t\033[6n",
        "\033[3;2H\033[?1049lx",
    };
    start(1, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(tests); i++) {
        vtp_emulator_stop(tmux);
        const char *fresh = observe(tmux, tests[i]);
        assert_contains(fresh, "cursor");
        for (size_t j = 0; j < G_N_ELEMENTS(mess); j++) {
            start(20, 3);
            write_text(tmux, mess[j]);
            assert_true(vtp_emulator_sync(tmux));
            assert_string_equal(observe(tmux, tests[i]), fresh);
        }
    }
}

static void takes_more_bytes_and_replies_than_a_tty_holds(void **state)
{
    (void)state;
    start(10, 2);
    for (int i = 0; i < 5000; i++)
        write_text(tmux, text_format("\r\n%d\033[5n", i));
    assert_string_equal(screen_text(tmux), "|4998      |\n|4999      |\ncursor 1,4\n");
    assert_int_equal(strlen(replies_text(tmux)), 5000 * strlen("\033[0n"));
}

static void reports_modes_the_title_and_a_new_size(void **state)
{
    (void)state;
    show(6, 2, "abcde\033]2;a #{title}\007\033[?1002h\033[?7l");
    assert_string_equal(vtp_emulator_title(tmux), "a #{title}");
    assert_true(vtp_emulator_modes(tmux)->on[VTP_MODE_MOUSE_DRAG]);
    assert_false(vtp_emulator_modes(tmux)->on[VTP_MODE_AUTOWRAP]);
    vtp_emulator_resize(tmux, (struct vtp_size){8, 1});
    assert_string_equal(screen_text(tmux), "|abcde   |\ncursor 0,5\n");
}

static void keys_are_those_of_tmux(void **state)
{
    (void)state;
    static const char *const keys[][2] = {
        {"Home", "\033[1~"},
        {"Up", "\033[A"},
        {"Ctrl+Shift+Left", "\033[1;6D"},
        {"Return", "\r"},
        {"Shift+Tab", "\033[Z"},
        {"Backspace", "\177"},
        {"Ctrl+c", "\003"},
        {"Alt+Shift+a", "\033A"},
        {";", ";"},
        {"-", "-"},
        {"é", "é"},
        {"KPPlus", "+"},
        {"F20", "impossible"},
        {"Ctrl+Begin", "impossible"},
    };
    start(4, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        assert_string_equal(key_bytes(tmux, keys[i][0]), keys[i][1]);
    write_text(tmux, "\033[?1h\033[?2004h\033[5n");
    assert_string_equal(key_bytes(tmux, "Up"), "\033OA");
    assert_string_equal(replies_text(tmux), "\033[0n");

    static const char text[] = "-\"; kill-server $HOME ~ #{pid}\n";
    g_autoptr(GString) sent = g_string_new(NULL);
    assert_true(vtp_emulator_input(
        tmux, &(struct vtp_event){.kind = VTP_EVENT_PASTE, .text = text, .length = sizeof text - 1},
        sent));
    assert_string_equal(sent->str, "\033[200~-\"; kill-server $HOME ~ #{pid}\r\033[201~");
}

/* Puts a script named tmux first in PATH, and returns the old PATH. */
static const char *wrap_tmux(const char *dir, const char *script)
{
    const char *path = text_format("%s", g_getenv("PATH"));
    chmod(scratch_file(dir, "tmux", text_format("#!/bin/sh\nPATH='%s'\n%s\n", path, script)), 0700);
    g_setenv("PATH", text_format("%s:%s", dir, path), TRUE);
    return path;
}

static void the_server_and_its_socket_go_when_we_are_killed(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    start(1, 1);
    const char *path = wrap_tmux(
        dir, text_format("printf %%s \"$3\" >'%s/socket'; exec tmux \"$@\" 9>'%s/held'", dir, dir));
    assert_ends_when_killed(open_tmux, text_format("%s/held", dir));
    g_setenv("PATH", path, TRUE);
    g_autofree char *folder = g_path_get_dirname(file_text(text_format("%s/socket", dir)));
    assert_contains(folder, "/vtproof-");
    assert_false(g_file_test(folder, G_FILE_TEST_EXISTS));
}

static void a_tmux_that_cannot_start_is_quoted(void **state)
{
    (void)state;
    g_autoptr(GError) error = NULL;
    const char *path = wrap_tmux(scratch_dir(), "echo 'need UTF-8 locale' >&2; exit 1");
    assert_null(vtp_emulator_open("tmux", &error));
    g_setenv("PATH", path, TRUE);
    assert_int_equal(vtp_error_status(error), VTP_CANNOT_RUN);
    assert_string_equal(error->message, "tmux exited with status 1 (request: start)\n"
                                        "its standard error:\nneed UTF-8 locale");
}

static void each_row_of_the_shipped_list_is_a_fault_that_it_has(void **state)
{
    (void)state;
    static const struct fault_sample samples[] = {
        {"a\033[14b", "REP stops", NULL},
        {"0123456789\033[K", "spares the last column", NULL},
        {"0123456789\033[2KX", "wrap pending", NULL},
        {"0123456789\nX", "wrap pending", NULL},
        {"0123456789\b", "BS and CUB", NULL},
        {"abc\033[L", "IL and DL", NULL},
        {"\033[?69h\033[3;5s\033[1;3Habcdef", "margins", NULL},
        {"0123456789\r\033[8@", "ICH", NULL},
        {"漢字\033[1;2H\033[K", "right half", NULL},
        {"漢字\033[1;2Hx", "right half", "3.3"},
        {"\033[44m\033[?1049h", "background colour", NULL},
        {"\033[?1049ha\033[?1049h", "already in use", NULL},
        {"\033[1m\033[!pq", "DECSTR", NULL},
        {"\033[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1mq", "24 parameters", NULL},
    };
    start(1, 1);
    assert_faults_are_listed(tmux, samples, G_N_ELEMENTS(samples));
}

static void a_key_that_is_not_xterms_points_to_its_own_entry(void **state)
{
    (void)state;
    start(1, 1);
    const char *dir = scratch_dir();
    scratch_file(dir, "a.vt", "keypad(stdscr, TRUE)\nkey Home\ngetch() == KEY_HOME\n");
    assert_contains(run_vtproof(dir, "check", "--emulator=tmux", "a.vt").out,
                    "try --term tmux-256color");
    assert_contains(
        run_vtproof(dir, "check", "--emulator=tmux", "--term=tmux-256color", "a.vt").out,
        "1 passed");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shows_text_styles_and_the_cursor),
        cmocka_unit_test(shows_the_colour_of_every_erased_cell),
        cmocka_unit_test(shows_a_tab_as_wide_as_it_was),
        cmocka_unit_test(lays_out_emoji_as_tmux_does),
        cmocka_unit_test(reading_disturbs_nothing),
        cmocka_unit_test(nothing_leaks_from_one_start_to_the_next),
        cmocka_unit_test(takes_more_bytes_and_replies_than_a_tty_holds),
        cmocka_unit_test(reports_modes_the_title_and_a_new_size),
        cmocka_unit_test(keys_are_those_of_tmux),
        cmocka_unit_test(each_row_of_the_shipped_list_is_a_fault_that_it_has),
        cmocka_unit_test(a_key_that_is_not_xterms_points_to_its_own_entry),
        cmocka_unit_test(the_server_and_its_socket_go_when_we_are_killed),
        cmocka_unit_test(a_tmux_that_cannot_start_is_quoted),
    };
    g_autofree char *installed = g_find_program_in_path("tmux");
    g_autoptr(GError) error = NULL;
    if (installed && !(tmux = vtp_emulator_open("tmux", &error))) {
        g_printerr("%s\n", error->message);
        return 1;
    }
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    vtp_emulator_free(tmux);
    return failed;
}
