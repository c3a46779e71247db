#include "snapshot/diff.h"
#include "play.h"
#include "support.h"

static struct vtp_screen *screen_of(struct vtp_size size, const char *bytes)
{
    g_autoptr(vtp_terminal) terminal = vtp_terminal_new(size, NULL);
    feed(terminal, bytes);
    return vtp_screen_copy(vtp_terminal_screen(terminal));
}

static const char *diff(struct vtp_size size, const char *wanted, const char *found, bool color)
{
    g_autoptr(vtp_screen) expected = wanted ? screen_of(size, wanted) : NULL;
    g_autoptr(vtp_screen) actual = screen_of(size, found);
    g_autoptr(GString) out = g_string_new(NULL);
    vtp_diff_print(out, expected, actual, &(struct vtp_diff_options){.color = color});
    return text_format("%s", out->str);
}

static void marks_cells_and_describes_the_rest(void **state)
{
    (void)state;
    assert_string_equal(
        diff((struct vtp_size){8, 2}, "same\r\n\e[1mab\e[m 漢", "same\r\nab 字\u00a0", false),
        "    expected     actual\n"
        "  0 |same    |   |same    |\n"
        "> 1 |ab 漢   |   |ab 字\u00a0  |\n"
        "     ^^ ^^^       ^^ ^^^\n"
        "text at 1,5: expected U+0020, actual U+00A0\n"
        "style at 1,0-1: expected bold, actual plain\n"
        "cursor: expected 1,5, actual 1,6\n");
}

static void color_takes_the_place_of_carets(void **state)
{
    const char *text = diff((struct vtp_size){3, 1}, "abc", "axc", true);
    (void)state;
    assert_contains(text, "|a\e[30;42mb\e[0mc|");
    assert_contains(text, "|a\e[97;41mx\e[0mc|");
    assert_lacks(text, "^");
}

static void large_screens_are_stacked_and_cut(void **state)
{
    const char *text = diff((struct vtp_size){80, 50}, "\e[21Ha", "\e[21Hb", false);
    (void)state;
    assert_contains(text, "     expected\n     ...\n  18 |");
    assert_contains(text, "|\n     ...\n     actual\n");
    assert_contains(text, "> 20 |b");
    assert_lacks(text, "23 |");
}

static void one_screen_can_be_shown_alone(void **state)
{
    (void)state;
    assert_string_equal(diff((struct vtp_size){3, 1}, NULL, "a", false),
                        "    actual\n  0 |a  |\ncursor 0,1\n");
}

static void sizes_may_differ(void **state)
{
    g_autoptr(vtp_screen) expected = screen_of((struct vtp_size){2, 2}, "a");
    g_autoptr(vtp_screen) actual = screen_of((struct vtp_size){3, 1}, "a");
    g_autoptr(GString) out = g_string_new(NULL);
    (void)state;
    vtp_diff_print(out, expected, actual,
                   &(struct vtp_diff_options){.expected_label = "one", .actual_label = "two"});
    assert_string_equal(out->str, "    one    two\n"
                                  "> 0 |a |   |a  |\n"
                                  "              ^\n"
                                  "> 1 |  |\n"
                                  "     ^^\n"
                                  "size: one 2x2, two 3x1\n");
}

static void text_is_found_by_its_cell(void **state)
{
    g_autoptr(vtp_screen) screen = screen_of((struct vtp_size){9, 2}, "\n漢e\u0301 word");
    struct vtp_pos where;
    (void)state;
    assert_true(vtp_screen_find(screen, "word", &where));
    assert_true(vtp_pos_equal(where, (struct vtp_pos){1, 4}));
    assert_false(vtp_screen_find(screen, "words", NULL));
}

static void accents_are_found_in_either_form(void **state)
{
    g_autoptr(vtp_screen) screen =
        screen_of((struct vtp_size){9, 2}, "ne\u0301e\r\nf\u00fcr \u26a0\ufe0f");
    (void)state;
    assert_true(vtp_screen_find(screen, "n\u00e9e", NULL));
    assert_true(vtp_screen_find(screen, "fu\u0308r", NULL));
    assert_true(vtp_screen_find(screen, "r \u26a0", NULL));
    assert_true(vtp_screen_find(screen, "\u0301e", NULL));
    assert_false(vtp_screen_find(screen, "nee", NULL));
    assert_false(vtp_screen_find(screen, "fu", NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(marks_cells_and_describes_the_rest),
        cmocka_unit_test(color_takes_the_place_of_carets),
        cmocka_unit_test(large_screens_are_stacked_and_cut),
        cmocka_unit_test(one_screen_can_be_shown_alone),
        cmocka_unit_test(sizes_may_differ),
        cmocka_unit_test(text_is_found_by_its_cell),
        cmocka_unit_test(accents_are_found_in_either_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
