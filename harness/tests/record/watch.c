/* check --watch, with files that change under it. */
#include "support.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

struct watcher {
    GPid pid;
    FILE *output; /* and its errors */
};

static struct watcher start(const char *dir, const char *arguments)
{
    const char *const argv[] = {
        "sh", "-c", text_format("exec \"$VTPROOF\" check --watch --verbose %s 2>&1", arguments),
        NULL};
    struct watcher watcher;
    int fd = -1;

    assert_true(g_spawn_async_with_pipes(dir, (char **)argv, NULL,
                                         G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL,
                                         NULL, &watcher.pid, NULL, &fd, NULL, NULL));
    watcher.output = fdopen(fd, "r");
    return watcher;
}

/* All that it prints until it waits again. */
static const char *next_round(struct watcher watcher)
{
    g_autoptr(GString) text = g_string_new(NULL);
    char line[1024] = "";

    while (!g_str_has_prefix(line, "watching for changes")) {
        if (!fgets(line, sizeof line, watcher.output))
            fail_msg("it ended after:\n%s", text->str);
        g_string_append(text, line);
    }
    return text_format("%s", text->str);
}

static void assert_runs_only(struct watcher watcher, const char *name)
{
    const char *round = next_round(watcher);

    assert_contains(round, name);
    assert_contains(round, "\n1 passed, 0 failed");
}

/* With the signal 0, it has to notice that its output is closed. Returns the wait status. */
static int stop(struct watcher watcher, int signal_number)
{
    int status = 0;

    kill(watcher.pid, signal_number);
    assert_int_equal(fclose(watcher.output), 0);
    waitpid(watcher.pid, &status, 0);
    return status;
}

static void only_what_changed_is_run_again(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "t/script.vt", "spawn sh ../script\nexit 0\n");
    scratch_file(dir, "t/includer.vt", "include ../lines\n");
    scratch_file(dir, "t/copier.vt", "copy ../data\nspawn true\nexit 0\n");
    scratch_file(dir, "script", "exit 0\n");
    scratch_file(dir, "lines", "nonsense here\n");
    scratch_file(dir, "data/deep/file", "");

    const struct watcher watcher = start(dir, "t");
    assert_contains(next_round(watcher), "lines:1: ");
    scratch_file(dir, "lines", "spawn true\nexit\n");
    assert_contains(next_round(watcher), "3 passed, 0 failed");
    scratch_file(dir, "script", "exit 1\n");
    assert_contains(next_round(watcher), "0 passed, 1 failed");
    scratch_file(dir, "lines", "spawn true\nexit 0\n");
    assert_runs_only(watcher, "includer");
    scratch_file(dir, "data/deep/file", "other");
    assert_runs_only(watcher, "copier");
    scratch_file(dir, "t/more/added.vt", "spawn true\nexit\n");
    assert_runs_only(watcher, "added");
    assert_int_equal(WTERMSIG(stop(watcher, SIGTERM)), SIGTERM);
}

static void a_scenario_that_writes_its_own_file_does_not_run_for_ever(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", "spawn sh -c 'echo x >> log'\nexit 0\n");

    const char *log = scratch_file(dir, "log", "");
    const struct watcher watcher = start(dir, "a.vt");
    next_round(watcher);
    assert_string_equal(file_text(log), "x\nx\n");
    assert_int_equal(WEXITSTATUS(stop(watcher, 0)), 3);
}

static void a_new_driver_runs_the_calls_again(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *script =
        text_format("#!/bin/sh\nexec '%s' \"$@\"\n", build_path("harness/vtproof-driver"));

    scratch_file(dir, "calls.vt", "refresh() == OK\n");
    chmod(scratch_file(dir, "driver", script), 0755);

    const struct watcher watcher = start(dir, "--driver ./driver calls.vt");
    assert_runs_only(watcher, "calls");
    assert_status(run_command(dir, "touch", "driver"), 0);
    assert_runs_only(watcher, "calls");
    stop(watcher, SIGTERM);
}

static void what_no_change_could_mend_ends_it(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "a.vt", "refresh() == OK\n");
    assert_status(run_vtproof(dir, "check", "--watch", "missing"), 2);
    assert_status(run_vtproof(dir, "check", "--watch", "--update", "a.vt"), 2);
    assert_status(run_vtproof(dir, "check", "--watch", "--term", "no-such-entry", "a.vt"), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_changed_is_run_again),
        cmocka_unit_test(a_scenario_that_writes_its_own_file_does_not_run_for_ever),
        cmocka_unit_test(a_new_driver_runs_the_calls_again),
        cmocka_unit_test(what_no_change_could_mend_ends_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
