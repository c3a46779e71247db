#include "support.h"

#include "base/paths.h"
#include "base/spelling.h"
#include "base/text.h"

#include <locale.h>

static const char *nearest(const char *word)
{
    static const char *const words[] = {"addch", "addstr", "clearok", "idcok", "idlok", "refresh"};
    struct vtp_spelling spelling = {.word = word};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        vtp_spelling_offer(&spelling, words[i]);
    return spelling.nearest;
}

static void test_spelling_finds_the_nearest_word(void **state)
{
    (void)state;
    assert_string_equal(nearest("refersh"), "refresh");
    assert_string_equal(nearest("CLEAROK"), "clearok");
    assert_string_equal(nearest("ildok"), "idlok");
    assert_string_equal(nearest("adstr"), "addstr");
}

static void test_spelling_offers_nothing_far_fetched(void **state)
{
    (void)state;
    assert_null(nearest("zebra"));
    assert_null(nearest(""));
    assert_null(nearest(text_format("%0500d", 0)));
}

static void test_visible_text_holds_no_control(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        gssize length;
        const char *shown;
    } cases[] = {
        {"plain 漢字", -1, "plain 漢字"}, {"\033[2J\r\n\t\a\x7f", -1, "\\e[2J\\r\\n\\t\\a\\x7f"},
        {"a\0b", 3, "a\\x00b"},           {"\xc2\x9b|\x9b", -1, "\\u009b|\\x9b"},
        {"漢", 2, "\\xe6\\xbc"},          {"\xed\xa0\x80", -1, "\\xed\\xa0\\x80"},
        {"\xef\xbf\xbf", -1, "\\uffff"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) out = g_string_new(NULL);
        vtp_text_append_visible(out, cases[i].text, cases[i].length);
        assert_string_equal(out->str, cases[i].shown);
    }
}

static void test_visible_lines_keep_their_breaks(void **state)
{
    (void)state;
    g_autoptr(GString) out = g_string_new(NULL);
    vtp_text_append_visible_lines(out, "a\tb\r\nc\033\n");
    assert_string_equal(out->str, "a\tb\\r\nc\\e\n");
}

static void test_widths_do_not_depend_on_the_locale(void **state)
{
    (void)state;
    assert_string_equal(setlocale(LC_CTYPE, NULL), "C");
    assert_int_equal(vtp_text_width('a'), 1);
    assert_int_equal(vtp_text_width(0x6f22), 2);
    assert_int_equal(vtp_text_width(0x301), 0);
    assert_int_equal(vtp_text_width(0x1b), -1);
}

static void test_a_build_finds_the_suite_in_its_checkout(void **state)
{
    (void)state;
    g_autofree char *suite = vtp_paths_suite(NULL);
    assert_string_equal(suite, source_path("golden"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_spelling_finds_the_nearest_word),
        cmocka_unit_test(test_spelling_offers_nothing_far_fetched),
        cmocka_unit_test(test_visible_text_holds_no_control),
        cmocka_unit_test(test_visible_lines_keep_their_breaks),
        cmocka_unit_test(test_widths_do_not_depend_on_the_locale),
        cmocka_unit_test(test_a_build_finds_the_suite_in_its_checkout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
