/* The probes on an emulator that the user names. */
#include "verdicts.h"

static const char source[] = "mine|three slips,\n"
                             "\thpa=\\E[%p1%dG, kf1=\\E[11~, bw, use=xterm-256color,\n";

static const char *report;

static int verify_on_libvterm(void **state)
{
    (void)state;
    const struct run run =
        run_vtproof(NULL, "terminfo", "--no-suite", "--emulator=libvterm", "--format=json",
                    scratch_file(scratch_dir(), "my.ti", source));
    report = run.out;
    return run.status != 1;
}

static void whatever_differs_from_it_fails(void **state)
{
    (void)state;
    const json_t *entry = report_entry(report, "mine");
    assert_string_equal(verdict_of(entry, "hpa"), "fail");
    assert_string_equal(verdict_of(entry, "bw"), "fail");
    assert_string_equal(verdict_of(entry, "kf1"), "fail");
    assert_contains(account_of(entry, "kf1"), "EOP");
}

static void what_it_shows_passes(void **state)
{
    (void)state;
    static const char *const names[] = {"cup",   "el",    "csr", "bce", "bold", "sgr",   "setaf",
                                        "smacs", "civis", "bel", "u7",  "kf2",  "kcuu1", "kLFT5"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        assert_string_equal(verdict_of(report_entry(report, "mine"), names[i]), "pass");
}

static void what_it_cannot_show_is_unverified(void **state)
{
    (void)state;
    static const char *const names[] = {"dim", "E3", "Ms"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        assert_string_equal(verdict_of(report_entry(report, "mine"), names[i]), "unverified");
        assert_contains(account_of(report_entry(report, "mine"), names[i]), "no way to read");
    }
}

static void each_emulator_gets_a_column(void **state)
{
    (void)state;
    const struct run run = run_vtproof(NULL, "terminfo", "--no-suite", "--emulator=builtin",
                                       "--emulator=libvterm", "ansi+cup");
    assert_status(run, 0);
    assert_contains(run.out, "builtin: 2 passed");
    assert_contains(run.out, "libvterm: 2 passed");
}

static void an_adapter_that_does_not_answer_is_an_error(void **state)
{
    (void)state;
    const struct run run = run_vtproof(NULL, "terminfo", "--adapter=true", "xterm");
    assert_in_range(run.status, 2, 3);
    assert_contains(run.err, "true");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whatever_differs_from_it_fails),
        cmocka_unit_test(what_it_shows_passes),
        cmocka_unit_test(what_it_cannot_show_is_unverified),
        cmocka_unit_test(each_emulator_gets_a_column),
        cmocka_unit_test(an_adapter_that_does_not_answer_is_an_error),
    };
    return cmocka_run_group_tests(tests, verify_on_libvterm, NULL);
}
