/* The scrollback, and the search of all that was printed. The terminal is 10 columns by 4 rows. */
#include "terminal/printed.h"
#include "play.h"
#include "snapshot/snapshot.h"
#include "support.h"

#include <string.h>

static struct vtp_terminal *play_kept(const char *bytes)
{
    return play_with((struct vtp_terminal_features){.scrollback = true, .links = true}, bytes);
}

/* With '/' after each line. */
static const char *lines(const struct vtp_terminal *terminal, bool only_new)
{
    g_autoptr(GString) out = g_string_new(NULL);
    assert_true(vtp_printed_append(out, terminal, only_new));
    return text_format("%s", g_strdelimit(out->str, "\n", '/'));
}

static const char *scrollback(const struct vtp_terminal *terminal)
{
    g_autoptr(vtp_screen) screen = vtp_printed_scrollback(terminal, 5);
    g_autoptr(GString) out = g_string_new(NULL);
    for (int row = 0; screen && row < screen->rows; row++) {
        vtp_screen_append_row(out, screen, row);
        g_string_append_c(g_string_truncate(out, strlen(g_strchomp(out->str))), '/');
    }
    return text_format("%s", out->str);
}

static enum vtp_printed_result find(const struct vtp_terminal *terminal, const char *text,
                                    bool only_new)
{
    g_autoptr(vtp_pattern) pattern = vtp_pattern_of_text(text, strlen(text));
    return vtp_printed_search(
        terminal, &(struct vtp_printed_search){.pattern = pattern, .only_new = only_new});
}

static void lines_and_scrollback_follow_the_output(void **state)
{
    /* The output, all its lines, and the scrollback. */
    static const char *const cases[][3] = {
        {"1\r\n\n3\r\n4\r\n5\r\n6", "1/3/4/5/6/", "1//"},
        {"the report was written", "the report was written/", ""},
        {"0123456789\r\nab", "0123456789/ab/", ""},
        {"012345678 ab", "012345678 ab/", ""},
        {"012345678漢字", "012345678漢字/", ""},
        {"0123456789abc\r\n\n\nx", "0123456789abc/x/", "0123456789/"},
        {"\e[4H0123456789abcdefghijk", "0123456789abcdefghijk/", "//"},
        {"0123456789ab\e[H\e[5C\e[K", "01234/ab/", ""},
        {"0123456789ab\e[L", "0123456789/ab/", ""},
        {"\e[?7l0123456789ab\r\nc", "012345678b/c/", ""},
        {"old\rnew", "new/", ""},
        /* What a user can no longer see was still printed. */
        {"a\r\nb\e[2Jc", "a/b/ c/", ""},
        {"a\r\n\n\n\nb\e[3J", "a/b/", ""},
        {"a\r\n\n\n\nb\ecc", "a/b/c/", ""},
        {"0123456789abc\r\n\n\n\e[H\e[Jx", "0123456789abc/x/", "0123456789/"},
        {"0123456789abc\r\n\n\n\e[H\eMx", "0123456789abc/x/abc/", "0123456789/"},
        {"\e[4Hend\e[T", "end/", ""},
        {"0123456789ab\e[M", "0123456789ab/0123456789/", ""},
        /* Only the top of the normal screen leads to the scrollback. */
        {"\e[1;2ra\r\nb\r\nc", "a/b/c/", "a/"},
        {"\e[2;3r\e[2H0123456789abc\r\nd", "0123456789abc/d/", ""},
        {"\e[?69h\e[2;3sxab\e[S", "ab/x/", ""},
        {"a\e[?1049h\rb\r\n\n\n\nc\e[?1049l\e[?1049h", "b/c/a/", ""},
        {"0123456789abc\r\n\n\n\e[?1049hx\r\n\n\n\n\e[?1049l", "x/0123456789abc/", "0123456789/"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_terminal) terminal = play_kept(cases[i][0]);
        assert_string_equal(lines(terminal, false), cases[i][1]);
        assert_string_equal(scrollback(terminal), cases[i][2]);
    }
}

static void nothing_is_kept_without_the_feature(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("1\r\n2\r\n3\r\n0123456789ab");
    (void)state;
    assert_string_equal(lines(terminal, false), "2/3/0123456789/ab/");
    assert_null(vtp_printed_scrollback(terminal, 5));
}

static void a_resize_loses_no_text_and_invents_none(void **state)
{
    g_autoptr(vtp_terminal) terminal = play_kept("0123456789abc\r\nx");
    (void)state;
    vtp_terminal_resize(terminal, (struct vtp_size){20, 2});
    assert_string_equal(lines(terminal, false), "0123456789abc/x/");
    assert_string_equal(scrollback(terminal), "0123456789/");
    feed(terminal, "\r\n01234漢789abcdefghijKL");
    vtp_terminal_resize(terminal, (struct vtp_size){6, 2});
    assert_int_equal(find(terminal, "ijKL", false), VTP_PRINTED_YES);
    assert_int_equal(find(terminal, "4 KL", false), VTP_PRINTED_NO);
    assert_string_equal(scrollback(terminal), "012345/abc/x/");
}

static void only_text_since_the_mark_is_new(void **state)
{
    g_autoptr(vtp_terminal) terminal = play_kept("gone\r\n\n\nold\r\n0123456789ab");
    (void)state;
    vtp_printed_mark(terminal);
    assert_string_equal(lines(terminal, true), "");
    feed(terminal, "cd\r\nnew\r\n\n\n\n\n");
    assert_string_equal(lines(terminal, true), "0123456789abcd/new/");
    assert_int_equal(find(terminal, "old", true), VTP_PRINTED_NO);
    assert_int_equal(find(terminal, "old ", true), VTP_PRINTED_NO);
    assert_int_equal(find(terminal, "gone", false), VTP_PRINTED_YES);
    assert_int_equal(find(terminal, "9ab", true), VTP_PRINTED_NO);
    assert_int_equal(find(terminal, "9abc", true), VTP_PRINTED_YES);
    assert_int_equal(find(terminal, "new ", true), VTP_PRINTED_YES);
    vtp_printed_mark(terminal);
    assert_int_equal(find(terminal, "new", true), VTP_PRINTED_NO);
}

static void a_search_may_be_repeated_after_any_byte(void **state)
{
    const char *output =
        "\r\n\n\n0123456789abcdefghij0123456789ABCDEFGHIJ0123456789klmno\r\n\n\n\n";
    g_autoptr(vtp_pattern) pattern = vtp_pattern_of_regex("^0\\w+o$", VTP_PATTERN_IN_LINE, NULL);
    const char *tail = strstr(text_format("%.59s", output), "9abc");
    g_autoptr(vtp_pattern) text = vtp_pattern_of_text(tail, strlen(tail));
    (void)state;
    for (size_t cut = 0; cut <= strlen(output); cut++) {
        struct vtp_printed_search searches[] = {{.pattern = text}, {.pattern = pattern}};
        for (size_t i = 0; i < G_N_ELEMENTS(searches); i++) {
            g_autoptr(vtp_terminal) terminal = play_kept("");
            vtp_terminal_write(terminal, output, cut);
            assert_int_equal(vtp_printed_search(terminal, &searches[i]),
                             cut < 59 ? VTP_PRINTED_NO : VTP_PRINTED_YES);
            feed(terminal, output + cut);
            assert_int_equal(vtp_printed_search(terminal, &searches[i]), VTP_PRINTED_YES);
        }
    }
}

static void dropped_rows_make_the_answer_unknown(void **state)
{
    g_autoptr(vtp_terminal) terminal = play_kept("first\r\n\n\n");
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(vtp_pattern) absent = vtp_pattern_of_text("absent", strlen("absent"));
    struct vtp_printed_search in_time = {.pattern = absent};
    (void)state;
    for (int i = 0; i < VTP_HISTORY_ROWS; i++)
        feed(terminal, "x\r\n");
    assert_int_equal(find(terminal, "first", false), VTP_PRINTED_YES);
    assert_int_equal(vtp_printed_search(terminal, &in_time), VTP_PRINTED_NO);
    vtp_printed_mark(terminal);
    feed(terminal, "last\r\n");
    assert_int_equal(find(terminal, "first", false), VTP_PRINTED_UNKNOWN);
    assert_int_equal(find(terminal, "last", false), VTP_PRINTED_YES);
    assert_int_equal(find(terminal, "first", true), VTP_PRINTED_NO);
    assert_int_equal(vtp_printed_search(terminal, &in_time), VTP_PRINTED_NO);
    assert_false(vtp_printed_append(text, terminal, false));
}

static void wide_rows_are_bounded_by_their_cells(void **state)
{
    g_autoptr(vtp_terminal) terminal = play_kept("first");
    (void)state;
    vtp_terminal_resize(terminal, (struct vtp_size){1000, 1});
    for (int i = 0; i < VTP_HISTORY_CELLS / 1000; i++)
        feed(terminal, "\r\n\e[1000Gx");
    assert_int_equal(find(terminal, "first", false), VTP_PRINTED_YES);
    feed(terminal, "\n");
    assert_int_equal(find(terminal, "first", false), VTP_PRINTED_UNKNOWN);
}

static bool note_link(const struct vtp_pattern_match *match, void *context)
{
    *(struct vtp_cell *)context = match->line[match->first + match->count - 1];
    return match->line[match->first].link != 0;
}

static void a_match_gives_its_cells(void **state)
{
    g_autoptr(vtp_terminal) terminal =
        play_kept("é漢 doc1 \e]8;;file:///a\adoc2\e]8;;\a\n\n\n\n\n");
    g_autoptr(vtp_pattern) pattern = vtp_pattern_of_regex("doc\\d", VTP_PATTERN_IN_LINE, NULL);
    struct vtp_cell last;
    struct vtp_printed_search search = {.pattern = pattern, .accept = note_link, .context = &last};
    (void)state;
    assert_int_equal(vtp_printed_search(terminal, &search), VTP_PRINTED_YES);
    assert_int_equal(last.chars[0], '2');
    assert_string_equal(vtp_terminal_link(terminal, &last), "file:///a");
}

static void a_snapshot_can_have_the_scrollback_above_the_screen(void **state)
{
    g_autoptr(vtp_terminal) terminal = play_kept("\e[1ma\e[m\r\nb\r\nc\r\nd\r\ne");
    g_autoptr(vtp_screen) screen = vtp_printed_scrollback_and_screen(terminal);
    g_autoptr(GString) text = g_string_new(NULL);
    (void)state;
    vtp_snapshot_print(text, screen, "");
    assert_string_equal(text->str, "|a         |\n|b         |\n|c         |\n|d         |\n"
                                   "|e         |\ncursor 4,1\nstyle 0,0 bold\n");
    for (int i = 0; i < 1200; i++)
        feed(terminal, "\n");
    g_autoptr(vtp_screen) tallest = vtp_printed_scrollback_and_screen(terminal);
    assert_int_equal(tallest->rows, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_and_scrollback_follow_the_output),
        cmocka_unit_test(nothing_is_kept_without_the_feature),
        cmocka_unit_test(a_resize_loses_no_text_and_invents_none),
        cmocka_unit_test(only_text_since_the_mark_is_new),
        cmocka_unit_test(a_search_may_be_repeated_after_any_byte),
        cmocka_unit_test(dropped_rows_make_the_answer_unknown),
        cmocka_unit_test(wide_rows_are_bounded_by_their_cells),
        cmocka_unit_test(a_match_gives_its_cells),
        cmocka_unit_test(a_snapshot_can_have_the_scrollback_above_the_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
