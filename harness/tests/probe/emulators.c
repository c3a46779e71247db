/* The probes on an emulator that the user names. */
#include "verdicts.h"

static const char source[] =
    "mine|three slips,\n"
    "\thpa=\\E[%p1%dG, kf1=\\E[11~, bw, ech@, invis@, use=xterm-256color,\n";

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

static void what_it_has_and_the_entry_lacks_draws_a_warning(void **state)
{
    (void)state;
    const json_t *entry = report_entry(report, "mine");
    assert_contains(warnings_of(entry, "ech"), "ech=\\E[%p1%dX works in this terminal");
    assert_string_equal(verdict_of(entry, "ech"), "unverified");
    /* libvterm has no way to show concealed text. */
    assert_string_equal(verdict_of(entry, "invis"), "none");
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

/* An adapter that lists no abilities, and fills its screen with text whatever it is sent. */
static const json_t *verify_on_fixed_screen(const char *text)
{
    static const char script[] =
        "repeat() { printf %s \"$2\"; i=1; while [ $((i += 1)) -le $1 ]; do printf ,%s \"$2\"; "
        "done; }\n"
        "while IFS=':,}' read -r _ id _ op _ cols _ rows _; do\n"
        "  case $op in\n"
        "  *hello*) more=',\"protocol\":1,\"name\":\"fixed\"';;\n"
        "  *reset*) more= size=$cols,$rows\n"
        "    [ $size = \"$old\" ] || all=$(repeat $rows \"[$(repeat $cols \"$1\")]\"); "
        "old=$size;;\n"
        "  *screen*) more=\",\\\"cursor\\\":[0,0],\\\"rows\\\":[$all]\";;\n"
        "  *) more=;;\n"
        "  esac\n"
        "  echo \"{\\\"id\\\":$id$more}\"\n"
        "done\n";
    const char *dir = scratch_dir();
    scratch_file(dir, "fixed.sh", script);
    scratch_file(dir, "my.ti",
                 "mine|erases,\n\tbce, clear=\\E[H\\E[2J, el=\\E[K, sgr=\\E[0%?%p6%t;1%;m,\n");
    const struct run run =
        run_vtproof(dir, "terminfo", "--no-suite", "--format=json",
                    text_format("--adapter=sh fixed.sh '[\"%s\",1,\"\"]'", text), "./my.ti");
    return report_entry(run.out, "mine");
}

static void nothing_passes_on_a_screen_that_stays_blank(void **state)
{
    (void)state;
    assert_string_equal(verdict_of(verify_on_fixed_screen(""), "clear"), "unverified");
}

static void styles_do_not_pass_where_none_can_be_read(void **state)
{
    (void)state;
    const json_t *entry = verify_on_fixed_screen("0");
    assert_string_equal(verdict_of(entry, "bce"), "unverified");
    assert_string_equal(verdict_of(entry, "sgr"), "unverified");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whatever_differs_from_it_fails),
        cmocka_unit_test(what_it_shows_passes),
        cmocka_unit_test(what_it_cannot_show_is_unverified),
        cmocka_unit_test(what_it_has_and_the_entry_lacks_draws_a_warning),
        cmocka_unit_test(each_emulator_gets_a_column),
        cmocka_unit_test(an_adapter_that_does_not_answer_is_an_error),
        cmocka_unit_test(nothing_passes_on_a_screen_that_stays_blank),
        cmocka_unit_test(styles_do_not_pass_where_none_can_be_read),
    };
    return cmocka_run_group_tests(tests, verify_on_libvterm, NULL);
}
