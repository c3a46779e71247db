/* The C API on programs: which frame counts, updates, notes, and what is left at the end. */
#include "../program/frames.h"
#include "../program/need_proc.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>
#include <vtproof_cmocka.h>

static int real_stderr;
static const char *stderr_file;

static int set_up(void **state)
{
    stderr_file = scratch_file(scratch_dir(), "stderr", "");
    const int fd = open(stderr_file, O_WRONLY);
    real_stderr = dup(STDERR_FILENO);
    dup2(fd, STDERR_FILENO);
    close(fd);
    g_unsetenv("VTPROOF_UPDATE");
    *state = vtproof_new(5, 1, NULL);
    return vtproof_set_timeout(*state, 120) ? 0 : -1;
}

static int tear_down(void **state)
{
    dup2(real_stderr, STDERR_FILENO);
    close(real_stderr);
    vtproof_free(*state);
    return 0;
}

static void shell(vtproof *vt, const char *script)
{
    assert_vtproof(vt, vtproof_spawn(vt, (const char *[]){"sh", "-c", script, NULL}, NULL));
}

static void match_in_passing(vtproof *vt)
{
    shell(vt, ONE_TWO_END);
    assert_screen(vt, "|two  |");
}

#define assert_passing_frame_fails(vt, call)                                                       \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_contains(vtproof_error(vt), "only a passing frame matched");                        \
    } while (0)

static void a_passing_frame_fails_the_next_input_or_the_end(void **state)
{
    vtproof *vt = *state;
    match_in_passing(vt);
    assert_passing_frame_fails(vt, vtproof_key(vt, "a"));
    match_in_passing(vt);
    assert_passing_frame_fails(vt, vtproof_type(vt, "a"));
    match_in_passing(vt);
    assert_passing_frame_fails(vt, vtproof_resize(vt, 6, 1));
    match_in_passing(vt);
    assert_passing_frame_fails(vt, vtproof_signal(vt, SIGTERM));
    match_in_passing(vt);
    assert_passing_frame_fails(vt, vtproof_spawn(vt, (const char *[]){"true", NULL}, NULL));
    match_in_passing(vt);
    vtproof_feed(vt, "\rtwo", 4);
    assert_passing_frame_fails(vt, vtproof_confirm_screen(vt));
    match_in_passing(vt);
    assert_vtproof(vt, vtproof_wait_text(vt, "tw"));
    assert_exit(vt, 0);
    assert_passing_frame_fails(vt, vtproof_confirm_screen(vt));
    assert_contains(vtproof_error(vt), "|two  |    |end  |");
}

static void ends_on_a_passing_frame(void **state G_GNUC_UNUSED)
{
    vtproof *vt = vtproof_new(5, 1, NULL);
    match_in_passing(vt);
    vtproof_free(vt);
}

static void freeing_the_terminal_fails_such_a_test(void **state)
{
    const struct run run =
        run_command(NULL, "CMOCKA_MESSAGE_OUTPUT=STDOUT", build_path("test-api-frames"), "fail");
    assert_status(run, 1);
    assert_contains(text_format("%s%s", run.out, run.err), "only a passing frame matched");

    match_in_passing(*state);
    (vtproof_free)(g_steal_pointer(state));
    assert_contains(file_text(stderr_file), "vtproof: only a passing frame matched");
}

static void screens_in_a_row_describe_a_sequence(void **state)
{
    vtproof *vt = *state;
    shell(vt, ONE_TWO_END);
    assert_screen(vt, "|one  |");
    assert_screen(vt, "|two  |");
    assert_screen(vt, "|end  |");
    match_in_passing(vt);
    assert_vtproof(vt, vtproof_wait_text(vt, "end"));
}

static void an_endless_animation_can_be_tested(void **state)
{
    need_proc();
    shell(*state, "stty -echo; " SPINNER("ok"));
    assert_screen(*state, "|ok b |");
    assert_vtproof(*state, vtproof_key(*state, "q"));
}

static void an_update_leaves_a_file_that_passes(void **state)
{
    const char *path = scratch_file(scratch_dir(), "a", "|done |\n");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    shell(*state, "printf wait; sleep 1.2; printf '\\rdone'; read x");
    assert_snapshot(*state, path);
    assert_vtproof(*state, vtproof_confirm_screen(*state));
    assert_string_equal(file_text(path), "|done |\n");
    assert_string_equal(file_text(stderr_file), "");
}

static void an_update_replaces_a_passing_frame_and_prints_the_change(void **state)
{
    const char *path = scratch_file(scratch_dir(), "a", "|two  |\n");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    shell(*state, ONE_TWO_END);
    assert_snapshot(*state, path);
    assert_vtproof(*state, vtproof_confirm_screen(*state));
    assert_string_equal(file_text(path), "|end  |\n");
    assert_contains(file_text(stderr_file), text_format("vtproof: updated %s\n", path));
    assert_contains(file_text(stderr_file), "> 0 |two  |   |end  |");
}

static void an_update_spoils_no_frame_of_a_sequence(void **state)
{
    const char *first = scratch_file(scratch_dir(), "a", "|onX  |\n");
    const char *second = scratch_file(scratch_dir(), "b", "|two  |\n");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    shell(*state, ONE_TWO_END);
    assert_snapshot(*state, first);
    assert_false(vtproof_expect_snapshot(*state, second));
    assert_contains(vtproof_error(*state), "run again");
    assert_string_equal(file_text(first), "|one  |\n");
    assert_string_equal(file_text(second), "|two  |\n");
}

static void an_unknown_sequence_is_named(void **state)
{
    vtproof *vt = *state;
    shell(vt, "printf '\\033[5yab'");
    assert_false(vtproof_expect_screen(vt, "|xy   |"));
    assert_contains(vtproof_error(vt), "ignored 1 unknown sequence: \\e[5y");
    assert_false(vtproof_wait_text(vt, "xy"));
    assert_contains(vtproof_error(vt), "ignored 1 unknown sequence");
    g_setenv("VTPROOF_UPDATE", "1", TRUE);
    assert_snapshot(vt, text_format("%s/a", scratch_dir()));
    assert_contains(file_text(stderr_file), "ignored 1 unknown sequence");
}

static void a_mask_lets_the_cursor_move_with_its_row(void **state)
{
    vtproof_feed(*state, "100x", 4);
    assert_screen(*state, "|9x   |\ncursor 0,2\nmask /\\d+/");
    assert_false(vtproof_expect_screen(*state, "|9x   |\ncursor 0,1\nmask /\\d+/"));
}

static void a_key_that_cannot_be_sent_is_refused(void **state)
{
    assert_false(vtproof_key(*state, "Ctrl+Enter"));
    assert_contains(vtproof_error(*state), "cannot send Ctrl+Enter");
}

static void an_echo_and_a_dollar_get_notes(void **state)
{
    vtproof *vt = *state;
    assert_vtproof(vt, vtproof_resize(vt, 40, 4));
    assert_vtproof(
        vt, vtproof_spawn(vt, (const char *[]){"sh", NULL}, (const char *[]){"A=$HOME/a", NULL}));
    assert_contains(file_text(stderr_file), "gets $HOME as it stands");
    assert_vtproof(vt, vtproof_type(vt, "echo YES\r") && vtproof_wait_text(vt, "YES"));
    assert_lacks(file_text(stderr_file), "echo");
    assert_vtproof(vt, vtproof_type(vt, "false && echo NO\r") && vtproof_wait_text(vt, "NO"));
    assert_contains(file_text(stderr_file), "only the echo of the line just entered");
}

static void a_daemon_lives_until_the_terminal_is_freed(void **state)
{
    need_proc();
    vtproof *vt = *state;
    assert_vtproof(vt, vtproof_resize(vt, 20, 2));
    shell(vt, "setsid sh -c 'echo $$; exec sleep 5000 <&- >&- 2>&-' & read x");

    const pid_t daemon = (pid_t)g_ascii_strtoll(vtproof_row_text(vt, 0), NULL, 10);
    assert_true(daemon > 1);
    shell(vt, "true");
    assert_exit(vt, 0);
    assert_int_equal(kill(daemon, 0), 0);
    vtproof_free(g_steal_pointer(state));
    assert_true(kill(daemon, 0) < 0 && errno == ESRCH);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(int argc, char **argv G_GNUC_UNUSED)
{
    const struct CMUnitTest failing[] = {cmocka_unit_test(ends_on_a_passing_frame)};
    const struct CMUnitTest tests[] = {
        TEST(a_passing_frame_fails_the_next_input_or_the_end),
        TEST(freeing_the_terminal_fails_such_a_test),
        TEST(screens_in_a_row_describe_a_sequence),
        TEST(an_endless_animation_can_be_tested),
        TEST(an_update_leaves_a_file_that_passes),
        TEST(an_update_replaces_a_passing_frame_and_prints_the_change),
        TEST(an_update_spoils_no_frame_of_a_sequence),
        TEST(an_unknown_sequence_is_named),
        TEST(a_mask_lets_the_cursor_move_with_its_row),
        TEST(a_key_that_cannot_be_sent_is_refused),
        TEST(an_echo_and_a_dollar_get_notes),
        TEST(a_daemon_lives_until_the_terminal_is_freed),
    };
    if (argc > 1)
        return cmocka_run_group_tests(failing, NULL, NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
