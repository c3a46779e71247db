/* A thread takes several reads of /proc, and a busy machine may hold us up between any two. */
#undef _FORTIFY_SOURCE /* it would define pread() too */

#include "need_proc.h"

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    LONG_SECONDS = 500,
};

static pid_t sleeper;
static int reads_until_end; /* the sleeper ends just before the read that takes this to 0 */

/* Takes the place of the C library's. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
ssize_t pread(int fd, void *buffer, size_t size, off_t offset)
{
    if (reads_until_end > 0 && --reads_until_end == 0) {
        kill(sleeper, SIGKILL);
        waitid(P_PID, (id_t)sleeper, &(siginfo_t){0}, WEXITED | WNOWAIT);
    }
    return lseek(fd, offset, SEEK_SET) < 0 ? -1 : read(fd, buffer, size);
}

static struct vtp_thread look_at_sleeper(void)
{
    g_autoptr(GArray) keepers = g_array_new(FALSE, FALSE, sizeof(pid_t));
    g_autoptr(GHashTable) strangers = g_hash_table_new(NULL, NULL);
    const struct vtp_thread_scope scope = {
        .session = sleeper, .tty = "", .keepers = keepers, .strangers = strangers};

    /* Other sessions would be read too, unless they are known to be strangers. */
    const int reads = reads_until_end;
    reads_until_end = 0;
    g_array_unref(vtp_threads_list(&scope));
    reads_until_end = reads;

    g_autoptr(GArray) threads = vtp_threads_list(&scope);
    return threads->len ? *vtp_thread_at(threads, 0) : (struct vtp_thread){0};
}

static void start_sleeper(void)
{
    sleeper = fork();
    assert_true(sleeper >= 0);
    if (sleeper == 0) {
        setsid();
        _exit(nanosleep(&(struct timespec){.tv_sec = LONG_SECONDS}, NULL));
    }
    while (look_at_sleeper().state != VTP_THREAD_SLEEPING)
        poll(NULL, 0, 1);
}

static void a_sleep_that_ends_meanwhile_is_not_taken_for_a_wait(void **state G_GNUC_UNUSED)
{
    int reads = 0;

    need_proc();
    while (reads_until_end == 0) {
        start_sleeper();
        reads_until_end = ++reads;

        const struct vtp_thread thread = look_at_sleeper();
        kill(sleeper, SIGKILL);
        waitpid(sleeper, NULL, 0);
        if (thread.state != VTP_THREAD_BUSY && thread.state != VTP_THREAD_DEAD)
            assert_int_equal(thread.timer, LONG_SECONDS * 1000);
    }
    assert_true(reads > 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sleep_that_ends_meanwhile_is_not_taken_for_a_wait),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
