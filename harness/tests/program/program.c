/* harness/program on its own, with the shell as the program. */
#include "program/program.h"
#include "base/error.h"
#include "need_proc.h"
#include "program/unrestored.h"
#include "support.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

struct fixture {
    struct vtp_emulator *emulator;
    struct vtp_program *program;
    GError *error;
};

static int set_up(void **state)
{
    *state = g_new0(struct fixture, 1);
    return 0;
}

static int tear_down(void **state)
{
    struct fixture *fixture = *state;

    vtp_program_free(fixture->program);
    vtp_emulator_free(fixture->emulator);
    g_clear_error(&fixture->error);
    g_free(fixture);
    return 0;
}

static struct fixture *start_with(void **state, struct vtp_program_setup setup, const char *script)
{
    struct fixture *fixture = *state;

    fixture->emulator = vtp_emulator_builtin();
    vtp_emulator_start(fixture->emulator, &(struct vtp_emulator_setup){.size = {60, 12}});
    fixture->program = vtp_program_open(fixture->emulator, &setup, NULL);
    assert_non_null(fixture->program);
    assert_true(vtp_program_spawn(fixture->program,
                                  (const char *const[]){"bash", "-c", script, NULL}, NULL));
    return fixture;
}

static struct fixture *start(void **state, const char *script)
{
    return start_with(state, (struct vtp_program_setup){.step_seconds = 600}, script);
}

/* Without trailing blanks and blank rows. */
static const char *screen_text(const struct fixture *fixture)
{
    const struct vtp_screen *screen = vtp_emulator_screen(fixture->emulator);
    g_autoptr(GString) text = g_string_new(NULL);

    for (int row = 0; row < screen->rows; row++) {
        vtp_screen_append_row(text, screen, row);
        g_string_truncate(text, strlen(g_strchomp(text->str)));
        g_string_append_c(text, '\n');
    }
    return text_format("%s", g_strchomp(text->str));
}

static const char *settled_text(struct fixture *fixture)
{
    if (!vtp_program_settle(fixture->program, &fixture->error))
        fail_msg("%s", fixture->error->message);
    return screen_text(fixture);
}

static void type(const struct fixture *fixture, const char *text)
{
    assert_true(vtp_program_send(fixture->program, text, strlen(text), NULL));
}

static void the_environment_is_clean_and_can_be_added_to(void **state)
{
    const struct vtp_program_setup setup = {
        .folder = "/", .environment = (const char *const[]){"EXTRA=1 2", "TZ", NULL}};

    g_setenv("LINES", "7", TRUE);
    struct fixture *fixture =
        start_with(state, setup, "echo $TERM $LANG $EXTRA ${TZ-no} $PWD; ls -A ~; printenv LINES");
    assert_true(vtp_program_wait_exit(fixture->program, NULL, NULL));
    assert_string_equal(screen_text(fixture), "xterm-256color C.UTF-8 1 2 no /");
}

static void silent_work_and_children_are_waited_for(void **state)
{
    need_proc();
    struct fixture *fixture =
        start(state, "stty -echo; while read -r line; do "
                     "(for ((i = 0; i < 60000; i++)); do :; done; echo $line) | cat | cat; done");

    type(fixture, "first\r");
    assert_string_equal(settled_text(fixture), "first");
    type(fixture, "second\r");
    assert_string_equal(settled_text(fixture), "first\nsecond");
}

static void short_timers_are_waited_for_and_long_ones_are_not(void **state)
{
    need_proc();
    struct fixture *fixture = start(
        state, "echo a; sleep 0.1; sleep 0.1; echo b; read -t 0.1; echo c; sleep 500; echo d");

    assert_string_equal(settled_text(fixture), "a\nb\nc");
}

/* This test program, run with an argument. GLib's wait is relative, and POSIX's absolute. */
static int wait_on_a_futex(void)
{
    GMutex mutex = {0};
    GCond never = {0};
    pthread_mutex_t posix_mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_cond_t posix_never = PTHREAD_COND_INITIALIZER;
    struct timespec deadline;

    puts("a");
    g_mutex_lock(&mutex);
    g_cond_wait_until(&never, &mutex, g_get_monotonic_time() + 100 * G_TIME_SPAN_MILLISECOND);
    puts("b");
    pthread_mutex_lock(&posix_mutex);
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_nsec += 100000000;
    deadline.tv_sec += deadline.tv_nsec / 1000000000;
    deadline.tv_nsec %= 1000000000;
    pthread_cond_timedwait(&posix_never, &posix_mutex, &deadline);
    puts("c");
    g_cond_wait_until(&never, &mutex, g_get_monotonic_time() + G_TIME_SPAN_HOUR);
    return 0;
}

static void a_timed_wait_for_a_lock_is_a_timer(void **state)
{
    need_proc();
    struct fixture *fixture =
        start(state, text_format("exec '%s' futex", build_path("test-program")));

    assert_string_equal(settled_text(fixture), "a\nb\nc");
}

static void an_idle_loop_settles(void **state)
{
    need_proc();
    struct fixture *fixture = start(state, "echo ready; while :; do read -t 0.02; done");

    assert_string_equal(settled_text(fixture), "ready");
}

static void input_is_not_sent_before_the_modes_are_set(void **state)
{
    need_proc();
    struct fixture *fixture = start(state, "sleep 0.1; stty -echo; read -r line; echo got $line");

    type(fixture, "secret\r");
    assert_string_equal(settled_text(fixture), "got secret");
}

static void a_program_that_spins_is_named(void **state)
{
    need_proc();
    struct fixture *fixture =
        start_with(state, (struct vtp_program_setup){.step_seconds = 1}, "while :; do :; done");

    assert_false(vtp_program_settle(fixture->program, &fixture->error));
    assert_int_equal(vtp_error_status(fixture->error), VTP_FAILED);
    assert_contains(fixture->error->message, "waited 1 second, and 'bash' was still running");
}

static void silence_can_stand_for_settling(void **state)
{
    const struct vtp_program_setup setup = {.settle_by_silence = true, .quiet_milliseconds = 20};
    struct fixture *fixture =
        start_with(state, setup, "echo ready; until read -t 0; do :; done; echo woken");

    assert_true(vtp_program_wait_text(fixture->program, "ready", NULL));
    type(fixture, "\r");
    assert_true(vtp_program_wait_text(fixture->program, "woken", NULL));
}

static void old_text_does_not_end_a_wait_even_if_it_scrolls(void **state)
{
    struct fixture *fixture = start(state, "tput cup 11 0; echo done; read; echo more");

    assert_true(vtp_program_wait_text(fixture->program, "done", NULL));
    type(fixture, "\r");
    assert_false(vtp_program_wait_text(fixture->program, "done", &fixture->error));
    assert_string_equal(fixture->error->message, "the program exited with status 0");
    assert_contains(screen_text(fixture), "done\nmore");
}

static void a_half_drawn_frame_is_never_seen(void **state)
{
    struct fixture *fixture = start(state, "printf '\\e[?2026hhalf'; sleep 0.05; "
                                           "printf ' whole\\e[?2026l\\e[?2026h next'; sleep 500");

    assert_true(vtp_program_wait_text(fixture->program, "half", NULL));
    assert_string_equal(screen_text(fixture), "half whole");
}

static void a_wait_takes_an_accent_in_either_form(void **state)
{
    struct fixture *fixture = start(state, "echo 'cafe\u0301 漢'");

    assert_true(vtp_program_wait_text(fixture->program, "caf\u00e9 漢", NULL));
}

static void queries_are_answered(void **state)
{
    struct fixture *fixture =
        start(state, "stty -echo -icanon; printf 'ab\\e[6n'; read -d R at; echo \" ${at#??}\"");

    assert_true(vtp_program_wait_text(fixture->program, "ab 1;3", NULL));
}

static void more_input_than_a_tty_holds_gets_through(void **state)
{
    g_autofree char *input = g_strnfill(300000, 'x');
    struct fixture *fixture = start(state, "stty -echo -icanon; head -c 300000 | wc -c");

    type(fixture, input);
    assert_true(vtp_program_wait_text(fixture->program, "300000", NULL));
}

static void endless_output_is_refused_by_name(void **state)
{
    struct fixture *fixture = start(state, "exec cat /dev/zero");

    assert_false(vtp_program_settle(fixture->program, &fixture->error));
    assert_contains(fixture->error->message, "limit of 16 MiB of output");
}

static void resizes_and_signals_arrive(void **state)
{
    struct fixture *fixture = start(state, "trap 'stty size' WINCH; echo ready; "
                                           "while :; do sleep 500 & wait; done");
    struct vtp_pty_exit ending = {0};

    assert_true(vtp_program_resize(fixture->program, (struct vtp_size){30, 7}, NULL));
    assert_true(vtp_program_wait_text(fixture->program, "7 30", NULL));
    assert_true(vtp_program_signal(fixture->program, SIGTERM, NULL));
    assert_true(vtp_program_wait_exit(fixture->program, &ending, NULL));
    assert_int_equal(ending.signal_number, SIGTERM);
}

static void what_is_left_behind_outlives_the_program(void **state)
{
    struct fixture *fixture = start(state, "tput smcup; stty -echo; exit 3");
    struct vtp_pty_exit ending = {0};

    assert_true(vtp_program_wait_exit(fixture->program, &ending, NULL));
    assert_int_equal(ending.status, 3);

    g_autofree char *unrestored = vtp_unrestored_list(vtp_emulator_reference(fixture->emulator),
                                                      vtp_program_pty(fixture->program));
    assert_string_equal(unrestored, "alternate screen on, title stack 1 deep, tty echo off");
    assert_false(vtp_program_send(fixture->program, "x", 1, &fixture->error));
    assert_string_equal(fixture->error->message, "the program exited with status 3");
}

/* Each process holds the pipe's other end, so reading ends only when all are gone. */
static void no_process_or_folder_is_left(void **state)
{
    need_proc();
    const char *pipe = text_format("%s/pipe", scratch_dir());
    assert_status(run_command(NULL, "mkfifo", pipe), 0);

    struct fixture *fixture = start(
        state,
        text_format(
            "exec 3> '%s'; echo ~ >&3; trap '' HUP TERM; set -m; "
            "sleep 5000 & (sleep 5000 &); "
            "(setsid env -i sh -c 'setsid sleep 5000 & sleep 5000' <&- >&- 2>&- &); sleep 5000",
            pipe));
    FILE *reader = fopen(pipe, "r");
    char home[4096] = "";

    assert_non_null(fgets(home, sizeof home, reader));
    assert_true(g_file_test(g_strchomp(home), G_FILE_TEST_IS_DIR));
    settled_text(fixture);
    g_clear_pointer(&fixture->program, vtp_program_free);
    assert_int_equal(fgetc(reader), EOF);
    assert_int_equal(fclose(reader), 0);
    assert_false(g_file_test(home, G_FILE_TEST_EXISTS));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(int argc, char **argv G_GNUC_UNUSED)
{
    if (argc > 1)
        return wait_on_a_futex();

    const struct CMUnitTest tests[] = {
        TEST(the_environment_is_clean_and_can_be_added_to),
        TEST(silent_work_and_children_are_waited_for),
        TEST(short_timers_are_waited_for_and_long_ones_are_not),
        TEST(a_timed_wait_for_a_lock_is_a_timer),
        TEST(an_idle_loop_settles),
        TEST(input_is_not_sent_before_the_modes_are_set),
        TEST(a_program_that_spins_is_named),
        TEST(silence_can_stand_for_settling),
        TEST(old_text_does_not_end_a_wait_even_if_it_scrolls),
        TEST(a_half_drawn_frame_is_never_seen),
        TEST(a_wait_takes_an_accent_in_either_form),
        TEST(queries_are_answered),
        TEST(more_input_than_a_tty_holds_gets_through),
        TEST(endless_output_is_refused_by_name),
        TEST(resizes_and_signals_arrive),
        TEST(what_is_left_behind_outlives_the_program),
        TEST(no_process_or_folder_is_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
