/* Scenarios of calls: which effects count, what is skipped, and what a result holds. */
#include "run_text.h"
#include "terminal/effect.h"

/* Draws "abc", so that the first refresh's clear is out of the way. */
#define START "size 6x3\naddstr(\"abc\")\nrefresh()\n"

static void effects_count_from_the_call_after_a_refresh(void **state G_GNUC_UNUSED)
{
    assert_passes(START "must paint 3 cells\nmust clear");
    assert_passes(START "addch('d')\nrefresh()\nmust paint 1 cell\nmust not clear");
    assert_passes(START "getyx(stdscr, y, x)\nmust not write");
}

static void effects_count_from_the_call_after_an_expectation(void **state G_GNUC_UNUSED)
{
    assert_passes(START "immedok(stdscr, TRUE)\naddch('d')\naddch('e')\nmust paint 2 cells\n"
                        "addch('f')\nmust paint 1 cell");
}

static void checks_and_input_leave_the_count_alone(void **state G_GNUC_UNUSED)
{
    assert_passes(START "getyx(stdscr, y, x)\naddch('d')\nrefresh() == OK\nx == 3\nsend \"k\"\n"
                        "must paint 1 cell");
}

static void damage_is_seen_but_is_no_effect(void **state G_GNUC_UNUSED)
{
    assert_passes(START "move(0, 0)\nwrite \"\\e[2Jxyz\"\nmust not write\nmust not clear\n"
                        "must not paint\nmust show \"xyz\"");
}

static void keys_follow_the_terminals_modes(void **state G_GNUC_UNUSED)
{
    assert_passes(START "cbreak()\nkeypad(stdscr, TRUE)\nrefresh()\nkey Up a\n"
                        "getch() == KEY_UP\ngetch() == 'a'");
}

static void a_resize_changes_the_size_of_screens(void **state G_GNUC_UNUSED)
{
    assert_passes(START "resize 4x1\nmust not paint within 0,3 to 0,3\nscreen\n|abc |");
}

static void every_failure_is_reported_with_its_line(void **state G_GNUC_UNUSED)
{
    assert_string_equal(outcome_of(START "move(9, 9) == OK;  # off the screen\n"
                                         "addch('d')\n"
                                         "refresh()\n"
                                         "must paint 2 cells\n"
                                         "cursor 1,1\n"),
                        "fail\n"
                        "4: expected move(9, 9) == OK, but got ERR\n"
                        "7: must paint 2 cells, but 1 cell was painted, at 0,3\n"
                        "  after: line 6: refresh()\n"
                        "  effects: lines 4-6: 1 cell painted, 1 byte\n"
                        "8: expected cursor 1,1, but the cursor is visible at 0,4\n");
}

static void should_binds_the_builtin_port(void **state G_GNUC_UNUSED)
{
    assert_fails(START "should not clear", "should not clear, but the screen was cleared");
    assert_fails(START "should refresh() == ERR", "expected refresh() == ERR, but got OK");
}

static void a_screen_is_judged_by_text_style_and_cursor(void **state G_GNUC_UNUSED)
{
#define ROWS START "screen\n|abc   |\n|      |\n|      |\n"
    assert_passes(ROWS);
    assert_passes(ROWS "cursor 0,3");
    assert_fails(ROWS "cursor 0,2", "the cursor is visible at 0,3, not visible at 0,2");
    assert_fails(ROWS "style 0,1-2 bold", "differs in 2 cells, the first at 0,1");
    assert_passes(ROWS "style 0,1-2 bold\nmask 0,1-2");
    assert_fails(START "screen", "no rows yet");
}

static void needs_see_the_entry_after_hide(void **state G_GNUC_UNUSED)
{
    static const struct {
        const char *head;
        bool runs;
    } rows[] = {
        {"needs csr", true},
        {"needs not csr", false},
        {"needs csr\nhide csr", false},
        {"needs csr\nneeds hz", false},
        {"needs hz and csr or dl1", true},
        {"needs dl1 or csr and hz", true},
        {"needs hz or csr and hz", false},
        {"needs colors >= 256 and colors < 257", true},
        {"needs colors > 256", false},
        {"needs smso == \"\\e[7m\"", true},
        {"needs smso != \"\\e[7m\"", false},
        {"needs flash == \"\\e[?5h\\e[?5l\"", true},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        assert_contains(outcome_of(text_format("%s\nrefresh() == OK", rows[i].head)),
                        rows[i].runs ? "pass\n" : "skip\nneeds ");
}

static void the_terminal_is_restored_to_the_modes_of_its_entry(void **state G_GNUC_UNUSED)
{
    assert_passes("hide am\nrefresh()\nmust not restore terminal\nendwin()\nmust restore terminal");
}

static void a_result_holds_few_huge_screens(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_result) result = run_text("size 1000x500\nscreen\nscreen", false);

    assert_non_null(((struct vtp_finding *)result->findings->pdata[0])->actual);
    assert_null(((struct vtp_finding *)result->findings->pdata[1])->actual);
}

static void a_flood_of_failures_is_cut_short(void **state G_GNUC_UNUSED)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (int i = 0; i < 1000; i++)
        g_string_append(text, "refresh() == ERR\n");

    g_autoptr(vtp_result) result = run_text(text->str, false);
    assert_int_equal(result->findings->len, 21);
    assert_contains(((struct vtp_finding *)result->findings->pdata[20])->message,
                    "from line 21 on");
}

static void frames_are_recorded_only_on_request(void **state G_GNUC_UNUSED)
{
    static const char text[] = START "addch('d')\nrefresh()\nrefresh()\nmust not write";
    g_autoptr(vtp_result) without = run_text(text, false);
    g_autoptr(vtp_result) with = run_text(text, true);

    assert_int_equal(without->frames->len, 0);
    assert_int_equal(with->verdict, VTP_VERDICT_PASS);
    assert_int_equal(with->frames->len, 2);

    const struct vtp_frame *first = with->frames->pdata[0];
    const struct vtp_frame *second = with->frames->pdata[1];
    assert_int_equal(second->line, 5);
    assert_int_equal(second->effects->len, 1);
    assert_int_equal(g_array_index(second->effects, struct vtp_effect, 0).kind, VTP_EFFECT_PAINT);
    assert_int_equal(without->bytes, g_bytes_get_size(first->bytes) + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(effects_count_from_the_call_after_a_refresh),
        cmocka_unit_test(effects_count_from_the_call_after_an_expectation),
        cmocka_unit_test(checks_and_input_leave_the_count_alone),
        cmocka_unit_test(damage_is_seen_but_is_no_effect),
        cmocka_unit_test(keys_follow_the_terminals_modes),
        cmocka_unit_test(a_resize_changes_the_size_of_screens),
        cmocka_unit_test(every_failure_is_reported_with_its_line),
        cmocka_unit_test(should_binds_the_builtin_port),
        cmocka_unit_test(a_screen_is_judged_by_text_style_and_cursor),
        cmocka_unit_test(needs_see_the_entry_after_hide),
        cmocka_unit_test(the_terminal_is_restored_to_the_modes_of_its_entry),
        cmocka_unit_test(a_result_holds_few_huge_screens),
        cmocka_unit_test(a_flood_of_failures_is_cut_short),
        cmocka_unit_test(frames_are_recorded_only_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
