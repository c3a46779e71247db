/* harness/platform, which has to give the same answers in a portable build. */
#include "need_proc.h"
#include "platform/host.h"
#include "platform/host_locale.h"
#include "platform/host_tty.h"
#include "platform/process_state.h"
#include "program/pty.h"
#include "support.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static void the_executable_is_found(void **state G_GNUC_UNUSED)
{
    g_autofree char *own = vtp_host_own_path();
    g_autofree char *built = realpath(build_path("test-platform"), NULL);

    assert_string_equal(own, built);
}

static void a_child_shares_the_memory(void **state G_GNUC_UNUSED)
{
    int *shared = vtp_host_shared_memory(sizeof *shared);
    const pid_t child = fork();

    if (child == 0) {
        *shared += 7;
        _exit(0);
    }
    assert_int_equal(waitpid(child, NULL, 0), child);
    assert_int_equal(*shared, 7);
    munmap(shared, sizeof *shared);
}

static void sockets_close_on_exec_and_raise_no_signal(void **state G_GNUC_UNUSED)
{
    int sockets[2];

    vtp_host_reset_signals();
    assert_true(vtp_host_socket_pair(sockets));
    assert_int_equal(fcntl(sockets[0], F_GETFD) & fcntl(sockets[1], F_GETFD), FD_CLOEXEC);
    assert_int_equal(vtp_host_send(sockets[0], "a", 1), 1);
    close(sockets[1]);
    assert_int_equal(vtp_host_send(sockets[0], "a", 1), -1);
    close(sockets[0]);
}

static void a_locale_is_entered_and_left(void **state G_GNUC_UNUSED)
{
    void *outer = vtp_host_enter_locale(true);
    assert_int_equal(mblen("漢", 3), 3);

    void *inner = vtp_host_enter_locale(false);
    assert_int_equal(MB_CUR_MAX, 1);
    vtp_host_leave_locale(inner);
    assert_true(MB_CUR_MAX > 1);
    vtp_host_leave_locale(outer);
    assert_int_equal(MB_CUR_MAX, 1);
}

static void a_raw_tty_passes_each_byte_at_once(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_pty) pty = vtp_pty_open(1, 1, NULL);
    struct termios modes;
    char byte = 0;

    assert_int_equal(tcgetattr(pty->slave, &modes), 0);
    assert_int_equal(modes.c_cc[VEOF], 4);
    vtp_host_make_raw(&modes);
    assert_int_equal(tcsetattr(pty->slave, TCSANOW, &modes), 0);
    assert_int_equal(write(pty->master, "\r", 1), 1);
    assert_int_equal(read(pty->slave, &byte, 1), 1);
    assert_int_equal(byte, '\r');
}

static void a_size_can_be_read_back(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_pty) pty = vtp_pty_open(7, 3, NULL);
    int cols = 0;
    int rows = 0;

    assert_true(vtp_host_get_tty_size(pty->slave, &cols, &rows));
    assert_true(cols == 7 && rows == 3);
}

static void a_tty_is_polled_for_what_is_asked(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_pty) pty = vtp_pty_open(1, 1, NULL);

    assert_int_equal(vtp_host_poll_tty(pty->slave, POLLIN, 0), 0);
    assert_int_equal(vtp_host_poll_tty(pty->slave, POLLIN | POLLOUT, 0), POLLOUT);
    assert_int_equal(write(pty->master, "\n", 1), 1);
    assert_int_equal(vtp_host_poll_tty(pty->slave, POLLIN, 60000), POLLIN);
}

static void a_close_is_awaited_past_unread_bytes(void **state G_GNUC_UNUSED)
{
    int sockets[2];
    char byte;

    assert_true(vtp_host_socket_pair(sockets));
    assert_int_equal(vtp_host_send(sockets[1], "a", 1), 1);
    close(sockets[1]);
    vtp_host_await_close(sockets[0], G_MAXINT / 2);
    assert_int_equal(read(sockets[0], &byte, 1), 0);
    close(sockets[0]);
}

static struct vtp_pty_exit run_shell(struct vtp_pty *pty, const char *script)
{
    const struct vtp_pty_command command = {
        .argv = (const char *const[]){"sh", "-c", script, NULL},
        .environment = (const char *const[]){"PATH=/usr/bin:/bin", NULL},
        .keep_descendants = true,
    };
    struct vtp_pty_exit ending;

    assert_true(vtp_pty_spawn(pty, &command, NULL));
    assert_true(vtp_pty_has_ended(pty, true, &ending));
    return ending;
}

static void modes_outlive_a_program_and_reach_the_next(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_pty) pty = vtp_pty_open(1, 1, NULL);
    struct termios modes;

    assert_int_equal(run_shell(pty, "stty -echo </dev/tty && exit 3").status, 3);
    assert_true(vtp_host_get_tty_modes(pty->slave, &modes));
    assert_false(modes.c_lflag & ECHO);
    assert_int_equal(run_shell(pty, "stty -a </dev/tty | grep -q -e '-echo ' && exit 4").status, 4);
}

static void a_signal_for_the_group_is_left_to_the_program(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_pty) pty = vtp_pty_open(1, 1, NULL);

    assert_int_equal(run_shell(pty, "trap '' TERM; kill -TERM 0; kill -TSTP 0; exit 5").status, 5);
    assert_int_equal(run_shell(pty, "kill -TERM 0").signal_number, SIGTERM);
    assert_int_equal(run_shell(pty, "kill -KILL 0").signal_number, SIGKILL);
}

static void a_process_is_busy_while_its_child_works(void **state G_GNUC_UNUSED)
{
    int ends[2];
    pid_t child = 0;

    need_proc();
    assert_int_equal(pipe(ends), 0);

    const pid_t parent = fork();
    if (parent == 0) {
        if ((child = fork()) == 0) {
            (void)raise(SIGSTOP);
            for (volatile bool spins = true; spins;)
                continue;
        }
        (void)waitpid(child, NULL, WUNTRACED);
        (void)!write(ends[1], &child, sizeof child);
        _exit(waitpid(child, NULL, 0) < 0);
    }
    assert_int_equal(read(ends[0], &child, sizeof child), sizeof child);
    while (vtp_process_state_read(parent).activity == VTP_PROCESS_BUSY)
        continue;
    kill(child, SIGCONT);

    const enum vtp_process_activity activity = vtp_process_state_read(parent).activity;
    kill(child, SIGKILL);
    waitpid(parent, NULL, 0);
    close(ends[0]);
    close(ends[1]);
    assert_int_equal(activity, VTP_PROCESS_BUSY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_executable_is_found),
        cmocka_unit_test(a_child_shares_the_memory),
        cmocka_unit_test(sockets_close_on_exec_and_raise_no_signal),
        cmocka_unit_test(a_process_is_busy_while_its_child_works),
        cmocka_unit_test(a_locale_is_entered_and_left),
        cmocka_unit_test(a_raw_tty_passes_each_byte_at_once),
        cmocka_unit_test(a_size_can_be_read_back),
        cmocka_unit_test(a_tty_is_polled_for_what_is_asked),
        cmocka_unit_test(a_close_is_awaited_past_unread_bytes),
        cmocka_unit_test(modes_outlive_a_program_and_reach_the_next),
        cmocka_unit_test(a_signal_for_the_group_is_left_to_the_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
