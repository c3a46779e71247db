/* Grapheme clusters in the terminal and in snapshots. The widths are those of UTS #51. */
#include "play.h"
#include "snapshot/snapshot.h"
#include "support.h"

#define FAMILY "👨\u200d👩\u200d👧"
#define KISS "👩🏽\u200d❤\ufe0f\u200d💋\u200d👨🏿" /* ten characters */
#define WARNING "⚠\ufe0f"

static const struct vtp_terminal_features always = {.graphemes = VTP_GRAPHEMES_ON};
static const struct vtp_terminal_features on_request = {.graphemes = VTP_GRAPHEMES_ON_REQUEST};

static void a_cluster_takes_at_most_two_cells(void **state)
{
    static const char *const cases[][2] = {
        {FAMILY "👍🏽" WARNING, FAMILY "👍🏽" WARNING " @0,6"},
        {KISS "x", KISS "x @0,3"},
        {"🇩🇪🇫🇷🇺", "🇩🇪🇫🇷🇺 @0,5"},
        {"1\ufe0f\u20e3a\ufe0f", "1\ufe0f\u20e3a\ufe0f @0,3"},
        {"e\u0301⚠\ufe0e", "e\u0301⚠\ufe0e @0,2"},
        {"👍\e[m🏽", "👍🏽 @0,4"},
        {KISS "\e[2Gx", " x @0,2"},
        {"012345678" WARNING "x", "012345678/" WARNING "x @1,3"},
        {"01234567" WARNING, "01234567" WARNING " @0,9"},
        {"abc\r\e[4h" WARNING, WARNING "abc @0,2"},
        {"\e[?7l012345678" WARNING, "012345678 @0,9"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_terminal) terminal = play_with(always, cases[i][0]);
        assert_string_equal(picture(terminal), cases[i][1]);
    }
}

static void mode_2027_works_only_if_it_is_allowed(void **state)
{
    const char *output =
        "\e[?2027$p👍🏽\e[?2027s\e[?2027h\e[?2027$p👍🏽\e[?2027r\e[?2027$p\r\n👍🏽";
    g_autoptr(vtp_terminal) off = play(output);
    g_autoptr(vtp_terminal) asked = play_with(on_request, output);
    g_autoptr(vtp_terminal) on = play_with(always, output);
    (void)state;
    assert_string_equal(replies(off), "\e[?2027;0$y\e[?2027;0$y\e[?2027;0$y");
    assert_string_equal(replies(asked), "\e[?2027;2$y\e[?2027;1$y\e[?2027;2$y");
    assert_string_equal(replies(on), "\e[?2027;3$y\e[?2027;3$y\e[?2027;3$y");
    assert_int_equal(vtp_screen_cell(vtp_terminal_screen(off), 0, 6)->width, 2);
    assert_int_equal(vtp_screen_cell(vtp_terminal_screen(asked), 0, 6)->width, 1);
    assert_int_equal(vtp_terminal_cursor(asked).col, 4);
    assert_int_equal(vtp_terminal_cursor(on).col, 2);
}

static struct vtp_snapshot *parse(bool clusters, const char *text, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    return vtp_snapshot_parse_form((struct vtp_snapshot_form){.row_count = 1, .clusters = clusters},
                                   lines, (int)g_strv_length(lines), "f", 1, 10, error);
}

static void a_snapshot_says_how_its_rows_are_read(void **state)
{
    /* The output, and its first row as written where clusters are not assumed and where they are.
     */
    static const char *const cases[][3] = {
        {"漢e\u0301\n", "|漢e\u0301       |\n", "|漢e\u0301       |\n"},
        {"\e[?2027h" KISS "🇩🇪\n", "|" KISS "🇩🇪      |\nclusters on\n", "|" KISS "🇩🇪      |\n"},
        {WARNING "\n", "|" WARNING "         |\n", "|" WARNING "         |\nclusters off\n"},
        {WARNING "\e[?2027h" WARNING "\n", "|" WARNING WARNING "       |\ncluster 0,1 2\n",
         "|" WARNING WARNING "       |\nclusters off\ncluster 0,1 2\n"},
    };
    (void)state;
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_terminal) terminal = play_with(on_request, cases[i / 2][0]);
        g_autoptr(vtp_snapshot) empty = parse(i % 2, "", NULL);
        g_autoptr(GString) text = g_string_new(NULL);
        vtp_snapshot_print_update(text, empty, vtp_terminal_screen(terminal), "");
        assert_string_equal(text->str, cases[i / 2][1 + i % 2]);
        g_autoptr(vtp_snapshot) snapshot = parse(i % 2, text->str, NULL);
        assert_true(vtp_snapshot_matches(snapshot, vtp_terminal_screen(terminal)));
    }
}

static void the_last_character_of_a_long_cluster_counts(void **state)
{
    g_autoptr(vtp_terminal) terminal = play_with(always, KISS);
    const struct vtp_screen *screen = vtp_terminal_screen(terminal);
    const char *other = "👩🏽\u200d❤\ufe0f\u200d💋\u200d👨🏻";
    g_autoptr(vtp_snapshot) snapshot = parse(true, text_format("|%s        |", other), NULL);
    (void)state;
    assert_false(vtp_snapshot_matches(snapshot, screen));
    assert_true(vtp_screen_find(screen, KISS, NULL));
    assert_false(vtp_screen_find(screen, other, NULL));
}

static void mistakes_are_explained(void **state)
{
    static const char *const cases[][2] = {
        {"|" FAMILY "        |", "f:1: the row is 14 cells wide, but the screen has 10 columns; it "
                                 "would fit with the line 'clusters on'"},
        {"clusters", "f:1: expected 'clusters on' or 'clusters off'"},
        {"cluster 0,0 11", "from 2 to 10 characters"},
        {"cluster 0,99999999999 2", "outside"},
        {"|漢        |\ncluster 0,1 2", "f:2: no character starts at 0,1"},
        {"|         x|\ncluster 0,9 2", "the row ends before the 2 characters"},
        {"clusters on\n|" KISS "\u200d👧        |", "more than 10 characters in the cluster"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        assert_null(parse(false, cases[i][0], &error));
        assert_contains(error->message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cluster_takes_at_most_two_cells),
        cmocka_unit_test(mode_2027_works_only_if_it_is_allowed),
        cmocka_unit_test(a_snapshot_says_how_its_rows_are_read),
        cmocka_unit_test(the_last_character_of_a_long_cluster_counts),
        cmocka_unit_test(mistakes_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
