/* --live in a real tmux and a real xterm, each on a private server that the test starts. */
#include "verdicts.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* tmux has bce, though its installed entry does not say so. */
static const char tmux_entries[] =
    "sound|right for tmux,\n"
    "\tbce, ncv#0, use=tmux-256color,\n"
    "faulty|two wrong strings and one that tmux lacks,\n"
    "\thpa=\\E[%p1%dG, bold=\\E[2m, dim=\\E[2m,\n"
    "\tsmglr=\\E[?69h\\E[%i%p1%d;%p2%ds, vpa=\\E[%i%p1%dd, sgr0=\\E[m,\n";

static const char xterm_entries[] = "sound|right for xterm,\n"
                                    "\tuse=xterm-256color,\n"
                                    "faulty|four wrong strings and four quirks,\n"
                                    "\tda, db, in, ndscr,\n"
                                    "\tel=\\E[1K, dim=\\E[1m, civis=\\E[?25h,\n"
                                    "\tcsr=\\E[%p1%d;%p2%dr, use=sound,\n";

static const char live[] = "\"$VTPROOF\" terminfo --live entries.ti --timeout 60 --format json "
                           "--output report >/dev/null 2>errors";

static const char *report_in(const char *dir)
{
    assert_string_equal(file_text(text_format("%s/errors", dir)), "");
    return file_text(text_format("%s/report", dir));
}

static void assert_passed(const json_t *entry, const char *capabilities)
{
    g_auto(GStrv) names = g_strsplit(capabilities, " ", -1);
    for (char **name = names; *name; name++) {
        if (strcmp(verdict_of(entry, *name), "pass") != 0)
            fail_msg("%s did not pass: %s", *name, account_of(entry, *name));
    }
}

static void in_tmux_whose_capture_it_finds(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "entries.ti", tmux_entries);
    const char *script = text_format("echo earlier; %s; "
                                     "tmux capture-pane -p >screen; tmux wait-for -S done; read x",
                                     live);
    const char *socket = text_format("%s/socket", dir);
    const struct run run = run_command(dir, "TMUX=", "SHELL=/bin/sh", "timeout", "500", "tmux",
                                       "-u", "-S", socket, "-f", "/dev/null", "new-session", "-d",
                                       "-x", "40", "-y", "14", script, ";", "wait-for", "done");
    run_command(dir, "tmux", "-S", socket, "kill-server");
    assert_status(run, 0);

    const char *report = report_in(dir);
    assert_string_equal(failures_of(report_entry(report, "sound")), "");
    assert_passed(report_entry(report, "sound"),
                  "cup el il csr smir sgr setaf Smulx acsc smcup rmcup am xenl bce ncv");
    assert_string_equal(failures_of(report_entry(report, "faulty")), "bold hpa smglr");
    g_autofree char *screen = g_strstrip(g_strdup(file_text(text_format("%s/screen", dir))));
    assert_string_equal(screen, "earlier");
}

/* Xvfb picks a free display, and prints its number once it is ready. */
static GPid start_x(const char **display)
{
    char *argv[] = {"Xvfb", "-displayfd", "1", "-nolisten", "tcp", NULL};
    GPid pid;
    int out;
    assert_true(g_spawn_async_with_pipes(NULL, argv, NULL,
                                         G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                             G_SPAWN_STDERR_TO_DEV_NULL,
                                         NULL, NULL, &pid, NULL, &out, NULL, NULL));
    char number[16] = "";
    for (size_t i = 0; i + 1 < sizeof number && !strchr(number, '\n'); i++)
        assert_int_equal(read(out, number + i, 1), 1);
    close(out);
    *display = text_format("DISPLAY=:%s", g_strchomp(number));
    return pid;
}

static void in_xterm_through_checksums(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "entries.ti", xterm_entries);
    const char *display;
    const GPid server = start_x(&display);
    const struct run run = run_command(dir, display, "LC_ALL=C.UTF-8", text_format("HOME=%s", dir),
                                       "timeout", "500", "xterm", "-geometry", "30x14", "-xrm",
                                       "*allowWindowOps: true", "-e", "sh", "-c", live);
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
    assert_status(run, 0);

    const char *report = report_in(dir);
    assert_string_equal(failures_of(report_entry(report, "sound")), "");
    assert_passed(report_entry(report, "sound"),
                  "cup el il rep csr smglr smir sgr setaf civis Ss BE smkx smcup rmcup is2 xenl");
    assert_string_equal(failures_of(report_entry(report, "faulty")),
                        "civis csr da db dim el in ndscr");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_tmux_whose_capture_it_finds),
        cmocka_unit_test(in_xterm_through_checksums),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
