/* When input need not wait for an animation, and when a wait need not last until its time limit. */
#include "need_proc.h"
#include "program/program.h"
#include "program/settle.h"
#include "support.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/timerfd.h>
#endif

#define SPIN "printf '\\r-'; sleep 0.03; printf '\\r+'; sleep 0.03"
#define HELPER "stty -echo; (while :; do " SPIN "; done) & "

enum {
    FRAME_MS = 100,
    LONG_SECONDS = 500,
};

struct spawned {
    struct vtp_emulator *emulator;
    struct vtp_program *program;
};

static void stop(struct spawned *fixture)
{
    vtp_program_free(fixture->program);
    vtp_emulator_free(fixture->emulator);
}

static void start(struct spawned *fixture, const char *script)
{
    const struct vtp_program_setup setup = {.step_seconds = 60};

    need_proc();
    *fixture = (struct spawned){.emulator = vtp_emulator_builtin()};
    vtp_emulator_start(fixture->emulator, &(struct vtp_emulator_setup){.size = {40, 4}});
    fixture->program = vtp_program_open(fixture->emulator, &setup, NULL);
    assert_true(
        vtp_program_spawn(fixture->program, (const char *const[]){"sh", "-c", script, NULL}, NULL));
}

static const char *act_as(const char *role)
{
    return text_format("exec '%s' %s", build_path("test-program-waiting"), role);
}

static void press(const struct spawned *fixture, const char *keys)
{
    for (; *keys; keys++)
        assert_true(vtp_program_send(fixture->program, keys, 1, NULL));
}

static void assert_settles_on(struct spawned *fixture, const char *text)
{
    assert_true(vtp_program_settle(fixture->program, NULL));
    assert_true(vtp_screen_find(vtp_emulator_screen(fixture->emulator), text, NULL));
    stop(fixture);
}

/* The program is ready for each of them while its timers have some of their budget left. */
static void assert_need_no_wait(const struct spawned *fixture, const char *const *inputs)
{
    for (bool moved; *inputs; inputs++) {
        assert_true(vtp_program_settle_for_input(fixture->program, NULL));
        assert_true(vtp_program_look(fixture->program, &moved) < VTP_SETTLE_SETTLED);
        assert_true(vtp_program_send(fixture->program, *inputs, strlen(*inputs), NULL));
    }
}

static void keys_do_not_wait_for_a_helper_that_animates(void **state G_GNUC_UNUSED)
{
    struct spawned fixture;

    start(&fixture, HELPER "read x; kill $!; printf \"\\n$x.\"; read x");
    assert_need_no_wait(&fixture, (const char *const[]){"a", "b", "c", "d", "e", "\r", NULL});
    assert_settles_on(&fixture, "abcde.");
}

static void a_spinner_does_not_hide_the_sleep_of_the_reader(void **state G_GNUC_UNUSED)
{
    struct spawned fixture;

    start(&fixture, text_format(HELPER "read x; sleep 0.2; (%s); read y; kill $!; "
                                       "printf \"\\n$x$y.\"; read x",
                                act_as("flush")));
    press(&fixture, "a\rb\r");
    assert_settles_on(&fixture, "ab.");
}

static void a_spinner_that_ends_is_waited_for_each_time(void **state G_GNUC_UNUSED)
{
    struct spawned fixture;

    start(&fixture, text_format("stty -echo; for n in 1 2; do for i in 1 2 3; do " SPIN
                                "; done; (%s); read y; x=$x$y; done; printf \"\\n$x.\"; read x",
                                act_as("flush")));
    press(&fixture, "a\rb\r");
    assert_settles_on(&fixture, "ab.");
}

/*
 * One loop draws and reads, and shows the letters that it gets. It drops keys for three frames
 * after it starts, and after a command: Enter and `!` show nothing, and `s` shows "saving".
 */
static int run_event_loop(void)
{
    struct termios modes;
    char got[32] = "";
    size_t count = 0;
    int deaf_frames = 3;
    char command = 0;

    tcgetattr(STDIN_FILENO, &modes);
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    for (int frame = 0; count < sizeof got - 1;) {
        char key[8];

        dprintf(STDOUT_FILENO, "\r%c %s %s\033[K", "-+"[frame % 2], got,
                deaf_frames > 0 && command == 's' ? "saving" : "");
        if (poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, FRAME_MS) == 0) {
            deaf_frames -= deaf_frames > 0;
            frame++;
        } else if (read(STDIN_FILENO, key, sizeof key) < 1 || *key == '.') {
            break;
        } else if (strchr("\n!s", *key)) {
            command = *key;
            deaf_frames = 3;
        } else if (deaf_frames == 0 && g_ascii_isalpha(*key)) {
            got[count++] = *key;
        }
    }
    printf("\n%s.\n", got);
    return getchar();
}

static void an_event_loop_is_waited_for_once_and_after_a_command(void **state G_GNUC_UNUSED)
{
    struct spawned fixture;

    start(&fixture, act_as("loop"));
    press(&fixture, "a");
    assert_need_no_wait(&fixture, (const char *const[]){"b", "c", "\033[B", "\177", "e", NULL});
    press(&fixture, "\rf!gsh.");
    assert_settles_on(&fixture, "abcefgh.");
}

static void ignore(int signal_number G_GNUC_UNUSED)
{
}

/* Sets up one way to be woken, and then waits for input. */
static int wait_with(const char *role)
{
    struct pollfd sources[2] = {{.fd = STDIN_FILENO, .events = POLLIN},
                                {.fd = -1, .events = POLLIN}};
    int pair[2] = {-1, -1};

    if (strcmp(role, "handler") == 0)
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
    if (strcmp(role, "handler") == 0 || strcmp(role, "alarm") == 0)
        alarm(LONG_SECONDS);
    if (strcmp(role, "socket") == 0 && socketpair(AF_UNIX, SOCK_STREAM, 0, pair) < 0)
        return 1;
    if (strcmp(role, "own-pipe") == 0 && pipe(pair) < 0)
        return 1;
    sources[1].fd = pair[0];
#ifdef __linux__
    const struct itimerspec later = {.it_value.tv_sec = LONG_SECONDS};
    timer_t timer;
    if (strcmp(role, "timerfd") == 0)
        timerfd_settime(sources[1].fd = timerfd_create(CLOCK_MONOTONIC, 0), 0, &later, NULL);
    if (strcmp(role, "posix-timer") == 0 &&
        timer_create(CLOCK_MONOTONIC,
                     &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGWINCH},
                     &timer) == 0)
        timer_settime(timer, 0, &later, NULL);
#endif
    return poll(sources, 2, strcmp(role, "timeout") == 0 ? LONG_SECONDS * 1000 : -1);
}

static bool needs_input(const char *script)
{
    struct spawned fixture;

    start(&fixture, script);
    assert_true(vtp_program_settle(fixture.program, NULL));

    g_autoptr(GHashTable) strangers = g_hash_table_new(NULL, NULL);
    g_autoptr(GString) input = g_string_new(NULL);
    struct vtp_pty pty = *vtp_program_pty(fixture.program);
    assert_false(vtp_pty_has_ended(&pty, false, NULL));
    const bool needed = vtp_settle_needs_input(
        &(struct vtp_settle_watch){.quiet_milliseconds = -1, .strangers = strangers},
        &(struct vtp_pty_pump){.pty = &pty, .input = input});
    stop(&fixture);
    return needed;
}

static void a_wait_that_only_input_could_end_gives_up(void **state G_GNUC_UNUSED)
{
    struct spawned fixture;
    g_autoptr(GError) error = NULL;

    start(&fixture, "echo ready; read x");
    assert_false(vtp_program_wait_text(fixture.program, "never", &error));
    assert_string_equal(error->message, "the program is waiting for input, and has no timer");
    stop(&fixture);
    assert_true(needs_input(act_as("nothing")));
    assert_true(needs_input(act_as("own-pipe")));
}

static void whatever_else_could_wake_it_is_waited_for(void **state G_GNUC_UNUSED)
{
    const char *fifo = text_format("%s/fifo", scratch_dir());
    int outside[2];

    assert_status(run_command(NULL, "mkfifo", fifo), 0);
    assert_int_equal(pipe(outside), 0);

    const char *const scripts[] = {
        act_as("timeout"),
        act_as("handler"),
        text_format("(%s); echo ended; read x", act_as("alarm")),
        act_as("timerfd"),
        act_as("posix-timer"),
        act_as("socket"),
        text_format("exec 3<> '%s'; %s", fifo, act_as("nothing")),
        text_format("exec 3< /proc/%d/fd/%d; %s", (int)getpid(), outside[0], act_as("nothing")),
        "trap 'echo woken' USR1; read x",
        "stty -icanon min 0 time 250; read x",
        "sleep 500 & read x",
        "(setsid sleep 500 <&- >&- 2>&- &); read x",
        "kill -STOP $$",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(scripts); i++)
        if (needs_input(scripts[i]))
            fail_msg("gave up on: %s", scripts[i]);
    close(outside[0]);
    close(outside[1]);
}

int main(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "flush") == 0)
        return tcflush(STDIN_FILENO, TCIFLUSH);
    if (argc > 1)
        return strcmp(argv[1], "loop") == 0 ? run_event_loop() : wait_with(argv[1]);

    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_do_not_wait_for_a_helper_that_animates),
        cmocka_unit_test(a_spinner_does_not_hide_the_sleep_of_the_reader),
        cmocka_unit_test(a_spinner_that_ends_is_waited_for_each_time),
        cmocka_unit_test(an_event_loop_is_waited_for_once_and_after_a_command),
        cmocka_unit_test(a_wait_that_only_input_could_end_gives_up),
        cmocka_unit_test(whatever_else_could_wake_it_is_waited_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
