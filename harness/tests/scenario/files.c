/* A program's working folder, and scenarios that include other files. */
#include "run_text.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct run check(const char *dir, const char *text)
{
    scratch_file(dir, "t.vt", text);
    return run_vtproof(dir, "check", "t.vt");
}

static void each_run_gets_a_fresh_folder_that_is_then_removed(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *temporary = scratch_dir();

    scratch_file(dir, "t.vt",
                 "file in/a.txt \"one\\n\"\nsize 20x2\nfile \"b c\" \"\"\n"
                 "spawn sh -c 'cat in/a.txt >> out; mkdir -p x/y; chmod 0 x'\n"
                 "must have file out \"one\\n\"\nmust have file \"b c\" \"\"\nmust have file x\n"
                 "must not have file t.vt\nmust not have file out /two/\nexit 0\n");
    for (int i = 0; i < 2; i++)
        assert_status(run_command(dir, text_format("TMPDIR=%s", temporary), g_getenv("VTPROOF"),
                                  "check", "t.vt"),
                      0);
    assert_int_equal(rmdir(temporary), 0);
    assert_false(g_file_test(text_format("%s/out", dir), G_FILE_TEST_EXISTS));
}

static void a_file_is_judged_by_what_it_has(void **state G_GNUC_UNUSED)
{
#define WROTE "spawn sh -c 'printf \"a\\\\nb\\\\377\" > f; mkfifo p'\nexit\n"
    assert_passes(WROTE "must have file f /^b/\nmust have file f \"a\\nb\\xff\"");
    assert_fails(WROTE "must have file f \"a\"", "but the file has \"a\\nb\\xff\"");
    assert_fails(WROTE "must not have file g /error/", "but there is no such file");
    assert_fails(WROTE "must not have file p /error/", "it is not a regular file");
    assert_fails(WROTE "must not have file f", "but it is there");
}

static void a_file_may_change_while_the_program_runs(void **state G_GNUC_UNUSED)
{
    assert_passes("file f \"one\"\nspawn sh -c 'exec 3<f; read x; cat <&3'\nfile f \"two\"\n"
                  "key Enter\nwait \"two\"\nexit\nfile f \"three\"\nspawn cat f\nwait \"three\"");
}

static void a_copy_leaves_its_original_alone(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *data = scratch_file(dir, "tree/sub/data", "old");

    assert_int_equal(chmod(data, 0444), 0);
    assert_int_equal(chmod(scratch_file(dir, "app", "#!/bin/sh\necho new >tree/link"), 0755), 0);
    assert_int_equal(symlink("sub/data", text_format("%s/tree/link", dir)), 0);
    assert_status(check(dir, "copy tree\ncopy tree/sub .\ncopy app bin/\nspawn ./app\nexit 0\n"
                             "must have file tree/sub/data \"new\\n\"\n"
                             "must have file data \"old\"\n"
                             "spawn sh -c 'test -x bin/app && ! test data -nt "
                             "\"$SCENARIO_DIR/tree/sub/data\"'\nexit 0"),
                  0);
    assert_string_equal(file_text(data), "old");
    assert_contains(check(dir, "copy nothing\nspawn true\nexit").err,
                    "t.vt:1: cannot copy nothing: No such file");
}

static void no_name_leads_out_of_the_folder(void **state G_GNUC_UNUSED)
{
    static const char *const lines[] = {"file ../a \"x\"", "file /a \"x\"", "copy t.vt a/../../b",
                                        "copy ..", "must have file a/../../b"};
    const char *dir = scratch_dir();

    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        assert_contains(check(dir, text_format("spawn true\n%s\nexit", lines[i])).err,
                        "leads out of the working folder");
}

static void no_link_leads_out_of_the_folder(void **state G_GNUC_UNUSED)
{
    static const char *const lines[] = {"file up/kept \"x\"",
                                        "file link \"x\"",
                                        "copy t.vt link",
                                        "copy t.vt up/new",
                                        "must have file link /kept/",
                                        "must not have file up/none"};
    static const char *const targets[] = {"..", "/", "./../kept", "self/.."};
    const char *dir = scratch_dir();
    const char *kept = scratch_file(dir, "kept", "kept");

    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        assert_contains(check(dir, text_format("spawn sh -c 'ln -s %s up; ln -s %s link'\nexit\n%s",
                                               dir, kept, lines[i]))
                            .out,
                        "a symbolic link is in the way");
    assert_contains(check(dir, text_format("spawn ln %s hard\nexit 0\nfile hard \"x\"", kept)).out,
                    "the file has another name");
    assert_string_equal(file_text(kept), "kept");
    scratch_file(dir, "tree/a", "");
    for (size_t i = 0; i < G_N_ELEMENTS(targets); i++) {
        assert_int_equal(symlink(targets[i], text_format("%s/tree/link", dir)), 0);
        assert_contains(check(dir, "copy tree\nspawn true\nexit").out, "may lead out of what is");
        assert_int_equal(unlink(text_format("%s/tree/link", dir)), 0);
    }
}

static void a_line_about_files_that_cannot_work_is_refused(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    assert_contains(check(dir, "file a \"x\"\nrefresh() == OK").err, "t.vt:1: files are made for");
    assert_contains(check(dir, "spawn true\nmust not have file a \"x\"").err, "write a /regex/");
    assert_contains(check(dir, "file a/ \"x\"").err, "names a folder");
    assert_passes("file = 1\ncopy = 2\ninclude = 3\ninclude == 3");
}

static void included_lines_stand_in_their_place(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "lib/data", "hi");
    scratch_file(dir, "lib/size.inc", "size 4x1");
    scratch_file(dir, "lib/start.inc",
                 "include size.inc\r\ncopy data\r\nspawn cat data\r\nexit\r\nscreen\r\n|hi  |");
    assert_status(check(dir, "include lib/start.inc # shared\ncursor 0,2"), 0);
    assert_contains(check(dir, "include lib/start.inc\ncursor 0,3").out, "t.vt:2: cursor 0,3");
}

static void an_error_names_the_file_that_has_it(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][3] = {
        {"\n\nspwan x", "include a.inc", "a.inc:3: unknown 'spwan'"},
        {"\n\nspwan x", "include a.inc", "(included by t.vt)"},
        {"\n\n\n", "include a.inc\nspwan x", "t.vt:2: unknown 'spwan'"},
        {"screen\n|abc|", "size 2x1\n\ninclude a.inc", "a.inc:2: the row is 3 cells wide"},
        {"start getch()", "include a.inc\nclear()", "t.vt:2: the call of line 1 of a.inc"},
        {"\ninclude ./t.vt", "include a.inc", "a.inc:2: t.vt would include itself"},
        {"", "\ninclude b.inc", "t.vt:2: cannot include b.inc: No such file"},
        {"", "include .", "it is not a regular file"},
        {"\n\xff", "include a.inc", "a.inc:2:"},
    };
    const char *dir = scratch_dir();

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        scratch_file(dir, "a.inc", cases[i][0]);
        assert_contains(check(dir, cases[i][1]).err, cases[i][2]);
    }
}

static void includes_that_multiply_are_refused(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    for (int i = 0; i < 30; i++)
        scratch_file(dir, text_format("%d", i),
                     text_format("include %d\ninclude %d", i + 1, i + 1));
    scratch_file(dir, "30", "");
    assert_contains(check(dir, "include 0").err, "the limit of 1000 includes");
}

static void a_failure_in_an_included_file_keeps_its_digest(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *lines = "refresh()\n\nmust ring\n";
    const char *path = scratch_file(dir, "t.vt", "size 3x1\ninclude a.inc");
    g_autoptr(vtp_result) whole = run_text(lines, false);

    scratch_file(dir, "a.inc", lines);
    g_autoptr(vtp_result) split = run_text(text_format("\ninclude \"%s\"", path), false);
    const struct vtp_finding *finding = split->findings->pdata[0];
    assert_int_equal(finding->line, 2);
    assert_contains(finding->included_file, "/a.inc");
    assert_int_equal(finding->included_line, 3);
    assert_int_equal(finding->digest, ((struct vtp_finding *)whole->findings->pdata[0])->digest);
}

static void update_rewrites_only_the_scenarios_own_blocks(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *shared = "size 2x1\naddstr(\"a\")\nrefresh()\nscreen\n|b |\n";
    const char *included = scratch_file(dir, "a.inc", shared);
    const char *own = scratch_file(dir, "t.vt", "include a.inc\nscreen\nmove(0, 0) == OK\n");
    const struct run run = run_vtproof(dir, "check", "--update", "t.vt");

    assert_status(run, 1);
    assert_contains(run.out, "a.inc:4: screen");
    assert_contains(run.out, "included: by t.vt:1");
    assert_contains(run.out, "so --update leaves it");
    assert_string_equal(file_text(included), shared);
    assert_string_equal(file_text(own),
                        "include a.inc\nscreen\n  |a |\n  cursor 0,1\nmove(0, 0) == OK\n");
}

static void export_and_watch_see_included_files(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *included = scratch_file(dir, "a.inc", "\nmove(0, 1) == OK");
    const char *path = scratch_file(dir, "t.vt", "include a.inc");
    g_autoptr(vtp_scenario) scenario = vtp_scenario_read("t", path, VTP_SCENARIO_TO_CHECK, NULL);
    g_auto(GStrv) inputs = vtp_scenario_inputs(scenario);

    assert_contains(run_vtproof(dir, "export", "t.vt").out, "line 2 of a.inc: move(0, 1) == OK");
    assert_string_equal(g_strv_length(inputs) == 2 ? inputs[1] : "", included);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_run_gets_a_fresh_folder_that_is_then_removed),
        cmocka_unit_test(a_file_is_judged_by_what_it_has),
        cmocka_unit_test(a_file_may_change_while_the_program_runs),
        cmocka_unit_test(a_copy_leaves_its_original_alone),
        cmocka_unit_test(no_name_leads_out_of_the_folder),
        cmocka_unit_test(no_link_leads_out_of_the_folder),
        cmocka_unit_test(a_line_about_files_that_cannot_work_is_refused),
        cmocka_unit_test(included_lines_stand_in_their_place),
        cmocka_unit_test(an_error_names_the_file_that_has_it),
        cmocka_unit_test(includes_that_multiply_are_refused),
        cmocka_unit_test(a_failure_in_an_included_file_keeps_its_digest),
        cmocka_unit_test(update_rewrites_only_the_scenarios_own_blocks),
        cmocka_unit_test(export_and_watch_see_included_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
