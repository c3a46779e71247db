/* The C API: text wherever it stands, parts of the screen, newer protocols and files. */
#include "support.h"

#include <vtproof_cmocka.h>

#define assert_refused(vt, call, part)                                                             \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_contains(vtproof_error(vt), part);                                                  \
    } while (0)

static int set_up(void **state)
{
    g_unsetenv("VTPROOF_UPDATE");
    *state = vtproof_new(8, 2, NULL);
    return 0;
}

static int tear_down(void **state)
{
    vtproof_free(*state);
    return 0;
}

static void feed(vtproof *vt, const char *text)
{
    vtproof_feed(vt, text, strlen(text));
}

static void shell(vtproof *vt, const char *script)
{
    assert_vtproof(vt, vtproof_spawn(vt, (const char *[]){"sh", "-c", script, NULL}, NULL));
}

static void text_that_has_scrolled_away_is_found(void **state)
{
    vtproof *vt = *state;

    shell(vt, "read x; echo 12 files written; seq 3");
    assert_vtproof(vt, vtproof_type(vt, "go on\r"));
    assert_vtproof(vt, vtproof_wait_text(vt, "files written"));
    assert_vtproof(vt, vtproof_wait_regex(vt, "^\\d+ files"));
    assert_printed(vt, "written");
    assert_not_printed(vt, "error");
    assert_shown(vt, "3");
    assert_refused(vt, vtproof_wait_regex(vt, "go.on"), "only the echo");
    assert_refused(vt, vtproof_wait_regex(vt, "("), "bad pattern");
    assert_refused(vt, vtproof_wait_regex(vt, "^$"), "matches empty text");
    assert_refused(vt, vtproof_expect_printed(vt, "f.les", NULL, VTPROOF_REGEX | VTPROOF_NOT),
                   "not to be printed, but that text was printed\n");
    assert_contains(vtproof_error(vt), "scrolled off");
}

static void dropped_rows_are_no_proof(void **state)
{
    vtproof *vt = *state;

    for (int i = 0; i < 10010; i++)
        feed(vt, "x\r\n");
    assert_refused(vt, vtproof_expect_printed(vt, "error", NULL, VTPROOF_NOT), "was dropped");
}

static void text_has_a_style_and_a_position(void **state)
{
    vtproof *vt = *state;
    char report[16] = "";
    int row = 0;
    int col = 0;

    feed(vt, "\033[?9;1006hOK 漢 \033[7mOK\033[mno");
    assert_vtproof(vt, vtproof_expect_shown(vt, "OK", "reverse", 0));
    assert_refused(vt, vtproof_expect_shown(vt, "no", "bold", 0), "1,0 is plain");
    assert_refused(vt, vtproof_expect_shown(vt, "no", "blod", 0), "unknown style");
    assert_refused(vt, vtproof_click_text(vt, "OK"), "2 times, at 0,0 and 0,6");
    assert_vtproof(vt, vtproof_find_text(vt, "O.", "reverse", VTPROOF_REGEX, &row, &col));
    assert_int_equal(col, 6);
    assert_vtproof(vt, vtproof_click_text(vt, "Kno"));
    vtproof_read_input(vt, report, sizeof report - 1);
    assert_string_equal(report, "\033[<0;8;1M");
}

static void a_snapshot_may_be_of_a_part(void **state)
{
    vtproof *vt = *state;
    const char *path = text_format("%s/part.screen", scratch_dir());

    feed(vt, "a\r\nb\r\n\033[1mc");
    assert_vtproof(vt, vtproof_expect_screen_part(vt, "|c       |", VTPROOF_TEXT_ONLY, 1, 1));
    assert_refused(vt, vtproof_expect_screen_part(vt, "|c       |", 0, 1, 1), "differs");
    assert_refused(vt, vtproof_expect_screen_part(vt, "", 0, 1, 2), "not a part of the screen");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    assert_vtproof(
        vt, vtproof_expect_snapshot_part(vt, path, VTPROOF_TEXT_ONLY | VTPROOF_SCROLLBACK, 0, 0));
    assert_string_equal(file_text(path), "|a       |\n|b       |\n|c       |\ncursor 2,1\n");
}

static void newer_protocols_can_be_enabled_and_read(void **state)
{
    vtproof *vt = *state;
    char key[16] = "";
    bool blinks = false;

    assert_vtproof(vt, vtproof_enable(vt, VTPROOF_GRAPHEMES));
    assert_vtproof(vt, vtproof_enable(vt, VTPROOF_KITTY_KEYBOARD));
    feed(vt, "👍🏽\033]8;;a:b\007x\033]52;c;aGk=\007\033[3 q\033[>1u");
    assert_screen(vt, "|👍🏽x     |\n|        |");
    assert_string_equal(vtproof_cell_link(vt, 0, 2), "a:b");
    assert_string_equal(vtproof_cell_link(vt, 0, 0), "");
    assert_string_equal(vtproof_clipboard(vt), "hi");
    assert_string_equal(vtproof_cursor_shape(vt, &blinks), "underline");
    assert_true(blinks);
    assert_vtproof(vt, vtproof_key(vt, "Shift+Enter"));
    vtproof_read_input(vt, key, sizeof key - 1);
    assert_string_equal(key, "\033[13;2u");
    assert_refused(vt, vtproof_enable(vt, VTPROOF_GRAPHEMES_AUTO), "before any output");
}

static void another_emulator_leaves_them_unverified(void **state)
{
    vtproof *vt = *state;

    assert_vtproof(vt, vtproof_use_emulator(vt, "libvterm"));
    assert_refused(vt, vtproof_enable(vt, VTPROOF_GRAPHEMES), "unverified");
    assert_refused(vt, vtproof_expect_printed(vt, "x", NULL, VTPROOF_NOT), "unverified");
    assert_refused(vt, vtproof_expect_shown(vt, "x", "dim", VTPROOF_NOT), "unverified");
    assert_refused(vt, vtproof_cell_link(vt, 0, 0), "unverified");
    assert_refused(vt, vtproof_clipboard(vt), "unverified");
}

static void a_program_works_in_a_folder_of_its_own(void **state)
{
    vtproof *vt = *state;

    assert_vtproof(vt, vtproof_write_file(vt, "in/a", "one "));
    assert_vtproof(vt, vtproof_copy(vt, scratch_file(scratch_dir(), "b", "two"), NULL));
    assert_refused(vt, vtproof_write_file(vt, "../a", ""), "leads out");
    shell(vt, "cat in/a b > out");
    assert_exit(vt, 0);
    assert_string_equal(vtproof_read_file(vt, "out", NULL), "one two");
    assert_refused(vt, vtproof_read_file(vt, "none", NULL), "there is no file 'none'");

    const char *folder = text_format("%s", vtproof_folder(vt));
    *state = NULL;
    vtproof_free(vt);
    assert_false(g_file_test(folder, G_FILE_TEST_EXISTS));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(text_that_has_scrolled_away_is_found),
        TEST(dropped_rows_are_no_proof),
        TEST(text_has_a_style_and_a_position),
        TEST(a_snapshot_may_be_of_a_part),
        TEST(newer_protocols_can_be_enabled_and_read),
        TEST(another_emulator_leaves_them_unverified),
        TEST(a_program_works_in_a_folder_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
