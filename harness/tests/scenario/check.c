/* vtproof check, as a user runs it. */
#include "support.h"

#include <unistd.h>

#define DRAWS "size 4x1\naddstr(\"ab\")\nrefresh()\n"
static const char passing[] = DRAWS "screen\n  |ab  |\n";

static const char *folder_with(const char *name, const char *text)
{
    const char *dir = scratch_dir();

    scratch_file(dir, name, text);
    return dir;
}

static void a_failure_shows_line_rule_screens_and_bytes(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("my tests/é.vt", "rule my.rule\n" DRAWS "screen\n  |ax  |\n");

    scratch_file(dir, "rules.txt", "# ours\nmy.rule | the guide | Text shows.\n");
    const struct run run = run_vtproof(dir, "check", "my tests");
    assert_status(run, 1);
    assert_contains(run.out, "my tests/é.vt:5: screen");
    assert_contains(run.out, "rule my.rule: Text shows. (the guide)");
    assert_contains(run.out, "|ax  |");
    assert_contains(run.out, "|ab  |");
    assert_contains(run.out, "ED: erase the screen");
}

static void rules_come_from_the_nearest_list_or_the_shipped_one(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("a.vt", "rule idlok.may-scroll\nrefresh() == ERR\n");

    scratch_file(dir, "b.vt", "rule my.own\nrefresh() == OK\n");
    assert_contains(run_vtproof(dir, "check", ".").out, "rule idlok.may-scroll: ");

    scratch_file(dir, "rules.txt", "my.owl | | Hoots.\n");
    struct run run = run_vtproof(dir, "check", ".");
    assert_status(run, 2);
    assert_contains(run.err, "b.vt:1: rule 'my.own' is not in ");
    assert_contains(run.err, "did you mean 'my.owl'?");

    scratch_file(dir, "rules.txt", "\nno bars\n");
    run = run_vtproof(dir, "check", ".");
    assert_status(run, 2);
    assert_contains(run.err, "rules.txt:2: expected 'id | manuals | what it says'");
}

static void every_bad_file_is_reported_and_nothing_runs(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("a.vt", "sizee 1x1\n");

    scratch_file(dir, "b.vt", passing);
    scratch_file(dir, "c.vt", "refresh()\n");
    const struct run run = run_vtproof(dir, "check", ".", "absent.vt");
    assert_status(run, 2);
    assert_string_equal(run.out, "");
    assert_contains(run.err, "a.vt:1: ");
    assert_contains(run.err, "c.vt:1: the scenario expects nothing");
    assert_contains(run.err, "absent.vt: No such file");
}

static void a_run_that_checks_nothing_says_so(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("notes.txt", "");

    assert_status(run_vtproof(dir, "check", "."), 2);
    scratch_file(dir, "a.vt", "needs hz\nrefresh() == OK\n");
    assert_contains(run_vtproof(dir, "check", ".").out, "nothing was checked");

    const struct run run = run_vtproof(dir, "check", ".", "--filter", "b*");
    assert_status(run, 2);
    assert_contains(run.err, "matches 'b*'");
}

static void files_are_found_in_order_and_once(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("b/two.vt", passing);

    scratch_file(dir, "b/one.VT", passing);
    scratch_file(dir, "a.vt", text_format("rule x.y\n%s", passing));
    scratch_file(dir, ".hidden/c.vt", "nonsense");
    assert_int_equal(symlink("..", text_format("%s/b/loop", dir)), 0);
    assert_string_equal(run_vtproof(dir, "check", "--list", ".", "a.vt").out,
                        "a\tx.y\nb/one\t\nb/two\t\n");
    assert_string_equal(run_vtproof(dir, "check", "--list", ".", "--filter", "b").out,
                        "b/one\t\nb/two\t\n");
    assert_string_equal(run_vtproof(dir, "check", "--list", ".", "--filter=t*", "--filter=x.?").out,
                        "a\tx.y\nb/two\t\n");
}

static void names_start_at_the_list_of_rules(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("suite/topic/a.vt", passing);

    scratch_file(dir, "suite/rules.txt", "");
    assert_string_equal(run_vtproof(dir, "check", "--list", "suite/topic/a.vt").out, "topic/a\t\n");
}

static void hidden_capabilities_reach_needs_and_the_port(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("a.vt", "needs not il1 and not il\nhas_il() == FALSE\n");

    assert_contains(run_vtproof(dir, "check", ".", "--hide", "il,il1", "--hide", "csr").out,
                    "1 passed");
    assert_contains(run_vtproof(dir, "check", ".", "--hide", "setaff").err, "'setaf'");
}

static void should_is_a_note_for_other_ports(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("a.vt", DRAWS "should ring\n");

    assert_status(run_vtproof(dir, "check", "."), 1);
    const struct run run = run_vtproof(dir, "check", ".", "--port", "ncursesw");
    assert_status(run, 0);
    assert_contains(run.out, "note: should ring, but");
    assert_status(run_vtproof(dir, "check", ".", "--port", "ncursesw", "--strict"), 1);
}

static void ports_and_entries_make_a_matrix(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("calls.vt", passing);

    scratch_file(dir, "program.vt", "spawn true\nexit 0\n");
    const struct run run = run_vtproof(dir, "check", ".", "--port", "builtin", "--port", "ncursesw",
                                       "--term", "vt100", "--term", "linux", "--term", "vt100");
    assert_status(run, 0);
    assert_contains(run.out, "8 passed");
    assert_contains(run.out, "ncursesw/linux");
    assert_contains(run_vtproof(dir, "check", "program.vt", "--format=json").out, "\"program\",");
}

static void bad_flags_are_refused(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("a.vt", passing);

    assert_status(run_vtproof(dir, "check", ".", "--timeout", "0"), 2);
    assert_status(run_vtproof(dir, "check", ".", "--term", "no-such-terminal"), 2);
    assert_status(run_vtproof(dir, "check", ".", "--list", "--update"), 2);
}

static void a_name_in_place_of_a_path_gets_a_hint(void **state G_GNUC_UNUSED)
{
    const char *dir = folder_with("a.vt", passing);

    assert_contains(run_vtproof(dir, "check", "a").err, "did you mean 'a.vt'?");
    assert_contains(run_vtproof(dir, "check", "idlok").err, "write --filter idlok");
    assert_contains(run_vtproof(dir, "check", ".", "--term", "vt100,linux").err, "repeat it");
}

static void no_report_overwrites_a_scenario(void **state G_GNUC_UNUSED)
{
    static const char *const flags[] = {"--html", "--output", "--write-baseline"};
    const char *dir = folder_with("b.vt", passing);
    const char *first = scratch_file(dir, "a.vt", passing);

    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++)
        assert_status(run_vtproof(dir, "check", flags[i], "a.vt", "b.vt"), 2);
    assert_status(run_vtproof(dir, "export", "--output", "a.vt", "b.vt"), 2);
    assert_string_equal(file_text(first), passing);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_shows_line_rule_screens_and_bytes),
        cmocka_unit_test(rules_come_from_the_nearest_list_or_the_shipped_one),
        cmocka_unit_test(every_bad_file_is_reported_and_nothing_runs),
        cmocka_unit_test(a_run_that_checks_nothing_says_so),
        cmocka_unit_test(files_are_found_in_order_and_once),
        cmocka_unit_test(names_start_at_the_list_of_rules),
        cmocka_unit_test(hidden_capabilities_reach_needs_and_the_port),
        cmocka_unit_test(should_is_a_note_for_other_ports),
        cmocka_unit_test(ports_and_entries_make_a_matrix),
        cmocka_unit_test(bad_flags_are_refused),
        cmocka_unit_test(a_name_in_place_of_a_path_gets_a_hint),
        cmocka_unit_test(no_report_overwrites_a_scenario),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
