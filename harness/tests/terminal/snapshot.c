#include "snapshot/snapshot.h"
#include "play.h"
#include "support.h"

static struct vtp_snapshot *parse(const char *text, int cols, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    return vtp_snapshot_parse(lines, (int)g_strv_length(lines), "f.vt", 10, cols, error);
}

/* Against a terminal of one row, as wide as the snapshot's. */
static bool matches(const char *text, const char *bytes)
{
    g_autoptr(vtp_snapshot) snapshot = parse(text, 0, NULL);
    assert_non_null(snapshot);
    g_autoptr(vtp_terminal) terminal =
        vtp_terminal_new((struct vtp_size){snapshot->screen->cols, 1}, NULL);
    feed(terminal, bytes);
    return vtp_snapshot_matches(snapshot, vtp_terminal_screen(terminal));
}

static void prints_rows_cursor_and_styles(void **state)
{
    g_autoptr(vtp_terminal) terminal =
        play("\e[1ma b \e[m|漢\r\n\e[44m \e[31mx\e[K\r\n\e[0;7m  \e[?25l");
    g_autoptr(GString) out = g_string_new(NULL);
    (void)state;
    vtp_snapshot_print(out, vtp_terminal_screen(terminal), "  ");
    assert_string_equal(out->str, "  |a b |漢   |\n"
                                  "  | x        |\n"
                                  "  |          |\n"
                                  "  |          |\n"
                                  "  cursor 2,2 hidden\n"
                                  "  style 0,0-2 bold\n"
                                  "  style 1,0-9 fg=red bg=blue\n"
                                  "  style 2,0-1 reverse\n");
}

static void compares_what_can_be_seen(void **state)
{
    (void)state;
    assert_true(matches("|a  |", "a\e[1;3;31m  "));
    assert_true(matches("|─é |", "\e(0q\e(Be\u0301"));
    assert_true(matches("|a |", "\e[58;5;1ma"));
    assert_true(matches("|  |\nstyle 0,0-1 reverse", "\e[7;44m  "));
    assert_false(matches("|  |", "\e[4m "));
    assert_false(matches("|  |", "\e[44m\e[K"));
    assert_false(matches("|a |", "\e[1ma"));
    assert_false(matches("|e |", "e\u0301"));
    assert_false(matches("|a |\n|  |", "a"));
}

static void a_hue_matches_any_shade(void **state)
{
    static const char red_on_blue[] = "|a|\nstyle 0,0 fg=~red bg=~blue";
    (void)state;
    assert_true(matches(red_on_blue, "\e[31;104ma"));
    assert_true(matches(red_on_blue, "\e[38;5;124;48;2;0;0;192ma"));
    assert_false(matches(red_on_blue, "\e[38;5;142;44ma"));
    assert_false(matches("|a|\nstyle 0,0 bg=~black", "a"));
    assert_null(parse("|a|\nstyle 0,0 fg=~200", 0, NULL));
}

static void the_cursor_is_judged_only_if_given(void **state)
{
    (void)state;
    assert_true(matches("|a |", "a\e[?25l"));
    assert_true(matches("|a |\ncursor 0,1", "a"));
    assert_false(matches("|a |\ncursor 0,0", "a"));
    assert_false(matches("|a |\ncursor 0,1", "a\e[?25l"));
}

static void reads_files_as_people_write_them(void **state)
{
    (void)state;
    assert_true(matches("# title\nformat 1\n\t||漢|  # a note \n\n CURSOR 0 , 2\tHidden \n"
                        "Style 0,1 BOLD Fg=#FF0000 # half stands for the whole",
                        "|\e[1;38;2;255;0;0m漢\e[?25l"));
    assert_true(matches("|ab|\nstyle 0,0 to 0,1 fg=1\nstyle 0,1 plain", "\e[31ma\e[mb"));
    assert_true(vtp_snapshot_owns_line("\tMask /x/"));
    assert_false(vtp_snapshot_owns_line("mask = 1"));
    assert_false(vtp_snapshot_owns_line("cursors"));
}

static void errors_give_the_line_and_the_cause(void **state)
{
    static const char *const errors[][2] = {
        {"|abc|\n|ab|", "f.vt:11: the row is 2 cells wide, but the screen has 3 columns"},
        {"|漢bc|", "a wide character takes two"},
        {"|abc", "f.vt:10: the row has no closing '|'"},
        {"|abc| x", "unexpected 'x'"},
        {"|a\tc|", "a tab in a row, at column 1"},
        {"|a\033c|", "U+001B at column 1 is not printable"},
        {"|\u0301abc|", "has no width"},
        {"|abc|\ncursor 1,0", "f.vt:11: 1,0 is outside the screen, whose last cell is 0,2"},
        {"|abc|\ncursor 0,0\ncursor 0,0", "f.vt:12: a second cursor line"},
        {"|abc|\ncursor 0", "expected a position"},
        {"|abc|\nstyle 0,2-1 bold", "ends before it starts"},
        {"|abc|\nstyle 0,0-99999999999999999999 bold", "outside the screen"},
        {"|abc|\nstyle 0,0", "expected a style"},
        {"|abc|\nstyle 0,0 undreline", "did you mean 'underline'?"},
        {"|abc|\nstyle 0,0 fg=256", "unknown colour '256'"},
        {"|abc|\nmask 0,0 to 1,1", "outside the screen"},
        {"|abc|\nmask /(/", "bad pattern"},
        {"|abc|\nmask /a", "no closing '/'"},
        {"|abc|\nmask \"a\"", "expected cells or a pattern"},
        {"|abc|\nstyel 0,0 bold", "did you mean 'style'?"},
        {"|a|\nformat 2", "f.vt:11: this is snapshot format 2"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++) {
        g_autoptr(GError) error = NULL;
        assert_null(parse(errors[i][0], 3, &error));
        assert_contains(error->message, errors[i][1]);
    }
}

static void a_region_mask_hides_only_its_cells(void **state)
{
    (void)state;
    assert_true(matches("|a12b|\nmask 0,1-2", "a\e[7mxy\e[mb"));
    assert_false(matches("|a12b|\nmask 0,1-2", "axyc"));
}

static void a_pattern_must_match_in_both(void **state)
{
    (void)state;
    assert_true(matches("|漢 12:00 x|\nmask /\\d\\d:\\d\\d/ # clock", "漢 09:41 x"));
    assert_true(matches("|1/2|\nmask /\\d\\/\\d/", "3/4"));
    assert_false(matches("|at 12:00|\nmask /\\d\\d:\\d\\d/", "at"));
    assert_false(matches("|at      |\nmask /\\d\\d:\\d\\d/", "at 12:00"));
    assert_false(matches("|at 12:00|\nmask /\\d\\d:\\d\\d/", "on 09:41"));
    assert_false(matches("|a 1 b|\nmask /\\d/", "a 2 \e[1mb"));
}

static void a_match_may_change_its_length(void **state)
{
    (void)state;
    assert_true(matches("|pid 99 up   |\nmask /\\d+/", "pid 1000 up"));
    assert_true(matches("|pid 1000 up |\nmask /\\d+/", "pid 9 up"));
    assert_true(matches("|pid 99   up |\nmask /\\d+/", "pid 1000 up"));
    assert_true(matches("|pid   99 up |\nmask /\\d+/", "pid 1000 up"));
    assert_true(matches("|pid 1000 up |\nmask /\\d+/", "pid    9 up"));
    assert_false(matches("|pid 99 up   |\nmask /\\d+/", "pid 1000 down"));
    assert_false(matches("|pid 99 up   |\nmask /\\d+/", "pid 42   up"));
    assert_false(matches("|pid 99      |\nmask /\\d+/", "pid      42"));
    assert_false(matches("|pid 99 up   |\nmask /\\d+/", "pid 1000 up x"));
}

static const char *updated(const char *text, int cols)
{
    g_autoptr(vtp_snapshot) old = parse(text, cols, NULL);
    g_autoptr(vtp_terminal) terminal = vtp_terminal_new((struct vtp_size){3, 1}, NULL);
    g_autoptr(GString) out = g_string_new(NULL);
    feed(terminal, "a");
    assert_false(vtp_snapshot_matches(old, vtp_terminal_screen(terminal)));
    vtp_snapshot_print_update(out, old, vtp_terminal_screen(terminal), " ");
    return text_format("%s", out->str);
}

static void an_update_keeps_masks_and_comments(void **state)
{
    (void)state;
    assert_string_equal(updated("", 3), " |a  |\n cursor 0,1\n");
    assert_string_equal(updated("|xyz|\n# why\nstyle 0,0 bold # this\nMASK 0,2 # that", 3),
                        " |a  |\n # why\n # this\n MASK 0,2 # that\n");
    assert_string_equal(updated("|too wide|\ncursor 5,5\nmask /x/", VTP_SNAPSHOT_MASKS_ONLY),
                        " |a  |\n cursor 0,1\n mask /x/\n");
}

static void sizes_are_checked(void **state)
{
    static const char *const bad[] = {"", "80", "80x", "x24", "0x1", "1001x1", "8x2 ", "-1x5"};
    struct vtp_size size;
    (void)state;
    assert_true(vtp_size_parse("1000X1", &size, NULL));
    assert_int_equal(size.cols, 1000);
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        assert_false(vtp_size_parse(bad[i], &size, NULL));
}

static struct vtp_snapshot *parse_form(struct vtp_snapshot_form form, const char *text,
                                       GError **error)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    return vtp_snapshot_parse_form(form, lines, (int)g_strv_length(lines), "f.vt", 10, 10, error);
}

static void a_form_leaves_out_styles_or_rows(void **state)
{
    const struct vtp_snapshot_form text = {.text_only = true};
    const struct vtp_snapshot_form rows = {.first_row = 1, .row_count = 2};
    const struct vtp_snapshot_form both = {.text_only = true, .first_row = 1, .row_count = 1};
    const struct {
        struct vtp_snapshot_form form;
        const char *lines;
        bool matches;
    } cases[] = {
        {text, "|a         |\n|pid 7 up  |\n|c         |\n|d         |", true},
        {text, "|a         |\n|pid 7 up  |\n|c         |\n|x         |", false},
        {text, "|a         |\n|pid 7 up  |\n|c         |", false},
        {rows, "|pid 7 up  |\n|c         |\nstyle 1,6-7 bold\ncursor 3,1", true},
        {rows, "|pid 7 up  |\n|c         |\nstyle 1,6-7 bold\ncursor 2,1", false},
        {rows, "|pid 7 up  |\n|c         |", false},
        {rows, "|pid 7     |\n|c         |\nmask 1,6-7", true},
        {both, "|pid 123 up|\nmask /\\d+/", true},
        {both, "|pid 123 on|\nmask /\\d+/", false},
        {{.first_row = 4, .row_count = 1}, "|          |", false},
    };
    g_autoptr(vtp_terminal) terminal = play("a\r\npid 7 \e[1mup\e[m\r\nc\r\n\e[7md");
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_snapshot) snapshot = parse_form(cases[i].form, cases[i].lines, NULL);
        assert_int_equal(vtp_snapshot_matches(snapshot, vtp_terminal_screen(terminal)),
                         cases[i].matches);
    }
}

static const char *updated_in(struct vtp_snapshot_form form, const char *lines)
{
    g_autoptr(vtp_terminal) terminal = play("a\r\n\e[1mb\r\nc");
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_snapshot) old = parse_form(form, lines, &error);
    g_autoptr(GString) out = g_string_new(NULL);
    if (old)
        vtp_snapshot_print_update(out, old, vtp_terminal_screen(terminal), "");
    return text_format("%s", old ? out->str : error->message);
}

static void an_update_keeps_to_the_form(void **state)
{
    const struct vtp_snapshot_form row = {.first_row = 1, .row_count = 1};
    const struct vtp_snapshot_form text = {.text_only = true, .first_row = 2, .row_count = 1};
    (void)state;
    assert_string_equal(updated_in(row, ""), "|b         |\nstyle 1,0 bold\n");
    assert_string_equal(updated_in(row, "|x         |\ncursor 0,0"),
                        "|b         |\ncursor 2,1\nstyle 1,0 bold\n");
    assert_string_equal(updated_in(text, ""), "|c         |\ncursor 2,1\n");
    assert_contains(updated_in(text, "style 2,0 bold"), "f.vt:10: this block judges only text");
    assert_contains(updated_in(row, "|x         |\nmask 0,0"), "row 0 is not among the rows 1-1");
    assert_contains(updated_in(row, "|x         |\n|x         |"),
                    "the block has 2 rows, but rows 1-1 are 1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(prints_rows_cursor_and_styles),
        cmocka_unit_test(compares_what_can_be_seen),
        cmocka_unit_test(a_hue_matches_any_shade),
        cmocka_unit_test(the_cursor_is_judged_only_if_given),
        cmocka_unit_test(reads_files_as_people_write_them),
        cmocka_unit_test(errors_give_the_line_and_the_cause),
        cmocka_unit_test(a_region_mask_hides_only_its_cells),
        cmocka_unit_test(a_pattern_must_match_in_both),
        cmocka_unit_test(a_match_may_change_its_length),
        cmocka_unit_test(an_update_keeps_masks_and_comments),
        cmocka_unit_test(sizes_are_checked),
        cmocka_unit_test(a_form_leaves_out_styles_or_rows),
        cmocka_unit_test(an_update_keeps_to_the_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
