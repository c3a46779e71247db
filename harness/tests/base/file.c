/* Nothing is lost and nothing is left behind, whatever interrupts a write or a run. */
#include "support.h"

#include "base/cleanup.h"
#include "base/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    NOBODY = 65534
};

static const char *listing(const char *dir)
{
    return run_command(dir, "ls", "-A").out;
}

static int wait_for(pid_t child)
{
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}

/* Replaces dir/file in a child that hinder() has prepared. Returns its wait status. */
static int replace_hindered(const char *dir, void (*hinder)(void))
{
    const pid_t child = fork();
    if (child == 0) {
        if (chdir(dir) != 0)
            _exit(2);
        hinder();
        _exit(vtp_file_replace("file", "the new and longer text", 23, NULL) ? 0 : 1);
    }
    return wait_for(child);
}

static void test_mode_and_links_are_kept(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "file", "old");
    const char *link = text_format("%s/link", dir);
    assert_int_equal(chmod(path, 0751), 0);
    assert_int_equal(symlink("file", link), 0);

    assert_true(vtp_file_replace(link, "new", 3, NULL));
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & 07777, 0751);
    assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    assert_string_equal(file_text(path), "new");
    assert_string_equal(listing(dir), "file\nlink\n");
}

static void die_in_mid_write(void)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, 8});
}

static void run_out_of_space(void)
{
    die_in_mid_write();
    (void)signal(SIGXFSZ, SIG_IGN);
}

static void lose_privileges(void)
{
    if (geteuid() == 0 && setuid(NOBODY) != 0)
        _exit(2);
}

static void test_a_full_disk_leaves_the_old_file(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "file", "old");
    assert_int_equal(WEXITSTATUS(replace_hindered(dir, run_out_of_space)), 1);
    assert_string_equal(file_text(path), "old");
    assert_string_equal(listing(dir), "file\n");
}

static void test_a_kill_in_mid_write_leaves_the_old_file(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "file", "old");
    assert_int_equal(WTERMSIG(replace_hindered(dir, die_in_mid_write)), SIGXFSZ);
    assert_string_equal(file_text(path), "old");
}

static void test_what_is_read_only_is_left_alone(void **state)
{
    (void)state;
    static const struct {
        mode_t folder;
        mode_t file;
        int status;
        const char *text;
    } cases[] = {
        {0555, 0666, 1, "old"},
        {0777, 0444, 1, "old"},
        {0777, 0666, 0, "the new and longer text"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *dir = scratch_dir();
        const char *path = scratch_file(dir, "file", "old");
        assert_int_equal(chmod(path, cases[i].file) | chmod(dir, cases[i].folder), 0);
        assert_int_equal(WEXITSTATUS(replace_hindered(dir, lose_privileges)), cases[i].status);
        assert_int_equal(chmod(dir, 0700), 0);
        assert_string_equal(file_text(path), cases[i].text);
    }
}

static void test_a_device_is_written_in_place(void **state)
{
    (void)state;
    g_autoptr(GError) error = NULL;
    assert_true(vtp_file_replace("/dev/null", "x", 1, NULL));
    assert_false(vtp_file_replace("/dev/full", "x", 1, &error));
    assert_contains(error->message, "cannot write /dev/full: No space left");
}

static void get_interrupted(const char *dir)
{
    (void)signal(SIGINT, SIG_DFL);
    vtp_cleanup_install();
    scratch_file(vtp_cleanup_make_dir(dir, NULL), "deep/file", "text");
    const pid_t child = fork();
    if (child == 0) {
        for (;;)
            pause();
    }
    scratch_file(dir, "pid", text_format("%d", child));
    vtp_cleanup_add_process(child, SIGKILL);
    (void)raise(SIGINT);
    _exit(0);
}

static void test_an_interrupt_leaves_no_child_and_no_folder(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const pid_t child = fork();
    if (child == 0)
        get_interrupted(dir);
    assert_int_equal(WTERMSIG(wait_for(child)), SIGINT);
    assert_string_equal(listing(dir), "pid\n");
    assert_int_equal(kill((pid_t)strtol(file_text(text_format("%s/pid", dir)), NULL, 10), 0), -1);
    assert_int_equal(errno, ESRCH);
}

static void test_a_link_to_a_new_file_stays_a_link(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const char *link = text_format("%s/link", dir);
    const char *loop = text_format("%s/loop", dir);
    scratch_file(dir, "deep/other", "");
    assert_int_equal(symlink("deep/next", link) | symlink("loop", loop), 0);
    assert_int_equal(symlink("file", text_format("%s/deep/next", dir)), 0);

    assert_true(vtp_file_replace(link, "new", 3, NULL));
    assert_string_equal(file_text(text_format("%s/deep/file", dir)), "new");
    assert_false(vtp_file_replace(loop, "new", 3, NULL));
    assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    assert_true(g_file_test(loop, G_FILE_TEST_IS_SYMLINK));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_mode_and_links_are_kept),
        cmocka_unit_test(test_a_full_disk_leaves_the_old_file),
        cmocka_unit_test(test_a_kill_in_mid_write_leaves_the_old_file),
        cmocka_unit_test(test_what_is_read_only_is_left_alone),
        cmocka_unit_test(test_a_device_is_written_in_place),
        cmocka_unit_test(test_an_interrupt_leaves_no_child_and_no_folder),
        cmocka_unit_test(test_a_link_to_a_new_file_stays_a_link),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
