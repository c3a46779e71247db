/* vtproof check --update */
#include "../program/frames.h"
#include "support.h"

#include <string.h>
#include <sys/stat.h>

#define DRAWS "size 4x1\naddstr(\"ab\")\nrefresh()\n"

/* Updates a file, and checks what it then holds, and that a second run agrees and changes nothing.
 */
static struct run assert_updates(const char *before, const char *after)
{
    const char *path = scratch_file(scratch_dir(), "a.vt", before);
    const struct run first = run_vtproof(NULL, "check", "--update", path);

    assert_string_equal(file_text(path), after);
    assert_status(run_vtproof(NULL, "check", path), first.status);
    assert_lacks(run_vtproof(NULL, "check", "--update", path).out, "updated");
    return first;
}

static void an_empty_block_is_filled_in(void **state G_GNUC_UNUSED)
{
    const struct run run =
        assert_updates(DRAWS "screen # first\n\n# next\nmvaddch(0, 0, 'x' | A_BOLD)\nrefresh()\n"
                             "\tscreen\n",
                       DRAWS "screen # first\n  |ab  |\n  cursor 0,2\n\n# next\n"
                             "mvaddch(0, 0, 'x' | A_BOLD)\nrefresh()\n"
                             "\tscreen\n\t\t|xb  |\n\t\tcursor 0,1\n\t\tstyle 0,0 bold\n");

    assert_status(run, 0);
    assert_contains(run.out, "updated 2 screens in ");
}

static void comments_masks_and_an_absent_cursor_are_kept(void **state G_GNUC_UNUSED)
{
    assert_updates(DRAWS "screen\n    |xx  |\n    # the clock\n    mask 0,3\n# after\n",
                   DRAWS "screen\n    |ab  |\n    # the clock\n    mask 0,3\n# after\n");
}

static void a_block_that_matches_is_left_as_it_was_written(void **state G_GNUC_UNUSED)
{
    static const char text[] = DRAWS "SCREEN\n|a?  |  \n MASK 0,1\n";

    assert_lacks(assert_updates(text, text).out, "updated");
}

static void a_block_of_the_wrong_size_is_replaced(void **state G_GNUC_UNUSED)
{
    assert_updates(DRAWS "screen\n  |ab|\n  |  |\n", DRAWS "screen\n  |ab  |\n");
    assert_updates(DRAWS "screen\n  |ab  |\n  |    |\n  cursor 1,0\n",
                   DRAWS "screen\n  |ab  |\n  cursor 0,2\n");
}

static void other_expectations_stay_and_fail_at_their_new_lines(void **state G_GNUC_UNUSED)
{
    const struct run run =
        assert_updates(DRAWS "screen\nmust paint 9 cells\ncursor 0,0\n",
                       DRAWS "screen\n  |ab  |\n  cursor 0,2\nmust paint 9 cells\ncursor 0,0\n");

    assert_status(run, 1);
    assert_contains(run.out, "a.vt:7: must paint 9 cells");
}

static void a_run_that_breaks_off_changes_nothing(void **state G_GNUC_UNUSED)
{
    static const char calls[] = DRAWS "screen\ngetch()\n";
    static const char program[] = "size 4x1\nspawn true\nscreen\nwait \"never\"\n";

    assert_status(assert_updates(calls, calls), 1);
    assert_status(assert_updates(program, program), 1);
}

static void a_program_is_left_to_settle(void **state G_GNUC_UNUSED)
{
#define SPAWNS "size 4x1\nspawn sh -c 'printf a; sleep 0.1; printf b; read x'\nscreen\n"
    assert_updates(SPAWNS "  |x   |\n", SPAWNS "  |ab  |\n");
}

static void line_ends_encoding_and_mode_are_kept(void **state G_GNUC_UNUSED)
{
    static const char before[] = "\xef\xbb\xbfsize 2x1\r\naddstr(\"é\")\r\nrefresh()\r\nscreen\r\n";
    const char *after = text_format("%s  |é |\r\n  cursor 0,1\r\n", before);
    gsize lengths[3];
    g_autofree char *wide = g_convert(before, -1, "UTF-16LE", "UTF-8", NULL, &lengths[0], NULL);
    g_autofree char *wanted = g_convert(after, -1, "UTF-16LE", "UTF-8", NULL, &lengths[1], NULL);
    g_autofree char *saved = NULL;
    const char *path = scratch_bytes(scratch_dir(), "a.vt", wide, lengths[0]);
    struct stat status;

    assert_updates(before, after);
    assert_int_equal(chmod(path, 0640), 0);
    assert_status(run_vtproof(NULL, "check", "--update", path), 0);
    assert_true(g_file_get_contents(path, &saved, &lengths[2], NULL));
    assert_int_equal(lengths[2], lengths[1]);
    assert_memory_equal(saved, wanted, lengths[1]);
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
}

static void a_failed_write_leaves_the_old_file(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "a.vt", "screen\n");
    const struct run run = run_command(dir, "sh", "-c", "ulimit -f 1; exec \"$0\" check --update .",
                                       g_getenv("VTPROOF"));

    assert_status(run, 3);
    assert_string_equal(file_text(path), "screen\n");
    assert_string_equal(run_command(dir, "ls", "-A").out, "a.vt\n");
}

static void an_edit_during_the_run_is_not_lost(void **state G_GNUC_UNUSED)
{
    const char *path =
        scratch_file(scratch_dir(), "a.vt", "spawn sh -c 'echo \"# new\" >> a.vt'\nscreen\n");
    const struct run run = run_vtproof(NULL, "check", "--update", path);

    assert_status(run, 3);
    assert_contains(run.err, "changed while it ran");
    assert_contains(file_text(path), "screen\n# new\n");
}

static void what_is_ambiguous_is_refused(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "a.vt", "screen\n");

    assert_status(run_vtproof(dir, "check", "--update"), 2);
    assert_status(run_vtproof(dir, "check", "--update", ".", "--term=vt100", "--term=linux"), 2);
    assert_status(run_vtproof(dir, "check", "--update", ".", "--port=builtin", "--port=ncursesw"),
                  2);
    assert_string_equal(file_text(path), "screen\n");
}

static void the_installed_suite_is_refused(void **state G_GNUC_UNUSED)
{
    const char *prefix = scratch_dir();
    const char *path = scratch_file(prefix, "share/vtproof/golden/a.vt", "screen\n");
    const char *command = scratch_file(prefix, "bin/vtproof", "");

    assert_status(run_command(NULL, "install", g_getenv("VTPROOF"), command), 0);
    const struct run run = run_command(NULL, command, "check", "--update", path);
    assert_status(run, 2);
    assert_contains(run.err, "part of the installed suite");
}

static void a_file_that_is_left_alone_is_said_to_be(void **state G_GNUC_UNUSED)
{
    const char *path = scratch_file(scratch_dir(), "a.vt", "spawn true\nscreen\nwait \"never\"\n");

    assert_contains(run_vtproof(NULL, "check", "--update", path).out, "the file was left as it is");
}

static void a_pipe_is_refused(void **state G_GNUC_UNUSED)
{
    const struct run run = run_command(
        NULL, "sh", "-c", "echo screen | \"$0\" check --update /dev/stdin", g_getenv("VTPROOF"));

    assert_status(run, 2);
    assert_contains(run.err, "is not a file that --update could rewrite");
}

static void a_block_that_a_plain_run_waits_for_is_left(void **state G_GNUC_UNUSED)
{
    static const char text[] =
        "size 4x1\nspawn sh -c 'printf wait; sleep 1.2; printf \"\\rdone\"'\n"
        "screen\n  |done|\n";
    const char *path = scratch_file(scratch_dir(), "a.vt", text);

    assert_status(run_vtproof(NULL, "check", "--update", path), 0);
    assert_string_equal(file_text(path), text);
}

#define FRAMES "size 4x1\nspawn sh -c '" ONE_TWO_END "'\n"

static void a_passing_frame_stays_only_in_a_sequence(void **state G_GNUC_UNUSED)
{
    assert_updates(FRAMES "screen\n|two |\n", FRAMES "screen\n|end |\n");
    assert_updates(FRAMES "screen\n|one |\nscreen\n|old |\n",
                   FRAMES "screen\n|one |\nscreen\n|end |\n");
}

static void a_wrong_early_frame_spoils_no_later_one(void **state G_GNUC_UNUSED)
{
    const char *path = scratch_file(scratch_dir(), "a.vt",
                                    FRAMES "screen\n|onX |\nscreen\n|two |\nscreen\n|end |\n");
    const struct run run = run_vtproof(NULL, "check", "--update", path);

    assert_status(run, 1);
    assert_contains(run.out, "run --update again");
    assert_string_equal(file_text(path), FRAMES "screen\n|one |\nscreen\n|two |\nscreen\n|end |\n");
    assert_status(run_vtproof(NULL, "check", path), 0);
}

static void the_difference_that_was_written_is_printed(void **state G_GNUC_UNUSED)
{
    const char *path =
        scratch_file(scratch_dir(), "a.vt", DRAWS "screen\nwrite \"\\e[5y\"\nscreen\n|ax  |\n");
    const char *out = run_vtproof(NULL, "check", "--update", path).out;

    assert_contains(out, "line 4:\n      written\n    0 |ab  |\n");
    assert_contains(out, "line 8:\n      before   written\n  > 0 |ax  |   |ab  |\n");
    assert_contains(out, "ignored 1 unknown sequence");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_block_is_filled_in),
        cmocka_unit_test(comments_masks_and_an_absent_cursor_are_kept),
        cmocka_unit_test(a_block_that_matches_is_left_as_it_was_written),
        cmocka_unit_test(a_block_of_the_wrong_size_is_replaced),
        cmocka_unit_test(other_expectations_stay_and_fail_at_their_new_lines),
        cmocka_unit_test(a_run_that_breaks_off_changes_nothing),
        cmocka_unit_test(a_program_is_left_to_settle),
        cmocka_unit_test(line_ends_encoding_and_mode_are_kept),
        cmocka_unit_test(a_failed_write_leaves_the_old_file),
        cmocka_unit_test(an_edit_during_the_run_is_not_lost),
        cmocka_unit_test(what_is_ambiguous_is_refused),
        cmocka_unit_test(the_installed_suite_is_refused),
        cmocka_unit_test(a_file_that_is_left_alone_is_said_to_be),
        cmocka_unit_test(a_pipe_is_refused),
        cmocka_unit_test(a_block_that_a_plain_run_waits_for_is_left),
        cmocka_unit_test(a_passing_frame_stays_only_in_a_sequence),
        cmocka_unit_test(a_wrong_early_frame_spoils_no_later_one),
        cmocka_unit_test(the_difference_that_was_written_is_printed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
