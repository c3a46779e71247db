#include "sample.h"

#include "report/html/marks.h"
#include "terminal/effect.h"

#include <jansson.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

static struct vtp_report *one_of_each(bool strict)
{
    struct vtp_report *report = vtp_report_new(VTP_REPORT_CHECK, strict);
    for (enum vtp_verdict verdict = 0; verdict < VTP_VERDICT_COUNT; verdict++)
        sample_add(report, "p", "r", vtp_result_verdict_name(verdict), verdict);
    vtp_report_close(report);
    return report;
}

static const char *xpath(const char *xml, const char *expression)
{
    const char *path = scratch_file(scratch_dir(), "report.xml", xml);
    const struct run run = run_command(NULL, "xmllint", "--xpath", expression, path);
    assert_status(run, 0);
    return g_strchomp((char *)run.out);
}

static void test_tap(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = one_of_each(false);
    assert_string_equal(sample_write(report, vtp_tap_write),
                        "TAP version 13\n1..6\n"
                        "ok 1 - pass (p, xterm)\n"
                        "ok 2 - note (p, xterm)\n#   rule r\n#   note.vt:7: it scrolled\n"
                        "not ok 3 - known (p, xterm) # TODO known: no csr\n"
                        "ok 4 - skip (p, xterm) # SKIP no csr\n"
                        "ok 5 - unverified (p, xterm) # SKIP unverified: no csr\n"
                        "not ok 6 - fail (p, xterm)\n#   rule r\n#   fail.vt:7: it scrolled\n"
                        "# 1 passed, 1 failed, 1 known, 1 with notes, 1 skipped, 1 unverified\n");

    g_autoptr(vtp_report) strict = one_of_each(true);
    assert_contains(sample_write(strict, vtp_tap_write), "\nnot ok 2 - note (p, xterm)\n");
    assert_lacks(sample_write(strict, vtp_tap_write), "TODO");
}

static void test_junit_counts_match_its_cases(void **state)
{
    (void)state;
    static const char counts[] = "concat(/*/@tests, /*/@failures, /*/@skipped, ' ', "
                                 "count(//testcase), count(//failure), count(//skipped))";
    g_autoptr(vtp_report) report = one_of_each(false);
    assert_string_equal(xpath(sample_write(report, vtp_junit_write), counts), "613 613");
    g_autoptr(vtp_report) strict = one_of_each(true);
    assert_string_equal(xpath(sample_write(strict, vtp_junit_write), counts), "641 641");
}

static void test_xunit_has_only_the_attributes_of_the_schema(void **state)
{
    (void)state;
    static const char counts[] = "concat(count(/*/@skipped | //testcase/@file), ' ', "
                                 "count(//testcase), count(//failure), sum(//testsuite/@skipped))";
    g_autoptr(vtp_report) report = one_of_each(false);
    assert_string_equal(xpath(sample_write(report, vtp_xunit_write), counts), "0 613");
    assert_string_equal(xpath(sample_write(report, vtp_junit_write), counts), "7 613");
}

static struct vtp_report *two_ports(void)
{
    struct vtp_report *report = vtp_report_new(VTP_REPORT_CHECK, false);
    sample_add(report, "first", "b", "one", VTP_VERDICT_PASS)->bytes = 10;
    sample_add(report, "second", "b", "one", VTP_VERDICT_FAIL)->bytes = 20;
    sample_add(report, "first", "b", "two", VTP_VERDICT_SKIP);
    sample_add(report, "second", "b", "two", VTP_VERDICT_PASS)->bytes = 400;
    sample_add(report, "first", "a", "three", VTP_VERDICT_NOTE)->bytes = 1;
    sample_add(report, "second", "a", "three", VTP_VERDICT_PASS)->bytes = 2;
    vtp_report_close(report);
    return report;
}

static void test_the_matrix_shows_each_rule_at_its_worst(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = two_ports();
    assert_contains(sample_write(report, vtp_pretty_write),
                    "rule                   first    second\n"
                    "a                       note      pass\n"
                    "b                       pass      FAIL\n"
                    "bytes, 2 scenarios        11        22\n");
}

static void test_json_has_bytes_by_scenario_and_port(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = two_ports();
    g_autoptr(json_t) root = json_loads(sample_write(report, vtp_json_write), 0, NULL);
    int passed = 1;
    int failures = 0;
    int bytes[3] = {0};
    const char *verdict = NULL;
    assert_int_equal(json_unpack(root, "{s:b, s:{s:i}, s:[{}, {s:i, s:i}], s:[{}, {s:s, s:i}]}",
                                 "passed", &passed, "summary", "fail", &failures, "totals", "bytes",
                                 &bytes[0], "common_bytes", &bytes[1], "results", "verdict",
                                 &verdict, "bytes", &bytes[2]),
                     0);
    assert_false(passed);
    assert_int_equal(failures, 1);
    assert_string_equal(verdict, "fail");
    assert_memory_equal(bytes, ((int[]){422, 22, 20}), sizeof bytes);
}

static void test_a_known_capability_still_fails_in_json(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_TERMINFO, false);
    sample_add(report, NULL, "cup", "cup", VTP_VERDICT_KNOWN);
    vtp_report_close(report);
    g_autoptr(json_t) root = json_loads(sample_write(report, vtp_json_write), 0, NULL);
    const char *words[3] = {0};
    int known = 0;
    assert_int_equal(json_unpack(root, "{s:[{s:s, s:[{s:s, s:s, s:b}]}]}", "entries", "name",
                                 &words[0], "capabilities", "name", &words[1], "verdict", &words[2],
                                 "known", &known),
                     0);
    assert_string_equal(text_format("%s %s %s", words[0], words[1], words[2]), "xterm cup fail");
    assert_true(known);
}

static void test_a_wrong_capability_is_not_buried_by_its_scenarios(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_TERMINFO, false);
    sample_add(report, NULL, "cup", "cup", VTP_VERDICT_FAIL);
    sample_add(report, "builtin", "r", "one", VTP_VERDICT_FAIL);
    vtp_report_close(report);
    assert_string_equal(sample_write(report, vtp_pretty_write),
                        "FAIL: 1 of the suite's scenarios; --verbose shows them\n    one\n\n"
                        "FAIL cup (xterm)\n  cup.vt:7: it scrolled\n\n"
                        "xterm, capabilities: 0 passed, 1 failed\nxterm, scenarios: 0 passed, 1 "
                        "failed\n0 passed, 2 failed\n");
}

static const char hostile[] = "</script><b>]]>&\"'\\\033[2J\xc2\x9b\xff\r\nok 9 # SKIP\n";

static struct vtp_report *hostile_report(enum vtp_report_kind kind)
{
    struct vtp_report *report = vtp_report_new(kind, false);
    vtp_report_add_port(report, hostile, hostile, NULL);
    vtp_report_add_remark(report, "%s", hostile);
    for (enum vtp_verdict verdict = 0; verdict < VTP_VERDICT_COUNT; verdict++) {
        struct vtp_result *result =
            sample_add(report, verdict % 2 ? hostile : "p", hostile, hostile, verdict);
        struct vtp_finding *finding = vtp_result_add_finding(result, false, "%s", hostile);
        vtp_result_add_detail(finding, hostile, "%s", hostile);
        finding->source = g_strdup(hostile);
        finding->bytes = g_bytes_new(hostile, sizeof hostile);
        result->rule_text = g_strdup(hostile);
        g_free(result->term);
        result->term = g_strdup(hostile);
        vtp_result_set_verdict(result, verdict, "%s", hostile);
    }
    vtp_report_close(report);
    return report;
}

static void test_text_stays_text_in_every_format(void **state)
{
    (void)state;
    vtp_format_writer *const writers[] = {vtp_pretty_write, vtp_tap_write, vtp_junit_write,
                                          vtp_json_write, vtp_html_write};
    for (enum vtp_report_kind kind = VTP_REPORT_CHECK; kind <= VTP_REPORT_TERMINFO; kind++) {
        g_autoptr(vtp_report) report = hostile_report(kind);
        for (size_t i = 0; i < G_N_ELEMENTS(writers); i++) {
            const char *text = sample_write(report, writers[i]);
            assert_true(g_utf8_validate(text, -1, NULL));
            assert_false(g_regex_match_simple("[^\\P{Cc}\\n]", text, 0, 0));
        }
        const char *tap = sample_write(report, vtp_tap_write);
        assert_false(g_regex_match_simple("^(?!#|TAP|1\\.\\.6$|(not )?ok [1-6] - ).", tap,
                                          G_REGEX_MULTILINE, 0));
        assert_false(g_regex_match_simple("^(not )?ok [126] .*#", tap, G_REGEX_MULTILINE, 0));
        assert_string_equal(xpath(sample_write(report, vtp_junit_write), "count(//testcase)"), "6");
        assert_lacks(sample_write(report, vtp_html_write), "<b>]]");
        g_autoptr(json_t) root = json_loads(sample_write(report, vtp_json_write), 0, NULL);
        assert_contains(json_string_value(json_array_get(json_object_get(root, "remarks"), 0)),
                        "</script><b>]]>&\"'\\\033[2J\xc2\x9b");
    }
}

static void test_marks_follow_painted_text_as_it_scrolls(void **state)
{
    (void)state;
    const struct vtp_effect log[] = {
        {.kind = VTP_EFFECT_PAINT, .area = {2, 0, 2, 0}},
        {.kind = VTP_EFFECT_SCROLL, .amount = 1, .area = {1, 0, 2, 1}},
        {.kind = VTP_EFFECT_ERASE, .area = {2, 1, 9, 9}},
    };
    g_autoptr(GArray) effects = g_array_new(FALSE, FALSE, sizeof log[0]);
    g_array_append_vals(effects, log, G_N_ELEMENTS(log));
    g_autoptr(vtp_screen) screen = vtp_screen_new((struct vtp_size){2, 3});
    g_autofree guint8 *marks = vtp_marks_of_effects(screen, effects);
    const guint8 expected[] = {VTP_MARK_NONE,     VTP_MARK_NONE,     VTP_MARK_PAINTED,
                               VTP_MARK_SCROLLED, VTP_MARK_SCROLLED, VTP_MARK_CLEARED};
    assert_memory_equal(marks, expected, sizeof expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_tap),
        cmocka_unit_test(test_junit_counts_match_its_cases),
        cmocka_unit_test(test_xunit_has_only_the_attributes_of_the_schema),
        cmocka_unit_test(test_the_matrix_shows_each_rule_at_its_worst),
        cmocka_unit_test(test_json_has_bytes_by_scenario_and_port),
        cmocka_unit_test(test_a_known_capability_still_fails_in_json),
        cmocka_unit_test(test_a_wrong_capability_is_not_buried_by_its_scenarios),
        cmocka_unit_test(test_text_stays_text_in_every_format),
        cmocka_unit_test(test_marks_follow_painted_text_as_it_scrolls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
