/* Which frame of a program an expectation has to hold for. */
#include "../program/frames.h"
#include "../program/need_proc.h"
#include "run_text.h"

#define SPAWN(script) "size 5x1\nspawn sh -c 'stty -echo; " script "'\n"
#define PASSING "hint: this held only for a passing frame"

static void the_last_line_must_hold_for_the_settled_screen(void **state G_GNUC_UNUSED)
{
    assert_fails(SPAWN(ONE_TWO_END) "screen\n|two  |", PASSING);
    assert_fails(SPAWN(ONE_TWO_END) "must show \"one\"", PASSING);
    assert_fails(SPAWN(DRAW(FRAME("a") FRAME("abc"))) "cursor 0,1", PASSING);
    assert_fails(SPAWN(DRAW(FRAME("\\033[?25l") "\\033[?25h")) "must have hidden cursor", PASSING);
    assert_at_time_limit(SPAWN(ONE_TWO_END "read x") "screen\n|two  |\nkey Enter\nexit", PASSING);
}

static void a_frame_before_a_short_timer_is_a_passing_one(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_fails(SPAWN("printf good; sleep 0.1; printf \"\\rBAD \"") "screen\n|good |",
                 "the screen differs");
}

static void timers_spent_before_a_frame_do_not_make_it_the_last(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_fails(
        SPAWN("printf .; sleep 0.9; printf \"\\rgood\"; sleep 0.3; printf \"\\rBAD \"") "must show "
                                                                                        "\"good\"",
        "no row shows that text");
}

static void a_line_about_the_same_frame_does_not_excuse_it(void **state G_GNUC_UNUSED)
{
    static const char *const others[] = {"cursor 0,3",  "must show \"o\"",   "must not show \"x\"",
                                         "wait \"tw\"", "should show \"x\"", "must not clear",
                                         "exit 0"};

    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        assert_fails(text_format(SPAWN(ONE_TWO_END) "must show \"two\"\n%s", others[i]),
                     "3: must show \"two\", but");
}

static void lines_in_a_row_describe_a_sequence(void **state G_GNUC_UNUSED)
{
    assert_passes(SPAWN(ONE_TWO_END) "screen\n|one  |\nscreen\n|two  |\nscreen\n|end  |");
    assert_passes(SPAWN(ONE_TWO_END) "must show \"one\"\ncursor 0,3\nmust show \"end\"");
    assert_passes(SPAWN(ONE_TWO_END) "screen\n|one  |\nwait \"two\"");
    assert_passes(SPAWN(ONE_TWO_END) "must show \"one\"\nmust not show \"one\"");
    assert_passes(SPAWN(ONE_TWO_END) "screen\n|one  |\nmust not clear\nshould screen\n|end  |");
    assert_fails(SPAWN(ONE_TWO_END) "screen\n|one  |\nscreen\n|two  |", "5: the screen differs");
}

static void an_endless_animation_can_be_tested(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_passes(SPAWN(SPINNER("ok")) "screen\n|ok b |\nmust show \"ok\"");
    assert_at_time_limit(SPAWN(DRAW(FRAME("ok")) SPINNER("no")) "must show \"ok\"", PASSING);
}

static void a_program_that_never_settles_has_no_last_frame(void **state G_GNUC_UNUSED)
{
    assert_at_time_limit("settle 60000 ms\n" SPAWN(SPINNER("ok")) "screen\n|ok b |", "pass\n");
}

static void a_tmux_pane_is_watched_too(void **state G_GNUC_UNUSED)
{
    g_autofree char *tmux = g_find_program_in_path("tmux");

    need_proc();
    if (!tmux) {
        print_message("tmux is not on PATH\n");
        skip();
    }
    assert_fails(text_format("spawn tmux -S %s/socket -f /dev/null new 'echo up; read x; "
                             "sleep 0.3; echo BAD; read x'\nwait \"up\"\nkey Enter\n"
                             "must not show \"BAD\"",
                             scratch_dir()),
                 "4: must not show");
}

static void a_mask_lets_the_cursor_move_with_its_row(void **state G_GNUC_UNUSED)
{
    static const struct {
        const char *output;
        int cursor;
        bool holds;
    } cases[] = {
        {"id 100 ok", 8, true},       {"id 1 ok", 8, true},
        {"id 100 ok\\b\\b", 6, true}, {"id 1000 ok\\e[7G", 4, true},
        {"id 100000 ok", 8, true},    {"id 100 ok\\r", 0, true},
        {"id 100 ok\\e[C", 8, false}, {"id 100 ok\\e[2G", 0, false},
        {"id 99 ok\\e[C", 8, false},  {"id 100 ok\\e[5G", 3, false},
        {"id 100 ok\\n", 8, false},   {"id 100 ok\\e[?25l", 8, false},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *outcome = outcome_of(
            text_format("size 12x2\nwrite \"%s\"\nscreen\n|id 99 ok    |\n|            |\n"
                        "cursor 0,%d\nmask /\\d+/",
                        cases[i].output, cases[i].cursor));
        assert_contains(outcome, cases[i].holds ? "pass\n" : "the text is right, but the cursor");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_last_line_must_hold_for_the_settled_screen),
        cmocka_unit_test(a_frame_before_a_short_timer_is_a_passing_one),
        cmocka_unit_test(timers_spent_before_a_frame_do_not_make_it_the_last),
        cmocka_unit_test(a_line_about_the_same_frame_does_not_excuse_it),
        cmocka_unit_test(lines_in_a_row_describe_a_sequence),
        cmocka_unit_test(an_endless_animation_can_be_tested),
        cmocka_unit_test(a_program_that_never_settles_has_no_last_frame),
        cmocka_unit_test(a_tmux_pane_is_watched_too),
        cmocka_unit_test(a_mask_lets_the_cursor_move_with_its_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
