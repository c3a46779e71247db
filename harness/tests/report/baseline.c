#include "sample.h"

#include "report/baseline_write.h"

/* Port p fails a/one and b/one, passes a/two and c/one, and skips d/one. */
static struct vtp_report *sample_run(bool strict)
{
    struct vtp_report *report = vtp_report_new(VTP_REPORT_CHECK, strict);
    assert_true(vtp_report_add_port(report, "p", "1.2", NULL));
    sample_add(report, "p", "a", "a/one", VTP_VERDICT_FAIL);
    sample_add(report, "p", "a", "a/two", VTP_VERDICT_PASS);
    sample_add(report, "p", "b", "b/one", VTP_VERDICT_FAIL);
    sample_add(report, "p", "c", "c/one", VTP_VERDICT_PASS);
    sample_add(report, "p", "d", "d/one", VTP_VERDICT_SKIP);
    return report;
}

static struct vtp_report *judged_by(const char *list, bool strict)
{
    struct vtp_report *report = sample_run(strict);
    assert_true(vtp_report_add_baseline(report, scratch_file(scratch_dir(), "k.txt", list), NULL));
    vtp_report_close(report);
    return report;
}

static void test_listed_failures_keep_the_run_green_unless_strict(void **state)
{
    (void)state;
    static const char list[] = "# why\nformat 1\n\na | 1.2 | by design\n\tb IN b/one|| x | y\n";
    g_autoptr(vtp_report) report = judged_by(list, false);
    assert_true(vtp_report_passed(report));
    assert_int_equal(report->counts[VTP_VERDICT_KNOWN], 2);
    assert_int_equal(report->stale->len, 0);
    assert_contains(sample_write(report, vtp_pretty_write), "known: by design (1.2)\n    a/one\n");
    assert_contains(sample_write(report, vtp_pretty_write), "known: x | y\n");

    g_autoptr(vtp_report) strict = judged_by(list, true);
    assert_false(vtp_report_passed(strict));
}

static void test_a_row_covers_only_its_scope(void **state)
{
    (void)state;
    static const struct {
        const char *list;
        size_t known;
    } cases[] = {
        {"a in a/one on xterm | | r", 1}, {"a on xterm in \"a/one\" | | r", 1},
        {"a in a/two | | r", 0},          {"a on vt100 | | r", 0},
        {"port p\na | | r", 1},           {"port q\na | | r\nport p\nb | | r", 1},
        {"b in a/one | | r", 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_report) report = judged_by(cases[i].list, false);
        assert_int_equal(report->counts[VTP_VERDICT_KNOWN], cases[i].known);
    }
}

static void test_a_row_that_does_not_fail_is_reported(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report =
        judged_by("a | | r\nb | | r\nc | | r\nd | | r\ngone | | r\n", false);
    assert_true(vtp_report_passed(report));
    assert_int_equal(report->stale->len, 2);
    vtp_format_writer *const writers[] = {vtp_pretty_write, vtp_tap_write, vtp_junit_write,
                                          vtp_json_write, vtp_html_write};
    for (size_t i = 0; i < G_N_ELEMENTS(writers); i++) {
        const char *text = sample_write(report, writers[i]);
        assert_contains(text, "c is listed as a known deviation, but it passed");
        assert_contains(text, "gone is listed as a known deviation, but matches nothing");
    }
    assert_contains(sample_write(report, vtp_pretty_write), "k.txt:3: c is listed");
}

static void test_strict_fails_a_stale_row_alone(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, true);
    sample_add(report, "p", "c", "c/one", VTP_VERDICT_PASS);
    vtp_report_add_baseline(report, scratch_file(scratch_dir(), "k.txt", "c | | r"), NULL);
    vtp_report_close(report);
    assert_false(vtp_report_passed(report));
    assert_contains(sample_write(report, vtp_tap_write), "1..2\n");
    assert_contains(sample_write(report, vtp_tap_write), "not ok 2 - c\n");
    assert_contains(sample_write(report, vtp_junit_write), "tests=\"2\" failures=\"1\"");
}

static void test_nobody_is_told_to_edit_a_shipped_list(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, false);
    assert_true(vtp_report_add_port(report, "ncursesw", "9", NULL));
    sample_add(report, "ncursesw", "idlok.off-no-scroll", "idlok/default-scrl", VTP_VERDICT_PASS);
    vtp_report_close(report);
    assert_contains(sample_write(report, vtp_pretty_write),
                    "but it passed; this is the shipped list: --write-baseline");
    assert_lacks(sample_write(report, vtp_pretty_write), "remove this line");
}

static void test_a_bad_row_gives_line_cause_and_remedy(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a | 1", "k.txt:1: a row has three columns; write RULE"},
        {"\na | 1 | ", "k.txt:2: the reason is empty"},
        {"a at b | 1 | r", "unexpected 'at'"},
        {"a in | 1 | r", "the scenario is missing"},
        {"| 1 | r", "the rule is missing"},
        {"a in \"b | 1 | r", "a quoted name is not closed"},
        {"a in “b” | 1 | r", "a curly quote"},
        {"a | 1 | r\na | 2 | s", "k.txt:2: line 1 lists this already"},
        {"format 4", "reads formats 1 to 3, not '4'"},
        {"format 3\na in b | 1 | r", "k.txt:2: a row of format 3 ends with 'saw DIGEST'"},
        {"format 3\na crashes | 1 | r", "below a line 'format 2'"},
        {"format 3\na saw 12345 | 1 | r", "'12345' is not a digest"},
        {"format 3\na at x saw 0badcafe | 1 | r", "'x' is not a line number"},
        {"format 3\na skipped on b | 1 | r", "unexpected 'on'"},
        {"format 3\na at 1 saw 0badcafe | | r\na at 2 saw 0BADCAFE | | r",
         "line 2 lists this already"},
        {"format 2\na in b\u00a0crashes | 1 | r", "k.txt:2: U+00A0 is not a plain space"},
        {"format 2\na\u200b | 1 | r", "the invisible U+200B"},
        {"format 2\n\033[1ma | 1 | r", "the invisible U+001B"},
        {"a crashes | 1 | r", "'crashes' needs a line 'format 2'"},
        {"port my curses", "quote a name that has spaces"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, false);
        g_autoptr(GError) error = NULL;
        const char *path = scratch_file(scratch_dir(), "k.txt", cases[i][0]);
        assert_false(vtp_report_add_baseline(report, path, &error));
        assert_contains(error->message, cases[i][1]);
    }
}

static void test_writing_keeps_comments_reasons_and_line_ends(void **state)
{
    (void)state;
    const char *path = scratch_file(scratch_dir(), "k.txt",
                                    "# ours\r\na | 0.9 | by design\r\nc | | fixed\r\nd | | ?\r\n");
    g_autoptr(vtp_report) report = sample_run(false);
    assert_true(vtp_baseline_write(report, path, NULL));
    assert_string_equal(file_text(path), "# ours\r\na | 0.9 | by design\r\nd | | ?\r\n"
                                         "b in b/one | 1.2 | it scrolled\r\n");
    vtp_report_close(report);
    assert_true(vtp_report_passed(report));
}

static void test_any_name_survives_writing_and_reading(void **state)
{
    (void)state;
    static const char *const names[] = {"a b",  "x|y", "\"q\"", "é\\", "in",
                                        "port", "#",   "l\nm",  "\xff"};
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, false);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        vtp_report_add_port(report, names[i], "1|2", NULL);
        sample_add(report, names[i], names[i], names[i], VTP_VERDICT_FAIL);
        sample_add(report, names[i], NULL, names[i], VTP_VERDICT_FAIL);
    }
    const char *path = text_format("%s/new.txt", scratch_dir());
    assert_true(vtp_baseline_write(report, path, NULL));
    assert_contains(file_text(path), "\nport \"é\\\\\"\n");
    vtp_report_close(report);
    assert_int_equal(report->counts[VTP_VERDICT_KNOWN], 2 * G_N_ELEMENTS(names));
    assert_int_equal(report->stale->len, 0);
}

static void test_only_format_1_or_a_marked_row_covers_a_crash(void **state)
{
    (void)state;
    static const struct {
        const char *list;
        bool crashed;
        bool passes;
    } cases[] = {
        {"a | | r", true, true},
        {"format 1\na | | r", true, true},
        {"format 2\na | | r", false, true},
        {"format 2\na | | r", true, false},
        {"a | | r\nformat 2\nb | | r", true, true},
        {"format 2\na CRASHES | | r", true, true},
        {"format 2\na crashes in a/one | | r", false, true},
        {"format 2\na in a/one | | r\na crashes | | r", true, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, false);
        sample_add(report, "p", "a", "a/one", VTP_VERDICT_FAIL)->crashed = cases[i].crashed;
        assert_true(vtp_report_add_baseline(
            report, scratch_file(scratch_dir(), "k.txt", cases[i].list), NULL));
        vtp_report_close(report);
        assert_int_equal(vtp_report_passed(report), cases[i].passes);
        assert_lacks(sample_write(report, vtp_pretty_write), "but it passed");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_listed_failures_keep_the_run_green_unless_strict),
        cmocka_unit_test(test_a_row_covers_only_its_scope),
        cmocka_unit_test(test_a_row_that_does_not_fail_is_reported),
        cmocka_unit_test(test_strict_fails_a_stale_row_alone),
        cmocka_unit_test(test_nobody_is_told_to_edit_a_shipped_list),
        cmocka_unit_test(test_a_bad_row_gives_line_cause_and_remedy),
        cmocka_unit_test(test_writing_keeps_comments_reasons_and_line_ends),
        cmocka_unit_test(test_any_name_survives_writing_and_reading),
        cmocka_unit_test(test_only_format_1_or_a_marked_row_covers_a_crash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
