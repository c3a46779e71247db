#include "play.h"
#include "support.h"

static void expect(const char *before, const char *bytes, const char *wanted)
{
    g_autoptr(vtp_terminal) terminal = play(before);
    vtp_terminal_forget_effects(terminal);
    feed(terminal, bytes);
    assert_string_equal(effects(terminal), wanted);
}

static void a_new_terminal_has_none(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("");
    (void)state;
    assert_string_equal(effects(terminal), "");
}

static void any_erasure_of_the_whole_screen_is_a_clear(void **state)
{
    (void)state;
    expect("ab", "\e[2J", "clear");
    expect("", "\e[J", "clear");
    expect("\e[4;10H", "\e[1J", "clear");
    expect("", "\ec", "reset (full); clear");
    expect("\e[?1049h", "\e[?1049h", "clear");
    expect("a", "\e[J", "erase 9 cells at 0,1-9; erase 30 cells at 1,0 to 3,9");
    expect("a", "\e[1J", "erase 2 cells at 0,0-1");
    expect("a", "\e[3X", "erase 3 cells at 0,1-3");
    expect("", "\e[3J", "erase scrollback");
    expect("", "\e[?1049h\e[?1049l", "switch screen to alternate; switch screen to normal");
}

static void scrolls_have_an_amount_and_rows(void **state)
{
    (void)state;
    expect("\e[4H", "\n", "scroll up 1 rows 0-3");
    expect("", "\eM", "scroll down 1 rows 0-3");
    expect("\e[2;3r", "\e[9S", "scroll up 2 rows 1-2");
    expect("\e[2H", "\e[2L\e[M", "scroll down 2 rows 1-3; scroll up 1 rows 1-3");
    expect("\e[4;10H", "ab", "paint 1 cell at 3,9; scroll up 1 rows 0-3; paint 1 cell at 3,0");
    expect("\e[2;3r", "\e[L", "");
}

static void shifts_include_insert_mode(void **state)
{
    (void)state;
    expect("ab", "\e[2P\e[99@", "shift left 2 at 0,2-9; shift right 8 at 0,2-9");
    expect("\e[4h", "漢", "shift right 2 at 0,0-9; paint 2 cells at 0,0-1");
}

static void paints_are_runs(void **state)
{
    (void)state;
    expect("", "ab\e[1mc\e[2b", "paint 5 cells at 0,0-4");
    expect("漢", "\u0301", "paint 2 cells at 0,0-1");

    g_autoptr(vtp_terminal) terminal = play("a\r");
    vtp_terminal_forget_effects(terminal);
    feed(terminal, "   \e[7m ");
    const GArray *log = vtp_terminal_effects(terminal);
    assert_int_equal(log->len, 3);
    for (guint i = 0; i < log->len; i++)
        assert_int_equal(g_array_index(log, struct vtp_effect, i).amount, i == 1);
}

static void only_changes_are_logged(void **state)
{
    (void)state;
    expect("", "\e[H\r\e[2;3H", "move cursor from 0,0 to 1,2");
    expect("", "\e[?25h\e[?25l\e[?1c\e[?25l\e[?25h", "hide cursor; show cursor");
    expect("", "\a\e[?5h\e[?5l", "bell; flash");
    expect("ab", "\e[!p", "reset (soft)");
}

static void unknown_sequences_are_recorded(void **state)
{
    (void)state;
    expect("", "\e[5y", "unknown sequence \\e[5y");
    expect("", "\e[?25;9999l", "hide cursor; unknown sequence \\e[?25;9999l");
    expect("", "\e[1;77m", "unknown sequence \\e[1;77m");
    expect("", "\e[11m\e[10m", "unknown sequence \\e[11m");
    expect("", "\e]555\a\001", "unknown sequence \\e]555\\a; unknown sequence \\x01");
    expect("", "\e[1\e[m", "unknown sequence \\e[1");
    expect("", "\eg", "flash; unknown sequence \\eg");
    expect("", "\e_0123456789012345678901234567890123456789\e\\",
           "unknown sequence \\e_0123456789012345678901234567890123456...");
    expect("", "\e[!p\e[?3;4l\e[4l\e>\e]104\a\e[?69l\e[22;0;0t\e(B\e[m", "reset (soft)");
}

static void the_log_can_be_switched_off(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("");
    (void)state;
    vtp_terminal_log_effects(terminal, false);
    feed(terminal, "a\n\e[2J\a\e[5y");
    vtp_terminal_log_effects(terminal, true);
    feed(terminal, "\a");
    assert_string_equal(effects(terminal), "bell");
}

static void a_full_log_still_notes_each_kind(void **state)
{
    g_autofree char *bells = g_strnfill(VTP_TERMINAL_EFFECTS, '\a');
    g_autoptr(vtp_terminal) terminal = play(bells);
    const GArray *log = vtp_terminal_effects(terminal);
    (void)state;
    assert_false(vtp_terminal_effects_overflowed(terminal));
    feed(terminal, "\a\a\e[2J\e[2J");
    assert_true(vtp_terminal_effects_overflowed(terminal));
    assert_int_equal(log->len, VTP_TERMINAL_EFFECTS + 2);
    assert_int_equal(g_array_index(log, struct vtp_effect, log->len - 1).kind, VTP_EFFECT_CLEAR);
    vtp_terminal_forget_effects(terminal);
    assert_false(vtp_terminal_effects_overflowed(terminal));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_terminal_has_none),
        cmocka_unit_test(any_erasure_of_the_whole_screen_is_a_clear),
        cmocka_unit_test(scrolls_have_an_amount_and_rows),
        cmocka_unit_test(shifts_include_insert_mode),
        cmocka_unit_test(paints_are_runs),
        cmocka_unit_test(only_changes_are_logged),
        cmocka_unit_test(unknown_sequences_are_recorded),
        cmocka_unit_test(the_log_can_be_switched_off),
        cmocka_unit_test(a_full_log_still_notes_each_kind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
