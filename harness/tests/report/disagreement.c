#include "sample.h"

#include "snapshot/screen.h"

static struct vtp_screen *screen_with(char letter)
{
    struct vtp_screen *screen = vtp_screen_new((struct vtp_size){2, 1});
    screen->cells[0].chars[0] = (uint32_t)letter;
    return screen;
}

static struct vtp_result *add(struct vtp_report *report, const char *name, const char *emulator)
{
    struct vtp_result *result = sample_add(report, "p", "r", name, VTP_VERDICT_PASS);
    result->emulator = g_strdup(emulator);
    return result;
}

/* The line expected "a". */
static void show_instead(struct vtp_result *result, int line, char letter)
{
    struct vtp_finding *finding = vtp_result_add_finding(result, false, "the screen differs");
    finding->line = line;
    finding->expected = screen_with('a');
    finding->actual = screen_with(letter);
}

static void emulators_with_equal_screens_stand_together(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, false);
    add(report, "s", NULL);
    show_instead(add(report, "s", "late"), 9, 'z');
    show_instead(add(report, "s", "one"), 5, 'b');
    show_instead(add(report, "s", "two"), 5, '<');
    show_instead(add(report, "s", "three"), 5, 'b');
    vtp_result_set_verdict(add(report, "s", "blind"), VTP_VERDICT_UNVERIFIED, "no colours");
    vtp_report_close(report);

    const char *text = sample_write(report, vtp_pretty_write);
    assert_contains(text, "emulators disagree on s (p, xterm) at s.vt:5\n"
                          "  builtin, late: as expected\n"
                          "  one, three: the screen differs\n"
                          "  two: the screen differs\n"
                          "      builtin, late   one, three\n"
                          "  > 0 |a |            |b |\n");
    assert_contains(text, "FAIL s (p, xterm, in two)\n");
    assert_contains(text, "\nthree: 0 passed, 1 failed\n");
    const char *page = sample_write(report, vtp_html_write);
    assert_contains(page, "Where emulators disagree: 1");
    assert_contains(page, "<b class=\"pass\">builtin, late</b>");
    assert_contains(page, "<b class=\"fail\">one, three</b>");
    assert_contains(sample_write(report, vtp_json_write),
                    "\"disagreements\": [{\"name\": \"s\", \"port\": \"p\", \"term\": \"xterm\", "
                    "\"line\": 5}]");
    assert_contains(sample_write(report, vtp_junit_write), "<testsuite name=\"p.xterm.two\"");
}

static void the_same_failure_everywhere_is_no_disagreement(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, false);
    show_instead(add(report, "s", NULL), 5, 'b');
    show_instead(add(report, "s", "tmux"), 5, 'b');
    vtp_report_close(report);
    assert_lacks(sample_write(report, vtp_pretty_write), "disagree");
    assert_lacks(sample_write(report, vtp_html_write), "Where emulators");
}

static void disagreements_that_are_alike_are_shown_once(void **state)
{
    (void)state;
    g_autoptr(vtp_report) report = vtp_report_new(VTP_REPORT_CHECK, false);
    for (int i = 0; i < 3; i++) {
        add(report, text_format("s%d", i), NULL);
        show_instead(add(report, text_format("s%d", i), "tmux"), 5, 'b');
    }
    vtp_report_close(report);
    assert_lacks(sample_write(report, vtp_pretty_write), "disagree on s1");
    assert_contains(sample_write(report, vtp_pretty_write), "disagree on 2 more; --verbose");
    g_autoptr(GString) verbose = g_string_new(NULL);
    vtp_pretty_write(verbose, report, (struct vtp_report_style){.verbose = true});
    assert_contains(verbose->str, "disagree on s2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(emulators_with_equal_screens_stand_together),
        cmocka_unit_test(the_same_failure_everywhere_is_no_disagreement),
        cmocka_unit_test(disagreements_that_are_alike_are_shown_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
